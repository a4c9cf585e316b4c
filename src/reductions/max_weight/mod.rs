//! Maximum weight as a matching of least cost, in one of two forms: `single.rs` and `twins.rs`.
//! This file reads the caller's matching back from either.

mod proof;
mod single;
mod terms;
mod twins;

use std::fmt;

use crate::base::error::{Error, Result};
use crate::base::exact::ExactSum;
use crate::base::memory::{self, text};
use crate::model::edge::{Edge, NONE};
use crate::model::graph::Graph;
use crate::model::problem::Problem;
use terms::Terms;
use twins::Twins;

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

impl Candidate {
    fn new(number: usize, Edge { u, v, .. }: Edge, weight: f64) -> Self {
        let number = number as u32;
        Self {
            number,
            u,
            v,
            weight,
        }
    }
}

/// How the caller's graph became the *reduced* problem, which some methods here must be given.
pub(crate) struct Reduction {
    nodes: usize,
    terms: Terms,
    form: Form,
}

#[allow(
    clippy::large_enum_variant,
    reason = "a `Box` aborts when memory runs out"
)]
enum Form {
    Twins(Twins),
    Single {
        /// For a list of edges: the caller's number of each that was copied.
        numbers: Vec<u32>,
        /// The caller's problem, unless negating the reduced one's edges gives back all that counts.
        source: Option<Problem>,
    },
}

impl fmt::Debug for Reduction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Reduction");
        fields
            .field("terms", &self.terms)
            .field("copies", &self.copies())
            .finish_non_exhaustive()
    }
}

impl Reduction {
    /// The form on two copies. Of all pairs, it holds every one.
    pub fn twins(source: &Problem, cardinality: Cardinality) -> Result<(Self, Problem)> {
        let terms = terms_for(source, cardinality)?;
        let twins = match source.distances() {
            Some(_) => Twins::new(source.to_explicit()?.graph(), terms)?,
            None => Twins::new(source.graph(), terms)?,
        };
        let (nodes, reduced) = (source.graph().node_count(), twins.problem(terms)?);
        let form = Form::Twins(twins);
        Ok((Self { nodes, terms, form }, reduced))
    }

    /// The form on one copy.
    pub fn single(source: &Problem, cardinality: Cardinality) -> Result<(Self, Problem)> {
        let (nodes, terms) = (source.graph().node_count(), terms_for(source, cardinality)?);
        let (reduced, numbers) = match source.distances() {
            Some(weights) => (
                single::of_pairs(source.graph(), weights, terms)?,
                Vec::new(),
            ),
            None => single::of_edges(source.graph(), terms)?,
        };
        let is_needed = source.distances().is_some() || terms.shift != 0;
        let source = is_needed.then(|| source.try_clone()).transpose()?;
        let form = Form::Single { numbers, source };
        Ok((Self { nodes, terms, form }, reduced))
    }

    pub fn try_clone(&self) -> Result<Self> {
        let form = match &self.form {
            Form::Twins(twins) => Form::Twins(twins.try_clone()?),
            Form::Single { numbers, source } => Form::Single {
                numbers: memory::copy(numbers)?,
                source: source.as_ref().map(Problem::try_clone).transpose()?,
            },
        };
        Ok(Self { form, ..*self })
    }

    pub fn node_count(&self) -> usize {
        self.nodes
    }

    fn copies(&self) -> usize {
        match self.form {
            Form::Twins(_) => 2,
            Form::Single { .. } => 1,
        }
    }

    /// Fails if the reduced problem was changed, as its result then says nothing of the weights.
    pub fn check(&self, reduced: &Problem) -> Result<()> {
        match &self.form {
            _ if !reduced.is_edited() => Ok(()),
            Form::Twins(twins) if twins.are(reduced.graph(), self.terms) => Ok(()),
            _ => Err(Error::State(text!(
                "the graph of a maximum-weight problem was changed; change the first graph, and make \
                 the problem anew"
            ))),
        }
    }

    /// By node of the caller's: its mate, given those of the reduced problem.
    pub fn mates<I>(&self, reduced: I) -> impl ExactSizeIterator<Item = Option<usize>> + use<I>
    where
        I: ExactSizeIterator<Item = Option<usize>>,
    {
        let twin_bit = self.copies() - 1;
        let first_copy = reduced.step_by(self.copies());
        first_copy.map(move |mate| {
            mate.filter(|mate| mate & twin_bit == 0)
                .map(|mate| mate >> twin_bit)
        })
    }

