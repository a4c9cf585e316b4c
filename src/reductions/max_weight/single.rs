//! The form on one copy: each weight is negated, and each node may stay out for half the price.

use std::ops::Range;

use super::terms::Terms;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::distances::{Distances, Function};
use crate::model::edge::{Edge, Pair};
use crate::model::graph::Graph;
use crate::model::matrix::Shape;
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
    let costs = Costs {
        weights: weights.clone(),
        terms,
        fixed,
    };
    with_penalties(
        graph,
        terms,
        Some(Distances::Function(memory::shared(costs)?)),
    )
}

struct Costs {
    weights: Distances,
    terms: Terms,
    /// The pairs that are forced or forbidden, in order.
    fixed: Vec<Pair>,
}

impl Costs {
    #[inline]
    fn of_weight(&self, weight: f64, is_fixed: impl FnOnce() -> bool) -> f64 {
        match weight {
            // No edge, or a fault that the solver will name.
            _ if !weight.is_finite() => weight,
            _ if self.terms.may_help(weight) || is_fixed() => self.terms.cost(weight),
            _ => f64::INFINITY,
        }
    }
}

impl Function for Costs {
    fn of(&self, u: usize, v: usize) -> f64 {
        let pair = (u as u32, v as u32);
        self.of_weight(self.weights.unchecked(pair), || {
            self.fixed.binary_search(&pair).is_ok()
        })
    }

    fn append_line(&self, node: usize, others: Range<usize>, line: &mut Vec<f64>) {
        if let Distances::Matrix(matrix) = &self.weights
            && matrix.shape != Shape::TwoSided
            && self.fixed.is_empty()
        {
            line.extend(
                matrix.row(node)[others]
                    .iter()
                    .map(|&weight| self.of_weight(weight, || false)),
            );
        }
    }
}

fn with_penalties(mut graph: Graph, terms: Terms, distances: Option<Distances>) -> Result<Problem> {
    let nodes = graph.node_count();
    graph.penalties_mut().set_all(nodes, terms.price / 2.0)?;
    Ok(Problem::of(graph, distances))
}
