//! The duals and the clock, kept so that moving the clock changes all duals for free.
//!
//! The *total* of a node is its dual plus the duals of the blossoms that hold it. An edge between
//! two tops has the slack cost − total − total, so totals are all that a scan needs. Each node
//! knows its top, and how far its total lies above that of the top's representative. Only the
//! representative has a value that moves with the clock, up or down as the top's label says.

use std::hint::select_unpredictable;

use super::arcs::Arc;
use super::ids::{Id, Node, Offset, Top};
use super::sum::Sum;
use super::table::Table;
use super::width::Int;
use crate::base::error::Result;

/// The place of a top in the forest, which says how its dual moves with the clock.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Label {
    /// At an odd depth of a tree. Its dual falls.
    Inner = 0,
    /// In no tree. Its dual stays.
    Free = 1,
    /// At an even depth of a tree. Its dual rises.
    Outer = 2,
}

/// All that a scan reads of a neighbour, in as few bytes as can be.
#[derive(Debug, Clone, Copy, Default)]
#[repr(C, packed(4))]
struct Entry<W: Copy> {
    /// The node's top times 4, plus the label if this node is the representative.
    word: u32,
    /// For a representative, its total at time 0 had its label never changed. For any other node,
    /// how far its total lies above its representative's.
    value: W,
}

impl<W: Copy> Entry<W> {
    #[inline]
    fn new(top: Top, label: Label, value: W) -> Self {
        let word = (top.index() as u32) << 2 | label as u32;
        Self { word, value }
    }

    #[inline]
    fn top(self) -> Top {
        Top::from_index((self.word >> 2) as usize)
    }

    #[inline]
    fn label_index(self) -> usize {
        (self.word & 3) as usize
    }
}

#[derive(Debug, Default)]
pub(super) struct Duals<W: Copy> {
    entries: Table<Node, Entry<W>>,
    /// It stays 0, and helps to choose between wide integers without a branch.
    zero: Entry<W>,
    now: W,
    /// The sum of the duals of all nodes and blossoms.
    sum: Sum,
    /// No total is larger in size than this.
    bound: W,
    is_bound_held: bool,
}

/// How the nodes of one set go over to another top, with their totals unchanged.
#[derive(Clone, Copy)]
pub(super) struct Move<W> {
    to: Top,
    /// The representative of the set, and what its value gains. And what the others' gain.
    leader: Node,
    leader_gain: W,
    gain: W,
}

