//! A host's closure panics, and the host catches that and goes on.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering::SeqCst};

use oddcut::{Backend, Solver, Status};

const NODES: usize = 22;

/// Two odd clusters on a line, so that the nearest neighbours miss the pair that joins them.
fn distance(u: usize, v: usize) -> f64 {
    let place = |node: usize| (node * node + 1000 * (2 * node / NODES)) as f64;
    (place(u) - place(v)).abs()
}

/// On a line, each point goes with the next.
fn optimum() -> f64 {
    (0..NODES).step_by(2).map(|u| distance(u, u + 1)).sum()
}

/// A closure that panics in one of its calls, counted from 0.
fn fuse(call: i64) -> impl Fn() + Clone {
    let left = Arc::new(AtomicI64::new(call));
    move || {
        if left.fetch_sub(1, SeqCst) == 0 {
            // This spares the hook, and so the test's output.
            std::panic::resume_unwind(Box::new("the host's own"));
        }
    }
}

/// Whether the solve panicked. If so, the next one must give the optimum over all pairs.
#[track_caller]
fn goes_on_after_a_panic(mut solver: Solver) -> bool {
    let Err(payload) = catch_unwind(AssertUnwindSafe(|| solver.solve())) else {
        return false;
    };
    assert_eq!(payload.downcast_ref(), Some(&"the host's own"));
    assert!(solver.has_all_pairs() && solver.verify().is_err());
    assert_eq!(solver.status(), Status::Unsolved);
    assert_eq!(solver.solve(), Ok(Status::Optimal));
    assert_eq!(solver.objective(), Ok(optimum()));
    solver.verify().unwrap();
    true
}

#[test]
fn a_distance_may_panic_in_any_call() {
    for (backend, step) in [(Backend::Native, 1), (Backend::Microlp, 37)] {
        let panics = (0..).step_by(step).take_while(|&call| {
            let fuse = fuse(call);
            let distance = move |u, v| {
                fuse();
                distance(u, v)
            };
            let mut solver = Solver::from_distances(NODES, distance).unwrap();
            solver.set_backend(backend).unwrap();
            goes_on_after_a_panic(solver)
        });
        assert!(panics.count() * step > NODES * NODES);
    }
}

#[test]
fn the_progress_callback_may_panic() {
    for backend in [Backend::Native, Backend::Microlp] {
        let panics = (0..4).take_while(|&call| {
            let (fuse, mut solver) = (fuse(call), Solver::from_distances(NODES, distance).unwrap());
            solver.set_backend(backend).unwrap();
            solver.set_progress_callback(move |_| {
                fuse();
                true
            });
            goes_on_after_a_panic(solver)
        });
        assert!(panics.count() > 1);
    }
}

#[test]
fn an_iterator_that_panics_leaves_no_stale_result() {
    for call in 0..4 {
        let mut solver = Solver::new(2).unwrap();
        solver.add_edges([(0, 1, 5.0), (0, 1, 6.0)]).unwrap();
        solver.solve().unwrap();

        let edges = [(0, 1, 1.0); 4].into_iter();
        let (edge_fuse, cost_fuse) = (fuse(call), fuse(call));
        let add = || solver.add_edges(edges.inspect(|_| edge_fuse()));
        assert!(catch_unwind(AssertUnwindSafe(add)).is_err());
        assert_eq!((solver.edge_count(), solver.objective()), (2, Ok(5.0)));

        let costs = [(1, 2.0), (0, 3.0)].into_iter();
        let set = || solver.set_costs(costs.inspect(|_| cost_fuse()));
        assert!(catch_unwind(AssertUnwindSafe(set)).is_err());
        solver.solve().unwrap();
        let cheapest = solver.edge(0).unwrap().2.min(solver.edge(1).unwrap().2);
        assert_eq!(solver.objective(), Ok(cheapest));
    }
}
