//! Reads the column of costs, whose decimal mark is a point or a comma throughout.

use super::rows::{Row, Separator};
use crate::formats::Result;
use crate::formats::lines::{Line, Quoted};
use crate::memory::text;

/// Whether the cell is meant as a number, be it well written or not.
pub(super) fn is_numeric(cell: &str) -> bool {
    let digits = cell.trim_start_matches(['+', '-', '\u{2212}', '.', ',']);
    digits.starts_with(|c: char| c.is_ascii_digit())
        && digits
            .chars()
            .all(|c| c.is_ascii_digit() || "+-.,eE".contains(c) || is_group_mark(c))
}

fn is_group_mark(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\'' | '\u{2019}')
}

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

pub(super) struct Costs {
    /// The mark that goes with the separator.
    usual: char,
    /// The mark of the first cost that proves one, and its line.
    proven: Option<(char, usize)>,
    plain: String,
}

impl Costs {
    pub fn new(separator: Separator) -> Self {
        Self {
            usual: if separator == b';' { ',' } else { '.' },
            proven: None,
            plain: String::new(),
        }
    }

    /// Looks at a cost ahead of reading; true once the decimal mark is known.
    pub fn learn(&mut self, row: &Row, column: usize) -> bool {
        let cell = row.cell(column).trim();
        self.proven = proven_mark(cell)
            .filter(|_| is_numeric(cell))
            .map(|mark| (mark, row.line));
        self.proven.is_some()
    }

    pub fn read(&mut self, row: &Row, column: usize) -> Result<f64> {
        let cell = row.cell(column).trim();
        let refuse = |cause| row.fault(text!("the cost is {}: {cause}", Quoted(cell.as_bytes())));
        if cell.is_empty() {
            return Err(row.fault(text!("the cost is missing")));
        }
        if !is_numeric(cell) {
            return Err(refuse(text!("it must be a finite number, without a unit")));
        }
        let mark = self.proven.map_or(self.usual, |(mark, _)| mark);
        match self.proven {
            Some((_, line)) if proven_mark(cell) == Some(other(mark)) => {
                return Err(refuse(text!(
                    "line {line} has `{mark}` as its decimal mark, and all costs must agree"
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
        Line::new(self.plain.as_bytes(), row.line).real("the cost")
    }
}
