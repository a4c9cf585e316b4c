//! From a graph to the engine's first state: arcs, feasible duals and a greedy matching.

use super::engine::{Arc, Engine, Link, Member, Node};
use super::locality::{self, BLOCK};
use super::table::Table;
use super::width::Int;
use crate::cost::Scale;
use crate::error::Result;
use crate::graph::Graph;

impl<W: Int> Engine<W> {
    /// Starts afresh, in the storage that the engine already has.
    pub fn load(&mut self, graph: &Graph, scale: Scale) -> Result<()> {
        let mut numbers = Table::default();
        self.names.clear();
        if graph.node_count() > 2 * BLOCK as usize {
            locality::renumber(graph, &mut self.names, &mut numbers)?;
        }
        self.make_room(graph.node_count())?;
        (self.scale, self.trees, self.past_first_round) = (scale, 0, false);
        self.tally = Default::default();
        self.load_arcs(graph, &numbers)?;
        self.match_greedily();
        Ok(())
    }

    fn make_room(&mut self, nodes: usize) -> Result<()> {
        self.nodes.refill(Node::LONE, nodes)?;
        self.members.refill(Member::NONE, nodes)?;
        self.duals.reset(nodes)?;
        self.cuts.reset(nodes / 2)?;
        self.spare_cuts.reset(nodes / 2)?;
        self.ready.reset(nodes)?;
        self.waking.reset(nodes / 2)?;
        self.closing.reset(nodes)?;
        self.wheel.reset(nodes)?;
        self.roots.reset(2 * nodes)?;
        self.cycle.reset(nodes)?;
        self.scratch.reset(nodes)
    }

    fn load_arcs(&mut self, graph: &Graph, numbers: &[u32]) -> Result<()> {
        let number = |name: u32| numbers.get(name as usize).copied().unwrap_or(name);
        let ends = &mut self.scratch;
        ends.resize(graph.node_count(), 0);
        for (_, edge) in graph.usable_edges() {
            ends[number(edge.u)] += 1;
            ends[number(edge.v)] += 1;
        }
        let mut sum = 0;
        for (node, end) in self.nodes.iter_mut().zip(ends.iter_mut()) {
            (node.first_arc, node.end_arc) = (sum, sum + *end);
            (*end, sum) = (sum, node.end_arc);
        }
        self.arcs.refill(
            Arc {
                to: 0,
                cost: W::ZERO,
            },
            sum as usize,
        )?;
        for (_, edge) in graph.usable_edges() {
            let (u, v) = (number(edge.u), number(edge.v));
            let cost = W::narrow(2 * self.scale.units(edge.cost));
            for (from, to) in [(u, v), (v, u)] {
                self.arcs[ends[from]] = Arc { to, cost };
                ends[from] += 1;
            }
        }
        Ok(())
    }

    /// Each node takes half of its cheapest edge, then in turn the rest of its least slack, and a
    /// mate if that makes an edge to an exposed node tight.
    fn match_greedily(&mut self) {
        for node in 0..self.nodes.count() {
            let cheapest = self.arcs_of(node).iter().map(|arc| arc.cost).min();
            self.duals.add(cheapest.unwrap_or(W::ZERO) >> 1);
        }
        for node in 0..self.nodes.count() {
            if !self.is_exposed(node) {
                continue;
            }
            let entries = self.duals.entries();
            let room = |arc: &Arc<W>| { arc.cost } - entries[arc.to as usize].value();
            let arcs = self.arcs_of(node);
            let Some(total) = arcs.iter().map(room).min() else {
                continue;
            };
            let mate = arcs
                .iter()
                .find(|arc| room(arc) == total && self.is_exposed(arc.to));
            if let Some(&Arc { to, .. }) = mate {
                self.nodes[node].mate = Link { from: node, to };
                self.nodes[to].mate = Link { from: to, to: node };
            }
            self.duals.raise(node, total - self.duals.level(node));
        }
        self.reach = self.duals.reach();
    }
}
