//! Tells a header from data and from a title, in the ways that tools write one.

use std::borrow::Cow;

use super::cells::{self, is_fractional, is_numeric, is_value};
use super::headings::Headings;
use super::rows::Row;
use super::separator::is_edge;
use super::top::Top;
use super::{Header, matrix};
use crate::formats::Format;

impl<'a> Top<'a> {
    /// The first row of data and the kind of its header, given the first row that looks like data.
    pub fn header_near(&self, first: usize) -> (usize, Header) {
        if let Some(named) = (0..first).rfind(|&at| self.has_known_words(at)) {
            return (named + 1, Header::Known);
        }
        if self.is_numbered(first) {
            return (first + 1, Header::Known);
        }
        let kind = match first.checked_sub(1).filter(|&above| self.spans(above)) {
            Some(above) if self.is_numbered(above) => Header::Known,
            Some(above) if self.has_enough_headings(above) => Header::Guessed,
            _ => Header::None,
        };
        (first, kind)
    }

    /// Whether a row is a header by its words.
    pub fn has_known_words(&self, at: usize) -> bool {
        let row = &self.rows[at];
        let is_like_it = |above: &Row| is_edge(above) && above.width == row.width;
        Headings(row).heads_costs()
            || Headings(row).heads_nodes()
                && self.spans(at)
                && !self.names_nodes(at)
                && !self.rows[..at].iter().any(is_like_it)
    }

    /// Whether one of the first two cells of a row is a number, or comes again below it, if only
    /// with another number at its end.
    pub fn names_nodes(&self, at: usize) -> bool {
        self.rows[at].cells.iter().take(2).any(|name| {
            let is_alike = |cell: &Cow<str>| stem(cell) == stem(name);
            let has_name = |row: &Row| row.cells.iter().take(2).any(is_alike);
            !name.is_empty() && (is_numeric(name) || self.below(at).iter().any(has_name))
        })
    }

    /// Whether a row has a cell for each column of the rows below it.
    fn spans(&self, at: usize) -> bool {
        let (row, below) = (&self.rows[at], self.below(at));
        let cells = row.cells.len();
        // The last cells of the first rows can be empty.
        let is_filled =
            Headings(row).heads_nodes() || below.iter().any(|row| row.cells.len() == cells);
        let fits = |next: &Row| is_filled && (next.cells.len()..=next.width).contains(&cells);
        below.first().is_none_or(fits) || self.lacks_corner(at)
    }

    /// Whether a row has three headings, or lacks only those of an index.
    fn has_enough_headings(&self, at: usize) -> bool {
        let (row, next) = (&self.rows[at], &self.rows[at + 1]);
        let corner = row.cells.iter().take_while(|cell| cell.is_empty()).count();
        let filled = row.filled().count();
        filled >= 3
            || is_quoted(row) && self.lacks_corner(at)
            || filled > 0
                && corner + filled == row.cells.len()
                && row.cells.len() >= next.cells.len().min(3)
    }

    /// Whether the rows below a header start with names that have no heading, as R writes them.
    /// An unquoted decimal comma also gives a row one cell more, so more than that must show it.
    pub fn lacks_corner(&self, at: usize) -> bool {
        let (header, rows) = (&self.rows[at], self.below(at));
        let is_one_wider = rows.iter().all(|row| row.width == header.width + 1)
            && rows.iter().map(|row| row.cells.len()).max() == Some(header.cells.len() + 1);
        let names = rows.iter().map(|row| row.cell(0));
        let are_quoted = is_quoted(header) && rows.iter().all(is_quoted);
        // Under two headings, three numbers are as likely an edge with its cost.
        let is_no_edge = header.cells.len() > 2 || !rows.iter().all(|row| is_value(row.cell(2)));
        let may_count = self.starts[at].separator != b',' && rows.len() > 1 && is_no_edge;
        is_one_wider
            && (are_quoted && cells::are_distinct(names.clone())
                || may_count && cells::count(names))
    }

