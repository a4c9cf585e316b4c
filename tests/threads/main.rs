//! No result depends on the threads, on stops, or on how the engine came by its start.

mod histories;
mod replays;
mod sameness;

use fastrand::Rng;
use oddcut::{Solver, Status};

type Edges = Vec<(usize, usize, f64)>;

/// A square grid with its diagonals in one direction, numbered at random.
fn lattice(rng: &mut Rng, side: usize, mut cost: impl FnMut(&mut Rng) -> f64) -> Edges {
    let mut names = Vec::from_iter(0..side * side);
    rng.shuffle(&mut names);
    let mut edges = Vec::new();
    for (x, y) in (0..side * side).map(|at| (at % side, at / side)) {
        for (to_x, to_y) in [(x + 1, y), (x, y + 1), (x + 1, y + 1)] {
            if to_x < side && to_y < side {
                edges.push((names[y * side + x], names[to_y * side + to_x], cost(rng)));
            }
        }
    }
    edges
}

fn solver(nodes: usize, edges: &Edges) -> Solver {
    let mut solver = Solver::new(nodes).unwrap();
    solver.add_edges(edges.iter().copied()).unwrap();
    solver
}

/// The optimum, which the checker has passed with no gap.
fn proven(solver: &mut Solver) -> f64 {
    assert_eq!(solver.solve(), Ok(Status::Optimal));
    solver.verify().unwrap();
    assert_eq!(solver.error_bound(), Ok(0.0));
    solver.objective().unwrap()
}
