//! Finding the next event: a scan acts on a node's tight edges, and says when the next one is due.

use std::hint::select_unpredictable;

use super::duals::{Entry, Rate};
use super::engine::{Arc, Engine, Link};
use super::width::Int;
use crate::model::edge::NONE;

/// From this degree on, a scan first looks at an arc's cost alone.
pub(super) const HIGH_DEGREE: usize = 96;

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
            self.prefetch_arcs(node);
        }
    }

    #[inline]
    pub fn prefetch_arcs(&self, node: u32) {
        let (arcs, range) = (self.arcs.as_ptr(), self.arc_range(node));
        crate::base::memory::prefetch(arcs.wrapping_add(range.start));
        crate::base::memory::prefetch(arcs.wrapping_add((range.start + range.end) / 2));
        crate::base::memory::prefetch(arcs.wrapping_add(range.end).wrapping_byte_sub(1));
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
    fn next_tight<const OUTER: bool>(&mut self, node: u32, sight: &mut Sight<W>) -> Option<u32> {
        if self.arc_range(node).len() >= HIGH_DEGREE {
            return self.next_tight_of_many::<OUTER>(node, sight);
        }
        let (entries, outlook) = (self.duals.entries(), self.outlook(node));
        let arcs = &self.arcs.as_slice()[sight.next..self.nodes[node].end_arc as usize];
        let (mut least, mut on_border) = (sight.wait, sight.on_border);
        for (place, &arc) in arcs.iter().enumerate() {
            let (wait, leaves) = outlook.wait::<OUTER>(entries, arc);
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

    /// The same for a node of high degree, whose scans must be both quick and few.
    ///
    /// An arc too dear to become tight soon, whatever its other end, waits for a later scan. An arc
    /// to a node of much lower degree becomes that node's event, so that a hub is not read again
    /// for each of its edges.
    #[inline(never)]
    fn next_tight_of_many<const OUTER: bool>(
        &mut self,
        node: u32,
        sight: &mut Sight<W>,
    ) -> Option<u32> {
        if self.tally.work > self.tally.next_reach {
            // A tight bound passes over more arcs, and finding it is cheap beside so much work.
            self.reach = self.duals.reach();
            self.tally.next_reach = self.tally.work + 32 * u64::from(self.nodes.count());
        }
        let (outlook, arcs) = (self.outlook(node), self.arc_range(node));
        let soon = (self.reach >> 1) + W::ONE + W::ONE;
        let dear = self.duals.total(node) + self.reach + soon;
        let is_hub = arcs.len() * self.nodes.len() > 8 * self.arcs.len();
        while sight.next < arcs.end {
            let rest = &self.arcs.as_slice()[sight.next..arcs.end];
            let skipped = rest.iter().take_while(|arc| { arc.cost } > dear).count();
            if skipped > 0 {
                (sight.wait, sight.on_border) = (sight.wait.min(soon), true);
            }
            sight.next += skipped + 1;
            let Some(&arc) = rest.get(skipped) else { break };
            let (wait, leaves) = outlook.wait::<OUTER>(self.duals.entries(), arc);
            sight.on_border |= leaves;
            if wait == W::ZERO {
                return Some(arc.to);
            }
            if wait == W::NEVER || !is_hub || 4 * self.arc_range(arc.to).len() > arcs.len() {
                sight.wait = sight.wait.min(wait);
            } else if self.duals.now + (wait >> 1) < { self.nodes[arc.to].due } {
                self.schedule(arc.to, self.duals.now + (wait >> 1));
            }
        }
        None
    }

    #[inline]
    fn outlook(&self, node: u32) -> Outlook<W> {
        let total = self.duals.total(node);
        Outlook {
            top: self.top(node),
            loads: self.duals.drifts().map(|drift| total + drift),
        }
    }
}

/// What the scanned node brings to the slack of each of its arcs.
struct Outlook<W> {
    top: u32,
    /// By the rate of the other end: the node's total, and what the clock has added there.
    loads: [W; 4],
}

impl<W: Int> Outlook<W> {
    /// Twice the time until an arc becomes tight, and whether it leaves the top.
    #[inline(always)]
    fn wait<const OUTER: bool>(&self, entries: &[Entry<W>], arc: Arc<W>) -> (W, bool) {
        let entry = entries[arc.to as usize];
        let label = entries[entry.top() as usize];
        let above = W::select(entry.top() != arc.to, entry.value(), W::ZERO);
        let rate = label.rate_index();
        let slack = { arc.cost } - above - label.value() - self.loads[rate];
        let leaves = entry.top() != self.top;
        debug_assert!(!leaves || slack >= W::ZERO);
        let (plus, minus) = (rate == Rate::Plus as usize, rate == Rate::Minus as usize);
        let wait = if OUTER {
            debug_assert!(!(leaves && plus && slack.is_odd()));
            let wait = slack + W::select(!plus, slack, W::ZERO);
            select_unpredictable(leaves & !minus, wait, W::NEVER)
        } else {
            select_unpredictable(plus, slack + slack, W::NEVER)
        };
        (wait, leaves)
    }
}
