//! Edge lists: a row `NODE, NODE, COST` for each edge, as CSV, TSV or plain columns.

mod costs;
mod layout;
mod names;
mod rows;

use std::mem;

use super::lines::Quoted;
use super::{Fault, Format, Instance, Result};
use crate::Solver;
use crate::memory::text;
use costs::{Costs, is_numeric};
use layout::Layout;
use names::Names;
use rows::Row;

/// Reads a whole file, title and all.
pub fn read(text: &[u8]) -> Result<Instance> {
    without_header(text, Fault::new("has no row `NODE,NODE,COST` at its top"))
}

/// Reads a file that no other format opens, or fails with `fault` if it is no table either.
pub fn without_header(text: &[u8], fault: Fault) -> Result<Instance> {
    read_table(&layout::find(text)?.ok_or(fault)?)
}

/// Reads a file that failed as another format with `fault`, if it is clearly a table: a node or a
/// column can be called `p` or `name`.
pub fn despite_header(text: &[u8], fault: Fault) -> Result<Instance> {
    match layout::find(text) {
        Ok(Some(layout)) if layout.header.is_some() && layout.above.is_empty() => {
            read_table(&layout)
        }
        Ok(Some(layout)) if layout.header.is_some() || layout.above.is_empty() => {
            read_table(&layout).or(Err(fault))
        }
        _ => Err(fault),
    }
}

fn read_table(layout: &Layout) -> Result<Instance> {
    let (solver, names, below) = read_edges(layout)?;
    let above = passed_over(layout, &names)?;
    let (names, twins) = names.finish()?;
    let mut instance = Instance::new(Format::EdgeList, solver, super::Names::Typed(names));
    for warning in above.into_iter().chain(below).chain(twins) {
        instance.warn(warning)?;
    }
    Ok(instance)
}

fn read_edges<'a>(layout: &Layout<'a>) -> Result<(Solver, Names<'a>, Vec<Fault>)> {
    let [first, second, cost] = layout.columns;
    let mut row = Row::default();
    let mut costs = Costs::new(layout.edges.separator);
    let mut rows = layout.edges.clone();
    while rows.read(&mut row)? && !costs.learn(&row, cost) {}

    let (mut solver, mut names) = (Solver::default(), Names::default());
    let (mut first_loop, mut title_like) = (None, None);
    let mut sizes_like = None;
    let mut rows = layout.edges.clone();
    while rows.read(&mut row)? {
        if is_comment(&row, layout)? {
            continue;
        }
        check_cells(&row, layout)?;
        let cost = costs.read(&row, cost)?;
        let u = names.node(mem::take(&mut row.cells[first]), row.line)?;
        let v = names.node(mem::take(&mut row.cells[second]), row.line)?;
        solver
            .add_nodes(names.len() - solver.node_count())
            .and_then(|()| solver.add_edge(u, v, cost))
            .map_err(|error| Fault::from(error).on(row.line))?;
        if u == v && first_loop.is_none() {
            let cause = text!("the first row that joins a node to itself: no such row is matched");
            first_loop = Some(row.fault(cause));
        }
        if solver.edge_count() == 1 {
            let is_count = row
                .text
                .trim_start()
                .starts_with(|c: char| c.is_ascii_digit());
            sizes_like =
                (u == v && is_count && layout.header.is_none()).then_some((row.line, cost));
            title_like = (u != v && may_be_title(&row, layout)).then(|| {
                let row_text = Quoted(row.text.as_bytes());
                row.fault(text!("took {row_text} as an edge: start a title with `# `"))
            });
        } else if u.min(v) < 2 {
            title_like = None;
        }
    }
    if let Some((line, entries)) = sizes_like
        && entries + 1.0 == solver.edge_count() as f64
    {
        return Err(Fault::at(
            line,
            "this row may be an edge or the sizes of a matrix: put the header `source target cost` \
             or a `%%MatrixMarket` line above it",
        ));
    }
    // Where no node has a second edge, the first row is like all the others.
    title_like = title_like.filter(|_| 2 * solver.edge_count() > solver.node_count());
    let mut warnings = Vec::new();
    warnings.try_reserve(2)?;
    warnings.extend(title_like.into_iter().chain(first_loop));
    Ok((solver, names, warnings))
}

/// Whether a first row could be words such as `Pairs for 2024`.
fn may_be_title(row: &Row, layout: &Layout) -> bool {
    layout.edges.separator == b' '
        && layout.header.is_none()
        && row.text.trim_start().starts_with(char::is_alphabetic)
}

/// A `#` or `%` with no space after it starts a comment, unless the row could be an edge.
fn is_comment(row: &Row, layout: &Layout) -> Result<bool> {
    if !row.text.trim_start().starts_with(['#', '%']) {
        return Ok(false);
    }
    if !is_numeric(row.cell(layout.columns[2])) {
        return Ok(true);
    }
    Err(row.fault(text!(
        "{} may be a comment or an edge: put a space after the mark, or quotes around the name",
        Quoted(row.text.as_bytes())
    )))
}

fn check_cells(row: &Row, layout: &Layout) -> Result<()> {
    let [first, second, cost] = layout.columns;
    for (column, what) in [(first, "first"), (second, "second")] {
        if row.cell(column).is_empty() {
            let row_text = Quoted(row.text.as_bytes());
            return Err(row.fault(text!("the {what} node is missing from {row_text}")));
        }
    }
    let has_heading =
        |column| layout.columns.contains(&column) || layout.unread.binary_search(&column).is_ok();
    match row.filled().find(|&column| !has_heading(column)) {
        None => Ok(()),
        Some(column) => Err(row.fault(text!(
            "unexpected {} in column {}, with the cost in column {}: \
             put quotes around a name or a number that holds the separator",
            Quoted(row.cell(column).as_bytes()),
            column + 1,
            cost + 1
        ))),
    }
}

/// A warning for each row and column that gives no edge. A row that names nodes is a broken edge.
fn passed_over(layout: &Layout, names: &Names) -> Result<Vec<Fault>> {
    let mut warnings = Vec::new();
    warnings.try_reserve(layout.above.len() + 1)?;
    for (at, row) in layout.above.iter().enumerate() {
        let row_text = Quoted(row.text.as_bytes());
        let is_header = layout.guessed_header && at + 1 == layout.above.len();
        let nodes = layout.columns[..2]
            .iter()
            .map(|&column| row.cell(column))
            .filter(|name| names.contains(name) || is_numeric(name))
            .count();
        let is_prose = layout.edges.separator == b' ' && row.cells.len() != 2 && !is_header;
        // Excel may name the separator on a line of its own.
        if (row.text.starts_with(['#', '%']) || row.text.starts_with("sep=")) && nodes == 0 {
            continue;
        }
        if nodes == 2 || (nodes == 1 && !is_prose && row.cells.len() > 1) {
            let cause = match row.cell(layout.columns[2]) {
                "" => "its cost is missing",
                cost if !is_numeric(cost) => "its cost is not a finite number",
                _ => "it does not fit the rows below it",
            };
            return Err(row.fault(text!(
                "{row_text} looks like an edge, but {cause}; if it is a title, start it with `# `"
            )));
        }
        let role = if is_header { "the header" } else { "a title" };
        warnings.push(row.fault(text!("took {row_text} as {role}")));
    }
    if let Some(header) = layout.heading_row().filter(|_| !layout.unread.is_empty()) {
        let [u, v, cost] = layout.columns.map(|at| Quoted(header.cell(at).as_bytes()));
        warnings.push(header.fault(text!("read the columns {u}, {v} and {cost}, and no other")));
    }
    Ok(warnings)
}
