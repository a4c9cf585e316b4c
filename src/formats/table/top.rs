//! Divides the first rows of a table into its title, its header and its data.

use std::borrow::Cow;

use super::cells::is_value;
use super::headings::Headings;
use super::rows::{Row, Rows};
use super::separator::{self, MAX_TITLE, SAMPLE, Split, is_edge};
use super::{Header, Table};
use crate::base::memory::{self, text};
use crate::formats::{Fault, Format, ReadOptions, Result};

/// The first row of data is among so many: below a title and a header.
const NEAR: usize = MAX_TITLE + 2;

/// The first rows of the text.
pub(super) struct Top<'a> {
    pub rows: Vec<Row<'a>>,
    /// By row: the text from it on, with the comments above it.
    pub starts: Vec<Rows<'a>>,
    pub options: &'a ReadOptions,
}

/// None if the text does not look like a table.
pub(super) fn find<'a>(text: &'a str, options: &'a ReadOptions) -> Result<Option<Table<'a>>> {
    let rows = Rows::new(text, b'\t', options.comments);
    // Points can be one column, and the rows of a triangle all differ in length.
    let fallback = match options.format {
        Some(Format::Points) => Some(b'\t'),
        Some(Format::Matrix) => separator::rarest_in(text),
        _ => None,
    };
    let fallback = fallback.map(|separator| Split {
        separator,
        title: Some(0),
    });
    let Some(split) = separator::find(&rows).or(fallback) else {
        return Ok(None);
    };
    let top = Top::read(rows.split_at(split.separator), options)?;
    let may_be_matrix = !options.assignment
        && options.columns.is_none()
        && options.format.is_none_or(|format| format == Format::Matrix);
    let found = match (0..top.near()).find(|&at| may_be_matrix && top.labels_matrix(at)) {
        Some(at) => Some((at + 1, Header::Labels)),
        None => top.first_row(split.title).map(|at| top.header_near(at)),
    };
    let Some((start, header)) = found else {
        let header = top.rows.last().filter(|row| Headings(row).heads_costs());
        return header.map_or(Ok(None), |row| Err(no_rows(row)));
    };
    let (start, header) = match (options.header, header) {
        (Some(true), Header::Guessed) => (start, Header::Known),
        (Some(true), Header::None) if top.commented_header(start).is_none() => {
            (start + 1, Header::Known)
        }
        (Some(false), Header::Guessed | Header::Known | Header::Labels) => {
            (start - 1, Header::None)
        }
        _ => (start, header),
    };
    if header == Header::None && is_other_format(&top.rows[start]) {
        return Ok(None);
    }
    top.into_table(start, header).map(Some)
}

fn no_rows(header: &Row) -> Fault {
    header.fault(text!("no edge follows the header, and no point"))
}

impl<'a> Top<'a> {
    /// It holds at most so many rows.
    pub const ROWS: usize = NEAR + SAMPLE;

    pub fn read(mut source: Rows<'a>, options: &'a ReadOptions) -> Result<Self> {
        let mut rows = memory::with_capacity(Self::ROWS)?;
        let mut starts = memory::with_capacity(Self::ROWS)?;
        while rows.len() < Self::ROWS {
            let (start, mut row) = (source.clone(), Row::default());
            // A title need not obey the rules of quoting.
            if !source.read(&mut row).unwrap_or(true) {
                break;
            }
            rows.push(row);
            starts.push(start);
        }
        Ok(Self {
            rows,
            starts,
            options,
        })
    }

    pub fn near(&self) -> usize {
        self.rows.len().min(NEAR)
    }

    /// Whether the text has no more rows.
    pub fn is_whole(&self) -> bool {
        self.rows.len() < Self::ROWS
    }

    pub fn below(&self, at: usize) -> &[Row<'a>] {
        &self.rows[at + 1..]
    }

    /// The first row that is data, or that is a header of numbers.
    fn first_row(&self, title: Option<usize>) -> Option<usize> {
        let (rows, near) = (&self.rows, self.near());
        if self.options.format == Some(Format::Matrix) {
            return rows[..near].iter().position(|row| {
                let mut values = row.filled().skip(usize::from(!is_value(row.cell(0))));
                values.next().is_some_and(|at| is_value(row.cell(at)))
            });
        }
        if let Some(title) = title.filter(|&title| title < rows.len()) {
            let has_value = |row| Headings(row).has_value();
            let above_values = !has_value(&rows[title])
                && !self.below(title).is_empty()
                && self.below(title).iter().all(has_value);
            return Some(title + usize::from(above_values || self.has_known_words(title)));
        }
        // A header comes first, so that a title like `Pairs for 2024` is no edge.
        let is_headed = |&at: &usize| self.has_known_words(at - 1);
        let filled = |at: usize| rows[at].filled().count();
        let edges = || (0..near).filter(|&at| is_edge(&rows[at]));
        let votes = |count| edges().filter(|&at| filled(at) == count).count();
        let usual = edges()
            .map(filled)
            .max_by_key(|&count| (votes(count), count == 3));
        let mut headed = (1..near).filter(is_headed);
        let first = (headed.clone().find(|&at| Headings(&rows[at]).has_value()))
            .or_else(|| edges().find(|&at| Some(filled(at)) == usual))
            .or_else(|| headed.next())?;
        let gaps = (0..first).rev().take_while(|&at| self.has_gaps(at, first));
        Some(gaps.last().unwrap_or(first))
    }

    /// Whether a row is data like the row `full`, but for empty cells.
    fn has_gaps(&self, at: usize, full: usize) -> bool {
        let (row, full) = (&self.rows[at], &self.rows[full]);
        let lacks_cost = row.cells.len() == 2 && row.filled().count() == 2 && self.names_nodes(at);
        let is_sparse = full.filled().count() > 3 && is_edge(row);
        row.width == full.width && (lacks_cost || is_sparse) && !self.has_known_words(at)
    }

    fn into_table(mut self, start: usize, mut kind: Header) -> Result<Table<'a>> {
        if start == self.rows.len() {
            return Err(no_rows(&self.rows[start - 1]));
        }
        let body = self.starts[start].clone();
        let commented = self
            .commented_header(start)
            .filter(|_| kind == Header::None);
        let lacks_corner = match kind {
            Header::None => false,
            Header::Labels => self.has_wider_rows(start - 1),
            _ => self.lacks_corner(start - 1),
        };
        let mut sample = memory::collect(self.rows.drain(start..))?;
        let mut header = match kind {
            Header::None => Row::default(),
            _ => self.rows.pop().unwrap_or_default(),
        };
        let is_commented = commented.is_some();
        if let Some(commented) = commented {
            (header, kind) = (commented, Header::Known);
        }
        if lacks_corner {
            header.cells.try_reserve(1)?;
            header.cells.insert(0, Cow::Borrowed(""));
        }
        if sample.iter().any(|row| !body.is_marked(row)) {
            sample.retain(|row| !body.is_marked(row));
        }
        Ok(Table {
            options: self.options,
            title: self.rows,
            header,
            kind,
            is_commented,
            sample,
            body,
        })
    }
}

/// Whether the row is a piece of a broken DIMACS or TSPLIB file.
fn is_other_format(row: &Row) -> bool {
    let is = |column, word: &str| row.cell(column).eq_ignore_ascii_case(word);
    (is(0, "p") && ["edge", "edges", "geom"].iter().any(|kind| is(1, kind)))
        || (is(0, "e") && row.cells.len() == 4)
        || is(1, ":")
}
