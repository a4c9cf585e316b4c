//! The order of work: which trees grow when, for one round and for a whole solve.

use super::Goal;
use super::engine::{Engine, OnCycle};
use super::locality::BLOCK;
use super::run::Halt;
use super::width::Int;
use crate::watch::Watch;

/// Rounds keep to the paper for at least this much work, which small graphs never reach.
const LEAST_ALLOWANCE: u64 = 1 << 18;

/// One run of the clock. A solve that is stopped goes on with it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Run {
    /// Its part of the roots.
    pub first: u32,
    pub end: u32,
    /// It ends when this many trees are left.
    pub leave: u32,
    /// Whether some roots wait for the first tick.
    pub late: bool,
    /// Whether it has all the roots, so that its end solves a relaxation.
    pub whole: bool,
}

/// All work is counted as in [`super::engine::Tally::work`].
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Plan {
    pub run: Option<Run>,
    /// The first node of the next block, until all blocks have had their run.
    next_block: Option<u32>,
    /// The work when the graph was loaded.
    start: u64,
    /// Once a relaxation is solved: the work that this took.
    first_round: Option<u64>,
    /// The work after which rounds add cuts early.
    allowance: u64,
    /// The work that a solve from nothing took, if one has ended.
    cold: Option<u64>,
    /// The work after which a solve from nothing is likely to be quicker than going on.
    pub budget: Option<u64>,
    /// Whether the graph has changed since it was loaded.
    pub worn: bool,
}

impl Plan {
    pub fn new(start: u64) -> Self {
        Self {
            start,
            next_block: Some(0),
            ..Self::default()
        }
    }

    pub fn is_past_first_round(&self) -> bool {
        self.first_round.is_some()
    }

    /// The graph has changed at this count of work.
    pub fn renew(&mut self, work: u64) {
        self.allow_rounds(work);
        self.worn = true;
        self.budget = self.cold.map(|cold| work + cold / 2 + LEAST_ALLOWANCE / 16);
    }

    fn allow_rounds(&mut self, work: u64) {
        self.allowance = work + (2 * self.first_round.unwrap_or(0)).max(LEAST_ALLOWANCE);
    }
}

impl<W: Int> Engine<W> {
    /// Solves the next relaxation, or the last.
    pub fn advance(&mut self, goal: Goal, watch: &Watch<'_>) -> Result<(), Halt> {
        if goal == Goal::Round {
            // Starting again would be a step back.
            self.plan.budget = None;
        }
        loop {
            let run = match self.plan.run {
                Some(run) => run,
                None => self.start_next_run(goal),
            };
            self.finish_run(run, watch)?;
            if run.whole && (goal == Goal::Round || self.roots.is_empty()) {
                break;
            }
        }
        let (plan, work) = (&mut self.plan, self.tally.work);
        if plan.first_round.is_none() {
            plan.first_round = Some(work - plan.start);
            plan.allow_rounds(work);
        }
        if self.roots.is_empty() {
            plan.cold.get_or_insert(work - plan.start);
        }
        Ok(())
    }

    fn start_next_run(&mut self, goal: Goal) -> Run {
        let on_cycle = match goal {
            Goal::Optimum => OnCycle::Shrink,
            Goal::Round if !self.plan.is_past_first_round() => OnCycle::LayHalves,
            // Each round grows its trees anew. Once that has used up the allowance, rounds get
            // longer by a constant factor, which keeps their sum within a constant factor of a solve.
            Goal::Round => {
                let work = self.tally.work;
                OnCycle::ShrinkUntil(work + work.saturating_sub(self.plan.allowance))
            }
        };
        let Some(start) = self.plan.next_block else {
            self.rest(0);
            return self.start_run(0, on_cycle, 0, true);
        };
        // The easy part is done one block of nodes at a time, while the block is in the cache.
        let (first, count) = (self.roots.count(), self.nodes.count());
        let end = if self.numbering.is_identity() {
            count
        } else {
            count.min(start + BLOCK)
        };
        self.plan.next_block = (end < count).then_some(end);
        for node in start..end {
            if self.top(node) == node && self.is_exposed(node) && !self.is_half(node) {
                self.roots.add(node);
            }
        }
        if end - start == count {
            return self.start_run(0, on_cycle, 0, true);
        }
        self.start_run(first, on_cycle, (self.roots.count() - first) / 16, false)
    }

    /// The odd cycles and exposed nodes that are left, taking a node not yet looked at for exposed.
    pub fn remaining(&self) -> usize {
        let unseen = self
            .plan
            .next_block
            .map_or(0, |start| self.nodes.count() - start);
        let waiting = self.plan.run.map_or(self.roots.count(), |run| run.first);
        (unseen + waiting + self.trees) as usize
    }
}
