//! Changes to the graph of an engine at rest. Each mends the invariants by lowering duals and
//! exposing a few tops, from which the next run grows its trees.

use super::arcs::Arc;
use super::engine::Engine;
use super::ids::{Link, Node, Top};
use super::quota::Quota;
use super::run::Run;
use super::tuning::CHANGE_OVERHEAD;
use super::width::Int;
use crate::base::error::Result;
use crate::model::edge::Edge;
use crate::model::graph::Graph;

impl<W: Int> Engine<W> {
    /// Gives up any run, and takes in new nodes, as the graph has them. The changes to come may be `local`.
    pub fn begin_changes(&mut self, graph: &Graph, local: bool) -> Result<()> {
        let nodes = graph.node_count();
        self.quota = Quota::new(graph);
        self.run = Run::default();
        self.rest(0);
        self.plan.note_change(self.tally.work.done(), local);
        self.make_room(nodes)?;
        for _ in self.arcs.node_count()..nodes {
            let node = self.arcs.add_node(0..0);
            self.duals.add_node(W::ZERO);
            self.take_in_nodes();
            self.note_exposed(node);
        }
        if !self.penalties.are_none() {
            self.penalties.cover(nodes)?;
        }
        Ok(())
    }

    /// Takes an edge from the `old` cost to the `new`. None means that it is not usable.
    pub fn change_edge(
        &mut self,
        edge: Edge,
        old: Option<[f64; 2]>,
        new: Option<[f64; 2]>,
    ) -> Result<()> {
        let [from, to] = [edge.u, edge.v].map(self.numbering.numberer());
        let [old, new] = [old, new].map(|cost| Some(W::narrow(2 * self.scale.whole_units(cost?))));
        if let Some(cost) = old.filter(|_| old != new) {
            self.remove_edge(Link { from, to }, cost);
        }
        if let Some(cost) = new.filter(|_| old != new) {
            self.insert_edge(Link { from, to }, cost)?;
        }
        self.tally.work.add(CHANGE_OVERHEAD);
        Ok(())
    }

    /// That costs nothing unless a mate or a blossom rests on the edge.
    fn remove_edge(&mut self, edge: Link, cost: W) {
        for Link { from, to } in [edge, edge.reversed()] {
            self.tally.work.add(self.arcs.degree(from) as u64);
            self.arcs.remove(from, to, cost);
        }
        let (slack, is_on_cycle) = self.slack(edge, cost);
        if slack > W::ZERO {
            return;
        }
        if is_on_cycle {
            self.separate(edge);
        }
        let top = self.duals.top(edge.from);
        if self.forest.mate(top) == edge {
            self.unmatch(top);
        }
    }

    /// That costs nothing unless the duals are too high for the edge.
    fn insert_edge(&mut self, edge: Link, cost: W) -> Result<()> {
        if self.slack(edge, cost).0 < W::ZERO {
            self.separate(edge);
            self.make_room_for(edge, cost);
        }
        for Link { from, to } in [edge, edge.reversed()] {
            self.arcs.insert(from, Arc { to, cost })?;
            self.restore_to_border(from);
        }
        Ok(())
    }

    /// Lowers the smaller of two tops, if the edge between them has a negative slack.
    #[inline]
    pub fn make_room_for(&mut self, Link { from, to }: Link, cost: W) {
        let excess = self.duals.total(from) + self.duals.total(to) - cost;
        if excess > W::ZERO {
            let size = |node| self.nest.size_of(self.duals.top(node));
            self.lower_total(if size(from) <= size(to) { from } else { to }, excess);
        }
    }

    /// For a node that has a new edge.
    #[inline]
    pub fn restore_to_border(&mut self, node: Node) {
        if let Some(blossom) = self.nest.blossom(self.duals.top(node)) {
            self.borders.restore(blossom, node);
        }
    }

    /// The slack of an edge, and whether the cycle of a blossom has an edge with the same ends.
    fn slack(&mut self, edge: Link, cost: W) -> (W, bool) {
        let slack = cost - self.duals.total(edge.from) - self.duals.total(edge.to);
        if self.duals.top(edge.from) != self.duals.top(edge.to) {
            return (slack, false);
        }
        // The totals count the blossoms around both ends, which the edge does not leave.
        let (shared, is_on_cycle) =
            (self.nest).around_both(&self.duals, edge, &mut self.tally.work);
        (slack + shared + shared, is_on_cycle)
    }

    /// Drops the blossoms that hold both ends.
    fn separate(&mut self, edge: Link) {
        while self.duals.top(edge.from) == self.duals.top(edge.to) {
            self.drop_blossom(edge.from);
        }
    }

    /// Lowers the total of a node, by the duals of its blossoms from the outside in, and last its own.
    pub fn lower_total(&mut self, node: Node, mut amount: W) {
        loop {
            let top = self.duals.top(node);
            match self.blossom_dual(top) {
                Some(dual) if dual < amount => amount -= dual,
                _ => return self.lower_dual(top, amount),
            }
            self.drop_blossom(node);
        }
    }

    #[inline]
    pub fn blossom_dual(&self, top: Top) -> Option<W> {
        Some(self.nest.dual(&self.duals, self.nest.blossom(top)?))
    }

    /// Drops the outermost blossom around a node. If that leaves a petal exposed, it is the node's,
    /// so that dropping a whole nest exposes no more than dropping one blossom.
    fn drop_blossom(&mut self, node: Node) {
        let top = self.duals.top(node);
        self.tally.expansions += 1;
        self.lower_dual(top, self.blossom_dual(top).unwrap_or_default());
        if self.forest.is_exposed(top) {
            self.open(top, node);
            self.note_exposed(node);
        } else {
            self.open(top, self.forest.mate(top).from);
        }
    }

    /// The edge to the top's mate, or its penalty, is then no longer tight.
    fn lower_dual(&mut self, top: Top, amount: W) {
        if amount > W::ZERO {
            self.duals.lower(top, amount);
            match self.forest.is_exposed(top) {
                true if self.penalties.are_none() => (),
                true => self.note_exposed(top.representative()),
                false => self.unmatch(top),
            }
        }
    }

    pub fn unmatch(&mut self, top: Top) {
        if !self.forest.is_exposed(top) {
            let mate = self.forest.mate(top);
            self.forest.set_mate(top, Link::NONE);
            self.forest.set_mate(self.duals.top(mate.to), Link::NONE);
            self.note_exposed(mate.to);
            self.note_exposed(mate.from);
        }
    }

    fn note_exposed(&mut self, node: Node) {
        if self.forest.roots().last() != Some(&node) {
            // The list of roots has room for three times the nodes.
            if self.forest.roots().len() > 2 * self.arcs.node_count() {
                self.tidy_roots(0);
            }
            self.forest.add_root(node);
        }
    }
}
