//! What every backend yields, and what the checker judges.

use super::graph::Graph;
use crate::base::error::Result;
use crate::base::memory;

/// One relaxation, solved: a laminar family of cuts, a proper-half-integral x and a dual.
///
/// Costs are only ever lowered on their way to integers, so the dual is feasible for the caller's
/// own costs. Its sum equals the cost of x unless x uses a lowered edge; the gap between the two
/// is the error bound.
#[derive(Debug, Clone, Default)]
pub(crate) struct Round {
    /// By node: the edges that carry its two halves. An edge with x = 1 stands twice, and so does
    /// the penalty edge of a node that is left out.
    pub support: Vec<[u32; 2]>,
    /// Duals count in units of 2 to this power, which is at least -1075.
    pub exponent: i32,
    /// By node: its dual plus the shift, so that no edge need know of a count.
    pub node_duals: Vec<i128>,
    /// Half the dual of the count of pairs. It acts as an addition to every penalty.
    pub shift: i128,
    /// By node: the smallest cut that holds it, or `NONE`.
    pub node_cuts: Vec<u32>,
    pub cuts: Vec<Cut>,
}

impl Round {
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            support: memory::copy(&self.support)?,
            exponent: self.exponent,
            node_duals: memory::copy(&self.node_duals)?,
            shift: self.shift,
            node_cuts: memory::copy(&self.node_cuts)?,
            cuts: memory::copy(&self.cuts)?,
        })
    }

    /// The number of nodes that x leaves out.
    pub fn left_out(&self, graph: &Graph) -> usize {
        let is_penalty = |halves: &&[u32; 2]| halves[0] as usize >= graph.edges().len();
        self.support.iter().filter(is_penalty).count()
    }

    /// The number of pairs in an integral x.
    pub fn pairs(&self, graph: &Graph) -> usize {
        (self.support.len() - self.left_out(graph)) / 2
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Cut {
    /// The smallest cut around this one, which has a higher number, or `NONE`.
    pub parent: u32,
    pub dual: i128,
}

/// How far one call goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    Round,
    Optimum,
}

/// What the problem is known to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Status {
    /// Nothing has run since the last change.
    #[default]
    Unsolved,
    /// A relaxation is solved, and its x has odd cycles.
    Fractional,
    /// x is a matching of least cost: a perfect one, unless penalties let nodes stay out.
    Optimal,
    /// There is no perfect matching, or none that the penalties and the count allow.
    Infeasible,
    /// No such matching costs the cutoff or less.
    Cutoff,
    /// The time limit stopped the solve.
    TimeLimit,
    /// An interrupt or the progress callback stopped the solve.
    Interrupted,
}
