//! The nodes that a sweep has yet to scan, nearly in the order of their depth.
//!
//! Depths fall into *bands*, about a quarter of an edge wide. The nodes of the deepest band are taken as
//! they came, which spares a heap and follows the order of memory. Those that they put into the same
//! band are then taken strictly by depth. So no node is scanned more than twice.

use std::collections::BinaryHeap;

use super::network::Length;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::graph::MAX_NODES;

const NODE_BITS: u32 = MAX_NODES.ilog2();
/// Depths beyond all bands go into the first or the last.
const MOST_BANDS: usize = 4096;
const NODES_FOR_A_BAND: usize = 8;
/// Entries that [`Front::later`] looks ahead.
const AHEAD: usize = 8;

/// An entry is a depth, with a node in its last bits.
#[derive(Default)]
pub(super) struct Front {
    bands: Vec<Vec<u128>>,
    /// Where the first band starts, and the bits of a band's width.
    floor: Length,
    width_bits: u32,
    /// The band at hand, which is past the last at first, and its next entry.
    band: usize,
    next: usize,
    strict: BinaryHeap<u128>,
}

impl Front {
    pub fn try_clone(&self) -> Result<Self> {
        let mut bands = memory::with_capacity(self.bands.len())?;
        for band in &self.bands {
            bands.push(memory::copy(band)?);
        }
        let strict = memory::copy(self.strict.as_slice())?.into();
        Ok(Self {
            bands,
            strict,
            ..*self
        })
    }

    /// The bands start at 0, or else end at the `ceiling`.
    pub fn begin(
        &mut self,
        nodes: usize,
        usual_length: Length,
        ceiling: Option<Length>,
    ) -> Result<()> {
        let count = (nodes / NODES_FOR_A_BAND).clamp(1, MOST_BANDS);
        self.bands
            .try_reserve(count.saturating_sub(self.bands.len()))?;
        self.bands.resize(count, Vec::new());
        self.bands.iter_mut().for_each(Vec::clear);
        self.strict.clear();
        self.width_bits = (usual_length / 3).max(1).ilog2();
        self.floor = ceiling.map_or(0, |ceiling| {
            ceiling - ((count as Length) << self.width_bits)
        });
        (self.band, self.next) = (count, 0);
        Ok(())
    }

    /// Once a node has been taken, none may be deeper than its band.
    #[inline]
    pub fn push(&mut self, depth: Length, node: u32) -> Result<()> {
        let entry = (depth as u128) << NODE_BITS | u128::from(node);
        let band = ((depth - self.floor) >> self.width_bits)
            .clamp(0, self.bands.len() as Length - 1) as usize;
        if band < self.band {
            return memory::push(&mut self.bands[band], entry);
        }
        self.strict.try_reserve(1)?;
        self.strict.push(entry);
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) -> Option<(Length, usize)> {
        loop {
            if let Some(&entry) = self
                .bands
                .get(self.band)
                .and_then(|band| band.get(self.next))
            {
                self.next += 1;
                return Some(split(entry));
            }
            if let Some(entry) = self.strict.pop() {
                return Some(split(entry));
            }
            (self.band, self.next) = (self.band.checked_sub(1)?, 0);
        }
    }

    /// A node whose turn comes soon.
    #[inline]
    pub fn later(&self) -> Option<usize> {
        Some(split(*self.bands.get(self.band)?.get(self.next + AHEAD)?).1)
    }
}

#[inline]
fn split(entry: u128) -> (Length, usize) {
    (
        (entry >> NODE_BITS) as Length,
        entry as usize & (MAX_NODES - 1),
    )
}
