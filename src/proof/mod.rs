//! The exact checker. It trusts nothing in a round, and knows no solver, backend or pricing.
//!
//! A feasible x and a feasible dual whose sums differ by at most the error bound prove, by weak
//! duality, that x is optimal for its cuts to within that bound. This file checks that on the
//! edges, and `pairs.rs` on all pairs. `barrier.rs` checks that there is no matching, or no larger one, and
//! `stored.rs` has the proofs that outlive their solver. `degrees/` checks a choice of edges under degrees.

use crate::base::error::{Error, Result};
use crate::base::exact;
use crate::base::memory;
use crate::base::threads::{Threads, stretches};
use crate::model::edge::{Edge, NONE};
use crate::model::graph::Graph;
use crate::model::laminar::Laminar;
use crate::model::readout;
use crate::model::round::{Round, Status};
use crate::model::rules::PairCount;

/// Edges that one thread checks at a time.
const EDGES_IN_A_JOB: usize = 1 << 14;

/// What the caller was told about a round.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Claim {
    pub status: Status,
    pub objective: f64,
    pub error_bound: f64,
}

macro_rules! require {
    ($holds:expr, $($message:tt)+) => {
        let holds: bool = $holds;
        if !holds {
            return Err(Error::Certificate(memory::text!($($message)+)));
        }
    };
}

/// Checks that `round` solves the relaxation with its cuts, and that `claim` is true of it.
pub(crate) fn check_round(
    graph: &Graph,
    round: &Round,
    claim: Claim,
    threads: Threads,
) -> Result<()> {
    check_shape(graph, round)?;
    check_degrees(graph, round)?;
    check_status(count_odd_cycles(graph, round)?, claim.status)?;
    check_pair_count(graph, round, claim.status)?;
    let sizes = check_family(round)?;
    let family = Laminar::new(round)?;
    check_cuts_are_left(graph, round, &family, &sizes)?;
    check_dual_is_feasible(graph, round, &family, threads)?;
    check_sums(graph, round, claim)
}

fn check_shape(graph: &Graph, round: &Round) -> Result<()> {
    let nodes = graph.node_count();
    for (what, len) in [
        ("x", round.support.len()),
        ("the dual", round.node_duals.len()),
        ("the laminar family", round.node_cuts.len()),
    ] {
        require!(len == nodes, "{what} covers {len} nodes of {nodes}");
    }
    check_unit(round.exponent)
}

fn check_unit(exponent: i32) -> Result<()> {
    require!(
        exact::EXPONENTS.contains(&exponent),
        "the unit of the duals, 2^{exponent}, is out of range"
    );
    Ok(())
}

/// Every node has two halves, so x(δ(v)) = 1 once both ends of each edge agree on its value.
fn check_degrees(graph: &Graph, round: &Round) -> Result<()> {
    for (node, halves) in round.support.iter().enumerate() {
        if *halves == [graph.penalty_edge_number(node); 2] {
            require!(
                graph.penalty(node).is_some(),
                "x leaves out node {node}, which must be matched"
            );
            continue;
        }
        for &number in halves {
            let edge = graph.edges().get(number as usize);
            require!(
                edge.is_some_and(|edge| [edge.u, edge.v].contains(&(node as u32))),
                "x covers node {node} with edge {number}, which is not one of its edges"
            );
            require!(
                graph.is_usable(number as usize),
                "x uses edge {number}, which is not usable"
            );
            let count = |halves: &[u32; 2]| halves.iter().filter(|&&half| half == number).count();
            require!(
                count(halves) == count(&round.support[other_end(graph, number, node)]),
                "the ends of edge {number} disagree on its value"
            );
        }
    }
    Ok(())
}

fn other_end(graph: &Graph, edge: u32, node: usize) -> usize {
    let edge = graph.edges()[edge as usize];
    (edge.u ^ edge.v) as usize ^ node
}

/// With the degrees right, the halves form disjoint cycles. x is proper if all of them are odd.
fn count_odd_cycles(graph: &Graph, round: &Round) -> Result<usize> {
    let mut seen = memory::filled(false, graph.node_count())?;
    let mut cycles = 0;
    for (start, &[first, second]) in round.support.iter().enumerate() {
        if first == second || seen[start] {
            continue;
        }
        let (mut node, mut edge, mut length) = (start, first, 0);
        while !seen[node] {
            seen[node] = true;
            node = other_end(graph, edge, node);
            let [a, b] = round.support[node];
            edge = if a == edge { b } else { a };
            length += 1;
        }
        require!(
            length % 2 == 1,
            "the halves through node {start} form an even cycle, of length {length}"
        );
        cycles += 1;
    }
    Ok(cycles)
}

fn check_status(cycles: usize, claimed: Status) -> Result<()> {
    let status = match cycles {
        0 => Status::Optimal,
        _ => Status::Fractional,
    };
    require!(
        claimed == status,
        "the status is {claimed:?}, but x has {cycles} odd cycles"
    );
    Ok(())
}

