//! The rules on points and on distance functions.

use fastrand::Rng;
use oddcut::{Backend, Metric, PairCount, Solver};

use crate::case::{NEVER, assert_proved, assert_solves, give_rules};
use crate::changes::change;
use crate::common::for_seeds;
use crate::common::graphs::{COSTS, Costs};

/// Points in clusters, or a matrix that may lack most of its pairs.
fn any_pairs(rng: &mut Rng, nodes: usize) -> Solver {
    let mut costs = Costs::Few;
    let mut solver = if rng.bool() {
        let spread = rng.choice([0, 30]).unwrap();
        let values = Vec::from_iter(
            (0..2 * nodes).map(|_| f64::from(rng.i32(0..9) + spread * rng.i32(0..3))),
        );
        Solver::from_points(2, &values, Metric::Manhattan).unwrap()
    } else {
        costs = rng.choice(COSTS).unwrap();
        let share = rng.choice([1.0, 0.5, 2.0 / nodes as f64]).unwrap();
        let draw = |_| {
            if rng.f64() < share {
                costs.draw(rng)
            } else {
                NEVER
            }
        };
        let matrix = Vec::from_iter((0..nodes * nodes).map(draw));
        Solver::from_distances(nodes, move |u, v| matrix[u * nodes + v]).unwrap()
    };
    give_rules(rng, &mut solver, costs);
    solver
}

#[test]
fn small_inputs_match_brute_force() {
    for_seeds(500, |rng| {
        let nodes = rng.usize(1..=9);
        let mut solver = any_pairs(rng, nodes);
        if rng.u8(..4) == 0 {
            solver.set_backend(Backend::Microlp).unwrap();
        }
        for _ in 0..4 {
            assert_solves(&mut solver);
            change(rng, &mut solver);
        }
    });
}

#[test]
fn larger_inputs_are_proved_for_all_pairs() {
    for_seeds(150, |rng| {
        let nodes = rng.usize(30..90);
        let mut solver = any_pairs(rng, nodes);
        let mut unsolved = solver.try_clone().unwrap();
        solver.solve().unwrap();
        unsolved.check(&solver.proof().unwrap()).unwrap();
        if let Ok(optimum) = solver.objective() {
            unsolved.set_cutoff(optimum).unwrap();
            unsolved.solve().unwrap();
            assert_eq!(unsolved.objective(), Ok(optimum));
        }
        for _ in 0..4 {
            solver.solve().unwrap();
            assert_proved(&solver);
            change(rng, &mut solver);
        }
    });
}

#[test]
fn the_largest_matching_may_need_pairs_that_no_node_starts_with() {
    // Two sides. Each node's nearest lie among the first few of the other side.
    let distance = |u: usize, v: usize| {
        if (u < 30) == (v < 30) {
            NEVER
        } else {
            (u + v) as f64
        }
    };
    let mut solver = Solver::from_distances(65, distance).unwrap();
    solver
        .set_penalties((0..65).map(|node| (node, 0.0)))
        .unwrap();
    solver.set_pair_count(PairCount::Most).unwrap();
    solver.solve().unwrap();
    assert_eq!(solver.objective(), Ok(f64::from((0..60).sum::<i32>())));
    assert_proved(&solver);
}
