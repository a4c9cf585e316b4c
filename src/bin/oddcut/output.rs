//! The DIMACS solution on standard output.

use std::fmt;
use std::io::{self, BufWriter, ErrorKind, Write};

/// Shows a double in the fewest digits that read back as the same double.
pub struct Number(pub f64);

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.abs() {
            0.0 => f.write_str("0"),
            1e-6..1e16 => write!(f, "{}", self.0),
            _ => write!(f, "{:e}", self.0),
        }
    }
}

/// Runs `write` on standard output. A reader that stops early, as `head` does, is no error.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// Writes the cost, then each pair once, with the nodes numbered from 1.
pub fn matching(
    out: &mut dyn Write,
    cost: f64,
    mates: impl Iterator<Item = Option<usize>>,
) -> io::Result<()> {
    writeln!(out, "s {}", Number(cost))?;
    for (node, mate) in mates.enumerate() {
        if let Some(mate) = mate.filter(|&mate| node < mate) {
            writeln!(out, "m {} {}", node + 1, mate + 1)?;
        }
    }
    Ok(())
}

pub fn infeasible(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "s infeasible")
}
