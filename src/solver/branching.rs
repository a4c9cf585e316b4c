//! What branch-and-bound needs: the states of edges, and copies of the solver.

use super::Solver;
use crate::error::Result;
use crate::states::EdgeState;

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
        Ok(Self {
            graph: self.graph.try_clone()?,
            native: self.native.try_clone()?,
            lp_options: self.lp_options.clone(),
            classic: None,
            cutting_planes: None,
            limits: self.limits.clone(),
            interrupter: None,
            partners: Default::default(),
            round: Default::default(),
            barrier: Default::default(),
            rows: Default::default(),
            ..*self
        })
    }
}
