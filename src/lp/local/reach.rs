//! A guess at what a round will change around a set whose dual must move. Any guess is safe.
//!
//! A dual that rises pushes down those at the far ends of its tight edges, whose mates rise in turn.
//! This is a search for shortest paths by slack. It ends where x could change: at an odd cycle, a
//! penalty or another such set.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::layout::Layout;
use crate::base::error::Result;
use crate::base::memory;
use crate::lp::piece::ends_of;
use crate::lp::relaxation::{Relaxation, Start};
use crate::lp::support::Halves;
use crate::lp::view::View;
use crate::model::edge::NONE;

/// A level is worth so many times the next.
const LEVEL_RATIO: f64 = (1_u64 << 32) as f64;
/// An edge is nearly tight if it would be after so many times the length of the search.
const MARGIN: f64 = 2.0;

/// The size of a value on the first two levels, as one number.
pub(super) fn amount(on_level: impl Fn(usize) -> i128) -> f64 {
    (on_level(0) as f64 * LEVEL_RATIO + on_level(1) as f64).abs()
}

/// What a search has come to.
pub(super) struct Reach {
    pub leaves: Vec<u32>,
    /// Those that became tight, or nearly.
    pub edges: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    /// The leaf around this node is pushed down.
    Push(u32),
    /// The dual of that leaf, a cut, reaches 0.
    Open(u32),
}

/// By the bits of their times, which are not negative.
type Events = BinaryHeap<Reverse<(u64, Event)>>;

pub(super) struct Search<'a, 'b> {
    relaxation: &'a Relaxation<'a>,
    start: Start<'a>,
    /// By set: the edges of x that leave it.
    exits: &'a [Halves],
    view: &'a View,
    layout: &'a mut Layout<'b>,
    /// By leaf that is reached: since when it rises, unless it falls.
    reached: HashMap<u32, Option<f64>>,
    found: Vec<u32>,
    /// The edges of the leaves that rise, each with the time at which it would be tight.
    edges: Vec<(f64, u32)>,
    events: Events,
    end: f64,
}

impl<'a, 'b> Search<'a, 'b> {
    /// No dual is to move further than `limit`.
    pub fn new(
        (relaxation, start, exits): (&'a Relaxation<'a>, Start<'a>, &'a [Halves]),
        view: &'a View,
        layout: &'a mut Layout<'b>,
        limit: f64,
    ) -> Self {
        let (reached, found, edges, events) = Default::default();
        Self {
            relaxation,
            start,
            exits,
            view,
            layout,
            reached,
            found,
            edges,
            events,
            end: limit,
        }
    }

    /// What moves if this leaf rises. It opens the cuts whose duals run out.
    pub fn after_rise(mut self, leaf: u32) -> Result<Reach> {
        self.rise(leaf, 0.0)?;
        self.finish()
    }

    /// The same if the leaf around this node falls.
    pub fn after_fall(mut self, node: u32) -> Result<Reach> {
        expect(&mut self.events, 0.0, Event::Push(node))?;
        self.finish()
    }

    fn finish(mut self) -> Result<Reach> {
        while let Some(Reverse((bits, event))) = self.events.pop()
            && f64::from_bits(bits) <= self.end
        {
            let (Event::Push(node) | Event::Open(node)) = event;
            if event == Event::Open(node) {
                self.layout.open(self.layout.leaf(node));
            }
            self.fall(node, f64::from_bits(bits))?;
        }
        self.edges.retain(|&(time, _)| time <= MARGIN * self.end);
        Ok(Reach {
            leaves: self.found,
            edges: memory::collect(self.edges.iter().map(|&(_, edge)| edge))?,
        })
    }

    fn fall(&mut self, node: u32, time: f64) -> Result<()> {
        let leaf = self.layout.leaf(node);
        if !self.reach(leaf, None)? {
            return Ok(());
        }
        let [exit, other] = self.exits[leaf as usize];
        let ends = (exit != NONE && exit == other).then(|| ends_of(self.relaxation.graph, exit));
        let mut leaves = ends.into_iter().flatten().map(|end| self.layout.leaf(end));
        let Some(mate) = leaves.find(|&end| end != leaf && end != NONE) else {
            self.end = self.end.min(time);
            return Ok(());
        };
        if self.layout.is_cut(leaf) {
            let dual = amount(|level| self.start.dual.get(level, leaf));
            expect(&mut self.events, time + dual, Event::Open(node))?;
        }
        self.rise(mate, time)
    }

    fn rise(&mut self, leaf: u32, time: f64) -> Result<()> {
        if !self.reach(leaf, Some(time))? {
            return Ok(());
        }
        let edges = self.layout.edges_out_of(leaf);
        for (edge, other) in edges.filter(|&(edge, _)| self.view.has(edge)) {
            let column = self.layout.column(edge);
            let slack = amount(|level| self.relaxation.slack(level, column, self.start.totals));
            let far = self.reached.get(&self.layout.leaf(other));
            let since = far.copied().flatten();
            let tight = since.map_or(time + slack, |since| time.max((time + since + slack) / 2.0));
            memory::push(&mut self.edges, (tight, edge))?;
            if other == NONE || since.is_some() {
                self.end = self.end.min(tight);
            } else if far.is_none() && tight <= self.end {
                expect(&mut self.events, tight, Event::Push(other))?;
            }
        }
        Ok(())
    }

    /// Returns whether the leaf is new.
    fn reach(&mut self, leaf: u32, rises_since: Option<f64>) -> Result<bool> {
        if self.reached.contains_key(&leaf) {
            return Ok(false);
        }
        self.reached.try_reserve(1)?;
        self.reached.insert(leaf, rises_since);
        memory::push(&mut self.found, leaf).map(|()| true)
    }
}

fn expect(events: &mut Events, time: f64, event: Event) -> Result<()> {
    events.try_reserve(1)?;
    events.push(Reverse((time.to_bits(), event)));
    Ok(())
}
