//! The bound and the count of a solve on all pairs, while it goes on.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use fastrand::Rng;
use oddcut::{Metric, Solver, Status};

/// Points in a few clusters, which take several passes of pricing.
fn clusters(rng: &mut Rng, nodes: usize) -> Solver {
    let centres: Vec<_> = (0..9).map(|_| [rng.f64(), rng.f64()]).collect();
    let point = |_| rng.choice(&centres).unwrap().map(|at| 5.0 * at + rng.f64());
    let coordinates: Vec<_> = (0..nodes).flat_map(point).collect();
    Solver::from_points(2, &coordinates, Metric::Euclidean).unwrap()
}

#[test]
fn the_bound_rises_with_the_passes_and_stays_below_the_optimum() {
    let (mut rng, mut rises) = (Rng::with_seed(1), [0, 0]);
    for _ in 0..12 {
        let points = clusters(&mut rng, 300);
        let mut explicit = points.to_explicit().unwrap();
        explicit.solve().unwrap();
        let optimum = explicit.objective().unwrap();
        let copy = points.try_clone().unwrap();
        let function = Solver::from_distances(300, move |u, v| copy.distance(u, v).unwrap());
        for (mut solver, rises) in [points, function.unwrap()].into_iter().zip(&mut rises) {
            solver.set_time_limit(1e-9).unwrap();
            let mut last = f64::NEG_INFINITY;
            while solver.solve() == Ok(Status::TimeLimit) {
                let bound = solver.lower_bound().unwrap();
                assert!((last..=optimum).contains(&bound));
                *rises += usize::from(last.is_finite() && bound > last);
                last = bound;
            }
            assert_eq!(solver.lower_bound(), Ok(optimum));
        }
    }
    assert!(rises.iter().all(|&rises| rises >= 6), "{rises:?}");
}

#[test]
fn the_count_never_rises() {
    let mut solver = clusters(&mut Rng::with_seed(2), 600);
    let counts = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&counts);
    solver.set_progress_callback(move |progress| {
        log.lock().unwrap().push(progress.remaining);
        // The next report is then due at once.
        std::thread::sleep(Duration::from_millis(21));
        true
    });
    assert_eq!(solver.solve(), Ok(Status::Optimal));
    let counts = counts.lock().unwrap();
    assert!(counts.is_sorted_by(|a, b| a >= b), "{counts:?}");
    assert!(counts[counts.len() - 1] < 600, "{counts:?}");
}
