//! What the degree equations alone decide. On the face of tight edges that is most of x.

use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::graph::Graph;

/// A node with one edge left must use it, and that rules out the other edges at its mate.
///
/// Returns those of `edges` that are not ruled out, each with whether it must be used.
pub(super) fn peel(graph: &Graph, edges: &[u32]) -> Result<Vec<(u32, bool)>> {
    let ends = |place: usize| graph.edge(edges[place]).ends();
    let at_ends = (0..edges.len()).flat_map(|place| ends(place).map(move |node| (node, place)));
    let places = Adjacency::new(graph.node_count(), at_ends)?;
    let mut degrees = memory::collect((0..graph.node_count()).map(|node| places.of(node).len()))?;
    let mut pending = memory::with_capacity(graph.node_count())?;
    pending.extend((0..degrees.len()).filter(|&node| degrees[node] == 1));
    let mut used: Vec<Option<bool>> = memory::filled(None, edges.len())?;
    while let Some(leaf) = pending.pop() {
        let Some(&forced) = places.of(leaf).iter().find(|&&place| used[place].is_none()) else {
            continue;
        };
        let mate = ends(forced).find(|&end| end != leaf);
        for &place in places.of(mate.unwrap_or(leaf)) {
            if used[place].is_none() {
                used[place] = Some(place == forced);
                for node in ends(place) {
                    degrees[node] -= 1;
                    pending.extend((degrees[node] == 1).then_some(node));
                }
            }
        }
    }
    let mut open = memory::with_capacity(edges.len())?;
    let left = edges
        .iter()
        .zip(used)
        .filter(|&(_, used)| used != Some(false));
    open.extend(left.map(|(&edge, used)| (edge, used.is_some())));
    Ok(open)
}
