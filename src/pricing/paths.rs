//! First duals for an assignment, by shortest augmenting paths in doubles.
//!
//! This reads a line for each step of each path. That beats an auction where the matrix fits the
//! cache, and where nearly all entries are one dear cost, so that paths are short. The duals are right
//! but for rounding. Like the auction, it proves nothing.

use std::mem;
use std::sync::Arc;

use super::noise::Noise;
use super::select::{MOST, at_most};
use crate::base::error::Result;
use crate::base::exact::ExactSum;
use crate::base::lanes::{self, LANES, lesser, vectorised};
use crate::base::memory;
use crate::model::edge::{NONE, Pair, pair};
use crate::model::graph::Graph;
use crate::model::matrix::{Matrix, Shape};

/// Entries of a matrix that is small.
const SMALL: usize = 24_000;
/// Rows that are looked at to see whether a larger one is nearly flat.
const SAMPLE: usize = 16;
/// After so many lines for each bidder, an auction takes over. No small matrix needs them.
const PATIENCE: usize = 128;
/// Entries that are read between two polls for a stop.
const ENTRIES_IN_A_STEP: usize = 1 << 20;
/// A reduced cost below this share of its duals may be 0 but for rounding.
const ROUNDING: f64 = 1e-13;
/// The most tight entries of a line that become edges.
const TIGHT: usize = 6;

/// As in an auction, the smaller side are the *bidders* and the others the *items*.
pub(super) struct Paths {
    matrix: Arc<Matrix>,
    /// By item: the negative of its dual, and the bidder that has it.
    prices: Vec<f64>,
    owners: Vec<u32>,
    /// By bidder so far: its item.
    held: Vec<u32>,
    /// Dijkstra's search, by item. Both are infinite for an item that is reached.
    open_prices: Vec<f64>,
    distances: Vec<f64>,
    steps: Vec<Step>,
    /// Where the bidders are the columns: the last that was read.
    column: Vec<f64>,
    lines_read: usize,
    has_failed: bool,
    /// Once all bidders have items: by bidder so far, its dual, and their tight pairs.
    duals: Vec<f64>,
    pub pairs: Vec<Pair>,
    /// The cheapest item of each of those, summed.
    pub bound: ExactSum,
}

/// The search has read a bidder's line, and then reached the nearest item.
#[derive(Clone, Copy)]
struct Step {
    bidder: usize,
    /// The bidder's distance less its dual.
    beyond: f64,
    item: usize,
    distance: f64,
}

impl Paths {
    /// None unless the graph is an assignment that suits them, and has no rules of its own.
    pub fn new(matrix: &Arc<Matrix>, graph: &Graph) -> Result<Option<Self>> {
        let (rows, columns) = (matrix.rows, matrix.columns);
        let is_spare = |node| {
            if node < rows {
                rows > columns
            } else {
                columns > rows
            }
        };
        let is_plain = |node| graph.penalty(node) == is_spare(node).then_some(0.0);
        let suits = matrix.shape == Shape::TwoSided
            && !graph.has_count()
            && (rows * columns <= SMALL || is_nearly_flat(matrix))
            && (0..rows + columns).all(is_plain);
        if !suits {
            return Ok(None);
        }
        let (bidders, items) = (rows.min(columns), rows.max(columns));
        Ok(Some(Self {
            matrix: matrix.clone(),
            prices: memory::filled(0.0, items)?,
            owners: memory::filled(NONE, items)?,
            held: memory::with_capacity(bidders)?,
            open_prices: memory::filled(0.0, items)?,
            distances: memory::filled(0.0, items)?,
            steps: memory::with_capacity(bidders)?,
            column: memory::filled(0.0, if rows > columns { rows } else { 0 })?,
            lines_read: 0,
            has_failed: false,
            duals: memory::with_capacity(bidders)?,
            pairs: memory::with_capacity(3 * bidders)?,
            bound: ExactSum::default(),
        }))
    }

    fn bidder_count(&self) -> usize {
        self.matrix.rows.min(self.matrix.columns)
    }

    pub fn is_done(&self) -> bool {
        self.has_failed || self.duals.len() == self.bidder_count()
    }

    /// The paths were too many, or none had a finite length.
    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    /// Works for a short while.
    pub fn step(&mut self) -> Result<()> {
        let until = self.lines_read + ENTRIES_IN_A_STEP.div_ceil(self.prices.len().max(1));
        while !self.is_done() && self.lines_read < until {
            match self.held.len() < self.bidder_count() {
                true => {
                    self.has_failed =
                        !search(self) || self.lines_read > PATIENCE * self.bidder_count()
                }
                false => find_tight(self)?,
            }
        }
        Ok(())
    }

    /// By node: about what its total will be.
    pub fn totals(&self) -> Result<Vec<f64>> {
        let mut totals = memory::with_capacity(self.duals.len() + self.prices.len())?;
        totals.extend(&self.duals);
        totals.extend(self.prices.iter().map(|price| -price));
        if !self.column.is_empty() {
            totals.rotate_left(self.duals.len());
        }
        Ok(totals)
    }

    /// A cost plus its item's price.
    #[inline(always)]
    fn value(&self, bidder: usize, item: usize) -> f64 {
        let (row, column) = if self.column.is_empty() {
            (bidder, item)
        } else {
            (item, bidder)
        };
        self.matrix.row(row)[column] + self.prices[item]
    }

