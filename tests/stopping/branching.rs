//! The states of edges, and clones.

use oddcut::{EdgeState, Status};

use crate::common::graphs::Graph;
use crate::common::snapshot::Snapshot;
use crate::{assert_ended, on_each_setup, optimum};

/// The graph of the edges that are not forbidden and meet no other forced edge.
fn restricted(graph: &Graph, states: &[EdgeState]) -> Graph {
    let is_open = |edge: usize| {
        let (u, v, _) = graph.edges[edge];
        let rules_out = |other: usize| {
            let (a, b, _) = graph.edges[other];
            other != edge
                && states[other] == EdgeState::Forced
                && [a, b].iter().any(|end| [u, v].contains(end))
        };
        states[edge] != EdgeState::Forbidden && !(0..states.len()).any(rules_out)
    };
    let open = (0..states.len()).filter(|&edge| is_open(edge));
    Graph {
        nodes: graph.nodes,
        edges: open.map(|edge| graph.edges[edge]).collect(),
    }
}

#[test]
fn edge_states_agree_with_brute_force_and_can_be_undone() {
    on_each_setup(60, |rng, graph, mut solver| {
        let mut states = vec![EdgeState::Free; graph.edges.len()];
        for _ in 0..states.len().min(4) {
            let edge = rng.usize(..states.len());
            states[edge] = rng
                .choice([EdgeState::Forced, EdgeState::Forbidden])
                .unwrap();
            solver.set_edge_state(edge, states[edge]).unwrap();
            let status = solver.solve().unwrap();
            assert_ended(&solver, optimum(&restricted(graph, &states)));
            if status == Status::Optimal {
                let x = solver.edge_values().unwrap().nth(edge);
                assert_eq!(x, Some(f64::from(states[edge] == EdgeState::Forced)));
            }
        }
        for edge in 0..states.len() {
            solver.set_edge_state(edge, EdgeState::Free).unwrap();
        }
        solver.solve().unwrap();
        assert_ended(&solver, optimum(graph));
    });
}

#[test]
fn a_clone_has_the_result_and_goes_on_alike() {
    on_each_setup(60, |_, graph, mut solver| {
        loop {
            let mut clone = solver.try_clone().unwrap();
            assert_eq!(Snapshot::of(&clone), Snapshot::of(&solver));
            assert_eq!(clone.lower_bound(), solver.lower_bound());
            let status = solver.run_round().unwrap();
            std::thread::scope(|scope| scope.spawn(|| clone.run_round()).join().unwrap()).unwrap();
            assert_eq!(Snapshot::of(&clone), Snapshot::of(&solver));
            assert_eq!(clone.lp_count(), solver.lp_count());
            if status != Status::Fractional {
                break;
            }
        }
        let clone = solver.try_clone().unwrap();
        assert_eq!(Snapshot::of(&clone), Snapshot::of(&solver));
        drop(solver);
        assert_ended(&clone, optimum(graph));
    });
}
