//! The public methods that run rounds and solves, and count what they have done.

use std::sync::atomic::AtomicBool;
use std::time::Duration;

use super::{Counters, Interrupter, Solver};
use crate::base::error::Result;
use crate::model::round::{Goal, Status};
use crate::model::watch::Watch;

impl Solver {
    /// Solves one relaxation; the first is the bipartite one. [`Status::Fractional`] means that
    /// there is another to solve.
    pub fn run_round(&mut self) -> Result<Status> {
        self.advance(Goal::Round)
    }

    /// Goes to the end, from wherever the solver stands.
    pub fn solve(&mut self) -> Result<Status> {
        self.advance(Goal::Optimum)
    }

    /// What the last round or solve found.
    pub fn status(&self) -> Status {
        self.outcome.status()
    }

    /// What the solver has done since it was made.
    pub fn counters(&self) -> Counters {
        self.backend.counters()
    }

    /// The number of LPs that LP solvers have solved for this solver.
    pub fn lp_count(&self) -> u64 {
        self.counters().lps
    }

    /// The wall time that LP solvers have taken for this solver.
    pub fn lp_time(&self) -> Duration {
        self.backend.lp_time()
    }

    fn advance(&mut self, goal: Goal) -> Result<Status> {
        let interrupter = self.options.shared_interrupter();
        self.advance_until(goal, interrupter.as_ref().map(Interrupter::flag))
    }

    /// A round or a solve that `interrupt` can stop.
    pub(crate) fn advance_until(
        &mut self,
        goal: Goal,
        interrupt: Option<&AtomicBool>,
    ) -> Result<Status> {
        if goal == Goal::Round {
            self.refuse_under_degrees("rounds")?;
        }
        if goal == Goal::Round && self.graph().has_count() {
            self.options.check_rounds_under_count()?;
        }
        self.outcome.show_optimum();
        if !matches!(self.status(), Status::Optimal | Status::Infeasible) {
            self.run(goal, interrupt)?;
        }
        let cutoff = self.options.limits().cutoff;
        if self.outcome.is_solved() && cutoff < f64::INFINITY && self.lower_bound()? > cutoff {
            self.outcome.cut_off();
        }
        Ok(self.status())
    }

    /// After an error, or a panic in the host's closures, the solver is unsolved but whole.
    fn run(&mut self, goal: Goal, interrupt: Option<&AtomicBool>) -> Result<()> {
        self.options.check_method()?;
        self.backend.follow(&self.options);
        let watch = Watch::new(self.options.limits(), interrupt);
        let readings = self.outcome.begin_run();
        match self.backend.run(&mut self.problem, readings, goal, &watch) {
            Ok(Ok(status)) => self.outcome.end_run(status),
            Ok(Err(error)) => {
                // A backend can take up its round again, but pricing cannot.
                if self.has_all_pairs() {
                    self.changed();
                }
                return Err(error);
            }
            Err(panic) => {
                self.changed();
                panic.resume()
            }
        }
        Ok(())
    }
}
