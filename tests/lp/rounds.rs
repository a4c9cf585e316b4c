use fastrand::Rng;
use oddcut::{Backend, Method, Solver, Status, TieBreak};

use crate::common::graphs::{Costs, Graph, Shape};
use crate::common::guarantees::{check_rounds, check_x, cost_of_x};
use crate::common::{brute_force, exact, for_seeds};

macro_rules! on_every_backend {
    ($($test:ident),*) => {$(
        mod $test {
            #[test]
            fn microlp() {
                super::$test(oddcut::Backend::Microlp);
            }
            #[test]
            fn glpk() {
                super::$test(oddcut::Backend::Glpk);
            }
            #[test]
            fn cbc() {
                super::$test(oddcut::Backend::Cbc);
            }
        }
    )*};
}

on_every_backend!(
    tied_graphs_solve,
    small_graphs_match_brute_force,
    dense_graphs_are_priced,
    edge_order_is_lexicographic,
    long_costs_are_exact,
    large_graphs_are_solved_in_parts,
    huge_costs_that_are_not_needed_lose_nothing
);

/// A child process for each LP is slow, so those backends get fewer cases.
fn cases(backend: Backend, count: u64) -> u64 {
    if backend == Backend::Microlp {
        count
    } else {
        count / 10
    }
}

fn on(backend: Backend, graph: &Graph) -> Solver {
    let mut solver = graph.solver();
    solver.set_backend(backend).unwrap();
    solver
}

fn native_optimum(graph: &Graph) -> Option<f64> {
    let mut solver = graph.solver();
    solver.solve().unwrap();
    solver.objective().ok()
}

/// Free triangles, joined by edges that cost 1 or 2.
fn tied_graph(rng: &mut Rng) -> Graph {
    let nodes = 6 * rng.usize(4..17);
    let mut edges: Vec<_> = (0..nodes)
        .map(|u| (u, u / 3 * 3 + (u + 1) % 3, 0.0))
        .collect();
    let mut ends: Vec<_> = (0..nodes).collect();
    rng.shuffle(&mut ends);
    ends.extend((0..2 * nodes).map(|_| rng.usize(..nodes)));
    edges.extend(
        ends.chunks(2)
            .map(|pair| (pair[0], pair[1], rng.i32(1..3).into())),
    );
    Graph { nodes, edges }
}

fn tied_graphs_solve(backend: Backend) {
    for_seeds(300, |rng| {
        let graph = tied_graph(rng);
        let mut solver = on(backend, &graph);
        let (status, rounds) = check_rounds(&mut solver);
        assert_eq!(status, Status::Optimal);
        assert_eq!(solver.objective().ok(), native_optimum(&graph));
        assert!((rounds..=4 * rounds).contains(&(solver.lp_count() as usize)));
    });
}

fn small_graphs_match_brute_force(backend: Backend) {
    for_seeds(cases(backend, 1500), |rng| {
        let graph = Graph::any(rng, 14);
        let mut solver = on(backend, &graph);
        let feasible = check_rounds(&mut solver).0 == Status::Optimal;
        assert_eq!(
            feasible.then(|| cost_of_x(&graph, &solver)),
            brute_force::optimum(&graph)
        );
    });
}

/// Odd clusters far apart, so that the edges that each node likes best are not enough.
fn dense_graphs_are_priced(backend: Backend) {
    for_seeds(cases(backend, 60), |rng| {
        let (nodes, top) = (2 * rng.usize(15..30), rng.choice([1, 3, 1000]).unwrap());
        let (complete, mut edges) = (rng.bool(), Vec::new());
        for (u, v) in (0..nodes).flat_map(|u| (0..u).map(move |v| (u, v))) {
            let apart = u / 11 != v / 11;
            if complete || !apart || u % 11 < 6 && v % 11 < 6 {
                edges.push((
                    u,
                    v,
                    f64::from(rng.i32(0..top) + if apart { 5 * top } else { 0 }),
                ));
            }
        }
        let graph = Graph { nodes, edges };
        let mut solver = on(backend, &graph);
        check_rounds(&mut solver);
        assert_eq!(solver.objective().ok(), native_optimum(&graph));
    });
}

fn edge_order_is_lexicographic(backend: Backend) {
    for_seeds(cases(backend, 200), |rng| {
        let shape = rng
            .choice([Shape::Planted, Shape::Triangles, Shape::Mesh])
            .unwrap();
        let mut graph = Graph::new(rng, 12, shape, Costs::Two);
        graph.edges.truncate(40);
        let mut solver = on(backend, &graph);
        solver.set_tie_break(TieBreak::EdgeOrder);
        let feasible = check_rounds(&mut solver).0 == Status::Optimal;
        let mut perturbed = graph.clone();
        for (number, edge) in perturbed.edges.iter_mut().enumerate() {
            edge.2 += 0.5f64.powi(number as i32 + 1);
        }
        let found = solver
            .edge_values()
            .map(|x| x.zip(&perturbed.edges).map(|(x, edge)| x * edge.2).sum());
        assert_eq!(found.is_ok(), feasible);
        assert_eq!(
            found.ok().map(exact::numerator),
            brute_force::optimum(&perturbed)
        );
    });
}

