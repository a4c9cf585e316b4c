//! `p asn NODES ARCS`, with a row `n NODE` for each node of the first side, and `a FROM TO COST` for
//! each arc from that side to the other.

use super::tagged;
use crate::base::memory;
use crate::formats::{Fault, Format, Instance, Line, Lines, Names, ReadOptions, Result, sides};
use crate::model::graph::{MAX_EDGES, MAX_NODES};
use crate::solver::Solver;

/// `header` holds the fields `NODES ARCS`.
pub fn read(mut header: Line, lines: Lines, options: &ReadOptions) -> Result<Instance> {
    let nodes = header.count("the number of nodes", MAX_NODES)?;
    let promised = header.count("the number of arcs", MAX_EDGES)?;
    header.end("the number of arcs")?;
    let rows = first_side(lines.clone(), nodes)?;
    // A heaviest matching may leave out any node, so it has no use for sides. Nor has a tour.
    let has_sides = options.assignment || !(options.max_weight || options.postman);

    let mut arcs = Vec::new();
    for line in lines.filter(|&line| named_node(line).is_none()) {
        let Some(mut fields) = tagged(line, b"a", "a node `n NODE`, an arc `a FROM TO COST`")?
        else {
            continue;
        };
        if arcs.len() == promised {
            return Err(line.fault(format_args!(
                "more arcs than the {promised} of the `p` line"
            )));
        }
        let from = fields.node("the first node", nodes)?;
        let to = fields.node("the second node", nodes)?;
        if sides::is_nan(fields.clone().field()) {
            let remedy = ", or leave out the arc";
            return Err(sides::nan(line.number(), from + 1, to + 1, remedy));
        }
        let cost = fields.real("the cost")?;
        fields.end("the cost")?;
        let arc = match (rows.binary_search(&from), rows.binary_search(&to)) {
            (Ok(row), Err(rows_before)) if has_sides => (row, to - rows_before, cost),
            (Ok(_), Err(_)) => (from, to, cost),
            (Err(_), _) => Err(wrong_side(line, "starts", from, "no"))?,
            (_, Ok(_)) => Err(wrong_side(line, "ends", to, "an"))?,
        };
        memory::push(&mut arcs, arc)?;
    }
    if arcs.len() < promised {
        return Err(header.fault(format_args!(
            "the `p` line promises {promised} arcs, but the file holds {}",
            arcs.len()
        )));
    }

    if !has_sides {
        let mut solver = Solver::new(nodes)?;
        solver.add_edges(arcs)?;
        let instance = Instance::new(Format::Dimacs, solver, Names::Numbers(1));
        return Ok(instance.read_as("DIMACS edges: rows `a U V COST`, with nodes from 1"));
    }
    let (count, columns) = (rows.len(), nodes - rows.len());
    let solver = sides::sparse(count, columns, arcs)?;
    let instance = Instance::new(Format::Dimacs, solver, Names::RowsFirst(rows));
    Ok(instance.read_as(format_args!(
        "a DIMACS assignment of {}: the rows are the nodes of the `n` lines, and the columns all \
         others",
        sides::sizes(count, columns)
    )))
}

/// The fields after the tag `n`.
fn named_node(mut line: Line) -> Option<Line> {
    line.field().eq_ignore_ascii_case(b"n").then_some(line)
}

/// The nodes of the `n` lines, in rising order.
fn first_side(lines: Lines, nodes: usize) -> Result<Vec<usize>> {
    let mut named = Vec::new();
    for mut fields in lines.filter_map(named_node) {
        let node = fields.node("the node", nodes)?;
        fields.end("the node")?;
        memory::push(&mut named, (node, fields.number()))?;
    }
    named.sort_unstable();
    if let Some(&[(node, first), (_, again)]) = named.windows(2).find(|two| two[0].0 == two[1].0) {
        let cause = format_args!("line {first} has named node {} already", node + 1);
        return Err(Fault::at(again, cause));
    }
    Ok(memory::collect(named.iter().map(|&(node, _)| node))?)
}

fn wrong_side(line: Line, end: &str, node: usize, article: &str) -> Fault {
    line.fault(format_args!(
        "the arc {end} at node {}, which has {article} `n` line: each arc must go from a node with \
         such a line to a node without one",
        node + 1
    ))
}
