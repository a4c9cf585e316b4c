//! Making one old blossom again, of petals that have been made again.

use super::{Outline, Replay, Unfit, within_range};
use crate::model::watch::{Limits, Watch};
use crate::native::duals::Label;
use crate::native::engine::Engine;
use crate::native::ids::{Id, Link};
use crate::native::run::{OnCycle, Scope};
use crate::native::table;
use crate::native::tuning::{
    LONGEST_REGROWTH, PETALS_AHEAD, REGROWTH_FACTOR, SCAN_OVERHEAD, SEALED_SIZE,
};
use crate::native::width::Int;

impl<W: Int> Engine<W> {
    /// Its nodes end up in one frozen blossom, within which the duals are feasible.
    ///
    /// Where the old cycle will not do, trees must find a new one. But a blossom that is not firm
    /// would soon be opened again, so its petals stay loose until the next one around it.
    pub(super) fn remake_blossom(
        &mut self,
        replay: &mut Replay<W>,
        place: usize,
    ) -> Result<(), Unfit> {
        self.fetch_petals(&replay.outline, place);
        let (links, work) = (replay.outline.cycles.of(place), self.tally.work.done());
        self.cycle.clear();
        for &link in links {
            let top = self.duals.top(link.from);
            self.duals.set_label(top, Label::Free);
            table::add(&mut self.cycle, (top, link));
        }
        let (node, loose) = (links[0].from, replay.loose.take());
        let others = self.cycle[1..]
            .iter()
            .map(|&(top, _)| self.nest.size_of(top));
        let size = loose.unwrap_or(self.nest.size_of(self.cycle[0].0)) + others.sum::<u32>();
        if loose.is_none() && self.nest.blossom(self.cycle[0].0).is_none() {
            replay.anchor = Some(node);
        }
        let is_tight = self.tighten_cycle(loose.is_some())?;
        self.look_between_petals(replay, size > SEALED_SIZE)?;
        replay.allowance += (self.tally.work.done() - work) * REGROWTH_FACTOR;
        if is_tight && replay.suspects.is_empty() {
            self.shrink(Link::NONE);
        } else {
            self.match_petals(loose.is_some())?;
            if !replay.outline.is_firm[place] {
                replay.loose = Some(size);
                return Ok(());
            }
            self.regrow(replay, size)?;
        }
        let top = self.duals.top(node);
        let blossom = self
            .nest
            .blossom(top)
            .filter(|&blossom| self.nest.size(blossom) == size);
        let blossom = blossom.ok_or(Unfit)?;
        if size > SEALED_SIZE {
            // An edge that leaves it will put its end back, when the other end thaws.
            self.borders.seal(blossom);
        }
        self.duals.set_label(top, Label::Inner);
        Ok(())
    }

    /// Starts to bring the nodes of later cycles into the cache, as many as this one has.
    #[inline]
    fn fetch_petals(&self, outline: &Outline, place: usize) {
        let links = outline.cycles.items();
        for place in outline.cycles.places(place..place + 1) {
            let (Some(later), Some(soon)) = (
                links.get(place + 2 * PETALS_AHEAD),
                links.get(place + PETALS_AHEAD),
            ) else {
                return;
            };
            self.arcs.prefetch_span(later.from);
            self.duals.prefetch(later.to);
            self.arcs.prefetch(soon.from);
            self.duals.prefetch(soon.from);
            self.nest.prefetch(soon.from);
            self.borders.prefetch(soon.from);
            self.forest.prefetch(soon.from.as_top());
        }
    }

