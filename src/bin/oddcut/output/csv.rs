//! A result as one table for a spreadsheet.

use std::io::{self, Write};

use crate::answer::Answer;
use crate::shown::{self, Number};
use crate::task::Task;

pub fn write(out: &mut dyn Write, task: &Task, answer: &Answer) -> io::Result<()> {
    let name = |node| cell(task.name(node));
    if let Some(walk) = &answer.walk {
        writeln!(out, "from,to,cost,edge")?;
        return walk.iter().try_for_each(|step| {
            let (from, to, cost) = (name(step.from), name(step.to), Number(step.cost));
            writeln!(out, "{from},{to},{cost},{}", step.edge + 1)
        });
    }
    let (header, kind) = match answer.duals {
        Some(_) => ("kind,u,v,value".to_owned(), "pair,"),
        None if task.sides().is_some() => ("row,column,cost".to_owned(), ""),
        None => (format!("u,v,{}", task.problem.measure()), ""),
    };
    writeln!(out, "{header}")?;
    for &(u, v, cost) in &answer.pairs {
        writeln!(out, "{kind}{},{},{}", name(u), name(v), Number(cost))?;
    }
    let Some(duals) = &answer.duals else {
        return Ok(());
    };
    let penalty = Number(task.penalty());
    for &node in &answer.unmatched {
        let side = task
            .side(node)
            .map_or(String::new(), |side| format!("-{side}"));
        writeln!(out, "unmatched{side},{},,{penalty}", name(node))?;
    }
    let inside = |cut: Option<usize>| cut.map_or(String::new(), |cut| cut.to_string());
    for (node, &(dual, cut)) in duals.nodes.iter().enumerate() {
        writeln!(
            out,
            "{},{},{},{}",
            task.side(node).unwrap_or("node"),
            cell(task.dual_name(node)),
            inside(cut),
            Number(dual)
        )?;
    }
    for (number, &(dual, parent)) in duals.cuts.iter().enumerate() {
        writeln!(out, "cut,{number},{},{}", inside(parent), Number(dual))?;
    }
    if let Some(dual) = duals.count {
        writeln!(out, "count,{},,{}", answer.pairs.len(), Number(dual))?;
    }
    Ok(())
}

/// A name as a field that a spreadsheet shows and never runs.
fn cell(name: String) -> String {
    // Quotes take care of tabs and line ends, but a lone CR would let the rest overwrite the line.
    let mut pieces = name.split("\r\n").flat_map(|line| line.split(['\t', '\n']));
    let is_safe = !pieces.any(|piece| piece.contains(shown::is_control));
    let mut name = shown::label(name, is_safe);
    if is_formula(&name) {
        name.insert(0, '\'');
    }
    if name.contains([',', ';', '"', '\t', '\r', '\n']) || name.trim() != name {
        name = format!("\"{}\"", name.replace('"', "\"\""));
    }
    name
}

fn is_formula(name: &str) -> bool {
    const OPENERS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    let is_negative_integer = name.starts_with('-') && name.parse::<i64>().is_ok();
    name.starts_with(['\t', '\r', '\n'])
        || name.trim_start().starts_with(OPENERS) && !is_negative_integer
}
