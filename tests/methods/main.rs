//! The paper's other two algorithms, through the public Rust API.

#[path = "../common/mod.rs"]
mod common;

mod classic;
mod repair;

use common::graphs::Graph;
use oddcut::{Backend, Method, Solver};

const LP_BACKENDS: [Backend; 3] = [Backend::Microlp, Backend::Glpk, Backend::Cbc];

fn solver(graph: &Graph, backend: Backend, method: Method) -> Solver {
    let mut solver = graph.solver();
    solver.set_backend(backend).unwrap();
    solver.set_method(method);
    solver
}

/// The status and the optimum, by the native engine.
fn native(graph: &Graph) -> (oddcut::Status, Option<f64>) {
    outcome(&mut graph.solver())
}

fn outcome(solver: &mut Solver) -> (oddcut::Status, Option<f64>) {
    (solver.solve().unwrap(), solver.objective().ok())
}
