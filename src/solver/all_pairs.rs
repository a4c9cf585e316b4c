//! A solver for the complete graph on points or on a distance function: its making and its pairs.

use std::sync::Arc;

use super::Solver;
use super::pricing::Search;
use crate::base::error::{Error, Result};
use crate::base::memory::text;
use crate::model::graph::{MAX_EDGES, allowed_numbers, check_room};
use crate::model::metric::Metric;
use crate::pricing::Distances;

/// On such a solver the edges are the pairs that have been needed so far. Rounds, solves, bounds and
/// [`Solver::verify`] speak of all pairs. Edges can be forced and forbidden, but the nodes and the
/// costs are fixed.
impl Solver {
    /// The complete graph on points, whose coordinates stand one point after another. Above
    /// three dimensions a solve looks at every pair.
    ///
    /// ```
    /// use oddcut::{Metric, Solver};
    /// let mut solver = Solver::from_points(2, &[0.0, 0.0, 9.0, 0.0, 0.0, 1.0, 9.0, 2.0], Metric::Euclidean)?;
    /// solver.solve()?;
    /// assert_eq!(solver.objective()?, 3.0);
    /// # Ok::<(), oddcut::Error>(())
    /// ```
    pub fn from_points(dimension: usize, coordinates: &[f64], metric: Metric) -> Result<Self> {
        let distances = Distances::of_points(dimension, coordinates, metric)?;
        Self::on_all_pairs(coordinates.len() / dimension, distances)
    }

    /// The complete graph under any distance, in memory that is linear in the nodes.
    ///
    /// The function is called with u < v, a few times for each pair, and must always give the same
    /// value. Infinity means no edge.
    pub fn from_distances(
        nodes: usize,
        distance: impl Fn(usize, usize) -> f64 + Send + Sync + 'static,
    ) -> Result<Self> {
        Self::on_all_pairs(nodes, Distances::Function(Arc::new(distance)))
    }

    fn on_all_pairs(nodes: usize, distances: Distances) -> Result<Self> {
        Ok(Self {
            pairs: Some(Search::new(distances)),
            ..Self::new(nodes)?
        })
    }

    /// Whether the solver was made from points or from a distance function.
    pub fn has_all_pairs(&self) -> bool {
        self.pairs.is_some()
    }

    /// The dimension and the coordinates, if the solver was made from points.
    pub fn points(&self) -> Option<(usize, &[f64])> {
        let coordinates = self.pairs.as_ref()?.distances.coordinates()?;
        Some((coordinates.dimension, &coordinates.values))
    }

    /// The distance of two different nodes. Infinity means no edge.
    pub fn distance(&self, u: usize, v: usize) -> Result<f64> {
        let Some(search) = &self.pairs else {
            return Err(Error::State(text!(
                "no distances: the solver was made from edges, not from points or distances"
            )));
        };
        for (name, node) in [("u", u), ("v", v)] {
            if node >= self.node_count() {
                let allowed = allowed_numbers("node", self.node_count());
                return Err(Error::Argument(text!("{name} is {node}, but {allowed}")));
            }
        }
        if u == v {
            return Err(Error::Argument(text!(
                "u and v are both {u}, but a pair has two nodes"
            )));
        }
        search.distances.of((u.min(v) as u32, u.max(v) as u32))
    }

    /// The edge for a pair, so that it can be forced or forbidden. If it must be added, that
    /// discards the result.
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
        self.changed();
        Ok(self.edge_count() - 1)
    }

    /// A new solver for the same problem that has every pair as an edge, in quadratic memory.
    pub fn to_explicit(&self) -> Result<Self> {
        let nodes = self.node_count();
        let mut copy = Self::new(nodes)?;
        copy.graph = self.graph.try_clone()?;
        if self.has_all_pairs() {
            check_room("edges", 0, nodes * nodes.saturating_sub(1) / 2, MAX_EDGES)?;
            let mut present = self.present_pairs()?.into_iter().peekable();
            for (u, v) in (0..nodes).flat_map(|u| (u + 1..nodes).map(move |v| (u, v))) {
                let distance = self.distance(u, v)?;
                if present.next_if_eq(&(u as u32, v as u32)).is_none() && distance < f64::INFINITY {
                    copy.graph.add_edges([(u, v, distance)].into_iter())?;
                }
            }
        }
        Ok(copy)
    }

    pub(super) fn refuse_on_all_pairs(&self, what: &str) -> Result<()> {
        match self.pairs {
            None => Ok(()),
            Some(_) => Err(Error::State(text!(
                "cannot {what}: the solver was made from points or distances, which fix its graph"
            ))),
        }
    }
}
