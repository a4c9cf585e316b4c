//! The solver, through its public Rust API.

#[path = "../common/mod.rs"]
mod common;

mod all_pairs;
mod costs;
mod gaps;
mod handle;
mod nests;
mod optima;
mod panics;
mod resolves;
mod rounds;
