//! Algorithm C-P-Matching on a black-box LP solver.

#![allow(dead_code, reason = "the method is yet to use the solvers")]

pub(crate) mod program;
pub(crate) mod solvers;
