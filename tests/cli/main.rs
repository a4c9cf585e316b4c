//! Runs the `oddcut` program as a user would.

mod backends;
mod faults;
mod instances;
mod methods;
mod program;
mod solutions;
