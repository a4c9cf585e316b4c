//! The rules on the LP backends, by each method.

use oddcut::{Backend, Error, Method, PairCount, Status, TieBreak};

use crate::case::{Case, any_count, any_solver, assert_proved, assert_solves};
use crate::changes::change;
use crate::common::for_seeds;
use crate::common::graphs::Graph;

const METHODS: [Method; 3] = [Method::Extremal, Method::Repair, Method::Classic];

#[test]
fn each_backend_and_method_matches_brute_force() {
    for (backend, seeds) in [
        (Backend::Microlp, 250),
        (Backend::Glpk, 10),
        (Backend::Cbc, 6),
    ] {
        for method in METHODS {
            println!("{backend:?}, {method:?}");
            for_seeds(seeds, |rng| {
                let mut solver = any_solver(rng, 10);
                solver.set_backend(backend).unwrap();
                solver.set_method(method);
                if backend == Backend::Microlp && rng.u8(..5) == 0 {
                    solver.set_tie_break(TieBreak::EdgeOrder);
                }
                assert_solves(&mut solver);
                change(rng, &mut solver);
                assert_solves(&mut solver);
            });
        }
    }
}

#[test]
fn rounds_on_larger_graphs_stay_below_the_optimum() {
    let mut fractional = 0;
    for_seeds(200, |rng| {
        let (mut solver, method) = (any_solver(rng, 60), rng.choice(METHODS).unwrap());
        if method != Method::Classic {
            solver.set_pair_count(PairCount::Any).unwrap();
        }
        let mut native = solver.try_clone().unwrap();
        native.solve().unwrap();
        solver.set_backend(Backend::Microlp).unwrap();
        solver.set_method(method);
        while solver.run_round().unwrap() == Status::Fractional {
            assert!(solver.objective().unwrap() <= native.lower_bound().unwrap() + 1e-3);
            if method != Method::Classic {
                Case::of(&solver).check_duals(&solver);
            }
            fractional += 1;
        }
        assert_eq!(solver.objective().ok(), native.objective().ok());
        assert_proved(&solver);
    });
    assert!(fractional > 100, "{fractional}");
}

#[test]
fn long_costs_are_as_exact_as_on_the_native_engine_and_can_be_stored() {
    let mut rounded = 0;
    for_seeds(500, |rng| {
        let graph = Graph::any(rng, 10);
        let (count, method) = (any_count(rng, graph.nodes), rng.choice(METHODS).unwrap());
        let largest = rng.choice([1e15, 1e40]).unwrap();
        let mut draw = || rng.f64() * rng.choice([1.0, 1.0, 1e3, largest]).unwrap();
        let mut solver = graph.with_costs(&mut draw).solver();
        solver
            .set_penalties((1..solver.node_count()).map(|node| (node, draw())))
            .unwrap();
        solver.set_pair_count(count).unwrap();
        solver.solve().unwrap();
        let native = (solver.objective().ok(), solver.error_bound().ok());
        solver.set_backend(Backend::Microlp).unwrap();
        solver.set_method(method);
        solver.solve().unwrap();
        solver.verify().unwrap();
        if native.1 == Some(0.0) {
            assert_eq!((solver.objective().ok(), solver.error_bound().ok()), native);
        }
        if let Some(proven) = solver.check(&solver.proof().unwrap()).unwrap() {
            let optimum = Case::of(&solver).optimum();
            assert!((optimum..=(optimum + proven.error_bound).next_up()).contains(&proven.value));
            rounded += usize::from(proven.error_bound > 0.0);
        }
    });
    assert!(rounded > 10, "{rounded}");
}

#[test]
fn a_round_under_a_count_is_refused_and_loses_nothing() {
    for backend in [Backend::Native, Backend::Microlp] {
        let mut solver = Graph::ladder(3).solver();
        solver.set_backend(backend).unwrap();
        solver.set_pair_count(PairCount::Most).unwrap();
        solver.solve().unwrap();
        let refusal = solver.run_round();
        assert!(matches!(refusal, Err(Error::State(words)) if words.contains("count of pairs")));
        assert_eq!(solver.objective(), Ok(4.0));
    }
}

#[test]
fn ties_do_not_keep_a_solve_under_a_count_going() {
    let edges = (0..41)
        .flat_map(|u| (0..u).map(move |v| (u, v, 1.0)))
        .collect();
    let mut solver = Graph { nodes: 41, edges }.solver();
    solver
        .set_penalties((0..41).map(|node| (node, 0.0)))
        .unwrap();
    solver.set_pair_count(PairCount::Most).unwrap();
    solver.set_backend(Backend::Microlp).unwrap();
    solver.solve().unwrap();
    assert_eq!((solver.objective(), solver.lp_count()), (Ok(20.0), 20));
    assert_proved(&solver);
}
