//! The loads of all pairs at one node, as rows of doubles. The *load* of a pair is the sum of the
//! duals that it leaves: the totals of its two nodes, less twice the duals of the cuts around both.

use std::ops::Range;

use super::grid::Grid;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::distances::RuledOut;
use crate::model::edge::NONE;
use crate::model::laminar::Laminar;
use crate::model::round::Round;

/// The nodes are taken in an order in which each cut is one stretch. A step to the next node then
/// changes only the loads inside the cuts that it enters or leaves.
pub(super) struct Loads<'a> {
    round: &'a Round,
    order: Vec<u32>,
    /// By cut: its stretch of the order, and twice its dual and those around it, on the grid.
    stretches: Vec<Range<u32>>,
    shared: Vec<[f64; 2]>,
    /// By node: its total, on the grid.
    totals: Vec<[f64; 2]>,
    /// The smallest cut around the node at hand, and by partner the load less that node's total.
    cut: u32,
    coarse: Vec<f64>,
    rest: Vec<f64>,
    error: f64,
}

impl<'a> Loads<'a> {
    pub fn new(round: &'a Round, family: &Laminar<'_>, ruled_out: &RuledOut) -> Result<Self> {
        let (nodes, cuts) = (0..round.node_duals.len() as u32, 0..round.cuts.len() as u32);
        let mut largest = cuts
            .clone()
            .fold(0, |all, cut| all | family.total(cut).unsigned_abs());
        for node in nodes.clone() {
            largest |= family.node_total(node)?.unsigned_abs();
        }
        let grid = Grid::new(largest, round.exponent);
        let mut totals = memory::with_capacity(nodes.len())?;
        for node in nodes {
            totals.push(match grid {
                // No pair at a node with a forced edge can join.
                _ if ruled_out.takes(node) => [f64::NEG_INFINITY, 0.0],
                Some(grid) => grid.above(family.node_total(node)?),
                // Every pair is then in doubt.
                None => [f64::INFINITY, 0.0],
            });
        }
        let twice = |cut| {
            grid.map_or([0.0; 2], |grid| {
                grid.below(family.total(cut)).map(|part| 2.0 * part)
            })
        };
        let (order, stretches) = nested_order(round)?;
        Ok(Self {
            round,
            order,
            stretches,
            shared: memory::collect(cuts.map(twice))?,
            cut: NONE,
            coarse: memory::collect(totals.iter().map(|total| total[0]))?,
            rest: memory::collect(totals.iter().map(|total| total[1]))?,
            totals,
            error: grid.map_or(0.0, Grid::error),
        })
    }

    /// Goes to the node at this place of the order, and returns it.
    pub fn go_to(&mut self, place: usize) -> usize {
        let node = self.order[place] as usize;
        let target = self.round.node_cuts[node];
        // Out, to the smallest cut that also holds the new node.
        let mut left = 0..0;
        while self.cut != NONE && !self.stretches[self.cut as usize].contains(&(place as u32)) {
            left = self.stretches[self.cut as usize].clone();
            self.cut = self.round.cuts[self.cut as usize].parent;
        }
        self.share(left, self.cut);
        // The nodes of each cut on the way in, but for those of the next.
        let (mut cut, mut inner) = (target, place as u32..place as u32);
        while cut != self.cut {
            let stretch = self.stretches[cut as usize].clone();
            self.share(stretch.start..inner.start, cut);
            self.share(inner.end..stretch.end, cut);
            (cut, inner) = (self.round.cuts[cut as usize].parent, stretch);
        }
        self.cut = target;
        node
    }

    /// This is the smallest cut around the node at hand and each node of a stretch.
    fn share(&mut self, stretch: Range<u32>, cut: u32) {
        let shared = self.shared.get(cut as usize).unwrap_or(&[0.0; 2]);
        for &node in &self.order[stretch.start as usize..stretch.end as usize] {
            let total = self.totals[node as usize];
            self.coarse[node as usize] = total[0] - shared[0];
            self.rest[node as usize] = total[1] - shared[1];
        }
    }

    pub fn total(&self, node: usize) -> [f64; 2] {
        self.totals[node]
    }

    /// What these partners add to the total of the node at hand. No load comes out too low.
    pub fn of(&self, partners: Range<usize>) -> [&[f64]; 2] {
        [&self.coarse[partners.clone()], &self.rest[partners]]
    }

    /// See [`Grid::error`].
    pub fn error(&self) -> f64 {
        self.error
    }
}

/// The nodes in an order in which each cut is one stretch, and those stretches.
fn nested_order(round: &Round) -> Result<(Vec<u32>, Vec<Range<u32>>)> {
    // The last entry stands for what is in no cut.
    let (cuts, slot) = (&round.cuts, |cut: u32| (cut as usize).min(round.cuts.len()));
    let mut sizes = memory::filled(0, cuts.len() + 1)?;
    round
        .node_cuts
        .iter()
        .for_each(|&cut| sizes[slot(cut)] += 1);
    for (number, cut) in cuts.iter().enumerate() {
        sizes[slot(cut.parent)] += sizes[number];
    }
    // Each stretch is empty at first, and grows as its cuts and nodes get their places.
    let mut stretches = memory::filled(0..0, cuts.len() + 1)?;
    for (number, cut) in cuts.iter().enumerate().rev() {
        let start = stretches[slot(cut.parent)].end;
        stretches[slot(cut.parent)].end += sizes[number];
        stretches[number] = start..start;
    }
    let mut order = memory::filled(0, round.node_cuts.len())?;
    for (node, &cut) in (0..).zip(&round.node_cuts) {
        let stretch = &mut stretches[slot(cut)];
        order[stretch.end as usize] = node;
        stretch.end += 1;
    }
    Ok((order, stretches))
}
