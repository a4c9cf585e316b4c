//! Points and distance functions, judged by the same problem with every pair as an edge.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use fastrand::Rng;
use oddcut::{Backend, EdgeState, Error, Metric, Solver, Status};

use crate::common::for_seeds;

/// Uniform, on a small grid with duplicates, collinear, or in far-apart clusters of odd size.
fn point(rng: &mut Rng, kind: u8, node: usize, dimension: usize) -> Vec<f64> {
    let along = rng.f64() * 80.0;
    let mut centres = Rng::with_seed((node / 13) as u64);
    let coordinate = |axis| match kind {
        0 => rng.f64() * 80.0,
        1 => rng.i32(0..5).into(),
        2 => along / f64::from(axis + 1),
        _ => centres.f64() * 1e4 + rng.f64() * 9.0,
    };
    (0..dimension as u32).map(coordinate).collect()
}

fn any_points(rng: &mut Rng, most: usize) -> Solver {
    let (metric, kind, nodes) = (
        *rng.choice(Metric::ALL).unwrap(),
        rng.u8(..4),
        2 * rng.usize(..=most / 2),
    );
    let dimension = if matches!(metric, Metric::Geographic | Metric::Haversine) {
        2
    } else {
        rng.usize(1..=5)
    };
    let coordinates: Vec<_> = (0..nodes)
        .flat_map(|node| point(rng, kind, node, dimension))
        .map(|x| {
            if metric == Metric::Haversine {
                x % 90.0
            } else {
                x
            }
        })
        .collect();
    Solver::from_points(dimension, &coordinates, metric).unwrap()
}

fn assert_solves_as_explicit(solver: &mut Solver) {
    let mut explicit = solver.to_explicit().unwrap();
    assert_eq!(solver.solve(), explicit.solve());
    assert_eq!(solver.objective(), explicit.objective());
    assert_eq!(solver.lower_bound(), explicit.lower_bound());
    solver.verify().unwrap();
}

#[test]
fn points_give_the_optimum_over_all_pairs() {
    for_seeds(500, |rng| {
        let mut solver = any_points(rng, 200);
        let nodes = solver.node_count();
        assert_solves_as_explicit(&mut solver);
        assert_eq!(
            solver.to_explicit().unwrap().edge_count(),
            nodes * nodes.saturating_sub(1) / 2
        );
        // Without the tree, each node starts from more neighbours.
        let each = if solver.points().unwrap().0 <= 3 {
            12
        } else {
            24
        };
        assert!(solver.edge_count() <= each * nodes);
    });
}

#[test]
fn each_metric_has_its_own_value() {
    let values = [26f64.sqrt() / 2.0, 3.0, 3.0, 1.0, 329.0, 3.0, 3.0, 2.5, 3.0];
    for (metric, value) in Metric::ALL.iter().copied().zip(values) {
        let solver = Solver::from_points(2, &[0.0, 0.0, 0.5, 2.5], metric).unwrap();
        assert_eq!(solver.distance(1, 0), Ok(value), "{metric:?}");
    }
}

#[test]
fn rounds_stops_and_cutoffs_bound_all_pairs() {
    for_seeds(150, |rng| {
        let mut solver = any_points(rng, 160);
        let mut explicit = solver.to_explicit().unwrap();
        explicit.solve().unwrap();
        let optimum = explicit.objective().unwrap();
        if rng.u8(..10) == 0 && optimum.fract() == 0.0 {
            solver.set_backend(Backend::Microlp).unwrap();
        }
        let (mut stopped, mut cut_off) = (solver.try_clone().unwrap(), solver.try_clone().unwrap());

        let mut last = f64::NEG_INFINITY;
        while solver.run_round().unwrap() == Status::Fractional {
            solver.verify().unwrap();
            assert!((last..=optimum).contains(&solver.objective().unwrap()));
            last = solver.objective().unwrap();
        }
        assert_eq!(solver.objective(), Ok(optimum));

        stopped.set_time_limit(1e-9).unwrap();
        while stopped.solve().unwrap() == Status::TimeLimit {
            assert!(stopped.lower_bound().unwrap() <= optimum);
        }
        assert_eq!(stopped.objective(), Ok(optimum));

        cut_off.set_cutoff(optimum.next_down()).unwrap();
        assert_eq!(cut_off.solve(), Ok(Status::Cutoff));
        cut_off.set_cutoff(optimum).unwrap();
        assert_eq!(cut_off.solve(), Ok(Status::Optimal));
    });
}

