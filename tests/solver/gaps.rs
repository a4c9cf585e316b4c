//! `Solver::check` admits the gaps that rounding leaves, and no others.

use fastrand::Rng;
use oddcut::{Backend, Cardinality, Error, Method, Metric, Proof, Solver, Status};

use crate::common::for_seeds;
use crate::common::graphs::Graph;

fn without_duals(mates: &[usize], exponent: i32) -> Proof {
    Proof::Optimal {
        mates: mates.to_vec(),
        exponent,
        nodes: vec![(0, None); mates.len()],
        cuts: Vec::new(),
    }
}

#[track_caller]
fn assert_unexplained<T: std::fmt::Debug>(outcome: oddcut::Result<T>) {
    let is_so = matches!(&outcome, Err(Error::Certificate(why)) if why.contains("cannot explain"));
    assert!(is_so, "{outcome:?}");
}

#[test]
fn a_dear_matching_is_rejected_whatever_else_the_graph_holds() {
    for (cheap, dear) in [(1.0, 70.0), (1.1, 70.1), (1.1, 1.100_01), (1e-200, 7e-199)] {
        for more in [&[][..], &[1e9], &[1e18], &[f64::MAX], &[1e3, 1e12, 1e300]] {
            let mut edges = vec![(0, 1, cheap), (2, 3, cheap), (1, 2, dear), (3, 0, dear)];
            edges.extend(more.iter().flat_map(|&cost| [(0, 2, cost), (1, 3, cost)]));
            let graph = Graph { nodes: 4, edges };
            let mut solved = graph.solver();
            solved.solve().unwrap();
            let mut with_true_duals = solved.proof().unwrap();
            if let Proof::Optimal { mates, .. } = &mut with_true_duals {
                *mates = vec![3, 2, 1, 0];
            }
            assert_unexplained(graph.solver().check(&with_true_duals));
            for exponent in [-1074, -1, 0, 40, 1000] {
                assert_unexplained(
                    graph
                        .solver()
                        .check(&without_duals(&[3, 2, 1, 0], exponent)),
                );
            }
        }
    }
}

#[test]
fn a_huge_edge_among_many_excuses_nothing() {
    for_seeds(10, |rng| {
        let nodes = 60;
        let pairs = (0..nodes).flat_map(|u| (0..u).map(move |v| (u, v)));
        let mut edges: Vec<_> = pairs.map(|(u, v)| (u, v, rng.f64())).collect();
        edges.push((0, 7, 1e30));
        let mates: Vec<_> = (0..nodes).map(|node| node ^ 1).collect();
        assert_unexplained(
            Graph { nodes, edges }
                .solver()
                .check(&without_duals(&mates, 70)),
        );
    });
}

#[test]
fn far_points_excuse_nothing() {
    let line = [0.0, 1.0, 70.0, 71.0, 1e15, 1e15 + 1.0];
    let points = Solver::from_points(1, &line, Metric::Euclidean).unwrap();
    assert_unexplained(points.check(&without_duals(&[2, 3, 0, 1, 5, 4], 30)));
}

/// Triangles in a chain, whose bridges can cost more than a cap, and some huge or tiny edges.
fn wide_graph(rng: &mut Rng) -> Graph {
    let nodes = 6 * rng.usize(1..4);
    let bridge = rng.choice([1.0, 30.0, 500.0, 1e12]).unwrap();
    let mut edges = Vec::new();
    for u in (0..nodes).step_by(3) {
        edges.extend([(u, u + 1), (u + 1, u + 2), (u, u + 2)].map(|(u, v)| (u, v, rng.f64())));
        edges.extend((u > 0).then(|| (u - 1, u, bridge * rng.f64())));
        let odd = rng.choice([1e-300, 1e3, 1e18, 1e300, -1e9]).unwrap();
        edges.push((u, rng.usize(..nodes), odd));
    }
    Graph { nodes, edges }
}

#[test]
fn every_result_of_a_backend_passes() {
    for_seeds(40, |rng| {
        let graph = wide_graph(rng).solver();
        for (backend, method) in [
            (Backend::Native, Method::Extremal),
            (Backend::Microlp, Method::Extremal),
            (Backend::Microlp, Method::Repair),
            (Backend::Microlp, Method::Classic),
        ] {
            let solve = |solver: &mut Solver| {
                solver.set_backend(backend).unwrap();
                solver.set_method(method);
                assert_eq!(solver.solve(), Ok(Status::Optimal));
                solver.proof().unwrap()
            };
            let mut solver = graph.try_clone().unwrap();
            let proven = graph.check(&solve(&mut solver)).unwrap().unwrap();
            assert!(proven.error_bound <= solver.error_bound().unwrap());
            let mut weights = graph.max_weight_problem(Cardinality::Any).unwrap();
            let proof = solve(weights.solver_mut());
            weights.check(&proof).unwrap();
        }
    });
}

#[test]
fn counts_alone_prove_a_graph_infeasible() {
    let empty = Proof::Infeasible { barrier: vec![] };
    let graph = |nodes| {
        Graph {
            nodes,
            edges: vec![(0, 1, 1.0), (2, 3, 1.0)],
        }
        .solver()
    };
    let mut huge = graph(oddcut::MAX_NODES);
    assert_eq!(huge.solve(), Ok(Status::Infeasible));
    assert_eq!(
        (huge.proof(), huge.check(&empty)),
        (Ok(empty.clone()), Ok(None))
    );
    assert!(graph(4).check(&empty).is_err());
    assert!(
        Solver::from_distances(4, |_, _| 1.0)
            .unwrap()
            .check(&empty)
            .is_err()
    );
}
