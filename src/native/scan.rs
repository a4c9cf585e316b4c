//! Finding the next event: a scan acts on a node's tight edges, and says when the next one is due.

use std::hint::select_unpredictable as select;

use super::duals::Rate;
use super::engine::{Engine, Link};
use super::width::Int;
use crate::graph::NONE;

/// What a scan has seen so far.
struct Sight<W> {
    /// The arc to go on from.
    next: usize,
    /// Twice the time until the first edge becomes tight.
    wait: W,
    on_border: bool,
}

impl<W: Int> Engine<W> {
    #[inline]
    pub fn make_ready(&mut self, node: u32) {
        if !std::mem::replace(&mut self.nodes[node].ready, true) {
            self.ready.push(node);
        }
    }

    /// Has `node` visited at `time`, and at no other that was set before.
    #[inline]
    pub fn schedule(&mut self, node: u32, time: W) {
        if time == { self.nodes[node].due } {
            return;
        }
        self.nodes[node].due = time;
        if time == W::NEVER {
            return;
        }
        if self.wheel.is_full() {
            self.drop_stale_events();
        } else {
            self.wheel.push(time, node);
        }
    }

    #[cold]
    fn drop_stale_events(&mut self) {
        self.wheel.restart(self.duals.now, |_| ());
        for node in 0..self.nodes.count() {
            let due = self.nodes[node].due;
            if due != W::NEVER {
                self.wheel.push(due, node);
            }
        }
    }

    #[inline]
    pub fn visit(&mut self, node: u32, may_close: bool) {
        let top = self.top(node);
        match self.duals.rate(top) {
            Rate::Plus => self.scan_outer(node, may_close),
            Rate::Still => self.scan_still(node),
            Rate::Minus if top == node && self.nodes[top].cut != NONE => match self.cut_dual(top) {
                dual if dual == W::ZERO => self.expand(top),
                dual => self.schedule(top, self.duals.now + dual),
            },
            Rate::Minus => (),
        }
    }

    fn scan_outer(&mut self, node: u32, may_close: bool) {
        let mut sight = self.start_scan(node);
        while let Some(to) = self.next_tight::<true>(node, &mut sight) {
            let (link, other) = (Link { from: node, to }, self.top(to));
            if self.duals.rate(other) == Rate::Still {
                self.reach_still(link);
            } else if self.nodes[other].tree != self.nodes[self.top(node)].tree {
                self.augment(link);
            } else if may_close || self.ready.is_empty() && self.waking.is_empty() {
                self.close_cycle(link);
            } else if !std::mem::replace(&mut self.nodes[node].closing, true) {
                self.closing.push(node);
            }
            if self.duals.rate(self.top(node)) != Rate::Plus {
                return self.make_ready(node);
            }
        }
        self.finish_scan(node, sight);
    }

    fn scan_still(&mut self, node: u32) {
        let mut sight = self.start_scan(node);
        match self.next_tight::<false>(node, &mut sight) {
            None => self.finish_scan(node, sight),
            Some(from) => {
                self.reach_still(Link { from, to: node });
                if self.duals.rate(self.top(node)) == Rate::Still {
                    self.make_ready(node);
                }
            }
        }
    }

    #[inline]
    fn start_scan(&mut self, node: u32) -> Sight<W> {
        let arcs = self.arc_range(node);
        self.tally.work += arcs.len() as u64 + 4;
        Sight {
            next: arcs.start,
            wait: W::NEVER,
            on_border: false,
        }
    }

    #[inline]
    fn finish_scan(&mut self, node: u32, sight: Sight<W>) {
        let due = if sight.wait == W::NEVER {
            W::NEVER
        } else {
            self.duals.now + (sight.wait >> 1)
        };
        self.schedule(node, due);
        if !sight.on_border {
            let cut = self.nodes[self.top(node)].cut;
            if cut != NONE {
                self.put_to_sleep(cut, node);
            }
        }
    }

    /// Reads on to the next tight edge whose slack would fall, and returns its other end.
    ///
    /// Most of the time goes here. The rates of neighbours are as good as random, so the loop has
    /// no branch on them.
    #[inline]
    fn next_tight<const OUTER: bool>(&self, node: u32, sight: &mut Sight<W>) -> Option<u32> {
        let (entries, top, total) = (self.duals.entries(), self.top(node), self.duals.total(node));
        let loads = self.duals.drifts().map(|drift| total + drift);
        let arcs = &self.arcs.as_slice()[sight.next..self.nodes[node].end_arc as usize];
        let (mut least, mut on_border) = (sight.wait, sight.on_border);
        for (place, arc) in arcs.iter().enumerate() {
            let entry = entries[arc.to as usize];
            let label = entries[entry.top() as usize];
            let above = select(entry.top() == arc.to, W::ZERO, entry.value());
            let rate = label.rate_index();
            let slack = { arc.cost } - above - label.value() - loads[rate];
            let leaves = entry.top() != top;
            debug_assert!(!leaves || slack >= W::ZERO);
            let (plus, minus) = (rate == Rate::Plus as usize, rate == Rate::Minus as usize);
            let wait = if OUTER {
                debug_assert!(!(leaves && plus && slack.is_odd()));
                select(
                    leaves & !minus,
                    select(plus, slack, slack + slack),
                    W::NEVER,
                )
            } else {
                select(plus, slack + slack, W::NEVER)
            };
            on_border |= leaves;
            if wait == W::ZERO {
                *sight = Sight {
                    next: sight.next + place + 1,
                    wait: least,
                    on_border,
                };
                return Some(arc.to);
            }
            least = least.min(wait);
        }
        (sight.wait, sight.on_border) = (least, on_border);
        None
    }
}
