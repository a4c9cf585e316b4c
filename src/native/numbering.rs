//! A numbering of the nodes in which neighbours lie close together, so that they share the cache.

use super::arcs::Arc;
use super::ids::{Id, Node};
use super::table;
use super::tuning::{
    ARCS_IN_A_LINE, BLOCK, DIVIDED_SIZE, FEWEST_REGIONS, FUTILE_FRONTIER, LARGEST_REGION,
    NEIGHBOURS_AHEAD, NODES_AHEAD, SEAMS_ONE_IN,
};
use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::base::memory::{self, prefetch};

/// Not yet numbered.
const UNSEEN: u32 = u32::MAX;
/// Not yet numbered, but next to a full block of the region at hand.
const SEEN: u32 = UNSEEN - 1;

/// Between the engine's nodes and their *names*, which are the caller's numbers. Past the ends of
/// the tables they are the same.
#[derive(Debug, Default)]
pub(super) struct Numbering {
    names: Vec<u32>,
    numbers: Vec<u32>,
    /// The graph's counts of nodes and edges at the time.
    made_for: (usize, usize),
    /// How many nodes lay just outside a region when it was full, summed over the regions.
    seams: usize,
}

impl Numbering {
    #[inline]
    pub fn name(&self, node: Node) -> usize {
        let name = self.names.get(node.index());
        name.map_or(node.index(), |&name| name as usize)
    }

    /// From a name to its node.
    #[inline]
    pub fn numberer(&self) -> impl Fn(u32) -> Node + Copy + '_ {
        let numbers = self.numbers.as_slice();
        move |name| Node::from_index(numbers.get(name as usize).copied().unwrap_or(name) as usize)
    }

    pub fn is_identity(&self) -> bool {
        self.names.is_empty()
    }

    /// Whether the stretches of [`Self::region_size`] nodes have few edges between them.
    pub fn has_regions(&self) -> bool {
        self.names.len() >= DIVIDED_SIZE && self.seams < self.names.len() / SEAMS_ONE_IN
    }

    pub fn region_size(&self) -> usize {
        let nodes = self.numbers.len();
        let count = nodes
            .div_ceil(LARGEST_REGION)
            .next_multiple_of(FEWEST_REGIONS);
        nodes.div_ceil(count).next_multiple_of(BLOCK)
    }

    pub fn make_identity(&mut self) {
        self.seams = 0;
        self.names.clear();
        self.numbers.clear();
    }

    /// Whether it was made for a graph with these counts of nodes and edges.
    pub fn is_for(&self, size: (usize, usize)) -> bool {
        self.made_for == size
    }

    /// Takes note of a graph's counts of nodes and edges. With only new costs, the numbering serves.
    pub fn adapt_to(&mut self, size: (usize, usize)) {
        if std::mem::replace(&mut self.made_for, size) != size {
            self.make_identity();
        }
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            names: table::copy(&self.names)?,
            numbers: table::copy(&self.numbers)?,
            ..*self
        })
    }
}

/// Numbers the nodes in breadth-first balls of one block each. The balls of a region lie together.
#[derive(Debug, Default)]
pub(super) struct Balls {
    /// The names next to a full block, from which later balls start.
    seeds: Vec<u32>,
    /// The place of the next one that borders on the region at hand, and on any region.
    next_seed: usize,
    next_old_seed: usize,
    next_unseen: u32,
}

impl Balls {
    pub fn new(nodes: usize, numbering: &mut Numbering) -> Result<Self> {
        numbering.make_identity();
        table::make_room(&mut numbering.names, nodes)?;
        memory::refill(&mut numbering.numbers, UNSEEN, nodes)?;
        Ok(Self::default())
    }

    /// After the first block: whether so many edges leave it that no numbering helps.
    pub fn is_futile(&self) -> bool {
        self.seeds.len() > FUTILE_FRONTIER
    }

    /// Numbers one more block. The `lists` go by names, and their arcs lead to names.
    pub fn fill_block<W: Copy>(
        &mut self,
        lists: &Adjacency<Arc<W>>,
        numbering: &mut Numbering,
    ) -> Result<()> {
        if numbering
            .names
            .len()
            .is_multiple_of(numbering.region_size())
        {
            self.begin_region(numbering)?;
        }
        let Numbering { names, numbers, .. } = numbering;
        let (mut read, end) = (names.len(), numbers.len().min(names.len() + BLOCK));
        while names.len() < end {
            let seed = self.seed();
            if numbers[seed as usize] < SEEN {
                continue;
            }
            numbers[seed as usize] = names.len() as u32;
            table::add(names, seed);
            while let Some(&name) = names.get(read) {
                read += 1;
                fetch_ahead(lists, &names[read..], numbers);
                for arc in lists.of(name as usize) {
                    let other = arc.to.index();
                    let number = &mut numbers[other];
                    if *number >= SEEN && names.len() < end {
                        *number = names.len() as u32;
                        table::add(names, other as u32);
                        lists.prefetch_start(other);
                    } else if *number == UNSEEN {
                        *number = SEEN;
                        table::add(&mut self.seeds, other as u32);
                    }
                }
            }
        }
        Ok(())
    }

    fn begin_region(&mut self, numbering: &mut Numbering) -> Result<()> {
        for &seed in &self.seeds[self.next_seed..] {
            if numbering.numbers[seed as usize] == SEEN {
                numbering.numbers[seed as usize] = UNSEEN;
                numbering.seams += 1;
            }
        }
        self.next_seed = self.seeds.len();
        memory::reserve(&mut self.seeds, numbering.numbers.len())
    }

    fn seed(&mut self) -> u32 {
        for next in [&mut self.next_seed, &mut self.next_old_seed] {
            if let Some(&seed) = self.seeds.get(*next) {
                *next += 1;
                return seed;
            }
        }
        self.next_unseen += 1;
        self.next_unseen - 1
    }
}

/// Starts to bring what the search needs for the `waiting` names into the cache.
#[inline]
fn fetch_ahead<W: Copy>(lists: &Adjacency<Arc<W>>, waiting: &[u32], numbers: &[u32]) {
    let arcs_from = |name: u32| &lists.items()[lists.places(name as usize..name as usize).start..];
    if let Some(&soon) = waiting.get(NODES_AHEAD) {
        let first = arcs_from(soon).as_ptr();
        prefetch(first);
        prefetch(first.wrapping_add(ARCS_IN_A_LINE));
    }
    if let Some(&next) = waiting.get(NEIGHBOURS_AHEAD) {
        for arc in arcs_from(next).iter().take(NODES_AHEAD) {
            prefetch(numbers.as_ptr().wrapping_add(arc.to.index()));
        }
    }
}
