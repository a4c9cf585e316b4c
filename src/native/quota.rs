//! What a count of pairs asks for, as a number of nodes to leave out. It sees no edge.

use crate::model::graph::Graph;
use crate::model::rules::PairCount;

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Quota {
    count: PairCount,
    /// The optimum leaves out at least and at most so many. They differ only under `Most`.
    least: usize,
    most: usize,
    /// How often the shift has been lowered since the last change.
    lowerings: u32,
    /// Whether it is known that so many nodes can stay out.
    is_reachable: bool,
}

impl Quota {
    /// The graph must not be plainly infeasible.
    pub fn new(graph: &Graph) -> Self {
        let (count, nodes) = (graph.pair_count(), graph.node_count());
        let (least, most) = match count {
            PairCount::Exactly(pairs) => (nodes - 2 * pairs, nodes - 2 * pairs),
            _ => (nodes % 2, nodes),
        };
        Self {
            count,
            least,
            most,
            ..Self::default()
        }
    }

    pub fn count(&self) -> PairCount {
        self.count
    }

    pub fn least_left_out(&self) -> usize {
        self.least
    }

    pub fn most_left_out(&self) -> usize {
        self.most
    }

    /// There is a matching that leaves out so many. It `is_largest`, or may not be.
    pub fn note_matching(&mut self, left_out: usize, is_largest: bool) {
        if self.count == PairCount::Most {
            self.most = left_out;
            self.least = if is_largest { left_out } else { self.least };
        }
    }

    pub fn lowerings(&self) -> u32 {
        self.lowerings
    }

    pub fn note_lowering(&mut self) {
        self.lowerings += 1;
    }

    pub fn is_reachable(&self) -> bool {
        self.is_reachable
    }

    pub fn note_reachable(&mut self) {
        self.is_reachable = true;
    }
}
