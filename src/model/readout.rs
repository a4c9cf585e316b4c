//! The numbers that callers read from a round: each exact, then rounded once.

use crate::base::error::Result;
use crate::base::exact::{self, ExactSum};
use crate::base::memory;
use crate::model::graph::Graph;
use crate::model::laminar::Laminar;
use crate::model::round::Round;

/// The cost of x.
pub(crate) fn objective(graph: &Graph, round: &Round) -> f64 {
    cost_of_x(graph, round).nearest()
}

/// The cost of an x that is given by edge and has no proof, summed in doubles.
pub(crate) fn unproven_objective(graph: &Graph, x: &[f64]) -> f64 {
    let terms = graph.edges().iter().zip(x);
    terms.map(|(edge, x)| edge.cost * x).sum()
}

/// How far the cost of x lies above the sum of the duals, rounded up: 0 when the round is exact.
pub(crate) fn error_bound(graph: &Graph, round: &Round) -> f64 {
    let mut gap = cost_of_x(graph, round);
    subtract_duals(&mut gap, round);
    gap.round_up()
}

/// By edge: its cost less the duals of the nodes and cuts that it leaves.
pub(crate) fn reduced_costs(graph: &Graph, round: &Round) -> Result<Vec<f64>> {
    let family = Laminar::new(round)?;
    let mut reduced = memory::with_capacity(graph.edges().len())?;
    for edge in graph.edges() {
        let load = family.load(edge.u, edge.v)?;
        reduced.push(exact::difference(edge.cost, load, round.exponent));
    }
    Ok(reduced)
}

pub(crate) fn cost_of_x(graph: &Graph, round: &Round) -> ExactSum {
    let edges = graph.edges();
    let mut sum = ExactSum::default();
    // Both ends of an edge list it, so each listing stands for a quarter of its cost.
    for &[first, second] in &round.support {
        if first == second {
            sum.add_f64(edges[first as usize].cost, -1);
        } else {
            sum.add_f64(edges[first as usize].cost, -2);
            sum.add_f64(edges[second as usize].cost, -2);
        }
    }
    sum
}

pub(crate) fn subtract_duals(sum: &mut ExactSum, round: &Round) {
    let cut_duals = round.cuts.iter().map(|cut| cut.dual);
    for dual in round.node_duals.iter().copied().chain(cut_duals) {
        sum.subtract_scaled(dual, round.exponent);
    }
}
