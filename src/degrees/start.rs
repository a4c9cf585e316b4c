//! First totals for a gadget. Its many edges that cost nothing would mislead the usual start.
//!
//! Each node gets a *price*, and an edge is wanted if it costs less than the prices of its ends. In
//! turn, each node takes the price at which it wants an allowed number of edges.

use super::gadget::Gadget;
use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::graph::Graph;
use crate::model::states::EdgeState;

/// Passes over the nodes. The prices settle slowly, and more gain less than they cost.
const PASSES: usize = 6;

/// By node of the gadget.
pub(super) fn totals(source: &Graph, gadget: &Gadget) -> Result<Vec<f64>> {
    let (prices, mut totals) = (
        prices(source, gadget)?,
        memory::filled(0.0, gadget.graph().node_count())?,
    );
    for (node, &price) in prices.iter().enumerate() {
        totals[gadget.inner_nodes(node)].fill(price);
    }
    for (number, &edge) in source.edges().iter().enumerate() {
        if edge.u != edge.v && gadget.is_between_plain_forms(edge) {
            let (first, [one, other]) = (
                gadget.path(source, number).start,
                [edge.u, edge.v].map(|end| prices[end as usize]),
            );
            // Either both stubs are tight to their copies, or the switch is.
            let half_slack = (edge.cost - one - other).max(0.0) / 2.0;
            (totals[first], totals[first + 1]) =
                (edge.cost - one - half_slack, -other - half_slack);
        }
    }
    Ok(totals)
}

fn prices(source: &Graph, gadget: &Gadget) -> Result<Vec<f64>> {
    let (nodes, forms) = (source.node_count(), gadget.forms());
    let edges = source.edges().iter().enumerate();
    let edges = edges
        .filter(|&(number, edge)| edge.u != edge.v && source.state(number) != EdgeState::Forbidden);
    let arcs = edges.flat_map(|(_, edge)| {
        [
            (edge.u as usize, (edge.v, edge.cost)),
            (edge.v as usize, (edge.u, edge.cost)),
        ]
    });
    let (arcs, mut prices, mut offers) = (
        Adjacency::new(nodes, arcs)?,
        memory::filled(0.0, nodes)?,
        Vec::new(),
    );
    for pass in 0..PASSES {
        for node in (0..nodes).filter(|&node| forms[node].is_plain()) {
            // At first the two ends share the cost.
            let offer = |&(to, cost): &(u32, f64)| {
                if pass == 0 {
                    cost / 2.0
                } else {
                    cost - prices[to as usize]
                }
            };
            offers.clear();
            memory::reserve(&mut offers, arcs.of(node).len())?;
            offers.extend(arcs.of(node).iter().map(offer));
            offers.sort_unstable_by(f64::total_cmp);
            let wanted = offers.partition_point(|&offer| offer < 0.0);
            let count = wanted.clamp(
                forms[node].copies as usize,
                forms[node].all_copies() as usize,
            );
            let is_fixed = forms[node].copies == forms[node].all_copies();
            let at = |place: usize| {
                offers
                    .get(place.min(offers.len().wrapping_sub(1)))
                    .copied()
                    .unwrap_or(0.0)
            };
            prices[node] = if count == wanted && !is_fixed {
                0.0
            } else {
                at(count.saturating_sub(1)) / 2.0 + at(count) / 2.0
            };
        }
    }
    Ok(prices)
}