fn long_costs_are_exact(backend: Backend) {
    let mut exact_cases = 0;
    for_seeds(cases(backend, 600), |rng| {
        let size = rng
            .choice([1e-280, 0.1, 1.0, 1e9, 1e12, 1e18, 1e300])
            .unwrap();
        let (spread, shift) = (
            rng.choice([0, 3, 40, 60]).unwrap(),
            rng.choice([0.0, 0.5]).unwrap(),
        );
        // Tenths tie in their high bits, and not in their last.
        let grain = rng.choice([10.0, 1e15]).unwrap();
        let graph = Graph::any(rng, 14).with_costs(|| {
            ((rng.f64() - shift) * grain).round() / grain * size / 2f64.powi(rng.i32(0..=spread))
        });
        let mut solver = on(backend, &graph);
        solver.set_method(
            rng.choice([Method::Extremal, Method::Repair, Method::Classic])
                .unwrap(),
        );
        while solver.run_round().unwrap() == Status::Fractional {
            if solver.method() != Method::Classic {
                solver.verify().unwrap();
                assert_eq!(solver.error_bound(), Ok(0.0));
            }
        }
        solver.verify().unwrap();
        let optimum = brute_force::optimum(&graph);
        assert_eq!(optimum.is_some(), solver.status() == Status::Optimal);
        if let Some(optimum) = optimum {
            check_x(&graph, &solver);
            assert_eq!(
                (cost_of_x(&graph, &solver), solver.error_bound()),
                (optimum, Ok(0.0))
            );
            exact_cases += 1;
        }
    });
    assert!(exact_cases > 10);
}

#[test]
fn tenths_on_a_square_are_exact() {
    let edges = vec![(0, 1, 0.1), (1, 2, 0.2), (2, 3, 0.3), (3, 0, 0.7)];
    let mut solver = on(Backend::Microlp, &Graph { nodes: 4, edges });
    assert_eq!(solver.solve(), Ok(Status::Optimal));
    assert_eq!(
        (solver.objective(), solver.error_bound()),
        (Ok(0.4), Ok(0.0))
    );
}

fn large_graphs_are_solved_in_parts(backend: Backend) {
    // A child process gets the whole of any smaller graph.
    let (nodes, count) = if backend == Backend::Microlp {
        (240, 60)
    } else {
        (1050, 2)
    };
    for_seeds(count, |rng| {
        let shape = rng
            .choice([Shape::Planted, Shape::Triangles, Shape::Mesh, Shape::Band])
            .unwrap();
        let costs = rng.choice([Costs::Two, Costs::Few, Costs::Wide]).unwrap();
        let (mut graph, divisor) = (
            Graph::new(rng, nodes, shape, costs),
            rng.choice([1.0, 7.0]).unwrap(),
        );
        graph.edges.iter_mut().for_each(|edge| edge.2 /= divisor);
        let mut solver = on(backend, &graph);
        while solver.run_round().unwrap() == Status::Fractional {
            solver.verify().unwrap();
        }
        solver.verify().unwrap();
        assert_eq!(solver.objective().ok(), native_optimum(&graph));
        assert_eq!(solver.error_bound().unwrap_or(0.0), 0.0);
    });
}

fn huge_costs_that_are_not_needed_lose_nothing(backend: Backend) {
    for_seeds(cases(backend, 100), |rng| {
        let mut graph = Graph::new(rng, 20, Shape::Planted, Costs::Eighths);
        let optimum = native_optimum(&graph);
        for cost in [1e18, 1e30, f64::MAX] {
            graph.edges.push((rng.usize(..20), rng.usize(..20), cost));
        }
        let mut solver = on(backend, &graph);
        solver.solve().unwrap();
        assert_eq!(
            (solver.objective().ok(), solver.error_bound()),
            (optimum, Ok(0.0))
        );
    });
}

#[test]
fn a_handle_changes_backend_between_rounds_and_solves() {
    let graph = Graph::ladder(12);
    let mut solver = graph.solver();
    for backend in [
        Backend::Microlp,
        Backend::Native,
        Backend::Glpk,
        Backend::Cbc,
    ] {
        solver.set_backend(backend).unwrap();
        assert_eq!(solver.run_round(), Ok(Status::Fractional));
        assert_eq!(solver.solve(), Ok(Status::Optimal));
        assert_eq!(solver.objective(), Ok(13.0));
    }
}
