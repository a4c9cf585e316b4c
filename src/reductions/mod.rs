//! Other problems as plainer ones, and their answers and proofs back. Nothing here runs a solver.

pub(crate) mod max_weight;
