//! Cutoffs, lower bounds and reduced costs.

use oddcut::{Backend, EdgeState, Method, Status};

use crate::common::graphs::Graph;
use crate::{assert_ended, on_each_setup, optimum};

#[test]
fn a_cutoff_tells_the_optimum_from_one_ulp_below() {
    on_each_setup(60, |_, graph, mut solver| {
        let optimum = optimum(graph);
        if optimum == f64::INFINITY {
            return;
        }
        solver.set_cutoff(optimum.next_down()).unwrap();
        for _ in 0..2 {
            assert_eq!(solver.solve(), Ok(Status::Cutoff));
            assert_eq!(solver.lower_bound(), Ok(optimum));
            assert!(solver.objective().is_err() && solver.cut_nodes(0).is_err());
        }
        solver.set_cutoff(optimum).unwrap();
        solver.solve().unwrap();
        assert_ended(&solver, optimum);

        // An optimum that a cutoff hides is not worked out again.
        let counters = solver.counters();
        solver.set_cutoff(optimum.next_down()).unwrap();
        assert_eq!(solver.run_round(), Ok(Status::Cutoff));
        solver.set_cutoff(f64::INFINITY).unwrap();
        solver.run_round().unwrap();
        assert_ended(&solver, optimum);
        assert_eq!(solver.counters(), counters);
    });
}

#[test]
fn each_round_is_counted_and_has_its_objective_as_a_bound() {
    on_each_setup(60, |_, graph, mut solver| {
        let (optimum, mut rounds) = (optimum(graph), 0);
        while solver.run_round() == Ok(Status::Fractional) {
            rounds += 1;
            assert_eq!(solver.counters().rounds, rounds);
            let (bound, objective) = (solver.lower_bound().unwrap(), solver.objective().unwrap());
            assert!(bound <= optimum && (bound - objective).abs() <= 1e-9 * objective.abs());
        }
        assert_ended(&solver, optimum);
        assert_eq!(solver.lower_bound(), Ok(optimum));
    });
}

#[test]
fn a_cutoff_ends_the_rounds_early_and_a_new_backend_starts_without_a_bound() {
    for method in [Method::Extremal, Method::Repair, Method::Classic] {
        let mut solver = Graph::ladder(21).solver();
        solver.set_backend(Backend::Microlp).unwrap();
        solver.set_method(method);
        solver.set_cutoff(-1.0).unwrap();
        assert_eq!(solver.solve(), Ok(Status::Cutoff));
        assert_eq!(solver.counters().rounds, 1);
        assert!(solver.lower_bound().unwrap() < 22.0);

        solver.set_backend(Backend::Glpk).unwrap();
        solver.set_time_limit(0.0).unwrap();
        assert_eq!(solver.solve(), Ok(Status::TimeLimit));
        assert_eq!(solver.lower_bound(), Ok(f64::NEG_INFINITY));
    }
}

#[test]
fn rounded_costs_never_give_a_wrong_cutoff() {
    on_each_setup(30, |rng, graph, mut solver| {
        let graph = graph.clone().with_costs(|| rng.f64() - 0.25);
        let costs = graph.edges.iter().map(|edge| edge.2);
        solver.set_costs(costs.enumerate()).unwrap();
        solver.set_cutoff(optimum(&graph)).unwrap();
        assert_ne!(solver.solve().unwrap(), Status::Cutoff);
        assert!(solver.lower_bound().unwrap() <= optimum(&graph));
    });
}

#[test]
fn a_forced_edge_costs_at_least_its_reduced_cost_more() {
    on_each_setup(20, |rng, graph, mut solver| {
        if solver.solve() != Ok(Status::Optimal) {
            return;
        }
        let (bound, edge) = (
            solver.lower_bound().unwrap(),
            rng.usize(..graph.edges.len()),
        );
        let reduced = solver.reduced_costs().unwrap().nth(edge).unwrap();
        solver.set_edge_state(edge, EdgeState::Forced).unwrap();
        solver.solve().unwrap();
        assert!(solver.lower_bound().unwrap() >= bound + reduced);
    });
}

/// A walk through the nest for each edge would take 10^10 steps.
#[test]
fn reduced_costs_cross_a_deep_nest() {
    const RUNGS: usize = 100_001;
    let mut graph = Graph::ladder(RUNGS);
    let (first, dear) = (graph.edges.len(), 1e9);
    graph
        .edges
        .extend((1..graph.nodes).map(|node| (0, node, dear)));
    let mut solver = graph.solver();
    assert_eq!(solver.solve(), Ok(Status::Optimal));
    let reduced: Vec<_> = solver.reduced_costs().unwrap().collect();
    let duals: Vec<_> = solver.node_duals().unwrap().collect();
    let smallest: Vec<_> = solver.node_cuts().unwrap().collect();
    let cuts: Vec<_> = solver.cuts().unwrap().collect();
    assert!(cuts.len() >= RUNGS - 1);
    for node in (1..graph.nodes).step_by(4999) {
        let mut is_left = vec![false; cuts.len()];
        for end in [0, node] {
            for cut in std::iter::successors(smallest[end], |&cut| cuts[cut].parent) {
                is_left[cut] ^= true;
            }
        }
        let left = cuts.iter().zip(is_left).filter(|pair| pair.1);
        let load = duals[0] + duals[node] + left.map(|pair| pair.0.dual).sum::<f64>();
        assert_eq!(reduced[first + node - 1], dear - load);
    }
}
