//! EDGE_WEIGHT_SECTION: a matrix or one of its triangles, with line breaks anywhere.

use std::iter::Peekable;

use super::next_row;
use crate::base::memory;
use crate::formats::{Fault, Format, Instance, Line, Lines, Names, Result, sides};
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

    /// Which entry holds the pair u < v, or u = v if the layout has a diagonal.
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
    /// The line that opens the section.
    line: usize,
}

impl Matrix {
    /// `header` is the line that opens the section.
    pub fn read(
        lines: &mut Peekable<Lines>,
        header: Line,
        nodes: usize,
        layout: Layout,
        has_sides: bool,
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
                if has_sides && layout == Layout::Full && sides::is_nan(row.clone().field()) {
                    let (u, v) = (entries.len() / nodes, entries.len() % nodes);
                    return Err(sides::nan(row.number(), u + 1, v + 1, ""));
                }
                let weight = row.real("a weight")?;
                if layout == Layout::Full && !has_sides {
                    check_mirror(&entries, nodes, weight, row)?;
                }
                entries.push(weight);
            }
        }
        Ok(Self {
            nodes,
            layout,
            entries,
            line: header.number(),
        })
    }

    pub fn into_solver(self) -> Result<Solver> {
        Ok(Solver::from_matrix(self.nodes, self.into_full()?)?)
    }

    pub fn into_assignment(self) -> Result<Instance> {
        let (nodes, line, matrix) = (self.nodes, self.line, self.into_full()?);
        // Files that mean to bar the diagonal fill it with their largest number.
        let largest = matrix.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        let is_used = matrix.iter().step_by(nodes + 1).any(|&cost| cost < largest);
        let solver = Solver::from_assignment(nodes, nodes, matrix)?;
        let instance = Instance::new(Format::Tsplib, solver, Names::Sides { rows: nodes });
        let mut instance = instance.read_as(format_args!(
            "a TSPLIB matrix for an assignment of {}, each numbered from 1",
            sides::sizes(nodes, nodes)
        ));
        instance.warn_of(is_used.then(|| {
            Fault::at(
                line,
                "took the diagonal as costs, so a row may take the column of its own number, as no \
             tour does: write a large number there to prevent that",
            )
        }))?;
        Ok(instance)
    }

    /// All entries, row after row. A diagonal that the file lacks is infinite.
    fn into_full(self) -> Result<Vec<f64>> {
        let (nodes, layout) = (self.nodes, self.layout);
        if layout == Layout::Full {
            return Ok(self.entries);
        }
        let skipped = usize::from(matches!(layout, Layout::Upper | Layout::Lower));
        let mut full = memory::filled(f64::INFINITY, nodes * nodes)?;
        for u in 0..nodes {
            for v in u + skipped..nodes {
                let entry = self.entries[layout.place(nodes, u, v)];
                (full[u * nodes + v], full[v * nodes + u]) = (entry, entry);
            }
        }
        Ok(full)
    }
}

/// Holds the next entry of a full matrix against its mirror image, if that has been read.
fn check_mirror(entries: &[f64], nodes: usize, weight: f64, line: Line) -> Result<()> {
    let (row, column) = (entries.len() / nodes, entries.len() % nodes);
    match entries.get(column * nodes + row) {
        Some(&mirror) if !are_mirrors(mirror, weight) => {
            let (row, column) = (row + 1, column + 1);
            Err(line.fault(format_args!(
                "the matrix is asymmetric: row {row}, column {column} is {weight}, but row {column}, column {row} is {mirror}; {}", sides::ADVICE
            )))
        }
        _ => Ok(()),
    }
}
