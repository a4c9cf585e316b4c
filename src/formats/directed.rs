//! The sign that a list is directed, where each of its edges counts.

use super::{Fault, Format, Instance, Quoted, ReadOptions, Result};
use crate::base::memory::{self, text};
use crate::model::mirror::are_mirrors;
use crate::solver::Solver;

/// Says so if edges that are listed in both directions may have been meant as one each.
pub fn remark(instance: &mut Instance, options: &ReadOptions) -> Result<()> {
    let (solver, format) = (instance.solver(), instance.format);
    let is_list = matches!(format, Format::EdgeList | Format::Dimacs | Format::BlossomV);
    if !is_list || solver.has_all_pairs() {
        return Ok(());
    }
    let Some(found) = both_ways(solver)? else {
        return Ok(());
    };
    let edge = if options.postman { "street" } else { "edge" };
    let tally = text!(
        "{} of the {} {edge}s are also listed the other way round",
        found.count,
        solver.edge_count()
    );
    if options.format.is_some() {
        instance.add_to_reading(format_args!("{tally}, and all count"));
        return Ok(());
    }
    let (u, v, _) = solver.edge(found.example)?;
    let name = |node| instance.node_name(node).map(|name| text!("{name}"));
    let (u, v) = (name(u)?, name(v)?);
    let (u, v) = (Quoted(u.as_bytes()), Quoted(v.as_bytes()));
    let effect = match options.postman {
        true => "are both walked, in either direction",
        false => "can both be chosen",
    };
    instance.warn(Fault::new(text!(
        "{tally}, so the list may be directed: took {u},{v} and {v},{u} as two {edge}s, which \
         {effect}. If they are one {edge}, keep one row of each such pair; --format {} confirms two",
        format.name()
    )))
}

struct BothWays {
    /// The edges whose ends another edge has in the other order.
    count: usize,
    example: usize,
}

/// None if the edges in both directions are few, and differ in cost as parallel streets do.
fn both_ways(solver: &Solver) -> Result<Option<BothWays>> {
    let mut edges = memory::with_capacity(solver.edge_count())?;
    for number in 0..solver.edge_count() {
        let (u, v, cost) = solver.edge(number)?;
        edges.push(([u.min(v) as u32, u.max(v) as u32], cost, u < v, number));
    }
    edges.retain(|&([u, v], ..)| u != v);
    edges.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let (mut count, mut first, mut first_alike) = (0, usize::MAX, usize::MAX);
    for parallel in edges.chunk_by(|a, b| a.0 == b.0) {
        let turns = parallel.windows(2).filter(|two| two[0].2 != two[1].2);
        count += turns.clone().next().map_or(0, |_| parallel.len());
        for two in turns {
            let number = two[0].3.min(two[1].3);
            first = first.min(number);
            if are_mirrors(two[0].1, two[1].1) {
                first_alike = first_alike.min(number);
            }
        }
    }
    let example = match first_alike {
        usize::MAX if 2 * count > edges.len() => first,
        usize::MAX => return Ok(None),
        alike => alike,
    };
    Ok(Some(BothWays { count, example }))
}
