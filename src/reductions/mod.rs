//! Other problems, as clients of the solver.

pub(crate) mod max_weight;