impl<W: Int> Duals<W> {
    pub fn clear(&mut self) {
        (self.now, self.sum, self.is_bound_held) = Default::default();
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

    /// Adds a node that is its own top, and free.
    #[inline]
    pub fn add_node(&mut self, total: W) {
        self.sum.add(total.into(), 1);
        let top = Top::from_index(self.entries.len());
        self.entries.add(Entry::new(top, Label::Free, total));
    }

    pub fn node_count(&self) -> usize {
        self.entries.len()
    }

    /// Adds the nodes of a region that is at rest. The bound is the caller's to mend.
    pub fn append(&mut self, region: &Self, offset: Offset) {
        self.sum.add_sum(region.sum);
        self.entries.append(&region.entries, |entry| Entry {
            word: entry.word + (offset.nodes << 2),
            ..entry
        });
    }

    #[inline]
    pub fn top(&self, node: Node) -> Top {
        self.entries[node].top()
    }

    #[inline]
    pub fn prefetch(&self, node: Node) {
        self.entries.prefetch(node);
    }

    #[inline]
    pub fn label(&self, top: Top) -> Label {
        match self.entries[top.representative()].label_index() {
            0 => Label::Inner,
            1 => Label::Free,
            _ => Label::Outer,
        }
    }

    #[inline]
    pub fn set_label(&mut self, top: Top, label: Label) {
        let value = self.total_of(top) - self.drifts()[label as usize];
        self.entries[top.representative()] = Entry::new(top, label, value);
    }

    /// By label: what the clock has added. The fourth spares a check of the index.
    #[inline]
    fn drifts(&self) -> [W; 4] {
        [-self.now, W::ZERO, self.now, W::ZERO]
    }

    /// The total of a top's representative.
    #[inline]
    pub fn total_of(&self, top: Top) -> W {
        let entry = self.entries[top.representative()];
        entry.value + self.drifts()[entry.label_index()]
    }

    #[inline]
    pub fn total(&self, node: Node) -> W {
        let entry = self.entries[node];
        let is_representative = entry.top().representative() == node;
        let above = if is_representative {
            W::ZERO
        } else {
            entry.value
        };
        self.total_of(entry.top()) + above
    }

    /// A quicker [`Self::total`], for a free node in no blossom.
    #[inline]
    pub fn total_of_lone(&self, node: Node) -> W {
        self.entries[node].value
    }

    /// Adds to the dual of a top. The bound is the caller's to mend.
    #[inline]
    pub fn raise(&mut self, top: Top, amount: W) {
        self.sum.add(amount.into(), 1);
        let entry = &mut self.entries[top.representative()];
        entry.value = { entry.value } + amount;
    }

    pub fn lower(&mut self, top: Top, amount: W) {
        self.raise(top, -amount);
        // Past the limit, the exact figure does not matter: it is then looked up.
        self.bound = (self.bound + amount).min(W::LIMIT + W::LIMIT);
    }

    /// For the nodes of the free top `from` to join the free top `to`.
    #[inline]
    pub fn merging(&self, from: Top, to: Top) -> Move<W> {
        let floor = self.total_of(to);
        Move {
            to,
            leader: from.representative(),
            leader_gain: -floor,
            gain: self.total_of(from) - floor,
        }
    }

    /// For some nodes of a free top to leave it, as a free top that `leader` represents.
    #[inline]
    pub fn splitting(&self, leader: Node) -> Move<W> {
        let entry = self.entries[leader];
        Move {
            to: leader.as_top(),
            leader,
            leader_gain: self.total_of(entry.top()),
            gain: -entry.value,
        }
    }

    #[inline]
    pub fn move_node(&mut self, node: Node, how: Move<W>) {
        let gain = if node == how.leader {
            how.leader_gain
        } else {
            how.gain
        };
        let entry = &mut self.entries[node];
        *entry = Entry::new(how.to, Label::Free, entry.value + gain);
    }

    #[inline]
    pub fn now(&self) -> W {
        self.now
    }

    /// Sets the clock while all tops are free, so that no dual changes.
    pub fn set_clock(&mut self, time: W) {
        self.now = time;
    }

    /// Moves the clock on, with so many trees. Each has one outer top more than inner ones. False,
    /// and nothing moves, if the duals would outgrow their integers.
    #[inline]
    pub fn advance_to(&mut self, time: W, trees: u32) -> bool {
        let step = time - self.now;
        if time > W::LIMIT || !self.has_room_for(step) {
            return false;
        }
        self.sum.add(step.into(), trees);
        self.bound += step;
        self.now = time;
        true
    }

    /// Whether the totals stay within the limit if they move by `step`.
    #[inline]
    pub fn has_room_for(&mut self, step: W) -> bool {
        if self.bound + step <= W::LIMIT {
            return true;
        }
        // The bound assumes that one node moved all the time, so look at the truth. A quarter must
        // be left, or that would be needed again at once.
        self.tighten_bound();
        self.bound + step <= W::LIMIT - (W::LIMIT >> 2)
    }

    /// No total is larger in size.
    pub fn bound(&self) -> W {
        self.bound
    }

    /// No total may be larger in size. Until [`Self::release_bound`], it is never tightened.
    pub fn hold_bound(&mut self, bound: W) {
        (self.bound, self.is_bound_held) = (bound, true);
    }

    pub fn release_bound(&mut self) -> W {
        self.is_bound_held = false;
        self.bound
    }

    pub fn tighten_bound(&mut self) {
        if self.is_bound_held {
            return;
        }
        let totals = self.entries.ids().map(|node| self.total(node));
        self.bound = totals.fold(W::ZERO, |bound, total| bound.max(total).max(-total));
    }

    pub fn sum(&self) -> Sum {
        self.sum
    }

    /// `value` if it `counts`, or else never, without a branch. The compiler would make one of a
    /// choice between wide integers, but it cannot know that [`Self::zero`] is 0.
    #[inline(always)]
    pub fn or_never(&self, counts: bool, value: W) -> W {
        if W::BITS <= 64 {
            return select_unpredictable(counts, value, W::NEVER);
        }
        let mask = W::narrow(i128::from(i64::from(self.zero.word) - i64::from(counts)));
        W::NEVER ^ ((value ^ W::NEVER) & mask)
    }

    /// The duals as a scan of `node` sees them.
    #[inline(always)]
    pub fn outlook(&self, node: Node) -> Outlook<'_, W> {
        let total = self.total(node);
        Outlook {
            entries: self.entries.as_slice(),
            zero: &self.zero,
            top: self.top(node),
            loads: self.drifts().map(|drift| total + drift),
            twice: [W::ZERO, W::NEVER, W::ZERO, W::ZERO],
            never: [W::NEVER, W::ZERO, W::ZERO, W::ZERO],
        }
    }
}

