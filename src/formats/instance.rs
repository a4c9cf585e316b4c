//! What a file holds: the problem, and what is needed to show a result in the file's own terms.

use std::fmt;

use super::{Fault, Format, Result};
use crate::base::error::Error;
use crate::base::memory::{self, copy_text, text};
use crate::base::shown::Shown;
use crate::model::graph::allowed_numbers;
use crate::solver::Solver;

/// How a file calls its nodes.
#[derive(Debug)]
pub enum Names {
    /// By consecutive numbers, from this one on.
    Numbers(usize),
    /// By a text for each node.
    Typed(Vec<String>),
    /// So many rows by numbers from 1, and then the columns from 1 again.
    Sides { rows: usize },
    /// By numbers from 1. The rows have these places among them, which rise, and the columns the rest.
    RowsFirst(Vec<usize>),
}

/// A problem read from a file.
#[derive(Debug)]
pub struct Instance {
    solver: Solver,
    pub(super) names: Names,
    pub(super) format: Format,
    pub(super) drawing: Option<Vec<[f64; 2]>>,
    /// What a reader has to say, until the file's name turns it into `warnings`.
    remarks: Vec<Fault>,
    warnings: Vec<String>,
    reading: String,
}

/// What a C handle keeps of its file.
pub struct Source {
    pub names: Names,
    pub warnings: Vec<String>,
    pub reading: String,
}

impl Source {
    /// For a solver that is not from a file.
    pub const NONE: Self = Self {
        names: Names::Numbers(0),
        warnings: Vec::new(),
        reading: String::new(),
    };

    pub fn try_clone(&self) -> crate::base::error::Result<Self> {
        let names = match &self.names {
            Names::Numbers(first) => Names::Numbers(*first),
            Names::Typed(names) => Names::Typed(copy_texts(names)?),
            &Names::Sides { rows } => Names::Sides { rows },
            Names::RowsFirst(rows) => Names::RowsFirst(memory::copy(rows)?),
        };
        let warnings = copy_texts(&self.warnings)?;
        let reading = copy_text(&self.reading)?;
        Ok(Self {
            names,
            warnings,
            reading,
        })
    }
}

fn copy_texts(texts: &[String]) -> crate::base::error::Result<Vec<String>> {
    let mut copies = memory::with_capacity(texts.len())?;
    for text in texts {
        copies.push(copy_text(text)?);
    }
    Ok(copies)
}

impl Instance {
    pub(super) fn new(format: Format, solver: Solver, names: Names) -> Self {
        Self {
            solver,
            names,
            format,
            drawing: None,
            remarks: Vec::new(),
            warnings: Vec::new(),
            reading: String::new(),
        }
    }

    /// Says how the file was read, in the words that follow `read as`.
    pub(super) fn read_as(mut self, reading: impl fmt::Display) -> Self {
        self.reading = text!("{reading}");
        self
    }

    pub(super) fn add_to_reading(&mut self, more: impl fmt::Display) {
        self.reading = text!("{}; {more}", self.reading);
    }

    pub(super) fn warn(&mut self, remark: Fault) -> Result<()> {
        Ok(memory::push(&mut self.remarks, remark)?)
    }

    pub(super) fn warn_of(&mut self, remark: Option<Fault>) -> Result<()> {
        remark.map_or(Ok(()), |remark| self.warn(remark))
    }

    pub(super) fn named(mut self, file: &str) -> Result<Self> {
        let remarks = std::mem::take(&mut self.remarks);
        self.warnings = memory::collect(remarks.iter().map(|remark| remark.in_file(file)))?;
        self.reading = text!("{}: read as {}", Shown(file), self.reading);
        Ok(self)
    }

    pub(crate) fn into_parts(self) -> (Solver, Source) {
        let (names, warnings, reading) = (self.names, self.warnings, self.reading);
        (
            self.solver,
            Source {
                names,
                warnings,
                reading,
            },
        )
    }

    /// The problem. Its nodes are numbered from 0, and its edges in the order of the file.
    pub fn solver(&self) -> &Solver {
        &self.solver
    }

