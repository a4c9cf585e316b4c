//! Where a solve stands in its order of work, and what it may spend. It sees no graph.

use std::ops::Range;

use super::run::OnCycle;
use super::tuning::{
    ALLOWANCE_FACTOR, FAR_MENDING_PACE, FAR_PACE, LEAST_ALLOWANCE, LEAST_BUDGET, NEAR_MENDING_PACE,
    NEAR_PACE,
};
use super::waves::{Order, Pace, Waves};
use crate::model::round::Goal;

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Plan {
    /// The first node of the next block, until all blocks have had their run.
    next_block: Option<usize>,
    waves: Waves,
    /// The work when the graph was loaded.
    start: u64,
    /// The work when the first trees were planted.
    trial: u64,
    /// Once a relaxation is solved: the work that this took.
    first_round: Option<u64>,
    /// The work after which rounds add cuts early.
    allowance: u64,
    /// The work that a solve from nothing took, if one has ended.
    cold: Option<u64>,
    /// The work after which a solve from nothing is likely to be quicker than going on.
    budget: Option<u64>,
    /// Whether the caller has a better start to offer, should this one prove bad.
    may_give_up: bool,
    /// Whether the graph has changed since it was loaded.
    has_changed: bool,
    /// Whether the last change was to a handful of edges.
    is_mending: bool,
}

impl Plan {
    /// For a graph that is loaded at this count of work.
    pub fn new(start: u64) -> Self {
        Self {
            start,
            trial: start,
            next_block: Some(0),
            ..Self::default()
        }
    }

    /// The same, within one call.
    pub fn start_again(&mut self, start: u64) {
        *self = Self {
            may_give_up: self.may_give_up,
            ..Self::new(start)
        };
    }

    /// The nodes of the next block, if one is left.
    pub fn take_block(&mut self, nodes: usize, size: usize) -> Option<Range<usize>> {
        let start = self.next_block?;
        let end = nodes.min(start + size);
        self.next_block = (end < nodes).then_some(end);
        Some(start..end)
    }

    pub fn nodes_in_later_blocks(&self, nodes: usize) -> usize {
        self.next_block.map_or(0, |start| nodes - start)
    }

    #[inline]
    pub fn next_in_waves(
        &mut self,
        graph: (usize, Pace),
        are_odd: impl ExactSizeIterator<Item = bool> + Clone,
    ) -> Order {
        self.waves.next(graph, are_odd)
    }

    pub fn forget_waves(&mut self) {
        self.waves = Waves::default();
    }

    /// What the trees of a run that starts at this count of work do with their cycles.
    pub fn on_cycle(&self, goal: Goal, work: u64) -> OnCycle {
        match goal {
            Goal::Optimum => OnCycle::Shrink,
            Goal::Round if self.first_round.is_none() => OnCycle::LayHalves,
            // Each round grows its trees anew. Once that has used up the allowance, rounds get
            // longer by a constant factor, which keeps their sum within a constant factor of a solve.
            Goal::Round => OnCycle::ShrinkUntil(work + work.saturating_sub(self.allowance)),
        }
    }

    /// A relaxation is solved at this count of work.
    pub fn note_solved(&mut self, work: u64, is_optimal: bool) {
        if self.first_round.is_none() {
            self.first_round = Some(work - self.start);
            self.allow_rounds(work);
        }
        if is_optimal {
            self.cold.get_or_insert(work - self.start);
        }
    }

    /// The graph has changed at this count of work, perhaps only `locally`.
    pub fn note_change(&mut self, work: u64, locally: bool) {
        self.allow_rounds(work);
        self.forget_waves();
        (self.has_changed, self.is_mending) = (true, locally);
        self.budget = (self.cold).map(|cold| work + cold + LEAST_BUDGET);
    }

    /// The start came from the solution of an earlier graph, for which a solve took this much work.
    pub fn note_replay(&mut self, work: u64, cold: u64) {
        self.cold = Some(cold);
        self.note_change(work, false);
    }

    pub fn cold(&self) -> Option<u64> {
        self.cold
    }

    fn allow_rounds(&mut self, work: u64) {
        let usual = ALLOWANCE_FACTOR * self.first_round.unwrap_or(0);
        self.allowance = work + usual.max(LEAST_ALLOWANCE);
    }

    pub fn has_changed(&self) -> bool {
        self.has_changed
    }

    /// For a graph whose edges join `near` nodes, or any other.
    pub fn pace(&self, near: bool) -> Pace {
        match (near, self.is_mending) {
            (true, false) => NEAR_PACE,
            (true, true) => NEAR_MENDING_PACE,
            (false, false) => FAR_PACE,
            (false, true) => FAR_MENDING_PACE,
        }
    }

    pub fn is_over_budget(&self, work: u64) -> bool {
        self.budget.is_some_and(|budget| work > budget)
    }

    pub fn allow_giving_up(&mut self, is_allowed: bool) {
        self.may_give_up = is_allowed;
    }

    pub fn begin_trial(&mut self, work: u64) {
        self.trial = work;
    }

    /// The work of the trees, if a solve from nothing may be given up for its slowness.
    pub fn work_on_trial(&self, work: u64) -> Option<u64> {
        (self.may_give_up && !self.has_changed).then(|| work - self.trial)
    }

    pub fn lift_budget(&mut self) {
        self.budget = None;
    }
}
