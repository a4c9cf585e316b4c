//! Maximum weight as a perfect matching of least cost.
//!
//! The graph stands twice, with each weight negated, and each node is joined to its twin. A node
//! that the matching leaves exposed takes that edge, and pays its price. Both copies then cover the
//! same nodes, so each holds a best matching.

mod proof;

use crate::base::error::{Error, Result};
use crate::base::exact::{self, ExactSum};
use crate::base::memory::{self, text};
use crate::model::cost::high_bit;
use crate::model::edge::NONE;
use crate::model::graph::{Graph, MAX_EDGES, MAX_NODES};
use crate::model::problem::Problem;
use crate::model::states::EdgeState;

/// The matchings among which the heaviest is sought.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Cardinality {
    /// All of them. An edge of weight 0 or less is then matched only if it is forced.
    #[default]
    Any,
    /// Those with the most edges.
    Largest,
}

/// An edge of the caller's that a best matching may hold.
#[derive(Debug, Clone, Copy)]
struct Candidate {
    number: u32,
    u: u32,
    v: u32,
    weight: f64,
}

/// How a graph became its two copies. Node v is 2v in the first, and 2v + 1 in the second.
#[derive(Debug)]
pub(crate) struct Reduction {
    cardinality: Cardinality,
    nodes: usize,
    candidates: Vec<Candidate>,
    /// By node: whether a forced edge keeps it from being exposed.
    forced: Vec<bool>,
    /// The cost of an exposed node: 0 or a power of two.
    price: f64,
    /// Weights are divided by 2 to this power, which is 0 unless the price would overflow.
    shift: i32,
}

impl Reduction {
    pub fn new(graph: &Graph, cardinality: Cardinality) -> Result<Self> {
        let nodes = graph.node_count();
        if nodes > MAX_NODES / 2 {
            return Err(too_large(nodes, "nodes", MAX_NODES / 2));
        }
        let mut forced = memory::filled(false, nodes)?;
        let mut candidates = memory::with_capacity(graph.edges().len())?;
        for (number, edge) in graph.edges().iter().enumerate() {
            let is_forced = graph.state(number) == EdgeState::Forced;
            if is_forced {
                forced[edge.u as usize] = true;
                forced[edge.v as usize] = true;
            }
            let may_help = edge.cost > 0.0 || is_forced || cardinality == Cardinality::Largest;
            if may_help && graph.is_usable(number) {
                candidates.push(Candidate {
                    number: number as u32,
                    u: edge.u,
                    v: edge.v,
                    weight: edge.cost,
                });
            }
        }
        let room = (MAX_EDGES - nodes) / 2;
        if candidates.len() > room {
            return Err(too_large(candidates.len(), "edges", room));
        }
        let (price, shift) = match cardinality {
            Cardinality::Any => (0.0, 0),
            Cardinality::Largest => price_and_shift(nodes, &candidates),
        };
        Ok(Self {
            cardinality,
            nodes,
            candidates,
            forced,
            price,
            shift,
        })
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            candidates: memory::copy(&self.candidates)?,
            forced: memory::copy(&self.forced)?,
            ..*self
        })
    }

    pub fn node_count(&self) -> usize {
        self.nodes
    }

    /// The two copies, and the links between them.
    pub fn problem(&self) -> Result<Problem> {
        let mut graph = Graph::default();
        graph.add_nodes(2 * self.nodes)?;
        graph.add_edges(self.copies())?;
        graph.add_edges(self.links())?;
        Ok(Problem::of(graph, None))
    }

    /// The weight as the solver sees it. One too small to be shifted is raised, never lowered.
    #[inline]
    fn shifted(&self, weight: f64) -> f64 {
        if self.shift == 0 {
            return weight;
        }
        let factor = exact::to_f64(1, self.shift);
        let near = weight / factor;
        if near * factor < weight {
            near.next_up()
        } else {
            near
        }
    }

    fn copies(&self) -> impl ExactSizeIterator<Item = (usize, usize, f64)> + '_ {
        (0..2 * self.candidates.len()).map(|number| {
            let (edge, copy) = (self.candidates[number / 2], number % 2);
            let (u, v) = (edge.u as usize, edge.v as usize);
            (2 * u + copy, 2 * v + copy, -self.shifted(edge.weight))
        })
    }

    fn links(&self) -> impl Iterator<Item = (usize, usize, f64)> + '_ {
        let free = (0..self.nodes).filter(|&node| !self.forced[node]);
        free.map(|node| (2 * node, 2 * node + 1, self.price))
    }

    /// Fails if the graph no longer is the two copies, as its result then says nothing of them.
    pub fn check(&self, problem: &Problem) -> Result<()> {
        if !problem.is_edited() {
            return Ok(());
        }
        let graph = problem.graph();
        let mut present = graph.edges().iter().enumerate();
        let is_intact = graph.node_count() == 2 * self.nodes
            && self.copies().chain(self.links()).all(|(_, _, cost)| {
                present.next().is_some_and(|(number, edge)| {
                    edge.cost == cost && graph.state(number) == EdgeState::Free
                })
            })
            && present.next().is_none();
        if is_intact {
            return Ok(());
        }
        Err(Error::State(text!(
            "the graph of a maximum-weight problem was changed; change the first graph, and make \
             the problem anew"
        )))
    }

    /// By node: its mate in the first copy, given the mates in both.
    pub fn mates(
        both: impl ExactSizeIterator<Item = Option<usize>>,
    ) -> impl ExactSizeIterator<Item = Option<usize>> {
        let first_copy = both.step_by(2);
        first_copy.map(|mate| mate.filter(|mate| mate % 2 == 0).map(|mate| mate / 2))
    }

    /// The caller's edges for these [`Self::mates`].
    pub fn matching(
        &self,
        mates: impl ExactSizeIterator<Item = Option<usize>>,
    ) -> Result<Matching<'_>> {
        let mates = memory::collect(mates.map(|mate| mate.map_or(NONE, |mate| mate as u32)))?;
        let mut choices = memory::filled(NONE, self.nodes)?;
        for (index, edge) in self.candidates.iter().enumerate() {
            let (u, v) = (edge.u as usize, edge.v as usize);
            if mates[u] == edge.v
                && self
                    .chosen(choices[u])
                    .is_none_or(|old| old.weight < edge.weight)
            {
                (choices[u], choices[v]) = (index as u32, index as u32);
            }
        }
        Ok(Matching {
            reduction: self,
            choices,
        })
    }

    fn chosen(&self, choice: u32) -> Option<&Candidate> {
        self.candidates.get(choice as usize)
    }

    /// No matching is heavier, given a lower bound on the cost of matching the two copies.
    pub fn upper_bound(&self, least_cost: f64) -> Result<f64> {
        let by_nodes = self.bound_by_nodes()?;
        Ok(match self.cardinality {
            Cardinality::Any => by_nodes.min(0.0 - least_cost / 2.0),
            // The duals mix weight with the prices of exposed nodes, whose number is not known.
            Cardinality::Largest => by_nodes,
        })
    }

    /// No node gains more than half of its heaviest edge.
    fn bound_by_nodes(&self) -> Result<f64> {
        let mut heaviest = memory::filled(0.0, self.nodes)?;
        for edge in &self.candidates {
            for node in [edge.u as usize, edge.v as usize] {
                heaviest[node] = edge.weight.max(heaviest[node]);
            }
        }
        let mut sum = ExactSum::default();
        heaviest
            .into_iter()
            .for_each(|weight| sum.add_f64(weight, -1));
        Ok(sum.round_up())
    }
}

