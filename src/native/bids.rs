//! The last stage of the start: exposed nodes bid for mates, as in Jonker and Volgenant's
//! augmenting row reduction.
//!
//! A bidder takes the edge with the least slack. Its own dual rises until its second choice is tight,
//! and its new mate's falls so that their edge is tight too. The old mate must bid in turn. Where short
//! odd cycles are rare this matches nearly all nodes, much sooner than trees would: the next bidders
//! are known, so their arcs can be fetched ahead.

use std::collections::VecDeque;
use std::hint::select_unpredictable;
use std::mem;

use super::arcs::Arc;
use super::engine::Engine;
use super::ids::{Link, Node};
use super::table::Table;
use super::tuning::{
    BID_RANGE_BITS, BIDDERS_AHEAD, CACHED_NODES, EDGES_IN_A_STEP, FEWEST_BIDDERS,
    FEWEST_NODES_TO_BID, LAP_MATCHES_ONE_IN, LAPS_IN_A_PASS, LATE_LAP_MATCHES_ONE_IN,
    NEARLY_DONE_ONE_IN, SAMPLED_BIDDERS, SCAN_OVERHEAD, TRIANGLES_ONE_IN,
};
use super::width::Int;
use crate::base::error::Result;

#[derive(Debug, Default)]
pub(super) struct Bids<W> {
    /// The forest's mates, in less room. It is empty if there is no bidding.
    mates: Table<Node, Node>,
    waiting: VecDeque<Node>,
    /// No bid takes a total beyond this size, so a huge cost does not spread to the duals.
    range: W,
    /// The bidders that are exposed. Others in the line have been chosen as mates while they waited.
    exposed: usize,
    /// How many were when the last lap ended, and the work at which this one does.
    lap: (usize, u64),
    /// Decides among ties.
    dice: u32,
}

impl<W: Int> Engine<W> {
    /// Each node must be a top of its own. Of earlier `bids`, only the storage is kept.
    pub fn open_bids(&mut self, bids: &mut Bids<W>) -> Result<()> {
        let nodes = self.arcs.node_count();
        bids.mates.clear();
        bids.waiting.clear();
        *bids = Bids {
            mates: mem::take(&mut bids.mates),
            waiting: mem::take(&mut bids.waiting),
            ..Bids::default()
        };
        if nodes < FEWEST_NODES_TO_BID || self.has_many_triangles() {
            return Ok(());
        }
        bids.mates.make_room(nodes)?;
        bids.waiting.try_reserve(nodes)?;
        for node in self.arcs.nodes() {
            let mate = self.forest.mate(node.as_top()).to;
            bids.mates.add(mate);
            if mate == Node::NONE {
                bids.waiting.push_back(node);
            }
        }
        self.duals.tighten_bound();
        let bound = self.duals.bound().min(W::LIMIT >> BID_RANGE_BITS);
        bids.range = bound + bound;
        bids.exposed = bids.waiting.len();
        // The first bids mostly sort out the greedy start, so that lap is longer.
        bids.lap = (bids.exposed, self.end_of_lap(2));
        Ok(())
    }

    /// Whether many of the first exposed nodes are next to both their best neighbour and its mate.
    /// Their bids would only go round these triangles.
    fn has_many_triangles(&self) -> bool {
        let is_on_triangle = |&node: &Node| {
            let arcs = self.arcs.of(node);
            let room = |arc: &&Arc<W>| { arc.cost } - self.duals.total_of_lone(arc.to);
            let mate = arcs
                .iter()
                .min_by_key(room)
                .map(|best| self.forest.mate(best.to.as_top()).to);
            arcs.iter().any(|arc| Some(arc.to) == mate)
        };
        let exposed = self
            .arcs
            .nodes()
            .filter(|node| self.forest.is_exposed(node.as_top()));
        let on_triangles = exposed.take(SAMPLED_BIDDERS).filter(is_on_triangle).count();
        on_triangles > SAMPLED_BIDDERS / TRIANGLES_ONE_IN
    }

    fn end_of_lap(&self, length: u64) -> u64 {
        let pass = self.arcs.len() as u64 + SCAN_OVERHEAD * self.arcs.node_count() as u64;
        self.tally.work.done() + length * pass / LAPS_IN_A_PASS
    }

