//! Algorithm C-P-Matching on each LP backend, judged by brute force and by the native engine.

#[path = "../common/mod.rs"]
mod common;

mod files;
mod rounds;
