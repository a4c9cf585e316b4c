//! What the engine has done, and the chores that fall due as it works.

use super::tuning::{WORK_BETWEEN_BOUNDS, WORK_BETWEEN_POLLS};

/// The counts since the solver was made.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Tally {
    pub grows: u64,
    pub shrinks: u64,
    pub expansions: u64,
    pub(super) work: Work,
}

impl Tally {
    pub(super) fn add(&mut self, other: Self) {
        self.grows += other.grows;
        self.shrinks += other.shrinks;
        self.expansions += other.expansions;
        self.work.add(other.work.done);
    }
}

/// Arcs read and nodes moved: a measure of time that is the same on every run.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Work {
    done: u64,
    next_poll: u64,
    next_bound: u64,
}

impl Work {
    #[inline]
    pub fn done(&self) -> u64 {
        self.done
    }

    #[inline]
    pub fn add(&mut self, amount: u64) {
        self.done += amount;
    }

    #[inline]
    pub fn is_poll_due(&self) -> bool {
        self.done >= self.next_poll
    }

    pub fn put_off_poll(&mut self) {
        self.next_poll = self.done + WORK_BETWEEN_POLLS;
    }

    /// Whether it is time to tighten the bound on the totals. If so, the next time is set.
    pub fn take_turn_for_bound(&mut self, nodes: usize) -> bool {
        let is_due = self.done > self.next_bound;
        if is_due {
            self.next_bound = self.done + WORK_BETWEEN_BOUNDS * nodes as u64;
        }
        is_due
    }
}
