//! After a change the solver goes on from its last state: to the right answer, and with little work.

use fastrand::Rng;
use oddcut::{EdgeState, Solver, Status};

use crate::common::graphs::{COSTS, Costs, Graph, Shape};
use crate::common::guarantees::{check_barrier, check_x};
use crate::common::{brute_force, exact, for_seeds};

const STATES: [EdgeState; 3] = [EdgeState::Free, EdgeState::Forced, EdgeState::Forbidden];

/// The graph without its forbidden edges, and without those that touch another that is forced.
fn usable(solver: &Solver) -> Graph {
    let Graph { nodes, edges } = Graph::of(solver);
    let has = |edge, state| solver.edge_state(edge) == Ok(state);
    let rules_out = |other: usize, edge: usize| {
        let ((a, b, _), (u, v, _)) = (edges[other], edges[edge]);
        other != edge && has(other, EdgeState::Forced) && (a == u || a == v || b == u || b == v)
    };
    let kept = (0..edges.len()).filter(|&edge| {
        !has(edge, EdgeState::Forbidden) && !(0..edges.len()).any(|other| rules_out(other, edge))
    });
    let edges = kept.map(|edge| edges[edge]).collect();
    Graph { nodes, edges }
}

fn change(rng: &mut Rng, solver: &mut Solver, cost: impl Fn(&mut Rng) -> f64) {
    let (nodes, edges) = (solver.node_count(), solver.edge_count());
    let edge = rng.usize(..edges.max(1));
    match rng.u8(..12) {
        kind if kind < 2 || edges == 0 => {
            let (u, v) = (rng.usize(..nodes), rng.usize(..nodes));
            solver.add_edge(u, v, cost(rng)).map(drop)
        }
        2 if nodes < 14 => solver.add_nodes(1).and_then(|()| {
            let spokes = (0..3).map(|_| (nodes, rng.usize(..nodes), cost(rng)));
            solver.add_edges(spokes)
        }),
        3 | 4 => solver.set_edge_state(edge, rng.choice(STATES).unwrap()),
        5 | 6 => (0..edges)
            .find(|&edge| solver.edge_state(edge) != Ok(EdgeState::Free))
            .map_or(Ok(()), |edge| solver.set_edge_state(edge, EdgeState::Free)),
        _ => solver.set_cost(edge, cost(rng)),
    }
    .unwrap();
}

/// Runs some rounds, and checks that each is no step back from the one before.
fn run_rounds(solver: &mut Solver, count: usize) {
    let (mut objective, mut odd_cycles) = (f64::NEG_INFINITY, usize::MAX);
    for _ in 0..count {
        if solver.run_round().unwrap() == Status::Infeasible {
            return;
        }
        solver.verify().unwrap();
        let cycles = check_x(&Graph::of(solver), solver);
        let value = solver.objective().unwrap();
        assert!(value >= objective && cycles <= odd_cycles);
        (objective, odd_cycles) = (value, cycles);
    }
}

fn assert_resolves_agree_with_brute_force(cost: impl Fn(&mut Rng) -> f64 + Copy) {
    let (mut feasible, mut infeasible) = (0, 0);
    for_seeds(300, |rng| {
        let mut solver = Graph::any(rng, 12).solver();
        if solver.node_count() == 0 {
            return;
        }
        for _ in 0..30 {
            for _ in 0..rng.u8(1..3) {
                change(rng, &mut solver, cost);
            }
            if rng.u8(..8) == 0 {
                solver = solver.try_clone().unwrap();
            }
            run_rounds(&mut solver, rng.usize(..4));
            if rng.u8(..4) == 0 {
                continue;
            }
            solver.solve().unwrap();
            solver.verify().unwrap();
            let graph = usable(&solver);
            let optimum = brute_force::optimum(&graph).map(|cost| exact::nearest(&cost));
            assert_eq!(solver.objective().ok(), optimum, "{graph:?}");
            if optimum.is_some() {
                feasible += 1;
            } else {
                check_barrier(&graph, &solver);
                infeasible += 1;
            }
        }
    });
    assert!(
        feasible > 1000 && infeasible > 500,
        "{feasible} {infeasible}"
    );
}

#[test]
fn resolves_agree_with_brute_force() {
    assert_resolves_agree_with_brute_force(|rng| rng.choice(COSTS).unwrap().draw(rng));
}

#[test]
fn resolves_that_need_another_scale_or_width_agree_with_brute_force() {
    assert_resolves_agree_with_brute_force(|rng| {
        f64::from(rng.i32(-9..10)) * 2f64.powi(rng.i32(-30..50))
    });
}

fn work(solver: &Solver) -> u64 {
    let counters = solver.counters();
    counters.grows + counters.shrinks + counters.expansions
}

#[test]
fn a_small_change_takes_little_work() {
    type Change = fn(&mut Solver, usize, f64) -> oddcut::Result<()>;
    let changes: [Change; 4] = [
        |solver, edge, cost| solver.set_cost(edge, cost),
        |solver, edge, _| solver.set_edge_state(edge, EdgeState::Forbidden),
        |solver, edge, _| solver.set_edge_state(edge, EdgeState::Forced),
        |solver, edge, cost| solver.add_edge(edge % 999, edge % 998, cost).map(drop),
    ];
    for_seeds(1, |rng| {
        let mut original = Graph::new(rng, 100_000, Shape::Mesh, Costs::Wide).solver();
        original.solve().unwrap();
        let cold = work(&original);
        for change in changes {
            let mut solver = original.try_clone().unwrap();
            let mut works = Vec::from_iter((0..21).map(|turn| {
                let x = Vec::from_iter(solver.edge_values().unwrap());
                let mut edges = std::iter::repeat_with(|| rng.usize(..x.len()));
                let edge = edges.find(|&edge| x[edge] == f64::from(turn % 2)).unwrap();
                let before = work(&solver);
                change(&mut solver, edge, Costs::Wide.draw(rng)).unwrap();
                assert_eq!(solver.solve(), Ok(Status::Optimal));
                work(&solver) - before
            }));
            solver.verify().unwrap();
            works.sort_unstable();
            assert!(20 * works[10] < cold, "{works:?} against {cold}");
        }
    });
}

#[test]
fn a_change_that_changes_nothing_keeps_the_optimum() {
    for_seeds(40, |rng| {
        let graph = Graph::new(rng, 60, Shape::Planted, Costs::Wide);
        let mut solver = graph.solver();
        solver.solve().unwrap();
        let optimum = solver.objective();
        solver.set_cost(0, graph.edges[0].2).unwrap();
        assert_eq!(solver.solve(), Ok(Status::Optimal));
        assert_eq!(solver.objective(), optimum);
    });
}
