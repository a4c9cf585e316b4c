//! Nothing recurses, however deep the cuts nest.

use oddcut::{Solver, Status};

use crate::common::graphs::Graph;
use crate::common::guarantees::{check_result, check_rounds};

const DEPTH: usize = 100_000;
/// A proof needs a cut for each gap between rungs, and they form at most two nests.
const RUNGS: usize = 2 * DEPTH + 1;

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    thread.spawn(test).unwrap().join().unwrap();
}

fn depth(solver: &Solver) -> usize {
    let mut heights = vec![1; solver.cuts().unwrap().len()];
    for (number, cut) in solver.cuts().unwrap().enumerate() {
        if let Some(parent) = cut.parent {
            heights[parent] = heights[parent].max(heights[number] + 1);
        }
    }
    heights.into_iter().max().unwrap_or(0)
}

#[test]
fn a_deep_nest_is_solved_read_verified_changed_and_dropped() {
    on_a_small_stack(|| {
        let graph = Graph::ladder(RUNGS);
        let mut solver = graph.solver();
        assert_eq!(solver.solve(), Ok(Status::Optimal));
        assert_eq!(solver.objective(), Ok(RUNGS as f64 + 1.0));
        assert!(depth(&solver) >= DEPTH);
        check_result(&graph, &solver);

        // An edge from tip to tip leaves every cut, and makes them all needless.
        solver.add_edge(0, graph.nodes - 1, 0.0).unwrap();
        assert_eq!(solver.solve(), Ok(Status::Optimal));
        assert_eq!(solver.objective(), Ok(0.0));
        solver.verify().unwrap();
    });
}

#[test]
fn a_barrier_is_found_behind_deep_nests() {
    on_a_small_stack(|| {
        let mut graph = Graph::ladder(RUNGS);
        let gap = 2 * DEPTH;
        graph.edges.retain(|&(u, v, _)| (u <= gap) == (v <= gap));
        let mut solver = graph.solver();
        assert_eq!(solver.solve(), Ok(Status::Infeasible));
        check_result(&graph, &solver);
    });
}

#[test]
fn rounds_build_a_nest() {
    let mut solver = Graph::ladder(301).solver();
    assert_eq!(check_rounds(&mut solver).0, Status::Optimal);
    assert_eq!(solver.objective(), Ok(302.0));
    assert!(depth(&solver) >= 150);
}
