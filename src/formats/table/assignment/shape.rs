//! Whether the table of an assignment is a matrix, or a list of entries `ROW,COLUMN,COST`.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::counts;
use super::grid::{Grid, are_words};
use crate::base::memory::{self, text};
use crate::formats::table::cells::{self, is_value};
use crate::formats::table::headings::Headings;
use crate::formats::table::rows::Row;
use crate::formats::table::{Header, Table};
use crate::formats::{Fault, Result};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Matrix,
    List,
}

/// The shape, and a doubt that names the other.
pub(super) fn of(grid: &Grid) -> Result<(Shape, Option<Fault>)> {
    let (shape, is_sure) = match by_words(grid) {
        Some(shape) => (shape, true),
        None => by_numbers(grid)?,
    };
    let (table, header) = (&grid.table, grid.table.headings());
    let columns = grid.span.len() - usize::from(grid.has_names);
    let may_be_points = header.coordinates().is_some() && table.sample.len() > columns.max(2);
    let cause = match shape {
        Shape::Matrix if may_be_points => text!(
            "took the table as a matrix of costs, but its headings name coordinates, and an \
             assignment takes no points: --format matrix confirms the costs"
        ),
        _ if is_sure => return Ok((shape, None)),
        Shape::Matrix => text!(
            "took the table as a matrix, but each line may be a row, a column and their cost: \
             --format edge-list reads it so, and --format matrix confirms the matrix"
        ),
        Shape::List => text!(
            "took each line as a row, a column and their cost, but the table may be a matrix: \
             --format matrix reads it so, and --format edge-list confirms the list"
        ),
    };
    Ok((shape, Some(table.sample[0].fault(cause))))
}

/// What the headings and the names say, if anything.
fn by_words(grid: &Grid) -> Option<Shape> {
    let (table, left) = (&grid.table, grid.span.start);
    let header = match (table.kind, &grid.comment) {
        (Header::None, Some(comment)) => comment,
        _ => &table.header,
    };
    let (headings, is_worded) = (Headings(header), are_words(table.column(left)));
    let is_plain_list = headings.ends().is_some() && headings.has_cost();
    if is_worded && table.kind != Header::None && header.cell(left).is_empty() && !is_plain_list {
        return Some(Shape::Matrix);
    }
    // A column of a matrix can be called `w`, and its corner `cost`.
    let is_cost = |&at: &usize| {
        headings.is_measure(at) && header.cell(at).len() > 1 && table.holds_values(at)
    };
    let mut costs = header.filled().filter(is_cost);
    let cost = costs
        .next()
        .filter(|_| costs.next().is_none() && !headings.has_value());
    let width = grid.span.len() - usize::from(table.has_index());
    let names_cost = cost.is_some_and(|at| width == 3 || width > 3 && headings.cost() == Some(at));
    let names_ends = headings
        .ends()
        .is_some_and(|ends| !is_worded || ends.contains(&left));
    let has_words = grid
        .span
        .clone()
        .skip(1)
        .any(|at| are_words(table.column(at)));
    (names_cost || names_ends || has_words).then_some(Shape::List)
}

/// The likelier shape of a table that is numbers but for its first column, and whether it is sure.
fn by_numbers(grid: &Grid) -> Result<(Shape, bool)> {
    let (table, left) = (&grid.table, grid.span.start);
    let is_indexed = table.has_index();
    let width = grid.span.len() - usize::from(is_indexed);
    let has_corner = table.kind != Header::None && table.header.cell(left).is_empty();
    let is_narrow = width == 3 || width == 2 && !has_corner;
    let ids = match is_narrow && (is_indexed || !has_corner) {
        true => Ids::of(table, left + usize::from(is_indexed))?,
        false => None,
    };
    let Some(ids) = ids else {
        return Ok((Shape::Matrix, true));
    };
    let sizes = table.title.last().and_then(counts);
    let is_sized = |rows: usize, columns: usize| sizes == Some([rows as u64, columns as u64]);
    if is_sized(ids.lines, width) {
        return Ok((Shape::Matrix, true));
    }
    let repeats = ids.rows < ids.lines;
    let is_small = ids.lines == 1 || ids.lines <= 3 && (table.kind == Header::None || is_indexed);
    let is_likely = ids.are_distinct
        && !is_small
        && (ids.rows + ids.columns <= ids.lines + 1 || ids.are_sorted && repeats);
    // So many pairs of unrelated costs would hardly all differ.
    let is_no_chance =
        ids.lines.saturating_mul(ids.lines) / 20 > ids.rows.saturating_mul(ids.columns);
    let is_sure = is_likely && (ids.are_sorted && ids.are_gapless || is_no_chance)
        || repeats && are_words(table.column(left))
        || is_sized(ids.rows, ids.columns);
    Ok(if is_sure {
        (Shape::List, !is_indexed)
    } else if is_likely && !is_indexed {
        (Shape::List, false)
    } else {
        let has_twins = table.headings().pair() == Some([left + 1, left + 2]);
        let is_unlike_list = (is_indexed || width == 2) && !is_likely;
        (Shape::Matrix, is_unlike_list || has_twins)
    })
}

/// What two columns look like as the ids of rows and of columns.
struct Ids {
    lines: usize,
    /// The number of different ids in each.
    rows: usize,
    columns: usize,
    /// Whether no pair comes twice.
    are_distinct: bool,
    /// Whether the lines are in the order of one of the two.
    are_sorted: bool,
    /// Whether the ids of each are consecutive numbers.
    are_gapless: bool,
}

impl Ids {
    /// For the column `first` and the next. None if a cell is a cost for certain.
    fn of(table: &Table, first: usize) -> Result<Option<Self>> {
        let id = |cell: &str| match cells::rough(cell) {
            Some(id) => (id >= 0.0 && id.fract() == 0.0).then_some(id as u64),
            None if cell.is_empty() || is_value(cell) => None,
            None => Some(BuildHasherDefault::<DefaultHasher>::new().hash_one(cell)),
        };
        let (mut source, mut row, mut pairs) = (table.body.clone(), Row::default(), Vec::new());
        let mut spoiled = 0;
        while source.read(&mut row)? {
            match (id(row.cell(first)), id(row.cell(first + 1))) {
                _ if source.is_marked(&row) => {}
                (Some(u), Some(v)) => memory::push(&mut pairs, (u, v))?,
                _ => spoiled += 1,
            }
        }
        // A long list with a broken line is still a list, whose reader names that line.
        if pairs.len() <= 20 * spoiled {
            return Ok(None);
        }
        let are_sorted =
            pairs.is_sorted_by_key(|pair| pair.0) || pairs.is_sorted_by_key(|pair| pair.1);
        let sides = [(); 2].map(|()| {
            pairs.iter_mut().for_each(|pair| *pair = (pair.1, pair.0));
            pairs.sort_unstable();
            let count = pairs.chunk_by(|a, b| a.0 == b.0).count();
            (
                count,
                pairs[pairs.len() - 1].0 - pairs[0].0 == count as u64 - 1,
            )
        });
        let [(columns, are_columns_gapless), (rows, are_rows_gapless)] = sides;
        Ok(Some(Self {
            lines: pairs.len(),
            rows,
            columns,
            are_distinct: pairs.windows(2).all(|two| two[0] != two[1]),
            are_sorted,
            are_gapless: are_rows_gapless && are_columns_gapless,
        }))
    }
}
