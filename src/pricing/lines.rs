//! The distances from one node to all others, as a row of doubles: its *line*.

use std::ops::Range;
use std::sync::Arc;

use super::auction::Market;
use super::bounds::AXES;
use super::select::Selection;
use crate::base::error::Result;
use crate::base::lanes::{self, LANES, vectorised};
use crate::base::memory;
use crate::model::coordinates::Coordinates;
use crate::model::distances::Distances;
use crate::model::edge::pair;
use crate::model::matrix::{Matrix, Shape};
use crate::model::metric::Metric;

/// Columns that are read together, as they share their cache lines.
const COLUMNS_AT_A_TIME: usize = 8;

pub(super) struct Lines {
    distances: Distances,
    nodes: usize,
    /// For an assignment: the number of rows.
    rows: Option<usize>,
    /// For points in many dimensions: blocks of so many as there are lanes, each by axes.
    blocks: Option<Arc<Vec<[f64; LANES]>>>,
    buffer: Vec<f64>,
    /// The first of the columns that the buffer holds.
    gathered: Option<usize>,
}

impl Lines {
    pub fn new(distances: &Distances, nodes: usize) -> Result<Self> {
        let points = distances
            .coordinates()
            .filter(|points| points.dimension > AXES);
        Ok(Self {
            distances: distances.clone(),
            nodes,
            rows: match distances {
                Distances::Matrix(matrix) if matrix.shape == Shape::TwoSided => Some(matrix.rows),
                _ => None,
            },
            blocks: points
                .map(in_blocks)
                .transpose()?
                .map(memory::shared)
                .transpose()?,
            buffer: Vec::new(),
            gathered: None,
        })
    }

    /// The same lines, with a buffer of their own.
    pub fn copy(&self) -> Self {
        Self {
            distances: self.distances.clone(),
            blocks: self.blocks.clone(),
            buffer: Vec::new(),
            gathered: None,
            ..*self
        }
    }

    /// Each pair has its lower node among the first so many.
    pub fn count(&self) -> usize {
        self.rows.unwrap_or(self.nodes)
    }

    /// The nodes that can be partners of this one, and perhaps itself.
    pub fn partners(&self, node: usize) -> Range<usize> {
        match self.rows {
            Some(rows) if node < rows => rows..self.nodes,
            _ => 0..self.count(),
        }
    }

    pub fn later_partners(&self, node: usize) -> Range<usize> {
        self.rows.unwrap_or(node + 1)..self.nodes
    }

    /// The distances from a node to some of its partners.
    pub fn read(&mut self, node: usize, others: Range<usize>) -> Result<&[f64]> {
        match (&self.distances, &self.blocks, self.rows) {
            (Distances::Matrix(matrix), _, Some(rows)) if node >= rows => {
                let (column, place) = (node - rows, (node - rows) % COLUMNS_AT_A_TIME);
                if self.gathered.take() != Some(column - place) {
                    gather(matrix, column - place, &mut self.buffer)?;
                }
                self.gathered = Some(column - place);
                Ok(&self.buffer[place * rows..][others])
            }
            (Distances::Matrix(matrix), _, rows) => {
                let first = rows.unwrap_or(0);
                Ok(&matrix.row(node)[others.start - first..others.end - first])
            }
            (Distances::Points(points), Some(blocks), _) => {
                let (first, end) = (others.start / LANES, others.end.div_ceil(LANES));
                if self.buffer.is_empty() {
                    self.buffer = memory::filled(0.0, self.nodes.next_multiple_of(LANES))?;
                }
                let blocks = &blocks[first * points.dimension..end * points.dimension];
                let out = &mut self.buffer.as_chunks_mut().0[first..end];
                measure(points.metric, points.point(node as u32), blocks, out);
                Ok(&self.buffer[others])
            }
            (distances, ..) => {
                self.buffer.clear();
                memory::reserve(&mut self.buffer, others.len())?;
                if let Distances::Function(function) = distances {
                    function.append_line(node, others.clone(), &mut self.buffer);
                }
                for other in others.skip(self.buffer.len()) {
                    self.buffer
                        .push(distances.of(pair(node as u32, other as u32))?);
                }
                Ok(&self.buffer)
            }
        }
    }
}

