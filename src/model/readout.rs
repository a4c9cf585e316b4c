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

/// The cost of an x that is given by edge and penalty edge and has no proof, summed in doubles.
pub(crate) fn unproven_objective(graph: &Graph, x: &[f64]) -> f64 {
    let terms = (0..).zip(x).filter(|&(_, &x)| x != 0.0);
    terms.fold(0.0, |sum, (edge, x)| sum + graph.edge(edge).cost * x)
}

/// How far the cost of x lies above the sum of the duals, rounded up: 0 when the round is exact.
pub(crate) fn error_bound(graph: &Graph, round: &Round) -> f64 {
    let mut gap = cost_of_x(graph, round);
    subtract_duals(&mut gap, graph, round);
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
    let mut sum = ExactSum::default();
    // Each end of an edge lists it, so with two ends a listing stands for a quarter of its cost.
    for &[first, second] in &round.support {
        let edge = graph.edge(first);
        if first == second {
            sum.add_f64(edge.cost, if edge.is_penalty() { 0 } else { -1 });
        } else {
            sum.add_f64(edge.cost, -2);
            sum.add_f64(graph.edge(second).cost, -2);
        }
    }
    sum
}

/// Takes away the value of the dual, for matchings with as many pairs as x.
pub(crate) fn subtract_duals(sum: &mut ExactSum, graph: &Graph, round: &Round) {
    let cut_duals = round.cuts.iter().map(|cut| cut.dual);
    for dual in round.node_duals.iter().copied().chain(cut_duals) {
        sum.subtract_scaled(dual, round.exponent);
    }
    // Of the shifts in the nodes' duals, those of the matched nodes make up the count's share.
    if round.shift != 0 {
        (0..round.left_out(graph)).for_each(|_| sum.add_scaled(round.shift, round.exponent));
    }
}
