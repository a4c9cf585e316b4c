//! The main loop. A *run* plants some trees, and grows them on one clock from event to event.

use std::mem;

use super::duals::Label;
use super::engine::Engine;
use super::queue::Task;
use super::tuning::HIGH_DEGREE;
use super::width::Int;
use crate::model::round::Status;
use crate::model::watch::Watch;

/// What a tree does with an odd cycle that it closes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(super) enum OnCycle {
    /// Case I(c) of the paper: lay halves on it, and retire. No cut is added.
    #[default]
    LayHalves,
    /// Add its cut at once and go on, as Edmonds' algorithm does.
    Shrink,
    /// Shrink until the dual has risen and the work has reached this count. Then lay halves.
    ShrinkUntil(u64),
}

/// Which trees a run grows, and for how long.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Scope {
    /// It plants the roots from this place on. Other exposed tops wait, and are matched if a tree
    /// reaches them.
    pub first_root: usize,
    pub on_cycle: OnCycle,
    /// Whether the roots with odd totals go first. The others wait for one tick.
    pub odd_first: bool,
    /// It ends when so many trees are left.
    pub trees_left: u32,
    /// Or when the work reaches this count.
    pub until: Option<u64>,
    /// A tree is done when it has made a blossom of so many nodes.
    pub goal_size: u32,
    /// Whether it takes all roots to the end, and so solves a relaxation.
    pub is_whole: bool,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Run {
    scope: Scope,
    /// The place after its last root.
    end_root: usize,
    /// Whether some roots wait for the first tick.
    has_late_roots: bool,
    /// Whether the dual has risen since the trees were planted.
    has_risen: bool,
    /// Whether it has begun, and has yet to end.
    is_unfinished: bool,
}

impl Run {
    pub fn scope(&self) -> Scope {
        self.scope
    }

    pub fn is_unfinished(&self) -> bool {
        self.is_unfinished
    }

    /// Whether a cycle that closes at this count of work gets halves.
    #[inline]
    pub fn lays_halves(&self, work: u64) -> bool {
        match self.scope.on_cycle {
            OnCycle::LayHalves => true,
            OnCycle::Shrink => false,
            OnCycle::ShrinkUntil(until) => self.has_risen && work >= until,
        }
    }
}

/// Why a run ended before its trees did.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Halt {
    /// Nothing bounds the dual. The trees still stand, and their inner nodes are a barrier.
    Infeasible,
    /// The duals have outgrown their integers.
    Overflow,
    /// Starting afresh is better than going on from an earlier graph.
    Stale,
    /// The first duals were far from those of the bipartite relaxation.
    Crawling,
    /// Lowering the shift has not helped, so the count may be too low for any matching.
    TooManyPairs,
    /// A limit was reached. The run can go on later.
    Stopped(Status),
}

impl<W: Int> Engine<W> {
    /// The engine must be at rest: with no trees, no events, and the clock at 0.
    pub fn start_run(&mut self, scope: Scope) {
        if scope.odd_first {
            self.set_clock(W::ONE);
        }
        self.run = Run {
            scope,
            end_root: self.forest.roots().len(),
            is_unfinished: true,
            ..Run::default()
        };
        self.run.has_late_roots = self.plant_roots();
    }

    /// Takes the run to its end, and leaves the engine at rest.
    pub fn finish_run(&mut self, watch: &Watch<'_>) -> Result<(), Halt> {
        let outcome = self.take_events(watch);
        self.run.is_unfinished = outcome.is_err();
        outcome.map(|()| self.rest(self.run.scope.first_root))
    }

