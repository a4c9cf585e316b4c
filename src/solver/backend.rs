//! The choice of what solves the relaxations.

use std::time::Duration;

use super::Solver;
use crate::error::Result;
use crate::lp::solvers::Backend;

impl Solver {
    /// What solves the relaxations.
    pub fn backend(&self) -> Backend {
        self.lp_options.backend
    }

    /// Chooses what solves the relaxations. A change discards the result, and the next round is
    /// the first.
    pub fn set_backend(&mut self, backend: Backend) -> Result<()> {
        if backend != self.backend() {
            self.lp_options.backend = backend;
            self.changed();
        }
        Ok(())
    }

    /// The number of LPs that LP solvers have solved for this solver.
    pub fn lp_count(&self) -> u64 {
        self.lp_usage.count
    }

    /// The wall time that LP solvers have taken for this solver.
    pub fn lp_time(&self) -> Duration {
        self.lp_usage.time
    }
}
