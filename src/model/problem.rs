//! The problem of a handle: a list of edges, or all pairs of nodes.

use super::degree::Degree;
use super::distances::{Distances, RuledOut};
use super::edge::{Edge, Pair, pair};
use super::graph::{Graph, MAX_EDGES, allowed_numbers, check_cost, check_room};
use super::rules::{PairCount, check_penalty};
use super::states::EdgeState;
use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};

/// With distances, the nodes and costs are fixed, and the graph holds the pairs *in use*: each at
/// most once, with its lower node first and its distance as its cost.
#[derive(Default)]
pub(crate) struct Problem {
    graph: Graph,
    distances: Option<Distances>,
    is_edited: bool,
}

/// New costs that have passed [`Problem::check_costs`].
pub(crate) struct CheckedCosts<I>(I);

impl Problem {
    /// So many nodes, and no edges yet.
    pub fn new(nodes: usize, distances: Option<Distances>) -> Result<Self> {
        let mut graph = Graph::default();
        graph.add_nodes(nodes)?;
        Ok(Self::of(graph, distances))
    }

    pub fn of(graph: Graph, distances: Option<Distances>) -> Self {
        Self {
            graph,
            distances,
            is_edited: false,
        }
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            graph: self.graph.try_clone()?,
            distances: self.distances.clone(),
            is_edited: self.is_edited,
        })
    }

    #[inline]
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    pub fn distances(&self) -> Option<&Distances> {
        self.distances.as_ref()
    }

    /// Whether it may have changed since it was made. Taking a pair into use is no change.
    pub fn is_edited(&self) -> bool {
        self.is_edited
    }

    /// `before` sees each edge that this can make usable or unusable.
    pub fn set_state(
        &mut self,
        edge: usize,
        state: EdgeState,
        before: impl FnMut(&Graph, usize),
    ) -> Result<()> {
        self.graph.check_edge(edge)?;
        self.is_edited = true;
        self.graph.set_state(edge, state, before)
    }

    /// Takes the whole batch or none of it.
    pub fn set_penalties(&mut self, batch: impl Iterator<Item = (usize, f64)>) -> Result<()> {
        let mut checked = Vec::new();
        for (node, penalty) in batch {
            self.check_node("node", node)?;
            check_penalty(node, penalty)?;
            if penalty.is_finite() {
                self.refuse_with_degrees("a penalty")?;
            }
            memory::push(&mut checked, (node, penalty))?;
        }
        let nodes = self.graph.node_count();
        let penalties = self.graph.penalties_mut();
        penalties.cover(nodes)?;
        for (node, penalty) in checked {
            penalties.set(node, penalty);
        }
        self.is_edited = true;
        Ok(())
    }

    pub fn set_pair_count(&mut self, count: PairCount) -> Result<()> {
        if count != PairCount::Any {
            self.refuse_with_degrees("a count of pairs")?;
        }
        self.is_edited = true;
        self.graph.set_pair_count(count);
        Ok(())
    }

    /// Takes the whole batch or none of it.
    pub fn set_degrees(&mut self, batch: impl Iterator<Item = (usize, Degree)>) -> Result<()> {
        let mut checked = Vec::new();
        checked.try_reserve(batch.size_hint().0.min(self.graph.node_count()))?;
        for (node, degree) in batch {
            self.check_node("node", node)?;
            degree.check(node)?;
            memory::push(&mut checked, (node, degree))?;
        }
        if self.graph.has_rules() && checked.iter().any(|(_, degree)| !degree.is_one()) {
            return Err(Error::State(text!(
                "cannot set degrees: they do not combine with penalties or a count of pairs. Set \
                 each penalty to infinity and the count to any; a degree from 0 lets a node stay out"
            )));
        }
        let nodes = self.graph.node_count();
        self.graph.degrees_mut().set(nodes, &checked)?;
        self.is_edited = true;
        Ok(())
    }

    fn refuse_with_degrees(&self, what: &str) -> Result<()> {
        match self.graph.has_degrees() {
            false => Ok(()),
            true => Err(Error::State(text!(
                "cannot set {what}: it does not combine with degrees other than 1. A degree from 0 \
                 lets a node stay out"
            ))),
        }
    }

    pub fn check_node(&self, name: &str, node: usize) -> Result<()> {
        if node < self.graph.node_count() {
            return Ok(());
        }
        let allowed = allowed_numbers("node", self.graph.node_count());
        Err(Error::Argument(text!("{name} is {node}, but {allowed}")))
    }
}

/// For a list of edges.
impl Problem {
    pub fn add_nodes(&mut self, count: usize) -> Result<()> {
        self.refuse_on_all_pairs("add nodes")?;
        self.graph.add_nodes(count)?;
        self.is_edited = true;
        Ok(())
    }

    pub fn add_edges(&mut self, edges: impl Iterator<Item = (usize, usize, f64)>) -> Result<()> {
        self.refuse_on_all_pairs("add edges")?;
        self.is_edited = true;
        self.graph.add_edges(edges)
    }

    pub fn check_costs<I>(&self, costs: I) -> Result<CheckedCosts<I::IntoIter>>
    where
        I: IntoIterator<Item = (usize, f64), IntoIter: Clone>,
    {
        self.refuse_on_all_pairs("set costs")?;
        let costs = costs.into_iter();
        for (edge, cost) in costs.clone() {
            self.graph.check_edge(edge)?;
            check_cost(edge, cost)?;
        }
        Ok(CheckedCosts(costs))
    }

