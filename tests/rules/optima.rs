//! Cold solves and rounds on the native engine.

use oddcut::{PairCount, Solver, Status};

use crate::case::{Case, NEVER, any_count, any_solver, assert_proved, assert_solves};
use crate::common::exact::numerator;
use crate::common::for_seeds;
use crate::common::graphs::{Costs, Graph, Shape};

#[test]
fn small_graphs_match_brute_force() {
    for_seeds(4000, |rng| assert_solves(&mut any_solver(rng, 10)));
    for_seeds(200, |rng| assert_solves(&mut any_solver(rng, 2)));
}

#[test]
fn larger_graphs_are_proved() {
    let mut optimal = 0;
    for_seeds(400, |rng| {
        let mut solver = any_solver(rng, 200);
        optimal += usize::from(solver.solve() == Ok(Status::Optimal));
        assert_proved(&solver);
    });
    assert!((150..350).contains(&optimal), "{optimal}");
}

#[test]
fn graphs_that_are_worked_in_blocks_pass_the_checker() {
    for_seeds(12, |rng| {
        let shape = rng
            .choice([Shape::Mesh, Shape::Band, Shape::Triangles])
            .unwrap();
        let mut solver = Graph::new(rng, 6001, shape, Costs::Wide).solver();
        let optional = (0..6001).filter(|node| node % 50 != 1);
        solver
            .set_penalties(optional.map(|node| (node, Costs::Wide.draw(rng) / 4.0)))
            .unwrap();
        for count in [
            PairCount::Exactly(2500),
            PairCount::Exactly(400),
            PairCount::Most,
            PairCount::Any,
        ] {
            solver.set_pair_count(count).unwrap();
            solver.solve().unwrap();
            solver.verify().unwrap();
        }
    });
}

#[test]
fn rounds_rise_to_the_optimum() {
    let mut fractional = 0;
    for_seeds(1000, |rng| {
        let mut solver = any_solver(rng, 11);
        solver.set_pair_count(PairCount::Any).unwrap();
        let (case, mut bound) = (Case::of(&solver), -NEVER);
        while solver.run_round() == Ok(Status::Fractional) {
            solver.verify().unwrap();
            case.check_duals(&solver);
            assert!(solver.objective().unwrap() >= bound);
            (bound, fractional) = (solver.objective().unwrap(), fractional + 1);
        }
        assert!(bound <= case.optimum());
        assert_solves(&mut solver);
    });
    assert!(fractional > 100, "{fractional}");
}

#[test]
fn any_range_of_values_stays_within_its_error_bound() {
    let sizes = [0.0, 5e-324, 1e-300, 0.1, 1.0, 3e7, 1e20, 1e300];
    for_seeds(3000, |rng| {
        let (mut graph, some) = (
            Graph::any(rng, 9),
            [(); 3].map(|()| rng.choice(sizes).unwrap()),
        );
        let count = any_count(rng, graph.nodes);
        let mut draw = || rng.choice(some).unwrap() * rng.choice([1.0, 0.7, 3.0, -1.0]).unwrap();
        graph = graph.with_costs(&mut draw);
        let mut solver = graph.solver();
        solver
            .set_penalties((2..graph.nodes).map(|node| (node, draw())))
            .unwrap();
        solver.set_pair_count(count).unwrap();
        let (status, case) = (solver.solve().unwrap(), Case::of(&solver));
        solver.verify().unwrap();
        solver.check(&solver.proof().unwrap()).unwrap();
        let Some((_, best)) = case.brute_force() else {
            return assert_eq!(status, Status::Infeasible);
        };
        let cost = case.cost(&Vec::from_iter(solver.mates().unwrap()));
        assert!(cost >= best && cost - best <= numerator(solver.error_bound().unwrap()));
    });
}

#[test]
fn the_last_pair_may_cost_a_whole_path() {
    // The count's dual is then far above any cost, and outgrows the first integers.
    let (nodes, dear) = (2000, f64::from(1 << 21) - 1.0);
    let mut path = Solver::new(nodes).unwrap();
    path.add_edges((1..nodes).map(|v| (v - 1, v, dear * (v % 2) as f64)))
        .unwrap();
    path.set_penalties((0..nodes).map(|node| (node, 0.0)))
        .unwrap();
    for (count, cost) in [
        (PairCount::Most, 1000.0 * dear),
        (PairCount::Exactly(999), 0.0),
    ] {
        path.set_pair_count(count).unwrap();
        path.solve().unwrap();
        assert_eq!((path.objective(), path.verify()), (Ok(cost), Ok(())));
    }
}
