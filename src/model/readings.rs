//! The result of a backend's last run, each piece read from it when it is first wanted.

use super::backend::RoundSolver;
use super::graph::Graph;
use super::partners::Partners;
use super::round::Round;
use crate::base::error::Result;
use crate::base::lazy::Lazy;

/// Each getter asks of the last run what its namesake in [`RoundSolver`] does.
#[derive(Default)]
pub(crate) struct Readings {
    partners: Lazy<Partners>,
    round: Lazy<Round>,
    barrier: Lazy<Vec<bool>>,
}

impl Readings {
    pub fn partners(&self, backend: &dyn RoundSolver, graph: &Graph) -> Result<&Partners> {
        self.partners.get(|out| backend.partners(graph, out))
    }

    pub fn round(&self, backend: &dyn RoundSolver, graph: &Graph) -> Result<&Round> {
        let partners = self.partners(backend, graph)?;
        self.round.get(|out| backend.round(graph, partners, out))
    }

    pub fn barrier(&self, backend: &dyn RoundSolver, graph: &Graph) -> Result<&[bool]> {
        Ok(self.barrier.get(|out| backend.barrier(graph, out))?)
    }

    /// Keeps the storage for the next result.
    pub fn discard(&mut self) {
        self.partners.discard();
        self.round.discard();
        self.barrier.discard();
    }
}
