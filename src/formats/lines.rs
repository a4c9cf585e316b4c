//! Splits text into numbered lines, and a line into fields and numbers, without copying.

use std::fmt::{self, Write};

use super::{Fault, Result};
use crate::memory::text;

/// The lines that are not blank. A line ends with LF, CRLF or CR.
#[derive(Clone)]
pub struct Lines<'a> {
    rest: &'a [u8],
    number: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self {
            rest: text,
            number: 0,
        }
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
            let rest = text.trim_ascii();
            if !rest.is_empty() {
                return Some(Line {
                    rest,
                    number: self.number,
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
}

impl<'a> Line<'a> {
    pub fn new(rest: &'a [u8], number: usize) -> Self {
        Self { rest, number }
    }

    pub fn number(&self) -> usize {
        self.number
    }

    pub fn fault(&self, cause: impl fmt::Display) -> Fault {
        Fault::at(self.number, cause)
    }

    /// The next field; empty at the end of the line.
    pub fn field(&mut self) -> &'a [u8] {
        self.take_until(|byte| byte.is_ascii_whitespace())
    }

    /// The key of `KEY: VALUE`, in upper case. The colon may be missing.
    pub fn key(&mut self) -> Vec<u8> {
        let key = self.take_until(|byte| byte == b':' || byte.is_ascii_whitespace());
        self.rest = self
            .rest
            .strip_prefix(b":")
            .unwrap_or(self.rest)
            .trim_ascii_start();
        key.to_ascii_uppercase()
    }

    pub fn starts_with_digit(&self) -> bool {
        self.rest.first().is_some_and(u8::is_ascii_digit)
    }

    /// Whether the line is numbers alone, perhaps after a one-letter tag.
    pub fn looks_like_data(mut self) -> bool {
        if self.clone().field().len() == 1 {
            self.field();
        }
        self.starts_with_digit()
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
        Ok(self.whole(what, 1, nodes)? - 1)
    }

    /// A finite double. An integer in plain digits must be one that a double holds exactly.
    pub fn real(&mut self, what: &str) -> Result<f64> {
        let field = self.required(what)?;
        let (sign, magnitude) = match field {
            [b'-', digits @ ..] => (-1.0, digits),
            [b'+', digits @ ..] | digits => (1.0, digits),
        };
        if let Some(value) = small_integer(magnitude) {
            return Ok(sign * value as f64);
        }
        let cause = match parse_real(field) {
            None if field.contains(&b',') => "write it with a decimal point and no commas",
            None => "it must be a number",
            Some(value) if !value.is_finite() => "it must be finite and within a double's range",
            Some(value) if loses_digits(magnitude, value) => {
                "no double holds that integer; append `.0` to accept the nearest"
            }
            Some(value) => return Ok(value),
        };
        Err(self.fault(text!("{what} is {}: {cause}", Quoted(field))))
    }

    /// Fails if a field is left after `last`.
    pub fn end(&self, last: &str) -> Result<()> {
        if self.rest.is_empty() {
            return Ok(());
        }
        Err(self.fault(text!("unexpected {self} after {last}")))
    }

    fn whole(&mut self, what: &str, least: usize, most: usize) -> Result<usize> {
        let field = self.required(what)?;
        // Tools that keep whole tables in doubles write node 1 as `1.0` or `1e+00`.
        let as_real = || parse_real(field).filter(|x| x.fract() == 0.0 && *x >= 0.0);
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
        self.rest = rest.trim_ascii_start();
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
                _ if c.is_control() => write!(f, "{}", c.escape_default())?,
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

/// The value of 1 to 15 digits, which a double always holds.
fn small_integer(digits: &[u8]) -> Option<u64> {
    if !(1..=15).contains(&digits.len()) {
        return None;
    }
    digits.iter().try_fold(0, |value, byte| {
        byte.is_ascii_digit()
            .then(|| 10 * value + u64::from(byte - b'0'))
    })
}

fn parse_real(field: &[u8]) -> Option<f64> {
    str::from_utf8(field).ok()?.parse().ok()
}

/// Whether `magnitude` is an integer in plain digits that `value` does not equal.
fn loses_digits(magnitude: &[u8], value: f64) -> bool {
    let (_, digits) = split_before(magnitude, |byte| byte != b'0');
    !digits.is_empty()
        && digits.iter().all(u8::is_ascii_digit)
        && text!("{:.0}", value.abs()).as_bytes() != digits
}
