//! Blossom V's input: `NODES EDGES`, then `U V COST` for each edge, with nodes from 0.

use super::edges::{self, Rows};
use super::{Fault, Format, Instance, Line, Lines, Names, Result};

const ROWS: Rows = Rows {
    header: "header",
    prefix: b"",
    first_node: 0,
    fields: |line| Ok((!is_comment(line)).then_some(line)),
};

/// Stricter than in DIMACS, since no tag tells a row from a comment here.
fn is_comment(mut line: Line) -> bool {
    matches!(line.field(), b"c" | b"C" | [b'#' | b'%', ..])
}

/// Whether the line is two counts.
pub fn opens(line: Line) -> bool {
    line.fields().count() == 2
        && line
            .fields()
            .all(|field| field.iter().all(u8::is_ascii_digit))
}

/// Whether the lines after two counts are not just more pairs, as in a list without costs.
pub fn goes_on(mut lines: Lines) -> bool {
    let row = lines.find(|&line| !is_comment(line));
    row.is_none_or(|row| row.fields().count() == 3)
}

pub fn read(mut lines: Lines) -> Result<Instance> {
    let header = lines
        .next()
        .ok_or_else(|| Fault::new("has no line `NODES EDGES`"))?;
    let solver = edges::read(header, lines, &ROWS)?;
    Ok(Instance::new(Format::BlossomV, solver, Names::Numbers(0)))
}
