//! The pairs that a stored proof rests on, added to a copy of a solver for all pairs.

use super::Solver;
use crate::error::Result;

impl Solver {
    /// A copy in which each node has an edge to its mate, unless their distance is infinite.
    pub(crate) fn with_mates_joined(&self, mates: &[usize]) -> Result<Self> {
        let mut copy = self.try_clone()?;
        for (u, &v) in mates.iter().enumerate().filter(|&(u, &v)| u < v) {
            if copy.distance(u, v)? < f64::INFINITY {
                copy.pair_edge(u, v)?;
            }
        }
        Ok(copy)
    }

    /// A copy whose edges, without the `members`, form the components that all pairs do.
    pub(crate) fn with_components_joined(&self, members: &[bool]) -> Result<Self> {
        let mut copy = self.try_clone()?;
        while let Some(search) = &copy.pairs {
            let found = search.distances.across_barrier(&copy.graph, members)?;
            let before = copy.edge_count();
            for &(u, v) in &found {
                copy.pair_edge(u as usize, v as usize)?;
            }
            if copy.edge_count() == before {
                break;
            }
        }
        copy.check_barrier_on_all_pairs(members)?;
        Ok(copy)
    }
}
