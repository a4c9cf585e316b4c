//! What branch-and-bound needs: the states of edges, and copies of the solver.

use super::Solver;
use super::lazy::Lazy;
use super::lp_rounds::copy_round;
use super::pricing::Search;
use crate::base::error::Result;
use crate::lp::solvers::Backend;
use crate::model::states::EdgeState;

impl Solver {
    /// Whether an edge is free, forced or forbidden.
    pub fn edge_state(&self, edge: usize) -> Result<EdgeState> {
        self.graph.check_edge(edge)?;
        Ok(self.graph.state(edge))
    }

    /// Forces, forbids or frees an edge. Two forced edges at one node, or a forced loop, make the
    /// problem infeasible until one is freed.
    pub fn set_edge_state(&mut self, edge: usize, state: EdgeState) -> Result<()> {
        self.graph.check_edge(edge)?;
        self.graph.set_state(edge, state, |graph, edge| {
            self.native.note_change(graph, edge)
        })?;
        self.changed();
        Ok(())
    }

    /// Copies the problem, the options, the counters, the warm state and the result. The copy has
    /// its own [`Interrupter`](super::Interrupter).
    pub fn try_clone(&self) -> Result<Self> {
        // The native engine can give its round again.
        let mut round = Lazy::default();
        if let Some(solved) = self
            .round
            .peek()
            .filter(|_| self.backend() != Backend::Native)
        {
            round.set(copy_round(solved)?);
        }
        Ok(Self {
            graph: self.graph.try_clone()?,
            pairs: self.pairs.as_ref().map(Search::try_clone).transpose()?,
            native: self.native.try_clone()?,
            lp_options: self.lp_options.clone(),
            lp: self.lp.try_clone()?,
            limits: self.limits.clone(),
            interrupter: None,
            partners: Default::default(),
            round,
            barrier: Default::default(),
            rows: Default::default(),
            ..*self
        })
    }
}
