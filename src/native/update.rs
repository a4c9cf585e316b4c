//! Changes to the graph of an engine at rest. Each mends the invariants by lowering duals and
//! exposing a few tops, from which the next run grows its trees.

use super::engine::{Arc, Engine, Link, Member, Node, Set};
use super::width::Int;
use crate::base::error::Result;
use crate::model::edge::NONE;

impl<W: Int> Engine<W> {
    pub fn add_nodes(&mut self, nodes: usize) -> Result<()> {
        self.make_room(nodes)?;
        for node in self.nodes.count()..nodes as u32 {
            self.nodes.add(Node::LONE);
            self.members.add(Member::NONE);
            self.chain.add(NONE);
            self.duals.add(W::ZERO);
            self.add_root(node);
        }
        Ok(())
    }

    /// Takes away an edge. That costs nothing unless a mate or a cut rests on it.
    pub fn remove_edge(&mut self, u: u32, v: u32, cost: W) {
        self.remove_arc(u, v, cost);
        self.remove_arc(v, u, cost);
        let (slack, on_cycle) = self.place_of_edge(u, v, cost);
        if slack > W::ZERO {
            return;
        }
        if on_cycle {
            self.separate(u, v);
        }
        if self.nodes[self.top(u)].mate == (Link { from: u, to: v }) {
            self.unmatch(self.top(u));
        }
    }

    /// Adds an edge. That costs nothing unless the duals are too high for it.
    pub fn insert_edge(&mut self, u: u32, v: u32, cost: W) -> Result<()> {
        if self.place_of_edge(u, v, cost).0 < W::ZERO {
            self.separate(u, v);
            let excess = self.duals.total(u) + self.duals.total(v) - cost;
            let size = |node| self.size_of(self.top(node));
            self.lower_total(if size(u) <= size(v) { u } else { v }, excess);
        }
        for (from, to) in [(u, v), (v, u)] {
            self.insert_arc(from, Arc { to, cost })?;
            self.wake(from);
        }
        Ok(())
    }

    /// The slack of an edge, and whether the cycle of a cut has an edge with the same ends.
    fn place_of_edge(&mut self, u: u32, v: u32, cost: W) -> (W, bool) {
        let (top, slack) = (
            self.top(u),
            cost - self.duals.total(u) - self.duals.total(v),
        );
        if top != self.top(v) {
            return (slack, false);
        }
        let mut petals = [u, v].map(|node| self.petal(Set::node(node)));
        while petals[0].owner != petals[1].owner {
            let [one, other] = petals.map(|petal| self.cuts[petal.owner].size);
            let inner = &mut petals[usize::from(other < one)];
            *inner = self.cuts[inner.owner].petal;
            self.tally.work += 1;
        }
        let link = Link { from: u, to: v };
        let on_cycle = petals[0].link == link || petals[1].link == link.reversed();
        // The totals count the cuts around both ends, which the edge does not leave.
        let (mut shared, mut cut) = (self.cut_dual(top), &self.cuts[petals[0].owner]);
        while cut.petal.owner != NONE {
            shared += cut.dual;
            cut = &self.cuts[cut.petal.owner];
            self.tally.work += 1;
        }
        (slack + shared + shared, on_cycle)
    }

    /// Drops the cuts that hold both nodes.
    fn separate(&mut self, u: u32, v: u32) {
        while self.top(u) == self.top(v) {
            self.drop_cut(u);
        }
    }

    /// Lowers the total of a node, by the duals of its cuts from the outside in, and last its own.
    fn lower_total(&mut self, node: u32, mut amount: W) {
        loop {
            let top = self.top(node);
            if self.nodes[top].cut == NONE || self.cut_dual(top) >= amount {
                return self.lower_dual(top, amount);
            }
            amount -= self.cut_dual(top);
            self.drop_cut(node);
        }
    }

    /// Drops the outermost cut around a node. If that leaves a petal exposed, it is the node's, so
    /// that dropping a whole nest exposes no more than dropping one cut.
    fn drop_cut(&mut self, node: u32) {
        let top = self.top(node);
        self.tally.expansions += 1;
        self.lower_dual(top, self.cut_dual(top));
        if self.is_exposed(top) {
            self.open(top, node);
            self.add_root(node);
        } else {
            self.open(top, self.nodes[top].mate.from);
        }
    }

    fn lower_dual(&mut self, top: u32, amount: W) {
        if amount > W::ZERO {
            self.unmatch(top);
            self.duals.raise(top, -amount);
            // Past the limit, the exact figure does not matter: it is then looked up.
            self.reach = (self.reach + amount).min(W::LIMIT + W::LIMIT);
        }
    }

    fn unmatch(&mut self, top: u32) {
        let mate = std::mem::replace(&mut self.nodes[top].mate, Link::NONE);
        if mate.to != NONE {
            let other = self.top(mate.to);
            self.nodes[other].mate = Link::NONE;
            self.add_root(mate.to);
            self.add_root(mate.from);
        }
    }

    fn add_root(&mut self, node: u32) {
        if self.roots.last() != Some(&node) {
            if self.roots.len() > 2 * self.nodes.len() {
                self.rest(0);
            }
            self.roots.add(node);
        }
    }

    /// Leaves a hole after the node's last arc.
    fn remove_arc(&mut self, from: u32, to: u32, cost: W) {
        let range = self.arc_range(from);
        self.tally.work += range.len() as u64;
        let arcs = &mut self.arcs.as_mut_slice()[range];
        if let Some(place) = arcs
            .iter()
            .position(|arc| arc.to == to && { arc.cost } == cost)
        {
            let last = arcs.len() - 1;
            arcs[place] = arcs[last];
            arcs[last].to = NONE;
            self.nodes[from].end_arc -= 1;
        }
    }

    /// Fills the hole after the node's last arc. With none there, its arcs move to the end.
    fn insert_arc(&mut self, from: u32, arc: Arc<W>) -> Result<()> {
        let (old, hole) = (
            self.arc_range(from),
            Arc {
                to: NONE,
                cost: W::ZERO,
            },
        );
        if self.arcs.get(old.end).is_none_or(|next| next.to != NONE) {
            let (start, room) = (self.arcs.len(), old.len() + old.len() / 2 + 2);
            self.arcs.try_reserve(room)?;
            self.arcs.extend_from_within(old.clone());
            self.arcs.resize(start + room, hole);
            self.arcs.as_mut_slice()[old.clone()].fill(hole);
            let node = &mut self.nodes[from];
            (node.first_arc, node.end_arc) = (start as u32, (start + old.len()) as u32);
        }
        self.arcs[self.nodes[from].end_arc] = arc;
        self.nodes[from].end_arc += 1;
        Ok(())
    }
}
