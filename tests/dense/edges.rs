use fastrand::Rng;
use oddcut::{EdgeState, Solver, Status};

use crate::common::for_seeds;
use crate::families::{self, WHOLE, as_edges, proven, symmetric};

/// Goes through the rounds, in which the engine sees all edges, on a new solver.
fn by_rounds(solver: &Solver) -> Option<f64> {
    let mut fresh = solver.to_explicit().unwrap();
    while fresh.run_round() == Ok(Status::Fractional) {}
    proven(&mut fresh)
}

fn change(rng: &mut Rng, solver: &mut Solver) {
    let (nodes, edges) = (solver.node_count(), solver.edge_count());
    let matched = solver
        .edge_values()
        .ok()
        .and_then(|mut x| x.position(|x| x == 1.0));
    let edge = matched.filter(|_| rng.bool()).unwrap_or(rng.usize(..edges));
    let cost = solver.edge(rng.usize(..edges)).unwrap().2;
    match rng.u8(..12) {
        0..3 => solver.set_cost(edge, cost).unwrap(),
        3 => solver.set_cost(edge, -cost.abs()).unwrap(),
        4..7 => {
            let states = [EdgeState::Forced, EdgeState::Forbidden, EdgeState::Free];
            solver.set_edge_state(edge, states[rng.usize(..3)]).unwrap();
        }
        7 => (0..edges).for_each(|edge| {
            if solver.edge_state(edge) != Ok(EdgeState::Free) {
                solver.set_edge_state(edge, EdgeState::Free).unwrap();
            }
        }),
        8 => {
            let more = 2 * rng.usize(..2);
            solver.add_nodes(more).unwrap();
            let ends = |_| (nodes + more - 1 - rng.usize(..2), rng.usize(..nodes), cost);
            solver.add_edges((0..9).map(ends)).unwrap();
        }
        9 => families::set_rules(rng, solver, cost),
        10 => *solver = solver.try_clone().unwrap(),
        _ => {
            let costs = (0..rng.usize(..edges / 4)).map(|_| (rng.usize(..edges), cost));
            solver.set_costs(Vec::from_iter(costs)).unwrap();
        }
    }
}

#[test]
fn every_change_to_a_dense_list_is_followed() {
    for_seeds(120, |rng| {
        let (nodes, family) = (2 * rng.usize(52..80), families::any(rng));
        let mut solver = as_edges(nodes, &symmetric(rng, family, nodes));
        for _ in 0..16 {
            let optimum = proven(&mut solver);
            assert!(
                optimum.is_none() || solver.edge_values().unwrap().len() == solver.edge_count()
            );
            (0..rng.usize(1..4)).for_each(|_| change(rng, &mut solver));
            if rng.u8(..12) == 0 && solver.run_round().is_ok() {
                solver.verify().unwrap();
            }
        }
    });
}

#[test]
fn sifting_finds_what_the_rounds_do() {
    for_seeds(40, |rng| {
        let (nodes, family) = (2 * rng.usize(52..80), WHOLE[rng.usize(..WHOLE.len())]);
        let mut solver = as_edges(nodes, &symmetric(rng, family, nodes));
        assert_eq!(proven(&mut solver), by_rounds(&solver));
        assert!(solver.counters().rounds <= 1);
    });
}

#[test]
fn a_dense_list_is_solved_again_from_its_last_state() {
    let families: [families::Family; 2] = [|_, _, own| own, |a, b, _| (a - 0.5) * (b - 0.5)];
    for family in families {
        let rng = &mut Rng::with_seed(1);
        let mut solver = as_edges(400, &symmetric(rng, family, 400));
        proven(&mut solver).unwrap();
        let (cold, mut grows) = (solver.counters().grows, Vec::new());
        for _ in 0..9 {
            let (before, edge) = (solver.counters().grows, rng.usize(..solver.edge_count()));
            solver
                .set_cost(edge, solver.edge(edge).unwrap().2 + 0.5)
                .unwrap();
            proven(&mut solver).unwrap();
            grows.push(solver.counters().grows - before);
        }
        assert!(
            grows.iter().sum::<u64>() < cold / 4,
            "{grows:?} after {cold}"
        );
    }
}

#[test]
fn a_cutoff_holds_for_all_edges() {
    for_seeds(40, |rng| {
        let (nodes, family) = (120, WHOLE[rng.usize(..7)]);
        let matrix = symmetric(rng, family, nodes);
        let optimum = proven(&mut as_edges(nodes, &matrix)).unwrap();
        let mut solver = as_edges(nodes, &matrix);
        for cutoff in [-optimum.abs() * 2.0 - 1.0, optimum - 1.0] {
            solver.set_cutoff(cutoff).unwrap();
            assert_eq!(solver.solve(), Ok(Status::Cutoff));
            assert!((cutoff.next_up()..=optimum).contains(&solver.lower_bound().unwrap()));
        }
        solver.set_cutoff(optimum).unwrap();
        assert_eq!(proven(&mut solver), Some(optimum));
    });
}

/// Each row can take its own column and ten others, at the product of their two values.
pub fn sparse_products(size: usize) -> Solver {
    let mut rng = Rng::with_seed(1);
    let values = Vec::from_iter((0..2 * size).map(|_| f64::from(rng.u16(..1000))));
    let entry = |at: usize| {
        let (row, column) = (
            at / 11,
            if at.is_multiple_of(11) {
                at / 11
            } else {
                rng.usize(..size)
            },
        );
        (row, column, values[row] * values[size + column])
    };
    Solver::from_sparse_assignment(size, size, (0..11 * size).map(entry)).unwrap()
}

#[test]
fn an_auction_saves_most_of_the_work_on_a_hard_sparse_graph() {
    let (mut solver, mut plain) = (sparse_products(10_000), sparse_products(10_000));
    assert_eq!(plain.run_round(), Ok(Status::Optimal));
    assert_eq!(proven(&mut solver), plain.objective().ok());
    assert!(2 * solver.counters().grows < plain.counters().grows);
}
