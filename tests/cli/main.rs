//! Runs the `oddcut` program as a user would.

mod faults;
mod instances;
mod program;
mod solutions;
