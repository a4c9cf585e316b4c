//! One linear program, in the sparse form that LP solvers take.

use super::names::{Name, Subject};
use crate::base::error::{Error, Result};
use crate::base::memory::{push, text};

/// How a row compares with its right-hand side.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sense {
    AtMost,
    Equal,
    AtLeast,
}

/// A linear program: minimise `costs · x`, with each column and each row between its bounds.
///
/// A missing bound is infinite. A row is an equation or has one finite bound. The matrix is in
/// compressed rows: each has at least one entry, none zero, in rising order of column.
#[derive(Debug, Clone, Default)]
pub struct LinearProgram {
    pub(crate) costs: Vec<f64>,
    pub(crate) column_lower: Vec<f64>,
    pub(crate) column_upper: Vec<f64>,
    pub(crate) row_lower: Vec<f64>,
    pub(crate) row_upper: Vec<f64>,
    pub(crate) row_starts: Vec<u32>,
    pub(crate) entry_columns: Vec<u32>,
    pub(crate) entry_values: Vec<f64>,
    pub(crate) column_names: Vec<Name>,
    pub(crate) row_names: Vec<Name>,
    /// Set by an empty row that fails, or by crossed bounds, which solvers take for bad input.
    pub(crate) contradictory: bool,
    /// The row being added.
    terms: Vec<(u32, f64)>,
}

impl LinearProgram {
    /// The cost of each column.
    pub fn costs(&self) -> &[f64] {
        &self.costs
    }

    /// The lower bound of each column.
    pub fn column_lower(&self) -> &[f64] {
        &self.column_lower
    }

    /// The upper bound of each column.
    pub fn column_upper(&self) -> &[f64] {
        &self.column_upper
    }

    /// The lower bound of each row.
    pub fn row_lower(&self) -> &[f64] {
        &self.row_lower
    }

    /// The upper bound of each row.
    pub fn row_upper(&self) -> &[f64] {
        &self.row_upper
    }

    /// Where the entries of each row start, and last the number of entries.
    pub fn row_starts(&self) -> &[u32] {
        if self.row_starts.is_empty() {
            &[0]
        } else {
            &self.row_starts
        }
    }

    /// The column of each entry.
    pub fn entry_columns(&self) -> &[u32] {
        &self.entry_columns
    }

    /// The coefficient of each entry.
    pub fn entry_values(&self) -> &[f64] {
        &self.entry_values
    }

    pub(crate) fn column_count(&self) -> usize {
        self.costs.len()
    }

    pub(crate) fn row_count(&self) -> usize {
        self.row_lower.len()
    }

    /// The columns and coefficients of a row.
    pub(crate) fn row(&self, row: usize) -> impl Iterator<Item = (usize, f64)> + use<'_> {
        let entries = self.row_starts[row] as usize..self.row_starts[row + 1] as usize;
        entries.map(|entry| (self.entry_columns[entry] as usize, self.entry_values[entry]))
    }

    /// The sense and the right-hand side of a row.
    pub(crate) fn comparison(&self, row: usize) -> (Sense, f64) {
        match (self.row_lower[row], self.row_upper[row]) {
            (f64::NEG_INFINITY, upper) => (Sense::AtMost, upper),
            (lower, f64::INFINITY) => (Sense::AtLeast, lower),
            (lower, _) => (Sense::Equal, lower),
        }
    }

    /// Adds a column, and returns its number. Its bounds may be infinite, or equal.
    pub(crate) fn add_column(
        &mut self,
        name: Name,
        cost: f64,
        lower: f64,
        upper: f64,
    ) -> Result<u32> {
        let columns = checked_count(self.column_count() + 1, "columns")?;
        push(&mut self.column_names, name)?;
        push(&mut self.costs, cost)?;
        push(&mut self.column_lower, lower)?;
        push(&mut self.column_upper, upper)?;
        self.contradictory |= lower > upper;
        Ok(columns - 1)
    }

    /// Adds the row of a cut whose dual is left out of the costs. That dual is `owed` for each further
    /// crossing, which then gets a column.
    pub(crate) fn add_cut_row(
        &mut self,
        cut: Subject,
        terms: impl Iterator<Item = (u32, f64)>,
        rhs: f64,
        owed: f64,
    ) -> Result<()> {
        if owed == 0.0 {
            return self.add_row(Name("", cut), terms, Sense::AtLeast, rhs);
        }
        let surplus = self.add_column(Name("over_", cut), owed, 0.0, f64::INFINITY)?;
        self.add_row(
            Name("", cut),
            terms.chain([(surplus, -1.0)]),
            Sense::Equal,
            rhs,
        )
    }

    /// Adds a row. Terms of one column are summed, and a row left with none is only judged.
    pub(crate) fn add_row(
        &mut self,
        name: Name,
        terms: impl IntoIterator<Item = (u32, f64)>,
        sense: Sense,
        rhs: f64,
    ) -> Result<()> {
        let (lower, upper) = match sense {
            Sense::AtMost => (f64::NEG_INFINITY, rhs),
            Sense::Equal => (rhs, rhs),
            Sense::AtLeast => (rhs, f64::INFINITY),
        };
        self.terms.clear();
        for term in terms {
            push(&mut self.terms, term)?;
        }
        self.terms.sort_unstable_by_key(|&(column, _)| column);
        let start = self.entry_columns.len();
        for same in self.terms.chunk_by(|a, b| a.0 == b.0) {
            let value: f64 = same.iter().map(|&(_, value)| value).sum();
            if value != 0.0 {
                push(&mut self.entry_columns, same[0].0)?;
                push(&mut self.entry_values, value)?;
            }
        }
        let end = self.entry_columns.len();
        if end == start {
            self.contradictory |= lower > 0.0 || upper < 0.0;
            return Ok(());
        }
        if self.row_starts.is_empty() {
            push(&mut self.row_starts, 0)?;
        }
        push(&mut self.row_starts, checked_count(end, "entries")?)?;
        push(&mut self.row_names, name)?;
        push(&mut self.row_lower, lower)?;
        push(&mut self.row_upper, upper)
    }
}

/// LP solvers count in `int`.
fn checked_count(count: usize, what: &str) -> Result<u32> {
    if count > i32::MAX as usize {
        return Err(Error::Limit(text!(
            "an LP would have more than {} {what}; the native backend needs no LP",
            i32::MAX
        )));
    }
    Ok(count as u32)
}
