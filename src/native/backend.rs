//! The engine as a backend.

use super::Native;
use crate::base::error::Result;
use crate::model::backend::{Counts, RoundSolver};
use crate::model::graph::Graph;
use crate::model::partners::Partners;
use crate::model::round::{Goal, Round, Status};
use crate::model::watch::Watch;

impl RoundSolver for Native {
    /// A whole solve counts as one round.
    fn run(
        &mut self,
        graph: &Graph,
        goal: Goal,
        watch: &Watch<'_>,
        counts: &mut Counts,
    ) -> Result<Status> {
        let status = Native::run(self, graph, goal, watch)?;
        counts.rounds += u64::from(matches!(status, Status::Fractional | Status::Optimal));
        Ok(status)
    }

    #[inline]
    fn note_change(&mut self, graph: &Graph, edge: usize) {
        Native::note_change(self, graph, edge);
    }

    fn note_new_rules(&mut self) {
        Native::note_new_rules(self);
    }

    fn forget(&mut self) {
        Native::forget(self);
    }

    fn lower_bound(&self, graph: &Graph) -> f64 {
        Native::lower_bound(self, graph)
    }

    fn is_exact(&self) -> bool {
        Native::is_exact(self)
    }

    fn partners(&self, _: &Graph, out: &mut Partners) -> Result<()> {
        Native::partners(self, out)
    }

    fn round(&self, graph: &Graph, partners: &Partners, out: &mut Round) -> Result<()> {
        Native::round(self, graph, partners, out)
    }

    fn barrier(&self, graph: &Graph, out: &mut Vec<bool>) -> Result<()> {
        Native::barrier(self, graph, out)
    }
}
