//! Values are multiples of a power of two here, so that sums are exact and ties are real.

use fastrand::Rng;
use oddcut::Model;

use crate::{Edges, MODELS, add_cycle, checked_cuts, violation};

const STEP: f64 = 1.0 / (1u64 << 30) as f64;

/// A cut is found just below the greatest violation, and none at it. Returns whether there is one.
fn assert_exact(nodes: usize, x: &Edges, model: Model) -> bool {
    let worst = (0..1u32 << nodes)
        .filter(|set| set.count_ones() % 2 == 1)
        .map(|set| violation(x, model, set.count_ones() as usize, |v| set >> v & 1 == 1))
        .fold(0.0, f64::max);
    for tolerance in [0.0, worst / 2.0, (worst - STEP).max(0.0), worst] {
        let found = !checked_cuts(nodes, x, model, tolerance).is_empty();
        assert_eq!(found, worst > tolerance, "{model:?} {tolerance} {x:?}");
    }
    worst > 0.0
}

/// A convex combination of covers by pairs and cycles. Nodes are shuffled only a little, which
/// leaves light cuts, both odd and even.
fn mixture(rng: &mut Rng, nodes: usize) -> Edges {
    let (mut x, mut left) = (Vec::new(), 16);
    let mut order: Vec<usize> = (0..nodes).collect();
    while left > 0 {
        let share = rng.u32(1..=left);
        left -= share;
        for _ in 0..rng.usize(..3) {
            order.swap(rng.usize(..nodes), rng.usize(..nodes));
        }
        let mut rest = &order[..];
        while !rest.is_empty() {
            let len = [2, 2, 2, 3, 3, 4, 5][rng.usize(..7)];
            let (cycle, tail) = rest.split_at(if len + 2 > rest.len() {
                rest.len()
            } else {
                len
            });
            add_cycle(&mut x, cycle, f64::from(share) / 16.0);
            rest = tail;
        }
    }
    rng.shuffle(&mut x);
    x
}

fn assert_exact_on(model: Model, point: impl Fn(&mut Rng, usize) -> Edges) {
    let cases = 1500;
    let violated = (0..cases).filter(|&seed| {
        let mut rng = Rng::with_seed(seed);
        let nodes = rng.usize(2..=12);
        assert_exact(nodes, &point(&mut rng, nodes), model)
    });
    let violated = violated.count() as u64;
    assert!((50..cases - 50).contains(&violated), "{violated}");
}

#[test]
fn points_on_the_degree_equations() {
    for model in MODELS {
        assert_exact_on(model, mixture);
    }
}

#[test]
fn points_with_slack() {
    assert_exact_on(Model::AtMostOne, |rng, nodes| {
        let mut x = mixture(rng, nodes);
        for edge in &mut x {
            edge.2 *= [1.0, 1.0, 1.0, 0.9375, 0.75][rng.usize(..5)];
        }
        x
    });
}

#[test]
fn points_slightly_off_the_degree_equations() {
    assert_exact_on(Model::Perfect, |rng, nodes| {
        let mut x = mixture(rng, nodes);
        for edge in &mut x {
            edge.2 += f64::from(rng.i32(-200..1000)) * STEP;
        }
        x
    });
}

#[test]
fn points_with_faint_edges_and_slack() {
    for (model, seed) in MODELS
        .into_iter()
        .flat_map(|model| (0..500).map(move |seed| (model, seed)))
    {
        let rng = &mut Rng::with_seed(seed);
        let nodes = rng.usize(2..=12);
        let mut x = mixture(rng, nodes);
        x.iter_mut().for_each(|edge| edge.2 -= 100.0 * STEP);
        x.extend((1..nodes).map(|v| (v - 1, v, f64::from(rng.u8(..50)) * STEP)));
        assert_exact(nodes, &x, model);
    }
}

#[test]
fn any_weights_at_all() {
    assert_exact_on(Model::Perfect, |rng, nodes| {
        let edge = |rng: &mut Rng| (rng.usize(..nodes), rng.usize(..nodes), rng.u8(..18));
        let edges = (0..rng.usize(nodes..4 * nodes)).map(|_| edge(rng));
        edges.map(|(u, v, x)| (u, v, f64::from(x) / 16.0)).collect()
    });
}
