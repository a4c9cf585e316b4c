//! A start from the last solution, for when every cost has moved a little.
//!
//! The odd cycle of a blossom is tight, and that fixes the duals of its petals. So `cycles.rs` makes
//! the old blossoms again from the inside out, under the new costs, and `pairs.rs` then does the
//! same for the matching between the outermost ones. Few tops end up exposed.
//!
//! A top that is not being worked on is *frozen*: it has the label inner, so that no tree sees it.

mod cycles;
mod outline;
mod pairs;

use super::duals::Label;
use super::engine::Engine;
use super::ids::{Link, Node, Top};
use super::tuning::{DRIFTS_IN_A_MARGIN, FIRST_REGROWTH, REPLAY_RANGE_BITS, WORK_BETWEEN_POLLS};
use super::width::Int;
use crate::base::error::Result;
use crate::base::memory;
pub(super) use outline::Outline;

#[derive(Debug, Default)]
pub(super) struct Replay<W> {
    outline: Outline,
    stage: Stage,
    /// How many cycles or pairs this stage has done.
    done: usize,
    /// The nodes of the last blossom, if it could not be made and its petals are still thawed.
    loose: Option<u32>,
    /// By node: whether all its edges are known to lie within an old blossom.
    is_covered: Vec<bool>,
    /// Nodes that may have an edge with a negative slack.
    suspects: Vec<Node>,
    /// Scratch for one pair: its nodes with less than the margin, and their least slacks.
    near: Vec<(Node, W)>,
    /// The first node of the path at hand.
    anchor: Option<Node>,
    /// No total differs by more from that of the first node of its top's last path.
    spread: W,
    /// The slack that a pair would like to have on each side.
    margin: W,
    /// The work that trees may still do before a start from nothing is the better way.
    allowance: u64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
enum Stage {
    #[default]
    Cycles,
    /// Make each matched edge tight.
    Tighten,
    /// Move the duals of each pair away from their nearest edges.
    Centre,
    /// Lower those that are still too high.
    Mend,
}

/// The costs have moved too far, or the graph lacks an edge of the outline.
#[derive(Debug)]
pub(super) struct Unfit;

impl<W: Int> Engine<W> {
    /// The engine must have only its arcs.
    pub fn begin_replay(&mut self, outline: Outline) -> Result<Replay<W>> {
        let nodes = self.arcs.node_count();
        for node in self.arcs.nodes() {
            self.duals.add_node(W::ZERO);
            self.duals.set_label(node.as_top(), Label::Inner);
        }
        self.take_in_nodes();
        let margin = self
            .scale
            .nearest_halves(outline.drift * DRIFTS_IN_A_MARGIN);
        Ok(Replay {
            is_covered: memory::filled(false, nodes)?,
            suspects: memory::with_capacity(nodes)?,
            near: memory::with_capacity(nodes)?,
            allowance: FIRST_REGROWTH,
            margin: W::narrow(margin),
            outline,
            ..Replay::default()
        })
    }

    /// Works for a short while, and returns whether the duals are feasible.
    pub fn replay_some(&mut self, replay: &mut Replay<W>) -> Result<bool, Unfit> {
        let until = self.tally.work.done() + WORK_BETWEEN_POLLS;
        while self.tally.work.done() < until {
            let (place, outline) = (replay.done, &replay.outline);
            let [is_cycle, is_pair] =
                [outline.cycles.len(), outline.pairs.len()].map(|len| place < len);
            replay.done += 1;
            match replay.stage {
                Stage::Cycles if is_cycle => self.remake_blossom(replay, place)?,
                Stage::Cycles => replay.enter(Stage::Tighten),
                Stage::Tighten if is_pair => self.tighten_pair(replay, place)?,
                Stage::Tighten => replay.enter(Stage::Centre),
                Stage::Centre if is_pair => self.centre_pair(replay, place),
                Stage::Centre => {
                    self.duals.tighten_bound();
                    replay.enter(Stage::Mend);
                }
                Stage::Mend => match replay.suspects.pop() {
                    Some(node) => self.mend_node(node)?,
                    None => {
                        self.rest(0);
                        self.plan.note_replay(self.tally.work.done(), outline.cold);
                        return Ok(true);
                    }
                },
            }
        }
        Ok(false)
    }

    /// That of the cheapest edge with these ends.
    #[inline]
    fn cost_of(&self, link: Link) -> Result<W, Unfit> {
        let arcs = self.arcs.of(link.from).iter();
        let costs = arcs.map(|arc| self.duals.or_never(arc.to == link.to, arc.cost));
        Some(costs.fold(W::NEVER, W::min))
            .filter(|&cost| cost != W::NEVER)
            .ok_or(Unfit)
    }

    #[inline]
    fn slack_of(&self, link: Link) -> Result<W, Unfit> {
        Ok(self.cost_of(link)? - self.duals.total(link.from) - self.duals.total(link.to))
    }

    /// Adds to the dual of a top, if its total stays well within the integers.
    #[inline]
    fn shift(&mut self, top: Top, amount: W) -> Result<(), Unfit> {
        self.duals.raise(top, amount);
        within_range(self.duals.total_of(top)).map(drop)
    }

    /// Lowers totals until no edge from the node to another top that is not frozen has a negative slack.
    fn mend_node(&mut self, from: Node) -> Result<(), Unfit> {
        self.tally.work.add(self.arcs.degree(from) as u64);
        for place in self.arcs.places(from) {
            let arc = self.arcs.at(place..place + 1)[0];
            let other = self.duals.top(arc.to);
            if other != self.duals.top(from) && self.duals.label(other) == Label::Free {
                self.make_room_for(Link { from, to: arc.to }, arc.cost);
                self.duals
                    .has_room_for(W::ZERO)
                    .then_some(())
                    .ok_or(Unfit)?;
            }
        }
        Ok(())
    }
}

#[inline]
fn within_range<W: Int>(value: W) -> Result<W, Unfit> {
    let range = W::LIMIT >> REPLAY_RANGE_BITS;
    (-range..=range)
        .contains(&value)
        .then_some(value)
        .ok_or(Unfit)
}

impl<W> Replay<W> {
    fn enter(&mut self, stage: Stage) {
        (self.stage, self.done) = (stage, 0);
    }
}
