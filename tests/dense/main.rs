//! Matrices, assignments and dense lists of edges, through the public Rust API. `verify`, which
//! shares no search with the solver, judges each answer.

#[path = "../common/mod.rs"]
mod common;

mod assignments;
mod edges;
mod families;
mod matrices;
mod stops;
