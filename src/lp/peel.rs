//! What the degree equations alone decide. On the face of tight edges that is most of x.

use crate::base::error::Result;
use crate::base::memory;
use crate::model::graph::Graph;

/// A node with one edge left must use it, and that rules out the other edges at its mate.
///
/// Returns those of `edges` that are not ruled out, each with whether it must be used.
pub(super) fn peel(graph: &Graph, edges: &[u32]) -> Result<Vec<(u32, bool)>> {
    let ends = |place: usize| {
        let edge = graph.edges()[edges[place] as usize];
        [edge.u as usize, edge.v as usize]
    };
    let mut places = memory::filled(Vec::new(), graph.node_count())?;
    for place in 0..edges.len() {
        for node in ends(place) {
            memory::push(&mut places[node], place)?;
        }
    }
    let mut degrees = memory::collect(places.iter().map(Vec::len))?;
    let mut pending = memory::with_capacity(graph.node_count())?;
    pending.extend((0..degrees.len()).filter(|&node| degrees[node] == 1));
    let mut used: Vec<Option<bool>> = memory::filled(None, edges.len())?;
    while let Some(leaf) = pending.pop() {
        let Some(&forced) = places[leaf].iter().find(|&&place| used[place].is_none()) else {
            continue;
        };
        let [u, v] = ends(forced);
        for &place in &places[u ^ v ^ leaf] {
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
