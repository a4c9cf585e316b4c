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
        (self.scale, self.trees, self.past_first_round) = (scale, 0, false);
        self.tally = Default::default();
        self.names.clear();
        self.load_arcs(graph)?;
        if graph.node_count() > 2 * BLOCK as usize {
            self.renumber()?;
        }
        self.make_room(graph.node_count())?;
        self.match_greedily();
        Ok(())
    }

    fn make_room(&mut self, nodes: usize) -> Result<()> {
        self.nodes.reset(nodes)?;
        self.nodes.extend(self.scratch.windows(2).map(|ends| Node {
            first_arc: ends[0],
            end_arc: ends[1],
            ..Node::LONE
        }));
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

    /// Groups the arcs by node. `self.scratch` gets the start of each group, and the end of the last.
    fn load_arcs(&mut self, graph: &Graph) -> Result<()> {
        self.scratch.refill(0, graph.node_count() + 1)?;
        let next = &mut self.scratch.as_mut_slice()[1..];
        for (_, edge) in graph.usable_edges() {
            next[edge.u as usize] += 1;
            next[edge.v as usize] += 1;
        }
        let mut sum = 0;
        for next in next.iter_mut() {
            (*next, sum) = (sum, sum + *next);
        }
        self.arcs.refill(
            Arc {
                to: 0,
                cost: W::ZERO,
            },
            sum as usize,
        )?;
        for (_, edge) in graph.usable_edges() {
            let cost = W::narrow(2 * self.scale.units(edge.cost));
            for (from, to) in [(edge.u, edge.v), (edge.v, edge.u)] {
                self.arcs[next[from as usize]] = Arc { to, cost };
                next[from as usize] += 1;
            }
        }
        Ok(())
    }

    fn renumber(&mut self) -> Result<()> {
        let Some(numbers) = locality::renumber(&self.scratch, &self.arcs, &mut self.names)? else {
            return Ok(());
        };
        let (mut starts, mut arcs) = (Table::default(), Table::default());
        starts.reset(self.scratch.len())?;
        arcs.reset(self.arcs.len())?;
        for &name in self.names.iter() {
            starts.add(arcs.count());
            let old =
                &self.arcs.as_slice()[self.scratch[name] as usize..self.scratch[name + 1] as usize];
            arcs.extend(old.iter().map(|&arc| Arc {
                to: numbers[arc.to as usize],
                ..arc
            }));
        }
        starts.add(arcs.count());
        (self.scratch, self.arcs) = (starts, arcs);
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
