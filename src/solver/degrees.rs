//! The public methods for degrees, and for the postman's tour.

use std::fmt::Display;

use super::Solver;
use crate::base::error::{Error, Result};
use crate::base::memory::text;
use crate::degrees::Subgraph;
use crate::degrees::tour::{self, Tour};
use crate::model::degree::Degree;
use crate::model::round::Status;

/// With degrees other than 1, a solve chooses a set of edges of least cost in which each node has
/// an allowed number. An edge is chosen at most once, and a loop never.
///
/// [`Solver::edge_values`] marks the chosen edges. Mates, duals, cuts, barriers and rounds belong to
/// matchings, and give [`Error::State`].
impl Solver {
    /// Says how many chosen edges nodes may have, given as `(node, degree)`: all of them, or none.
    /// Degrees do not combine with penalties or a count of pairs.
    ///
    /// ```
    /// use oddcut::{Degree, Solver};
    /// let mut solver = Solver::new(3)?;
    /// solver.add_edges([(0, 1, 4.0), (1, 2, 1.0), (0, 2, 2.0)])?;
    /// solver.set_degrees([(2, Degree::between(1, 2))])?;
    /// solver.solve()?;
    /// assert!(solver.edge_values()?.eq([0.0, 1.0, 1.0]));
    /// # Ok::<(), oddcut::Error>(())
    /// ```
    pub fn set_degrees(
        &mut self,
        degrees: impl IntoIterator<Item = (usize, Degree)>,
    ) -> Result<()> {
        let had_degrees = self.has_degrees();
        self.problem.set_degrees(degrees.into_iter())?;
        match (had_degrees, self.has_degrees()) {
            (false, false) => (),
            (true, true) => self.backend.note_new_degrees(),
            _ => self.backend.forget(),
        }
        self.changed();
        Ok(())
    }

    /// By node: the degree that it was last given, or exactly 1.
    pub fn degrees(&self) -> impl ExactSizeIterator<Item = Degree> + '_ {
        (0..self.node_count()).map(|node| self.graph().degrees().get(node))
    }

    /// Whether some node may have another number of edges than 1.
    pub fn has_degrees(&self) -> bool {
        self.graph().has_degrees()
    }

    /// Sets the degrees under which the chosen edges are those that a shortest closed walk over all
    /// edges takes twice. After a solve, [`Self::tour`] gives that walk.
    ///
    /// It fails if a cost is negative or the edges are not connected, and then calls a node by its
    /// `name`. Nodes with no edge are no fault.
    ///
    /// ```
    /// let mut streets = oddcut::Solver::new(3)?;
    /// streets.add_edges([(0, 1, 4.0), (1, 2, 1.0), (2, 2, 3.0)])?;
    /// streets.set_postman_degrees(|node| node)?;
    /// streets.solve()?;
    /// let tour = streets.tour(Some(0))?;
    /// assert_eq!((tour.cost, tour.nodes), (13.0, vec![0, 1, 2, 2, 1, 0]));
    /// # Ok::<(), oddcut::Error>(())
    /// ```
    pub fn set_postman_degrees<N: Display>(&mut self, name: impl Fn(usize) -> N) -> Result<()> {
        self.refuse_tour_of_all_pairs()?;
        self.set_degrees(tour::degrees(self.graph(), name)?.into_iter().enumerate())
    }

    /// The closed walk that takes each edge once, and each chosen edge twice. By default it starts
    /// at the first end of the first edge.
    pub fn tour(&self, start: Option<usize>) -> Result<Tour> {
        self.refuse_tour_of_all_pairs()?;
        if let Some(start) = start {
            self.problem.check_node("start", start)?;
        }
        if !self.has_degrees() && self.node_count() > 0 {
            return Err(Error::State(text!(
                "no tour: the postman's degrees have not been set"
            )));
        }
        tour::walk(self.graph(), self.subgraph("tour")?.chosen(), start)
    }

    fn refuse_tour_of_all_pairs(&self) -> Result<()> {
        match self.has_all_pairs() {
            false => Ok(()),
            true => Err(Error::State(text!(
                "no tour: the solver was made from points or distances, not from a list of streets"
            ))),
        }
    }

    /// The optimum under degrees.
    pub(super) fn subgraph(&self, wanted: &str) -> Result<&Subgraph> {
        match self.status() {
            Status::Optimal => Ok(self.backend.subgraph()),
            _ => Err(self.outcome.lacks(wanted)),
        }
    }

    pub(super) fn refuse_under_degrees(&self, wanted: &str) -> Result<()> {
        match self.has_degrees() {
            false => Ok(()),
            true => Err(Error::State(text!(
                "no {wanted}: with degrees other than 1 the answer is no matching, but a set of \
                 edges. Solve, and read the edge values"
            ))),
        }
    }
}
