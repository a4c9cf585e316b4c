//! Any optimal dual, mended, keeps the guarantees of each round.

use oddcut::{Backend, Error, Method, Status, TieBreak};

use crate::common::for_seeds;
use crate::common::graphs::{Costs, Graph, Shape};
use crate::common::guarantees::check_rounds;
use crate::{LP_BACKENDS, native, outcome, solver};

fn check(graph: &Graph, backend: Backend, tie_break: TieBreak) {
    let mut solver = solver(graph, backend, Method::Repair);
    solver.set_tie_break(tie_break);
    check_rounds(&mut solver);
    assert_eq!(outcome(&mut solver), native(graph));
}

#[test]
fn every_round_is_half_integral_and_proven() {
    for_seeds(400, |rng| {
        check(&Graph::any(rng, 60), Backend::Microlp, TieBreak::Seeded)
    });
}

#[test]
fn it_runs_on_every_lp_backend() {
    for backend in LP_BACKENDS {
        for_seeds(6, |rng| {
            let graph = Graph::new(rng, 48, Shape::Triangles, Costs::Wide);
            check(&graph, backend, TieBreak::Seeded);
        });
    }
}

#[test]
fn it_runs_in_the_order_of_the_edges() {
    for_seeds(40, |rng| {
        check(&Graph::any(rng, 18), Backend::Microlp, TieBreak::EdgeOrder)
    });
}

#[test]
fn deep_nests_are_built() {
    check(&Graph::ladder(30), Backend::Microlp, TieBreak::Seeded);
}

#[test]
fn it_is_not_the_extremal_method_under_another_name() {
    let mut differences = 0;
    for_seeds(40, |rng| {
        let graph = Graph::new(rng, 60, Shape::Band, Costs::Wide);
        let [extremal, repair] = [Method::Extremal, Method::Repair].map(|method| {
            let (mut solver, mut counts) = (solver(&graph, Backend::Microlp, method), Vec::new());
            while solver.run_round().unwrap() == Status::Fractional {
                counts.push(solver.imposed_cut_count().unwrap());
            }
            counts
        });
        differences += usize::from(extremal != repair);
    });
    assert!(differences > 0);
}

#[test]
fn the_native_backend_refuses_the_other_methods_and_loses_nothing() {
    for method in [Method::Repair, Method::Classic] {
        let mut solver = solver(&Graph::ladder(3), Backend::Native, method);
        assert!(matches!(solver.solve(), Err(Error::State(why)) if why.contains("LP backend")));
        solver.set_backend(Backend::Microlp).unwrap();
        assert_eq!(solver.run_round(), Ok(Status::Fractional));
        solver.set_method(Method::Extremal);
        assert_eq!(solver.status(), Status::Unsolved);
        assert_eq!(outcome(&mut solver), (Status::Optimal, Some(4.0)));
    }
}

#[test]
fn the_slowest_graphs_that_a_search_found_take_six_rounds() {
    for (text, method) in [
        (include_str!("slowest-extremal.dimacs"), Method::Extremal),
        (include_str!("slowest-repair.dimacs"), Method::Repair),
    ] {
        let graph = Graph::read(text);
        let mut solver = solver(&graph, Backend::Microlp, method);
        assert_eq!(check_rounds(&mut solver), (Status::Optimal, 6));
        assert_eq!(outcome(&mut solver), native(&graph));
    }
}