    /// The caller's edges for these [`Self::mates`]. Of parallel edges, the heaviest counts.
    pub fn matching(
        &self,
        reduced: &Graph,
        mates: impl ExactSizeIterator<Item = Option<usize>>,
    ) -> Result<Matching> {
        let mates = memory::collect(mates.map(|mate| mate.map_or(NONE, |mate| mate as u32)))?;
        let mut matching = Matching {
            terms: self.terms,
            edges: memory::with_capacity(self.nodes / 2)?,
            places: memory::filled(NONE, self.nodes)?,
        };
        let is_matched = |u: u32, v: u32| mates[u as usize] == v;
        match &self.form {
            Form::Twins(twins) => {
                let matched = twins
                    .candidates()
                    .iter()
                    .filter(|edge| is_matched(edge.u, edge.v));
                matched.for_each(|&edge| matching.offer(edge));
            }
            Form::Single { numbers, source } => {
                for (number, edge) in reduced
                    .usable_edges()
                    .filter(|(_, edge)| is_matched(edge.u, edge.v))
                {
                    let number = numbers
                        .get(number)
                        .map_or(number, |&number| number as usize);
                    let weight = match source.as_ref().filter(|_| self.terms.shift != 0) {
                        None => -edge.cost,
                        Some(source) => match source.distances() {
                            Some(weights) => weights.of((edge.u, edge.v))?,
                            None => source.graph().edges()[number].cost,
                        },
                    };
                    matching.offer(Candidate::new(number, edge, weight));
                }
            }
        }
        Ok(matching)
    }

    /// No matching is heavier, given a lower bound on the cost of the reduced problem.
    pub fn upper_bound(&self, reduced: &Problem, least_cost: f64) -> Result<f64> {
        let by_nodes = self.bound_by_nodes(reduced)?;
        Ok(match self.terms.cardinality {
            // The cost of two copies can overflow where that of one does not.
            Cardinality::Any if least_cost == f64::INFINITY => by_nodes,
            Cardinality::Any => by_nodes.min(0.0 - least_cost / self.copies() as f64),
            // The duals mix weight with the prices of exposed nodes, whose number is not known.
            Cardinality::Largest => by_nodes,
        })
    }

    /// No node gains more than half of its heaviest edge.
    fn bound_by_nodes(&self, reduced: &Problem) -> Result<f64> {
        let mut heaviest = memory::filled(0.0, self.nodes)?;
        let mut offer = |u: u32, v: u32, weight: f64| {
            for node in [u as usize, v as usize] {
                heaviest[node] = weight.max(heaviest[node]);
            }
        };
        match &self.form {
            Form::Twins(twins) => {
                (twins.candidates().iter()).for_each(|edge| offer(edge.u, edge.v, edge.weight))
            }
            Form::Single {
                source: Some(source),
                ..
            } => source.for_each_usable(|edge| offer(edge.u, edge.v, edge.cost))?,
            Form::Single { source: None, .. } => {
                reduced.for_each_usable(|edge| offer(edge.u, edge.v, -edge.cost))?
            }
        }
        let mut sum = ExactSum::default();
        heaviest
            .into_iter()
            .for_each(|weight| sum.add_f64(weight, -1));
        Ok(sum.round_up())
    }
}

fn terms_for(source: &Problem, cardinality: Cardinality) -> Result<Terms> {
    if source.graph().has_degrees() {
        return Err(Error::State(text!(
            "maximum weight does not combine with degrees: negate the weights, and let each degree \
             start at 0"
        )));
    }
    if source.graph().has_rules() {
        return Err(Error::State(text!(
            "cannot seek a maximum weight: the solver has penalties or a count of pairs. To keep \
             those, negate the weights and solve it as it is"
        )));
    }
    if cardinality == Cardinality::Any {
        return Ok(Terms::ANY);
    }
    let mut largest = 0.0;
    source.for_each_usable(|edge| largest = edge.cost.abs().max(largest))?;
    Ok(Terms::largest(source.graph().node_count(), largest))
}

/// A matching of the caller's graph.
pub(crate) struct Matching {
    terms: Terms,
    edges: Vec<Candidate>,
    /// By node: the place of its edge, or `NONE`.
    places: Vec<u32>,
}

impl Matching {
    /// Takes an edge between two mates, unless a parallel one is as heavy.
    fn offer(&mut self, edge: Candidate) {
        let (u, v) = (edge.u as usize, edge.v as usize);
        match self.edges.get_mut(self.places[u] as usize) {
            Some(old) if old.weight < edge.weight => *old = edge,
            Some(_) => (),
            None => {
                self.places[u] = self.edges.len() as u32;
                self.places[v] = self.places[u];
                self.edges.push(edge);
            }
        }
    }

    pub fn into_node_edges(self) -> impl ExactSizeIterator<Item = Option<usize>> {
        let number = move |place: u32| Some(self.edges.get(place as usize)?.number as usize);
        self.places.into_iter().map(number)
    }

    pub fn weight(&self) -> f64 {
        let mut sum = ExactSum::default();
        self.edges
            .iter()
            .for_each(|edge| sum.add_f64(edge.weight, 0));
        sum.nearest()
    }

    /// See [`Terms::error_bound`].
    pub fn error_bound(&self, rounding: f64) -> f64 {
        let weights = self.edges.iter().map(|edge| edge.weight);
        self.terms.error_bound(weights, rounding)
    }
}
