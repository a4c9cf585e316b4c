//! The committed header is the one that cbindgen makes of src/ffi. `make header` rewrites it.
//!
//! This is a test and no build script, so that building the library does not build cbindgen.

use std::{env, fs};

const HEADER: &str = "include/oddcut.h";

#[test]
fn the_header_is_up_to_date() {
    let bindings = cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_file("cbindgen.toml").unwrap())
        .with_src("src/ffi/mod.rs")
        .generate()
        .unwrap();
    if env::var_os("ODDCUT_WRITE_HEADER").is_some() {
        bindings.write_to_file(HEADER);
    }
    let mut generated = Vec::new();
    bindings.write(&mut generated);
    assert!(
        generated == fs::read(HEADER).unwrap(),
        "{HEADER} differs from src/ffi: run `make header`"
    );
}
