use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use fastrand::Rng;
use oddcut::{Metric, Solver, Status};

use super::{lattice, proven, solver};

/// Large enough for regions, and for two threads to place the arcs.
const SIDE: usize = 212;

fn result(solver: &mut Solver) -> String {
    proven(solver);
    let (mates, duals) = (solver.mates().unwrap(), solver.node_duals().unwrap());
    let cuts = solver.cuts().unwrap();
    format!(
        "{:?}",
        (
            Vec::from_iter(mates),
            Vec::from_iter(duals),
            Vec::from_iter(cuts),
            solver.edge_count()
        )
    )
}

fn is_the_same_on_any_threads(make: impl Fn() -> Solver) {
    let expected = result(&mut make());
    for threads in [2, 5] {
        let mut solver = make();
        solver.set_threads(threads);
        assert!(result(&mut solver) == expected, "on {threads} threads");
    }
}

#[test]
fn graphs_with_regions() {
    for (seed, values, unit) in [(1, 10_000, 1.0), (2, 3, 1.0), (3, 1000, 1.0 / 7.0)] {
        let edges = lattice(&mut Rng::with_seed(seed), SIDE, |rng| {
            f64::from(rng.u32(..values)) * unit
        });
        is_the_same_on_any_threads(|| solver(SIDE * SIDE, &edges));
    }
}

/// With no triangles the nodes bid, and they choose among ties by chance.
#[test]
fn regions_with_bids_among_ties() {
    let (rng, side) = (&mut Rng::with_seed(9), 128);
    let steps = (0..side * side).flat_map(|at| [(at, at + 1), (at, at + side)]);
    let grid = steps.filter(|&(_, to)| to < side * side);
    let edges = Vec::from_iter(grid.map(|(from, to)| (from, to, rng.u8(..3).into())));
    is_the_same_on_any_threads(|| solver(side * side, &edges));
}

#[test]
fn regions_with_penalties_and_negative_costs() {
    let rng = &mut Rng::with_seed(4);
    let edges = lattice(rng, SIDE, |rng| rng.i32(-300..1000).into());
    let may_stay_out = (0..SIDE * SIDE + 3).filter(|&node| node >= SIDE * SIDE || node % 20 == 0);
    let penalties = Vec::from_iter(may_stay_out.map(|node| (node, rng.i32(-50..400).into())));
    is_the_same_on_any_threads(|| {
        let mut solver = solver(SIDE * SIDE + 3, &edges);
        solver.set_penalties(penalties.iter().copied()).unwrap();
        solver
    });
}

#[test]
fn a_region_with_no_matching_gives_a_barrier() {
    let nodes = SIDE * SIDE;
    let mut edges = lattice(&mut Rng::with_seed(5), SIDE, |rng| rng.u8(..).into());
    edges.extend([(7, nodes, 1.0), (7, nodes + 1, 1.0)]);
    let mut solver = solver(nodes + 2, &edges);
    solver.set_threads(3);
    assert_eq!(solver.solve(), Ok(Status::Infeasible));
    solver.verify().unwrap();
}

#[test]
fn points_and_matrices() {
    let rng = &mut Rng::with_seed(6);
    let points = Vec::from_iter((0..40_000).map(|_| rng.f64()));
    is_the_same_on_any_threads(|| Solver::from_points(2, &points, Metric::Euclidean).unwrap());
    is_the_same_on_any_threads(|| Solver::from_points(40, &points, Metric::Manhattan).unwrap());
    let product = |at: usize| (points[at / 1000] * points[at % 1000] * 1e6).round();
    let matrix = Vec::from_iter((0..1_000_000).map(product));
    is_the_same_on_any_threads(|| Solver::from_matrix(1000, matrix.clone()).unwrap());
    is_the_same_on_any_threads(|| Solver::from_assignment(800, 1250, matrix.clone()).unwrap());
}

#[test]
fn a_solve_that_is_stopped_again_and_again_goes_on_with_any_threads() {
    let rng = &mut Rng::with_seed(7);
    let (edges, points) = (
        lattice(rng, SIDE, |rng| rng.u16(..).into()),
        Vec::from_iter((0..40_000).map(|_| rng.f64())),
    );
    for mut solver in [
        solver(SIDE * SIDE, &edges),
        Solver::from_points(2, &points, Metric::Euclidean).unwrap(),
    ] {
        let (expected, mut stops) = (result(&mut solver.try_clone().unwrap()), 0);
        solver.set_time_limit(1e-9).unwrap();
        while solver.solve() == Ok(Status::TimeLimit) {
            stops += 1;
            solver.set_threads(1 + stops % 3);
        }
        assert!(
            stops > 20 && result(&mut solver) == expected,
            "{stops} stops"
        );
    }
}

#[test]
fn closures_are_called_on_the_callers_thread() {
    let (caller, calls) = (thread::current().id(), Arc::new(AtomicUsize::new(0)));
    let note = {
        let calls = calls.clone();
        move || {
            assert_eq!(thread::current().id(), caller);
            calls.fetch_add(1, Ordering::Relaxed);
        }
    };
    let (in_distance, edges) = (
        note.clone(),
        lattice(&mut Rng::with_seed(8), SIDE, |rng| rng.u16(..).into()),
    );
    let distance = move |u: usize, v: usize| {
        in_distance();
        ((u * 7919 + v * 104_729) % 1009) as f64
    };
    for mut solver in [
        solver(SIDE * SIDE, &edges),
        Solver::from_distances(1100, distance).unwrap(),
    ] {
        let (note, before) = (note.clone(), calls.load(Ordering::Relaxed));
        solver.set_threads(4);
        solver.set_progress_callback(move |_| {
            note();
            true
        });
        proven(&mut solver);
        assert!(calls.load(Ordering::Relaxed) > before);
    }
}
