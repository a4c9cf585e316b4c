//! Why a graph has no perfect matching, in words.

use oddcut::{EdgeState, Result, Solver};

use crate::note;
use crate::output::Word;
use crate::task::Task;

const SHOWN: usize = 6;

const ADVICE: &str = "to leave some nodes unmatched, use --problem max-weight or \
                          --problem max-weight-max-cardinality; both take the costs as weights \
                          to maximise, so negate them for the cheapest of the largest matchings";

pub fn explain(task: &Task) -> Result<()> {
    let forced = forced_edges(task.graph())?;
    if let Some(node) = forced.iter().position(|&count| count > 1) {
        let name = Word(task.name(node));
        note(format_args!("no matching: fixed edges meet at node {name}"));
    } else {
        note(format_args!(
            "no perfect matching: {}",
            cause(task, &forced)?
        ));
        note(ADVICE);
    }
    Ok(())
}

fn cause(task: &Task, forced: &[usize]) -> Result<String> {
    let solver = task.graph();
    let nodes = solver.node_count();
    if nodes % 2 == 1 {
        return Ok(format!("the number of nodes is odd ({nodes})"));
    }
    let name = |node| Word(task.name(node)).to_string();
    let is_member: Vec<bool> = solver.barrier()?.collect();
    let members: Vec<usize> = (0..nodes).filter(|&node| is_member[node]).collect();
    let removed = format!("{{{}}}", list(&members, |&node| name(node)));
    if solver.has_all_pairs() {
        return Ok(format!(
            "removing the nodes {removed} leaves more odd components than nodes removed"
        ));
    }
    let odd = odd_components(solver, &is_member, forced)?;
    let groups = list(&odd, |group| {
        format!("{{{}}}", list(group, |&node| name(node)))
    });
    let (count, partners) = (odd.len(), members.len());
    let cause = if members.is_empty() {
        format!("{count} groups of nodes have an odd size and no edge to any other node: {groups}")
    } else {
        format!(
            "removing the nodes {removed} leaves {count} groups of odd size with no edge between \
             them: {groups}. Each group needs a partner among the removed nodes, which number \
             only {partners}"
        )
    };
    let unmatched = count.saturating_sub(partners);
    Ok(format!(
        "{cause}. So at least {unmatched} nodes stay unmatched"
    ))
}

/// The first few items, and a count of the rest.
fn list<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    let shown: Vec<_> = items.iter().take(SHOWN).map(show).collect();
    match items.len() - shown.len() {
        0 => shown.join(", "),
        rest => format!("{} and {rest} more", shown.join(", ")),
    }
}

/// By node: how many ends of forced edges it is.
fn forced_edges(solver: &Solver) -> Result<Vec<usize>> {
    let mut counts = vec![0; solver.node_count()];
    for edge in 0..solver.edge_count() {
        if solver.edge_state(edge)? == EdgeState::Forced {
            let (u, v, _) = solver.edge(edge)?;
            counts[u] += 1;
            counts[v] += 1;
        }
    }
    Ok(counts)
}

/// The odd components that the usable edges form without the barrier, the smallest first.
fn odd_components(
    solver: &Solver,
    is_member: &[bool],
    forced: &[usize],
) -> Result<Vec<Vec<usize>>> {
    let mut neighbours = vec![Vec::new(); is_member.len()];
    for edge in 0..solver.edge_count() {
        let ((u, v, _), state) = (solver.edge(edge)?, solver.edge_state(edge)?);
        if state == EdgeState::Forced || state == EdgeState::Free && forced[u] + forced[v] == 0 {
            neighbours[u].push(v);
            neighbours[v].push(u);
        }
    }
    let (mut seen, mut odd) = (is_member.to_vec(), Vec::new());
    for start in 0..seen.len() {
        let (mut stack, mut group) = (vec![start], Vec::new());
        while let Some(node) = stack.pop() {
            if !std::mem::replace(&mut seen[node], true) {
                group.push(node);
                stack.extend(&neighbours[node]);
            }
        }
        if group.len() % 2 == 1 {
            group.sort_unstable();
            odd.push(group);
        }
    }
    odd.sort_by_key(Vec::len);
    Ok(odd)
}
