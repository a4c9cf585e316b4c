//! Finds the costs of a matrix in a table, and the labels above and beside them.

use std::borrow::Cow;
use std::ops::Range;

use super::counts;
use crate::base::memory::{self, text};
use crate::formats::table::cells::{self, is_fractional, is_numeric, is_value};
use crate::formats::table::header::{is_quoted, stem};
use crate::formats::table::headings::Headings;
use crate::formats::table::rows::{Row, Rows};
use crate::formats::table::title::shown;
use crate::formats::table::top::Top;
use crate::formats::table::{Header, Table, separator};
use crate::formats::{Fault, ReadOptions, Result};

pub(super) struct Grid<'a> {
    pub table: Table<'a>,
    /// The columns in use, as far as the first rows tell.
    pub span: Range<usize>,
    /// Whether the first of them names the rows.
    pub has_names: bool,
    /// A comment that reads as the header of a list.
    pub comment: Option<Row<'a>>,
    pub doubts: [Option<Fault>; 2],
}

/// None if no row at the top holds costs.
pub(super) fn find<'a>(text: &'a str, options: &'a ReadOptions) -> Result<Option<Grid<'a>>> {
    let rows = Rows::new(text, b'\t', options.comments);
    // A matrix can be one column.
    let separator = (separator::find(&rows).map(|split| split.separator))
        .or_else(|| separator::rarest_in(text))
        .unwrap_or(b'\t');
    let mut top = Top::read(rows.split_at(separator), options)?;
    let Some((first, span)) = top.first_costs() else {
        return Ok(None);
    };
    let (header, header_doubt) = top.labels_near(first, &span);
    let start = header.map_or(first, |header| header + 1);
    let Some(body) = top.starts.get(start).cloned() else {
        return Err(top.rows[first].fault(text!("no row of costs follows the header")));
    };
    let comment = top.commented_header(start);
    let lacks_corner = header.is_some_and(|header| top.is_cornerless(header, &span));
    let mut sample = memory::collect(top.rows.drain(start..))?;
    if sample.iter().any(|row| !body.is_marked(row)) {
        sample.retain(|row| !body.is_marked(row));
    }
    let mut labels = header.and_then(|_| top.rows.pop()).unwrap_or_default();
    if lacks_corner {
        labels.cells.try_reserve(1)?;
        labels.cells.insert(0, Cow::Borrowed(""));
    }
    let left = span.start.min(labels.filled().next().unwrap_or(span.start));
    let table = Table {
        options,
        title: top.rows,
        header: labels,
        kind: header.map_or(Header::None, |_| Header::Known),
        is_commented: false,
        sample,
        body,
    };
    let (has_names, names_doubt) = names_rows(&table, left);
    Ok(Some(Grid {
        span: left..span.end.max(table.header.cells.len()),
        table,
        has_names,
        comment,
        doubts: [header_doubt, names_doubt],
    }))
}

/// Whether the cells after the row's name, if it has one, are mostly values.
fn has_costs(row: &Row) -> bool {
    let mut cells = row.filled().map(|at| row.cell(at)).peekable();
    cells.next_if(|cell| !is_value(cell));
    cells.fold(0isize, |lead, cell| {
        lead + if is_value(cell) { 1 } else { -1 }
    }) > 0
}

pub(super) fn are_words<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let is_word = |cell: &&str| !is_value(cell) && cell.contains(char::is_alphanumeric);
    let filled = cells.filter(|cell| !cell.is_empty());
    2 * filled.clone().filter(is_word).count() > filled.count()
}

/// Whether the cells are three or more whole numbers that rise, as ids do.
fn rise<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let ids = cells.map(|cell| cells::rough(cell).filter(|id| id.fract() == 0.0));
    ids.clone().all(|id| id.is_some()) && ids.clone().count() > 2 && ids.is_sorted_by(|a, b| a < b)
}

/// Whether a heading says that its column names the rows.
fn is_corner(header: &Row, column: usize) -> bool {
    let heading = header.cell(column);
    Headings(header).is_label(column)
        || ["row", "rows", "#"]
            .iter()
            .any(|word| heading.eq_ignore_ascii_case(word))
        || heading.contains('\\')
}

