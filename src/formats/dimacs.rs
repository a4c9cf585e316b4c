//! DIMACS edge files: `p edge NODES EDGES`, then `e U V COST` for each edge.

use crate::memory::text;
use crate::{MAX_EDGES, MAX_NODES, Solver};

use super::lines::{Line, Lines, Quoted};
use super::{Fault, Format, Instance, Names, Result};

pub fn opens(mut line: Line) -> bool {
    matches!(line.field(), b"p" | b"P")
}

pub fn is_comment(mut line: Line) -> bool {
    matches!(line.field(), [b'c' | b'C' | b'#' | b'%', ..])
}

pub fn read(mut lines: Lines) -> Result<Instance> {
    let header = lines
        .next()
        .ok_or_else(|| Fault::new("has no `p edge` line"))?;
    let (nodes, edges) = sizes(header)?;
    let mut solver = Solver::new(nodes).map_err(|error| header.fault(error))?;
    for line in lines {
        let mut fields = line;
        match fields.field() {
            b"e" | b"E" if solver.edge_count() == edges => {
                return Err(line.fault(text!("more edges than the {edges} of the `p` line")));
            }
            b"e" | b"E" => {
                let u = fields.node("the first node", nodes)?;
                let v = fields.node("the second node", nodes)?;
                let cost = fields.real("the cost")?;
                fields.end("the cost")?;
                solver
                    .add_edge(u, v, cost)
                    .map_err(|error| line.fault(error))?;
            }
            _ if is_comment(line) => {}
            _ if opens(line) => return Err(line.fault("a second `p` line")),
            _ => {
                return Err(line.fault(text!(
                    "found {line}, but expected an edge `e U V COST` or a comment `c TEXT`"
                )));
            }
        }
    }
    match solver.edge_count() {
        found if found == edges => Ok(Instance::new(Format::Dimacs, solver, Names::Numbers(1))),
        found => Err(header.fault(text!(
            "the `p` line promises {edges} edges, but the file holds {found}"
        ))),
    }
}

/// The numbers of nodes and edges on the `p` line.
fn sizes(mut line: Line) -> Result<(usize, usize)> {
    line.field();
    let kind = line.field();
    if !matches!(&kind.to_ascii_lowercase()[..], b"edge" | b"edges") {
        return Err(line.fault(text!(
            "the problem is {}: only `p edge NODES EDGES` can be read",
            Quoted(kind)
        )));
    }
    let nodes = line.count("the number of nodes", MAX_NODES)?;
    let edges = line.count("the number of edges", MAX_EDGES)?;
    line.end("the number of edges")?;
    Ok((nodes, edges))
}
