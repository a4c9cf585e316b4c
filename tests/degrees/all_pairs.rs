use oddcut::{Degree, Metric, Solver};

use crate::case::{STATES, any_degree, proven};
use crate::common::for_seeds;

#[test]
fn pricing_finds_the_optimum_of_the_list_of_all_pairs() {
    for_seeds(400, |rng| {
        let (nodes, seed) = (rng.usize(2..36), rng.u64(..));
        let entry =
            move |u: usize, v: usize| match fastrand::Rng::with_seed(seed ^ (u * 99 + v) as u64)
                .i8(-20..100)
            {
                cost if cost > (seed % 128) as i8 => f64::INFINITY,
                cost => cost.into(),
            };
        let mut solver = match rng.u8(..4) {
            0 => Solver::from_distances(nodes, entry).unwrap(),
            1 => {
                let rows = rng.usize(1..nodes);
                let matrix = Vec::from_iter((0..rows * (nodes - rows)).map(|at| entry(0, at)));
                let mut solver = Solver::from_assignment(rows, nodes - rows, matrix).unwrap();
                solver
                    .set_penalties((0..nodes).map(|node| (node, f64::INFINITY)))
                    .unwrap();
                solver
            }
            _ => {
                let dimension = rng.usize(1..5);
                let points = Vec::from_iter(
                    (0..nodes * dimension).map(|_| f64::from(rng.u8(..3)) * 50.0 + rng.f64()),
                );
                Solver::from_points(dimension, &points, Metric::Euclidean).unwrap()
            }
        };
        for _ in 0..3 {
            let same = rng.bool().then(|| Degree::exactly(rng.usize(1..8)));
            solver
                .set_degrees((0..nodes).map(|node| (node, same.unwrap_or_else(|| any_degree(rng)))))
                .unwrap();
            for _ in 0..2 {
                let optimum = proven(&mut solver);
                assert_eq!(optimum, proven(&mut solver.to_explicit().unwrap()));
                let checked = solver.check(&solver.proof().unwrap()).unwrap();
                assert_eq!(checked.map(|proven| proven.value), optimum);
                if let Ok(edge) = solver.pair_edge(rng.usize(..nodes), rng.usize(..nodes)) {
                    solver.set_edge_state(edge, STATES[rng.usize(..3)]).unwrap();
                }
            }
        }
    });
}

#[test]
fn many_points_need_few_pairs() {
    let mut rng = fastrand::Rng::with_seed(1);
    let points = Vec::from_iter((0..2 * 1500).map(|_| rng.f64()));
    for degree in [2, 9] {
        let mut solver = Solver::from_points(2, &points, Metric::Euclidean).unwrap();
        solver
            .set_degrees((0..1500).map(|node| (node, Degree::exactly(degree))))
            .unwrap();
        proven(&mut solver).unwrap();
        assert!(solver.edge_count() < 1500 * (degree + 4));
    }
}
