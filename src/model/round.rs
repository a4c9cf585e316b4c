//! What every backend yields, and what the checker judges.

use crate::base::error::Result;
use crate::base::memory;

/// One relaxation, solved: a laminar family of cuts, a proper-half-integral x and a dual.
///
/// Costs are only ever lowered on their way to integers, so the dual is feasible for the caller's
/// own costs. Its sum equals the cost of x unless x uses a lowered edge; the gap between the two
/// is the error bound.
#[derive(Debug, Clone, Default)]
pub(crate) struct Round {
    /// By node: the edges that carry its two halves. An edge with x = 1 stands twice.
    pub support: Vec<[u32; 2]>,
    /// Duals count in units of 2 to this power, which is at least -1075.
    pub exponent: i32,
    pub node_duals: Vec<i128>,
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
            node_cuts: memory::copy(&self.node_cuts)?,
            cuts: memory::copy(&self.cuts)?,
        })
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
    /// x is a perfect matching of least cost.
    Optimal,
    /// There is no perfect matching.
    Infeasible,
    /// No perfect matching costs the cutoff or less.
    Cutoff,
    /// The time limit stopped the solve.
    TimeLimit,
    /// An interrupt or the progress callback stopped the solve.
    Interrupted,
}
