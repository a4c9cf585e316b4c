//! Whether a table is edges, points or a matrix.

use super::cells::{self, is_fractional, is_numeric, is_value};
use super::columns::Chosen;
use super::rows::Row;
use super::{Header, Table, matrix};
use crate::formats::{Format, Result};

pub(super) enum Shape {
    Edges,
    Points,
    Matrix,
}

pub(super) fn of(table: &Table, chosen: Option<&Chosen>) -> Result<Shape> {
    Ok(match table.options.format {
        Some(Format::EdgeList) => Shape::Edges,
        Some(Format::Points) => Shape::Points,
        Some(Format::Matrix) => Shape::Matrix,
        _ if table.kind == Header::Labels => Shape::Matrix,
        _ if table.options.metric.is_some() => Shape::Points,
        _ => match chosen {
            Some(chosen) => of_chosen(table, &chosen.columns),
            None => of_all(table)?,
        },
    })
}

fn of_chosen(table: &Table, columns: &[usize]) -> Shape {
    let headings = table.headings();
    let are_chosen = |axes: [usize; 2]| axes.iter().all(|axis| columns.contains(axis));
    let has_axes = headings.coordinates().is_some_and(are_chosen);
    match *columns {
        [u, v, cost] if headings.plane() == Some([u, v]) && headings.height() != Some(cost) => {
            Shape::Edges
        }
        _ if has_axes => Shape::Points,
        [_, _] if are_fractions(table, columns) => Shape::Points,
        [_, _] | [_, _, _] => Shape::Edges,
        _ => Shape::Points,
    }
}

/// Whether the header names coordinates, and nothing speaks for edges.
fn names_points(table: &Table) -> bool {
    let (headings, columns) = (table.headings(), table.header.filled().count());
    let Some([x, y]) = headings.coordinates().filter(|_| headings.pair().is_none()) else {
        return false;
    };
    // With two more columns and a cost, the place may be a remark on an edge.
    let others = table
        .header
        .filled()
        .filter(|&at| !headings.is_index(at))
        .count()
        - 2;
    if headings.globe().is_some() {
        return !headings.has_cost() || others < 3;
    }
    let may_be_edges = headings.has_cost() && (columns == 3 || others >= 3) || table.is_whole_xyz();
    !may_be_edges && table.holds_values(x) && table.holds_values(y)
}

fn of_all(table: &Table) -> Result<Shape> {
    let (headings, used) = (table.headings(), table.used()?);
    if names_points(table) {
        return Ok(Shape::Points);
    }
    if headings.ends().is_some() || headings.has_cost() && table.header.filled().count() == 3 {
        return Ok(Shape::Edges);
    }
    if headings.pair().is_none() && is_square(table, &used) {
        return Ok(Shape::Matrix);
    }
    // Three columns of fractions stay edges, with a doubt, unless pandas has numbered them.
    let is_indexed = table.has_index();
    let has_row_names = is_indexed || headings.pair() == Some([1, 2]);
    let data = &used[usize::from(has_row_names && used.first() == Some(&0))..];
    let is_numbered = is_indexed && table.header.cell(1) == "0";
    if (data.len() == 2 || is_numbered) && are_fractions(table, data) {
        return Ok(Shape::Points);
    }
    Ok(Shape::Edges)
}

/// Whether the first two of these columns are numbers that are not all whole, as no ids are. Under
/// a header, a second column of fractions alone may be a cost.
fn are_fractions(table: &Table, columns: &[usize]) -> bool {
    let cells = |count| columns.iter().take(count).flat_map(|&at| table.column(at));
    let telling = if table.kind == Header::None { 2 } else { 1 };
    cells(2).all(is_value) && cells(telling).any(is_fractional)
}

/// Whether the table is values in as many rows as columns, and cannot be a list of edges.
fn is_square(table: &Table, used: &[usize]) -> bool {
    let first = matrix::first_column(table);
    let order = used.last().map_or(0, |last| last + 1).saturating_sub(first);
    let has_values = |row: &Row| row.filled().all(|at| at < first || is_value(row.cell(at)));
    // No node is called `Inf`.
    let has_odd_node = (table.sample.iter()).any(|row| !is_numeric(row.cell(0)) && first == 0);
    table.sample.iter().all(has_values)
        && (order > 3 || order > 1 && has_odd_node && matrix::looks_symmetric(&table.sample, 0))
        && table.body.count_up_to(order + 1) == order
}

impl Table<'_> {
    /// Whether the comment `# x y z` stands above whole numbers, which edges have too.
    pub(super) fn is_whole_xyz(&self) -> bool {
        self.is_commented
            && self.header.cells.len() == 3
            && self.headings().height().is_some()
            && !(0..2).any(|column| self.column(column).any(is_fractional))
    }

    /// Whether the first column has no heading and counts the rows, as pandas and R write it.
    pub(super) fn has_index(&self) -> bool {
        self.kind != Header::None
            && self.header.cell(0).is_empty()
            && !self.header.cell(1).is_empty()
            && cells::count(self.column(0))
    }
}
