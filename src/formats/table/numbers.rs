//! Reads the cells that are numbers, whose decimal mark is a point or a comma throughout.

use std::fmt::Display;

use super::Table;
use super::cells::{infinity, is_group_mark, is_missing, is_numeric};
use super::rows::Row;
use crate::base::memory::text;
use crate::formats::lines::Quoted;
use crate::formats::{Fault, ReadOptions, Result, numbers};

/// Whether `whole` is digits in groups of three, as in `12,345`.
fn is_grouped(whole: &str, between: impl Fn(char) -> bool) -> bool {
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let mut groups = whole
        .trim_start_matches(['+', '-', '\u{2212}'])
        .split(between);
    groups.next().is_some_and(|first| {
        (1..=3).contains(&first.len()) && !first.starts_with('0') && digits(first)
    }) && groups.all(|group| group.len() == 3 && digits(group))
}

fn other(mark: char) -> char {
    if mark == '.' { ',' } else { '.' }
}

/// The decimal mark that a cell proves. `1,234` and `1.234` prove none.
fn proven_mark(cell: &str) -> Option<char> {
    let last = cell.chars().rfind(|c| matches!(c, '.' | ','))?;
    if !is_grouped(cell, |c| c == last) {
        Some(last)
    } else {
        (cell.matches(last).count() > 1).then(|| other(last))
    }
}

/// What a cell says of a pair of nodes.
pub(super) enum Entry {
    Cost(f64),
    NoEdge,
    Missing,
}

pub(super) struct Numbers {
    /// The mark that goes with the separator.
    usual: char,
    /// The mark of the first number that proves one, and its line.
    proven: Option<(char, usize)>,
    max_weight: bool,
    assignment: bool,
    plain: String,
}

impl Numbers {
    /// For numbers as Python writes them.
    pub fn of_python(options: &ReadOptions) -> Self {
        Self {
            usual: '.',
            proven: None,
            max_weight: options.max_weight,
            assignment: options.assignment,
            plain: String::new(),
        }
    }

    /// For the numbers in these columns. It looks ahead for their mark.
    pub fn of(table: &Table, columns: &[usize]) -> Result<Self> {
        let (mut rows, mut row) = (table.body.clone(), Row::default());
        let mut numbers = Self::of_python(table.options);
        if rows.separator == b';' {
            numbers.usual = ',';
        }
        let comma = if rows.separator == b',' { '"' } else { ',' };
        let has_marks =
            !columns.is_empty() && (rows.text().contains('.') || rows.text().contains(comma));
        while has_marks && numbers.proven.is_none() && rows.read(&mut row)? {
            let cells = columns
                .iter()
                .take(row.cells.len())
                .map(|&column| row.cell(column).trim());
            let mut marks = cells.filter_map(|cell| proven_mark(cell).filter(|_| is_numeric(cell)));
            numbers.proven = marks.next().map(|mark| (mark, row.line));
        }
        Ok(numbers)
    }

    pub fn entry(&mut self, cell: &str, line: usize, what: impl Display) -> Result<Entry> {
        let cell = cell.trim();
        if is_missing(cell) {
            return Ok(Entry::Missing);
        }
        let cause = match (infinity(cell), self.max_weight) {
            (None, _) => return self.real(cell, line, what).map(Entry::Cost),
            (Some(f64::INFINITY), true) => "under maximum weight only `-Inf` is no edge",
            (Some(f64::NEG_INFINITY), false) if self.assignment => "only `Inf` bars a pair",
            (Some(f64::NEG_INFINITY), false) => "that is no edge only with --problem max-weight",
            _ => return Ok(Entry::NoEdge),
        };
        Err(Fault::at(
            line,
            text!("{what} is {}: {cause}", Quoted(cell.as_bytes())),
        ))
    }

    /// A finite number.
    pub fn real(&mut self, cell: &str, line: usize, what: impl Display) -> Result<f64> {
        let cell = cell.trim();
        if let Some(whole) = numbers::small_integer(cell.as_bytes()) {
            return Ok(whole as f64);
        }
        let refuse = |cause| {
            Fault::at(
                line,
                text!("{what} is {}: {cause}", Quoted(cell.as_bytes())),
            )
        };
        if cell.is_empty() {
            return Err(Fault::at(line, text!("{what} is missing")));
        }
        if !is_numeric(cell) {
            return Err(refuse(text!("it must be a finite number, without a unit")));
        }
        let mark = self.proven.map_or(self.usual, |(mark, _)| mark);
        match self.proven {
            Some((_, line)) if proven_mark(cell) == Some(other(mark)) => {
                return Err(refuse(text!(
                    "line {line} has `{mark}` as its decimal mark, and all numbers must agree"
                )));
            }
            None if cell.contains(other(mark)) => {
                return Err(refuse(text!(
                    "`{}` may mark decimals or thousands: write decimals with `{mark}`, \
                     and thousands with no mark",
                    other(mark)
                )));
            }
            _ => {}
        }
        let between = |c| c == other(mark) || is_group_mark(c);
        let (whole, fraction) = cell.split_at(cell.find(mark).unwrap_or(cell.len()));
        if fraction.contains(between) || (whole.contains(between) && !is_grouped(whole, between)) {
            return Err(refuse(text!("it must be a number")));
        }
        self.plain.clear();
        self.plain.try_reserve(cell.len())?;
        let ascii = |c| match c {
            '\u{2212}' => '-',
            ',' => '.',
            _ => c,
        };
        self.plain
            .extend(cell.chars().filter(|&c| !between(c)).map(ascii));
        numbers::real(self.plain.as_bytes(), false).map_err(|cause| refuse(text!("{cause}")))
    }
}