    /// `before` sees each edge whose cost is about to change.
    pub fn set_costs(
        &mut self,
        costs: CheckedCosts<impl Iterator<Item = (usize, f64)>>,
        mut before: impl FnMut(&Graph, usize),
    ) {
        self.is_edited = true;
        for (edge, cost) in costs.0 {
            if cost != self.graph.edges()[edge].cost {
                before(&self.graph, edge);
            }
            self.graph.set_cost(edge, cost);
        }
    }

    fn refuse_on_all_pairs(&self, what: &str) -> Result<()> {
        match self.distances {
            None => Ok(()),
            Some(_) => Err(Error::State(text!(
                "cannot {what}: the solver was made from points or distances, which fix its graph"
            ))),
        }
    }
}

/// For all pairs.
impl Problem {
    pub fn distance(&self, u: usize, v: usize) -> Result<f64> {
        let Some(distances) = &self.distances else {
            return Err(Error::State(text!(
                "no distances: the solver was made from edges, not from points or distances"
            )));
        };
        self.check_node("u", u)?;
        self.check_node("v", v)?;
        if u == v {
            return Err(Error::Argument(text!(
                "u and v are both {u}, but a pair has two nodes"
            )));
        }
        distances.of(pair(u as u32, v as u32))
    }

    /// The edge for a pair, which is added if it is not in use.
    pub fn pair_edge(&mut self, u: usize, v: usize) -> Result<usize> {
        let distance = self.distance(u, v)?;
        if let Some(edge) = self.graph.find_edge(u as u32, v as u32)? {
            return Ok(edge);
        }
        if distance == f64::INFINITY {
            return Err(Error::Argument(text!(
                "nodes {u} and {v} have no edge: their distance is infinite"
            )));
        }
        self.graph
            .add_edges([(u.min(v), u.max(v), distance)].into_iter())?;
        Ok(self.graph.edges().len() - 1)
    }

    pub fn is_in_use(&mut self, (u, v): Pair) -> Result<bool> {
        Ok(self.graph.find_edge(u, v)?.is_some())
    }

    /// The pairs in use, in order.
    pub fn pairs_in_use(&self) -> Result<Vec<Pair>> {
        let mut pairs = memory::collect(self.graph.edges().iter().map(|edge| (edge.u, edge.v)))?;
        pairs.sort_unstable();
        Ok(pairs)
    }

    /// Takes into use pairs that are not, each with its finite distance.
    pub fn add_pairs(&mut self, pairs: &[(Pair, f64)]) -> Result<()> {
        let edges = pairs
            .iter()
            .map(|&((u, v), distance)| (u as usize, v as usize, distance));
        self.graph.add_edges(edges)
    }

    /// Shows `act` each usable edge. Of all pairs, that is each one, in use or not.
    pub fn for_each_usable(&self, mut act: impl FnMut(Edge)) -> Result<()> {
        let edges = self.graph.usable_edges();
        let Some(distances) = &self.distances else {
            edges.for_each(|(_, edge)| act(edge));
            return Ok(());
        };
        let forced = edges.filter(|&(number, _)| self.graph.state(number) == EdgeState::Forced);
        forced.for_each(|(_, edge)| act(edge));
        self.for_each_open_pair(distances, act)
    }

    /// Under degrees: shows `act` each pair that is an edge, and is not in use.
    pub fn for_each_unused(&self, act: impl FnMut(Edge)) -> Result<()> {
        self.distances
            .as_ref()
            .map_or(Ok(()), |distances| self.for_each_open_pair(distances, act))
    }

    fn for_each_open_pair(&self, distances: &Distances, mut act: impl FnMut(Edge)) -> Result<()> {
        let ruled_out = RuledOut::new(&self.graph)?;
        for (u, v) in self.pairs() {
            let cost = distances.of((u, v))?;
            if cost < f64::INFINITY && !ruled_out.has((u, v)) {
                act(Edge { u, v, cost });
            }
        }
        Ok(())
    }

    /// The pairs that can be edges, in order.
    fn pairs(&self) -> impl Iterator<Item = Pair> + use<> {
        let nodes = self.graph.node_count() as u32;
        let rows = self.graph.row_count().map(|rows| rows as u32);
        let from = move |u| (rows.unwrap_or(u + 1)..nodes).map(move |v| (u, v));
        (0..rows.unwrap_or(nodes)).flat_map(from)
    }

    /// The same problem as a list of edges, of which the pairs in use come first.
    pub fn to_explicit(&self) -> Result<Self> {
        let (nodes, mut graph) = (self.graph.node_count(), self.graph.try_clone()?);
        if let Some(distances) = &self.distances {
            let pairs = match graph.row_count() {
                Some(rows) => rows * (nodes - rows),
                None => nodes * nodes.saturating_sub(1) / 2,
            };
            check_room("edges", 0, pairs, MAX_EDGES)?;
            let mut present = self.pairs_in_use()?.into_iter().peekable();
            for (u, v) in self.pairs() {
                let distance = distances.of((u, v))?;
                if present.next_if_eq(&(u, v)).is_none() && distance < f64::INFINITY {
                    graph.add_edges([(u as usize, v as usize, distance)].into_iter())?;
                }
            }
        }
        Ok(Self::of(graph, None))
    }
}
