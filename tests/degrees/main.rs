//! Degrees, joins and postman tours, through the public Rust API.

#[path = "../common/mod.rs"]
mod common;

mod all_pairs;
mod case;
mod faults;
mod joins;
mod optima;
