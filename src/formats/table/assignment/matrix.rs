//! A table with a line for each row of an assignment, and a column for each of its columns.

use std::mem;
use std::ops::Range;

use super::counts;
use super::grid::Grid;
use crate::base::memory::{self, text};
use crate::formats::lines::Quoted;
use crate::formats::table::names::RowNames;
use crate::formats::table::numbers::{Entry, Numbers};
use crate::formats::table::rows::Row;
use crate::formats::table::title::shown;
use crate::formats::table::{Header, Table};
use crate::formats::{Fault, Format, Instance, Names, Result, sides};
use crate::solver::Solver;

pub(super) fn read(mut grid: Grid) -> Result<Instance> {
    let (table, left) = (&grid.table, grid.span.start);
    let (span, widest) = cost_columns(&grid)?;
    let (column_names, column_doubt) = column_names(table, span.clone())?;
    let places = memory::collect(span.clone())?;
    let mut numbers = Numbers::of(table, &places)?;
    let (mut names, mut costs, mut missing) = (RowNames::default(), Vec::new(), None);
    let is_known = |column| (left..span.end).contains(&column);
    let comment = table.for_each_row(&places, is_known, |row| {
        if row.width < span.end {
            return Err(row.fault(text!(
                "this row has only {} of the {} cells of line {widest}",
                row.width,
                span.end
            )));
        }
        if grid.has_names && row.cell(left).is_empty() {
            return Err(row.fault(text!("the name is missing from {}", shown(row))));
        }
        let name = grid.has_names.then(|| row.cell(left));
        let own = Label(name, costs.len() / span.len());
        costs.try_reserve(span.len())?;
        for column in span.clone() {
            let heading = (table.kind != Header::None).then(|| table.header.cell(column));
            let (cell, other) = (row.cell(column), Label(heading, column - span.start));
            if sides::is_nan(cell.as_bytes()) {
                return Err(sides::nan(row.line, own, other, sides::OR_INF));
            }
            let what = format_args!("the cost in row {own}, column {other}");
            costs.push(match numbers.entry(cell, row.line, what)? {
                Entry::Cost(cost) => cost,
                Entry::NoEdge => f64::INFINITY,
                Entry::Missing => {
                    missing.get_or_insert_with(|| {
                        row.fault(text!(
                            "{what} is empty or NA: took each such pair as not allowed, and `Inf` \
                         confirms that"
                        ))
                    });
                    f64::INFINITY
                }
            });
        }
        match grid.has_names {
            true => names.add(mem::take(&mut row.cells[left]), row.line),
            false => Ok(()),
        }
    })?;

    let (rows, columns) = (costs.len() / span.len(), span.len());
    let sizes_doubt = take_sizes(&mut grid.table, rows, columns)?;
    let (row_names, row_doubt) = names.finish();
    let names = Names::of_sides((row_names, rows), (column_names, columns))?;
    let solver = Solver::from_assignment(rows, columns, costs)?;
    let mut instance =
        Instance::new(Format::Matrix, solver, names).read_as(reading(&grid, rows, columns));
    grid.table.warn_of_title(&mut instance)?;
    let doubts = [sizes_doubt, comment, row_doubt, column_doubt, missing];
    for doubt in grid.doubts.into_iter().chain(doubts) {
        instance.warn_of(doubt)?;
    }
    Ok(instance)
}

/// What a message calls a row or a column: its name, or else its place from 1.
#[derive(Clone, Copy)]
struct Label<'a>(Option<&'a str>, usize);

impl std::fmt::Display for Label<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match *self {
            Self(Some(name), _) => Quoted(name.as_bytes()).fmt(out),
            Self(None, place) => (place + 1).fmt(out),
        }
    }
}

/// The columns with costs, and a line that fills the last of them.
fn cost_columns(grid: &Grid) -> Result<(Range<usize>, usize)> {
    let table = &grid.table;
    let (mut end, mut line) = (table.header.cells.len(), table.header.line);
    let (mut rows, mut row) = (table.body.clone(), Row::default());
    while table.kind == Header::None && rows.read(&mut row)? {
        if row.cells.len() > end && !rows.is_marked(&row) {
            (end, line) = (row.cells.len(), row.line);
        }
    }
    let span = grid.span.start + usize::from(grid.has_names)..end;
    if span.is_empty() {
        return Err(table.sample[0].fault(text!("the rows have names, but no costs")));
    }
    Ok((span, line))
}

fn column_names(table: &Table, span: Range<usize>) -> Result<(Names, Option<Fault>)> {
    let (header, mut names) = (&table.header, RowNames::of_columns());
    for column in span.filter(|_| table.kind != Header::None) {
        if header.cell(column).is_empty() {
            return Err(header.fault(text!("column {} has no heading", column + 1)));
        }
        names.add(header.cells[column].clone(), header.line)?;
    }
    Ok(names.finish())
}

/// Takes the sizes of the matrix out of its title. Gives a doubt if its first row may be them.
fn take_sizes(table: &mut Table, rows: usize, columns: usize) -> Result<Option<Fault>> {
    let sizes = [rows as u64, columns as u64];
    table.title.pop_if(|row| counts(row) == Some(sizes));
    if let Some(row) = table.title.last().filter(|row| counts(row).is_some()) {
        return Err(row.fault(text!(
            "{} is neither a whole row nor the size of the matrix, which has {}; if it is a title, \
             start it with `# `",
            shown(row),
            sides::sizes(rows, columns)
        )));
    }
    let first = &table.sample[0];
    let is_doubtful = table.kind == Header::None
        && table.options.header.is_none()
        && rows > 2
        && counts(first) == Some([sizes[0] - 1, sizes[1]]);
    Ok(is_doubtful.then(|| {
        first.fault(text!(
            "took {} as costs, but it may be the size of the matrix: if so, start it with `# `; \
             --no-header confirms the costs",
            shown(first)
        ))
    }))
}

fn reading(grid: &Grid, rows: usize, columns: usize) -> String {
    let table = &grid.table;
    let row_names = match grid.has_names {
        true => text!("named in {}", table.label(grid.span.start)),
        false => text!("numbered from 1"),
    };
    let column_names = match table.kind {
        Header::None => text!("numbered from 1"),
        _ => text!("named on line {}", table.header.line),
    };
    text!(
        "the matrix of an assignment, with {}: the rows {row_names}; the columns {column_names}",
        sides::sizes(rows, columns)
    )
}
