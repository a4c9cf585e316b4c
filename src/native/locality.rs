//! A numbering of the nodes in which neighbours lie close together, so that they share the cache.

use super::engine::Arc;
use super::table::Table;
use crate::error::Result;
use crate::graph::NONE;
use crate::memory;

/// About as many nodes as the second-level cache holds, with their arcs.
pub(super) const BLOCK: u32 = 2048;
/// Not yet numbered, but next to a full ball.
const SEEN: u32 = NONE - 1;

/// Numbers the nodes in breadth-first balls, given their arcs from `starts[v]` to `starts[v + 1]`.
///
/// `names` gets the old number for each new one, and the result is the reverse. It is `None` where
/// most edges leave the balls, as in a random graph: no numbering helps there.
pub(super) fn renumber<W: Copy>(
    starts: &[u32],
    arcs: &[Arc<W>],
    names: &mut Table<u32>,
) -> Result<Option<Vec<u32>>> {
    let count = starts.len() - 1;
    names.reset(count)?;
    let mut numbers = memory::filled(NONE, count)?;
    let mut seeds: Vec<u32> = memory::with_capacity(count)?;
    let (mut next_seed, mut unseen, mut read) = (0, 0..count as u32, 0);
    while names.len() < count {
        let seed = seeds.get(next_seed).copied();
        next_seed += usize::from(seed.is_some());
        let seed = seed.or_else(|| unseen.next()).unwrap_or(0);
        if numbers[seed as usize] < SEEN {
            continue;
        }
        let end = (names.count() / BLOCK + 1) * BLOCK;
        numbers[seed as usize] = names.add(seed);
        while read < names.count() {
            let node = names[read] as usize;
            read += 1;
            for arc in &arcs[starts[node] as usize..starts[node + 1] as usize] {
                let number = &mut numbers[arc.to as usize];
                if *number >= SEEN && names.count() < end {
                    *number = names.add(arc.to);
                } else if *number == NONE {
                    *number = SEEN;
                    seeds.push(arc.to);
                }
            }
        }
        if names.count() == BLOCK && seeds.len() > BLOCK as usize / 2 {
            names.clear();
            return Ok(None);
        }
    }
    Ok(Some(numbers))
}
