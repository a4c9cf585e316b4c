//! The matching between the tops, once all blossoms are made.
//!
//! A tight edge fixes only the sum of the duals of its two tops. Where one side has a negative slack,
//! the other can often take over the excess, and the pair stays matched.

use super::{Replay, Unfit};
use crate::native::duals::Label;
use crate::native::engine::Engine;
use crate::native::ids::{Id, Link, Node, Top};
use crate::native::table;
use crate::native::tuning::{PAIRS_AHEAD, SCAN_OVERHEAD};
use crate::native::width::Int;

impl<W: Int> Engine<W> {
    /// Thaws a pair, with the old total at its first end as far as no dual gets negative.
    pub(super) fn tighten_pair(&mut self, replay: &Replay<W>, place: usize) -> Result<(), Unfit> {
        self.fetch_pairs(replay, place);
        let (link, total) = replay.outline.pairs[place];
        self.tally.work.add(SCAN_OVERHEAD);
        let (top, total) = (
            self.duals.top(link.from),
            W::narrow(self.scale.nearest_halves(total)),
        );
        self.thaw(top, total - self.duals.total(link.from))?;
        if let Some(other) = link.to.some().map(|node| self.duals.top(node)) {
            let room = self.cost_of(link)? - self.duals.total(link.from);
            self.thaw(other, room - self.duals.total(link.to))?;
            let excess = self.duals.total(link.to) - room;
            if self.blossom_dual(top).is_none_or(|dual| dual >= excess) {
                self.shift(top, -excess)?;
                self.forest.set_mate(top, link);
                self.forest.set_mate(other, link.reversed());
            }
        }
        Ok(())
    }

    fn thaw(&mut self, top: Top, amount: W) -> Result<(), Unfit> {
        self.duals.set_label(top, Label::Free);
        self.forest.set_mate(top, Link::NONE);
        self.shift(
            top,
            self.blossom_dual(top)
                .map_or(amount, |dual| amount.max(-dual)),
        )
    }

    #[inline]
    fn fetch_pairs(&self, replay: &Replay<W>, place: usize) {
        let mate = |ahead: usize| {
            replay
                .outline
                .pairs
                .get(place + ahead)
                .and_then(|pair| pair.0.to.some())
        };
        if let (Some(later), Some(soon)) = (mate(2 * PAIRS_AHEAD), mate(PAIRS_AHEAD)) {
            self.arcs.prefetch_span(later);
            self.arcs.prefetch(soon);
            self.duals.prefetch(soon);
            self.forest.prefetch(soon.as_top());
        }
    }

    /// Evens out the least slacks on the two sides of a pair, and lists the suspects.
    pub(super) fn centre_pair(&mut self, replay: &mut Replay<W>, place: usize) {
        self.fetch_pairs(replay, place);
        let link = replay.outline.pairs[place].0;
        let top = self.duals.top(link.from);
        let other = link.to.some().map(|node| self.duals.top(node));
        let (one, middle) = (self.look_around(replay, top, link), replay.near.len());
        let two = other.map(|other| self.look_around(replay, other, link.reversed()));
        let mut amount = W::ZERO;
        if let Some((other, two)) = other.zip(two).filter(|_| !self.forest.is_exposed(top)) {
            // A move beyond the margin could overrun an edge of a node that is not listed as near.
            let room = |top| {
                self.blossom_dual(top)
                    .unwrap_or(W::NEVER)
                    .min(replay.margin)
            };
            let (down, up) = (room(top), room(other));
            amount = ((one - two) >> 1).clamp(-down, up);
            self.duals.raise(top, amount);
            self.duals.raise(other, -amount);
        }
        for (place, (node, slack)) in replay.near.drain(..).enumerate() {
            if slack < W::ZERO || slack < if place < middle { amount } else { -amount } {
                table::add(&mut replay.suspects, node);
            }
        }
    }

    /// The least slack, up to the margin, of the edges that leave a top, but for a tight one to its
    /// `mate`. It also lists the nodes that are near, and restores the top's border.
    #[inline(always)]
    fn look_around(&mut self, replay: &mut Replay<W>, top: Top, mate: Link) -> W {
        let Self {
            arcs,
            duals,
            nest,
            borders,
            tally,
            ..
        } = self;
        let (mut least, blossom) = (replay.margin, nest.blossom(top));
        for node in nest
            .nodes_of(top)
            .filter(|node| !replay.is_covered[node.index()])
        {
            tally.work.add(arcs.degree(node) as u64 + SCAN_OVERHEAD);
            let (outlook, mut own, mut is_on_border) = (duals.outlook(node), W::NEVER, false);
            let mate = if node == mate.from {
                mate.to
            } else {
                Node::NONE
            };
            for &arc in arcs.of(node) {
                let (slack, leaves, _) = outlook.slack(arc);
                let is_matched = (arc.to == mate) & (slack == W::ZERO);
                own = own.min(duals.or_never(leaves & !is_matched, slack));
                is_on_border |= leaves;
            }
            if own < replay.margin {
                table::add(&mut replay.near, (node, own));
                least = least.min(own);
            }
            match blossom {
                Some(blossom) if is_on_border => borders.restore(blossom, node),
                Some(blossom) => borders.make_interior(blossom, node),
                None => (),
            }
        }
        least
    }
}