impl Top<'_> {
    /// The first row with costs, and the columns that such rows fill.
    fn first_costs(&self) -> Option<(usize, Range<usize>)> {
        let source = self.starts.first()?;
        let is_data = |row: &&Row| has_costs(row) && !source.is_marked(row);
        let data = self.rows.iter().filter(is_data);
        let mut widths = [0; Self::ROWS];
        (widths.iter_mut().zip(data.clone())).for_each(|(width, row)| *width = row.width);
        let votes = |width| widths.iter().filter(|&&other| other == width).count();
        let usual =
            (data.clone().map(|row| row.width)).max_by_key(|&width| (votes(width), width))?;
        // Such as `Week 12`, or the sizes of the matrix.
        let is_title = |row: &Row| {
            let is_prose = source.separator == b' ' && !is_value(row.cell(0)) && !is_quoted(row);
            row.width != usual && (is_prose || counts(row).is_some())
        };
        let near = &self.rows[..self.near()];
        let first = near
            .iter()
            .position(|row| is_data(&row) && !is_title(row))?;
        let full = data.filter(|row| row.width == usual);
        let left = full.clone().filter_map(|row| row.filled().next()).min()?;
        Some((first, left..full.map(|row| row.cells.len()).max()?))
    }

    /// The cells of a column in the rows below a row.
    fn cells_below(&self, at: usize, column: usize) -> impl Iterator<Item = &str> + Clone {
        let rows = self.below(at).iter();
        rows.filter(|row| !self.starts[0].is_marked(row))
            .map(move |row| row.cell(column))
    }

    /// Whether a row has a cell for each column but that of the names, as R writes a header.
    fn is_cornerless(&self, at: usize, span: &Range<usize>) -> bool {
        let (row, names) = (&self.rows[at], self.cells_below(at, 0));
        let is_narrower = |below: &Row| row.width < below.width;
        row.cells.len() + 1 == span.end
            && !row.cell(0).is_empty()
            && self.below(at).first().is_some_and(is_narrower)
            && (are_words(names.clone())
                || cells::count(names)
                || self.below(at).iter().all(is_quoted))
    }

    /// The row that labels the columns, given the `first` with costs, and a doubt about it.
    fn labels_near(&self, first: usize, span: &Range<usize>) -> (Option<usize>, Option<Fault>) {
        let spans = |at: usize| {
            let row = &self.rows[at];
            let is_comment = self.starts[0].is_marked(row) && self.starts[0].separator == b' ';
            let is_long = self.starts[0].separator != b' ' && row.filled().count() > span.len();
            let is_full = row.cells.len() == span.end && row.filled().count() + 1 >= span.len();
            let is_padded = row.width == self.rows[first].width && row.filled().count() > 1;
            // Two numbers are sizes, unless they count the columns.
            let is_sizes =
                counts(row).is_some() && !cells::count(row.cells.iter().map(|cell| &**cell));
            !is_comment
                && !is_sizes
                && !row.text.starts_with("sep=")
                && (is_full || is_long || is_padded || self.is_cornerless(at, span))
        };
        // A row of the matrix may be a name alone, with no entry.
        let is_bare = |at: usize| {
            let row = &self.rows[at];
            row.width == self.rows[first].width
                && span.len() > 1
                && row.cells.len() == span.start + 1
        };
        let above = (0..first).rfind(|&at| !is_bare(at)).filter(|&at| spans(at));
        let (header, is_doubtful) = match (above, self.options.header) {
            (_, Some(false)) => return (None, None),
            (_, Some(true)) => return (above.or(Some(first)), None),
            (Some(above), None) => {
                let mut labels = self.rows[above].cells.iter().skip(span.start + 1);
                let is_mixed =
                    labels.any(|label| is_numeric(label)) && !has_costs(&self.rows[above]);
                (
                    Some(above),
                    is_mixed && !is_corner(&self.rows[above], span.start),
                )
            }
            (None, None) => {
                let (is_header, is_doubtful) = self.numbers_columns(first, span);
                (is_header.then_some(first), is_doubtful)
            }
        };
        let row = &self.rows[header.unwrap_or(first)];
        let doubt = is_doubtful.then(|| {
            let [taken, other] = match header {
                Some(_) => ["the names of the columns", "costs"],
                None => ["costs", "the names of the columns"],
            };
            row.fault(text!(
                "took {} as {taken}, but it may be {other}: --header or --no-header decides",
                shown(row)
            ))
        });
        (header, doubt)
    }

    /// Whether a row of numbers is a header, and whether that is in doubt.
    fn numbers_columns(&self, at: usize, span: &Range<usize>) -> (bool, bool) {
        let (row, below) = (&self.rows[at], self.below(at));
        let (corner, names) = (row.cell(span.start), self.cells_below(at, span.start));
        let all = row.cells.iter().skip(span.start).map(|cell| &**cell);
        let labels = all.clone().skip(1);
        let is_counted = cells::count(labels.clone());
        if below.is_empty()
            || labels
                .clone()
                .any(|label| !is_numeric(label) && (label.is_empty() || is_value(label)))
        {
            return (false, false);
        }
        if self.is_cornerless(at, span) {
            let is_sure = is_quoted(row) || cells::count(all) || are_words(names);
            return (true, !is_sure);
        }
        if is_value(corner) {
            // pandas numbers the columns from 0, and NumPy's users put ids around the costs.
            let is_default = span.len() > 2 && cells::count_from(0, all.clone());
            let has_fractions = below
                .iter()
                .flat_map(|row| &row.cells)
                .any(|cell| is_fractional(cell));
            let is_border = rise(labels) && rise(names);
            let is_numbered = span.len() > 3 && cells::count(all);
            return (
                is_default && has_fractions,
                is_default || is_border || is_numbered,
            );
        }
        match (corner.is_empty(), are_words(names.clone())) {
            (true, true) => (true, false),
            (false, _) if is_corner(row, span.start) => (true, false),
            // The word may be a spoiled cost.
            (false, false) if is_counted && cells::count(names.clone()) => (true, false),
            (false, false) => [is_counted || rise(labels); 2].into(),
            (true, false) if is_counted && cells::count(names.clone()) => (true, false),
            (true, false) => {
                let is_id = |cell: &str| is_numeric(cell) && !is_fractional(cell);
                let are_ids = labels.clone().chain(names.clone()).all(is_id)
                    && cells::are_distinct(names.clone())
                    && (is_counted || rise(labels) || cells::count(names.clone()) || rise(names));
                (are_ids, are_ids)
            }
            (false, true) if is_counted && span.len() > 2 => {
                // `W1,1,2,3` above `W2,4,1,2` is a row like the others.
                let is_like = |name: &str| {
                    stem(name).1 && stem(name) == stem(corner)
                        || name.len() == 1 && corner.len() == 1
                };
                let is_like_the_rest = names.clone().all(is_like);
                (!is_like_the_rest, !is_like_the_rest)
            }
            (false, true) => (false, span.len() > 4 && rise(labels)),
        }
    }
}

