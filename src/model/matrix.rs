//! A matrix of costs that the caller lends: symmetric, or with the rows and columns as two sides.

use std::sync::Arc;

use super::edge::Pair;
use super::graph::{MAX_NODES, check_room};
use super::mirror::{TOLERANCE, are_mirrors};
use crate::base::error::{Error, Result};
use crate::base::lanes;
use crate::base::memory::text;

/// The entries, row after row.
pub(crate) type Entries = Arc<dyn AsRef<[f64]> + Send + Sync>;

/// The side of the squares in which a matrix is held against its mirror image, so that both stay
/// in the cache.
const TILE: usize = 32;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Row v and column v are both node v. The diagonal is not read.
    Symmetric,
    /// The same, but the entries below the diagonal differ by rounding, and do not count.
    NearlySymmetric,
    /// The rows are the first nodes, and the columns the others.
    TwoSided,
}

/// Each entry is finite, or +infinity for no edge.
pub(crate) struct Matrix {
    entries: Entries,
    pub rows: usize,
    pub columns: usize,
    pub shape: Shape,
}

impl Matrix {
    pub fn two_sided(rows: usize, columns: usize, entries: Entries) -> Result<Self> {
        check_room("nodes", 0, rows.saturating_add(columns), MAX_NODES)?;
        let matrix = Self::new(rows, columns, Shape::TwoSided, entries)?;
        let entries = matrix.entries();
        match lanes::find_no_cost(entries) {
            Some(place) => Err(no_cost(place / columns, place % columns, entries[place])),
            None => Ok(matrix),
        }
    }

    pub fn symmetric(nodes: usize, entries: Entries) -> Result<Self> {
        check_room("nodes", 0, nodes, MAX_NODES)?;
        let mut matrix = Self::new(nodes, nodes, Shape::Symmetric, entries)?;
        for top in (0..nodes).step_by(TILE) {
            for left in (top..nodes).step_by(TILE) {
                if !matrix.is_own_mirror(top, left) {
                    matrix.check_mirrors(top, left)?;
                    matrix.shape = Shape::NearlySymmetric;
                }
            }
        }
        Ok(matrix)
    }

    fn new(rows: usize, columns: usize, shape: Shape, entries: Entries) -> Result<Self> {
        let len = (*entries).as_ref().len();
        if rows.checked_mul(columns) != Some(len) {
            return Err(Error::Argument(text!(
                "the matrix has {len} entries, but it must have {rows} rows of {columns}"
            )));
        }
        Ok(Self {
            entries,
            rows,
            columns,
            shape,
        })
    }

    /// The share by which an entry below the diagonal can differ from the one that counts.
    pub fn tolerance(&self) -> f64 {
        match self.shape {
            Shape::NearlySymmetric => 2.0 * TOLERANCE,
            _ => 0.0,
        }
    }

    #[inline]
    pub fn entries(&self) -> &[f64] {
        (*self.entries).as_ref()
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[f64] {
        &self.entries()[row * self.columns..][..self.columns]
    }

    #[inline]
    pub fn distance(&self, (u, v): Pair) -> f64 {
        let (u, v) = (u as usize, v as usize);
        match self.shape {
            Shape::TwoSided if u >= self.rows || v < self.rows => f64::INFINITY,
            Shape::TwoSided => self.entries()[u * self.columns + v - self.rows],
            _ => self.entries()[u * self.columns + v],
        }
    }

    /// Shows `act` the row, the column, the entry and its mirror image, in a tile above the diagonal.
    #[inline(always)]
    fn for_tile(&self, top: usize, left: usize, mut act: impl FnMut(usize, usize, f64, f64)) {
        let (entries, nodes) = (self.entries(), self.rows);
        for u in top..nodes.min(top + TILE) {
            let columns = left.max(u + 1)..nodes.min(left + TILE);
            for (v, &there) in columns.clone().zip(&entries[u * nodes..][columns]) {
                act(u, v, there, entries[v * nodes + u]);
            }
        }
    }

    /// Whether the entries of a tile are costs, and equal to their mirror images.
    fn is_own_mirror(&self, top: usize, left: usize) -> bool {
        let mut is_own = true;
        self.for_tile(top, left, |_, _, there, back| {
            is_own &= (there == back) & is_cost(there);
        });
        is_own
    }

    fn check_mirrors(&self, top: usize, left: usize) -> Result<()> {
        let mut fault = None;
        self.for_tile(top, left, |u, v, there, back| {
            if fault.is_none() && !(is_cost(there) && are_mirrors(there, back)) {
                fault = Some((u, v, there, back));
            }
        });
        match fault {
            None => Ok(()),
            Some((u, v, there, _)) if !is_cost(there) => Err(no_cost(u, v, there)),
            Some((u, v, _, back)) if !is_cost(back) => Err(no_cost(v, u, back)),
            Some((u, v, there, back)) => Err(Error::Argument(text!(
                "the matrix is not symmetric: [{u}, {v}] is {there}, but [{v}, {u}] is {back}. If \
                 its rows and columns are two sides, solve it as an assignment"
            ))),
        }
    }
}

fn is_cost(entry: f64) -> bool {
    entry >= f64::MIN
}

fn no_cost(row: usize, column: usize, entry: f64) -> Error {
    Error::Argument(text!(
        "matrix[{row}, {column}] is {entry}, but it must be finite, or +infinity for no edge"
    ))
}
