//! How values are written: text from outside so that it cannot steer a terminal, and numbers so
//! that they read back the same.

use std::fmt::{self, Display, Write};
use std::path::Path;

/// Whether a terminal would act on the character, or reorder or break the line at it. XML has no
/// way to write the last two.
pub fn is_control(letter: char) -> bool {
    letter.is_control()
        || matches!(
            letter,
            '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
                | '\u{fffe}' | '\u{ffff}'
        )
}

/// Shows text in a message, with each control character as in Rust: `\u{1b}`.
pub struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .chars()
            .try_for_each(|letter| match is_control(letter) {
                true => letter.escape_default().fmt(out),
                false => out.write_char(letter),
            })
    }
}

/// Shows a path in a message, with each byte that is not UTF-8 as `\xff`.
pub struct FileName<'a>(pub &'a Path);

impl Display for FileName<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for chunk in self.0.as_os_str().as_encoded_bytes().utf8_chunks() {
            write!(out, "{}", Escaped(chunk.valid()))?;
            write!(out, "{}", chunk.invalid().escape_ascii())?;
        }
        Ok(())
    }
}

/// Shows JSON text with all control characters escaped, where JSON asks that only of some.
pub struct Json<'a>(pub &'a str);

impl Display for Json<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .chars()
            .try_for_each(|letter| match is_control(letter) {
                true => write!(out, "\\u{:04x}", u32::from(letter)),
                false => out.write_char(letter),
            })
    }
}

fn json_string(name: &str) -> String {
    Json(&serde_json::Value::from(name).to_string()).to_string()
}

/// Shows a name as one word of one line: as typed if it is one, and else as a JSON string.
pub struct Word(pub String);

impl Display for Word {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let breaks = |letter: char| letter.is_whitespace() || is_control(letter) || letter == '"';
        if self.0.is_empty() || self.0.contains(breaks) {
            out.write_str(&json_string(&self.0))
        } else {
            out.write_str(&self.0)
        }
    }
}

/// A name for a format that has no escapes of its own: as typed if it `is_safe`, and else as a JSON
/// string. So is a name that looks like such a string, so that no two names come out the same.
pub fn label(name: String, is_safe: bool) -> String {
    let looks_escaped = name.starts_with('"') && name.ends_with('"') && name.contains('\\');
    if is_safe && !looks_escaped {
        name
    } else {
        json_string(&name)
    }
}

/// Shows a double in the fewest digits that read back as the same double.
pub struct Number(pub f64);

impl Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.abs() {
            0.0 => out.write_str("0"),
            1e-6..1e16 => write!(out, "{}", self.0),
            _ => write!(out, "{:e}", self.0),
        }
    }
}
