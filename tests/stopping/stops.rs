//! Time limits, interrupts and the progress callback.

use std::sync::{Arc, Mutex};

use fastrand::Rng;
use oddcut::{Backend, Solver, Status};

use crate::common::graphs::{Costs, Graph, Shape};
use crate::{assert_ended, on_each_setup, optimum};

/// Solves under the least time limit until the end, and counts the stops.
fn solve_in_steps(solver: &mut Solver, optimum: f64) -> u64 {
    solver.set_time_limit(1e-9).unwrap();
    let mut stops = 0;
    while solver.solve() == Ok(Status::TimeLimit) {
        assert!(solver.lower_bound().unwrap() <= optimum);
        stops += 1;
        assert!(stops < 10_000, "the solves make no headway");
    }
    assert_ended(solver, optimum);
    stops
}

#[test]
fn each_stop_ends_a_call_and_the_next_goes_on() {
    on_each_setup(30, |_, graph, mut solver| {
        if solver.run_round() != Ok(Status::Fractional) {
            return;
        }
        let (bound, heard) = (solver.lower_bound(), Arc::new(Mutex::new(0)));
        solver.interrupter().interrupt();
        assert_eq!(solver.solve(), Ok(Status::Interrupted));
        solver.set_time_limit(0.0).unwrap();
        assert_eq!(solver.solve(), Ok(Status::TimeLimit));
        solver.set_time_limit(f64::INFINITY).unwrap();
        let count = Arc::clone(&heard);
        solver.set_progress_callback(move |_| {
            *count.lock().unwrap() += 1;
            false
        });
        assert_eq!(solver.solve(), Ok(Status::Interrupted));
        assert_eq!((solver.lower_bound(), *heard.lock().unwrap()), (bound, 1));
        solver.clear_progress_callback();
        solver.solve().unwrap();
        assert_ended(&solver, optimum(graph));
    });
}

#[test]
fn short_solves_get_to_the_end_and_solve_no_lp_twice() {
    on_each_setup(40, |_, graph, mut solver| {
        let mut unhurried = solver.try_clone().unwrap();
        unhurried.solve().unwrap();
        let stops = solve_in_steps(&mut solver, optimum(graph));
        assert!(solver.lp_count() <= unhurried.lp_count());
        assert!(stops + 1 >= solver.lp_count());
    });
}

#[test]
fn microlp_stops_inside_an_lp_and_goes_on_from_there() {
    let graph = Graph::new(&mut Rng::with_seed(1), 3000, Shape::Planted, Costs::Signed);
    let mut solver = graph.solver();
    assert_eq!(solver.run_round(), Ok(Status::Fractional));
    let first_bound = solver.objective();
    solver.set_backend(Backend::Microlp).unwrap();
    // This stops each call at its second report, whether in an LP or between two.
    solver.set_progress_callback(|progress| progress.elapsed.as_millis() < 20);
    let mut idle_stops = 0;
    loop {
        let before = solver.lp_count();
        if solver.run_round() != Ok(Status::Interrupted) {
            break;
        }
        idle_stops += u32::from(solver.lp_count() == before);
        assert!(idle_stops < 1000, "the solves make no headway");
    }
    assert!(idle_stops > 0);
    assert_eq!(solver.objective(), first_bound);
    solver.verify().unwrap();
}
