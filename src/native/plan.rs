//! The order of work: which trees grow when, for one round and for a whole solve.

use super::engine::{Engine, OnCycle};
use super::locality::BLOCK;
use super::run::{Halt, Run};
use super::waves::Wave;
use super::width::Int;
use crate::model::round::Goal;
use crate::model::watch::Watch;

/// Rounds keep to the paper for at least this much work, which small graphs never reach.
const LEAST_ALLOWANCE: u64 = 1 << 18;

/// All work is counted as in [`super::engine::Tally::work`].
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Plan {
    pub run: Option<Run>,
    /// The first node of the next block, until all blocks have had their run.
    next_block: Option<u32>,
    pub wave: Option<Wave>,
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
        self.wave = None;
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
        if let Some(start) = self.plan.next_block {
            let first = self.roots.count();
            if self.list_block(start) {
                let leave = (self.roots.count() - first) / 8;
                return Run {
                    leave,
                    ..self.start_run(first, on_cycle, false)
                };
            }
        }
        if goal == Goal::Optimum {
            return self.start_wave_run();
        }
        self.plan.wave = None;
        self.start_whole_run(on_cycle)
    }

    /// Adds the exposed nodes of the next block to the roots. False if the graph is one block.
    ///
    /// The easy part of the work is done block by block, while the block is in the cache.
    fn list_block(&mut self, start: u32) -> bool {
        let count = self.nodes.count();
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
        end - start < count
    }

    pub fn start_whole_run(&mut self, on_cycle: OnCycle) -> Run {
        self.rest(0);
        Run {
            whole: true,
            ..self.start_run(0, on_cycle, false)
        }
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