#[test]
fn pairs_can_be_forced_and_forbidden() {
    for_seeds(200, |rng| {
        let mut solver = any_points(rng, 40);
        for _ in 0..solver.node_count().min(8) {
            let u = rng.usize(..solver.node_count());
            let mate = solver.mates().ok().and_then(|mut mates| mates.nth(u)?);
            let (v, state) = match mate.filter(|_| rng.bool()) {
                Some(mate) => (mate, EdgeState::Forbidden),
                None => (
                    (u + rng.usize(1..solver.node_count())) % solver.node_count(),
                    EdgeState::Forced,
                ),
            };
            let edge = solver.pair_edge(u, v).unwrap();
            assert_eq!(solver.pair_edge(v, u), Ok(edge));
            solver.set_edge_state(edge, state).unwrap();
            assert_solves_as_explicit(&mut solver);
        }
    });
}

#[test]
fn a_distance_function_may_leave_pairs_out() {
    let mut infeasible = 0;
    for_seeds(300, |rng| {
        let (nodes, across) = (rng.usize(..70), rng.choice([0, 1, 50, 1000]).unwrap());
        let mut solver = Solver::from_distances(nodes, move |u, v| {
            assert!(u < v);
            let mut rng = Rng::with_seed((u * 1000 + v + nodes) as u64);
            match u / 11 == v / 11 {
                true => rng.i32(-5..20).into(),
                false if rng.usize(..1000) < across => 100.0 + rng.f64(),
                false => f64::INFINITY,
            }
        })
        .unwrap();
        assert_solves_as_explicit(&mut solver);
        infeasible += usize::from(nodes % 2 == 0 && solver.status() == Status::Infeasible);
    });
    assert!(infeasible > 10);
}

#[test]
fn many_equal_points_and_far_clusters_stay_sparse() {
    let mut rng = Rng::with_seed(1);
    let clusters =
        (0..20_002).flat_map(|node| [f64::from(node % 2) * 1e9 + rng.f64() * 1e4, rng.f64() * 1e4]);
    for coordinates in [vec![7.0; 40_000], clusters.collect()] {
        let mut solver = Solver::from_points(2, &coordinates, Metric::EuclideanRounded).unwrap();
        assert_eq!(solver.solve(), Ok(Status::Optimal));
        solver.verify().unwrap();
        assert!(solver.edge_count() < 8 * solver.node_count());
    }
}

#[test]
fn haversine_gives_arcs_of_the_mean_radius() {
    let degree = 6371.0088 * std::f64::consts::PI / 180.0;
    for (points, degrees) in [
        ([47.99, 11.5, 48.01, 11.5], 0.02),
        ([0.0, 179.5, 0.0, -179.5], 1.0),
        ([0.0, 0.0, 45.0, 90.0], 90.0),
        ([30.0, 10.0, -30.0, 190.0], 180.0),
        ([90.0, 0.0, 90.0, 77.0], 0.0),
    ] {
        let solver = Solver::from_points(2, &points, Metric::Haversine).unwrap();
        let error = solver.distance(0, 1).unwrap() - degrees * degree;
        assert!(error.abs() <= 1e-7 * (1.0 + degrees * degree), "{points:?}");
    }
}

#[test]
fn every_axis_counts_in_any_dimension() {
    let points = [0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 2.0, 0.0, -2.0, 4.0];
    for (metric, distance) in [
        (Metric::Euclidean, 5.0),
        (Metric::Manhattan, 9.0),
        (Metric::Maximum, 4.0),
    ] {
        let solver = Solver::from_points(5, &points, metric).unwrap();
        assert_eq!(solver.distance(0, 1), Ok(distance));
        assert_eq!(solver.points(), Some((5, &points[..])));
    }
}

#[test]
fn faults_are_named() {
    let points = |dimension, coordinates: &[f64]| {
        Solver::from_points(dimension, coordinates, Metric::Euclidean)
    };
    for made in [
        points(0, &[]),
        Solver::from_points(2, &[90.5, 0.0], Metric::Haversine),
        Solver::from_points(3, &[0.0; 3], Metric::Haversine),
        points(2, &[0.0; 3]),
        points(1, &[f64::NAN]),
        points(1, &[1e200]),
    ] {
        assert!(matches!(made, Err(Error::Argument(_))));
    }
    let mut solver = points(1, &[0.0, 1.0]).unwrap();
    for refused in [
        solver.add_nodes(2),
        solver.add_edges([(0, 1, 0.0)]),
        solver.set_cost(0, 1.0),
    ] {
        assert!(matches!(refused, Err(Error::State(_))));
    }
    assert!(matches!(solver.pair_edge(1, 1), Err(Error::Argument(_))));
    assert!(matches!(solver.pair_edge(0, 2), Err(Error::Argument(_))));

    let mut undefined = Solver::from_distances(4, |_, _| f64::NAN).unwrap();
    assert!(
        undefined
            .solve()
            .unwrap_err()
            .to_string()
            .contains("is NaN")
    );
    let calls = Arc::new(AtomicU32::new(0));
    let mut falling = Solver::from_distances(4, move |_, _| {
        -f64::from(calls.fetch_add(1, Ordering::Relaxed))
    })
    .unwrap();
    assert!(
        falling
            .solve()
            .unwrap_err()
            .to_string()
            .contains("must not change")
    );
}
