//! Supports on which a flow for each node would take quadratic time, or recursion the whole stack.

use fastrand::Rng;
use oddcut::Model;

use crate::{Edges, MODELS, add_cycle, checked_cuts};

const TOLERANCE: f64 = 1e-6;

/// Adds `weight` times the mean of `count` random perfect matchings on `nodes`.
fn add_matchings(x: &mut Edges, rng: &mut Rng, nodes: &mut [usize], count: u32, weight: f64) {
    for _ in 0..count {
        rng.shuffle(nodes);
        let share = weight / f64::from(count);
        x.extend(nodes.chunks(2).map(|pair| (pair[0], pair[1], share)));
    }
}

#[test]
fn long_cycles_of_halves() {
    let nodes: Vec<usize> = (0..200_001).collect();
    let (even, odd) = nodes.split_at(100_000);
    let mut x = Vec::new();
    add_cycle(&mut x, even, 1.0);
    add_cycle(&mut x, odd, 1.0);
    for model in MODELS {
        assert_eq!(checked_cuts(nodes.len(), &x, model, TOLERANCE), [odd]);
    }
    // Noise gives every node a little slack.
    x.iter_mut().for_each(|edge| edge.2 -= 1e-9);
    for model in MODELS {
        assert_eq!(checked_cuts(nodes.len(), &x, model, TOLERANCE), [odd]);
    }
}

#[test]
fn a_mean_of_matchings_violates_nothing() {
    let mut nodes: Vec<usize> = (0..20_000).collect();
    let mut x = Vec::new();
    add_matchings(&mut x, &mut Rng::with_seed(1), &mut nodes, 3, 1.0);
    for model in MODELS {
        assert!(checked_cuts(nodes.len(), &x, model, TOLERANCE).is_empty());
    }
}

#[test]
fn a_planted_cut_is_found_by_its_smaller_side() {
    for seed in 0..20 {
        let mut rng = Rng::with_seed(seed);
        let mut nodes: Vec<usize> = (0..3_000).collect();
        rng.shuffle(&mut nodes);
        let (small, large) = nodes.split_at_mut(2 * rng.usize(100..700) + 1);
        // Only the edge between the first nodes crosses, and it carries 0.9.
        let mut x = vec![(small[0], large[0], 0.9)];
        for side in [&mut *small, large] {
            add_matchings(&mut x, &mut rng, &mut side[1..], 6, 0.9);
            add_cycle(&mut x, side, 0.1);
        }
        small.sort_unstable();
        assert_eq!(checked_cuts(3_000, &x, Model::Perfect, TOLERANCE), [small]);
        assert!(!checked_cuts(3_000, &x, Model::AtMostOne, TOLERANCE).is_empty());
        assert!(checked_cuts(3_000, &x, Model::Perfect, 0.11).is_empty());
    }
}

#[test]
fn a_long_chain_of_light_cuts() {
    // A triangle, many squares and a triangle in a row: every link is a violated cut.
    let nodes: Vec<usize> = (0..100_006).collect();
    let (first, rest) = nodes.split_at(3);
    let (squares, last) = rest.split_at(100_000);
    let mut x = Vec::new();
    for cycle in squares.chunks(4).chain([first, last]) {
        add_cycle(&mut x, cycle, 1.0);
    }
    x.extend((2..100_003).step_by(4).map(|v| (v, v + 1, 0.25)));
    let cuts = checked_cuts(nodes.len(), &x, Model::Perfect, TOLERANCE);
    assert_eq!(cuts, [first, last]);
}
