//! Runs the `oddcut` program as a user would.

mod assignment_proofs;
mod assignments;
mod backends;
mod brute_force;
mod controls;
#[path = "../common/data.rs"]
mod data;
mod degree_proofs;
mod degrees;
mod faults;
mod instances;
mod limits;
#[cfg(target_os = "linux")]
mod memory;
mod methods;
#[cfg(unix)]
mod outputs;
mod plots;
mod program;
mod proofs;
mod reading;
mod results;
mod solutions;
#[cfg(unix)]
mod tables;
mod terminal;
mod tours;
mod unmatched;
mod unmatched_proofs;
