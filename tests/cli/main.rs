//! Runs the `oddcut` program as a user would.

mod backends;
mod faults;
mod instances;
mod methods;
mod outputs;
mod plots;
mod program;
mod proofs;
mod solutions;
mod terminal;
