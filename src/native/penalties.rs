//! What it costs to leave each node out. No total may pass its node's penalty plus the *shift*,
//! which is 0 without a count of pairs.
//!
//! The totals in a blossom move together, so one of its nodes is always the first to get there: its
//! *exit*. An exposed top whose exit is tight is *left out*. Nothing else marks it, so a tree that
//! reaches it augments as to any exposed top.

use std::ops::Range;

use super::duals::Duals;
use super::ids::{Blossom, Id, Node, Set, SetKind, Top};
use super::nest::Nest;
use super::table::Table;
use super::width::Int;
use crate::base::error::Result;

/// Both tables are empty for a graph that has never had a penalty.
#[derive(Debug, Default)]
pub(super) struct Penalties<W> {
    /// Doubled as costs are, and `W::NEVER` for a node that must be matched.
    by_node: Table<Node, W>,
    exits: Table<Blossom, Node>,
    /// While it rises with the clock: what it would have been at time 0.
    shift: W,
    is_rising: bool,
}

impl<W: Int> Penalties<W> {
    pub fn clear(&mut self) {
        self.by_node.clear();
        self.exits.clear();
        (self.shift, self.is_rising) = (W::ZERO, false);
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            by_node: self.by_node.try_clone()?,
            exits: self.exits.try_clone()?,
            ..*self
        })
    }

    #[inline]
    pub fn are_none(&self) -> bool {
        self.by_node.len() == 0
    }

    /// Adds nodes that must be matched, up to so many in all.
    pub fn cover(&mut self, nodes: usize) -> Result<()> {
        self.by_node.make_room(nodes)?;
        self.exits.make_room(nodes / 2)?;
        self.by_node.extend_to(nodes, W::NEVER);
        self.exits.extend_to(nodes / 2, Node::NONE);
        Ok(())
    }

    /// The exits of the blossoms around the node are the caller's to find again.
    pub fn set(&mut self, node: Node, penalty: Option<W>) {
        self.by_node[node] = penalty.unwrap_or(W::NEVER);
    }

    /// Takes those of some nodes of another graph, which are numbered from 0 here. It must be clear.
    pub fn cut_from(&mut self, whole: &Self, part: Range<usize>) -> Result<()> {
        self.cover(part.len())?;
        for (node, name) in self.by_node.ids().zip(part) {
            self.set(node, whole.of(Node::from_index(name)));
        }
        Ok(())
    }

    /// Without the shift.
    #[inline]
    pub fn of(&self, node: Node) -> Option<W> {
        let penalty = self.by_node.as_slice().get(node.index());
        penalty.copied().filter(|&penalty| penalty != W::NEVER)
    }

    /// Lowers the penalty of a node to this, if it is higher.
    pub fn cap(&mut self, node: Node, penalty: W) {
        self.by_node[node] = self.by_node[node].min(penalty);
    }

    /// How far a node's total can still rise, if it may stay out.
    #[inline]
    pub fn slack(&self, duals: &Duals<W>, node: Node) -> Option<W> {
        Some(self.of(node)? + self.shift(duals) - duals.total(node))
    }

    /// The time until the total of an outer node reaches its penalty, if it ever does.
    #[inline]
    pub fn wait(&self, duals: &Duals<W>, node: Node) -> Option<W> {
        self.slack(duals, node).filter(|_| !self.is_rising)
    }

    /// None for a blossom whose nodes must all be matched.
    #[inline]
    pub fn exit(&self, set: Set) -> Option<Node> {
        match set.kind() {
            SetKind::Node(node) => Some(node),
            SetKind::Blossom(blossom) => self.exits.as_slice().get(blossom.index())?.some(),
        }
    }

    /// Its petals must have their exits.
    pub fn find_exit(&mut self, nest: &Nest<W>, duals: &Duals<W>, blossom: Blossom) {
        let exits = nest.petals_of(blossom).filter_map(|set| self.exit(set));
        let slacks = exits.filter_map(|exit| Some((self.slack(duals, exit)?, exit)));
        self.exits[blossom] = slacks.min().map_or(Node::NONE, |(_, exit)| exit);
    }

    /// Whether a top that is exposed is left out.
    #[inline(always)]
    pub fn is_left_out(&self, nest: &Nest<W>, duals: &Duals<W>, top: Top) -> bool {
        let is_tight = |exit| self.slack(duals, exit) == Some(W::ZERO);
        !self.are_none()
            && self.exit(nest.set_of(top)).is_some_and(is_tight)
            && !nest.has_halves(top)
    }
}

/// The shift.
impl<W: Int> Penalties<W> {
    #[inline]
    pub fn shift(&self, duals: &Duals<W>) -> W {
        match self.is_rising {
            true => self.shift + duals.now(),
            false => self.shift,
        }
    }

    pub fn is_rising(&self) -> bool {
        self.is_rising
    }

    /// From now on the shift stays at this value.
    pub fn hold(&mut self, shift: W) {
        (self.shift, self.is_rising) = (shift, false);
    }

    /// From now on the shift rises with the clock.
    pub fn let_rise(&mut self, duals: &Duals<W>) {
        (self.shift, self.is_rising) = (self.shift(duals) - duals.now(), true);
    }
}
