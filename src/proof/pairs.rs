//! That the duals are feasible for all pairs: no pair costs less than its *load*, the duals of the
//! nodes and cuts that it leaves.
//!
//! The *total* of a node is its dual and those of the cuts around it. The load of a pair is the sum
//! of its two totals, each less the cuts around both. No cut has a negative dual, so leaving out
//! any of those shared cuts gives a bound from above. A pair that such a bound does not clear is
//! judged exactly.

use super::boxes::{Boxes, Cell, DIMENSIONS, LEAF};
use crate::base::error::{Error, Result};
use crate::base::exact;
use crate::base::memory::{self, text};
use crate::base::threads::{Threads, stretches};
use crate::model::coordinates::Coordinates;
use crate::model::distances::{Distances, RuledOut};
use crate::model::edge::{Pair, pair};
use crate::model::laminar::Laminar;
use crate::model::problem::Problem;
use crate::model::round::Round;

/// Rows or cells for which it pays to start a thread.
const FOR_A_THREAD: usize = 256;

/// Checks that no pair has a negative reduced cost. The round must have passed `check_round`.
pub(crate) fn check_all_pairs(problem: &Problem, round: &Round, threads: Threads) -> Result<()> {
    let Some(distances) = problem.distances() else {
        return Ok(());
    };
    let judge = Judge {
        round,
        family: Laminar::new(round)?,
        ruled_out: RuledOut::new(problem.graph())?,
    };
    match distances.coordinates() {
        Some(points) if points.dimension <= DIMENSIONS => check_by_boxes(&judge, points, threads),
        _ => check_by_rows(&judge, distances, distances.threads(threads)),
    }
}

struct Judge<'a> {
    round: &'a Round,
    family: Laminar<'a>,
    ruled_out: RuledOut,
}

/// Of some pairs, the one with the most negative reduced cost, if any has one.
#[derive(Default)]
struct Worst(Option<(f64, Pair)>);

impl Judge<'_> {
    /// A double that is not below so many units. One that exceeds the rounded sum of two of these
    /// is not below their true sum.
    fn above(&self, units: i128) -> f64 {
        exact::to_f64(units, self.round.exponent).next_up()
    }

    fn judge(&self, ends: Pair, distance: f64, worst: &mut Worst) -> Result<()> {
        let (load, exponent) = (self.family.load(ends.0, ends.1)?, self.round.exponent);
        if exact::compare(distance, load, exponent).is_lt() && !self.ruled_out.has(ends) {
            let reduced = exact::difference(distance, load, exponent);
            if worst.0.is_none_or(|(least, _)| reduced < least) {
                worst.0 = Some((reduced, ends));
            }
        }
        Ok(())
    }
}

impl Worst {
    fn verdict(self) -> Result<()> {
        match self.0 {
            None => Ok(()),
            Some((_, (u, v))) => Err(Error::Certificate(text!(
                "the pair of nodes {u} and {v} has a negative reduced cost"
            ))),
        }
    }
}

/// Looks at every pair.
fn check_by_rows(judge: &Judge<'_>, distances: &Distances, threads: Threads) -> Result<()> {
    let nodes = judge.round.node_duals.len();
    let mut totals = memory::filled(f64::MIN, nodes)?;
    for node in (0..nodes as u32).filter(|&node| !judge.ruled_out.takes(node)) {
        totals[node as usize] = judge.above(judge.family.node_total(node)?);
    }
    threads
        .at_most(nodes / FOR_A_THREAD)
        .share((0..nodes as u32).zip(&totals), |(u, own)| {
            let mut worst = Worst::default();
            for (v, other) in (u + 1..).zip(&totals[u as usize + 1..]) {
                let distance = distances.of((u, v))?;
                if distance <= own + other && distance < f64::INFINITY {
                    judge.judge((u, v), distance, &mut worst)?;
                }
            }
            worst.verdict()
        })
}

/// Each pair lies in one leaf, or across the two halves of one cell.
fn check_by_boxes(judge: &Judge<'_>, coordinates: &Coordinates, threads: Threads) -> Result<()> {
    let cuts = &judge.round.node_cuts;
    let open = (0..cuts.len() as u32).filter(|&node| !judge.ruled_out.takes(node));
    // Equal points that share their cuts then share their boxes.
    let boxes = Boxes::new(coordinates, open, cuts)?;
    let pass = Pass::new(judge, coordinates, &boxes)?;
    threads.share(
        stretches(0..boxes.cells().len(), FOR_A_THREAD),
        |mut numbers| {
            numbers.try_for_each(|number| {
                let (cell, number) = (&boxes.cells()[number], number as u32);
                match cell.halves {
                    Some([one, other]) => pass.check_across(one, other),
                    None => pass.check_leaves(cell, cell, pass.shared(number, number)),
                }
            })
        },
    )
}

