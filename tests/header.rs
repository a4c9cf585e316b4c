//! The committed header is the one that build.rs generates.

#[test]
fn the_header_is_up_to_date() {
    let generated = include_str!(concat!(env!("OUT_DIR"), "/oddcut.h"));
    let committed = include_str!("../include/oddcut.h");
    assert!(
        generated == committed,
        "include/oddcut.h differs from src/ffi: run `make header`"
    );
}
