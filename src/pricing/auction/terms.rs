//! Who bids for whom, and how nodes stay out.

use std::ops::Range;

use super::tuning::MOST_ROWS_FOR_A_COLUMN;
use crate::model::graph::Graph;
use crate::model::rules::PairCount;

/// In general each node is both a bidder and an item, and half of each of its two deals is the x of
/// the bipartite relaxation. In a plain assignment, one side bids for the other.
#[derive(Clone)]
pub(super) struct Terms {
    pub bidders: Range<usize>,
    pub items: Range<usize>,
    /// So many items stay unsold, each for its penalty.
    pub unsold: usize,
    /// So many bidders take a *pass* in place of an item, each for its penalty.
    pub passes: usize,
    /// Whether a node may buy itself, for twice its penalty.
    pub may_keep: bool,
}

impl Terms {
    pub fn new(graph: &Graph) -> Self {
        let nodes = graph.node_count();
        let sides = graph.row_count().map(|rows| match 2 * rows <= nodes {
            true => (0..rows, rows..nodes),
            false => (rows..nodes, 0..rows),
        });
        let most = sides
            .as_ref()
            .map_or(nodes / 2, |(smaller, _)| smaller.len());
        let pairs = match graph.pair_count() {
            PairCount::Exactly(pairs) => Some(pairs.min(most)),
            PairCount::Most => Some(most),
            PairCount::Any => None,
        };
        if let Some((bidders, items)) = sides {
            let must_match = |node| graph.penalties().get(node) == f64::INFINITY;
            if pairs.map_or_else(|| bidders.clone().all(must_match), |pairs| pairs == most) {
                let surplus = items.len() - bidders.len();
                // Rows are much quicker to read than columns.
                let rows_bid =
                    bidders.start > 0 && items.len() <= MOST_ROWS_FOR_A_COLUMN * bidders.len();
                let ((bidders, items), (unsold, passes)) = match rows_bid {
                    true => ((items, bidders), (0, surplus)),
                    false => ((bidders, items), (surplus, 0)),
                };
                return Self {
                    bidders,
                    items,
                    unsold,
                    passes,
                    may_keep: false,
                };
            }
        }
        let left_out = pairs.map_or(0, |pairs| nodes - 2 * pairs);
        Self {
            bidders: 0..nodes,
            items: 0..nodes,
            unsold: left_out,
            passes: left_out,
            may_keep: pairs.is_none(),
        }
    }

    pub fn has_sides(&self) -> bool {
        self.bidders != self.items
    }
}
