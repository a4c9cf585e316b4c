//! Tables, as CSV, TSV or plain columns: a row for each edge, for each point or of a matrix.
//!
//! `top` finds the header and the first rows, `shape` says from those what the table is and which
//! column is what, and `edges`, `points` or `matrix` reads it. Each guess that could be wrong leaves
//! a warning that names the other reading, and the option that decides. `assignment` reads a table
//! that has two sides.

mod assignment;
mod attributes;
mod axes;
mod body;
mod cells;
mod columns;
mod doubts;
mod edges;
mod ends;
mod entries;
mod first_row;
mod header;
mod headings;
mod matrix;
mod names;
mod numbers;
mod places;
mod points;
mod rows;
mod separator;
mod shape;
mod title;
mod top;

use super::{Fault, Format, Instance, ReadOptions, Result};
use headings::Headings;
use rows::{Row, Rows};
use shape::Shape;

/// How sure it is that a table has a header.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Header {
    None,
    /// A row above the data that has as many cells.
    Guessed,
    /// By its words, or on the caller's word.
    Known,
    /// Its cells are the names that the rows start with.
    Labels,
}

struct Table<'a> {
    options: &'a ReadOptions,
    /// The rows above the header and the data.
    title: Vec<Row<'a>>,
    /// Without cells if there is none.
    header: Row<'a>,
    kind: Header,
    /// Whether the header is a comment.
    is_commented: bool,
    /// The first rows of data, at least one.
    sample: Vec<Row<'a>>,
    /// All rows of data.
    body: Rows<'a>,
}

/// Reads a file that no other format opens, or fails with `fault` if it is no table either.
pub fn read(text: &[u8], options: &ReadOptions, fault: Fault) -> Result<Instance> {
    if options.assignment {
        return assignment::read(str::from_utf8(text).map_err(Fault::new)?, options, fault);
    }
    find(text, options)?.ok_or(fault)?.read()
}

/// Reads a file that failed as another format with `fault`, if it is clearly a table: a node or a
/// column can be called `p` or `name`.
pub fn despite_header(text: &[u8], options: &ReadOptions, fault: Fault) -> Result<Instance> {
    let Ok(Some(table)) = find(text, options) else {
        return Err(fault);
    };
    let is_headed = matches!(table.kind, Header::Known | Header::Labels);
    let has_costs = table.model().cells.len() > 2;
    match (is_headed, table.title.is_empty()) {
        (true, true) => table.read(),
        (true, false) => table.read().or(Err(fault)),
        (false, true) if table.kind == Header::None && has_costs => table.read().or(Err(fault)),
        _ => Err(fault),
    }
}

fn find<'a>(text: &'a [u8], options: &'a ReadOptions) -> Result<Option<Table<'a>>> {
    top::find(str::from_utf8(text).map_err(Fault::new)?, options)
}

impl<'a> Table<'a> {
    fn read(mut self) -> Result<Instance> {
        let chosen = columns::chosen(&self)?;
        let mut instance = self.read_shape(chosen.as_ref())?;
        instance.warn_of(chosen.and_then(|chosen| chosen.doubt))?;
        Ok(instance)
    }

    fn read_shape(&mut self, chosen: Option<&columns::Chosen>) -> Result<Instance> {
        let may_be_edges = self.kind != Header::Labels
            && self.options.metric.is_none()
            && matches!(self.options.format, None | Some(Format::EdgeList));
        if self.options.counts_each_edge()
            && may_be_edges
            && let Some((roles, places)) = places::beside_edges(self, chosen)?
        {
            return edges::read(self, &roles, Some(places));
        }
        match shape::of(self, chosen)? {
            Shape::Edges => edges::read(self, &ends::find(self, chosen)?, None),
            Shape::Points => points::read(self, chosen),
            Shape::Matrix => matrix::read(self, chosen),
        }
    }

    fn headings(&self) -> Headings<'_> {
        Headings(&self.header)
    }

    /// The first row of data that shows all columns, as far as the first rows tell.
    fn model(&self) -> &Row<'a> {
        let first = &self.sample[0];
        let alike = self.sample.iter().filter(|row| row.width == first.width);
        let fullest = alike.rev().max_by_key(|row| row.filled().count());
        fullest
            .filter(|_| first.filled().count() != 3)
            .unwrap_or(first)
    }

    /// The first cells of a column.
    fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.sample.iter().map(move |row| row.cell(column))
    }

    /// The columns that have a heading or data.
    fn used(&self) -> Result<Vec<usize>> {
        let (header, model) = (&self.header, self.model());
        let width = header.cells.len().max(model.cells.len());
        let is_used = |&at: &usize| !header.cell(at).is_empty() || !model.cell(at).is_empty();
        let width = match self.kind {
            Header::None => width,
            _ => header.cells.len(),
        };
        let mut used = crate::base::memory::with_capacity(width)?;
        used.extend((0..width).filter(is_used));
        Ok(used)
    }

    /// Whether most of the first cells of a column that are not empty are values.
    fn holds_values(&self, column: usize) -> bool {
        let filled = self.column(column).filter(|cell| !cell.is_empty());
        2 * filled.clone().filter(|cell| cells::is_value(cell)).count() > filled.count()
    }
}
