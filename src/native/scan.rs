//! Finding the next event. A *scan* reads the arcs of one node: it acts on those that are tight,
//! and says when the next will be.

use super::arcs::Arcs;
use super::borders::Borders;
use super::duals::Label;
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

/// How far a scan has come.
struct Cursor<W> {
    /// The places of the arcs that are left.
    next: usize,
    end: usize,
    is_of_many: bool,
    /// Twice the time until the first edge, or the penalty, becomes tight.
    wait: W,
    /// Whether an edge leaves the node's top.
    is_on_border: bool,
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
    #[inline]
    pub fn scan(&mut self, node: Node, may_close: bool) {
        let top = self.duals.top(node);
        match self.duals.label(top) {
            Label::Outer => self.scan_outer(node, may_close),
            Label::Free => self.scan_free(node),
            Label::Inner if top.representative() == node => self.scan_inner(top),
            Label::Inner => (),
        }
    }

    fn scan_outer(&mut self, node: Node, may_close: bool) {
        let mut cursor = self.start_scan(node);
        match self.penalties.wait(&self.duals, node) {
            Some(wait) if wait == W::ZERO => {
                self.leave_out(self.duals.top(node));
                return self.scans().queue_node(node);
            }
            Some(wait) => cursor.wait = wait + wait,
            None => (),
        }
        while let Some(to) = self.next_tight::<true>(node, &mut cursor) {
            let (link, other) = (Link { from: node, to }, self.duals.top(to));
            if self.duals.label(other) == Label::Free {
                self.grow_or_augment(link);
            } else if self.forest.tree(other) != self.forest.tree(self.duals.top(node)) {
                self.augment(link);
            } else if may_close || self.queue.has_only_closings() {
                self.close_cycle(link);
            } else {
                self.queue.push(Task::Close(node));
            }
            if self.duals.label(self.duals.top(node)) != Label::Outer {
                return self.scans().queue_node(node);
            }
        }
        self.finish_scan(node, cursor);
    }

    fn scan_free(&mut self, node: Node) {
        let mut cursor = self.start_scan(node);
        let Some(from) = self.next_tight::<false>(node, &mut cursor) else {
            return self.finish_scan(node, cursor);
        };
        self.grow_or_augment(Link { from, to: node });
        if self.duals.label(self.duals.top(node)) == Label::Free {
            self.scans().queue_node(node);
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

    #[inline]
    fn start_scan(&mut self, node: Node) -> Cursor<W> {
        let places = self.arcs.places(node);
        self.tally.work.add(places.len() as u64 + SCAN_OVERHEAD);
        Cursor {
            next: places.start,
            end: places.end,
            is_of_many: places.len() >= HIGH_DEGREE,
            wait: W::NEVER,
            is_on_border: false,
        }
    }

    #[inline]
    fn finish_scan(&mut self, node: Node, cursor: Cursor<W>) {
        let due = match cursor.wait == W::NEVER {
            true => W::NEVER,
            false => self.duals.now() + (cursor.wait >> 1),
        };
        self.queue.schedule(node, due);
        if !cursor.is_on_border
            && let Some(blossom) = self.nest.blossom(self.duals.top(node))
        {
            self.borders.make_interior(blossom, node);
        }
    }

    /// Reads on to the next tight edge whose slack would fall, and returns its other end.
    #[inline]
    fn next_tight<const OUTER: bool>(
        &mut self,
        node: Node,
        cursor: &mut Cursor<W>,
    ) -> Option<Node> {
        if cursor.is_of_many {
            return self.next_tight_of_many::<OUTER>(node, cursor);
        }
        let outlook = self.duals.outlook(node);
        let (mut least, mut is_on_border) = (cursor.wait, cursor.is_on_border);
        let mut tight = None;
        for (place, &arc) in self.arcs.at(cursor.next..cursor.end).iter().enumerate() {
            let (wait, leaves) = outlook.wait::<OUTER>(arc);
            is_on_border |= leaves;
            if wait == W::ZERO {
                cursor.next += place + 1;
                tight = Some(arc.to);
                break;
            }
            least = least.min(wait);
        }
        (cursor.wait, cursor.is_on_border) = (least, is_on_border);
        tight
    }

    /// The same for a node of high degree, whose scans must be both quick and few.
    ///
    /// An arc too dear to become tight soon, whatever its other end, waits for a later scan. An arc
    /// to a node of much lower degree becomes that node's event, so that a hub is not read again
    /// for each of its edges.
    #[inline(never)]
    fn next_tight_of_many<const OUTER: bool>(
        &mut self,
        node: Node,
        cursor: &mut Cursor<W>,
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
        while cursor.next < cursor.end {
            let rest = arcs.at(cursor.next..cursor.end);
            let skipped = rest.iter().take_while(|arc| { arc.cost } > dear).count();
            if skipped > 0 {
                (cursor.wait, cursor.is_on_border) = (cursor.wait.min(soon), true);
            }
            cursor.next += skipped + 1;
            let Some(&arc) = rest.get(skipped) else { break };
            let (wait, leaves) = outlook.wait::<OUTER>(arc);
            cursor.is_on_border |= leaves;
            if wait == W::ZERO {
                return Some(arc.to);
            }
            if wait == W::NEVER || !is_hub || HUB_NEIGHBOUR_FACTOR * arcs.degree(arc.to) > degree {
                cursor.wait = cursor.wait.min(wait);
            } else if duals.now() + (wait >> 1) < queue.due(arc.to) {
                queue.schedule(arc.to, duals.now() + (wait >> 1));
            }
        }
        None
    }
}
