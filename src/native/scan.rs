//! Finding the next event. A *scan* reads the arcs of one node: it acts on those that are tight,
//! and says when the next will be.

use std::ops::Range;

use super::arcs::Arcs;
use super::borders::Borders;
use super::duals::{Label, Reading};
use super::engine::Engine;
use super::ids::{Blossom, Link, Node, Top};
use super::nest::Nest;
use super::queue::{Queue, Task};
use super::tuning::{HIGH_DEGREE, HUB_FACTOR, HUB_NEIGHBOUR_FACTOR, SCAN_OVERHEAD};
use super::width::Int;

/// The parts that it takes to queue something for a scan.
pub(super) struct Scans<'a, W: Copy> {
    pub arcs: &'a Arcs<W>,
    pub nest: &'a Nest<W>,
    pub borders: &'a mut Borders,
    pub queue: &'a mut Queue<W>,
}

impl<W: Int> Scans<'_, W> {
    #[inline(always)]
    pub fn queue_node(&mut self, node: Node) {
        if self.queue.push(Task::Scan(node)) {
            self.arcs.prefetch(node);
        }
    }

    /// Queues a lone node, or the whole border of a blossom.
    #[inline(always)]
    pub fn queue_top(&mut self, top: Top) {
        match self.nest.blossom(top) {
            None => self.queue_node(top.representative()),
            Some(blossom) => {
                self.borders.mark_unscanned(blossom);
                self.queue_border(blossom);
            }
        }
    }

    /// Queues what is unscanned of a border.
    #[inline(always)]
    pub fn queue_border(&mut self, blossom: Blossom) {
        if self.borders.has_unscanned(blossom) {
            self.queue.push(Task::Border(blossom));
        }
    }
}

