//! Warm re-solves, clones, stops and cutoffs.

use fastrand::Rng;
use oddcut::{EdgeState, PairCount, Solver, Status};

use crate::case::{Case, NEVER, any_count, any_solver, assert_proved, assert_solves};
use crate::common::for_seeds;
use crate::common::graphs::{Costs, Graph, Shape};

pub fn change(rng: &mut Rng, solver: &mut Solver) {
    let (nodes, edges) = (solver.node_count(), solver.edge_count());
    let (node, value) = (rng.usize(..nodes), Costs::Few.draw(rng));
    let states = [
        EdgeState::Free,
        EdgeState::Free,
        EdgeState::Forced,
        EdgeState::Forbidden,
    ];
    match rng.u8(..12) {
        0..=2 => solver.set_penalties([(node, value)]),
        3 => solver.set_penalties([(node, NEVER)]),
        4 => solver.set_penalties((0..nodes).map(|node| (node, value))),
        5 | 6 => solver.set_pair_count(any_count(rng, nodes)),
        7 if edges > 0 => solver.set_edge_state(rng.usize(..edges), rng.choice(states).unwrap()),
        8 => solver.try_clone().map(|copy| *solver = copy),
        _ if solver.has_all_pairs() => Ok(()),
        9 if edges > 0 => solver.set_cost(rng.usize(..edges), value),
        10 if nodes < 10 => solver.add_nodes(1),
        _ => solver.add_edges([(node, rng.usize(..nodes), value)]),
    }
    .unwrap();
}

#[test]
fn sequences_of_changes_match_brute_force() {
    for_seeds(600, |rng| {
        let mut solver = any_solver(rng, 9);
        for _ in 0..12 {
            (0..rng.usize(1..4)).for_each(|_| change(rng, &mut solver));
            match rng.u8(..6) {
                0 if solver.pair_count() == PairCount::Any => drop(solver.run_round().unwrap()),
                _ => assert_solves(&mut solver),
            }
            if matches!(solver.status(), Status::Optimal | Status::Infeasible) {
                assert_proved(&solver.try_clone().unwrap());
            }
        }
    });
}

#[test]
fn sequences_on_larger_graphs_are_proved() {
    for_seeds(100, |rng| {
        let mut solver = any_solver(rng, 120);
        for _ in 0..15 {
            (0..rng.usize(1..4)).for_each(|_| change(rng, &mut solver));
            solver.solve().unwrap();
            assert_proved(&solver);
        }
    });
}

#[test]
fn a_cutoff_ends_just_the_solves_above_it() {
    for_seeds(1000, |rng| {
        let mut solver = any_solver(rng, 10);
        let optimum = Case::of(&solver).optimum();
        solver.set_cutoff(optimum.min(1e9) - 0.125).unwrap();
        if solver.solve() != Ok(Status::Infeasible) {
            assert_eq!(solver.status(), Status::Cutoff);
            assert!(solver.lower_bound().unwrap() <= optimum);
        }
        solver.set_cutoff(optimum).unwrap();
        assert_solves(&mut solver);
    });
}

fn mesh(rng: &mut Rng, nodes: usize, count: PairCount) -> Solver {
    let mut solver = Graph::new(rng, nodes, Shape::Mesh, Costs::Wide).solver();
    solver
        .set_penalties((0..nodes).map(|node| (node, 200_000.0)))
        .unwrap();
    solver.set_pair_count(count).unwrap();
    solver
}

#[test]
fn a_solve_goes_on_after_each_stop() {
    let counts = [
        PairCount::Any,
        PairCount::Most,
        PairCount::Exactly(9000),
        PairCount::Exactly(5100),
    ];
    for (seed, count) in (0..).zip(counts) {
        let mut solver = mesh(&mut Rng::with_seed(seed), 20_001, count);
        // So many nodes that must be matched make the last count too low.
        solver
            .set_penalties((0..10_000).filter(|_| seed == 3).map(|node| (node, NEVER)))
            .unwrap();
        let mut whole = solver.try_clone().unwrap();
        let (status, mut stops) = (whole.solve().unwrap(), 0);
        assert_eq!(status == Status::Infeasible, seed == 3);
        solver.set_time_limit(1e-9).unwrap();
        while solver.solve() == Ok(Status::TimeLimit) {
            assert!(solver.lower_bound().unwrap() <= whole.lower_bound().unwrap());
            stops += 1;
        }
        assert!(stops > 5);
        assert_eq!(
            (solver.objective().ok(), solver.verify()),
            (whole.objective().ok(), Ok(()))
        );
    }
}

#[test]
fn the_bound_rises_as_the_most_pairs_are_sought() {
    let mut solver =
        Graph::new(&mut Rng::with_seed(1), 30_000, Shape::Sparse, Costs::Wide).solver();
    solver
        .set_penalties((0..30_000).map(|node| (node, 0.0)))
        .unwrap();
    solver.set_pair_count(PairCount::Most).unwrap();
    solver.set_time_limit(1e-9).unwrap();
    let mut bounds = Vec::new();
    while solver.solve() == Ok(Status::TimeLimit) {
        bounds.push(solver.lower_bound().unwrap());
    }
    assert!(bounds.is_sorted(), "{bounds:?}");
    assert!(bounds[bounds.len() - 1] > 0.9 * solver.objective().unwrap());
}

#[test]
fn a_new_penalty_or_count_is_solved_warm() {
    type Change = fn(&mut Solver) -> oddcut::Result<()>;
    let changes: [(PairCount, Change); 5] = [
        (PairCount::Any, |solver| {
            solver.set_penalties([(7, NEVER), (8, -5.0), (9, 9e5)])
        }),
        (PairCount::Most, |solver| solver.set_penalties([(7, NEVER)])),
        (PairCount::Exactly(7000), |solver| {
            solver.set_penalties([(7, NEVER), (8, -5.0)])
        }),
        (PairCount::Exactly(8500), |solver| {
            solver.set_pair_count(PairCount::Exactly(8503))
        }),
        (PairCount::Exactly(8500), |solver| {
            solver.set_pair_count(PairCount::Exactly(8497))
        }),
    ];
    for (count, change) in changes {
        let mut cold = mesh(&mut Rng::with_seed(1), 20_000, count);
        let mut warm = cold.try_clone().unwrap();
        warm.solve().unwrap();
        let before = warm.counters().grows;
        for solver in [&mut cold, &mut warm] {
            change(solver).unwrap();
            solver.solve().unwrap();
        }
        assert_eq!(warm.objective(), cold.objective());
        let (again, whole) = (warm.counters().grows - before, cold.counters().grows);
        assert!(
            again < whole / 2,
            "{count:?}: {again} grows against {whole}"
        );
    }
}
