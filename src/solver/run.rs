//! Rounds and solves, on whichever backend.

use std::sync::atomic::AtomicBool;

use super::Solver;
use crate::base::error::Result;
use crate::base::panics;
use crate::lp::TieBreak;
use crate::lp::solvers::Backend;
use crate::model::round::Goal;
use crate::model::round::Status;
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

    /// Chooses how the LP backends break ties. A change discards the result.
    pub fn set_tie_break(&mut self, tie_break: TieBreak) {
        if tie_break != self.tie_break {
            self.tie_break = tie_break;
            self.changed();
        }
    }

    fn advance(&mut self, goal: Goal) -> Result<Status> {
        let interrupter = self.interrupter.clone();
        self.advance_until(goal, interrupter.as_ref().map(|flag| &*flag.0))
    }

    /// A round or a solve that `interrupt` can stop.
    pub(crate) fn advance_until(
        &mut self,
        goal: Goal,
        interrupt: Option<&AtomicBool>,
    ) -> Result<Status> {
        if self.hides_optimum {
            (self.status, self.hides_optimum) = (Status::Optimal, false);
        }
        if !matches!(self.status, Status::Optimal | Status::Infeasible) {
            self.check_method()?;
            let limits = self.limits.clone();
            let watch = Watch::new(&limits, interrupt);
            self.status = self.run(goal, &watch)?;
        }
        let solved = matches!(self.status, Status::Fractional | Status::Optimal);
        if solved && self.limits.cutoff < f64::INFINITY && self.lower_bound()? > self.limits.cutoff
        {
            self.hides_optimum = self.status == Status::Optimal;
            self.status = Status::Cutoff;
        }
        Ok(self.status)
    }

    /// The host's closures run in here. If one panics, the solver is left unsolved but whole.
    fn run(&mut self, goal: Goal, watch: &Watch<'_>) -> Result<Status> {
        // With the search taken out, the solver is an ordinary one for the pairs in use.
        let mut search = self.pairs.take();
        let outcome = panics::catch(|| match &mut search {
            Some(search) => self.search(search, goal, watch),
            None => self.run_backend(goal, watch),
        });
        self.pairs = search;
        self.time += watch.elapsed();
        let outcome = outcome.unwrap_or_else(|panic| {
            self.native.forget();
            self.changed();
            panic.resume()
        });
        if outcome.is_err() && self.has_all_pairs() {
            self.changed();
        }
        outcome
    }

    pub(super) fn run_backend(&mut self, goal: Goal, watch: &Watch<'_>) -> Result<Status> {
        self.discard_result();
        let (nodes, is_native) = (self.node_count(), self.backend() == Backend::Native);
        if !is_native {
            let (bound, remaining) = self.lp.standing.unwrap_or((f64::NEG_INFINITY, nodes));
            watch.stand_at(bound, remaining);
        }
        if let Err(status) = watch.begin(nodes) {
            return Ok(status);
        }
        if is_native || self.graph.is_plainly_infeasible() {
            let status = self.native.run(&self.graph, goal, watch)?;
            self.rounds += u64::from(matches!(status, Status::Fractional | Status::Optimal));
            Ok(status)
        } else {
            self.advance_by_lp(goal, watch)
        }
    }
}