impl<W: Int> Engine<W> {
    #[inline(always)]
    pub fn scans(&mut self) -> Scans<'_, W> {
        Scans {
            arcs: &self.arcs,
            nest: &self.nest,
            borders: &mut self.borders,
            queue: &mut self.queue,
        }
    }

    /// Queues the next few nodes of a border. It needs no scan while its blossom is inner.
    pub fn go_on_with_border(&mut self, blossom: Blossom) {
        if !self.borders.has_unscanned(blossom)
            || self.duals.label(self.nest.as_top(blossom)) == Label::Inner
        {
            return;
        }
        self.borders.take_unscanned(blossom, |node| {
            if self.queue.push(Task::Scan(node)) {
                self.arcs.prefetch(node);
            }
        });
        self.scans().queue_border(blossom);
    }

    /// Unless it `may_close`, a cycle waits until all cheaper tasks are done.
    #[inline(always)]
    pub fn scan(&mut self, node: Node, may_close: bool) {
        let top = self.duals.top(node);
        match self.duals.label(top) {
            Label::Outer => self.scan_outer(node, may_close),
            Label::Free => self.scan_free(node),
            Label::Inner if top.representative() == node => self.scan_inner(top),
            Label::Inner => (),
        }
    }

    #[inline(always)]
    fn scan_outer(&mut self, node: Node, may_close: bool) {
        let wait = match self.penalties.wait(&self.duals, node) {
            Some(wait) if wait == W::ZERO => {
                self.leave_out(self.duals.top(node));
                return self.scans().queue_node(node);
            }
            Some(wait) => wait + wait,
            None => W::NEVER,
        };
        match self.read_arcs::<true>(node, may_close) {
            Some(reading) => self.finish_scan(node, reading.wait.min(wait), reading.is_on_border),
            None => self.scans().queue_node(node),
        }
    }

    /// Acts on an edge that was tight when the scan of its first end began. Returns whether the scan
    /// can go on, as that end is still `OUTER`.
    #[inline(always)]
    fn take_tight<const OUTER: bool>(&mut self, link: Link, may_close: bool) -> bool {
        if !OUTER {
            self.grow_or_augment(link.reversed());
            return false;
        }
        let [own, other] = [link.from, link.to].map(|node| self.duals.top(node));
        match self.duals.label(other) {
            Label::Free => self.grow_or_augment(link),
            Label::Inner => (),
            Label::Outer if own == other => (),
            Label::Outer if self.forest.tree(own) != self.forest.tree(other) => self.augment(link),
            Label::Outer if may_close || self.queue.has_only_closings() => self.close_cycle(link),
            Label::Outer => drop(self.queue.push(Task::Close(link.from))),
        }
        self.duals.label(self.duals.top(link.from)) == Label::Outer
    }

    fn scan_free(&mut self, node: Node) {
        match self.read_arcs::<false>(node, false) {
            Some(reading) => self.finish_scan(node, reading.wait, reading.is_on_border),
            None if self.duals.label(self.duals.top(node)) == Label::Free => {
                self.scans().queue_node(node)
            }
            None => (),
        }
    }

    #[inline]
    fn scan_inner(&mut self, top: Top) {
        let Some(blossom) = self.nest.blossom(top) else {
            return;
        };
        match self.nest.dual(&self.duals, blossom) {
            dual if dual == W::ZERO => self.expand(top),
            dual => (self.queue).schedule(top.representative(), self.duals.now() + dual),
        }
    }

    #[inline(always)]
    fn finish_scan(&mut self, node: Node, wait: W, is_on_border: bool) {
        let due = match wait == W::NEVER {
            true => W::NEVER,
            false => self.duals.now() + (wait >> 1),
        };
        self.queue.schedule(node, due);
        if !is_on_border && let Some(blossom) = self.nest.blossom(self.duals.top(node)) {
            self.borders.make_interior(blossom, node);
        }
    }

    /// Acts on each tight edge whose slack would fall. If that changes the node's label, or ends a
    /// tree, there is no reading.
    #[inline(always)]
    fn read_arcs<const OUTER: bool>(&mut self, node: Node, may_close: bool) -> Option<Reading<W>> {
        let places = self.arcs.places(node);
        self.tally.work.add(places.len() as u64 + SCAN_OVERHEAD);
        if places.len() >= HIGH_DEGREE {
            return self.read_many::<OUTER>(node, may_close);
        }
        let arcs = self.arcs.at(places.clone());
        let (mut tight, reading) = self.duals.outlook(node).read::<OUTER>(arcs);
        while tight != 0 {
            let to = self.arcs.at(places.clone())[tight.trailing_zeros() as usize].to;
            tight &= tight - 1;
            if !self.take_tight::<OUTER>(Link { from: node, to }, may_close) {
                return None;
            }
        }
        Some(reading)
    }

    /// The same for a node of high degree, whose scans must be both quick and few.
    #[inline(never)]
    fn read_many<const OUTER: bool>(&mut self, node: Node, may_close: bool) -> Option<Reading<W>> {
        let (wait, is_on_border) = (W::NEVER, false);
        let (mut left, mut reading) = (self.arcs.places(node), Reading { wait, is_on_border });
        while let Some(to) = self.next_tight::<OUTER>(node, &mut left, &mut reading) {
            if !self.take_tight::<OUTER>(Link { from: node, to }, may_close) {
                return None;
            }
        }
        Some(reading)
    }

    /// Reads on through the places that are `left`, to the next tight edge whose slack would fall.
    ///
    /// An arc too dear to become tight soon, whatever its other end, waits for a later scan. An arc
    /// to a node of much lower degree becomes that node's event, so that a hub is not read again
    /// for each of its edges.
    fn next_tight<const OUTER: bool>(
        &mut self,
        node: Node,
        left: &mut Range<usize>,
        reading: &mut Reading<W>,
    ) -> Option<Node> {
        let Self {
            arcs,
            duals,
            queue,
            tally,
            ..
        } = self;
        if tally.work.take_turn_for_bound(arcs.node_count()) {
            duals.tighten_bound();
        }
        let (outlook, degree) = (duals.outlook(node), arcs.degree(node));
        let soon = (duals.bound() >> 1) + W::ONE + W::ONE;
        let dear = duals.total(node) + duals.bound() + soon;
        let is_hub = degree * arcs.node_count() > HUB_FACTOR * arcs.len();
        while left.start < left.end {
            let rest = arcs.at(left.clone());
            let skipped = rest.iter().take_while(|arc| { arc.cost } > dear).count();
            if skipped > 0 {
                (reading.wait, reading.is_on_border) = (reading.wait.min(soon), true);
            }
            left.start += skipped + 1;
            let Some(&arc) = rest.get(skipped) else { break };
            let (wait, leaves) = outlook.wait::<OUTER>(arc);
            let wait = wait.unsigned_min(W::NEVER);
            reading.is_on_border |= leaves;
            if wait == W::ZERO {
                return Some(arc.to);
            }
            if wait == W::NEVER || !is_hub || HUB_NEIGHBOUR_FACTOR * arcs.degree(arc.to) > degree {
                reading.wait = reading.wait.min(wait);
            } else if duals.now() + (wait >> 1) < queue.due(arc.to) {
                queue.schedule(arc.to, duals.now() + (wait >> 1));
            }
        }
        None
    }
}
