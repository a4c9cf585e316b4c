//! Penalties and counts of pairs, through the public Rust API.

#[path = "../common/mod.rs"]
mod common;

mod all_pairs;
mod backends;
mod case;
mod changes;
mod faults;
mod optima;
mod proofs;
