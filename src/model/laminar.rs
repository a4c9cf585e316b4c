//! Questions about a round's laminar family, answered in logarithmic time however deep it nests.

use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::model::edge::NONE;
use crate::model::round::Round;

/// The forest of cuts, split into heavy paths, with the duals summed from the outside in.
pub(crate) struct Laminar<'a> {
    round: &'a Round,
    /// By cut: the outermost cut of its heavy path.
    heads: Vec<u32>,
    /// By cut: its dual and those of all cuts around it.
    totals: Vec<i128>,
}

impl<'a> Laminar<'a> {
    /// The cuts must form a forest in which each parent has a higher number than its children.
    pub fn new(round: &'a Round) -> Result<Self> {
        let cuts = &round.cuts;
        let mut weights = memory::filled(1u32, cuts.len())?;
        let mut heaviest = memory::filled(NONE, cuts.len())?;
        for (number, cut) in cuts.iter().enumerate() {
            if cut.parent != NONE {
                let parent = cut.parent as usize;
                weights[parent] += weights[number];
                let rival = heaviest[parent];
                if rival == NONE || weights[rival as usize] < weights[number] {
                    heaviest[parent] = number as u32;
                }
            }
        }
        let mut heads = weights;
        let mut totals = memory::filled(0i128, cuts.len())?;
        for (number, cut) in cuts.iter().enumerate().rev() {
            (heads[number], totals[number]) = (number as u32, cut.dual);
            if cut.parent != NONE {
                let parent = cut.parent as usize;
                totals[number] = totals[parent].checked_add(cut.dual).ok_or_else(too_large)?;
                if heaviest[parent] == number as u32 {
                    heads[number] = heads[parent];
                }
            }
        }
        Ok(Self {
            round,
            heads,
            totals,
        })
    }

    /// The smallest cut that holds both nodes, or `NONE`.
    pub fn lowest_common_cut(&self, u: u32, v: u32) -> u32 {
        let node_cuts = &self.round.node_cuts;
        self.around_both(node_cuts[u as usize], node_cuts[v as usize])
    }

    /// The smallest cut that holds or is both cuts, or `NONE`.
    #[inline]
    pub fn around_both(&self, mut a: u32, mut b: u32) -> u32 {
        while a != NONE && b != NONE {
            let (head_a, head_b) = (self.heads[a as usize], self.heads[b as usize]);
            if head_a == head_b {
                return a.max(b);
            }
            // Were the lower head around both nodes, the other head would lie inside it.
            if head_a < head_b {
                a = self.round.cuts[head_a as usize].parent;
            } else {
                b = self.round.cuts[head_b as usize].parent;
            }
        }
        NONE
    }

    /// The sum of the duals of the nodes and cuts that an edge from `u` to `v` leaves.
    pub fn load(&self, u: u32, v: u32) -> Result<i128> {
        if u == v {
            return Ok(0);
        }
        let shared = self.total(self.lowest_common_cut(u, v));
        let side = |node: u32| {
            let around = self.total(self.round.node_cuts[node as usize]);
            let own = self.round.node_duals[node as usize];
            around.checked_sub(shared)?.checked_add(own)
        };
        let sides = side(u).zip(side(v));
        sides
            .and_then(|(a, b)| a.checked_add(b))
            .ok_or_else(too_large)
    }

    /// The dual of a node and of the cuts around it.
    pub fn node_total(&self, node: u32) -> Result<i128> {
        let around = self.total(self.round.node_cuts[node as usize]);
        around
            .checked_add(self.round.node_duals[node as usize])
            .ok_or_else(too_large)
    }

    /// The dual of a cut and of the cuts around it, or 0 for `NONE`.
    #[inline]
    pub fn total(&self, cut: u32) -> i128 {
        self.totals.get(cut as usize).copied().unwrap_or(0)
    }
}

#[cold]
fn too_large() -> Error {
    Error::Certificate(memory::text!("a sum of duals does not fit in 128 bits"))
}

#[cfg(test)]
mod tests;
