//! The public methods that make the problem, read it and change it.

use super::Solver;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::coordinates::Coordinates;
use crate::model::distances::Distances;
use crate::model::matrix::Matrix;
use crate::model::metric::Metric;
use crate::model::problem::Problem;
use crate::model::states::EdgeState;

impl Solver {
    /// A graph with so many nodes and no edges.
    pub fn new(nodes: usize) -> Result<Self> {
        Self::on(Problem::new(nodes, None)?)
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.graph().node_count()
    }

    /// The number of edges, loops included.
    pub fn edge_count(&self) -> usize {
        self.graph().edges().len()
    }

    /// The ends and the cost of an edge.
    pub fn edge(&self, edge: usize) -> Result<(usize, usize, f64)> {
        self.graph().check_edge(edge)?;
        let edge = self.graph().edges()[edge];
        Ok((edge.u as usize, edge.v as usize, edge.cost))
    }

    /// Adds nodes, numbered after the present ones.
    pub fn add_nodes(&mut self, count: usize) -> Result<()> {
        self.problem.add_nodes(count)?;
        self.changed();
        Ok(())
    }

    /// Adds an edge with a finite cost, and returns its number. Parallel edges are fine; a loop
    /// gets a number and is never used.
    pub fn add_edge(&mut self, u: usize, v: usize, cost: f64) -> Result<usize> {
        self.add_edges([(u, v, cost)])?;
        Ok(self.edge_count() - 1)
    }

    /// Adds all of these edges, given as `(u, v, cost)`, or none.
    pub fn add_edges(
        &mut self,
        edges: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<()> {
        self.problem.add_edges(edges.into_iter())?;
        self.changed();
        Ok(())
    }

    /// Gives an edge a new finite cost.
    pub fn set_cost(&mut self, edge: usize, cost: f64) -> Result<()> {
        self.set_costs([(edge, cost)])
    }

    /// Sets all of these costs, given as `(edge, cost)`, or none.
    pub fn set_costs<I>(&mut self, costs: I) -> Result<()>
    where
        I: IntoIterator<Item = (usize, f64), IntoIter: Clone>,
    {
        let costs = self.problem.check_costs(costs)?;
        // First, in case the caller's iterator panics.
        self.changed();
        let note = |graph: &_, edge| self.backend.note_change(graph, edge);
        self.problem.set_costs(costs, note);
        Ok(())
    }

    /// Whether an edge is free, forced or forbidden.
    pub fn edge_state(&self, edge: usize) -> Result<EdgeState> {
        self.graph().check_edge(edge)?;
        Ok(self.graph().state(edge))
    }

    /// Forces, forbids or frees an edge. Two forced edges at one node, or a forced loop, make the
    /// problem infeasible until one is freed.
    pub fn set_edge_state(&mut self, edge: usize, state: EdgeState) -> Result<()> {
        let note = |graph: &_, edge| self.backend.note_change(graph, edge);
        let was_forced = self.problem.graph().state(edge) == EdgeState::Forced;
        self.problem.set_state(edge, state, note)?;
        // The ends of a forced edge cannot stay out.
        if self.graph().has_penalties() && was_forced != (state == EdgeState::Forced) {
            self.backend.note_new_rules();
        }
        self.changed();
        Ok(())
    }
}

/// On a solver for all pairs the edges are the pairs that have been needed so far. Rounds, solves,
/// bounds and [`Solver::verify`] speak of all pairs. Edges can be forced and forbidden, but the
/// nodes and the costs are fixed.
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
        let points = Coordinates::new(dimension, coordinates, metric)?;
        let distances = Distances::Points(memory::shared(points)?);
        Self::on(Problem::new(
            coordinates.len() / dimension,
            Some(distances),
        )?)
    }

    /// The complete graph under any distance, in memory that is linear in the nodes.
    ///
    /// The function is called with u < v, a few times for each pair or some tens of times, and must always give the same
    /// value. Infinity means no edge.
    pub fn from_distances(
        nodes: usize,
        distance: impl Fn(usize, usize) -> f64 + Send + Sync + 'static,
    ) -> Result<Self> {
        let distances = Distances::Function(memory::shared(distance)?);
        Self::on(Problem::new(nodes, Some(distances))?)
    }

    /// The complete graph in which the distance of u and v is `matrix[u * nodes + v]`.
    ///
    /// Infinity means no edge, and the diagonal is not read. The matrix must be symmetric but for
    /// rounding: mirrored entries may differ by one part in 10^9, unless both are whole numbers, and
    /// the one with u < v counts. It is kept, not copied. For two sides, see [`Self::from_assignment`].
    pub fn from_matrix(
        nodes: usize,
        matrix: impl AsRef<[f64]> + Send + Sync + 'static,
    ) -> Result<Self> {
        let matrix = Matrix::symmetric(nodes, memory::shared(matrix)?)?;
        let distances = Distances::Matrix(memory::shared(matrix)?);
        Self::on(Problem::new(nodes, Some(distances))?)
    }

    /// Whether the solver was made from points, a distance function or a matrix.
    pub fn has_all_pairs(&self) -> bool {
        self.problem.distances().is_some()
    }

    /// The dimension and the coordinates, if the solver was made from points.
    pub fn points(&self) -> Option<(usize, &[f64])> {
        let coordinates = self.problem.distances()?.coordinates()?;
        Some((coordinates.dimension, &coordinates.values))
    }

    /// The distance of two different nodes. Infinity means no edge.
    pub fn distance(&self, u: usize, v: usize) -> Result<f64> {
        self.problem.distance(u, v)
    }

    /// The edge for a pair, so that it can be forced or forbidden. If it must be added, that
    /// discards the result.
    pub fn pair_edge(&mut self, u: usize, v: usize) -> Result<usize> {
        let before = self.edge_count();
        let edge = self.problem.pair_edge(u, v)?;
        if self.edge_count() > before {
            self.changed();
        }
        Ok(edge)
    }

    /// A new solver for the same problem that has every pair as an edge, in quadratic memory.
    pub fn to_explicit(&self) -> Result<Self> {
        Self::on(self.problem.to_explicit()?)
    }
}
