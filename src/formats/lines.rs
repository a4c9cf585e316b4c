//! Splits text into numbered lines, and a line into fields and numbers, without copying.

use std::fmt::{self, Write};

use super::numbers::{self, SAFE_DIGITS, small_integer};
use super::{Fault, Result};
use crate::base::memory::text;
use crate::base::shown::is_control;

/// The lines that are not blank. A line ends with LF, CRLF or CR.
#[derive(Clone)]
pub struct Lines<'a> {
    rest: &'a [u8],
    number: usize,
    decimal_comma: bool,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self {
            rest: text,
            number: 0,
            decimal_comma: false,
        }
    }

    /// Looks ahead for proof that commas are decimal marks, which settles how to read `1,234`.
    pub fn with_decimal_mark(mut self) -> Self {
        let proves = |line: Line| {
            let has_semicolon = line.rest.contains(&b';');
            line.fields().any(|field| {
                numbers::parse_with_comma(field).is_some()
                    && (has_semicolon || !numbers::may_be_grouped(field, b','))
            })
        };
        let is_row = |line: &Line| {
            line.looks_like_data() && !matches!(line.rest[0], b'c' | b'C' | b'#' | b'%')
        };
        self.decimal_comma = self.rest.contains(&b',') && self.clone().filter(is_row).any(proves);
        self
    }

    /// The next line and the lines after it, if it is `prefix` and three small integers with single
    /// spaces. Large files are all such lines, and this reads them in one pass.
    #[inline]
    pub fn integer_row(&self, prefix: &[u8]) -> Option<([u64; 3], Self)> {
        let mut rest = self.rest.strip_prefix(prefix)?;
        let mut values = [0u64; 3];
        for (place, value) in values.iter_mut().enumerate() {
            let mut digits = 0;
            while let [digit @ b'0'..=b'9', after @ ..] = rest {
                *value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
                (rest, digits) = (after, digits + 1);
            }
            rest = match (place, digits, rest) {
                (0 | 1, 1..=SAFE_DIGITS, [b' ', after @ ..])
                | (2, 1..=SAFE_DIGITS, [b'\n', after @ ..] | [b'\r', b'\n', after @ ..]) => after,
                _ => return None,
            };
        }
        let number = self.number + 1;
        Some((
            values,
            Self {
                rest,
                number,
                ..*self
            },
        ))
    }

    /// The number of the line that holds the byte at `offset`.
    pub fn number_at(text: &[u8], offset: usize) -> usize {
        let before = &text[..offset];
        let ends = before.iter().filter(|byte| matches!(byte, b'\n' | b'\r'));
        1 + ends.count() - before.windows(2).filter(|pair| pair == b"\r\n").count()
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        while !self.rest.is_empty() {
            let (text, rest) = split_before(self.rest, |byte| matches!(byte, b'\n' | b'\r'));
            self.rest = match rest {
                [b'\r', b'\n', rest @ ..] | [_, rest @ ..] => rest,
                [] => rest,
            };
            self.number += 1;
            let rest = skip_gaps(text.trim_ascii_end());
            if !rest.is_empty() {
                return Some(Line {
                    rest,
                    number: self.number,
                    decimal_comma: self.decimal_comma,
                });
            }
        }
        None
    }
}

/// What is left of a line: each reading method takes one field off its front.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    rest: &'a [u8],
    number: usize,
    decimal_comma: bool,
}

impl<'a> Line<'a> {
    pub fn number(&self) -> usize {
        self.number
    }

    pub fn fault(&self, cause: impl fmt::Display) -> Fault {
        Fault::at(self.number, cause)
    }

