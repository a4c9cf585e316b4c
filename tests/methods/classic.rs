//! The paper's Algorithm 1.

use oddcut::{Backend, Error, LpAnswer, Method, Solver, Status};

use crate::common::graphs::{Costs, Graph, Shape};
use crate::common::guarantees::{check_result, check_rounds, cost_of_x};
use crate::common::{brute_force, exact, for_seeds};
use crate::{LP_BACKENDS, native, outcome, solver};

/// Runs and checks every round. Returns the values that x took apart from 0, 1/2 and 1.
fn check(graph: &Graph, backend: Backend) -> Vec<f64> {
    let mut solver = solver(graph, backend, Method::Classic);
    let (mut strays, mut bound, mut cuts) = (Vec::new(), f64::NEG_INFINITY, None);
    while solver.run_round().unwrap() == Status::Fractional {
        let now = (solver.objective().unwrap(), solver.imposed_cut_count().ok());
        assert!(now.0 >= bound - 1e-5 && now.1 > cuts);
        (bound, cuts) = now;
        check_fractional_x(graph, &solver);
        strays.extend(
            solver
                .edge_values()
                .unwrap()
                .filter(|x| (2.0 * x).fract() != 0.0),
        );
    }
    check_result(graph, &solver);
    assert_eq!(outcome(&mut solver), native(graph));
    strays
}

fn check_fractional_x(graph: &Graph, solver: &Solver) {
    let (mut degrees, mut mates) = (vec![0.0; graph.nodes], vec![None; graph.nodes]);
    for (x, &(u, v, _)) in solver.edge_values().unwrap().zip(&graph.edges) {
        degrees[u] += x;
        degrees[v] += x;
        if x == 1.0 {
            (mates[u], mates[v]) = (Some(v), Some(u));
        }
    }
    assert!(degrees.iter().all(|degree| (degree - 1.0).abs() < 1e-6));
    assert!(solver.mates().unwrap().eq(mates));
}

#[test]
fn it_ends_at_a_proven_optimum_or_barrier() {
    for_seeds(400, |rng| {
        drop(check(&Graph::any(rng, 60), Backend::Microlp))
    });
}

#[test]
fn it_runs_on_every_lp_backend() {
    for backend in LP_BACKENDS {
        for_seeds(6, |rng| {
            check(&Graph::new(rng, 48, Shape::Triangles, Costs::Wide), backend);
        });
    }
}

#[test]
fn it_leaves_the_halves_where_c_p_matching_does_not() {
    let graph = Graph::read(include_str!("../../examples/thirds.dimacs"));
    for backend in LP_BACKENDS {
        let strays = check(&graph, backend);
        assert!(
            strays.iter().any(|x| (x - 1.0 / 3.0).abs() < 1e-6),
            "{strays:?}"
        );
        for method in [Method::Extremal, Method::Repair] {
            let (status, _) = check_rounds(&mut solver(&graph, backend, method));
            assert_eq!(status, Status::Optimal);
        }
    }
}

#[test]
fn a_solver_that_lies_is_caught() {
    let square = Graph {
        nodes: 4,
        edges: vec![(0, 1, 1.0), (1, 2, 2.0), (2, 3, 1.0), (3, 0, 2.0)],
    };
    for (answer, complaint) in [
        (Some([0.0, 1.0, 0.0, 1.0]), "a cheaper one"),
        (Some([0.5; 4]), "no vertex"),
        (None, "feasible LP infeasible"),
    ] {
        let mut solver = solver(&square, Backend::Microlp, Method::Classic);
        solver.set_lp_callback(move |_| {
            Ok(answer.map_or(LpAnswer::Infeasible, |x| LpAnswer::Optimal(x.to_vec())))
        });
        solver.set_backend(Backend::Callback).unwrap();
        assert!(matches!(solver.solve(), Err(Error::Backend(why)) if why.contains(complaint)));
        solver.set_backend(Backend::Microlp).unwrap();
        assert_eq!(outcome(&mut solver), (Status::Optimal, Some(2.0)));
    }
}

#[test]
fn a_fractional_round_has_no_proof_and_says_so() {
    let mut solver = solver(&Graph::ladder(3), Backend::Microlp, Method::Classic);
    assert_eq!(solver.run_round(), Ok(Status::Fractional));
    assert_eq!(solver.objective(), Ok(2.0));
    for error in [
        solver.verify().err(),
        solver.error_bound().err(),
        solver.node_duals().err(),
        solver.cuts().err(),
        solver.node_cuts().err(),
        solver.reduced_costs().err(),
    ] {
        assert!(matches!(error, Some(Error::State(why)) if why.contains("`classic`")));
    }
}

#[test]
fn costs_of_any_size_end_within_the_error_bound() {
    for method in [Method::Classic, Method::Repair] {
        for_seeds(150, |rng| {
            let scales = [
                [1.0, 1.0],
                [1e15, 1e15],
                [1.0, 1e18],
                [1e-200, 1e200],
                [-1e12, 1.0],
            ];
            let scales = rng.choice(scales).unwrap();
            let graph = Graph::new(rng, 12, Shape::Planted, Costs::Equal)
                .with_costs(|| rng.f64() * scales[usize::from(rng.u8(..4) == 0)]);
            let mut solver = solver(&graph, Backend::Microlp, method);
            assert_eq!(solver.solve(), Ok(Status::Optimal));
            solver.verify().unwrap();
            let optimum = brute_force::optimum(&graph).unwrap();
            let excess = cost_of_x(&graph, &solver) - &optimum;
            let bound = solver.error_bound().unwrap();
            assert!(excess <= exact::numerator(bound));
            let mut native = graph.solver();
            native.solve().unwrap();
            assert_eq!(bound == 0.0, native.error_bound() == Ok(0.0));
            assert!(bound <= 1e-4 * exact::nearest(&optimum).abs());
        });
    }
}
