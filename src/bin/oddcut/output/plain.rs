//! The solution files of DIMACS and of Blossom V.

use std::io::{self, Write};

use crate::answer::Answer;
use crate::shown::{Number, Word};
use crate::task::Task;

pub fn dimacs(out: &mut dyn Write, task: &Task, answer: &Answer) -> io::Result<()> {
    let Some(value) = answer.value else {
        return writeln!(out, "s infeasible");
    };
    let name = |node| Word(task.name(node));
    writeln!(out, "s {}", Number(value))?;
    if let Some(walk) = &answer.walk {
        return walk.iter().try_for_each(|step| {
            writeln!(
                out,
                "w {} {} {}",
                name(step.from),
                name(step.to),
                Number(step.cost)
            )
        });
    }
    for &(u, v, _) in &answer.pairs {
        writeln!(out, "m {} {}", name(u), name(v))?;
    }
    let Some(duals) = &answer.duals else {
        return Ok(());
    };
    let side = |node| {
        task.side(node)
            .map_or(String::new(), |side| format!("{side} "))
    };
    for &node in &answer.unmatched {
        writeln!(
            out,
            "u {}{} {}",
            side(node),
            name(node),
            Number(task.penalty())
        )?;
    }
    let inside = |cut: Option<usize>| cut.map_or(String::new(), |cut| format!(" {cut}"));
    for (node, &(dual, cut)) in duals.nodes.iter().enumerate() {
        writeln!(
            out,
            "y {}{} {}{}",
            side(node),
            Word(task.dual_name(node)),
            Number(dual),
            inside(cut)
        )?;
    }
    for (number, &(dual, parent)) in duals.cuts.iter().enumerate() {
        writeln!(out, "z {number} {}{}", Number(dual), inside(parent))?;
    }
    if let Some(dual) = duals.count {
        writeln!(out, "k {} {}", answer.pairs.len(), Number(dual))?;
    }
    Ok(())
}

pub fn blossom5(out: &mut dyn Write, task: &Task, answer: &Answer) -> io::Result<()> {
    writeln!(out, "{} {}", task.graph().node_count(), answer.pairs.len())?;
    let mut pairs = answer.pairs.iter();
    pairs.try_for_each(|(u, v, _)| writeln!(out, "{u} {v}"))
}
