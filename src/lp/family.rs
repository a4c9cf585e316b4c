//! The laminar family F. Its *sets* are the nodes, and after them the cuts.

use super::Failure;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::edge::{Edge, NONE};

#[derive(Debug)]
pub(super) struct Family {
    pub nodes: usize,
    /// By set: the smallest cut around it, which has a higher number, or `NONE`.
    pub parents: Vec<u32>,
    pub sizes: Vec<u32>,
}

impl Family {
    /// The family with no cuts.
    pub fn new(nodes: usize) -> Result<Self> {
        let (parents, sizes) = (memory::filled(NONE, nodes)?, memory::filled(1, nodes)?);
        Ok(Self {
            nodes,
            parents,
            sizes,
        })
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            parents: memory::copy(&self.parents)?,
            sizes: memory::copy(&self.sizes)?,
            ..*self
        })
    }

    pub fn len(&self) -> usize {
        self.parents.len()
    }

    /// The sets that an edge leaves.
    pub fn left_by(&self, edge: Edge) -> impl Iterator<Item = usize> + '_ {
        let mut ends = [edge.u, if edge.is_penalty() { NONE } else { edge.v }];
        std::iter::from_fn(move || {
            let inner = usize::from(ends[1] < ends[0]);
            let set = (ends[0] != ends[1]).then_some(ends[inner] as usize)?;
            ends[inner] = self.parents[set];
            Some(set)
        })
    }

    /// Step 3(b): H', the cuts that are `kept`. Also gives each set's new number, or `NONE`.
    pub fn keep(&self, kept: &[bool]) -> Result<(Self, Vec<u32>)> {
        let mut numbers = memory::filled(NONE, self.len())?;
        let mut sizes = memory::with_capacity(self.len())?;
        for set in (0..self.len()).filter(|&set| set < self.nodes || kept[set]) {
            numbers[set] = sizes.len() as u32;
            sizes.push(self.sizes[set]);
        }
        // By old set: the smallest kept cut around it.
        let mut around = memory::filled(NONE, self.len())?;
        let mut parents = memory::filled(NONE, sizes.len())?;
        for set in (0..self.len()).rev() {
            let parent = self.parents[set] as usize;
            if parent < self.len() {
                around[set] = if kept[parent] {
                    numbers[parent]
                } else {
                    around[parent]
                };
            }
            if numbers[set] != NONE {
                parents[numbers[set] as usize] = around[set];
            }
        }
        Ok((
            Self {
                nodes: self.nodes,
                parents,
                sizes,
            },
            numbers,
        ))
    }

    /// Step 3(c): H'', for each odd cycle the union of its nodes and the maximal cuts that it meets.
    pub fn add_cycles(&mut self, cycles: &[Vec<u32>]) -> Result<(), Failure> {
        let mut maximal = memory::filled(NONE, self.len())?;
        for set in (0..self.len()).rev() {
            let parent = self.parents[set] as usize;
            maximal[set] = maximal.get(parent).copied().unwrap_or(set as u32);
        }
        for cycle in cycles {
            let (cut, mut size, mut parts) = (self.len() as u32, 0, 0);
            for &node in cycle {
                let set = maximal[node as usize] as usize;
                if self.parents[set] == NONE {
                    self.parents[set] = cut;
                    (size, parts) = (size + self.sizes[set], parts + 1);
                } else if self.parents[set] != cut {
                    return Err(Failure::Broken("two new cuts overlap"));
                }
            }
            if parts < 3 || size % 2 == 0 {
                return Err(Failure::Broken("an odd cycle gives no new odd cut"));
            }
            memory::push(&mut self.parents, NONE)?;
            memory::push(&mut self.sizes, size)?;
        }
        Ok(())
    }
}
