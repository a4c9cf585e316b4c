//! From the entries off the diagonal to edges.

use std::collections::HashMap;

use super::{Banner, Field};
use crate::base::memory::{self, text};
use crate::formats::{Fault, Line, ReadOptions, Result, sides};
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

pub(super) struct Entries<'a> {
    banner: Banner,
    options: &'a ReadOptions,
    nodes: usize,
    /// In the order of the file.
    pairs: Vec<Pair>,
    /// By its nodes, and the number of streets before it that join them: the place of a pair. An
    /// array has no need of that.
    places: HashMap<[u32; 3], usize>,
    /// For streets, by row and column: how many entries there have been.
    counts: HashMap<(usize, usize), u32>,
    /// The line of the first entry that was there before.
    repeat: Option<usize>,
    /// For streets: the node and the cost of each entry on the diagonal.
    loops: Vec<(usize, f64)>,
}

impl<'a> Entries<'a> {
    pub fn new(banner: &Banner, nodes: usize, options: &'a ReadOptions) -> Self {
        Self {
            banner: *banner,
            options,
            nodes,
            pairs: Vec::new(),
            places: HashMap::new(),
            counts: HashMap::new(),
            repeat: None,
            loops: Vec::new(),
        }
    }

    pub fn add_loop(&mut self, node: usize, cost: f64) -> Result<()> {
        Ok(memory::push(&mut self.loops, (node, cost))?)
    }

    /// How many streets this row and column have had. Other entries add up, and so are one.
    fn count_before(&mut self, row: usize, column: usize, line: usize) -> Result<u32> {
        if !self.options.postman {
            return Ok(0);
        }
        self.counts.try_reserve(1)?;
        let count = self.counts.entry((row, column)).or_default();
        self.repeat = self.repeat.or((*count > 0).then_some(line));
        *count += 1;
        Ok(*count - 1)
    }

    pub fn has_mirrors(&self) -> bool {
        self.pairs.iter().any(|pair| pair.mirror.is_some())
    }

    /// Where parallel edges count, a repeated entry has two readings.
    pub fn doubt_of_repeat(&self) -> Option<Fault> {
        let line = self.repeat.filter(|_| self.options.counts_each_edge())?;
        Some(Fault::at(
            line,
            match self.options.postman {
                true => {
                    "took a repeated entry as a parallel street, but it may be part of a sum, as in \
                     SciPy: then write the sum as one entry"
                }
                false => {
                    "merged a repeated entry with the first, as SciPy does, but it may be a \
                      parallel edge: then write the file as a list of edges"
                }
            },
        ))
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
            let before = self.count_before(row, column, new.line)?;
            *self
                .places
                .entry([u as u32, v as u32, before])
                .or_insert(self.pairs.len())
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
        self.repeat.get_or_insert(new.line);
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
        let has_mirrors = self.has_mirrors();
        drop((self.places, self.counts));
        let (advice, other) = match self.options.postman {
            true => ("a tour needs streets that are not directed", ""),
            false => (sides::ADVICE, ", or say --problem assignment"),
        };
        for pair in self.pairs.iter().filter(|_| has_mirrors) {
            pair.check_mirror(advice)?;
        }
        let is_upper = |pair: &Pair| pair.row < pair.column;
        let mut turns = self
            .pairs
            .windows(2)
            .filter(|_| self.banner.general && !has_mirrors);
        let doubt = turns
            .find(|two| is_upper(&two[0]) != is_upper(&two[1]))
            .map(|two| {
                Fault::at(
                    two[1].first.line,
                    text!(
                        "took each entry as an undirected edge, but they lie on both sides of the \
                       diagonal, so the graph may be directed or have two sides: call the file \
                       `symmetric` to confirm{other}"
                    ),
                )
            });
        let edges = self.pairs.iter().map(|pair| {
            let upper = pair.mirror.filter(|_| !is_upper(pair));
            (pair.row, pair.column, upper.unwrap_or(pair.first).cost)
        });
        let edges = edges.chain(self.loops.iter().map(|&(node, cost)| (node, node, cost)));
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
    fn check_mirror(&self, advice: &str) -> Result<()> {
        let (i, j, first) = (self.row + 1, self.column + 1, self.first);
        match self.mirror {
            Some(mirror) if are_mirrors(first.cost, mirror.cost) => Ok(()),
            Some(mirror) => Err(Fault::at(
                mirror.line,
                text!(
                    "the matrix is asymmetric: entry ({j}, {i}) is {:?}, \
                 but entry ({i}, {j}) on line {} is {:?}; {advice}",
                    mirror.cost,
                    first.line,
                    first.cost,
                ),
            )),
            None => Err(Fault::at(
                first.line,
                text!(
                    "the matrix is asymmetric: it has entry ({i}, {j}) but not ({j}, {i}), \
                 while other pairs have both; {advice}"
                ),
            )),
        }
    }
}
