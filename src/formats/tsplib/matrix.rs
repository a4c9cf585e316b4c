//! EDGE_WEIGHT_SECTION: a matrix or one of its triangles, with line breaks anywhere.

use std::iter::Peekable;

use super::next_row;
use crate::base::memory;
use crate::formats::{Line, Lines, Result};
use crate::model::mirror::are_mirrors;
use crate::solver::Solver;

/// What each row of the matrix gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Full,
    Upper,
    Lower,
    UpperDiagonal,
    LowerDiagonal,
}

impl Layout {
    fn entries(self, nodes: u64) -> u64 {
        match self {
            Self::Full => nodes * nodes,
            Self::Upper | Self::Lower => nodes * nodes.saturating_sub(1) / 2,
            Self::UpperDiagonal | Self::LowerDiagonal => nodes * (nodes + 1) / 2,
        }
    }

    /// Which entry holds the pair u < v.
    fn place(self, nodes: usize, u: usize, v: usize) -> usize {
        match self {
            Self::Full => u * nodes + v,
            Self::Upper => u * nodes + v - (u + 1) * (u + 2) / 2,
            Self::UpperDiagonal => u * nodes + v - u * (u + 1) / 2,
            Self::Lower => v * (v - 1) / 2 + u,
            Self::LowerDiagonal => v * (v + 1) / 2 + u,
        }
    }
}

pub struct Matrix {
    nodes: usize,
    layout: Layout,
    entries: Vec<f64>,
}

impl Matrix {
    /// `header` is the line that opens the section.
    pub fn read(
        lines: &mut Peekable<Lines>,
        header: Line,
        nodes: usize,
        layout: Layout,
    ) -> Result<Self> {
        // With a wrong count, every entry is out of place and would look asymmetric.
        let mut ahead = lines.clone();
        let rows = std::iter::from_fn(|| next_row(&mut ahead));
        let found: usize = rows.map(|row| row.fields().count()).sum();
        let promised = layout.entries(nodes as u64);
        if found as u64 != promised {
            return Err(header.fault(format_args!(
                "DIMENSION {nodes} and EDGE_WEIGHT_FORMAT promise {promised} weights, but the section holds {found}"
            )));
        }
        let mut entries = memory::with_capacity(found)?;
        while let Some(mut row) = next_row(lines) {
            while !row.is_empty() {
                let weight = row.real("a weight")?;
                if layout == Layout::Full {
                    check_mirror(&entries, nodes, weight, row)?;
                }
                entries.push(weight);
            }
        }
        Ok(Self {
            nodes,
            layout,
            entries,
        })
    }

    pub fn into_solver(self) -> Result<Solver> {
        let Self {
            nodes,
            layout,
            entries,
        } = self;
        Ok(Solver::from_distances(nodes, move |u, v| {
            entries[layout.place(nodes, u, v)]
        })?)
    }
}

/// Holds the next entry of a full matrix against its mirror image, if that has been read.
fn check_mirror(entries: &[f64], nodes: usize, weight: f64, line: Line) -> Result<()> {
    let (row, column) = (entries.len() / nodes, entries.len() % nodes);
    match entries.get(column * nodes + row) {
        Some(&mirror) if !are_mirrors(mirror, weight) => {
            let (row, column) = (row + 1, column + 1);
            Err(line.fault(format_args!(
                "the matrix is asymmetric: row {row}, column {column} is {weight}, but row {column}, column {row} is {mirror}"
            )))
        }
        _ => Ok(()),
    }
}
