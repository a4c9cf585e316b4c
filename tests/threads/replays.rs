//! Re-solves after every cost has moved, against a new solver.

use fastrand::Rng;
use oddcut::Solver;

use super::{Edges, lattice, proven, solver};

/// Returns the share of a cold solve's grows that the re-solve took.
fn move_costs(
    rng: &mut Rng,
    warm: &mut Solver,
    edges: &mut Edges,
    step: impl Fn(&mut Rng) -> f64,
) -> f64 {
    edges.iter_mut().for_each(|edge| edge.2 += step(rng));
    warm.set_costs(edges.iter().map(|edge| edge.2).enumerate())
        .unwrap();
    let mut cold = solver(warm.node_count(), edges);
    cold.set_penalties(warm.penalties().enumerate()).unwrap();
    let before = warm.counters().grows;
    assert_eq!(proven(warm), proven(&mut cold));
    (warm.counters().grows - before) as f64 / cold.counters().grows as f64
}

#[test]
fn small_moves_of_any_size_of_cost_give_the_optimum() {
    for seed in 0..160 {
        let rng = &mut Rng::with_seed(seed);
        let (side, range) = (
            2 * rng.usize(2..40),
            1 << rng.choice([12, 16, 21, 24, 40, 52]).unwrap(),
        );
        let mut edges = lattice(rng, side, |rng| rng.i64(-range / 8..range) as f64);
        if seed % 3 == 0 {
            edges.extend((0..150).map(|_| (0, rng.usize(..side * side), rng.i64(0..range) as f64)));
        }
        let mut warm = solver(side * side, &edges);
        if seed % 4 == 0 {
            let penalty = |node| (node, rng.i64(0..range / 2) as f64);
            warm.set_penalties(Vec::from_iter((0..side * side).step_by(5).map(penalty)))
                .unwrap();
        }
        proven(&mut warm);
        for _ in 0..5 {
            let (most, unit) = (range >> rng.u8(7..12), rng.choice([1.0, 1.0, 0.3]).unwrap());
            move_costs(rng, &mut warm, &mut edges, |rng| {
                let is_rare = seed >= 60 && rng.u16(..500) == 0;
                let most = if is_rare {
                    range / 2
                } else {
                    most >> (seed / 60 * 4)
                };
                rng.i64(-most..=most) as f64 * unit
            });
        }
    }
}

#[test]
fn tiny_moves_grow_few_trees_and_large_ones_start_afresh() {
    let rng = &mut Rng::with_seed(1);
    let mut edges = lattice(rng, 140, |rng| rng.u32(..1_000_000).into());
    let mut warm = solver(140 * 140, &edges);
    proven(&mut warm);
    assert!(move_costs(rng, &mut warm, &mut edges, |rng| rng.i32(-9..=9).into()) < 0.2);
    assert!(move_costs(rng, &mut warm, &mut edges, |rng| rng.f64() - 0.5) < 0.2);
    assert_eq!(
        move_costs(rng, &mut warm, &mut edges, |rng| rng.f64() * 1e5),
        1.0
    );
}

/// The engine judges the moves by a sample, which these few escape.
#[test]
fn a_few_large_moves_among_the_small_give_the_optimum() {
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let mut edges = lattice(rng, 40, |rng| rng.u32(..1_000_000).into());
        let mut warm = solver(40 * 40, &edges);
        proven(&mut warm);
        move_costs(rng, &mut warm, &mut edges, |rng| match rng.u8(..200) {
            0 => rng.i32(-500_000..500_000).into(),
            _ => rng.i32(-9..=9).into(),
        });
    }
}