    #[inline(never)]
    fn take_events(&mut self, watch: &Watch<'_>) -> Result<(), Halt> {
        let cutoff = Some(watch.cutoff()).filter(|&cutoff| cutoff < f64::INFINITY);
        let (trees_left, until) = (
            self.run.scope.trees_left,
            self.run.scope.until.unwrap_or(u64::MAX),
        );
        while (self.forest.tree_count() > trees_left || self.run.has_late_roots)
            && self.tally.work.done() < until
        {
            #[cfg(test)]
            self.assert_invariants();
            self.poll_for_stop(watch, true)?;
            match self.queue.pop() {
                Some(task @ (Task::Scan(node) | Task::Close(node))) => {
                    // Thousands of short runs must not each read a hub.
                    let degree = self.arcs.degree(node);
                    if degree >= HIGH_DEGREE && self.tally.work.done() + degree as u64 > until {
                        break;
                    }
                    self.scan(node, task == Task::Close(node));
                }
                Some(Task::Border(blossom)) => self.go_on_with_border(blossom),
                None => {
                    self.change_duals()?;
                    if cutoff.is_some_and(|cutoff| self.lower_bound() > cutoff) {
                        return Err(Halt::Stopped(Status::Cutoff));
                    }
                }
            }
        }
        Ok(())
    }

    /// Case II: moves the clock to the next event, or by one tick if roots wait for that.
    #[inline]
    fn change_duals(&mut self) -> Result<(), Halt> {
        let (one_tick, trees) = (self.run.has_late_roots, self.forest.tree_count());
        let time = self.queue.advance(one_tick).ok_or(Halt::Infeasible)?;
        if !self.duals.advance_to(time, trees) {
            return Err(Halt::Overflow);
        }
        self.run.has_risen |= trees > 0;
        if mem::take(&mut self.run.has_late_roots) {
            self.plant_roots();
        }
        Ok(())
    }

    /// Plants the run's roots whose totals have the parity of the clock. The others must wait for
    /// one tick; the result says whether there are any.
    fn plant_roots(&mut self) -> bool {
        let (scope, mut has_late_roots) = (self.run.scope, false);
        for place in scope.first_root..self.run.end_root {
            let top = self.duals.top(self.forest.roots()[place]);
            // To grow from a cycle of halves would add its cut.
            let needs_cut = scope.on_cycle == OnCycle::LayHalves && self.nest.has_halves(top);
            if needs_cut || !self.forest.is_exposed(top) || self.duals.label(top) != Label::Free {
                continue;
            }
            if self.duals.total_of(top).is_odd() == self.duals.now().is_odd() {
                self.plant(top);
            } else {
                has_late_roots = true;
            }
        }
        has_late_roots
    }

    /// Fells the trees that are left, forgets all events and sets the clock back to 0. From the
    /// place `first_root` on, the roots then hold each top that needs a tree once.
    pub fn rest(&mut self, first_root: usize) {
        for place in first_root..self.forest.roots().len() {
            if self.forest.tree_count() == 0 {
                break;
            }
            let top = self.duals.top(self.forest.roots()[place]);
            if self.duals.label(top) == Label::Outer && self.forest.is_exposed(top) {
                self.fell(self.forest.tree(top));
            }
        }
        self.penalties.hold(self.penalties.shift(&self.duals));
        self.tidy_roots(first_root);
        self.set_clock(W::ZERO);
        #[cfg(test)]
        self.assert_invariants();
    }

    pub fn tidy_roots(&mut self, first_root: usize) {
        let is_left_out = |top| self.penalties.is_left_out(&self.nest, &self.duals, top);
        self.forest.tidy_roots(&self.duals, first_root, is_left_out);
    }

    fn set_clock(&mut self, time: W) {
        self.queue.restart(time);
        self.duals.set_clock(time);
    }

    /// Now and then, sees whether to stop. The duals bound nothing until they are `feasible` for
    /// the caller's graph.
    #[inline(always)]
    pub fn poll_for_stop(&mut self, watch: &Watch<'_>, feasible: bool) -> Result<(), Halt> {
        match self.tally.work.is_poll_due() {
            true => self.poll(watch, feasible),
            false => Ok(()),
        }
    }

    #[cold]
    fn poll(&mut self, watch: &Watch<'_>, feasible: bool) -> Result<(), Halt> {
        self.tally.work.put_off_poll();
        if self.plan.is_over_budget(self.tally.work.done()) {
            return Err(Halt::Stale);
        }
        if self.is_crawling() {
            return Err(Halt::Crawling);
        }
        let bound = match feasible {
            true => self.lower_bound(),
            false => f64::NEG_INFINITY,
        };
        watch.poll(bound, self.remaining()).map_err(Halt::Stopped)
    }
}
