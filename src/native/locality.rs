//! A numbering of the nodes in which neighbours lie close together, so that they share the cache.

use super::engine::Arc;
use super::table::Table;
use crate::base::error::Result;
use crate::base::memory::prefetch;
use crate::model::edge::NONE;

/// About as many nodes as the second-level cache holds, with their arcs.
pub(super) const BLOCK: u32 = 1024;
/// How many nodes ahead of the search their arcs are fetched.
const AHEAD: usize = 8;
/// Not yet numbered, but next to a full ball.
const SEEN: u32 = NONE - 1;

/// Between the engine's numbers and the caller's. Past the ends of the tables they are the same.
#[derive(Debug, Default)]
pub(super) struct Numbering {
    pub names: Table<u32>,
    pub numbers: Table<u32>,
    /// The graph's counts of nodes and edges at the time.
    pub made_for: (usize, usize),
}

impl Numbering {
    #[inline]
    pub fn name(&self, node: u32) -> u32 {
        self.names.get(node as usize).copied().unwrap_or(node)
    }

    /// From a name to its number.
    #[inline]
    pub fn numberer(&self) -> impl Fn(u32) -> u32 + '_ {
        let numbers = self.numbers.as_slice();
        move |name| numbers.get(name as usize).copied().unwrap_or(name)
    }

    pub fn is_identity(&self) -> bool {
        self.names.is_empty()
    }

    pub fn make_identity(&mut self) {
        self.names.clear();
        self.numbers.clear();
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            names: self.names.try_clone()?,
            numbers: self.numbers.try_clone()?,
            ..*self
        })
    }
}

/// Numbers the nodes in breadth-first balls of one block each.
#[derive(Debug, Default)]
pub(super) struct Balls {
    /// Nodes next to a full ball, from which later balls start.
    seeds: Table<u32>,
    next_seed: usize,
    next_unseen: u32,
}

impl Balls {
    pub fn new(nodes: usize, numbering: &mut Numbering) -> Result<Self> {
        numbering.names.reset(nodes)?;
        numbering.numbers.refill(NONE, nodes)?;
        let mut balls = Self::default();
        balls.seeds.reset(nodes)?;
        Ok(balls)
    }

    /// After the first block: whether so many edges leave it, as in a random graph, that no
    /// numbering helps.
    pub fn is_futile(&self) -> bool {
        self.seeds.count() > BLOCK - BLOCK / 4
    }

    /// Numbers one more block. The arcs of node v lie from `starts[v]` to `starts[v + 1]`.
    pub fn fill_block<W: Copy>(
        &mut self,
        starts: &[u32],
        arcs: &[Arc<W>],
        numbering: &mut Numbering,
    ) {
        let Numbering { names, numbers, .. } = numbering;
        let (mut read, end) = (names.count(), numbers.count().min(names.count() + BLOCK));
        while names.count() < end {
            let seed = self.seed();
            if numbers[seed] < SEEN {
                continue;
            }
            numbers[seed] = names.add(seed);
            while read < names.count() {
                let node = names[read] as usize;
                read += 1;
                if let Some(&soon) = names.get(read as usize + AHEAD) {
                    let first = starts[soon as usize] as usize;
                    prefetch(arcs.as_ptr().wrapping_add(first));
                    prefetch(arcs.as_ptr().wrapping_add(first + 5));
                }
                if let Some(&next) = names.get(read as usize + AHEAD / 3) {
                    for arc in arcs[starts[next as usize] as usize..].iter().take(AHEAD) {
                        prefetch(numbers.as_ptr().wrapping_add(arc.to as usize));
                    }
                }
                for arc in &arcs[starts[node] as usize..starts[node + 1] as usize] {
                    let number = &mut numbers[arc.to];
                    if *number >= SEEN && names.count() < end {
                        *number = names.add(arc.to);
                        prefetch(&raw const starts[arc.to as usize]);
                    } else if *number == NONE {
                        *number = SEEN;
                        self.seeds.add(arc.to);
                    }
                }
            }
        }
    }

    fn seed(&mut self) -> u32 {
        if let Some(&seed) = self.seeds.get(self.next_seed) {
            self.next_seed += 1;
            return seed;
        }
        self.next_unseen += 1;
        self.next_unseen - 1
    }
}