pub(super) struct Outlook<'a, W: Copy> {
    entries: &'a [Entry<W>],
    zero: &'a Entry<W>,
    top: Top,
    /// By the label of an arc's other end: the node's total, and what the clock has added there.
    loads: [W; 4],
    /// Masks, by the rate at which a slack falls: whether that is half the top rate, or 0.
    twice: [W; 4],
    never: [W; 4],
}

/// What the arcs of a node show.
#[derive(Debug, Clone, Copy)]
pub(super) struct Reading<W> {
    /// Twice the time until the next becomes tight.
    pub wait: W,
    /// Whether one leaves the node's top.
    pub is_on_border: bool,
}

impl<W: Int> Outlook<'_, W> {
    /// The slack of an arc, whether it leaves the top, and the label of its other end as a number.
    #[inline(always)]
    pub fn slack(&self, arc: Arc<W>) -> (W, bool, usize) {
        let entry = &self.entries[arc.to.index()];
        let other = self.entries[entry.top().index()];
        let is_representative = entry.top().representative() == arc.to;
        let above = select_unpredictable(is_representative, self.zero, entry).value;
        let label = other.label_index();
        let slack = { arc.cost } - above - other.value - self.loads[label];
        (slack, entry.top() != self.top, label)
    }

    /// Twice the time until an arc becomes tight, and whether it leaves the top. The node is
    /// `OUTER`, or else free. For never, it may also give -1.
    ///
    /// Most of the time goes here. The labels of neighbours are as good as random, so there is no
    /// branch on them.
    #[inline(always)]
    pub fn wait<const OUTER: bool>(&self, arc: Arc<W>) -> (W, bool) {
        let (slack, leaves, label) = self.slack(arc);
        let to_outer = label == Label::Outer as usize;
        debug_assert!(!(leaves && to_outer) || slack >= W::ZERO && !(OUTER && slack.is_odd()));
        let rate = match OUTER {
            true => select_unpredictable(leaves, label, 0),
            false => label >> 1,
        };
        (
            (slack + (slack & self.twice[rate])) | self.never[rate],
            leaves,
        )
    }

    /// Reads up to 64 arcs. Those that are tight with a falling slack come apart, as bits.
    #[inline(always)]
    pub fn read<const OUTER: bool>(&self, arcs: &[Arc<W>]) -> (u64, Reading<W>) {
        let (mut tight, mut least, mut is_on_border) = (0, W::NEVER - W::ONE, false);
        for &arc in arcs.iter().rev() {
            let (wait, leaves) = self.wait::<OUTER>(arc);
            is_on_border |= leaves;
            tight = 2 * tight + u64::from(wait == W::ZERO);
            least = least.unsigned_min(wait - W::ONE);
        }
        let wait = least + W::ONE;
        (tight, Reading { wait, is_on_border })
    }
}

#[cfg(test)]
mod tests;
