//! The columns that the caller chose, and how a message calls a column.

use super::attributes::is_dict;
use super::rows::Row;
use super::{Header, Table};
use crate::base::memory::{self, text};
use crate::formats::lines::Quoted;
use crate::formats::{Fault, Result};

/// A list in a message shows so many columns.
const SHOWN: usize = 6;

pub(super) struct Chosen {
    pub columns: Vec<usize>,
    /// The attribute of NetworkX that the last item names, in place of a column.
    pub attribute: Option<String>,
    pub doubt: Option<Fault>,
}

/// The columns of the option `columns`, if it is set.
pub(super) fn chosen(table: &Table) -> Result<Option<Chosen>> {
    let Some(list) = &table.options.columns else {
        return Ok(None);
    };
    let refuse = |cause| Fault::new(text!("--columns is {}: {cause}", Quoted(list.as_bytes())));
    let items = Row::of_line(list, 0, b',').filter(|items| items.filled().count() == items.width);
    let items = items.ok_or_else(|| {
        refuse(text!(
            "it must be headings or numbers, with commas between them"
        ))
    })?;
    let (header, model) = (&table.header, table.model());
    let width = header.cells.len().max(model.cells.len());
    let position = |item: &str| {
        item.parse::<usize>()
            .ok()?
            .checked_sub(1)
            .filter(|&at| at < width)
    };
    // pandas has headings like `0`, which no position is.
    let by_position =
        (items.cells.iter()).all(|item| item.parse::<usize>().is_err() || position(item).is_some());
    let mut chosen = Chosen {
        columns: memory::with_capacity(items.cells.len())?,
        attribute: None,
        doubt: None,
    };
    for item in &items.cells {
        let shown = Quoted(item.as_bytes());
        let headed = headed(header, item).map_err(refuse)?;
        let column = match (position(item).filter(|_| by_position), headed) {
            (Some(column), other) => {
                if other.is_some_and(|other| other != column) {
                    chosen.doubt = Some(header.fault(text!(
                        "took {shown} in --columns as a position, counted from 1, but it is a heading too"
                    )));
                }
                column
            }
            (None, Some(column)) => column,
            (None, None) if chosen.columns.len() == 2 && is_dict(model.cell(2)) => {
                chosen.attribute = Some(memory::copy_text(item)?);
                2
            }
            (None, None) if table.kind == Header::None => Err(refuse(text!(
                "{shown} is no number from 1 to {width}, and the table has no header; \
                 if its first row is one, say --header"
            )))?,
            (None, None) => Err(refuse(text!(
                "{shown} is no number from 1 to {width}, and no heading in {}",
                Quoted(header.text.as_bytes())
            )))?,
        };
        if chosen.columns.contains(&column) {
            return Err(refuse(text!("it names column {} twice", column + 1)));
        }
        chosen.columns.push(column);
    }
    Ok(Some(chosen))
}

/// The column with this heading, as typed or else in another letter case.
fn headed(header: &Row, name: &str) -> std::result::Result<Option<usize>, String> {
    for is_same in [|a: &str, b: &str| a == b, str::eq_ignore_ascii_case] {
        let fits = |&at: &usize| is_same(header.cell(at).trim_start_matches('#').trim(), name);
        let mut columns = header.filled().filter(fits);
        match (columns.next(), columns.next()) {
            (None, _) => {}
            (column, None) => return Ok(column),
            _ => {
                let name = Quoted(name.as_bytes());
                return Err(text!("two columns are called {name}, so give a number"));
            }
        }
    }
    Ok(None)
}

impl Table<'_> {
    /// A column by its heading, or else by its number.
    pub(super) fn label(&self, column: usize) -> String {
        match self.header.cell(column) {
            "" => text!("column {}", column + 1),
            heading => text!("{}", Quoted(heading.as_bytes())),
        }
    }

    pub(super) fn labels(&self, columns: &[usize]) -> String {
        let mut shown = columns.iter().take(SHOWN).map(|&column| self.label(column));
        let last = match columns.len().saturating_sub(SHOWN) {
            0 => shown.next_back().unwrap_or_default(),
            rest => text!("{rest} more"),
        };
        let others = shown.reduce(|list, label| text!("{list}, {label}"));
        others.map_or_else(|| text!("{last}"), |others| text!("{others} and {last}"))
    }

    /// The columns in use that are not among `read`.
    pub(super) fn unread(&self, read: &[usize]) -> Result<Vec<usize>> {
        let (mut unread, mut read) = (self.used()?, memory::copy(read)?);
        read.sort_unstable();
        unread.retain(|column| read.binary_search(column).is_err());
        Ok(unread)
    }

    /// The line that says what was read: the `shape`, the `roles` of the columns `read`, and the rest.
    pub(super) fn reading(&self, shape: &str, roles: &str, read: &[usize]) -> Result<String> {
        let header = match self.kind {
            Header::None => text!("no header"),
            _ => text!("the header on line {}", self.header.line),
        };
        let rest = match &self.unread(read)?[..] {
            [] => String::new(),
            unread => text!("; not read: {}", self.labels(unread)),
        };
        Ok(text!("{shape} with {header}: {roles}{rest}"))
    }
}
