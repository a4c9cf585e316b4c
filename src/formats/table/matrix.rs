//! A table with a row and a column for each node.

use std::collections::HashMap;
use std::mem;

use super::cells::{self, is_missing, is_numeric};
use super::columns::Chosen;
use super::names::RowNames;
use super::numbers::{Entry, Numbers};
use super::rows::Row;
use super::{Header, Table};
use crate::Solver;
use crate::formats::lines::Quoted;
use crate::formats::{Fault, Format, Instance, Names, Result};
use crate::memory::{self, text};
use crate::pairs::are_mirrors;

/// The entries as they stand in the file. Rows may end early, so memory follows the text.
#[derive(Default)]
struct Entries {
    /// Infinity is no edge, and NaN a missing value.
    values: Vec<f64>,
    /// By row: where its values start and end.
    spans: Vec<(usize, usize)>,
    /// By node: its column.
    columns: Vec<usize>,
    /// By row.
    lines: Vec<usize>,
}

impl Entries {
    #[inline]
    fn get(&self, u: usize, v: usize) -> f64 {
        let (start, end) = self.spans[u];
        let value = self.values[start..end].get(self.columns[v]);
        value.copied().unwrap_or(f64::NAN)
    }

    /// Each pair of different nodes whose entry is not missing, in the order of the file.
    fn given<'a>(&'a self, nodes: &'a [usize]) -> impl Iterator<Item = (usize, usize, f64)> + 'a {
        let rows = self.spans.iter().enumerate();
        rows.flat_map(move |(u, &(start, end))| {
            (self.values[start..end].iter().zip(nodes)).map(move |(&value, &v)| (u, v, value))
        })
        .filter(|&(u, v, value)| u != v && !value.is_nan())
    }
}

/// Whether small rows have the same text on both sides of the diagonal that starts in `first`.
pub(super) fn looks_symmetric(rows: &[Row], first: usize) -> bool {
    let cell = |u: usize, v: usize| rows[u].cell(first + v);
    let is_alike = |one: &str, other: &str| match (cells::rough(one), cells::rough(other)) {
        (Some(one), Some(other)) => are_mirrors(one, other),
        _ => one == other || is_missing(one) || is_missing(other),
    };
    (0..rows.len()).all(|u| (0..u).all(|v| is_alike(cell(u, v), cell(v, u))))
}

/// 1 if the rows start with their names, and else 0.
pub(super) fn first_column(table: &Table) -> usize {
    let has_corner = table.kind != Header::None && table.headings().is_label(0);
    let is_named = |cell: &str| !cell.is_empty() && !cells::is_value(cell);
    usize::from(table.kind == Header::Labels || has_corner || table.column(0).all(is_named))
}

pub(super) fn read(table: &Table, chosen: Option<&Chosen>) -> Result<Instance> {
    if chosen.is_some() || table.options.metric.is_some() {
        return Err(Fault::new(
            "is read as a matrix, which takes neither --columns nor --metric",
        ));
    }
    let first = first_column(table);
    let order = table.body.count_up_to(usize::MAX);
    let columns = memory::collect(first..first + order)?;
    let mut numbers = Numbers::of(table, &columns)?;
    let (mut entries, mut names) = (Entries::default(), RowNames::default());
    let mut widest = table.header.cells.len();
    let comment = table.for_each_row(
        &columns,
        |_| true,
        |row| {
            let start = entries.values.len();
            entries.values.try_reserve(row.cells.len())?;
            for column in first..row.cells.len() {
                let what = format_args!("the entry in column {}", column + 1);
                let is_diagonal =
                    table.kind != Header::Labels && column == first + entries.spans.len();
                entries
                    .values
                    .push(match numbers.entry(row.cell(column), row.line, what) {
                        Ok(Entry::Cost(cost)) => cost,
                        Ok(Entry::NoEdge) => f64::INFINITY,
                        Ok(Entry::Missing) => f64::NAN,
                        // The diagonal is no edge, whatever stands there.
                        Err(_)
                            if is_diagonal
                                || first == 1 && table.header.cell(column) == row.cell(0) =>
                        {
                            f64::NAN
                        }
                        Err(fault) => return Err(fault),
                    });
            }
            widest = widest.max(row.cells.len());
            memory::push(&mut entries.spans, (start, entries.values.len()))?;
            memory::push(&mut entries.lines, row.line)?;
            match first {
                0 => Ok(()),
                _ => names.add(mem::take(&mut row.cells[0]), row.line),
            }
        },
    )?;
    let (order, wide) = (entries.spans.len(), widest.saturating_sub(first));
    // A triangle without its diagonal leaves the last column empty.
    if wide > order
        || wide < order && (table.kind != Header::None || table.model().width != first + order)
    {
        return Err(table.sample[0].fault(text!(
            "the matrix has {order} rows and {wide} columns, but must be square"
        )));
    }
    if first == 0 {
        for heading in &table.header.cells {
            names.add(heading.clone(), table.header.line)?;
        }
    }
    let (names, twins) = names.finish();
    let (nodes, sides) = nodes_of_columns(table, first, &names, order)?;
    entries.columns = memory::filled(0, order)?;
    for (column, &node) in nodes.iter().enumerate() {
        entries.columns[node] = column;
    }
    let triangle = triangle(table, &entries, &nodes, &names)?;
    let doubts = [
        comment,
        twins,
        sides,
        zeros(&entries, &nodes),
        corner(table, &entries),
    ];
    let solver = Solver::from_distances(order, move |u, v| {
        let entry = match triangle {
            Triangle::Lower => entries.get(v, u),
            Triangle::Upper | Triangle::Both => entries.get(u, v),
        };
        if entry.is_nan() { f64::INFINITY } else { entry }
    })?;
    let instance = Instance::new(Format::Matrix, solver, names);
    let mut instance = instance.read_as(reading(table, first, order, triangle));
    table.warn_of_title(&mut instance)?;
    doubts
        .into_iter()
        .try_for_each(|doubt| instance.warn_of(doubt))?;
    Ok(instance)
}

