//! From the entries off the diagonal to edges.

use std::collections::HashMap;

use super::{Banner, Field};
use crate::base::memory::{self, text};
use crate::formats::{Fault, Line, Result};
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
    field: Field,
    general: bool,
    /// In the order of the file.
    pairs: Vec<Pair>,
    places: HashMap<(usize, usize), usize>,
}

impl Entries {
    pub fn new(banner: &Banner) -> Self {
        Self {
            field: banner.field,
            general: banner.general,
            pairs: Vec::new(),
            places: HashMap::new(),
        }
    }

    pub fn add(&mut self, row: usize, column: usize, cost: f64, line: Line) -> Result<()> {
        self.places.try_reserve(1)?;
        let new = Entry {
            cost,
            line: line.number(),
        };
        let key = (row.min(column), row.max(column));
        let place = *self.places.entry(key).or_insert(self.pairs.len());
        let Some(pair) = self.pairs.get_mut(place) else {
            let pair = Pair {
                row,
                column,
                first: new,
                mirror: None,
            };
            return Ok(memory::push(&mut self.pairs, pair)?);
        };
        let (i, j) = (row + 1, column + 1);
        let entry = match &mut pair.mirror {
            _ if pair.row == row => &mut pair.first,
            Some(mirror) => mirror,
            None if self.general => {
                pair.mirror = Some(new);
                return Ok(());
            }
            None => Err(line.fault(text!(
                "entry ({i}, {j}) mirrors line {}, but a `symmetric` file holds one triangle: \
                 call it `general`",
                pair.first.line
            )))?,
        };
        // SciPy writes repeated entries, and means their sum.
        let limit = match self.field {
            Field::Pattern => return Ok(()),
            Field::Integer => EXACT_END,
            Field::Real => f64::INFINITY,
        };
        entry.cost += cost;
        if entry.cost.abs() < limit {
            return Ok(());
        }
        Err(line.fault(text!(
            "entry ({i}, {j}) is repeated, and no double holds the sum"
        )))
    }

    /// The graph, and a doubt if entries with no mirror image lie on both sides of the diagonal.
    pub fn into_solver(self, nodes: usize) -> Result<(Solver, Option<Fault>)> {
        drop(self.places);
        let has_mirrors = self.pairs.iter().any(|pair| pair.mirror.is_some());
        for pair in self.pairs.iter().filter(|_| has_mirrors) {
            pair.check_mirror()?;
        }
        let is_upper = |pair: &Pair| pair.row < pair.column;
        let mut turns = self
            .pairs
            .windows(2)
            .filter(|_| self.general && !has_mirrors);
        let doubt = turns.find(|two| is_upper(&two[0]) != is_upper(&two[1])).map(|two| {
            Fault::at(
                two[1].first.line,
                "took each entry as an undirected edge, but they lie on both sides of the diagonal, \
                 so the graph may be directed or have two sides: call the file `symmetric` to confirm",
            )
        });
        let edges = self.pairs.iter().map(|pair| {
            let upper = pair.mirror.filter(|_| !is_upper(pair));
            (pair.row, pair.column, upper.unwrap_or(pair.first).cost)
        });
        let mut solver = Solver::new(nodes)?;
        solver.add_edges(edges.filter(|(.., cost)| cost.is_finite()))?;
        Ok((solver, doubt))
    }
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
                 but entry ({i}, {j}) on line {} is {:?}",
                    mirror.cost,
                    first.line,
                    first.cost
                ),
            )),
            None => Err(Fault::at(
                first.line,
                text!(
                    "the matrix is asymmetric: it has entry ({i}, {j}) but not ({j}, {i}), \
                 while other pairs have both"
                ),
            )),
        }
    }
}