    /// The problem, to solve or to change.
    pub fn solver_mut(&mut self) -> &mut Solver {
        &mut self.solver
    }

    /// The problem alone.
    pub fn into_solver(self) -> Solver {
        self.solver
    }

    /// The format that the file was read in.
    pub fn format(&self) -> Format {
        self.format
    }

    /// What the file calls a node: its name as typed, or its number in the file's own numbering.
    ///
    /// In an assignment a row and a column can have one name; [`Solver::row_count`] tells them apart.
    pub fn node_name(&self, node: usize) -> crate::base::error::Result<impl fmt::Display + '_> {
        self.names.get(node, self.solver.node_count())
    }

    /// A position in the plane for each node, if the file gives any.
    pub fn drawing(&self) -> Option<&[[f64; 2]]> {
        self.drawing.as_deref()
    }

    /// How the file was read, as one line: its shape, and which column became what.
    pub fn reading(&self) -> &str {
        &self.reading
    }

    /// Like [`Solver::explanation`], with the file's names.
    pub fn explanation(&self) -> crate::base::error::Result<String> {
        self.names.explain(&self.solver)
    }

    /// What was passed over, assumed or is in doubt, each as `FILE:LINE: REMARK`.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

impl Names {
    /// For an assignment, from the names and the size of each side.
    pub(super) fn of_sides(rows: (Self, usize), columns: (Self, usize)) -> Result<Self> {
        if let ((Self::Numbers(1), rows), Self::Numbers(1)) = (&rows, &columns.0) {
            return Ok(Self::Sides { rows: *rows });
        }
        let mut names = memory::with_capacity(rows.1 + columns.1)?;
        for (side, count) in [rows, columns] {
            for node in 0..count {
                names.push(match side.get(node, count)? {
                    Name::Text(name) => copy_text(name)?,
                    number => text!("{number}"),
                });
            }
        }
        Ok(Self::Typed(names))
    }

    pub fn explain(&self, solver: &Solver) -> crate::base::error::Result<String> {
        // A node that was added after reading has only its number.
        let nodes = solver.node_count();
        let rows = solver.row_count().unwrap_or(nodes);
        solver.explanation(|node| match self {
            Self::Numbers(first) if node >= rows => Name::Number(first + node - rows),
            _ => self.get(node, nodes).unwrap_or(Name::Number(node)),
        })
    }

    /// The same as [`Self::get`], with its number for a node that was added after reading.
    pub fn or_number(&self, node: usize, nodes: usize) -> Name<'_> {
        self.get(node, nodes).unwrap_or(Name::Number(node))
    }

    /// The name of one of so many nodes.
    pub fn get(&self, node: usize, nodes: usize) -> crate::base::error::Result<Name<'_>> {
        if node >= nodes {
            let allowed = allowed_numbers("node", nodes);
            return Err(Error::Argument(text!("node is {node}, but {allowed}")));
        }
        match self {
            Self::Numbers(first) => Ok(Name::Number(first + node)),
            Self::Sides { rows } => Ok(Name::Number(1 + node.checked_sub(*rows).unwrap_or(node))),
            Self::RowsFirst(rows) => Ok(Name::Number(1 + place_in_file(rows, node))),
            Self::Typed(names) => names.get(node).map(|name| Name::Text(name)).ok_or_else(|| {
                Error::Argument(text!("node {node} has no name: it is not from the file"))
            }),
        }
    }
}

/// The place of a node among the file's numbers, given the places of the `rows`.
fn place_in_file(rows: &[usize], node: usize) -> usize {
    let Some(column) = node.checked_sub(rows.len()) else {
        return rows[node];
    };
    // Row i has `rows[i] - i` columns before it. This counts the rows before the column.
    let (mut low, mut high) = (0, rows.len());
    while low < high {
        let middle = low.midpoint(high);
        if rows[middle] - middle <= column {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    column + low
}

pub enum Name<'a> {
    Number(usize),
    Text(&'a str),
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(out),
            Self::Text(text) => text.fmt(out),
        }
    }
}
