//! `--rounds`: a line on standard error for each relaxation.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::time::Instant;

use oddcut::{Method, Result, Solver, Status};

use crate::note;
use crate::output::Number;
use crate::plot::Plot;

/// Solves round by round, for so many `seconds` in all. Each line compares the cuts of a relaxation
/// with those of the last.
pub fn watch(solver: &mut Solver, seconds: f64, mut plot: Option<&mut Plot>) -> Result<Status> {
    let start = Instant::now();
    let mut before = HashSet::new();
    let mut round = 0u64;
    loop {
        round += 1;
        solver.set_time_limit((seconds - start.elapsed().as_secs_f64()).max(0.0))?;
        let status = solver.run_round()?;
        if status == Status::Infeasible {
            note(format_args!("round {round}: infeasible"));
            return Ok(status);
        }
        if matches!(status, Status::Interrupted | Status::TimeLimit) {
            return Ok(status);
        }
        if let Some(plot) = &mut plot {
            plot.add_round(solver)?;
        }
        let cuts = name_cuts(solver)?;
        let kept = cuts.intersection(&before).count();
        let is_half_integral = solver.edge_values()?.all(|x| (2.0 * x).fract() == 0.0);
        note(format_args!(
            "round {round}: bound {}, odd cycles {}, cuts kept {kept}, added {}, dropped {}{}",
            Number(solver.objective()?),
            count_odd_cycles(solver)?,
            cuts.len() - kept,
            before.len() - kept,
            if is_half_integral {
                ""
            } else {
                ", not half-integral"
            },
        ));
        if status != Status::Fractional {
            return Ok(status);
        }
        before = cuts;
    }
}

/// A name for each cut that is the same in every round. Node lists would take quadratic space, so
/// a name is the sum of the hashes of the nodes.
fn name_cuts(solver: &Solver) -> Result<HashSet<u128>> {
    if solver.method() == Method::Classic {
        // No cut is ever dropped, so its place in the list names it.
        return Ok((0..solver.imposed_cut_count()? as u128).collect());
    }
    let mut names = vec![0u128; solver.cuts()?.len()];
    for (node, cut) in solver.node_cuts()?.enumerate() {
        if let Some(cut) = cut {
            let mut hasher = DefaultHasher::new();
            node.hash(&mut hasher);
            names[cut] += u128::from(hasher.finish());
        }
    }
    for (number, cut) in solver.cuts()?.enumerate() {
        if let Some(parent) = cut.parent {
            names[parent] += names[number];
        }
    }
    Ok(names.into_iter().collect())
}

/// The components of the support of x that are odd cycles of halves.
fn count_odd_cycles(solver: &Solver) -> Result<usize> {
    let mut halves = vec![Vec::new(); solver.node_count()];
    for (edge, _) in solver.edge_values()?.enumerate().filter(|&(_, x)| x == 0.5) {
        let (u, v, _) = solver.edge(edge)?;
        halves[u].push(v);
        halves[v].push(u);
    }
    let mut seen = vec![false; halves.len()];
    let mut cycles = 0;
    for start in 0..halves.len() {
        let (mut stack, mut size, mut is_cycle) = (vec![start], 0, true);
        while let Some(node) = stack.pop() {
            if !std::mem::replace(&mut seen[node], true) {
                size += 1;
                is_cycle &= halves[node].len() == 2;
                stack.extend(&halves[node]);
            }
        }
        cycles += usize::from(is_cycle && size % 2 == 1);
    }
    Ok(cycles)
}
