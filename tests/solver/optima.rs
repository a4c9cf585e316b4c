//! `solve` finds the optimum or a barrier.

use oddcut::Status;

use crate::common::graphs::{COSTS, Graph, SHAPES};
use crate::common::guarantees::check_result;
use crate::common::{brute_force, exact, for_seeds};

/// The optimum, once its proof has been checked.
fn solve(graph: &Graph) -> Option<f64> {
    let mut solver = graph.solver();
    let status = solver.solve().unwrap();
    assert!(matches!(status, Status::Optimal | Status::Infeasible));
    assert_eq!(status, solver.status());
    check_result(graph, &solver);
    solver.objective().ok()
}

fn assert_agrees_with_brute_force(graph: &Graph) -> bool {
    let optimum = brute_force::optimum(graph).map(|cost| exact::nearest(&cost));
    assert_eq!(solve(graph), optimum, "{graph:?}");
    optimum.is_some()
}

#[test]
fn small_graphs_agree_with_brute_force() {
    let mut feasible = 0;
    for_seeds(6000, |rng| {
        feasible += usize::from(assert_agrees_with_brute_force(&Graph::any(rng, 14)));
    });
    assert!((3000..5500).contains(&feasible), "{feasible} are feasible");
}

#[test]
fn every_graph_on_six_nodes_agrees_with_brute_force() {
    let pairs: Vec<_> = (0..6).flat_map(|u| (0..u).map(move |v| (u, v))).collect();
    let mut set = 0;
    for_seeds(1 << pairs.len(), |rng| {
        let chosen = pairs.iter().enumerate().filter(|(i, _)| set >> i & 1 == 1);
        let edges = chosen.map(|(_, &(u, v))| (u, v, rng.i32(-1..3).into()));
        let edges = edges.collect();
        assert_agrees_with_brute_force(&Graph { nodes: 6, edges });
        set += 1;
    });
}

#[test]
fn middling_graphs_are_proven() {
    for_seeds(2000, |rng| {
        solve(&Graph::any(rng, 200));
    });
}

#[test]
fn large_graphs_are_proven() {
    for_seeds(1, |rng| {
        for shape in SHAPES {
            for costs in COSTS {
                println!("{shape:?}, {costs:?}");
                solve(&Graph::new(rng, 10_000, shape, costs));
            }
        }
    });
}

fn solve_edges(nodes: usize, edges: &[(usize, usize, f64)]) -> Option<f64> {
    let edges = edges.to_vec();
    solve(&Graph { nodes, edges })
}

#[test]
fn the_empty_graph_is_optimal_at_zero() {
    assert_eq!(solve_edges(0, &[]), Some(0.0));
}

#[test]
fn a_loop_is_never_used_and_the_cheapest_parallel_edge_is() {
    let edges = [(0, 0, -9.), (0, 1, 3.), (1, 0, 2.), (0, 1, 4.), (1, 1, -9.)];
    assert_eq!(solve_edges(2, &edges), Some(2.0));
    assert_eq!(solve_edges(2, &[edges[0], edges[4]]), None);
}

#[test]
fn each_reason_for_infeasibility_has_a_barrier() {
    let triangle = |a| [(a, a + 1, 1.0), (a + 1, a + 2, 1.0), (a + 2, a, 1.0)];
    assert_eq!(solve_edges(1, &[]), None);
    assert_eq!(solve_edges(3, &triangle(0)), None);
    assert_eq!(solve_edges(4, &triangle(0)), None);
    assert_eq!(solve_edges(6, &[triangle(0), triangle(3)].concat()), None);
    let spokes = [(9, 0, 1.0), (9, 3, 1.0), (9, 6, 1.0)];
    let claw = [triangle(0), triangle(3), triangle(6), spokes];
    assert_eq!(solve_edges(10, &claw.concat()), None);
}

#[test]
fn far_more_nodes_than_edges_need_no_work() {
    let mut solver = oddcut::Solver::new(oddcut::MAX_NODES).unwrap();
    solver.add_edge(0, 1, 1.0).unwrap();
    assert_eq!(solver.solve(), Ok(oddcut::Status::Infeasible));
    assert_eq!(solver.counters().grows, 0);

    let mut small = oddcut::Solver::new(6).unwrap();
    small.add_edges([(0, 1, 1.0), (1, 2, 1.0)]).unwrap();
    assert_eq!(small.solve(), Ok(oddcut::Status::Infeasible));
    small.verify().unwrap();
}

/// Nodes of high degree are scanned in a way of their own.
#[test]
fn hubs_and_complete_graphs_pass_the_checker() {
    crate::common::for_seeds(120, |rng| {
        let (nodes, hubs) = (2 * rng.usize(50..200), rng.choice([1, 3, 10, 400]).unwrap());
        let top = rng.choice([2, 30, 1_000_000]).unwrap();
        let places: Vec<_> = (0..nodes).map(|_| rng.i32(0..top)).collect();
        let mut solver = oddcut::Solver::new(nodes).unwrap();
        for (u, v) in (0..nodes).flat_map(|u| (0..u).map(move |v| (u, v))) {
            if v < hubs || u - v < 3 && rng.u8(..8) > 0 {
                let cost = (places[u] - places[v]).abs() + rng.i32(-1..=top / 50);
                solver.add_edge(u, v, cost.into()).unwrap();
            }
        }
        for _ in 0..4 {
            solver.run_round().unwrap();
            solver.verify().unwrap();
            solver.solve().unwrap();
            solver.verify().unwrap();
            let edge = rng.usize(..solver.edge_count());
            solver.set_cost(edge, f64::from(-top)).unwrap();
        }
    });
}
