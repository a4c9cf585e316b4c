//! A numbering of the nodes in which neighbours lie close together, so that they share the cache.

use super::table::Table;
use crate::error::Result;
use crate::graph::{Graph, NONE};
use crate::memory;

/// About as many nodes as the second-level cache holds, with their arcs.
pub(super) const BLOCK: u32 = 2048;

/// Numbers the nodes in breadth-first balls. `names` gets the old number for each new one, and
/// `numbers` the reverse.
pub(super) fn renumber(
    graph: &Graph,
    names: &mut Table<u32>,
    numbers: &mut Table<u32>,
) -> Result<()> {
    let count = graph.node_count();
    let mut starts = memory::filled(0_u32, count + 1)?;
    for (_, edge) in graph.usable_edges() {
        starts[edge.u as usize] += 1;
        starts[edge.v as usize] += 1;
    }
    let mut sum = 0;
    for start in &mut starts {
        sum += *start;
        *start = sum;
    }
    let mut neighbours = memory::filled(0_u32, sum as usize)?;
    for (_, edge) in graph.usable_edges() {
        for (from, to) in [(edge.u, edge.v), (edge.v, edge.u)] {
            starts[from as usize] -= 1;
            neighbours[starts[from as usize] as usize] = to;
        }
    }

    const SEEN: u32 = NONE - 1;
    names.reset(count)?;
    numbers.refill(NONE, count)?;
    // Nodes next to a full ball, from which later balls start.
    let mut seeds: Vec<u32> = memory::with_capacity(count)?;
    let (mut next_seed, mut unseen, mut read) = (0, 0..count as u32, 0);
    while names.len() < count {
        let seed = if next_seed < seeds.len() {
            next_seed += 1;
            seeds[next_seed - 1]
        } else {
            unseen.next().unwrap_or(0)
        };
        if numbers[seed] < SEEN {
            continue;
        }
        let end = (names.count() / BLOCK + 1) * BLOCK;
        numbers[seed] = names.add(seed);
        while read < names.count() {
            let node = names[read] as usize;
            read += 1;
            for &to in &neighbours[starts[node] as usize..starts[node + 1] as usize] {
                if numbers[to] >= SEEN && names.count() < end {
                    numbers[to] = names.add(to);
                } else if numbers[to] == NONE {
                    numbers[to] = SEEN;
                    seeds.push(to);
                }
            }
        }
    }
    Ok(())
}
