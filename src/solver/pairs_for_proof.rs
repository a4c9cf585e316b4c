//! The copies of a solver that checking a stored proof takes, with the pairs that it rests on.

use super::Solver;
use super::pricing::Search;
use crate::base::error::Result;

impl Solver {
    /// The problem alone, with default options.
    pub(crate) fn unsolved_copy(&self) -> Result<Self> {
        let distances = self.pairs.as_ref().map(|search| search.distances.clone());
        Ok(Self {
            graph: self.graph.try_clone()?,
            pairs: distances.map(Search::new),
            ..Self::default()
        })
    }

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
