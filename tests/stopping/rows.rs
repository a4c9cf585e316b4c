//! One cut as its nodes and as the edges that leave it.

use oddcut::{EdgeState, Error, Status};

use crate::common::for_seeds;
use crate::common::graphs::Graph;

#[test]
fn the_lists_of_a_cut_agree_with_the_forest() {
    let mut seen = 0;
    for_seeds(300, |rng| {
        let graph = Graph::any(rng, 80);
        let mut solver = graph.solver();
        if !graph.edges.is_empty() {
            solver.set_edge_state(0, EdgeState::Forbidden).unwrap();
        }
        while solver.status() != Status::Optimal && solver.run_round() != Ok(Status::Infeasible) {
            let cuts: Vec<_> = solver.cuts().unwrap().collect();
            let smallest: Vec<_> = solver.node_cuts().unwrap().collect();
            for cut in 0..cuts.len() {
                let holds = |node: usize| {
                    std::iter::successors(smallest[node], |&around| cuts[around].parent)
                        .any(|around| around == cut)
                };
                let leaves =
                    |&edge: &usize| holds(graph.edges[edge].0) != holds(graph.edges[edge].1);
                let nodes = (0..graph.nodes).filter(|&node| holds(node));
                assert_eq!(solver.cut_nodes(cut), Ok(nodes.collect()));
                let edges = (0..graph.edges.len()).filter(leaves);
                assert_eq!(solver.cut_edges(cut), Ok(edges.collect()));
                seen += 1;
            }
            assert!(matches!(
                solver.cut_edges(cuts.len()),
                Err(Error::Argument(_))
            ));
        }
    });
    assert!(seen > 500);
}
