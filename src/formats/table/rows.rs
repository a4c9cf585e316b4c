//! Splits the text of a table into rows and cells, with the quoting of RFC 4180.

use std::borrow::Cow;

use super::attributes::is_dict;
use super::cells::is_error;
use crate::base::memory::text;
use crate::formats::{Fault, Result};

/// What stands between cells. A space stands for any run of spaces and tabs.
pub(super) type Separator = u8;

#[derive(Default)]
pub(super) struct Row<'a> {
    /// The line on which the row starts.
    pub line: usize,
    pub text: &'a str,
    /// Without their quotes and the spaces outside them. The last cell is not empty.
    pub cells: Vec<Cow<'a, str>>,
    /// The number of cells, with the empty ones at the end.
    pub width: usize,
}

impl<'a> Row<'a> {
    /// The cells of one line, such as a comment, if it has any and obeys the rules of quoting.
    pub fn of_line(text: &'a str, line: usize, separator: Separator) -> Option<Self> {
        let (mut rows, mut row) = (Rows::new(text, separator, Some(false)), Self::default());
        rows.line = line;
        rows.read(&mut row).ok()?.then_some(row)
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    /// The columns whose cells are not empty.
    pub fn filled(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&column| !self.cells[column].is_empty())
    }

    pub fn fault(&self, cause: String) -> Fault {
        Fault::at(self.line, cause)
    }
}

fn is_rule(line: &[u8]) -> bool {
    line.contains(&b'-') && line.iter().all(|byte| b"|-: ".contains(byte))
}