/// A matching of the caller's graph.
pub(crate) struct Matching<'a> {
    reduction: &'a Reduction,
    /// By node: the heaviest candidate that joins it to its mate, or `NONE`.
    choices: Vec<u32>,
}

impl<'a> Matching<'a> {
    pub fn into_node_edges(self) -> impl ExactSizeIterator<Item = Option<usize>> + use<'a> {
        let number = |choice| {
            self.reduction
                .chosen(choice)
                .map(|edge| edge.number as usize)
        };
        self.choices.into_iter().map(number)
    }

    fn weights(&self) -> impl Iterator<Item = f64> {
        self.choices
            .iter()
            .enumerate()
            .filter_map(|(node, &choice)| {
                let edge = self.reduction.chosen(choice)?;
                (edge.u as usize == node).then_some(edge.weight)
            })
    }

    pub fn weight(&self) -> f64 {
        let mut sum = ExactSum::default();
        self.weights().for_each(|weight| sum.add_f64(weight, 0));
        sum.nearest()
    }

    /// The second copy is no better than the optimum, so the bound for both, `rounding`, holds for
    /// the first.
    pub fn error_bound(&self, rounding: f64) -> f64 {
        if rounding.is_infinite() {
            return rounding;
        }
        let (reduction, mut gap) = (self.reduction, ExactSum::default());
        for weight in self.weights() {
            gap.add_f64(reduction.shifted(weight), reduction.shift);
            gap.add_f64(-weight, 0);
        }
        gap.add_f64(rounding, reduction.shift);
        gap.round_up()
    }
}

/// A price at which one more matched edge pays for any loss of weight, and the shift that it needs.
///
/// An augmenting path has fewer than n edges, so it loses less than n times the largest weight in
/// each copy, and it saves two prices. A spare bit keeps that true where the solver rounds.
fn price_and_shift(nodes: usize, candidates: &[Candidate]) -> (f64, i32) {
    let sizes = candidates.iter().map(|edge| edge.weight.abs());
    let largest = sizes.fold(0.0, f64::max);
    if largest == 0.0 {
        return (1.0, 0);
    }
    let exponent = high_bit(largest) + nodes.next_power_of_two().ilog2() as i32 + 1;
    let shift = (exponent - (f64::MAX_EXP - 1)).max(0);
    (exact::to_f64(1, exponent - shift), shift)
}

fn too_large(count: usize, what: &str, limit: usize) -> Error {
    Error::Limit(text!(
        "the graph has {count} {what}, but maximum weight doubles it, and takes at most {limit}"
    ))
}
