//! The form on one copy: each weight is negated, and each node may stay out for half the price.

use std::sync::Arc;

use super::terms::Terms;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::distances::Distances;
use crate::model::edge::{Edge, Pair};
use crate::model::graph::Graph;
use crate::model::problem::Problem;
use crate::model::states::EdgeState;

/// The edges keep their numbers, and those that cannot help are forbidden.
pub(super) fn of_edges(mut graph: Graph, terms: Terms) -> Result<Problem> {
    for number in 0..graph.edges().len() {
        let weight = graph.edges()[number].cost;
        graph.set_cost(number, terms.cost(weight));
        if !terms.may_help(weight) && graph.state(number) == EdgeState::Free {
            graph.set_state(number, EdgeState::Forbidden, |_, _| ())?;
        }
    }
    with_penalties(graph, terms, None)
}

/// Only the pairs that are forced or forbidden start in use. One that cannot help is no edge.
pub(super) fn of_pairs(source: &Graph, weights: &Distances, terms: Terms) -> Result<Problem> {
    let (mut graph, mut fixed) = (Graph::default(), Vec::<Pair>::new());
    graph.add_nodes(source.node_count())?;
    for (number, &Edge { u, v, cost }) in source.edges().iter().enumerate() {
        if source.state(number) != EdgeState::Free {
            graph.add_edges([(u as usize, v as usize, terms.cost(cost))].into_iter())?;
            graph.set_state(fixed.len(), source.state(number), |_, _| ())?;
            memory::push(&mut fixed, (u, v))?;
        }
    }
    fixed.sort_unstable();
    let weights = weights.clone();
    let cost = move |u: usize, v: usize| {
        let pair = (u as u32, v as u32);
        match weights.unchecked(pair) {
            // No edge, or a fault that the solver will name.
            weight if !weight.is_finite() => weight,
            weight if terms.may_help(weight) || fixed.binary_search(&pair).is_ok() => {
                terms.cost(weight)
            }
            _ => f64::INFINITY,
        }
    };
    with_penalties(graph, terms, Some(Distances::Function(Arc::new(cost))))
}

fn with_penalties(mut graph: Graph, terms: Terms, distances: Option<Distances>) -> Result<Problem> {
    let nodes = graph.node_count();
    graph.penalties_mut().set_all(nodes, terms.price / 2.0)?;
    Ok(Problem::of(graph, distances))
}