    /// The next field; empty at the end of the line.
    pub fn field(&mut self) -> &'a [u8] {
        self.take_until(is_gap)
    }

    /// The fields that are left.
    pub fn fields(mut self) -> impl Iterator<Item = &'a [u8]> {
        std::iter::from_fn(move || Some(self.field()).filter(|field| !field.is_empty()))
    }

    /// The key of `KEY: VALUE`. The colon may be missing.
    pub fn key(&mut self) -> &'a [u8] {
        let key = self.take_until(|byte| byte == b':' || is_gap(byte));
        self.rest = skip_gaps(self.rest.strip_prefix(b":").unwrap_or(self.rest));
        key
    }

    pub fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn starts_with_number(&self) -> bool {
        matches!(
            self.rest,
            [b'0'..=b'9', ..] | [b'-' | b'+' | b'.', b'0'..=b'9' | b'.', ..]
        )
    }

    /// Whether the line is numbers alone, perhaps after a one-letter tag.
    pub fn looks_like_data(mut self) -> bool {
        if !self.starts_with_number() && self.clone().field().len() == 1 {
            self.field();
        }
        self.starts_with_number()
            && self
                .rest
                .iter()
                .all(|b| b"0123456789+-.,;eE \t".contains(b))
    }

    /// A whole number from 0 to `most`.
    pub fn count(&mut self, what: &str, most: usize) -> Result<usize> {
        self.whole(what, 0, most)
    }

    /// A node from 1 to `nodes`, as an index from 0.
    pub fn node(&mut self, what: &str, nodes: usize) -> Result<usize> {
        self.node_from(what, 1, nodes)
    }

    /// One of so many nodes that count from `first`, as an index from 0.
    pub fn node_from(&mut self, what: &str, first: usize, nodes: usize) -> Result<usize> {
        let Some(last) = nodes.checked_sub(1) else {
            return Err(self.fault("found a row, but the header says that there are no nodes"));
        };
        Ok(self.whole(what, first, first + last)? - first)
    }

    /// A finite double. An integer in plain digits must be one that a double holds exactly.
    pub fn real(&mut self, what: &str) -> Result<f64> {
        let field = self.required(what)?;
        numbers::real(field, self.decimal_comma)
            .map_err(|cause| self.fault(format_args!("{what} is {}: {cause}", Quoted(field))))
    }

    /// A double so small that no distance overflows.
    pub fn coordinate(&mut self, what: &str) -> Result<f64> {
        match self.real(what)? {
            value if value.abs() <= 1e150 => Ok(value),
            value => Err(self.fault(format_args!(
                "{what} is {value:e}: it must lie within ±1e150"
            ))),
        }
    }

    /// Fails if a field is left after `last`.
    pub fn end(&self, last: &str) -> Result<()> {
        if self.rest.is_empty() {
            return Ok(());
        }
        Err(self.fault(text!("unexpected {self} after {last}")))
    }

    /// A whole number from `least` to `most`.
    pub fn whole(&mut self, what: &str, least: usize, most: usize) -> Result<usize> {
        let field = self.required(what)?;
        // Tools that keep whole tables in doubles write node 1 as `1.0` or `1e+00`.
        let as_real = || {
            numbers::real(field, self.decimal_comma)
                .ok()
                .filter(|x| x.fract() == 0.0 && *x >= 0.0)
        };
        small_integer(field)
            .or_else(|| as_real().map(|x| x as u64))
            .and_then(|value| usize::try_from(value).ok())
            .filter(|value| (least..=most).contains(value))
            .ok_or_else(|| {
                self.fault(text!(
                    "{what} is {}: it must be a whole number from {least} to {most}",
                    Quoted(field)
                ))
            })
    }

    fn required(&mut self, what: &str) -> Result<&'a [u8]> {
        match self.field() {
            [] => Err(self.fault(text!("{what} is missing"))),
            field => Ok(field),
        }
    }

    fn take_until(&mut self, ends: impl Fn(u8) -> bool) -> &'a [u8] {
        let (field, rest) = split_before(self.rest, ends);
        self.rest = skip_gaps(rest);
        field
    }
}

impl fmt::Display for Line<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Quoted(self.rest).fmt(f)
    }
}

/// Text from the file, made short and safe to show on a terminal.
pub struct Quoted<'a>(pub &'a [u8]);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 48;
        let head = String::from_utf8_lossy(&self.0[..self.0.len().min(SHOWN)]);
        let more = if self.0.len() > SHOWN { "..." } else { "" };
        f.write_char('`')?;
        for c in head.chars() {
            match c {
                '\t' => f.write_char(' ')?,
                _ if is_control(c) => write!(f, "{}", c.escape_default())?,
                _ => f.write_char(c)?,
            }
        }
        write!(f, "{more}`")
    }
}

fn split_before(text: &[u8], ends: impl Fn(u8) -> bool) -> (&[u8], &[u8]) {
    text.split_at(
        text.iter()
            .position(|&byte| ends(byte))
            .unwrap_or(text.len()),
    )
}

/// Spreadsheets that write decimal commas put semicolons between fields.
fn is_gap(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == b';'
}

fn skip_gaps(text: &[u8]) -> &[u8] {
    split_before(text, |byte| !is_gap(byte)).1
}
