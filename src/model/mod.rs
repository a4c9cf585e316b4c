//! The problem, what a solved relaxation of it is, and the trait that backends stand behind.
//! Nothing here solves anything.

pub(crate) mod backend;
pub(crate) mod coordinates;
pub(crate) mod cost;
pub(crate) mod degree;
pub(crate) mod distances;
pub(crate) mod edge;
pub(crate) mod form;
pub(crate) mod graph;
pub(crate) mod laminar;
pub(crate) mod matrix;
pub(crate) mod metric;
pub(crate) mod mirror;
pub(crate) mod partners;
pub(crate) mod problem;
pub(crate) mod readings;
pub(crate) mod readout;
pub(crate) mod remainders;
pub(crate) mod round;
pub(crate) mod rules;
pub(crate) mod states;
pub(crate) mod watch;
