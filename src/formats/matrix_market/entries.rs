//! From the entries off the diagonal to edges.

use std::collections::HashMap;

use super::{Banner, Field};
use crate::base::memory::{self, text};
use crate::formats::{Fault, Line, Result, sides};
use crate::model::mirror::are_mirrors;
use crate::solver::Solver;

/// Doubles hold every integer below this.
const EXACT_END: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

/// What stands at one place. Its cost is infinite where an array has no edge.
#[derive(Clone, Copy)]
struct Entry {
    cost: f64,
    line: usize,
}

/// The entries for a pair of nodes: the first in the file, and its mirror image.
struct Pair {
    row: usize,
    column: usize,
    first: Entry,
    mirror: Option<Entry>,
}

pub(super) struct Entries {
    banner: Banner,
    nodes: usize,
    /// In the order of the file.
    pairs: Vec<Pair>,
    /// By its nodes: the place of a pair. An array has no need of that.
    places: HashMap<(usize, usize), usize>,
}

impl Entries {
    pub fn new(banner: &Banner, nodes: usize) -> Self {
        Self {
            banner: *banner,
            nodes,
            pairs: Vec::new(),
            places: HashMap::new(),
        }
    }

    pub fn add(&mut self, row: usize, column: usize, cost: f64, line: Line) -> Result<()> {
        let new = Entry {
            cost,
            line: line.number(),
        };
        let (u, v) = (row.min(column), row.max(column));
        let place = if self.banner.array {
            u * self.nodes + v - (u + 1) * (u + 2) / 2
        } else {
            self.places.try_reserve(1)?;
            *self.places.entry((u, v)).or_insert(self.pairs.len())
        };
        let Some(pair) = self.pairs.get_mut(place) else {
            let pair = Pair {
                row,
                column,
                first: new,
                mirror: None,
            };
            return Ok(memory::push(&mut self.pairs, pair)?);
        };
        let entry = match &mut pair.mirror {
            _ if pair.row == row => &mut pair.first,
            Some(mirror) => mirror,
            None if self.banner.general => {
                pair.mirror = Some(new);
                return Ok(());
            }
            None => Err(mirrored(row, column, pair.first.line, line))?,
        };
        add_repeat(
            &mut entry.cost,
            cost,
            self.banner.field,
            (row, column),
            line,
        )
    }

    /// The graph, and a doubt if entries with no mirror image lie on both sides of the diagonal.
    pub fn into_solver(self) -> Result<(Solver, Option<Fault>)> {
        drop(self.places);
        let has_mirrors = self.pairs.iter().any(|pair| pair.mirror.is_some());
        for pair in self.pairs.iter().filter(|_| has_mirrors) {
            pair.check_mirror()?;
        }
        let is_upper = |pair: &Pair| pair.row < pair.column;
        let mut turns = self
            .pairs
            .windows(2)
            .filter(|_| self.banner.general && !has_mirrors);
        let doubt = turns.find(|two| is_upper(&two[0]) != is_upper(&two[1])).map(|two| {
            Fault::at(
                two[1].first.line,
                "took each entry as an undirected edge, but they lie on both sides of the diagonal, \
                 so the graph may be directed or have two sides: call the file `symmetric` to confirm, \
                 or say --problem assignment",
            )
        });
        let edges = self.pairs.iter().map(|pair| {
            let upper = pair.mirror.filter(|_| !is_upper(pair));
            (pair.row, pair.column, upper.unwrap_or(pair.first).cost)
        });
        let mut solver = Solver::new(self.nodes)?;
        solver.add_edges(edges.filter(|(.., cost)| cost.is_finite()))?;
        Ok((solver, doubt))
    }
}

/// SciPy writes repeated entries, and means their sum.
pub(super) fn add_repeat(
    sum: &mut f64,
    cost: f64,
    field: Field,
    (row, column): (usize, usize),
    line: Line,
) -> Result<()> {
    let limit = match field {
        Field::Pattern => return Ok(()),
        Field::Integer => EXACT_END,
        Field::Real => f64::INFINITY,
    };
    *sum += cost;
    if sum.abs() < limit {
        return Ok(());
    }
    let (i, j) = (row + 1, column + 1);
    Err(line.fault(text!(
        "entry ({i}, {j}) is repeated, and no double holds the sum"
    )))
}

/// For an entry of a `symmetric` file whose mirror image is on the line `first`.
pub(super) fn mirrored(row: usize, column: usize, first: usize, line: Line) -> Fault {
    let (i, j) = (row + 1, column + 1);
    line.fault(text!(
        "entry ({i}, {j}) mirrors line {first}, but a `symmetric` file holds one triangle: \
         call it `general`"
    ))
}

impl Pair {
    fn check_mirror(&self) -> Result<()> {
        let (i, j, first) = (self.row + 1, self.column + 1, self.first);
        match self.mirror {
            Some(mirror) if are_mirrors(first.cost, mirror.cost) => Ok(()),
            Some(mirror) => Err(Fault::at(
                mirror.line,
                text!(
                    "the matrix is asymmetric: entry ({j}, {i}) is {:?}, \
                 but entry ({i}, {j}) on line {} is {:?}; {}",
                    mirror.cost,
                    first.line,
                    first.cost,
                    sides::ADVICE
                ),
            )),
            None => Err(Fault::at(
                first.line,
                text!(
                    "the matrix is asymmetric: it has entry ({i}, {j}) but not ({j}, {i}), \
                 while other pairs have both; {}",
                    sides::ADVICE
                ),
            )),
        }
    }
}
