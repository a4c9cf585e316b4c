//! Many points at one place: a *heap*. Their nearest neighbours would all be the same few, so they
//! start as a ring instead, in which any one point can be left over.

use super::bounds::Place;
use super::tree::Tree;
use crate::base::error::Result;
use crate::base::memory;

/// Fewer equal points find each other among their nearest.
const SMALLEST: usize = 5;
/// The points of a heap that look for neighbours outside it. The others would find the same.
const SCOUTS: usize = 2;

#[derive(Debug, Clone, Copy)]
pub(super) struct Ring {
    /// The nodes of the next two points.
    pub next: [u32; 2],
    pub is_scout: bool,
}

/// By position in the tree: a point's part in its ring. It is empty if there is no heap.
pub(super) fn rings(tree: &Tree) -> Result<Vec<Option<Ring>>> {
    let mut twins: Vec<(Place, u32)> = Vec::new();
    for leaf in tree.leaves..2 * tree.leaves {
        let points = &tree.points[tree.range(leaf)];
        for (position, (place, _)) in tree.range(leaf).zip(points) {
            if points
                .iter()
                .filter(|other| other.0[0] == place[0] && other.0 == *place)
                .count()
                > 1
            {
                memory::push(&mut twins, (*place, position as u32))?;
            }
        }
    }
    twins.sort_unstable_by(|a, b| a.partial_cmp(b).expect("a place is finite"));
    let mut rings = Vec::new();
    for heap in twins
        .chunk_by(|a, b| a.0 == b.0)
        .filter(|heap| heap.len() >= SMALLEST)
    {
        if rings.is_empty() {
            rings = memory::filled(None, tree.points.len())?;
        }
        for (number, &(_, position)) in heap.iter().enumerate() {
            let node = |step: usize| tree.points[heap[(number + step) % heap.len()].1 as usize].1;
            rings[position as usize] = Some(Ring {
                next: [node(1), node(2)],
                is_scout: number < SCOUTS,
            });
        }
    }
    Ok(rings)
}
