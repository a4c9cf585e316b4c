//! Runs the `oddcut` program as a user would.

mod backends;
mod faults;
mod instances;
mod methods;
#[cfg(unix)]
mod outputs;
mod plots;
mod program;
mod proofs;
mod solutions;
#[cfg(unix)]
mod terminal;
