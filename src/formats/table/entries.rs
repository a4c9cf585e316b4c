//! The entries of a matrix as they stand in the file. Rows may end early, so memory follows the text.

use std::mem;
use std::ops::Range;

use super::names::RowNames;
use super::numbers::{Entry, Numbers};
use super::rows::Row;
use super::{Header, Table};
use crate::base::memory::{self, text};
use crate::formats::{Fault, Result, sides};

#[derive(Default)]
pub(super) struct Entries {
    /// Infinity is no edge, and NaN a missing value.
    values: Vec<f64>,
    /// By row: its values, and its line.
    rows: Vec<(Range<usize>, usize)>,
    /// By node: its column. And by column: its node.
    columns: Vec<usize>,
    nodes: Vec<usize>,
}

impl Entries {
    /// Reads from the column `first` on, which is 1 if the rows start with their `names`. Gives a
    /// doubt about a comment too.
    pub fn read<'a>(
        table: &Table<'a>,
        first: usize,
        names: &mut RowNames<'a>,
    ) -> Result<(Self, Option<Fault>)> {
        let columns = memory::collect(first..first + table.body.count_up_to(usize::MAX))?;
        let (mut entries, mut numbers) = (Self::default(), Numbers::of(table, &columns)?);
        let take = |row: &mut Row<'a>| {
            let start = entries.values.len();
            entries.values.try_reserve(row.cells.len())?;
            for column in first..row.cells.len() {
                let is_diagonal = || match table.kind {
                    Header::Labels => table.header.cell(column) == row.cell(0),
                    _ => column == first + entries.rows.len(),
                };
                let what = format_args!("the entry in column {}", column + 1);
                let value = match numbers.entry(row.cell(column), row.line, what) {
                    Ok(Entry::Cost(cost)) => cost,
                    Ok(Entry::NoEdge) => f64::INFINITY,
                    Ok(Entry::Missing) => f64::NAN,
                    Err(_) if is_diagonal() => f64::NAN,
                    Err(fault) => return Err(fault),
                };
                entries.values.push(value);
            }
            memory::push(&mut entries.rows, (start..entries.values.len(), row.line))?;
            match first {
                0 => Ok(()),
                _ => names.add(mem::take(&mut row.cells[0]), row.line),
            }
        };
        let comment = table.for_each_row(&columns, |_| true, take)?;
        entries.make_square(table, first)?;
        Ok((entries, comment))
    }

    fn make_square(&mut self, table: &Table, first: usize) -> Result<()> {
        let (top, widest) = (
            &table.sample[0],
            self.rows.iter().map(|row| row.0.len()).max(),
        );
        let widest = widest.unwrap_or(0);
        // A triangle without its diagonal has an empty row, which reads as a blank line.
        if first == 0 && top.width == self.order() + 1 && !self.rows.is_empty() {
            let lengths = || self.rows.iter().map(|row| row.0.len());
            let is_upper = top.cell(0).is_empty();
            if is_upper || lengths().zip(1..).all(|(length, most)| length <= most) {
                self.rows.try_reserve(1)?;
                let place = if is_upper { self.order() } else { 0 };
                self.rows.insert(place, (0..0, top.line));
            }
        }
        let order = self.order();
        let columns = match table.kind {
            Header::None if top.width == first + order => widest.max(order),
            Header::None => widest,
            _ if widest > order => widest,
            _ => table.header.cells.len().saturating_sub(first),
        };
        if columns == order {
            return Ok(());
        }
        Err(top.fault(text!(
            "the matrix has {order} rows and {columns} columns, but must be square; {}",
            sides::ADVICE
        )))
    }

    /// Says which node each column is.
    pub fn set_nodes(&mut self, nodes: Vec<usize>) -> Result<()> {
        self.columns = memory::filled(0, nodes.len())?;
        for (column, &node) in nodes.iter().enumerate() {
            self.columns[node] = column;
        }
        self.nodes = nodes;
        Ok(())
    }

    pub fn order(&self) -> usize {
        self.rows.len()
    }

    pub fn line(&self, node: usize) -> usize {
        self.rows[node].1
    }

    pub fn has_infinity(&self) -> bool {
        self.values.contains(&f64::INFINITY)
    }

    fn row(&self, node: usize) -> &[f64] {
        &self.values[self.rows[node].0.clone()]
    }

    #[inline]
    pub fn get(&self, u: usize, v: usize) -> f64 {
        self.row(u)
            .get(self.columns[v])
            .copied()
            .unwrap_or(f64::NAN)
    }

    /// The distance of u < v, from the triangle below the diagonal or from that above it.
    #[inline]
    pub fn distance(&self, u: usize, v: usize, is_lower: bool) -> f64 {
        let entry = if is_lower {
            self.get(v, u)
        } else {
            self.get(u, v)
        };
        entry.min(f64::INFINITY)
    }

    /// Whether the file has a cell for at least a triangle, so that memory still follows the text
    /// in the full matrix.
    pub fn is_dense(&self) -> bool {
        self.values.len() >= self.order().saturating_mul(self.order().saturating_sub(1)) / 2
    }

    /// All distances, row after row.
    pub fn into_full(mut self, is_lower: bool) -> Result<Vec<f64>> {
        let order = self.order();
        let is_in_place = self.values.len() == order * order && self.nodes.is_sorted();
        let mut full = match is_in_place {
            true => mem::take(&mut self.values),
            false => memory::filled(0.0, order * order)?,
        };
        for u in 0..order {
            for v in u + 1..order {
                let (above, below) = (u * order + v, v * order + u);
                let distance = match is_in_place {
                    true => full[if is_lower { below } else { above }].min(f64::INFINITY),
                    false => self.distance(u, v, is_lower),
                };
                (full[above], full[below]) = (distance, distance);
            }
        }
        Ok(full)
    }

    /// Each pair of different nodes whose entry is not missing, in the order of the file.
    pub fn given(&self) -> impl Iterator<Item = (usize, usize, f64)> + '_ {
        let of_row =
            |u| (self.row(u).iter().zip(&self.nodes)).map(move |(&value, &v)| (u, v, value));
        let all = (0..self.order()).flat_map(of_row);
        all.filter(|&(u, v, value)| u != v && !value.is_nan())
    }
}
