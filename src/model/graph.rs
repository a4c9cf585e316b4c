//! Nodes with their rules, and a list of edges with their costs and states.

use std::fmt;
use std::ops::Range;

use super::degree::Degrees;
use super::edge::Edge;
use super::remainders::Remainders;
use super::rules::{PairCount, Penalties};
use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::base::panics;
use crate::model::states::{EdgeState, States};

/// The most nodes that a graph can have.
pub const MAX_NODES: usize = 1 << 28;
/// The most edges that a graph can have.
pub const MAX_EDGES: usize = 1 << 30;

#[derive(Debug, Default)]
pub(crate) struct Graph {
    nodes: usize,
    /// For an assignment: so many of the first nodes are rows, and each edge joins one to a column.
    rows: Option<usize>,
    edges: Vec<Edge>,
    states: States,
    penalties: Penalties,
    pair_count: PairCount,
    degrees: Degrees,
    pub edge_remainders: Remainders,
    pub penalty_remainders: Remainders,
}

impl Graph {
    /// An assignment with no edges yet. The nodes of the larger side may stay out for free.
    pub fn two_sided(rows: usize, columns: usize) -> Result<Self> {
        let mut graph = Self::default();
        graph.add_nodes(rows.saturating_add(columns))?;
        graph.rows = Some(rows);
        if rows != columns {
            graph.penalties.cover(graph.nodes)?;
            let larger = if rows > columns {
                0..rows
            } else {
                rows..graph.nodes
            };
            larger.for_each(|node| graph.penalties.set(node, 0.0));
        }
        Ok(graph)
    }

    pub fn row_count(&self) -> Option<usize> {
        self.rows
    }

    pub fn node_count(&self) -> usize {
        self.nodes
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// Whether a matching may hold this edge. Duals and barriers speak of these edges alone.
    #[inline]
    pub fn is_usable(&self, edge: usize) -> bool {
        self.states.allow(edge, self.edges[edge])
    }

    pub fn usable_cost(&self, edge: usize) -> Option<f64> {
        self.is_usable(edge).then_some(self.edges[edge].cost)
    }

    /// The same, with its remainder.
    pub fn whole_cost(&self, edge: usize) -> Option<[f64; 2]> {
        Some([self.usable_cost(edge)?, self.edge_remainders.get(edge)])
    }

    /// The usable edges, with their numbers.
    pub fn usable_edges(&self) -> impl Iterator<Item = (usize, Edge)> + '_ {
        self.usable_among(0..self.edges.len())
    }

