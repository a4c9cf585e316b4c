//! Runs the `oddcut` program as a user would.

mod faults;
mod instances;
mod methods;
mod program;
mod solutions;
