//! The handle: a problem, options, a backend and an outcome.
//!
//! Each of the four guards its own state: `model::problem`, and here `options.rs`, `backend.rs` and
//! `outcome.rs`. The public methods only pass between them, and stand by subject in `edit.rs`,
//! `assignment.rs`, `rules.rs`, `degrees.rs`, `configure.rs`, `run.rs`, `results.rs`, `proofs.rs` and `max_weight.rs`.

mod assignment;
mod backend;
mod configure;
mod degrees;
mod degrees_proofs;
mod edit;
mod explanation;
mod gap;
mod max_weight;
mod options;
mod outcome;
mod proofs;
mod results;
mod rows;
mod rules;
mod run;
#[cfg(test)]
mod tests;

use crate::base::error::Result;
use crate::model::graph::Graph;
use crate::model::problem::Problem;
use backend::Backend;
pub use backend::Counters;
pub use max_weight::MaxWeight;
pub(crate) use max_weight::Weights;
pub use options::Interrupter;
use options::Options;
use outcome::Outcome;
pub use results::Cut;

/// A minimum-cost perfect matching problem and its solver.
///
/// Nodes and edges are numbered from 0, edges in the order they were added. A call that fails
/// changes nothing. A change to the problem discards the result, and the native engine then goes
/// on from its last state.
///
/// ```
/// let mut solver = oddcut::Solver::new(4)?;
/// solver.add_edges([(0, 1, 3.0), (1, 2, 1.0), (2, 3, 3.0), (3, 0, 2.5)])?;
/// assert_eq!(solver.solve()?, oddcut::Status::Optimal);
/// assert_eq!(solver.objective()?, 3.5);
/// assert_eq!(solver.mates()?.next(), Some(Some(3)));
/// # Ok::<(), oddcut::Error>(())
/// ```
#[derive(Default)]
pub struct Solver {
    problem: Problem,
    options: Options,
    backend: Backend,
    outcome: Outcome,
}

impl std::fmt::Debug for Solver {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Solver")
            .field("nodes", &self.node_count())
            .field("edges", &self.edge_count())
            .field("status", &self.status())
            .finish_non_exhaustive()
    }
}

impl Solver {
    /// A solver for this problem, with default options.
    fn on(problem: Problem) -> Result<Self> {
        Ok(Self {
            backend: Backend::new(&problem)?,
            problem,
            options: Options::default(),
            outcome: Outcome::default(),
        })
    }

    /// Copies the problem, the options, the counters, the warm state and the result. The copy has
    /// its own [`Interrupter`].
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            problem: self.problem.try_clone()?,
            options: self.options.for_copy(),
            backend: self.backend.try_clone()?,
            outcome: self.outcome.for_copy(),
        })
    }

    #[inline]
    pub(crate) fn graph(&self) -> &Graph {
        self.problem.graph()
    }

    /// Follows every change to the problem, or to the options that its rounds depend on.
    fn changed(&mut self) {
        self.backend.drop_rounds();
        self.outcome.discard();
    }
}