#[derive(Clone)]
pub(super) struct Rows<'a> {
    rest: &'a str,
    /// The line on which `rest` starts.
    line: usize,
    pub separator: Separator,
    /// Whether `#` and `%` start comments. If that is not said, only `# ` and the like do.
    comments: Option<bool>,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, separator: Separator, comments: Option<bool>) -> Self {
        Self {
            rest: text,
            line: 1,
            separator,
            comments,
        }
    }

    /// The same text under another separator.
    pub fn split_at(&self, separator: Separator) -> Self {
        Self { separator, ..*self }
    }

    pub fn text(&self) -> &'a str {
        self.rest
    }

    /// Whether a row starts like `#u`, which may be a comment or a name.
    pub fn is_marked(&self, row: &Row) -> bool {
        self.comments.is_none()
            && row.text.trim_start().starts_with(['#', '%'])
            && !is_error(row.cell(0))
    }

    /// The number of rows, but at most `most`.
    pub fn count_up_to(&self, most: usize) -> usize {
        let (mut rows, mut row, mut count) = (self.clone(), Row::default(), 0);
        while count < most && matches!(rows.read(&mut row), Ok(true)) {
            count += usize::from(!self.is_marked(&row));
        }
        count
    }

    /// Reads the next row that is neither blank nor a comment; false at the end of the text.
    /// After a fault `row` holds the line at fault, without cells, and reading can go on below it.
    pub fn read(&mut self, row: &mut Row<'a>) -> Result<bool> {
        self.read_past(row, |_, _| ())
    }

    /// Like `read`, and shows `on_comment` the number and the text of each comment on the way.
    pub fn read_past(
        &mut self,
        row: &mut Row<'a>,
        mut on_comment: impl FnMut(usize, &'a str),
    ) -> Result<bool> {
        while !self.rest.is_empty() {
            let start = self.clone();
            row.line = self.line;
            row.text = &self.rest[..self.rest.find(['\n', '\r']).unwrap_or(self.rest.len())];
            row.cells.clear();
            let outcome = match (self.comments, row.text.trim_ascii().as_bytes()) {
                (Some(true), [b'#' | b'%', ..])
                | (None, [b'#' | b'%'] | [b'#' | b'%', b' ' | b'#' | b'%', ..]) => {
                    on_comment(row.line, row.text.trim_ascii());
                    Ok(())
                }
                // A table that is copied from Markdown brings its fences and its rule.
                (_, b"```" | b"```csv" | b"```tsv" | b"```text") => Ok(()),
                (_, rule @ [b'|', ..]) if is_rule(rule) => Ok(()),
                _ => self.split(row),
            };
            if outcome.is_err() || row.cells.is_empty() {
                row.cells.clear();
                (self.rest, self.line) = (&start.rest[row.text.len()..], start.line);
            }
            self.end_line();
            outcome?;
            row.width = row.cells.len();
            while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
            if !row.cells.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn split(&mut self, row: &mut Row<'a>) -> Result<()> {
        loop {
            self.skip_spaces();
            let cell = if self.rest.starts_with('"') {
                self.quoted()?
            } else if let Some(dict) = self.dict(row.cells.len()) {
                Cow::Borrowed(dict)
            } else if let Some(tuple) = self.tuple() {
                Cow::Borrowed(tuple)
            } else {
                let end = self.rest.bytes().position(|byte| self.ends_cell(byte));
                let (cell, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
                self.rest = rest;
                Cow::Borrowed(cell.trim())
            };
            row.cells.try_reserve(1)?;
            row.cells.push(cell);
            // Spaces at the end of a line are padding, and no empty cell.
            let rest = match self.separator {
                b' ' => self.rest.trim_start_matches([' ', '\t']),
                _ => self.rest,
            };
            if rest.is_empty() || rest.starts_with(['\n', '\r']) {
                self.rest = rest;
                return Ok(());
            }
            self.rest = &self.rest[1..];
        }
    }

    /// NetworkX ends a row with a dict, and does not quote the separators in it.
    fn dict(&mut self, column: usize) -> Option<&'a str> {
        if column != 2 || !self.rest.starts_with('{') {
            return None;
        }
        let (cell, rest) = self
            .rest
            .split_at(self.rest.find(['\n', '\r']).unwrap_or(self.rest.len()));
        is_dict(cell.trim_end()).then(|| {
            self.rest = rest;
            cell.trim_end()
        })
    }

    /// Nor does it quote a node such as `(0, 1)`, as its grids have.
    fn tuple(&mut self) -> Option<&'a str> {
        let inside = (self.rest.strip_prefix('(')).filter(|_| self.separator == b' ')?;
        let end = inside.find(['(', ')', '\n', '\r'])?;
        let after = inside[end..].strip_prefix(')')?;
        let is_list = (inside[..end].split(", ")).all(|item| !item.contains(' '));
        let (cell, rest) = self.rest.split_at(self.rest.len() - after.len());
        (is_list && rest.bytes().next().is_none_or(|byte| self.ends_cell(byte))).then(|| {
            self.rest = rest;
            cell
        })
    }

    fn quoted(&mut self) -> Result<Cow<'a, str>> {
        let opened = self.line;
        let body = &self.rest[1..];
        let mut end = 0;
        loop {
            end += body[end..]
                .find('"')
                .ok_or_else(|| Fault::at(opened, text!("a quote is opened and never closed")))?;
            if !body[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        let inside = &body[..end];
        self.line += inside.matches(['\n', '\r']).count() - inside.matches("\r\n").count();
        self.rest = &body[end + 1..];
        if self.separator != b' ' {
            self.skip_spaces();
        }
        if self.rest.bytes().next().is_some_and(|b| !self.ends_cell(b)) {
            return Err(Fault::at(
                opened,
                text!("text follows a closing quote: write a quote within a name as `\"\"`"),
            ));
        }
        if !inside.contains('"') {
            return Ok(Cow::Borrowed(inside));
        }
        let mut cell = String::new();
        cell.try_reserve_exact(inside.len())?;
        for part in inside.split("\"\"") {
            cell.push_str(part);
            cell.push('"');
        }
        cell.pop();
        Ok(Cow::Owned(cell))
    }

    fn ends_cell(&self, byte: u8) -> bool {
        byte == self.separator
            || matches!(byte, b'\n' | b'\r')
            || (self.separator, byte) == (b' ', b'\t')
    }

    fn skip_spaces(&mut self) {
        let tabs_separate = self.separator == b'\t';
        self.rest = self
            .rest
            .trim_start_matches(|c| c == ' ' || (c == '\t' && !tabs_separate));
    }

    fn end_line(&mut self) {
        let end = if self.rest.starts_with("\r\n") { 2 } else { 1 };
        self.rest = self.rest.get(end..).unwrap_or("");
        self.line += 1;
    }
}
