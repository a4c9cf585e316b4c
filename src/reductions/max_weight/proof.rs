//! Stored proofs of maximum weight. They speak of the two copies, whichever form was solved.

use super::twins::Twins;
use super::{Cardinality, Form, Reduction};
use crate::base::error::{Error, Result};
use crate::base::exact::ExactSum;
use crate::base::memory::{self, text};
use crate::model::distances::{Distances, RuledOut};
use crate::model::edge::Pair;
use crate::model::problem::Problem;
use crate::model::states::EdgeState;
use crate::proof::stored::{Proof, Proven};

impl Reduction {
    /// The proof for the two copies, given that of the reduced problem. Twins take the same duals,
    /// so the link between them is tight where a node's penalty is.
    pub fn doubled(&self, proof: Proof) -> Result<Proof> {
        fn twice<T, U>(items: &[T], copy_of: impl Fn(&T, usize) -> U) -> Result<Vec<U>> {
            memory::collect((0..2 * items.len()).map(|place| copy_of(&items[place / 2], place)))
        }
        let beside = |number: usize, place: usize| 2 * number + place % 2;
        let entry =
            |&(dual, cut): &(i128, Option<usize>), place| (dual, cut.map(|cut| beside(cut, place)));
        Ok(match proof {
            Proof::Partial {
                mates,
                exponent,
                nodes,
                cuts,
                ..
            } => Proof::Optimal {
                mates: twice(&mates, |mate, place| {
                    mate.map_or(place ^ 1, |mate| beside(mate, place))
                })?,
                exponent,
                nodes: twice(&nodes, entry)?,
                cuts: twice(&cuts, entry)?,
            },
            Proof::Infeasible { barrier } if self.copies() == 1 => Proof::Infeasible {
                barrier: twice(&barrier, |&node, place| beside(node, place))?,
            },
            doubled => doubled,
        })
    }

    /// The caller's pairs and weights that a proof for the two copies shows. `check` judges it on a
    /// list of edges, its gap too.
    pub fn check_proof(
        &self,
        reduced: &Problem,
        proof: &Proof,
        check: impl Fn(&Problem) -> Result<Option<Proven>>,
    ) -> Result<Option<Proven>> {
        let twins = match &self.form {
            Form::Twins(twins) => return self.read_back(twins, check(reduced)?),
            Form::Single { source: None, .. } => {
                let mut source = reduced.graph().try_clone()?;
                for number in 0..source.edges().len() {
                    source.set_cost(number, -source.edges()[number].cost);
                }
                Twins::new(&source, self.terms)?
            }
            Form::Single {
                source: Some(source),
                ..
            } => {
                if let Some(costs) = reduced.distances() {
                    // Only the rule for a gap needs every pair as an edge.
                    let doubled =
                        proof.check(&self.all_pairs_twice(reduced, costs)?, |_, _| Ok(()))?;
                    match doubled {
                        None => return Ok(None),
                        Some(doubled) if doubled.error_bound == 0.0 => {
                            return self
                                .proven(&doubled, |u, v| source.distance(u, v))
                                .map(Some);
                        }
                        Some(_) => (),
                    }
                }
                Twins::new(source.to_explicit()?.graph(), self.terms)?
            }
        };
        self.read_back(&twins, check(&twins.problem(self.terms)?)?)
    }

    /// The two copies of the form on all pairs, as a function.
    fn all_pairs_twice(&self, reduced: &Problem, costs: &Distances) -> Result<Problem> {
        let (graph, mut forced) = (reduced.graph(), Vec::<Pair>::new());
        for (number, edge) in graph.usable_edges() {
            if graph.state(number) == EdgeState::Forced {
                memory::push(&mut forced, (edge.u, edge.v))?;
            }
        }
        forced.sort_unstable();
        let (ruled_out, costs, price) = (RuledOut::new(graph)?, costs.clone(), self.terms.price);
        let cost = move |one: usize, other: usize| match ((one / 2) as u32, (other / 2) as u32) {
            (u, v) if u == v && !ruled_out.takes(u) => price,
            _ if one % 2 != other % 2 => f64::INFINITY,
            pair if ruled_out.has(pair) && forced.binary_search(&pair).is_err() => f64::INFINITY,
            pair => costs.unchecked(pair),
        };
        Problem::new(
            2 * self.nodes,
            Some(Distances::Function(memory::shared(cost)?)),
        )
    }

    fn read_back(&self, twins: &Twins, doubled: Option<Proven>) -> Result<Option<Proven>> {
        let Some(doubled) = doubled else {
            return Ok(None);
        };
        // By the lower node of a pair: its mate, and the heaviest edge between them.
        let mut chosen = memory::filled((0, f64::NEG_INFINITY), self.nodes)?;
        first_copy(&doubled).for_each(|(u, v)| chosen[u].0 = v);
        for edge in twins.candidates() {
            let (mate, weight) = &mut chosen[edge.u.min(edge.v) as usize];
            if *mate == edge.u.max(edge.v) as usize {
                *weight = edge.weight.max(*weight);
            }
        }
        self.proven(&doubled, |u, _| Ok(chosen[u].1)).map(Some)
    }

    fn proven(
        &self,
        doubled: &Proven,
        weight_of: impl Fn(usize, usize) -> Result<f64>,
    ) -> Result<Proven> {
        // A matching that could be larger costs at least one price too much.
        if self.terms.cardinality == Cardinality::Largest && doubled.error_bound >= self.terms.price
        {
            return Err(Error::Certificate(text!(
                "the duals do not rule out a larger matching"
            )));
        }
        let (mut pairs, mut value) = (memory::with_capacity(self.nodes / 2)?, ExactSum::default());
        for (u, v) in first_copy(doubled) {
            let weight = weight_of(u, v)?;
            pairs.push((u, v, weight));
            value.add_f64(weight, 0);
        }
        let weights = pairs.iter().map(|&(_, _, weight)| weight);
        Ok(Proven {
            value: value.nearest(),
            error_bound: self.terms.error_bound(weights, doubled.error_bound),
            pairs,
        })
    }
}

fn first_copy(doubled: &Proven) -> impl Iterator<Item = (usize, usize)> + '_ {
    let within = doubled
        .pairs
        .iter()
        .filter(|&&(u, v, _)| u % 2 == 0 && v % 2 == 0);
    within.map(|&(u, v, _)| (u / 2, v / 2))
}
