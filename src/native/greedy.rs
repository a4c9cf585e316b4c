//! The plain start: feasible duals, and a greedy matching on their tight edges.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::arcs::Arc;
use super::engine::Engine;
use super::ids::{Id, Link, Node};
use super::width::Int;
use crate::base::memory;

impl<W: Int> Engine<W> {
    /// Each node starts with half of its cheapest edge, or else with as much of its suggested total
    /// as the earlier nodes leave room for.
    pub fn make_nodes(&mut self, nodes: Range<usize>, suggested: Option<&[f64]>) {
        if let Some(totals) = suggested {
            let names = nodes
                .clone()
                .map(|number| self.numbering.name(Node::from_index(number)));
            names.for_each(|name| memory::prefetch(&totals[name]));
        }
        for number in nodes {
            let places = self.arcs.places(Node::from_index(number));
            let arcs = self.arcs.at(places.clone()).iter();
            self.duals.add_node(match suggested {
                _ if places.is_empty() => W::ZERO,
                None => arcs.map(|arc| arc.cost).fold(W::NEVER, W::min) >> 1,
                Some(totals) => {
                    let total = totals[self.numbering.name(Node::from_index(number))];
                    let earlier = arcs.filter(|arc| arc.to.index() < number);
                    let rooms = earlier.map(|arc| { arc.cost } - self.duals.total_of_lone(arc.to));
                    rooms.fold(W::narrow(self.scale.nearest_halves(total)), W::min)
                }
            });
        }
        self.take_in_nodes();
    }

    /// Each exposed node takes its least slack, and a mate if an edge to an exposed node is tight.
    pub fn match_greedily(&mut self, nodes: Range<usize>) {
        let Self {
            arcs,
            duals,
            forest,
            penalties,
            ..
        } = self;
        for node in nodes.map(Node::from_index) {
            let (top, arcs) = (node.as_top(), arcs.of(node));
            if !forest.is_exposed(top) || arcs.is_empty() {
                continue;
            }
            let room = |arc: &Arc<W>| { arc.cost } - duals.total_of_lone(arc.to);
            let (mut total, mut first) = (W::NEVER, 0);
            for (place, arc) in arcs.iter().enumerate() {
                first = select_unpredictable(room(arc) < total, place, first);
                total = total.min(room(arc));
            }
            if let Some(slack) = penalties.slack(duals, node) {
                total = total.min(duals.total_of_lone(node) + slack);
            }
            let is_mate = |arc: &&Arc<W>| room(arc) == total && forest.is_exposed(arc.to.as_top());
            if let Some(&Arc { to, .. }) = arcs[first..].iter().find(is_mate) {
                let link = Link { from: node, to };
                forest.set_mate(top, link);
                forest.set_mate(to.as_top(), link.reversed());
            }
            duals.raise(top, total - duals.total_of_lone(node));
        }
    }
}
