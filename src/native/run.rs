//! The clock: it runs all trees at once, from one event to the next.

use super::duals::Rate;
use super::engine::{Engine, OnCycle};
use super::scan::HIGH_DEGREE;
use super::width::Int;
use crate::model::edge::NONE;
use crate::model::round::Status;
use crate::model::watch::Watch;

/// About a millisecond of work.
const WORK_BETWEEN_LOOKS: u64 = 1 << 15;

/// One run of the clock. A solve that is stopped goes on with it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Run {
    /// Its part of the roots.
    pub first: u32,
    pub end: u32,
    /// It ends when this many trees are left, or when the work reaches `until`.
    pub leave: u32,
    pub until: u64,
    /// Whether some roots wait for the first tick.
    pub late: bool,
    /// Whether it takes all roots to the end, and so solves a relaxation.
    pub whole: bool,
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
    /// A limit was reached. The run can go on later.
    Stopped(Status),
}

impl<W: Int> Engine<W> {
    /// Plants the roots from `first` on. Other exposed tops wait, and are matched if a tree reaches
    /// them. The clock starts at 0, or at 1 if the roots with `odd` totals are to go first.
    pub fn start_run(&mut self, first: u32, on_cycle: OnCycle, odd: bool) -> Run {
        (self.on_cycle, self.risen) = (on_cycle, false);
        if odd {
            self.duals.now = W::ONE;
            self.wheel.restart(W::ONE, |_| ());
        }
        let end = self.roots.count();
        let late = self.plant_all(first..end);
        Run {
            first,
            end,
            leave: 0,
            until: u64::MAX,
            late,
            whole: false,
        }
    }

    /// The half-integral matching procedure.
    pub fn finish_run(&mut self, mut run: Run, watch: &Watch<'_>) -> Result<(), Halt> {
        let outcome = self.take_events(&mut run, watch);
        self.plan.run = outcome.is_err().then_some(run);
        outcome.map(|()| self.rest(run.first))
    }

    fn take_events(&mut self, run: &mut Run, watch: &Watch<'_>) -> Result<(), Halt> {
        let cutoff = Some(watch.cutoff()).filter(|&cutoff| cutoff < f64::INFINITY);
        while (self.trees > run.leave || run.late) && self.tally.work < run.until {
            self.look_up(watch, true)?;
            if let Some(node) = self.ready.pop() {
                self.nodes[node].ready = false;
                // Thousands of short runs must not each read a hub.
                let degree = self.arc_range(node).len();
                if degree >= HIGH_DEGREE && self.tally.work + degree as u64 > run.until {
                    break;
                }
                self.visit(node, false);
            } else if let Some(cut) = self.waking.pop() {
                self.wake_some(cut);
            } else if let Some(node) = self.closing.pop() {
                self.nodes[node].closing = false;
                self.visit(node, true);
            } else {
                self.advance_clock(run.late)?;
                if std::mem::take(&mut run.late) {
                    self.plant_all(run.first..run.end);
                }
                if cutoff.is_some_and(|cutoff| self.lower_bound() > cutoff) {
                    return Err(Halt::Stopped(Status::Cutoff));
                }
            }
        }
        Ok(())
    }

    /// Now and then, sees whether to stop. The duals bound nothing until they are `feasible` for
    /// the caller's graph.
    #[inline]
    pub fn look_up(&mut self, watch: &Watch<'_>, feasible: bool) -> Result<(), Halt> {
        if self.tally.work < self.tally.next_look {
            return Ok(());
        }
        self.tally.next_look = self.tally.work + WORK_BETWEEN_LOOKS;
        if self
            .plan
            .budget
            .is_some_and(|budget| self.tally.work > budget)
        {
            return Err(Halt::Stale);
        }
        let bound = if feasible {
            self.lower_bound()
        } else {
            f64::NEG_INFINITY
        };
        watch.poll(bound, self.remaining()).map_err(Halt::Stopped)
    }

    /// Gives a call some work before its first look, so that it makes headway.
    pub fn delay_look(&mut self) {
        self.tally.next_look = self.tally.work + WORK_BETWEEN_LOOKS;
    }

    /// Whether the totals stay within the limit if they move by `step`.
    #[inline]
    pub fn has_room_for(&mut self, step: W) -> bool {
        if self.reach + step <= W::LIMIT {
            return true;
        }
        // The bound assumes that one node moved all the time, so look at the truth.
        self.reach = self.duals.reach();
        self.reach + step <= W::LIMIT - (W::LIMIT >> 2)
    }

    /// Plants the roots whose totals have the parity of the clock. The others must wait for one
    /// tick; the result says whether there are any.
    fn plant_all(&mut self, roots: std::ops::Range<u32>) -> bool {
        let mut late = false;
        for place in roots {
            let top = self.top(self.roots[place]);
            let needs_cut = self.on_cycle == OnCycle::LayHalves && self.is_half(top);
            if needs_cut || !self.is_exposed(top) || self.duals.rate(top) != Rate::Still {
                continue;
            }
            if self.duals.level(top).is_odd() == self.duals.now.is_odd() {
                self.plant(top);
            } else {
                late = true;
            }
        }
        late
    }

    /// The dual change of case II: on to the next event, or by one tick if roots wait for that.
    #[inline]
    fn advance_clock(&mut self, one_tick: bool) -> Result<(), Halt> {
        if one_tick {
            self.wheel.push(self.duals.now + W::ONE, NONE);
        }
        let time = loop {
            let (nodes, ready) = (&mut self.nodes, &mut self.ready);
            let time = self.wheel.pop(|time, node| {
                if let Some(state) = nodes.get_mut(node as usize)
                    && { state.due } == time
                {
                    (state.due, state.ready) = (W::NEVER, true);
                    ready.push(node);
                }
            });
            match time {
                None => return Err(Halt::Infeasible),
                Some(time) if one_tick || !self.ready.is_empty() => break time,
                Some(_) => (),
            }
        };
        let step = time - self.duals.now;
        if time > W::LIMIT || !self.has_room_for(step) {
            return Err(Halt::Overflow);
        }
        self.duals.sum.add(step.into(), self.trees);
        self.reach += step;
        self.duals.now = time;
        self.risen |= self.trees > 0;
        Ok(())
    }

    /// Fells the trees that are left, forgets all events and sets the clock back to 0. From `first`
    /// on, the roots then hold each exposed top once.
    pub fn rest(&mut self, first: u32) {
        let mut kept = first;
        for place in first..self.roots.count() {
            let top = self.top(self.roots[place]);
            if self.is_exposed(top) && !std::mem::replace(&mut self.nodes[top].marked, true) {
                if self.duals.rate(top) == Rate::Plus {
                    self.fell(self.nodes[top].tree);
                }
                self.roots[kept] = top;
                kept += 1;
            }
        }
        self.roots.truncate(kept as usize);
        for place in first..kept {
            self.nodes[self.roots[place]].marked = false;
        }
        while let Some(node) = self.ready.pop() {
            self.nodes[node].ready = false;
        }
        while let Some(node) = self.closing.pop() {
            self.nodes[node].closing = false;
        }
        while let Some(cut) = self.waking.pop() {
            self.cuts[cut].waking = false;
        }
        let nodes = &mut self.nodes;
        self.wheel.restart(W::ZERO, |node| {
            if let Some(state) = nodes.get_mut(node as usize) {
                state.due = W::NEVER;
            }
        });
        self.duals.now = W::ZERO;
    }
}
