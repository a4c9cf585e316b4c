//! The walks that the pairs stand for. A walk is an edge, or two walks one after the other. So they
//! share their parts, and take little more room than the edges do.

use super::network::{Length, Network};
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::model::edge::NONE;
use crate::model::graph::Graph;

#[derive(Clone, Copy)]
pub(super) struct Walk {
    /// The number of an edge, or that of a joint after the last edge, or `NONE` for no step at all.
    pub id: u32,
    pub length: Length,
}

impl Walk {
    pub const EMPTY: Self = Self {
        id: NONE,
        length: 0,
    };

    /// An edge or a joint, for a walk whose length is set at the end.
    pub fn unmeasured(id: u32) -> Self {
        Self { id, length: 0 }
    }
}

pub(super) struct Walks {
    edges: usize,
    /// Each with its two parts, which have lower numbers.
    joints: Vec<[u32; 2]>,
}

impl Walks {
    pub fn new(graph: &Graph) -> Self {
        Self {
            edges: graph.edges().len(),
            joints: Vec::new(),
        }
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            joints: memory::copy(&self.joints)?,
            ..*self
        })
    }

    #[inline]
    pub fn join(&mut self, one: Walk, other: Walk) -> Result<Walk> {
        let id = match (one.id, other.id) {
            (NONE, id) | (id, NONE) => id,
            parts => {
                memory::push(&mut self.joints, parts.into())?;
                u32::try_from(self.edges + self.joints.len()).map_err(|_| Error::Memory)? - 1
            }
        };
        Ok(Walk {
            id,
            length: one.length + other.length,
        })
    }

    /// A function that gives the length of each walk in this network.
    pub fn measure<'a>(
        &self,
        network: &'a Network,
        graph: &'a Graph,
    ) -> Result<impl Fn(u32) -> Length + use<'a>> {
        let edges = self.edges;
        let of = move |lengths: &[Length], id: u32| match (id as usize).checked_sub(edges) {
            None => network.length(graph, id),
            Some(joint) => lengths.get(joint).copied().unwrap_or(0),
        };
        let mut lengths = memory::with_capacity(self.joints.len())?;
        for &[one, other] in &self.joints {
            lengths.push(of(&lengths, one) + of(&lengths, other));
        }
        Ok(move |id| of(&lengths, id))
    }

    /// By edge: whether these walks take it an odd number of times.
    pub fn mark_edges(&self, ids: impl Iterator<Item = u32>, marks: &mut Vec<bool>) -> Result<()> {
        memory::refill(marks, false, self.edges + self.joints.len())?;
        ids.filter(|&id| id != NONE)
            .for_each(|id| marks[id as usize] ^= true);
        for (joint, parts) in self.joints.iter().enumerate().rev() {
            if marks[self.edges + joint] {
                parts.iter().for_each(|&part| marks[part as usize] ^= true);
            }
        }
        marks.truncate(self.edges);
        Ok(())
    }
}