    /// Bids for a short while. False when trees would do better, and the forest has the mates.
    pub fn take_bids(&mut self, bids: &mut Bids<W>) -> bool {
        let until = (bids.lap.1).min(self.tally.work.done() + EDGES_IN_A_STEP as u64);
        while self.tally.work.done() < until
            && bids.waiting.len() > FEWEST_BIDDERS
            && let Some(node) = bids.waiting.pop_front()
        {
            self.fetch_bidders(bids);
            if bids.mates[node] == Node::NONE {
                self.bid(bids, node);
            }
        }
        let (exposed, mut goes_on) = (bids.exposed, true);
        if self.tally.work.done() >= bids.lap.1 {
            let before = mem::replace(&mut bids.lap, (exposed, self.end_of_lap(1))).0;
            let is_nearly_done = exposed < self.arcs.node_count() / NEARLY_DONE_ONE_IN;
            let patience = if is_nearly_done {
                LATE_LAP_MATCHES_ONE_IN
            } else {
                LAP_MATCHES_ONE_IN
            };
            goes_on = (before - exposed) * patience >= before;
        }
        if goes_on && bids.waiting.len() > FEWEST_BIDDERS {
            return true;
        }
        self.plan.begin_trial(self.tally.work.done());
        for from in bids.mates.ids() {
            let link = bids.mates[from].some().map(|to| Link { from, to });
            self.forest
                .set_mate(from.as_top(), link.unwrap_or(Link::NONE));
        }
        false
    }

    #[inline]
    fn fetch_bidders(&self, bids: &Bids<W>) {
        if let Some(&later) = bids.waiting.get(2 * BIDDERS_AHEAD) {
            self.arcs.prefetch_span(later);
        }
        if let Some(&soon) = bids.waiting.get(BIDDERS_AHEAD) {
            self.arcs.prefetch(soon);
            self.duals.prefetch(soon);
        }
        if self.arcs.node_count() > CACHED_NODES
            && let Some(&next) = bids.waiting.get(BIDDERS_AHEAD / 2)
        {
            for arc in self.arcs.of(next) {
                self.duals.prefetch(arc.to);
            }
        }
    }

    /// A node that cannot bid within the range is left to the trees.
    #[inline]
    fn bid(&mut self, bids: &mut Bids<W>, node: Node) {
        let (arcs, duals) = (self.arcs.of(node), &mut self.duals);
        self.tally.work.add(arcs.len() as u64 + SCAN_OVERHEAD);
        let room = |arc: &Arc<W>| { arc.cost } - duals.total_of_lone(arc.to);
        let (mut best, mut second, mut mate) = (W::NEVER, W::NEVER, Node::NONE);
        for arc in arcs {
            mate = select_unpredictable(room(arc) < best, arc.to, mate);
            second = second.min(room(arc).max(best));
            best = best.min(room(arc));
        }
        let total = duals.total_of_lone(node);
        if let Some(slack) = self.penalties.slack(duals, node) {
            if total + slack <= best {
                return duals.raise(node.as_top(), slack);
            }
            second = second.min(total + slack);
        }
        if best > bids.range {
            return;
        }
        if second == best {
            let ties = arcs.iter().filter(|arc| room(arc) == best);
            mate = bids.choose(ties.map(|arc| arc.to)).unwrap_or(mate);
        }
        let loser = mem::replace(&mut bids.mates[mate], node);
        bids.mates[node] = mate;
        let mut rise = W::ZERO;
        if loser == Node::NONE {
            bids.exposed -= 2;
        } else {
            bids.mates[loser] = Node::NONE;
            bids.waiting.push_back(loser);
            let fall = (duals.total_of_lone(mate) + bids.range).max(W::ZERO);
            rise = fall.min(second.min(bids.range) - best);
        }
        duals.raise(node.as_top(), best + rise - total);
        duals.raise(mate.as_top(), -rise);
    }
}

impl<W> Bids<W> {
    /// One that is exposed, or else any by chance, so that two bidders do not take turns for ever.
    fn choose(&mut self, ties: impl Iterator<Item = Node>) -> Option<Node> {
        let mut chosen = None;
        for (count, node) in (1..).zip(ties) {
            if self.mates[node] == Node::NONE {
                return Some(node);
            }
            self.dice = self.dice.wrapping_mul(0x9e37_79b1).wrapping_add(1);
            chosen = select_unpredictable(
                (u64::from(self.dice) * count) >> 32 == 0,
                Some(node),
                chosen,
            );
        }
        chosen
    }
}
