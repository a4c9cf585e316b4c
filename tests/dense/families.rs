//! Costs that each take another way through the auction and pricing.

use fastrand::Rng;
use oddcut::{PairCount, Solver, Status};

pub const INF: f64 = f64::INFINITY;

/// A cost, from a number between 0 and 1 for each of the two nodes, and one for the pair.
pub type Family = fn(f64, f64, f64) -> f64;

/// Whole numbers, of which an exact peer can find the optimum.
pub const WHOLE: [Family; 9] = [
    |_, _, own| (own * 1e6).floor(),
    |_, _, own| (own * 3.0).floor() - 1.0,
    |_, _, _| 7.0,
    |a, b, _| (a * 1e3).floor() * (b * 1e3).floor(),
    |a, b, _| -((a - b).abs() * 1e5).floor(),
    |a, b, _| ((a * 5.0).floor() - (b * 4.0).floor()).powi(2),
    |a, b, own| {
        if (a - b).abs() < 0.02 {
            (own * 99.0).floor()
        } else {
            1e12
        }
    },
    |a, b, own| {
        if a + b < 1.1 {
            (own * 99.0).floor()
        } else {
            INF
        }
    },
    |_, _, own| if own < 0.06 { (own * 1e4).floor() } else { INF },
];

const DOUBLES: [Family; 9] = [
    |_, _, own| own,
    |a, b, _| a * b,
    |a, b, _| a + b,
    |_, _, _| 0.1,
    |a, b, own| {
        (a - b).abs()
            + if (a < 0.5) == (b < 0.5) {
                own * 1e-3
            } else {
                1e3
            }
    },
    |_, _, own| (own * 160.0 - 80.0).exp(),
    |a, b, _| a * b * 1e-315,
    |a, b, own| (a * b - own) * 1e306,
    |_, _, own| if own < 0.9 { f64::MAX } else { own },
];

pub fn any(rng: &mut Rng) -> Family {
    rng.choice([WHOLE, DOUBLES].concat()).unwrap()
}

pub fn two_sided(rng: &mut Rng, family: Family, rows: usize, columns: usize) -> Vec<f64> {
    let sides = Vec::from_iter((0..rows + columns).map(|_| rng.f64()));
    let entry = |at| family(sides[at / columns], sides[rows + at % columns], rng.f64());
    (0..rows * columns).map(entry).collect()
}

/// The diagonal holds NaN, as it is not to be read.
pub fn symmetric(rng: &mut Rng, family: Family, nodes: usize) -> Vec<f64> {
    let own = Vec::from_iter((0..nodes).map(|_| rng.f64()));
    let mut matrix = vec![f64::NAN; nodes * nodes];
    for (u, v) in pairs(nodes) {
        matrix[u * nodes + v] = family(own[u], own[v], rng.f64());
        matrix[v * nodes + u] = matrix[u * nodes + v];
    }
    matrix
}

pub fn pairs(nodes: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..nodes).flat_map(move |u| (u + 1..nodes).map(move |v| (u, v)))
}

pub fn as_edges(nodes: usize, matrix: &[f64]) -> Solver {
    let edges = pairs(nodes).map(|(u, v)| (u, v, matrix[u * nodes + v]));
    let mut solver = Solver::new(nodes).unwrap();
    solver.add_edges(edges.filter(|edge| edge.2 < INF)).unwrap();
    solver
}

/// Gives some nodes penalties, and perhaps a count, of about the size of `cost`.
pub fn set_rules(rng: &mut Rng, solver: &mut Solver, cost: f64) {
    let (nodes, share) = (solver.node_count(), [0.1, 0.7, 1.0][rng.usize(..3)]);
    let (cost, is_even) = (if cost.abs() < 1e300 { cost } else { 1.0 }, rng.bool());
    let mut penalty = || match rng.f64() < share {
        true if is_even => 0.0,
        true => cost * f64::from(rng.i8(-1..4)) / 2.0,
        false => INF,
    };
    solver
        .set_penalties((0..nodes).map(|node| (node, penalty())))
        .unwrap();
    let counts = [
        PairCount::Any,
        PairCount::Most,
        PairCount::Exactly(rng.usize(nodes / 4..=nodes / 2)),
    ];
    solver.set_pair_count(counts[rng.usize(..3)]).unwrap();
}

/// The cost that the checker accepts, or None if it accepts that there is no matching.
pub fn proven(solver: &mut Solver) -> Option<f64> {
    let status = solver.solve().unwrap();
    solver.verify().unwrap();
    if status == Status::Infeasible {
        solver.explanation(|node| node).unwrap();
        return None;
    }
    assert_eq!(status, Status::Optimal);
    Some(solver.objective().unwrap())
}