struct Pass<'a> {
    judge: &'a Judge<'a>,
    coordinates: &'a Coordinates,
    boxes: &'a Boxes<'a>,
    /// By point of the boxes.
    totals: Vec<i128>,
    /// By cell: the greatest total of its points, and the smallest cut around them all.
    summaries: Vec<(i128, u32)>,
}

impl<'a> Pass<'a> {
    fn new(
        judge: &'a Judge<'a>,
        coordinates: &'a Coordinates,
        boxes: &'a Boxes<'a>,
    ) -> Result<Self> {
        let mut totals = memory::with_capacity(boxes.points().len())?;
        for point in boxes.points() {
            totals.push(judge.family.node_total(point.node)?);
        }
        let of_point = |at: usize| {
            (
                totals[at],
                judge.round.node_cuts[boxes.points()[at].node as usize],
            )
        };
        let of_both =
            |a: (i128, u32), b: (i128, u32)| (a.0.max(b.0), judge.family.around_both(a.1, b.1));
        let mut summaries = memory::with_capacity(boxes.cells().len())?;
        for Cell { points, halves, .. } in boxes.cells() {
            summaries.push(match *halves {
                Some([one, other]) => of_both(summaries[one as usize], summaries[other as usize]),
                None => points
                    .clone()
                    .map(of_point)
                    .fold(of_point(points.start), of_both),
            });
        }
        Ok(Self {
            judge,
            coordinates,
            boxes,
            totals,
            summaries,
        })
    }

    /// The duals of the cuts around both cells.
    fn shared(&self, one: u32, other: u32) -> i128 {
        let [a, b] = [one, other].map(|cell| self.summaries[cell as usize].1);
        self.judge.family.total(self.judge.family.around_both(a, b))
    }

    /// The pairs from one cell to another. It recurses no deeper than twice the depth of the boxes.
    fn check_across(&self, one: u32, other: u32) -> Result<()> {
        let shared = self.shared(one, other);
        let [a, b] =
            [one, other].map(|cell| self.summaries[cell as usize].0.saturating_sub(shared));
        let [first, second] = [one, other].map(|cell| &self.boxes.cells()[cell as usize]);
        let least = self.boxes.least_between_cells(first, second);
        let is_clear = |load| exact::compare(least, load, self.judge.round.exponent).is_ge();
        if a.checked_add(b).is_some_and(is_clear) {
            return Ok(());
        }
        let (halves, whole) = match (first.halves, second.halves) {
            (None, None) => return self.check_leaves(first, second, shared),
            (Some(halves), Some(_)) if first.extent.size() >= second.extent.size() => {
                (halves, other)
            }
            (Some(halves), None) => (halves, other),
            (_, Some(halves)) => (halves, one),
        };
        // The cells change places, so that two of the same size are split in turn.
        halves
            .into_iter()
            .try_for_each(|half| self.check_across(whole, half))
    }

    /// The pairs within a leaf, or from one leaf to another.
    fn check_leaves(&self, one: &Cell, other: &Cell, shared: i128) -> Result<()> {
        let (points, mut worst) = (self.boxes.points(), Worst::default());
        let share = |at: usize| self.judge.above(self.totals[at].saturating_sub(shared));
        let mut shares = [f64::MIN; LEAF];
        for (slot, at) in shares.iter_mut().zip(other.points.clone()) {
            *slot = share(at);
        }
        let greatest = shares.into_iter().fold(f64::MIN, f64::max);
        for at in one.points.clone() {
            let (from, own) = (points[at].extent(), share(at));
            if self.boxes.least_between(&from, &other.extent) > own + greatest {
                continue;
            }
            for (to, theirs) in other.points.clone().zip(shares) {
                let is_new = one.points != other.points || at < to;
                if is_new && self.boxes.least_between(&from, &points[to].extent()) <= own + theirs {
                    let ends = pair(points[at].node, points[to].node);
                    self.judge
                        .judge(ends, self.coordinates.distance(ends), &mut worst)?;
                }
            }
        }
        worst.verdict()
    }
}

#[cfg(test)]
mod tests;
