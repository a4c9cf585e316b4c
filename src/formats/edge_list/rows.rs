//! Splits the text of a table into rows and cells, with the quoting of RFC 4180.

use std::borrow::Cow;

use crate::formats::{Fault, Result};
use crate::memory::text;

/// What stands between cells. A space stands for any run of spaces and tabs.
pub(super) type Separator = u8;

#[derive(Default)]
pub(super) struct Row<'a> {
    /// The line on which the row starts.
    pub line: usize,
    pub text: &'a str,
    /// Without their quotes and the spaces outside them. The last cell is not empty.
    pub cells: Vec<Cow<'a, str>>,
}

impl Row<'_> {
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

#[derive(Clone)]
pub(super) struct Rows<'a> {
    rest: &'a str,
    /// The line on which `rest` starts.
    line: usize,
    pub separator: Separator,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, separator: Separator) -> Self {
        Self {
            rest: text,
            line: 1,
            separator,
        }
    }

    /// Reads the next row that is neither blank nor a comment; false at the end of the text.
    /// After a fault `row` holds the line at fault, without cells, and reading can go on below it.
    pub fn read(&mut self, row: &mut Row<'a>) -> Result<bool> {
        while !self.rest.is_empty() {
            let start = self.clone();
            row.line = self.line;
            row.text = &self.rest[..self.rest.find(['\n', '\r']).unwrap_or(self.rest.len())];
            row.cells.clear();
            let outcome = match row.text.trim_ascii().as_bytes() {
                [b'#' | b'%'] | [b'#' | b'%', b' ' | b'#' | b'%', ..] => Ok(()),
                _ => self.split(row),
            };
            if outcome.is_err() || row.cells.is_empty() {
                row.cells.clear();
                (self.rest, self.line) = (&start.rest[row.text.len()..], start.line);
            }
            self.end_line();
            outcome?;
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
            } else {
                let end = self.rest.bytes().position(|byte| self.ends_cell(byte));
                let (cell, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
                self.rest = rest;
                Cow::Borrowed(cell.trim())
            };
            row.cells.try_reserve(1)?;
            row.cells.push(cell);
            match self.rest.as_bytes() {
                [] | [b'\n' | b'\r', ..] => return Ok(()),
                _ => self.rest = &self.rest[1..],
            }
        }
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
