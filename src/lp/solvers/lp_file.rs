//! A program as a file in the CPLEX LP format, written by lp-solvers.

use std::cmp::Ordering;
use std::fmt;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use lp_solvers::lp_format::{AsVariable, Constraint, LpObjective, LpProblem, WriteToLpFileFormat};

use crate::lp::names::Name;
use crate::lp::program::{LinearProgram, Sense};

/// Readers of the format limit the length of a line.
const TERMS_IN_A_LINE: usize = 4;

/// For a solver: the columns are `x0`, `x1` and so on.
pub(super) fn write(program: &LinearProgram, file: File) -> io::Result<()> {
    let mut out = BufWriter::new(file);
    write!(out, "{}", Problem(program, None).display_lp())?;
    out.flush()
}

/// Writes the first `lp-NUMBER.lp` from `number` on that is not in `folder`. Returns its number.
pub(super) fn keep(
    program: &LinearProgram,
    heading: &str,
    folder: &Path,
    mut number: u64,
) -> io::Result<u64> {
    loop {
        match File::create_new(folder.join(format!("lp-{number:06}.lp"))) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
            file => return write_for_reader(program, heading, file?).map(|()| number),
        }
    }
}

/// lp-solvers writes one comment of its own, and calls the rows `c0`, `c1` and so on.
fn write_for_reader(program: &LinearProgram, heading: &str, file: File) -> io::Result<()> {
    let mut out = BufWriter::new(file);
    for line in heading.lines() {
        writeln!(out, "\\ {line}")?;
    }
    let text = Problem(program, Some(&program.column_names))
        .display_lp()
        .to_string();
    for line in text.lines().skip(1) {
        let row = line
            .strip_prefix("  c")
            .and_then(|line| line.split_once(':'));
        match row.and_then(|(row, rest)| {
            Some((program.row_names.get(row.parse::<usize>().ok()?)?, rest))
        }) {
            Some((name, rest)) => writeln!(out, "  {name}:{rest}")?,
            None => writeln!(out, "{line}")?,
        }
    }
    out.flush()
}

/// Those of the columns. Without any, they go by their numbers.
type Names<'a> = Option<&'a [Name]>;

/// The name of the column at this place.
struct Label<'a>(Names<'a>, usize);

impl fmt::Display for Label<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self(None, column) => write!(out, "x{column}"),
            Self(Some(names), column) => names[column].fmt(out),
        }
    }
}

#[derive(Clone, Copy)]
struct Problem<'a>(&'a LinearProgram, Names<'a>);

impl Problem<'_> {
    /// The format would give such a column the lower bound 0, so its bound becomes a row.
    fn has_only_upper_bound(&self, column: usize) -> bool {
        self.0.column_lower[column].is_infinite() && self.0.column_upper[column].is_finite()
    }
}

impl<'a> LpProblem<'a> for Problem<'a> {
    type Variable = Column;
    type Expression = Sum<'a>;
    type ConstraintIterator = Box<dyn Iterator<Item = Constraint<Sum<'a>>> + 'a>;
    type VariableIterator = Box<dyn Iterator<Item = Column> + 'a>;

    fn name(&self) -> &str {
        "oddcut"
    }

    fn sense(&'a self) -> LpObjective {
        LpObjective::Minimize
    }

    fn objective(&'a self) -> Sum<'a> {
        Sum::Objective(*self)
    }

    fn constraints(&'a self) -> Self::ConstraintIterator {
        let rows = (0..self.0.row_count()).map(|row| {
            let (sense, rhs) = self.0.comparison(row);
            let operator = match sense {
                Sense::AtMost => Ordering::Less,
                Sense::Equal => Ordering::Equal,
                Sense::AtLeast => Ordering::Greater,
            };
            let lhs = Sum::Row(*self, row);
            Constraint { lhs, operator, rhs }
        });
        let bounds = (0..self.0.column_count())
            .filter(|&column| self.has_only_upper_bound(column))
            .map(|column| Constraint {
                lhs: Sum::Column(self.1, column),
                operator: Ordering::Less,
                rhs: self.0.column_upper[column],
            });
        Box::new(rows.chain(bounds))
    }

    fn variables(&'a self) -> Self::VariableIterator {
        Box::new((0..self.0.column_count()).map(|column| Column {
            name: Label(self.1, column).to_string(),
            lower: self.0.column_lower[column],
            upper: if self.has_only_upper_bound(column) {
                f64::INFINITY
            } else {
                self.0.column_upper[column]
            },
        }))
    }
}

struct Column {
    name: String,
    lower: f64,
    upper: f64,
}

impl AsVariable for Column {
    fn name(&self) -> &str {
        &self.name
    }

    fn is_integer(&self) -> bool {
        false
    }

    fn lower_bound(&self) -> f64 {
        self.lower
    }

    fn upper_bound(&self) -> f64 {
        self.upper
    }
}

enum Sum<'a> {
    /// It lists the costs that are 0 too: solvers number the columns as they first meet them.
    Objective(Problem<'a>),
    Row(Problem<'a>, usize),
    Column(Names<'a>, usize),
}

impl WriteToLpFileFormat for Sum<'_> {
    fn to_lp_file_format(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Objective(Problem(program, names)) => {
                write_terms(out, names, program.costs.iter().copied().enumerate())
            }
            Self::Row(Problem(program, names), row) => write_terms(out, names, program.row(row)),
            Self::Column(names, column) => write!(out, "{}", Label(names, column)),
        }
    }
}

fn write_terms(
    out: &mut fmt::Formatter<'_>,
    names: Names<'_>,
    terms: impl Iterator<Item = (usize, f64)>,
) -> fmt::Result {
    for (place, (column, value)) in terms.enumerate() {
        if place > 0 {
            let line_is_full = place % TERMS_IN_A_LINE == 0;
            out.write_str(if line_is_full { "\n    " } else { " " })?;
        }
        let column = Label(names, column);
        match value {
            1.0 => write!(out, "+ {column}")?,
            -1.0 => write!(out, "- {column}")?,
            ..0.0 => write!(out, "- {} {column}", value.abs())?,
            _ => write!(out, "+ {} {column}", value.abs())?,
        }
    }
    Ok(())
}
