use fastrand::Rng;
use oddcut::{Solver, Status};

use crate::common::for_seeds;
use crate::edges::sparse_products;
use crate::families::{self, WHOLE, as_edges, proven, symmetric, two_sided};

/// Stops at each poll. Returns the count of stops.
fn solve_in_steps(mut solver: Solver, copies_after: usize) -> usize {
    let mut whole = solver.try_clone().unwrap();
    let optimum = proven(&mut whole).unwrap_or(f64::INFINITY);
    let (mut stops, mut last) = (0, f64::NEG_INFINITY);
    solver.set_time_limit(1e-9).unwrap();
    while solver.solve() == Ok(Status::TimeLimit) {
        let bound = solver.lower_bound().unwrap();
        assert!(
            last <= bound && bound <= optimum,
            "{last} {bound} {optimum}"
        );
        (stops, last) = (stops + 1, bound);
        assert!(stops < 1_000_000);
        if stops == copies_after {
            solver = solver.try_clone().unwrap();
        }
    }
    assert_eq!(proven(&mut solver).unwrap_or(f64::INFINITY), optimum);
    stops
}

#[test]
fn each_phase_stops_with_a_true_bound_and_goes_on() {
    for_seeds(90, |rng| {
        let (nodes, family) = (2 * rng.usize(100..160), WHOLE[rng.usize(..WHOLE.len())]);
        let mut solver = match rng.u8(..3) {
            0 => as_edges(nodes, &symmetric(rng, family, nodes)),
            1 => Solver::from_matrix(nodes, symmetric(rng, family, nodes)).unwrap(),
            _ => {
                let rows = [nodes, rng.usize(9..400)][rng.usize(..2)];
                Solver::from_assignment(rows, nodes, two_sided(rng, family, rows, nodes)).unwrap()
            }
        };
        if rng.u8(..3) == 0 {
            families::set_rules(rng, &mut solver, 40.0);
        }
        solve_in_steps(solver, rng.usize(1..200));
    });
}

#[test]
fn paths_on_a_flat_matrix_poll_as_they_go() {
    let gated: families::Family = |_, _, own| {
        if own < 0.002 {
            (own * 1e5).floor()
        } else {
            1e6
        }
    };
    for (rows, columns) in [(1200, 1200), (1300, 1000)] {
        let matrix = two_sided(&mut Rng::with_seed(1), gated, rows, columns);
        assert!(solve_in_steps(Solver::from_assignment(rows, columns, matrix).unwrap(), 2) > 200);
    }
}

#[test]
fn the_columns_of_a_wide_matrix_take_no_steps() {
    let matrix = two_sided(&mut Rng::with_seed(1), WHOLE[0], 8, 20_000);
    assert!(solve_in_steps(Solver::from_assignment(8, 20_000, matrix).unwrap(), 0) < 500);
}

#[test]
fn an_auction_on_a_list_polls_as_it_goes() {
    assert!(solve_in_steps(sparse_products(10_000), 100) > 1000);
    let matrix = symmetric(&mut Rng::with_seed(1), WHOLE[3], 400);
    assert!(solve_in_steps(as_edges(400, &matrix), 100) > 400);
}

#[test]
fn the_same_input_gives_the_same_matching_among_ties() {
    let matrix = two_sided(&mut Rng::with_seed(1), WHOLE[5], 300, 300);
    let mates = |limit| {
        let mut solver = Solver::from_assignment(300, 300, matrix.clone()).unwrap();
        solver.set_time_limit(limit).unwrap();
        while solver.solve() == Ok(Status::TimeLimit) {}
        Vec::from_iter(solver.mates().unwrap())
    };
    assert_eq!(mates(f64::INFINITY), mates(1e-9));
}
