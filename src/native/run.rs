//! The clock: it runs all trees at once, from one event to the next.

use super::duals::Rate;
use super::engine::{Engine, OnCycle};
use super::width::Int;
use crate::graph::NONE;

/// Why a run ended before its trees did.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Halt {
    /// Nothing bounds the dual. The trees still stand, and their inner nodes are a barrier.
    Infeasible,
    /// The duals have outgrown their integers.
    Overflow,
}

impl<W: Int> Engine<W> {
    /// The half-integral matching procedure, on the roots from `first` on, until `leave` trees are
    /// left. Other exposed tops wait, and are matched if a tree reaches them.
    pub fn run(&mut self, first: u32, on_cycle: OnCycle, leave: usize) -> Result<(), Halt> {
        (self.on_cycle, self.risen) = (on_cycle, false);
        let planted = first..self.roots.count();
        let mut late = self.plant_all(planted.clone());
        while self.trees > leave || late {
            if let Some(node) = self.ready.pop() {
                self.nodes[node].ready = false;
                self.visit(node, false);
            } else if let Some(cut) = self.waking.pop() {
                self.wake_some(cut);
            } else if let Some(node) = self.closing.pop() {
                self.nodes[node].closing = false;
                self.visit(node, true);
            } else {
                self.advance_clock(late)?;
                if std::mem::take(&mut late) {
                    self.plant_all(planted.clone());
                }
            }
        }
        self.rest(first);
        Ok(())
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
        if self.reach + step > W::LIMIT {
            // The bound assumes that one node rose all the time, so look at the truth.
            self.reach = self.duals.reach();
            if self.reach + step > W::LIMIT - (W::LIMIT >> 2) {
                return Err(Halt::Overflow);
            }
        }
        if time > W::LIMIT {
            return Err(Halt::Overflow);
        }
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