    /// An item at this distance, and one that no bidder has if there is any.
    #[inline(always)]
    fn item_at(&self, distance: f64) -> usize {
        let mut found = 0;
        for_each_at_most(&self.distances, distance, |item| {
            found = item;
            self.owners[item] != NONE
        });
        found
    }

    /// The last step has reached an item that no bidder has. No step notes where an item was reached
    /// from, as that would double the time. The same sums show it.
    fn augment(&mut self) {
        let last = self.steps[self.steps.len() - 1];
        let (mut item, mut distance) = (last.item, last.distance);
        self.held.push(NONE);
        for place in (0..self.steps.len()).rev() {
            let Step { bidder, beyond, .. } = self.steps[place];
            if place == 0 || self.value(bidder, item) + beyond == distance {
                self.owners[item] = bidder as u32;
                item = mem::replace(&mut self.held[bidder], item as u32) as usize;
                distance = self.steps[place.saturating_sub(1)].distance;
            }
        }
        for step in self.steps.drain(..) {
            self.prices[step.item] += last.distance - step.distance;
        }
    }
}

vectorised! {
    /// Takes one step of the search for the next bidder's item. False if it has no path.
    fn search(paths: &mut Paths) -> bool {
        let (bidder, beyond) = match paths.steps.last() {
            Some(step) => {
                let owner = paths.owners[step.item] as usize;
                (owner, step.distance - paths.value(owner, step.item))
            }
            None => {
                paths.open_prices.copy_from_slice(&paths.prices);
                paths.distances.fill(f64::INFINITY);
                (paths.held.len(), 0.0)
            }
        };
        paths.lines_read += 1;
        let entries = line(&paths.matrix, &mut paths.column, bidder).iter().zip(&paths.open_prices);
        for ((cost, price), distance) in entries.zip(&mut paths.distances) {
            *distance = lesser(*distance, cost + price + beyond);
        }
        let distance = lanes::least_inline(&paths.distances);
        if !distance.is_finite() {
            return false;
        }
        let item = paths.item_at(distance);
        (paths.open_prices[item], paths.distances[item]) = (f64::INFINITY, f64::INFINITY);
        paths.steps.push(Step { bidder, beyond, item, distance });
        if paths.owners[item] == NONE {
            paths.augment();
        }
        true
    }
}

vectorised! {
    /// Takes the next bidder's dual and pair, and a few of its other pairs that may be tight.
    fn find_tight(paths: &mut Paths) -> Result<()> {
        let (bidder, rows) = (paths.duals.len(), paths.matrix.rows as u32);
        let (held, is_row) = (paths.held[bidder] as usize, paths.column.is_empty());
        let dual = paths.value(bidder, held);
        paths.duals.push(dual);
        paths.lines_read += 1;
        paths.has_failed = !dual.is_finite();
        let costs = line(&paths.matrix, &mut paths.column, bidder);
        paths.bound.add_f64(lanes::least_inline(costs), 0);
        for (excess, (cost, price)) in paths.distances.iter_mut().zip(costs.iter().zip(&paths.prices)) {
            *excess = cost + price - dual - ROUNDING * (dual.abs() + price);
        }
        paths.distances[held] = f64::INFINITY;
        memory::reserve(&mut paths.pairs, TIGHT + 1)?;
        let end = paths.pairs.len() + TIGHT;
        let mut take = |item: usize| {
            let (row, column) = if is_row { (bidder, item) } else { (item, bidder) };
            paths.pairs.push(pair(row as u32, rows + column as u32));
            paths.pairs.len() < end
        };
        take(held);
        let first = Noise::of(bidder).place_among(paths.distances.len());
        let (before, after) = paths.distances.split_at(first);
        if for_each_at_most(after, 0.0, |place| take(first + place)) {
            for_each_at_most(before, 0.0, take);
        }
        Ok(())
    }
}

/// A bidder's costs. Unless the `column` is empty, they are gathered there.
#[inline(always)]
fn line<'a>(matrix: &'a Matrix, column: &'a mut [f64], bidder: usize) -> &'a [f64] {
    if column.is_empty() {
        return matrix.row(bidder);
    }
    for (cost, row) in column
        .iter_mut()
        .zip(matrix.entries().chunks_exact(matrix.columns))
    {
        *cost = row[bidder];
    }
    column
}

/// Shows `act` the place of each key that does not exceed the bar, while it returns true.
#[inline(always)]
fn for_each_at_most(keys: &[f64], bar: f64, mut act: impl FnMut(usize) -> bool) -> bool {
    for (number, block) in keys.chunks(LANES).enumerate() {
        let mut hits = match block.first_chunk::<LANES>() {
            Some(whole) => at_most(whole, bar),
            None => at_most(block, bar),
        };
        while hits != 0 {
            if !act(number * LANES + hits.trailing_zeros() as usize) {
                return false;
            }
            hits &= hits - 1;
        }
    }
    true
}

/// Whether a row has, on the whole, fewer entries below its dearest than a shortlist holds.
fn is_nearly_flat(matrix: &Matrix) -> bool {
    let mut room = MOST * SAMPLE.min(matrix.rows);
    for row in (0..matrix.rows)
        .step_by(matrix.rows.div_ceil(SAMPLE))
        .map(|row| matrix.row(row))
    {
        let dearest = row.iter().fold(
            f64::MIN,
            |most, &cost| if cost > most { cost } else { most },
        );
        let below = row.iter().filter(|&&cost| cost < dearest).count();
        if dearest == f64::INFINITY || below >= room || 2 * below > row.len() {
            return false;
        }
        room -= below;
    }
    true
}
