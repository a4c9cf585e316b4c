//! What a backend must be able to do, and how it is run.

use std::time::Duration;

use super::graph::Graph;
use super::partners::Partners;
use super::readings::Readings;
use super::round::{Goal, Round, Status};
use super::watch::Watch;
use crate::base::error::Result;

/// Solves the relaxations of a graph, and keeps what it needs to go on from one call to the next.
///
/// Each call is about the same graph, as far as the backend has not been told of a change.
pub(crate) trait RoundSolver {
    /// Goes on until the goal is reached, the graph proves infeasible, or the watch stops it.
    fn run(
        &mut self,
        graph: &Graph,
        goal: Goal,
        watch: &Watch<'_>,
        counts: &mut Counts,
    ) -> Result<Status>;

    /// The bound and the odd cycles to report during a run, if its own polls do not bring them.
    fn standing(&self, _graph: &Graph) -> Option<(f64, usize)> {
        None
    }

    /// By node: about what its total will be, for each run that starts afresh. Any values are safe.
    fn suggest(&mut self, totals: Vec<f64>);

    /// Must be called before the cost of an edge changes, or whether it is usable.
    fn note_change(&mut self, graph: &Graph, edge: usize);

    /// Must be called when a penalty or the count changes, or whether a node may stay out.
    fn note_new_rules(&mut self);

    /// Must be called for any change. Drops what cannot be carried over to the new problem.
    fn drop_rounds(&mut self) {}

    /// Drops the warm state too, so that the next run starts afresh.
    fn forget(&mut self);

    /// No matching that the graph allows costs less.
    fn lower_bound(&self, graph: &Graph) -> f64;

    /// Whether the lower bound of a solved relaxation is known to be its objective.
    fn is_exact(&self) -> bool;

    /// The last run must have solved a relaxation.
    fn partners(&self, graph: &Graph, out: &mut Partners) -> Result<()>;

    /// The last run must have solved a relaxation, and proved it.
    fn round(&self, graph: &Graph, partners: &Partners, out: &mut Round) -> Result<()>;

    /// The last run must have found the graph infeasible, or the cheapest of the largest matchings.
    fn barrier(&self, graph: &Graph, out: &mut Vec<bool>) -> Result<()>;

    /// Whether fractional rounds come with duals. An optimum always does.
    fn proves_every_round(&self) -> bool {
        true
    }

    /// By edge and penalty edge: the x of the last round, from a backend that does not prove every round.
    fn unproven_x(&self) -> Option<&[f64]> {
        None
    }

    /// The number of cuts in the last relaxation, if they are not those of its [`Round`].
    fn imposed_cut_count(&self) -> Option<usize> {
        None
    }
}

/// What the backends of one handle have done between them.
#[derive(Debug, Default, Clone, Copy)]
pub(crate) struct Counts {
    /// Relaxations solved.
    pub rounds: u64,
    pub lps: LpUsage,
}

/// The LPs that solvers have solved, and the time spent inside them.
#[derive(Debug, Default, Clone, Copy)]
pub(crate) struct LpUsage {
    pub count: u64,
    pub time: Duration,
}

/// A backend during one call. It sees to it that nothing read from an earlier run is read again.
pub(crate) struct Runner<'a> {
    backend: &'a mut dyn RoundSolver,
    readings: &'a mut Readings,
    counts: &'a mut Counts,
}

impl<'a> Runner<'a> {
    pub fn new(
        backend: &'a mut dyn RoundSolver,
        readings: &'a mut Readings,
        counts: &'a mut Counts,
    ) -> Self {
        Self {
            backend,
            readings,
            counts,
        }
    }

    pub fn backend(&self) -> &dyn RoundSolver {
        self.backend
    }

    pub fn run(&mut self, graph: &Graph, goal: Goal, watch: &Watch<'_>) -> Result<Status> {
        self.readings.discard();
        if let Some((bound, remaining)) = self.backend.standing(graph) {
            watch.stand_at(bound, remaining);
        }
        match watch.begin(graph.node_count()) {
            Ok(()) => self.backend.run(graph, goal, watch, self.counts),
            Err(stop) => Ok(stop),
        }
    }

    /// For what it is to be told between two runs.
    pub fn backend_mut(&mut self) -> &mut dyn RoundSolver {
        self.backend
    }

    /// The graph has changed.
    pub fn drop_result(&mut self) {
        self.backend.drop_rounds();
        self.readings.discard();
    }

    pub fn partners(&self, graph: &Graph) -> Result<&Partners> {
        self.readings.partners(self.backend, graph)
    }

    pub fn round(&self, graph: &Graph) -> Result<&Round> {
        self.readings.round(self.backend, graph)
    }

    pub fn barrier(&self, graph: &Graph) -> Result<&[bool]> {
        self.readings.barrier(self.backend, graph)
    }
}
