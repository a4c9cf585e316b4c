//! A failed call leaves the handle as it was, and a change discards the result.

use std::fmt::Debug;

use oddcut::{Error, MAX_EDGES, MAX_NODES, Result, Solver, Status};

use crate::common::for_seeds;
use crate::common::graphs::{Costs, Graph};
use crate::common::guarantees::check_result;
use crate::common::snapshot::Snapshot;

/// Ten nodes and fourteen edges, in each status.
fn handles() -> [Solver; 4] {
    let mut star = Graph::ladder(4);
    star.edges.iter_mut().for_each(|edge| edge.0 = 0);
    let [new, mut fractional, mut optimal] = [(); 3].map(|()| Graph::ladder(4).solver());
    let mut infeasible = star.solver();
    assert_eq!(fractional.run_round(), Ok(Status::Fractional));
    assert_eq!(optimal.solve(), Ok(Status::Optimal));
    assert_eq!(infeasible.solve(), Ok(Status::Infeasible));
    [new, fractional, optimal, infeasible]
}

#[track_caller]
fn assert_refused<T: Debug>(
    kind: fn(String) -> Error,
    cause: &str,
    call: impl Fn(&mut Solver) -> Result<T>,
) {
    for (mut solver, mut untouched) in handles().into_iter().zip(handles()) {
        let error = call(&mut solver).unwrap_err();
        let message = error.to_string();
        assert!(message.contains(cause), "{message:?} lacks {cause:?}");
        assert_eq!(error, kind(message));
        assert_eq!(Snapshot::of(&solver), Snapshot::of(&untouched));
        assert_eq!(solver.run_round(), untouched.run_round());
        assert_eq!(Snapshot::of(&solver), Snapshot::of(&untouched));
    }
}

#[test]
fn a_node_out_of_range_is_refused() {
    for node in [10, u32::MAX as usize, usize::MAX] {
        let cause = &format!("is {node}");
        assert_refused(Error::Argument, cause, |s| s.add_edge(node, 0, 1.0));
        assert_refused(Error::Argument, cause, |s| s.add_edge(0, node, 1.0));
        let batch = [(0, 1, 1.0), (2, node, 1.0)];
        assert_refused(Error::Argument, cause, |s| s.add_edges(batch));
    }
}

#[test]
fn an_edge_out_of_range_is_refused() {
    for edge in [14, u32::MAX as usize, usize::MAX] {
        let cause = &format!("is {edge}");
        assert_refused(Error::Argument, cause, |s| s.edge(edge));
        assert_refused(Error::Argument, cause, |s| s.set_cost(edge, 1.0));
        let batch = [(0, 7.0), (edge, 1.0)];
        assert_refused(Error::Argument, cause, |s| s.set_costs(batch));
    }
}

#[test]
fn a_cost_that_is_not_finite_is_refused() {
    for cost in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        let cause = &format!("is {cost}");
        assert_refused(Error::Argument, cause, |s| s.add_edge(0, 1, cost));
        assert_refused(Error::Argument, cause, |s| s.set_cost(0, cost));
        let (edges, costs) = ([(0, 1, 1.0), (2, 3, cost)], [(0, 7.0), (1, cost)]);
        assert_refused(Error::Argument, cause, |s| s.add_edges(edges));
        assert_refused(Error::Argument, cause, |s| s.set_costs(costs));
    }
}

#[test]
fn a_graph_past_the_limits_is_refused_at_once() {
    assert!(matches!(Solver::new(MAX_NODES + 1), Err(Error::Limit(_))));
    for count in [MAX_NODES - 9, usize::MAX] {
        assert_refused(Error::Limit, &MAX_NODES.to_string(), |s| s.add_nodes(count));
    }
    for count in [MAX_EDGES - 13, usize::MAX] {
        let add = |s: &mut Solver| s.add_edges(std::iter::repeat_n((0, 1, 1.0), count));
        assert_refused(Error::Limit, &MAX_EDGES.to_string(), add);
    }
}

fn assert_getters_follow_the_status(solver: &Solver) {
    #[track_caller]
    fn assert_answers<T>(result: Result<T>, answers: bool) {
        match result {
            Ok(_) => assert!(answers),
            Err(error) => assert!(!answers && matches!(error, Error::State(_)), "{error}"),
        }
    }
    let status = solver.status();
    let has_round = matches!(status, Status::Fractional | Status::Optimal);
    assert_answers(solver.objective(), has_round);
    assert_answers(solver.mates(), has_round);
    assert_answers(solver.edge_values(), has_round);
    assert_answers(solver.node_duals(), has_round);
    assert_answers(solver.reduced_costs(), has_round);
    assert_answers(solver.cuts(), has_round);
    assert_answers(solver.node_cuts(), has_round);
    assert_answers(solver.barrier(), status == Status::Infeasible);
    assert_answers(solver.verify(), status != Status::Unsolved);
    if status != Status::Infeasible {
        assert_answers(solver.error_bound(), has_round);
    }
}

#[test]
fn getters_give_only_what_the_status_has() {
    handles().iter().for_each(assert_getters_follow_the_status);
}

#[test]
fn a_change_discards_the_result() {
    let changes: [fn(&mut Solver) -> Result<()>; 5] = [
        |s| s.add_nodes(2),
        |s| s.add_edge(0, 9, 1.0).map(|edge| assert_eq!(edge, 14)),
        |s| s.add_edges([(0, 9, 1.0)]),
        |s| s.set_cost(0, 7.0),
        |s| s.set_costs([(0, 7.0)]),
    ];
    for change in changes {
        for mut solver in handles() {
            change(&mut solver).unwrap();
            assert_eq!(solver.status(), Status::Unsolved);
            assert_getters_follow_the_status(&solver);
        }
    }
}

#[test]
fn every_result_in_a_run_of_changes_is_proven() {
    for_seeds(400, |rng| {
        let mut graph = Graph::any(rng, 40);
        let mut solver = graph.solver();
        for _ in 0..20 {
            let cost = Costs::Eighths.draw(rng);
            match rng.u8(..10) {
                1..5 if graph.nodes > 0 => {
                    let (u, v) = (rng.usize(..graph.nodes), rng.usize(..graph.nodes));
                    assert_eq!(solver.add_edge(u, v, cost), Ok(graph.edges.len()));
                    graph.edges.push((u, v, cost));
                }
                5.. if !graph.edges.is_empty() => {
                    let edge = rng.usize(..graph.edges.len());
                    solver.set_cost(edge, cost).unwrap();
                    graph.edges[edge].2 = cost;
                }
                _ => {
                    let (old, new) = (rng.usize(..=graph.nodes), graph.nodes);
                    let edges = [(new, new + 1, cost), (old, new, 0.0)];
                    solver.add_nodes(2).unwrap();
                    solver.add_edges(edges).unwrap();
                    graph.nodes += 2;
                    graph.edges.extend(edges);
                }
            }
            for _ in 0..rng.u8(..3) {
                let step = rng.choice([Solver::solve, Solver::run_round]).unwrap();
                step(&mut solver).unwrap();
                check_result(&graph, &solver);
            }
        }
        assert_eq!(Graph::of(&solver), graph);
    });
}
