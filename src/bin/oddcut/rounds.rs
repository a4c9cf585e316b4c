//! `--rounds`: a line on standard error for each relaxation.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::mem;
use std::time::Instant;

use oddcut::{Method, Result, Solver, Status};

use crate::messages::note;
use crate::plot::Plot;
use crate::shown::Number;
use crate::task::Task;

/// Solves round by round, for so many `seconds` in all. Each line compares the cuts of a relaxation
/// with those of the last.
pub fn watch(task: &mut Task, seconds: f64, mut plot: Option<&mut Plot>) -> Result<Status> {
    let start = Instant::now();
    let mut before = HashSet::new();
    let mut round = 0u64;
    loop {
        round += 1;
        let solver = task.solver_mut();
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
            plot.add_round(task)?;
        }
        let solver = task.solver();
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

fn count_odd_cycles(solver: &Solver) -> Result<usize> {
    let mut halves = Vec::new();
    for (edge, _) in solver.edge_values()?.enumerate().filter(|&(_, x)| x == 0.5) {
        let (u, v, _) = solver.edge(edge)?;
        halves.push((u, v));
    }
    Ok(odd_cycles_among(solver.node_count(), &halves))
}

/// The components that are odd cycles. The method `classic` can also give paths and even cycles.
fn odd_cycles_among(nodes: usize, edges: &[(usize, usize)]) -> usize {
    // A node on a cycle has two neighbours, so their sum less the one is the other.
    let (mut degree, mut neighbour_sum) = (vec![0; nodes], vec![0; nodes]);
    for (node, neighbour) in edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]) {
        degree[node] += 1;
        neighbour_sum[node] += neighbour;
    }
    let mut cycles = 0;
    for &(before, start) in edges {
        let (mut previous, mut node, mut length) = (before, start, 0);
        // Taking the degree keeps later walks from passing the node again.
        while mem::take(&mut degree[node]) == 2 {
            (previous, node) = (node, neighbour_sum[node] - previous);
            length += 1;
        }
        cycles += usize::from(node == start && length % 2 == 1);
    }
    cycles
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_odd_cycles_count() {
        let count = |edges: &[_]| super::odd_cycles_among(8, edges);
        assert_eq!(count(&[]), 0);
        assert_eq!(count(&[(0, 1), (1, 0)]), 0);
        assert_eq!(count(&[(1, 2), (0, 1), (2, 3), (4, 3)]), 0);
        assert_eq!(count(&[(0, 1), (2, 3), (1, 2), (0, 3)]), 0);
        assert_eq!(count(&[(3, 4), (0, 1), (2, 1), (0, 2)]), 1);
        let (triangle, pentagon) = (
            [(0, 7), (7, 2), (0, 2)],
            [(1, 3), (5, 4), (6, 1), (3, 4), (5, 6)],
        );
        assert_eq!(count(&[&triangle[..], &pentagon].concat()), 2);
    }
}
