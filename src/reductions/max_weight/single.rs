//! The form on one copy: each weight is negated, and each node may stay out for half the price.

use super::terms::Terms;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::distances::Distances;
use crate::model::edge::{Edge, Pair};
use crate::model::graph::Graph;
use crate::model::problem::Problem;
use crate::model::states::EdgeState;

/// Only the edges that are forced or may help are copied. The list has their numbers in `source`.
pub(super) fn of_edges(source: &Graph, terms: Terms) -> Result<(Problem, Vec<u32>)> {
    let (edges, mut graph) = (source.edges(), Graph::default());
    let is_forced = |number: usize| source.state(number) == EdgeState::Forced;
    let is_kept = |number: usize| {
        terms.may_help(edges[number].cost) & source.is_usable(number) | is_forced(number)
    };
    let mut numbers = memory::with_capacity(edges.len())?;
    numbers.extend(
        (0..edges.len())
            .filter(|&number| is_kept(number))
            .map(|number| number as u32),
    );
    let kept = numbers.iter().map(|&number| edges[number as usize]);
    graph.add_nodes(source.node_count())?;
    graph.add_edges(kept.map(|edge| (edge.u as usize, edge.v as usize, terms.cost(edge.cost))))?;
    for place in (0..numbers.len()).filter(|&place| is_forced(numbers[place] as usize)) {
        graph.set_state(place, EdgeState::Forced, |_, _| ())?;
    }
    Ok((with_penalties(graph, terms, None)?, numbers))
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
    with_penalties(
        graph,
        terms,
        Some(Distances::Function(memory::shared(cost)?)),
    )
}

fn with_penalties(mut graph: Graph, terms: Terms, distances: Option<Distances>) -> Result<Problem> {
    let nodes = graph.node_count();
    graph.penalties_mut().set_all(nodes, terms.price / 2.0)?;
    Ok(Problem::of(graph, distances))
}