    /// Gives the petals the one set of duals under which the cycle is tight. The result is false if
    /// a blossom gets 0 in the place of a negative dual, or the largest petal `is_loose` and cannot move.
    fn tighten_cycle(&mut self, is_loose: bool) -> Result<bool, Unfit> {
        // Each edge in turn is made tight by its second end. That leaves a slack at the last edge,
        // which moving all petals up and down in turn takes up twice as fast.
        let mut amount = W::ZERO;
        for place in 1..=self.cycle.len() {
            amount = self.slack_of(self.cycle[place - 1].1)?;
            if let Some(&(top, _)) = self.cycle.get(place) {
                self.shift(top, amount)?;
            }
        }
        let (mut amount, mut is_tight) = (if is_loose { W::ZERO } else { amount >> 1 }, !is_loose);
        for place in 0..self.cycle.len() {
            let top = self.cycle[place].0;
            let least = self.blossom_dual(top).map_or(amount, |dual| -dual);
            is_tight &= amount >= least;
            self.shift(top, amount.max(least))?;
            amount = -amount;
        }
        Ok(is_tight)
    }

    /// Matches all but the largest in pairs, as far as their edges are tight. The rest are roots.
    fn match_petals(&mut self, is_loose: bool) -> Result<(), Unfit> {
        let largest = self.cycle[0].0;
        if !is_loose {
            self.forest.clear_roots();
            self.forest.add_root(largest.representative());
        }
        let mate = if is_loose {
            self.forest.mate(largest)
        } else {
            Link::NONE
        };
        self.forest.match_around(&self.cycle, mate);
        for place in (1..self.cycle.len()).step_by(2) {
            if self.slack_of(self.cycle[place].1)? != W::ZERO {
                self.unmatch(self.cycle[place].0);
            }
        }
        Ok(())
    }

    /// Reads the edges between the petals, from their ends outside the largest, and lists the suspects.
    fn look_between_petals(
        &mut self,
        replay: &mut Replay<W>,
        may_be_sealed: bool,
    ) -> Result<(), Unfit> {
        let Self {
            arcs,
            duals,
            nest,
            borders,
            cycle,
            tally,
            ..
        } = self;
        let floor = duals.total(replay.anchor.ok_or(Unfit)?);
        for node in cycle[1..].iter().flat_map(|&(top, _)| nest.nodes_of(top)) {
            let offset = within_range(duals.total(node) - floor)?;
            replay.spread = replay.spread.max(offset).max(-offset);
            if replay.is_covered[node.index()] {
                continue;
            }
            tally.work.add(arcs.degree(node) as u64 + SCAN_OVERHEAD);
            let (outlook, mut least, mut is_covered) = (duals.outlook(node), W::ZERO, true);
            for &arc in arcs.of(node) {
                let (slack, leaves, label) = outlook.slack(arc);
                let is_between = leaves & (label == Label::Free as usize);
                is_covered &= label == Label::Free as usize;
                least = least.min(duals.or_never(is_between, slack));
                if may_be_sealed && is_between {
                    for end in [node, arc.to] {
                        if borders.is_interior(end)
                            && let Some(blossom) = nest.blossom(duals.top(end))
                        {
                            borders.restore(blossom, end);
                        }
                    }
                }
            }
            replay.is_covered[node.index()] = is_covered;
            if least < W::ZERO {
                table::add(&mut replay.suspects, node);
            }
        }
        Ok(())
    }

    /// Mends the duals, and grows trees among the petals until one blossom holds all their nodes.
    /// That must happen: the old cycles show that any one node can be left exposed.
    fn regrow(&mut self, replay: &mut Replay<W>, size: u32) -> Result<(), Unfit> {
        // A total is within twice the spread of its top's, and each of the three is within range.
        let (work, bound) = (self.tally.work.done(), W::LIMIT >> 1);
        self.duals.hold_bound(bound);
        while let Some(node) = replay.suspects.pop() {
            self.mend_node(node)?;
        }
        self.tidy_roots(0);
        self.start_run(Scope {
            on_cycle: OnCycle::Shrink,
            until: Some(work + replay.allowance.min(LONGEST_REGROWTH)),
            goal_size: size,
            ..Scope::default()
        });
        self.finish_run(&Watch::new(&Limits::default(), None))
            .or(Err(Unfit))?;
        replay.allowance = (replay.allowance).saturating_sub(self.tally.work.done() - work);
        let moved = self.duals.release_bound() - bound;
        replay.spread = within_range(replay.spread + moved + moved)?;
        Ok(())
    }
}