    #[inline]
    pub fn usable_among(&self, numbers: Range<usize>) -> impl Iterator<Item = (usize, Edge)> + '_ {
        let edges = numbers.clone().zip(self.edges[numbers].iter().copied());
        edges.filter(|&(number, edge)| self.states.allow(number, edge))
    }

    /// Like [`Self::usable_among`], with one test for the whole loop where no edge has a state.
    #[inline]
    pub fn for_each_usable(&self, numbers: Range<usize>, act: impl FnMut(Edge)) {
        if self.states.are_all_free() {
            self.edges[numbers]
                .iter()
                .copied()
                .filter(|edge| edge.u != edge.v)
                .for_each(act);
        } else {
            self.usable_among(numbers)
                .map(|(_, edge)| edge)
                .for_each(act);
        }
    }

    /// False only if all edges are free.
    pub fn has_states(&self) -> bool {
        !self.states.are_all_free()
    }

    pub fn state(&self, edge: usize) -> EdgeState {
        self.states.get(edge)
    }

    /// Sets the state of an edge. First it shows `before` each edge that this can make usable or
    /// unusable.
    pub fn set_state(
        &mut self,
        edge: usize,
        state: EdgeState,
        mut before: impl FnMut(&Self, usize),
    ) -> Result<()> {
        let forcing = (state == EdgeState::Forced) != (self.state(edge) == EdgeState::Forced);
        self.states.cover(self.nodes, &self.edges, forcing)?;
        before(self, edge);
        let ends = self.edges[edge];
        if forcing {
            for node in [ends.u, ends.v] {
                self.states
                    .edges_at(node)
                    .for_each(|other| before(self, other));
            }
        }
        self.states.set(edge, ends, state);
        Ok(())
    }

    /// An edge between two different nodes.
    pub fn find_edge(&mut self, u: u32, v: u32) -> Result<Option<usize>> {
        self.states.cover(self.nodes, &self.edges, true)?;
        Ok(self
            .states
            .edges_at(u)
            .find(|&edge| self.edges[edge].u ^ self.edges[edge].v == u ^ v))
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            nodes: self.nodes,
            rows: self.rows,
            edges: memory::copy(&self.edges)?,
            states: self.states.try_clone()?,
            penalties: self.penalties.try_clone()?,
            pair_count: self.pair_count,
            degrees: self.degrees.try_clone()?,
            edge_remainders: self.edge_remainders.try_clone()?,
            penalty_remainders: self.penalty_remainders.try_clone()?,
        })
    }

    pub fn add_nodes(&mut self, count: usize) -> Result<()> {
        if self.rows.is_some() {
            return Err(Error::State(text!(
                "cannot add nodes: the rows and columns of an assignment are fixed"
            )));
        }
        check_room("nodes", self.nodes, count, MAX_NODES)?;
        self.nodes += count;
        Ok(())
    }

    pub fn reserve_edges(&mut self, more: usize) -> Result<()> {
        memory::reserve(&mut self.edges, more)
    }

    /// Takes the whole batch or none of it.
    pub fn add_edges(&mut self, batch: impl Iterator<Item = (usize, usize, f64)>) -> Result<()> {
        let before = self.edges.len();
        let outcome = panics::catch(|| self.append(batch).and_then(|()| self.check_sides(before)));
        if !matches!(outcome, Ok(Ok(()))) {
            self.edges.truncate(before);
        }
        outcome.unwrap_or_else(|panic| panic.resume())
    }

    fn append(&mut self, batch: impl Iterator<Item = (usize, usize, f64)>) -> Result<()> {
        let promised = batch.size_hint().0;
        check_room("edges", self.edges.len(), promised, MAX_EDGES)?;
        memory::reserve(&mut self.edges, promised)?;
        for (u, v, cost) in batch {
            let number = self.edges.len();
            if u.max(v) >= self.nodes {
                let (name, node) = if u >= self.nodes { ("u", u) } else { ("v", v) };
                let allowed = allowed_numbers("node", self.nodes);
                return Err(Error::Argument(text!(
                    "{name} of edge {number} is {node}, but {allowed}"
                )));
            }
            check_cost(number, cost)?;
            if number == self.edges.capacity().min(MAX_EDGES) {
                check_room("edges", number, 1, MAX_EDGES)?;
                memory::reserve(&mut self.edges, 1)?;
            }
            let (u, v) = (u as u32, v as u32);
            self.edges.push(Edge { u, v, cost });
        }
        Ok(())
    }

    /// Checks that the edges from the `first` on join the two sides, if there are two.
    fn check_sides(&self, first: usize) -> Result<()> {
        let Some(rows) = self.rows else {
            return Ok(());
        };
        let is_row = |node: u32| (node as usize) < rows;
        let mut edges = self.edges.iter().enumerate().skip(first);
        match edges.find(|(_, edge)| is_row(edge.u) == is_row(edge.v)) {
            None => Ok(()),
            Some((number, &Edge { u, v, .. })) => Err(Error::Argument(text!(
                "edge {number} joins the nodes {u} and {v}, which are both {}: in this assignment \
                 the first {rows} nodes are the rows, and the others the columns",
                if is_row(u) { "rows" } else { "columns" }
            ))),
        }
    }

    pub fn check_edge(&self, edge: usize) -> Result<()> {
        if edge < self.edges.len() {
            return Ok(());
        }
        let allowed = allowed_numbers("edge", self.edges.len());
        Err(Error::Argument(text!("edge is {edge}, but {allowed}")))
    }

    /// The edge and the cost must have passed their checks.
    pub fn set_cost(&mut self, edge: usize, cost: f64) {
        self.edges[edge].cost = cost;
    }
}

/// The rules. A node that may stay out has a *penalty edge*, whose one end is that node. In a graph
/// of m edges, that of node v has the number m + v.
impl Graph {
    /// As they were set, whatever is forced.
    pub fn penalties(&self) -> &Penalties {
        &self.penalties
    }

