//! That the checker stands apart from pricing, and how much work it does on real duals.

use fastrand::Rng;

use super::Solver;
use crate::base::error::Error;
use crate::model::metric::Metric;
use crate::model::round::Status;
use crate::pricing::SPOILAGE;
use crate::proof::BOUNDS;

/// Points in the plane, in far-apart clusters of an odd size, which the first pairs do not solve.
fn clusters(seed: u64, stretch: f64) -> Vec<f64> {
    let mut rng = Rng::with_seed(seed);
    let coordinate =
        |at: u64| Rng::with_seed(at / 2 / 21 * 2 + at % 2).f64() * 80.0 + rng.f64() * 3.0;
    (0..2 * 21 * 12)
        .map(coordinate)
        .map(|x| x * stretch)
        .collect()
}

/// Solves with pricing spoiled, and verifies while it still is. Returns whether that did harm.
fn is_caught(new: impl Fn() -> Solver, spoilage: f64, reason: &str) -> bool {
    let (mut sound, mut spoiled) = (new(), new());
    assert_eq!(
        (sound.solve(), sound.verify()),
        (Ok(Status::Optimal), Ok(()))
    );
    SPOILAGE.set(spoilage);
    spoiled.solve().unwrap();
    let verdicts = [
        spoiled.verify(),
        new().check(&spoiled.proof().unwrap()).map(drop),
    ];
    SPOILAGE.set(1.0);
    let is_wrong = spoiled.objective() != sound.objective();
    if is_wrong {
        assert!(
            matches!(
                verdicts,
                [Err(Error::Certificate(_)), Err(Error::Certificate(_))]
            ),
            "{verdicts:?}"
        );
        let message = verdicts[0].clone().unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
    is_wrong
}

#[test]
fn the_checker_objects_when_the_tree_prunes_too_much() {
    for &metric in Metric::ALL {
        // Rounded distances must not all tie.
        let stretch = if metric.is_on_globe() { 1.0 } else { 1e3 };
        let is_caught = |seed| {
            let new = || Solver::from_points(2, &clusters(seed, stretch), metric).unwrap();
            is_caught(new, 4.0, "has a negative reduced cost")
        };
        assert!((0..20).any(is_caught), "{metric:?}");
    }
}

#[test]
fn the_checker_objects_when_a_matrix_is_priced_too_high() {
    let new = || {
        let points = clusters(0, 1.0);
        let nodes = points.len() / 2;
        let distance = move |u: usize, v: usize| {
            Metric::Euclidean.distance(&points[2 * u..][..2], &points[2 * v..][..2])
        };
        Solver::from_distances(nodes, distance).unwrap()
    };
    assert!(is_caught(new, 4.0, "has a negative reduced cost"));
}

#[test]
fn the_checker_objects_to_a_barrier_that_a_missed_pair_crosses() {
    // The even and the odd nodes are two cliques of odd size, and one dear pair joins them.
    let distance = |u: usize, v: usize| match (u, v) {
        (4, 27) => 100.0,
        _ if u % 2 == v % 2 => 1.0,
        _ => f64::INFINITY,
    };
    let new = || Solver::from_distances(42, distance).unwrap();
    assert!(is_caught(
        new,
        f64::INFINITY,
        "nodes 4 and 27 joins two components"
    ));
}

/// A point of a family, from its node's number and the count of nodes.
type Family = fn(&mut Rng, usize, usize) -> Vec<f64>;

/// 0 or 1, in two groups of odd size.
fn side(node: usize, nodes: usize) -> f64 {
    f64::from(node > nodes / 2)
}

/// Clusters and heaps of odd size also give deep nests.
const FAMILIES: [(&str, Family); 7] = [
    ("uniform", |rng, _, _| {
        vec![rng.f64() * 80.0, rng.f64() * 80.0]
    }),
    ("line", |rng, _, _| vec![rng.f64() * 80.0, 0.0]),
    ("space", |rng, _, _| vec![rng.f64(), rng.f64(), rng.f64()]),
    ("two clusters", |rng, node, nodes| {
        vec![rng.f64(), rng.f64() + 150.0 * side(node, nodes)]
    }),
    ("two heaps", |_, node, nodes| {
        vec![10.0, 150.0 * side(node, nodes)]
    }),
    ("many heaps", |rng, _, _| {
        vec![rng.u8(..5).into(), rng.u8(..5).into()]
    }),
    // Close pairs fill a disc, with one node left over at the centre and one at the rim. The cuts
    // nest from one to the other, so all pairs along a radius are nearly tight: the worst case.
    ("cone", |_, node, nodes| {
        let (ring, end) = (node.div_ceil(2) as f64, (node % 2) as f64);
        let radius = 80.0 * (ring / nodes as f64).sqrt();
        let angle = 2.4 * ring + end * 0.01 / radius.max(0.01);
        vec![radius * angle.cos(), radius * angle.sin()]
    }),
];

#[test]
fn the_checker_takes_a_few_bounds_for_each_point() {
    let nodes = 4000;
    for (name, family) in FAMILIES {
        for metric in [Metric::Euclidean, Metric::Manhattan, Metric::Haversine] {
            let rng = &mut Rng::with_seed(1);
            let points = Vec::from_iter((0..nodes).flat_map(|node| family(rng, node, nodes)));
            let dimension = points.len() / nodes;
            if metric.is_on_globe() && dimension != 2 {
                continue;
            }
            let mut solver = Solver::from_points(dimension, &points, metric).unwrap();
            solver.solve().unwrap();
            BOUNDS.set(0);
            solver.verify().unwrap();
            let each = BOUNDS.get() / nodes;
            let most = if name == "cone" { 150 } else { 50 };
            assert!(each < most, "{name}, {metric:?}: {each}");
        }
    }
}