    /// Whether a row is a header from pandas, which numbers the columns that have no name.
    fn is_numbered(&self, at: usize) -> bool {
        let (row, below) = (&self.rows[at], self.below(at));
        let mut headings = row.cells.iter().map(|cell| &**cell);
        let Some(next) = below.first() else {
            return false;
        };
        if let Some(ends) = Headings(row).pair() {
            // Nodes can be called `u` and `v` too.
            let are_words = ends.iter().all(|&end| row.cell(end).len() > 1);
            let is_plain = Headings(row).ends().is_some() || headings.next_back() == Some("0");
            return are_words && is_plain && !self.names_nodes(at);
        }
        if row.cell(0).is_empty() && !next.cell(0).is_empty() {
            return cells::count_from(0, headings.skip(1));
        }
        let (columns, format) = (row.cells.len(), self.options.format);
        let may_be_edge = columns == 3 && format.is_none_or(|format| format == Format::EdgeList);
        // In a matrix, the count of rows tells. Among points, a first column of fractions does.
        let rows = self.starts[at].count_up_to(columns + 2);
        if may_be_edge || !cells::count_from(0, headings) {
            let is_full = row.width == columns && next.width == columns;
            return format == Some(Format::Matrix) && rows == columns + 1 && is_full;
        }
        let heads_matrix = rows == columns + 1 && columns > 2 && format != Some(Format::Points);
        heads_matrix || rows != columns && below.iter().any(|row| is_fractional(row.cell(0)))
    }

    /// Whether the rows below a row start with the names in its cells, and go on with values.
    pub fn labels_matrix(&self, at: usize) -> bool {
        let (header, below) = (&self.rows[at], self.below(at));
        let corner = usize::from(!self.has_wider_rows(at));
        let labels = header.cells.get(corner..).unwrap_or(&[]);
        let may_be_data = is_value(header.cell(0)) && !is_quoted(header);
        if labels.len() < 2 || may_be_data && self.options.header != Some(true) {
            return false;
        }
        // Words match by no chance, so they make a matrix even where it has lost a row.
        let are_words = labels.iter().all(|label| !is_numeric(label));
        let has_its_rows = below.len() == labels.len()
            || below.len() < labels.len() && !self.is_whole()
            || below.len() >= 2 && are_words;
        let rows = &below[..below.len().min(labels.len())];
        let fits = |row: &Row| {
            // The diagonal may hold dashes.
            let words = row.filled().skip(1).filter(|&at| !is_value(row.cell(at)));
            labels.iter().any(|label| label == row.cell(0))
                && words.count() <= usize::from(labels.len() > 2)
        };
        // pandas labels three edges, or two points, just as a matrix.
        let may_be_list = labels.len() <= 3 && !are_words;
        has_its_rows
            && rows.iter().all(fits)
            && cells::are_distinct(rows.iter().map(|row| row.cell(0)))
            && (!may_be_list || matrix::looks_symmetric(rows, 1))
    }

    pub fn has_wider_rows(&self, at: usize) -> bool {
        let cells = self.rows[at].cells.len();
        self.below(at).iter().any(|row| row.cells.len() > cells)
    }

    /// The last comment above the row `start` that reads as a header, as NumPy writes one.
    pub fn commented_header(&self, start: usize) -> Option<Row<'a>> {
        let first = self
            .rows
            .get(start)
            .filter(|_| self.options.header != Some(false))?;
        let (mut rows, mut found) = (self.starts[0].clone(), None);
        let separators = [rows.separator, b',', b' '];
        let mut on_comment = |line, text: &'a str| {
            let header = separators.into_iter().find_map(|separator| {
                let row = Row::of_line(text.trim_start_matches(['#', '%', ' ']), line, separator)?;
                let fits = row.cells.len() == first.cells.len() && !Headings(&row).has_value();
                (fits && (is_no_prose(&row, separator) || self.has_chosen(&row))).then_some(row)
            });
            found = header.or(found.take());
        };
        for _ in 0..=start {
            // A title need not obey the rules of quoting.
            let _ = rows.read_past(&mut Row::default(), &mut on_comment);
        }
        found
    }

    /// Whether the row has all the headings that the caller chose.
    fn has_chosen(&self, row: &Row) -> bool {
        let has = |name: &str| row.cells.iter().any(|cell| cell == name.trim());
        let list = self.options.columns.as_deref();
        list.is_some_and(|list| list.split(',').all(has))
    }
}

/// Whether a comment names columns. `# weight of edges` does not.
fn is_no_prose(comment: &Row, separator: u8) -> bool {
    let headings = Headings(comment);
    let is_list = separator != b' ' && !comment.cells.iter().any(|cell| cell.contains(' '));
    match headings.pair() {
        Some(_) => is_list || comment.cells.len() == 2 || headings.has_cost(),
        None => {
            headings.heads_nodes() || is_list && comment.filled().any(|at| headings.is_measure(at))
        }
    }
}

pub(super) fn is_quoted(row: &Row) -> bool {
    row.text.starts_with('"')
}

/// A name without the digits at its end, and whether it has any.
pub(super) fn stem(name: &str) -> (&str, bool) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem, stem.len() < name.len())
}