    pub fn penalties_mut(&mut self) -> &mut Penalties {
        &mut self.penalties
    }

    pub fn pair_count(&self) -> PairCount {
        self.pair_count
    }

    pub fn set_pair_count(&mut self, count: PairCount) {
        self.pair_count = count;
    }

    pub fn degrees(&self) -> &Degrees {
        &self.degrees
    }

    pub fn degrees_mut(&mut self) -> &mut Degrees {
        &mut self.degrees
    }

    /// If so the problem is no matching. No backend sees such a graph, and no edge of it rules out
    /// another, whatever [`Self::is_usable`] says.
    pub fn has_degrees(&self) -> bool {
        self.degrees.are_set()
    }

    pub fn has_penalties(&self) -> bool {
        self.penalties.finite_count() > 0
    }

    pub fn has_count(&self) -> bool {
        self.pair_count != PairCount::Any
    }

    pub fn has_rules(&self) -> bool {
        self.has_penalties() || self.has_count()
    }

    /// The cost of leaving a node out, unless it must be matched.
    #[inline]
    pub fn penalty(&self, node: usize) -> Option<f64> {
        Some(self.penalties.get(node))
            .filter(|penalty| penalty.is_finite() && !self.states.take(node))
    }

    pub fn penalty_edge_number(&self, node: usize) -> u32 {
        (self.edges.len() + node) as u32
    }

    /// An edge or a penalty edge.
    #[inline]
    pub fn edge(&self, number: u32) -> Edge {
        self.edges.get(number as usize).copied().unwrap_or_else(|| {
            let u = number - self.edges.len() as u32;
            let cost = self.penalties.get(u as usize);
            Edge { u, v: u, cost }
        })
    }

    /// The usable penalty edges, with their numbers.
    pub fn penalty_edges(&self) -> impl Iterator<Item = (usize, Edge)> + '_ {
        (0..self.penalties.end()).filter_map(|node| {
            let (u, cost) = (node as u32, self.penalty(node)?);
            Some((self.edges.len() + node, Edge { u, v: u, cost }))
        })
    }

    /// The columns of the LP: the usable edges, and then the usable penalty edges.
    pub fn columns(&self) -> impl Iterator<Item = (usize, Edge)> + '_ {
        self.usable_edges().chain(self.penalty_edges())
    }

    /// Whether the number of nodes rules out every matching, whatever the edges and their states.
    pub fn is_infeasible_by_nodes(&self) -> bool {
        let needing = self.nodes - self.penalties.finite_count();
        match self.pair_count {
            PairCount::Exactly(pairs) => pairs > self.nodes / 2 || 2 * pairs < needing,
            _ => needing == self.nodes && needing % 2 == 1,
        }
    }

    /// Whether the numbers of nodes and edges alone show that the empty set is a barrier.
    pub fn is_plainly_infeasible(&self) -> bool {
        self.is_infeasible_by_nodes() || !self.has_penalties() && self.nodes > 2 * self.edges.len()
    }
}

#[inline]
pub(crate) fn check_cost(edge: usize, cost: f64) -> Result<()> {
    if cost.is_finite() {
        return Ok(());
    }
    Err(Error::Argument(text!(
        "cost of edge {edge} is {cost}, but a cost must be finite"
    )))
}

#[inline]
pub(crate) fn check_room(what: &str, present: usize, count: usize, limit: usize) -> Result<()> {
    if count <= limit - present {
        return Ok(());
    }
    Err(Error::Limit(text!(
        "cannot add {count} {what} to {present}: a graph has at most {limit} {what}"
    )))
}

/// The end of a message about a number that is out of range.
pub(crate) fn allowed_numbers(what: &str, count: usize) -> impl fmt::Display {
    struct Allowed<'a>(&'a str, usize);
    impl fmt::Display for Allowed<'_> {
        fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
            match *self {
                Self(what, 0) => write!(out, "there are no {what}s"),
                Self(what, count) => write!(out, "{what}s are numbered 0 to {}", count - 1),
            }
        }
    }
    Allowed(what, count)
}
