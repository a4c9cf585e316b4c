//! The status of a handle, and the result that it has. The status decides what may be read.

use super::rows::Rows;
use crate::base::error::{Error, Result};
use crate::base::lazy::Lazy;
use crate::base::memory::text;
use crate::model::backend::RoundSolver;
use crate::model::graph::Graph;
use crate::model::partners::Partners;
use crate::model::readings::Readings;
use crate::model::round::{Round, Status};
use crate::model::rules::PairCount;

#[derive(Default)]
pub(super) struct Outcome {
    status: Status,
    /// Whether the status is `Cutoff` for an optimum that a higher cutoff would show.
    hides_optimum: bool,
    readings: Readings,
    rows: Lazy<Rows>,
}

impl Outcome {
    pub fn status(&self) -> Status {
        self.status
    }

    /// Whether a relaxation is solved.
    pub fn is_solved(&self) -> bool {
        matches!(self.status, Status::Fractional | Status::Optimal)
    }

    /// The same outcome, to be read again from a copy of the backend.
    pub fn for_copy(&self) -> Self {
        Self {
            status: self.status,
            hides_optimum: self.hides_optimum,
            ..Self::default()
        }
    }

    pub fn discard(&mut self) {
        self.begin_run().discard();
    }

    /// There is no result until [`Self::end_run`]. The run gets the readings as they are, since
    /// pricing that was stopped goes on with them.
    pub fn begin_run(&mut self) -> &mut Readings {
        (self.status, self.hides_optimum) = (Status::Unsolved, false);
        self.rows.discard();
        &mut self.readings
    }

    pub fn end_run(&mut self, status: Status) {
        self.status = status;
    }

    /// The solved relaxation lies above the cutoff.
    pub fn cut_off(&mut self) {
        self.hides_optimum = self.status == Status::Optimal;
        self.status = Status::Cutoff;
    }

    /// Brings back an optimum that was cut off, as the cutoff may have risen.
    pub fn show_optimum(&mut self) {
        if std::mem::take(&mut self.hides_optimum) {
            self.status = Status::Optimal;
        }
    }
}

/// The result is read from the `backend` and the `graph` of the last run. An error says what was
/// `wanted`.
impl Outcome {
    /// By edge: x, while it is fractional and has no proof.
    pub fn unproven_x<'a>(&self, backend: &'a dyn RoundSolver) -> Option<&'a [f64]> {
        backend
            .unproven_x()
            .filter(|_| self.status == Status::Fractional)
    }

    pub fn partners(
        &self,
        backend: &dyn RoundSolver,
        graph: &Graph,
        wanted: &str,
    ) -> Result<&Partners> {
        if !self.is_solved() {
            return Err(self.lacks(wanted));
        }
        self.readings.partners(backend, graph)
    }

    pub fn round(&self, backend: &dyn RoundSolver, graph: &Graph, wanted: &str) -> Result<&Round> {
        if !self.is_solved() {
            return Err(self.lacks(wanted));
        }
        if self.unproven_x(backend).is_some() {
            return Err(Error::State(text!(
                "no {wanted}: a fractional round of the method `classic` has only an objective, \
                 edge values and mates"
            )));
        }
        self.readings.round(backend, graph)
    }

    pub fn rows(&self, backend: &dyn RoundSolver, graph: &Graph) -> Result<&Rows> {
        let round = self.round(backend, graph, "cuts")?;
        self.rows.get(|rows| rows.fill(graph, round))
    }

    pub fn barrier(&self, backend: &dyn RoundSolver, graph: &Graph) -> Result<&[bool]> {
        let is_largest = self.status == Status::Optimal && graph.pair_count() == PairCount::Most;
        if self.status != Status::Infeasible && !is_largest {
            return Err(self.lacks("barrier"));
        }
        self.readings.barrier(backend, graph)
    }

    pub fn lacks(&self, wanted: &str) -> Error {
        let why = match self.status {
            Status::Unsolved => "UNSOLVED; run a round or solve first",
            Status::Fractional => "FRACTIONAL",
            Status::Optimal => "OPTIMAL",
            Status::Infeasible => "INFEASIBLE",
            Status::Cutoff => "CUTOFF",
            Status::TimeLimit => "TIME_LIMIT",
            Status::Interrupted => "INTERRUPTED",
        };
        Error::State(text!("no {wanted}: the status is {why}"))
    }
}
