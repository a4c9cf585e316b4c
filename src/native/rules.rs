//! Taking a graph's penalties and count of pairs: at the start, and when they have changed.

use super::engine::Engine;
use super::ids::{Node, Top};
use super::width::Int;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::graph::Graph;

impl<W: Int> Engine<W> {
    /// Each node must be a top of its own, with its first total.
    pub fn load_rules(&mut self, graph: &Graph) -> Result<()> {
        if !graph.has_penalties() {
            return Ok(());
        }
        self.copy_penalties(graph)?;
        if graph.has_count() {
            let shift = self.first_shift()?;
            self.penalties.hold(shift);
        }
        for node in self.arcs.nodes() {
            if let Some(slack) = self.penalties.slack(&self.duals, node) {
                let is_alone = self.arcs.degree(node) == 0;
                let amount = if is_alone { slack } else { slack.min(W::ZERO) };
                self.duals.raise(node.as_top(), amount);
            }
        }
        Ok(())
    }

    /// The engine must be at rest. This reads each node, but no edge.
    pub fn change_rules(&mut self, graph: &Graph) -> Result<()> {
        if !graph.has_penalties() && self.penalties.are_none() {
            return Ok(());
        }
        self.copy_penalties(graph)?;
        self.find_exits()?;
        self.move_shift(match graph.has_count() {
            true => self.penalties.shift(&self.duals),
            false => W::ZERO,
        });
        Ok(())
    }

    pub fn find_exits(&mut self) -> Result<()> {
        if !self.penalties.are_none() {
            for blossom in self.nest.by_size(|_| true)? {
                self.penalties.find_exit(&self.nest, &self.duals, blossom);
            }
        }
        Ok(())
    }

    pub fn copy_penalties(&mut self, graph: &Graph) -> Result<()> {
        self.penalties.cover(self.arcs.node_count())?;
        let (scale, quick_units) = (self.scale, self.scale.quick_units());
        let units =
            |cost| quick_units.map_or_else(|| scale.units(cost), |units| units(cost).into());
        for node in self.arcs.nodes() {
            let name = self.numbering.name(node);
            let whole = |penalty| units(penalty) + units(graph.penalty_remainders.get(name));
            let penalty = graph
                .penalty(name)
                .map(|penalty| W::narrow(2 * whole(penalty)));
            self.penalties.set(node, penalty);
        }
        Ok(())
    }

    /// The least shift at which enough nodes can pay for half of their cheapest edge. With equal
    /// penalties, no lower one gives enough pairs.
    fn first_shift(&self) -> Result<W> {
        let (mut needs, mut staying_out) = (
            memory::with_capacity(self.arcs.node_count())?,
            self.quota.least_left_out(),
        );
        for node in self.arcs.nodes() {
            match self.penalties.slack(&self.duals, node) {
                Some(_) if self.arcs.degree(node) == 0 => {
                    staying_out = staying_out.saturating_sub(1)
                }
                slack => needs.extend(slack.map(|slack| -slack)),
            }
        }
        if needs.is_empty() {
            return Ok(W::ZERO);
        }
        let place = (needs.len() - 1).saturating_sub(staying_out);
        Ok(*needs.select_nth_unstable(place).1)
    }

    /// Lowers the totals that are too high for this shift, and lists the tops that need a tree.
    pub fn move_shift(&mut self, shift: W) {
        self.penalties.hold(shift);
        for node in self.arcs.nodes() {
            if let Some(slack) = self.penalties.slack(&self.duals, node)
                && slack < W::ZERO
            {
                self.lower_total(node, -slack);
            }
        }
        self.list_exposed();
        self.tidy_roots(0);
    }

    /// Makes the roots all exposed tops, those that are left out too.
    pub fn list_exposed(&mut self) {
        self.forest.clear_roots();
        for node in self.arcs.nodes() {
            if self.is_exposed_top(node) {
                self.forest.add_root(node);
            }
        }
    }

    /// Whether the node represents an exposed top.
    #[inline]
    pub fn is_exposed_top(&self, node: Node) -> bool {
        self.duals.top(node) == node.as_top() && self.forest.is_exposed(node.as_top())
    }

    /// Whether a top that is exposed is left out.
    #[inline]
    pub fn is_left_out(&self, top: Top) -> bool {
        self.penalties.is_left_out(&self.nest, &self.duals, top)
    }
}
