//! Meeting a count of pairs. An optimum for some shift is the cheapest matching of its own size, and
//! a higher shift gives more pairs.
//!
//! With too few pairs, every top that is left out gets a tree, and the shift rises with the clock.
//! The roots then stay tight, no other node reaches its penalty, and each augmentation adds just one
//! pair. With too many, the shift is lowered in growing steps until they are too few.

use std::cmp::Ordering;

use super::engine::Engine;
use super::run::{Halt, OnCycle, Scope};
use super::tuning::{HOPEFUL_LOWERINGS, LOWERING_GROWTH_BITS};
use super::width::Int;
use crate::model::rules::PairCount;

impl<W: Int> Engine<W> {
    /// Whether the optimum for the present shift meets the count. If not, work towards it is begun.
    pub fn meets_count(&mut self) -> Result<bool, Halt> {
        if self.quota.count() == PairCount::Any {
            return Ok(true);
        }
        self.list_exposed();
        let (left_out, wanted) = (self.forest.roots().len(), self.quota.least_left_out());
        self.quota.note_matching(left_out, false);
        match left_out.cmp(&wanted) {
            Ordering::Greater => self.raise_shift(wanted),
            Ordering::Equal => self.forest.clear_roots(),
            Ordering::Less => {
                self.forest.clear_roots();
                self.lower_shift(wanted - left_out)?;
            }
        }
        Ok(left_out == wanted)
    }

    /// After a run that nothing bounds: whether that only shows the matching to be a largest one.
    pub fn has_most_pairs(&mut self) -> bool {
        let has_most = self.seeks_most_pairs();
        if has_most {
            self.quota
                .note_matching(self.forest.tree_count() as usize, true);
        }
        has_most
    }

    /// Whether each tree stands for a node that is left out, and the count wants fewer if it can.
    fn seeks_most_pairs(&self) -> bool {
        self.penalties.is_rising() && self.quota.count() == PairCount::Most
    }

    /// Starts a run from the roots, which ends when so many are left.
    fn raise_shift(&mut self, trees_left: usize) {
        self.start_run(Scope {
            on_cycle: OnCycle::Shrink,
            odd_first: self.penalties.shift(&self.duals).is_odd(),
            trees_left: trees_left as u32,
            is_whole: true,
            ..Scope::default()
        });
        self.penalties.let_rise(&self.duals);
    }

    /// Lowers the shift so that about so many more nodes reach their penalty, or by more if that
    /// has been tried before.
    fn lower_shift(&mut self, nodes: usize) -> Result<(), Halt> {
        if self.quota.lowerings() >= HOPEFUL_LOWERINGS && !self.quota.is_reachable() {
            return Err(Halt::TooManyPairs);
        }
        let bits = self.bits_of_slack(nodes) + LOWERING_GROWTH_BITS * self.quota.lowerings();
        let step = W::narrow(1 << bits.min(W::LIMIT.ilog2()));
        let shift = self.penalties.shift(&self.duals) - step;
        if shift < -(W::LIMIT >> 1) {
            return Err(Halt::Overflow);
        }
        self.quota.note_lowering();
        self.move_shift(shift);
        match self.duals.has_room_for(W::ZERO) {
            true => Ok(()),
            false => Err(Halt::Overflow),
        }
    }

    /// The fewest bits that hold so many of the positive slacks of penalties, or else all of them.
    fn bits_of_slack(&self, nodes: usize) -> u32 {
        let mut counts = [0; i128::BITS as usize];
        let slacks = self
            .arcs
            .nodes()
            .filter_map(|node| self.penalties.slack(&self.duals, node));
        for slack in slacks.filter(|&slack| slack > W::ZERO) {
            counts[slack.ilog2() as usize] += 1;
        }
        let (mut bits, mut missing) = (0, nodes.min(counts.iter().sum()));
        while missing > 0 {
            missing = missing.saturating_sub(counts[bits]);
            bits += 1;
        }
        bits as u32
    }

    /// The double nearest to the value of the dual: a lower bound on every matching that is allowed.
    pub fn lower_bound(&self) -> f64 {
        let (mut sum, shift) = (self.duals.sum(), self.penalties.shift(&self.duals));
        // The shift is owed back for each node that the optimum leaves out.
        let left_out = match shift < W::ZERO {
            true => self.quota.least_left_out(),
            false if self.seeks_most_pairs() => self.forest.tree_count() as usize,
            false => self.quota.most_left_out(),
        };
        sum.add((-shift).into(), left_out as u32);
        sum.nearest(self.exponent())
    }
}
