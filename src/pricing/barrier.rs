//! A barrier of the pairs in use holds for all pairs only if none of the others joins two of the
//! components that it leaves.

use super::best::Best;
use super::spoiled;
use crate::base::error::Result;
use crate::base::memory;
use crate::base::partition::Partition;
use crate::model::distances::{Distances, RuledOut};
use crate::model::edge::{Pair, pair};
use crate::model::graph::Graph;

/// Some pairs that join such components. If there are none, the barrier holds.
pub(super) fn pairs_across(
    distances: &Distances,
    graph: &Graph,
    members: &[bool],
) -> Result<Vec<Pair>> {
    let mut found = Vec::new();
    if graph.is_infeasible_by_nodes() {
        return Ok(found);
    }
    let mut components = Partition::new(graph.node_count())?;
    for (_, edge) in graph.usable_edges() {
        if !members[edge.u as usize] && !members[edge.v as usize] {
            components.join(edge.u as usize, edge.v as usize);
        }
    }
    let ruled_out = RuledOut::new(graph)?;
    let mut open = memory::with_capacity(graph.node_count())?;
    for node in (0..graph.node_count() as u32)
        .filter(|&node| !members[node as usize] && !ruled_out.takes(node))
    {
        open.push((components.root(node as usize) as u32, node));
    }
    open.sort_unstable();
    let mut start = 0;
    for component in open.chunk_by(|a, b| a.0 == b.0) {
        let (before, rest) = open.split_at(start);
        start += component.len();
        for &(_, node) in component {
            let mut nearest = Best::<u32, 2>::new();
            for &(_, other) in rest[component.len()..].iter().chain(before) {
                if !ruled_out.has(pair(node, other)) {
                    nearest.offer(spoiled(distances.of(pair(node, other))?), other);
                }
            }
            nearest
                .items()
                .try_for_each(|other| memory::push(&mut found, pair(node, other)))?;
            if nearest.least() < f64::INFINITY {
                break;
            }
        }
    }
    Ok(found)
}
