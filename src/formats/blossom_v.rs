//! Blossom V's input: `NODES EDGES`, then `U V COST` for each edge, with nodes from 0.

use super::dimacs::is_comment;
use super::edges::{self, Rows};
use super::{Fault, Format, Instance, Line, Lines, Names, Result};

const ROWS: Rows = Rows {
    header: "header",
    prefix: b"",
    first_node: 0,
    may_lack_costs: false,
    fields: |line| Ok((!is_comment(line)).then_some(line)),
};

/// Whether the line is two counts.
pub fn opens(line: Line) -> bool {
    line.fields().count() == 2
        && line
            .fields()
            .all(|field| field.iter().all(u8::is_ascii_digit))
}

/// Whether the line is one count, which Blossom V also takes, as it reads past line ends.
pub fn is_count(line: Line) -> bool {
    line.fields().count() == 1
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
    let second = is_count(header).then(|| lines.find(|&line| !is_comment(line)));
    let solver = edges::read(header, second.flatten(), lines, &ROWS)?.0;
    let instance = Instance::new(Format::BlossomV, solver, Names::Numbers(0));
    Ok(instance.read_as("Blossom V's edges: rows `U V COST`, with nodes from 0"))
}
