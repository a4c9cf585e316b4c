//! Branching, bounding, cloning and stopping, on every backend and by every method.

#[path = "../common/mod.rs"]
mod common;

mod bounds;
mod branching;
mod points;
mod rows;
mod stops;

use fastrand::Rng;
use oddcut::{Backend, Method, Solver};

use common::graphs::{COSTS, Graph, SHAPES};
use common::{brute_force, exact, for_seeds};

/// Gives `case` a small graph and a solver for it, for each backend and method. The programs are
/// slow to start, so they get fewer seeds.
fn on_each_setup(seeds: u64, case: impl Fn(&mut Rng, &Graph, Solver)) {
    let mut setups = vec![(Backend::Native, Method::Extremal, seeds)];
    for method in [Method::Extremal, Method::Repair, Method::Classic] {
        setups.push((Backend::Microlp, method, seeds));
        setups.extend([Backend::Glpk, Backend::Cbc].map(|backend| (backend, method, 2)));
    }
    for (backend, method, seeds) in setups {
        println!("{backend:?}, {method:?}");
        for_seeds(seeds, |rng| {
            let (nodes, shape) = (2 * rng.usize(2..8), rng.choice(SHAPES).unwrap());
            let costs = rng.choice(COSTS).unwrap();
            let graph = Graph::new(rng, nodes, shape, costs);
            let mut solver = graph.solver();
            solver.set_backend(backend).unwrap();
            solver.set_method(method);
            case(rng, &graph, solver);
        });
    }
}

/// By brute force; infinity if there is no perfect matching.
fn optimum(graph: &Graph) -> f64 {
    brute_force::optimum(graph).map_or(f64::INFINITY, |cost| exact::nearest(&cost))
}

/// The solver has ended with a proof of this optimum.
#[track_caller]
fn assert_ended(solver: &Solver, optimum: f64) {
    solver.verify().unwrap();
    if optimum == f64::INFINITY {
        assert_eq!(solver.status(), oddcut::Status::Infeasible);
    } else {
        assert_eq!(solver.status(), oddcut::Status::Optimal);
        let excess = solver.objective().unwrap() - optimum;
        assert!((0.0..=solver.error_bound().unwrap()).contains(&excess));
    }
    assert!(solver.lower_bound().unwrap() <= optimum);
}