/// By column: its node. Columns go by their headings if those are the rows' names, and else by
/// their places, with a doubt unless the headings only count them.
fn nodes_of_columns(
    table: &Table,
    first: usize,
    names: &Names,
    order: usize,
) -> Result<(Vec<usize>, Option<Fault>)> {
    let in_place = memory::collect(0..order)?;
    let (Names::Typed(names), 1, [_, headings @ ..]) = (names, first, &table.header.cells[..])
    else {
        return Ok((in_place, None));
    };
    if headings.iter().eq(names) {
        return Ok((in_place, None));
    }
    let mut rows = HashMap::new();
    rows.try_reserve(order)?;
    rows.extend(names.iter().map(String::as_str).zip(0..));
    let mut nodes = memory::with_capacity(order)?;
    nodes.extend(headings.iter().map_while(|heading| rows.remove(&**heading)));
    if nodes.len() == order {
        return Ok((nodes, None));
    }
    // R puts a letter before a heading that is a number.
    let numbers = headings
        .iter()
        .map(|heading| heading.trim_start_matches(['V', 'X']));
    let doubt = (!cells::count(numbers.clone()) && !numbers.eq(names)).then(|| {
        table.header.fault(text!(
            "the columns have other names than the rows, so they may be a second side: took them \
             as the same nodes in the same order. Give both the same names to confirm"
        ))
    });
    Ok((in_place, doubt))
}

#[derive(Clone, Copy, PartialEq)]
enum Triangle {
    Upper,
    Lower,
    Both,
}

/// Which entries the file gives. Fails unless they are one triangle, or two that agree.
fn triangle(table: &Table, entries: &Entries, nodes: &[usize], names: &Names) -> Result<Triangle> {
    if entries.given(nodes).all(|(u, v, _)| u < v) {
        return Ok(Triangle::Upper);
    }
    if entries.given(nodes).all(|(u, v, _)| u > v) {
        return Ok(Triangle::Lower);
    }
    let mirror = |u, v| entries.get(v, u).min(f64::INFINITY);
    let Some((u, v, value)) = entries
        .given(nodes)
        .find(|&(u, v, value)| !are_mirrors(value, mirror(u, v)))
    else {
        return Ok(Triangle::Both);
    };
    let name = |node| names.get(node, nodes.len()).map(|name| text!("{name}"));
    let (row, column) = (name(u)?, name(v)?);
    let (row, column) = (Quoted(row.as_bytes()), Quoted(column.as_bytes()));
    let entry = |value: f64| match value.is_finite() {
        true => text!("{value}"),
        false => text!("no edge"),
    };
    let advice = match (table.options.format, table.kind) {
        (None, Header::None | Header::Guessed | Header::Known) => {
            "; if it is no matrix, say --format points, or --columns"
        }
        _ => "",
    };
    Err(Fault::at(
        entries.lines[u],
        text!(
            "the matrix is asymmetric: row {row}, column {column} is {}, but row {column}, \
         column {row} is {}{advice}",
            entry(value),
            entry(mirror(u, v))
        ),
    ))
}

/// A matrix of adjacency has 0 for no edge, and then no other mark for it.
fn zeros(entries: &Entries, nodes: &[usize]) -> Option<Fault> {
    let (u, ..) = entries.given(nodes).find(|&(.., value)| value == 0.0)?;
    let has_gaps = entries.values.contains(&f64::INFINITY)
        || !entries
            .given(nodes)
            .any(|(u, v, _)| entries.get(v, u).is_nan())
            && entries.given(nodes).count() < nodes.len() * (nodes.len() - 1);
    (!has_gaps).then(|| {
        Fault::at(
            entries.lines[u],
            "took each 0 as an edge of cost 0, but it may mean no edge: write `Inf` for that",
        )
    })
}

/// With an empty diagonal, a matrix without names looks like a smaller one that has them.
fn corner(table: &Table, entries: &Entries) -> Option<Fault> {
    let labels = table.header.cells.iter().skip(1).map(|label| &**label);
    let is_doubtful = table.kind == Header::Labels
        && table.options.header.is_none()
        && table.header.cell(0).is_empty()
        && labels.clone().all(is_numeric)
        && !cells::count(labels)
        && (0..entries.spans.len()).all(|node| entries.get(node, node).is_nan());
    is_doubtful.then(|| {
        table.header.fault(text!(
            "took the first row and column as names, but they may be costs: \
             --header or --no-header decides"
        ))
    })
}

fn reading(table: &Table, first: usize, order: usize, triangle: Triangle) -> String {
    let names = match (first, table.kind) {
        (0, Header::None) => text!("numbered from 1"),
        (0, _) => text!("the names from the header on line {}", table.header.line),
        _ => text!("the names from {}", table.label(0)),
    };
    let side = match triangle {
        Triangle::Lower => "below",
        Triangle::Upper | Triangle::Both => "above",
    };
    text!("a matrix of {order} nodes: {names}; the costs from the entries {side} the diagonal")
}
