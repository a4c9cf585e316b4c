//! The form on two copies, which is a perfect matching problem.
//!
//! The graph stands twice, and each node is joined to its twin. A node that the matching leaves
//! exposed takes that edge, and pays the price. Both copies then cover the same nodes, so each holds
//! a best matching. Node v is 2v in the first, and 2v + 1 in the second.

use super::Candidate;
use super::terms::Terms;
use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::model::graph::{Graph, MAX_EDGES, MAX_NODES};
use crate::model::problem::Problem;
use crate::model::states::EdgeState;

#[derive(Debug)]
pub(super) struct Twins {
    candidates: Vec<Candidate>,
    /// By node: whether a forced edge keeps it from being exposed.
    forced: Vec<bool>,
}

impl Twins {
    pub fn new(graph: &Graph, terms: Terms) -> Result<Self> {
        let nodes = graph.node_count();
        if nodes > MAX_NODES / 2 {
            return Err(too_large(nodes, "nodes", MAX_NODES / 2));
        }
        let mut forced = memory::filled(false, nodes)?;
        let mut candidates = memory::with_capacity(graph.edges().len())?;
        for (number, &edge) in graph.edges().iter().enumerate() {
            let is_forced = graph.state(number) == EdgeState::Forced;
            if is_forced {
                edge.ends().for_each(|node| forced[node] = true);
            }
            if (is_forced || terms.may_help(edge.cost)) && graph.is_usable(number) {
                candidates.push(Candidate::new(number, edge, edge.cost));
            }
        }
        let room = (MAX_EDGES - nodes) / 2;
        if candidates.len() > room {
            return Err(too_large(candidates.len(), "edges", room));
        }
        Ok(Self { candidates, forced })
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            candidates: memory::copy(&self.candidates)?,
            forced: memory::copy(&self.forced)?,
        })
    }

    pub fn candidates(&self) -> &[Candidate] {
        &self.candidates
    }

    /// The two copies, and the links between them.
    pub fn problem(&self, terms: Terms) -> Result<Problem> {
        let mut graph = Graph::default();
        graph.add_nodes(2 * self.forced.len())?;
        graph.add_edges(self.copies(terms))?;
        graph.add_edges(self.links(terms))?;
        Ok(Problem::of(graph, None))
    }

    fn copies(&self, terms: Terms) -> impl ExactSizeIterator<Item = (usize, usize, f64)> + '_ {
        (0..2 * self.candidates.len()).map(move |number| {
            let (edge, copy) = (self.candidates[number / 2], number % 2);
            let (u, v) = (edge.u as usize, edge.v as usize);
            (2 * u + copy, 2 * v + copy, terms.cost(edge.weight))
        })
    }

    fn links(&self, terms: Terms) -> impl Iterator<Item = (usize, usize, f64)> + '_ {
        let free = (0..self.forced.len()).filter(|&node| !self.forced[node]);
        free.map(move |node| (2 * node, 2 * node + 1, terms.price))
    }

    /// Whether the graph still is the two copies.
    pub fn are(&self, graph: &Graph, terms: Terms) -> bool {
        let mut present = graph.edges().iter().enumerate();
        graph.node_count() == 2 * self.forced.len()
            && !graph.has_rules()
            && self
                .copies(terms)
                .chain(self.links(terms))
                .all(|(_, _, cost)| {
                    present.next().is_some_and(|(number, edge)| {
                        edge.cost == cost && graph.state(number) == EdgeState::Free
                    })
                })
            && present.next().is_none()
    }
}

fn too_large(count: usize, what: &str, limit: usize) -> Error {
    Error::Limit(text!(
        "the graph has {count} {what}, but maximum weight doubles it, and takes at most {limit}"
    ))
}
