//! Random problems with degrees, and their optimum by brute force.

use fastrand::Rng;
use oddcut::{Degree, EdgeState, Solver, Status};

pub const STATES: [EdgeState; 3] = [EdgeState::Free, EdgeState::Forced, EdgeState::Forbidden];

pub fn any_degree(rng: &mut Rng) -> Degree {
    let (least, step) = (rng.usize(..3), rng.usize(1..=2));
    match rng.u8(..8) {
        0 => parity(rng, 0.3),
        1 => Degree {
            least,
            most: 99,
            step,
        },
        2..5 => Degree::exactly(least),
        _ => Degree {
            least,
            most: least + rng.usize(..4),
            step,
        },
    }
}

pub fn parity(rng: &mut Rng, boundary: f64) -> Degree {
    match rng.f64() < boundary {
        true => Degree::ANY,
        false => [Degree::EVEN, Degree::ODD][rng.usize(..2)],
    }
}

/// Whole costs with ties and negative values, on a multigraph with loops.
pub fn small(rng: &mut Rng) -> Solver {
    let (nodes, top) = (rng.usize(1..8), [2, 9, 1000][rng.usize(..3)]);
    let (mut solver, low) = (Solver::new(nodes).unwrap(), -top * i32::from(rng.bool()));
    for _ in 0..rng.usize(..14) {
        solver
            .add_edge(
                rng.usize(..nodes),
                rng.usize(..nodes),
                rng.i32(low..top).into(),
            )
            .unwrap();
    }
    set_degrees(rng, &mut solver);
    solver
}

pub fn set_degrees(rng: &mut Rng, solver: &mut Solver) {
    let kind = rng.u8(..4);
    let degree = |node| match kind {
        0 => (node, parity(rng, 0.0)),
        1 => (node, parity(rng, 0.2)),
        _ => (node, any_degree(rng)),
    };
    solver
        .set_degrees((0..solver.node_count()).map(degree))
        .unwrap();
}

/// The cost of a choice, if it is allowed.
pub fn cost_of(solver: &Solver, is_chosen: impl Fn(usize) -> bool) -> Option<f64> {
    let (mut counts, mut sum) = (vec![0; solver.node_count()], 0.0);
    for edge in 0..solver.edge_count() {
        let (u, v, cost) = solver.edge(edge).unwrap();
        match (is_chosen(edge), solver.edge_state(edge).unwrap()) {
            (true, EdgeState::Forbidden) | (false, EdgeState::Forced) => return None,
            (true, _) if u == v => return None,
            (true, _) => (counts[u], counts[v], sum) = (counts[u] + 1, counts[v] + 1, sum + cost),
            _ => (),
        }
    }
    let allows = |(degree, count): (Degree, usize)| {
        (degree.least..=degree.most.min(count))
            .step_by(degree.step)
            .any(|own| own == count)
    };
    solver.degrees().zip(counts).all(allows).then_some(sum)
}

pub fn brute_force(solver: &Solver) -> Option<f64> {
    let choices = (0..1 << solver.edge_count())
        .filter_map(|bits: u32| cost_of(solver, |edge| bits >> edge & 1 == 1));
    choices.min_by(f64::total_cmp)
}

/// The cost that the checker accepts, or None if it accepts that there is no choice.
pub fn proven(solver: &mut Solver) -> Option<f64> {
    let status = solver.solve().unwrap();
    solver.verify().unwrap();
    if status == Status::Infeasible {
        solver.explanation(|node| node).unwrap();
        return None;
    }
    let (x, objective) = (
        Vec::from_iter(solver.edge_values().unwrap()),
        solver.objective().unwrap(),
    );
    let cost = cost_of(solver, |edge| x[edge] == 1.0).unwrap();
    assert!((cost - objective).abs() <= 1e-9 * (1.0 + cost.abs()));
    if solver.error_bound() == Ok(0.0) {
        assert_eq!(solver.lower_bound(), Ok(objective));
    }
    Some(objective)
}

/// A square grid, with some further edges.
pub fn streets(rng: &mut Rng, side: usize, mut cost: impl FnMut(&mut Rng) -> f64) -> Solver {
    let mut solver = Solver::new(side * side).unwrap();
    for node in 0..side * side {
        let ends = [
            (node % side + 1 < side).then_some(node + 1),
            Some(node + side),
            (rng.u8(..40) == 0).then(|| rng.usize(..side * side)),
        ];
        for other in ends
            .into_iter()
            .flatten()
            .filter(|&other| other < side * side)
        {
            solver.add_edge(node, other, cost(rng)).unwrap();
        }
    }
    solver
}