/// That no matching has more pairs is left to a barrier.
fn check_pair_count(graph: &Graph, round: &Round, status: Status) -> Result<()> {
    if !graph.has_count() {
        require!(
            round.shift == 0,
            "there is a dual for a count of pairs, but no count"
        );
        return Ok(());
    }
    require!(
        status == Status::Optimal,
        "x has odd cycles under a count of pairs"
    );
    if let PairCount::Exactly(wanted) = graph.pair_count() {
        let pairs = round.pairs(graph);
        require!(
            pairs == wanted,
            "x has {pairs} pairs, but the count is {wanted}"
        );
    }
    Ok(())
}

/// Checks that the cuts are a forest of distinct odd sets, and returns their sizes.
fn check_family(round: &Round) -> Result<Vec<u32>> {
    let (nodes, count) = (round.node_cuts.len(), round.cuts.len());
    require!(
        count <= nodes / 2,
        "there are {count} cuts, more than half of the {nodes} nodes"
    );
    let mut sizes = memory::filled(0u32, count)?;
    for (node, &cut) in round.node_cuts.iter().enumerate() {
        if cut != NONE {
            require!(
                (cut as usize) < count,
                "node {node} lies in cut {cut}, which does not exist"
            );
            sizes[cut as usize] += 1;
        }
    }
    for (number, cut) in round.cuts.iter().enumerate() {
        let (size, parent) = (sizes[number], cut.parent as usize);
        require!(
            size >= 3 && size % 2 == 1,
            "cut {number} has {size} nodes, not an odd number from 3 up"
        );
        if cut.parent != NONE {
            require!(
                number < parent && parent < count,
                "the parent of cut {number} is {parent}, which is not a later cut"
            );
            sizes[parent] += size;
        }
    }
    for (number, cut) in round.cuts.iter().enumerate() {
        require!(
            sizes.get(cut.parent as usize) != Some(&sizes[number]),
            "cut {number} is the same set as its parent"
        );
    }
    Ok(sizes)
}

/// x(δ(S)) + s(S) = |S| − 2·x(E(S)) is a whole number, so it is at least 1 unless every half stays in S.
fn check_cuts_are_left(
    graph: &Graph,
    round: &Round,
    family: &Laminar,
    sizes: &[u32],
) -> Result<()> {
    let mut staying = memory::filled(0u32, sizes.len())?;
    for &number in round.support.as_flattened() {
        let edge = graph.edge(number);
        let cut = family.lowest_common_cut(edge.u, edge.v);
        if cut != NONE && !edge.is_penalty() {
            staying[cut as usize] += 1;
        }
    }
    for (number, cut) in round.cuts.iter().enumerate() {
        require!(
            staying[number] < 2 * sizes[number],
            "x does not leave cut {number}"
        );
        if cut.parent != NONE {
            staying[cut.parent as usize] += staying[number];
        }
    }
    Ok(())
}

fn check_dual_is_feasible(
    graph: &Graph,
    round: &Round,
    family: &Laminar,
    threads: Threads,
) -> Result<()> {
    for (number, cut) in round.cuts.iter().enumerate() {
        require!(cut.dual >= 0, "the dual of cut {number} is negative");
    }
    threads.share(stretches(0..graph.edges().len(), EDGES_IN_A_JOB), |edges| {
        for (number, edge) in graph.usable_among(edges) {
            let load = family.load(edge.u, edge.v)?;
            require!(
                exact::compare(edge.cost, load, round.exponent).is_ge(),
                "the reduced cost of edge {number} is negative"
            );
        }
        Ok(())
    })?;
    for (_, Edge { u: node, cost, .. }) in graph.penalty_edges() {
        let total = family.node_total(node)?.checked_sub(round.shift);
        require!(
            total.is_some_and(|total| exact::compare(cost, total, round.exponent).is_ge()),
            "the duals around node {node} sum to more than its penalty"
        );
    }
    Ok(())
}

fn check_sums(graph: &Graph, round: &Round, claim: Claim) -> Result<()> {
    let mut sum = readout::cost_of_x(graph, round);
    let (cost, objective) = (sum.nearest(), claim.objective);
    require!(
        objective == cost,
        "the objective is {objective:?}, but x costs {cost:?}"
    );
    readout::subtract_duals(&mut sum, graph, round);
    let (gap, bound) = (sum.round_up(), claim.error_bound);
    require!(
        gap <= bound,
        "x costs {gap:?} more than the duals prove, but the error bound is {bound:?}"
    );
    Ok(())
}

// After the macro, which they use.
mod barrier;
mod boxes;
pub(crate) mod degrees;
mod pairs;
pub(crate) mod stored;
#[cfg(test)]
mod tests;

pub(crate) use barrier::{check_barrier, check_largest};
#[cfg(test)]
pub(crate) use boxes::BOUNDS;
pub(crate) use pairs::check_all_pairs;
