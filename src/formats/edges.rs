//! The rows `U V COST` below a header that counts them, as DIMACS and Blossom V have them.

use super::{Line, Lines, Result};
use crate::model::graph::{MAX_EDGES, MAX_NODES};
use crate::solver::Solver;

/// How a format writes its rows.
pub struct Rows {
    /// What messages call the line with the counts.
    pub header: &'static str,
    /// What a row starts with when a program has written it.
    pub prefix: &'static [u8],
    pub first_node: usize,
    /// Whether all rows may lack their costs, so that each edge costs 1.
    pub may_lack_costs: bool,
    /// The fields `U V COST` of a line, or nothing for a comment.
    pub fields: fn(Line<'_>) -> Result<Option<Line<'_>>>,
}

/// The graph, and whether it has costs. `header` holds the fields `NODES EDGES`, unless a `second`
/// line has the edges. Memory follows the rows, never the counts.
pub fn read<'a>(
    mut header: Line<'a>,
    second: Option<Line<'a>>,
    mut lines: Lines,
    rows: &Rows,
) -> Result<(Solver, bool)> {
    let nodes = header.count("the number of nodes", MAX_NODES)?;
    header = second.unwrap_or(header);
    let edges = header.count("the number of edges", MAX_EDGES)?;
    header.end("the number of edges")?;

    let lacks_cost =
        |line| !matches!((rows.fields)(line), Ok(Some(row)) if row.fields().count() > 2);
    let has_costs = edges == 0 || !rows.may_lack_costs || !lines.clone().all(lacks_cost);
    let mut fault = None;
    let mut solver = Solver::new(nodes)?;
    let found = std::iter::from_fn(|| {
        next_edge(&mut lines, rows, nodes, has_costs).unwrap_or_else(|found| {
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
    Ok((solver, has_costs))
}

#[inline]
fn next_edge(
    lines: &mut Lines,
    rows: &Rows,
    nodes: usize,
    has_costs: bool,
) -> Result<Option<(usize, usize, f64)>> {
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
            let cost = if has_costs {
                fields.real("the cost")?
            } else {
                1.0
            };
            fields.end("the cost")?;
            return Ok(Some((u, v, cost)));
        }
    }
    Ok(None)
}
