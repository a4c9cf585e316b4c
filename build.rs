//! Gives the shared library the name by which a program asks the loader for it.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let flags = match env::var("CARGO_CFG_TARGET_OS").as_deref() {
        Ok("linux") => "-soname,liboddcut.so.0",
        // The padding lets a packager put in a longer name.
        Ok("macos") => "-install_name,@rpath/liboddcut.0.dylib,-headerpad_max_install_names",
        _ => return,
    };
    println!("cargo::rustc-cdylib-link-arg=-Wl,{flags}");
}