impl Market for Lines {
    fn read_keys(&mut self, node: usize, prices: &[f64], row: &mut Selection) -> Result<()> {
        let Range { start, end } = self.partners(node);
        let keys = row.resize(end - start)?;
        if let Some(own) = keys.get_mut(node.wrapping_sub(start)) {
            *own = f64::INFINITY;
        }
        for others in [start..node.min(end), start.max(node + 1)..end] {
            if !others.is_empty() {
                let (prices, keys) = (&prices[others.clone()], &mut keys[others.start - start..]);
                lanes::add(self.read(node, others)?, prices, keys);
            }
        }
        Ok(())
    }

    #[inline]
    fn partner(&self, node: usize, place: u32) -> u32 {
        self.partners(node).start as u32 + place
    }

    fn tolerance(&self) -> f64 {
        match &self.distances {
            Distances::Matrix(matrix) => matrix.tolerance(),
            _ => 0.0,
        }
    }
}

/// Puts the columns from the `first` on into the buffer, one after another.
fn gather(matrix: &Matrix, first: usize, buffer: &mut Vec<f64>) -> Result<()> {
    const ROWS_AHEAD: usize = 16;
    let (rows, end) = (matrix.rows, matrix.columns.min(first + COLUMNS_AT_A_TIME));
    if buffer.is_empty() {
        *buffer = memory::filled(0.0, matrix.columns.min(COLUMNS_AT_A_TIME) * rows)?;
    }
    for (number, row) in matrix.entries().chunks_exact(matrix.columns).enumerate() {
        memory::prefetch(
            row.as_ptr()
                .wrapping_add(ROWS_AHEAD * matrix.columns + end - 1),
        );
        for (place, &entry) in row[first..end].iter().enumerate() {
            buffer[place * rows + number] = entry;
        }
    }
    Ok(())
}

fn in_blocks(points: &Coordinates) -> Result<Vec<[f64; LANES]>> {
    let dimension = points.dimension;
    let count = (points.values.len() / dimension).div_ceil(LANES);
    let mut blocks = memory::filled([0.0; LANES], count * dimension)?;
    for (node, point) in points.values.chunks_exact(dimension).enumerate() {
        for (axis, &value) in point.iter().enumerate() {
            blocks[node / LANES * dimension + axis][node % LANES] = value;
        }
    }
    Ok(blocks)
}

vectorised! {
    /// The very steps of [`Metric::of_gaps`], for a block of points at a time.
    fn measure(metric: Metric, from: &[f64], blocks: &[[f64; LANES]], out: &mut [[f64; LANES]]) {
        for (block, out) in blocks.chunks_exact(from.len()).zip(out) {
            let norms = match metric {
                Metric::Manhattan | Metric::ManhattanRounded => fold(from, block, |a, b| a + b),
                Metric::Maximum | Metric::MaximumRounded => {
                    fold(from, block, |a, b| if b > a { b } else { a })
                }
                _ => fold(from, block, |sum, gap| sum + gap * gap),
            };
            for lane in 0..LANES {
                // Named apart, so that the usual metric gets vector instructions for its roots.
                out[lane] = match metric {
                    Metric::Euclidean => norms[lane].sqrt(),
                    _ => norms[lane],
                };
            }
            if metric != Metric::Euclidean {
                out.iter_mut().for_each(|norm| *norm = metric.of_norm(*norm));
            }
        }
    }
}

#[inline(always)]
fn fold(from: &[f64], block: &[[f64; LANES]], step: impl Fn(f64, f64) -> f64) -> [f64; LANES] {
    let mut norms = [0.0; LANES];
    for (own, others) in from.iter().zip(block) {
        for lane in 0..LANES {
            norms[lane] = step(norms[lane], (own - others[lane]).abs());
        }
    }
    norms
}