/// Whether the column `left` names the rows, and a doubt about that.
fn names_rows(table: &Table, left: usize) -> (bool, Option<Fault>) {
    let (header, cells) = (&table.header, table.column(left));
    let is_counted = table.sample.len() > 1 && cells::count(cells.clone());
    let doubt = |cause| Some(table.sample[0].fault(cause));
    if are_words(cells.clone()) {
        return (true, None);
    }
    if table.kind == Header::None {
        let is_doubtful = is_counted && table.sample.len() > 2 && table.options.header.is_none();
        let cause = || {
            text!(
                "took the first column as costs, but it may number the rows: if so, add a header \
             whose first cell is empty; --no-header confirms the costs"
            )
        };
        return (false, is_doubtful.then(cause).and_then(doubt));
    }
    let (corner, next) = (header.cell(left), header.cell(left + 1));
    if is_corner(header, left) || !is_value(corner) && is_numeric(next) {
        return (true, None);
    }
    let is_lettered = corner.chars().count() == 1 && next.chars().count() == 1;
    let is_alike = stem(corner) == stem(next) || is_lettered;
    if next.is_empty() || is_alike && !is_value(corner) || !is_counted && !rise(cells) {
        return (false, None);
    }
    let label = table.label(left);
    let cause = match is_counted {
        true => text!(
            "took {label} as the names of the rows, but it may be costs: an empty heading confirms \
             the names, and a column of names before it makes it costs"
        ),
        false => text!(
            "took {label} as costs, but it may be the names of the rows: an empty heading makes it \
             names, and a column of names before it confirms the costs"
        ),
    };
    (is_counted, doubt(cause))
}
