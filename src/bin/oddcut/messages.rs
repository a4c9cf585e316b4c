//! What the program says on standard error.

use std::fmt::Display;
use std::io::{self, Write};

use clap::error::ErrorKind;

use crate::shown::Escaped;

/// Writes a line to standard error. Unlike `eprintln!`, it survives a closed stream.
pub fn note(text: impl Display) {
    note_lines([text.to_string().as_str()].into_iter());
}

/// Every message but those on usage passes here, so none can steer the terminal.
pub fn note_lines<'a>(lines: impl Iterator<Item = &'a str>) {
    let lines: Vec<_> = lines.map(|line| Escaped(line).to_string()).collect();
    let _ = writeln!(io::stderr(), "oddcut: {}", lines.join("\n"));
}

pub fn warn(text: impl Display) {
    note(format_args!("warning: {text}"));
}

/// Ends the program for wrong usage.
pub fn misuse(message: &str) -> ! {
    clap::Error::raw(ErrorKind::ArgumentConflict, format!("{message}\n")).exit()
}
