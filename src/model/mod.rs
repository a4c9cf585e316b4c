//! The problem, and what a solved relaxation of it is. Nothing here solves anything.

pub(crate) mod coordinates;
pub(crate) mod cost;
pub(crate) mod edge;
pub(crate) mod graph;
pub(crate) mod laminar;
pub(crate) mod metric;
pub(crate) mod mirror;
pub(crate) mod partners;
pub(crate) mod readout;
pub(crate) mod round;
pub(crate) mod states;
pub(crate) mod watch;
