//! The duals, kept so that moving the clock changes them all for free.
//!
//! The *total* of a node is its dual plus the duals of the cuts that hold it. A *top* is an
//! outermost cut, or a node in no cut; one of its nodes is its *label*. An edge between two tops
//! has the slack cost − total − total, so totals are all that a scan needs.

use super::sum::Sum;
use super::table::Table;
use super::width::Int;
use crate::base::error::Result;

/// How the dual of a top moves with the clock.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Rate {
    /// An inner top of a tree: it falls.
    Minus = 0,
    /// In no tree.
    Still = 1,
    /// An outer top of a tree: it rises.
    Plus = 2,
}

#[derive(Debug, Clone, Copy)]
#[repr(C, packed(4))]
pub(super) struct Entry<W: Copy> {
    /// The label of the node's top, times 4, plus the rate if this node is that label.
    word: u32,
    /// For a label, its total at time 0 were its rate constant. For any other node, how far its
    /// total lies above its label's.
    value: W,
}

impl<W: Copy> Entry<W> {
    #[inline]
    pub fn top(self) -> u32 {
        self.word >> 2
    }

    /// The rate as a number, to index [`Duals::drifts`].
    #[inline]
    pub fn rate_index(self) -> usize {
        (self.word & 3) as usize
    }

    #[inline]
    pub fn value(self) -> W {
        self.value
    }
}

#[derive(Debug, Default)]
pub(super) struct Duals<W: Copy> {
    pub now: W,
    /// The value of the dual: a lower bound on every perfect matching.
    pub sum: Sum,
    entries: Table<Entry<W>>,
}

impl<W: Int> Duals<W> {
    pub fn clear(&mut self) {
        (self.now, self.sum) = Default::default();
        self.entries.clear();
    }

    pub fn make_room(&mut self, nodes: usize) -> Result<()> {
        self.entries.make_room(nodes)
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            entries: self.entries.try_clone()?,
            ..*self
        })
    }

    /// Adds a node that is its own top.
    pub fn add(&mut self, total: W) {
        self.sum.add(total.into(), 1);
        let word = self.entries.count() << 2 | Rate::Still as u32;
        self.entries.add(Entry { word, value: total });
    }

    #[inline]
    pub fn entries(&self) -> &[Entry<W>] {
        &self.entries
    }

    /// By rate: what the clock has added.
    #[inline]
    pub fn drifts(&self) -> [W; 4] {
        [-self.now, W::ZERO, self.now, W::ZERO]
    }

    #[inline]
    pub fn top(&self, node: u32) -> u32 {
        self.entries[node].top()
    }

    #[inline]
    pub fn rate(&self, top: u32) -> Rate {
        match self.entries[top].rate_index() {
            0 => Rate::Minus,
            1 => Rate::Still,
            _ => Rate::Plus,
        }
    }

    /// The total of a label.
    #[inline]
    pub fn level(&self, top: u32) -> W {
        let entry = self.entries[top];
        entry.value() + self.drifts()[entry.rate_index()]
    }

    #[inline]
    pub fn total(&self, node: u32) -> W {
        let entry = self.entries[node];
        let above = if entry.top() == node {
            W::ZERO
        } else {
            entry.value()
        };
        self.level(entry.top()) + above
    }

    #[inline]
    pub fn set_rate(&mut self, top: u32, rate: Rate) {
        let value = self.level(top) - self.drifts()[rate as usize];
        self.entries[top] = Entry {
            word: top << 2 | rate as u32,
            value,
        };
    }

    /// Adds to the dual of a top.
    #[inline]
    pub fn raise(&mut self, top: u32, amount: W) {
        self.sum.add(amount.into(), 1);
        let entry = &mut self.entries[top];
        entry.value = entry.value() + amount;
    }

    /// Gives `node` the label `top`, and adds `shift` to its value. A new label is still.
    #[inline]
    pub fn relabel(&mut self, node: u32, top: u32, shift: W) {
        let entry = &mut self.entries[node];
        *entry = Entry {
            word: top << 2 | Rate::Still as u32,
            value: entry.value() + shift,
        };
    }

    /// The greatest size of a total.
    pub fn reach(&self) -> W {
        let totals = (0..self.entries.count()).map(|node| self.total(node));
        totals.fold(W::ZERO, |reach, total| reach.max(total).max(-total))
    }
}
