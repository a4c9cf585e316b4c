//! Walks the rows of data, past the comments between them.

use super::cells::{is_error, is_numeric};
use super::rows::Row;
use super::{Header, Table};
use crate::base::memory::text;
use crate::formats::lines::Quoted;
use crate::formats::{Fault, Result};

impl<'a> Table<'a> {
    /// Gives each row to `take`, and returns a doubt about a comment. The columns `numbers` tell a
    /// row from a comment, and only the columns that pass `is_known` may have cells.
    pub(super) fn for_each_row(
        &self,
        numbers: &[usize],
        is_known: impl Fn(usize) -> bool,
        mut take: impl FnMut(&mut Row<'a>) -> Result<()>,
    ) -> Result<Option<Fault>> {
        let (mut rows, mut row, mut doubt) = (self.body.clone(), Row::default(), None);
        let (first, separator) = (self.sample[0].line, rows.separator);
        let width = self.model().cells.len();
        let fits = |row: &Row| match numbers {
            [] => {
                row.cells.len() == width
                    && (row.line > first
                        || self.kind != Header::None && row.line > self.header.line)
            }
            _ => numbers.iter().any(|&column| is_numeric(row.cell(column))),
        };
        // Between spaces, a mark that stands alone starts no name.
        let may_doubt =
            separator != b' ' && self.options.comments.is_none() && !numbers.contains(&0);
        while rows.read_past(&mut row, |line, text| {
            if may_doubt && doubt.is_none() {
                let comment = Row::of_line(text, line, separator);
                doubt = comment.filter(|row| row.cells.len() == width && fits(row));
            }
        })? {
            let has_bad_name =
                row.text.starts_with('#') && is_error(row.cell(0)) && !numbers.contains(&0);
            if self.body.is_marked(&row) || has_bad_name && self.options.comments.is_none() {
                if fits(&row) {
                    return Err(row.fault(text!(
                        "{} may be a comment or a row: say --comments or --no-comments, \
                         or put quotes around the name",
                        Quoted(row.text.as_bytes())
                    )));
                }
                continue;
            }
            if let Some(column) = row.filled().find(|&column| !is_known(column)) {
                return Err(row.fault(text!(
                    "unexpected {} in column {}: \
                     put quotes around a name or a number that holds the separator",
                    Quoted(row.cell(column).as_bytes()),
                    column + 1
                )));
            }
            take(&mut row)?;
        }
        Ok(doubt.map(|row| {
            row.fault(text!(
                "took {} as a comment, but it looks like a row: --no-comments reads it, \
                 and --comments confirms",
                Quoted(row.text.as_bytes())
            ))
        }))
    }

    /// Whether a column may have cells: it is in use, or lies among those that the caller chose from.
    pub(super) fn known_columns(&self) -> Result<impl Fn(usize) -> bool> {
        let used = self.used()?;
        let open = match self.options.columns {
            Some(_) => self
                .model()
                .width
                .min(used.last().map_or(0, |last| last + 1)),
            None => 0,
        };
        Ok(move |column| column < open || used.binary_search(&column).is_ok())
    }
}
