//! The rows `U V COST` below a header that counts them, as DIMACS and Blossom V have them.

use super::{Line, Lines, Result};
use crate::{MAX_EDGES, MAX_NODES, Solver};

/// How a format writes its rows.
pub struct Rows {
    /// What messages call the line with the counts.
    pub header: &'static str,
    /// What a row starts with when a program has written it.
    pub prefix: &'static [u8],
    pub first_node: usize,
    /// The fields `U V COST` of a line, or nothing for a comment.
    pub fields: fn(Line<'_>) -> Result<Option<Line<'_>>>,
}

/// `header` holds the fields `NODES EDGES`. Memory follows the rows, never the counts.
pub fn read(mut header: Line, mut lines: Lines, rows: &Rows) -> Result<Solver> {
    let nodes = header.count("the number of nodes", MAX_NODES)?;
    let edges = header.count("the number of edges", MAX_EDGES)?;
    header.end("the number of edges")?;

    let mut fault = None;
    let mut solver = Solver::new(nodes)?;
    let found = std::iter::from_fn(|| {
        next_edge(&mut lines, rows, nodes).unwrap_or_else(|found| {
            fault = Some(found);
            None
        })
    });
    solver.add_edges(found.take(edges))?;
    fault.map_or(Ok(()), Err)?;

    let (name, found) = (rows.header, solver.edge_count());
    if found < edges {
        return Err(header.fault(format_args!(
            "the {name} promises {edges} edges, but the file holds {found}"
        )));
    }
    for line in lines {
        if (rows.fields)(line)?.is_some() {
            return Err(line.fault(format_args!("more edges than the {edges} of the {name}")));
        }
    }
    Ok(solver)
}

#[inline]
fn next_edge(lines: &mut Lines, rows: &Rows, nodes: usize) -> Result<Option<(usize, usize, f64)>> {
    let first = rows.first_node;
    let index = |node: u64| {
        usize::try_from(node)
            .ok()?
            .checked_sub(first)
            .filter(|&node| node < nodes)
    };
    if let Some(([u, v, cost], rest)) = lines.integer_row(rows.prefix)
        && let (Some(u), Some(v)) = (index(u), index(v))
    {
        *lines = rest;
        return Ok(Some((u, v, cost as f64)));
    }
    for line in lines {
        if let Some(mut fields) = (rows.fields)(line)? {
            let u = fields.node_from("the first node", first, nodes)?;
            let v = fields.node_from("the second node", first, nodes)?;
            let cost = fields.real("the cost")?;
            fields.end("the cost")?;
            return Ok(Some((u, v, cost)));
        }
    }
    Ok(None)
}
