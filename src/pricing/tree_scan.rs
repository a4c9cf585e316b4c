//! The scan of a tree of points for pairs that cost less than the duals that they leave.
//!
//! Doubles only rank the finds and pass over the clear cases. Each verdict that is close is exact.

use std::cmp::Ordering;

use super::best::Best;
use super::bounds::gaps;
use super::parts::Points;
use crate::base::error::{Error, Result};
use crate::base::exact;
use crate::base::memory;
use crate::model::distances::RuledOut;
use crate::model::edge::{NONE, Pair, pair};
use crate::model::graph::Graph;
use crate::model::laminar::Laminar;
use crate::model::round::Round;

/// Each part brings in only its worst few, which keeps the memory linear.
type Finds = Best<Pair, 8>;

/// What the points of a cell have in common.
#[derive(Debug, Clone, Copy)]
struct Cell {
    greatest_total: i128,
    /// The smallest cut that holds them all, or `NONE`.
    cut: u32,
}

pub(super) struct TreeScan<'a> {
    points: Points<'a>,
    family: Laminar<'a>,
    exponent: i32,
    ruled_out: RuledOut,
    /// By position in the tree: a little more than its total.
    ceilings: Vec<f64>,
    cells: Vec<Cell>,
}

impl<'a> TreeScan<'a> {
    /// The duals of the round's cuts must be at least 0.
    pub fn new(points: Points<'a>, graph: &Graph, round: &'a Round) -> Result<Self> {
        let (family, ruled_out) = (Laminar::new(round)?, RuledOut::new(graph)?);
        let mut ceilings = memory::with_capacity(graph.node_count())?;
        let mut total_of = |node: u32| {
            // No pair at a node with a forced edge can join.
            let total = if ruled_out.takes(node) {
                i128::MIN
            } else {
                family.node_total(node)?
            };
            let rounded = exact::to_f64(total, round.exponent).max(f64::MIN);
            ceilings.push(rounded + rounded.abs() * 1e-14 + f64::MIN_POSITIVE);
            Ok::<_, Error>(total)
        };
        let tree = points.tree;
        let join = |a: Cell, b: Cell| Cell {
            greatest_total: a.greatest_total.max(b.greatest_total),
            cut: family.around_both(a.cut, b.cut),
        };
        let mut cells = memory::filled(
            Cell {
                greatest_total: i128::MIN,
                cut: NONE,
            },
            2 * tree.leaves,
        )?;
        for (leaf, cell) in cells.iter_mut().enumerate().skip(tree.leaves) {
            for (place, &(_, node)) in tree.points[tree.range(leaf)].iter().enumerate() {
                let own = Cell {
                    greatest_total: total_of(node)?,
                    cut: round.node_cuts[node as usize],
                };
                *cell = if place == 0 { own } else { join(*cell, own) };
            }
        }
        for cell in (1..tree.leaves).rev() {
            cells[cell] = join(cells[2 * cell], cells[2 * cell + 1]);
        }
        Ok(Self {
            points,
            family,
            exponent: round.exponent,
            ruled_out,
            ceilings,
            cells,
        })
    }

    /// Adds the worst pairs of one part to `found`. If it adds none, the part has none. Returns how
    /// far a matching can undercut the duals by the part's pairs, of which it holds no more than the
    /// part has points.
    pub fn price(&self, part: usize, found: &mut Vec<Pair>) -> Result<f64> {
        let (tree, mut finds) = (self.points.tree, Finds::new());
        self.price_leaf(tree.leaves + part, &mut finds)?;
        finds
            .items()
            .try_for_each(|pair| memory::push(found, pair))?;
        let (mut sum, mut last, mut points) = (0.0, 0.0, tree.range(tree.leaves + part).len());
        for key in finds.keys().take(points) {
            last = (-key).next_up();
            (sum, points) = (sum + last, points - 1);
        }
        Ok(if points == 0 {
            sum
        } else {
            sum + last * points as f64
        })
    }

    #[inline]
    fn judge(&self, pair: Pair, distance: f64, finds: &mut Finds) -> Result<()> {
        let load = self.family.load(pair.0, pair.1)?;
        if exact::compare(distance, load, self.exponent) == Ordering::Less
            && !self.ruled_out.has(pair)
        {
            finds.offer(exact::difference(distance, load, self.exponent), pair);
        }
        Ok(())
    }

    /// The pairs from a leaf to itself and to the later ones.
    fn price_leaf(&self, leaf: usize, finds: &mut Finds) -> Result<()> {
        let (points, tree) = (self.points, self.points.tree);
        let (own, range) = (self.cells[leaf], tree.range(leaf));
        let mut outcome = self.price_leaves(leaf, leaf, finds);
        tree.search_around(leaf, |cell| {
            if tree.range(cell).start < range.end || outcome.is_err() {
                return false;
            }
            // Without the cuts around both cells, far-apart clusters would have every pair in doubt.
            let shared = self.shared_dual(leaf, cell);
            let [one, other] =
                [own, self.cells[cell]].map(|cell| cell.greatest_total.saturating_sub(shared));
            let least = points
                .coordinates
                .metric
                .at_least(tree.bounds[leaf].gaps(&tree.bounds[cell]));
            let load = one.saturating_add(other);
            let is_clear = match finds.bar() {
                f64::INFINITY => exact::compare(least, load, self.exponent) != Ordering::Less,
                worst_so_far => exact::difference(least, load, self.exponent) >= worst_so_far,
            };
            if is_clear && load < i128::MAX {
                return false;
            }
            if cell >= tree.leaves {
                outcome = self.price_leaves(leaf, cell, finds);
            }
            true
        });
        outcome
    }

    /// The duals of the cuts that hold both cells whole.
    #[inline]
    fn shared_dual(&self, one: usize, other: usize) -> i128 {
        self.family.total(
            self.family
                .around_both(self.cells[one].cut, self.cells[other].cut),
        )
    }

    fn price_leaves(&self, one: usize, other: usize, finds: &mut Finds) -> Result<()> {
        let points = self.points;
        let (tree, others) = (points.tree, points.tree.range(other));
        let shared = exact::to_f64(self.shared_dual(one, other), self.exponent).min(f64::MAX)
            * (1.0 - 1e-13);
        for first in tree.range(one) {
            let ((place, u), room) = (tree.points[first], self.ceilings[first] - shared);
            for second in others.start.max(first + 1)..others.end {
                let (other_place, v) = tree.points[second];
                if points.coordinates.metric.at_least(gaps(place, other_place))
                    <= room + (self.ceilings[second] - shared)
                {
                    self.judge(pair(u, v), points.coordinates.distance(pair(u, v)), finds)?;
                }
            }
        }
        Ok(())
    }
}
