//! The step of Padberg and Rao: if any odd cut is light, so is one that a link of the tree makes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::gomory_hu::Forest;
use super::support::Support;
use crate::base::error::Result;
use crate::base::memory;

#[derive(Clone, Copy, Default)]
struct Subtree {
    size: usize,
    degree: usize,
    /// The exclusive or of the neighbours that are left: for a leaf, its parent.
    neighbours: usize,
    holds_odd_subtree: bool,
}

/// For each piece, the top of the minimal odd subtree that it lies in, if any. Those are disjoint,
/// whereas all odd subtrees together can take quadratic space.
pub(super) fn find(support: &Support, forest: &Forest) -> Result<Vec<Option<usize>>> {
    let mut subtrees = memory::filled(Subtree::default(), forest.pieces)?;
    for (&piece, size) in forest.piece.iter().zip(&support.sizes) {
        subtrees[piece].size += size;
    }
    for &[a, b] in &forest.links {
        for (piece, other) in [(a, b), (b, a)] {
            subtrees[piece].degree += 1;
            subtrees[piece].neighbours ^= other;
        }
    }
    let outside = support.outside.map(|node| forest.piece[node]);
    let mut top = memory::filled(None, forest.pieces)?;
    let mut leaves = BinaryHeap::new();
    leaves.try_reserve(forest.pieces.min(2 * forest.links.len()))?;
    for (piece, subtree) in subtrees.iter().enumerate() {
        match subtree.degree {
            _ if Some(piece) == outside => {}
            0 if subtree.size % 2 == 1 => top[piece] = Some(piece),
            1 => leaves.push(Reverse((subtree.size, piece))),
            _ => {}
        }
    }

    // Plucking the smallest leaf first gives each cut by its smaller side.
    let mut plucked = memory::with_capacity(forest.links.len())?;
    while let Some(Reverse((_, piece))) = leaves.pop() {
        let leaf = subtrees[piece];
        if leaf.degree == 0 {
            continue;
        }
        let is_odd = leaf.size % 2 == 1;
        if is_odd && !leaf.holds_odd_subtree {
            top[piece] = Some(piece);
        }
        let parent = &mut subtrees[leaf.neighbours];
        parent.size += leaf.size;
        parent.degree -= 1;
        parent.neighbours ^= piece;
        parent.holds_odd_subtree |= is_odd || leaf.holds_odd_subtree;
        if parent.degree == 1 && Some(leaf.neighbours) != outside {
            leaves.push(Reverse((parent.size, leaf.neighbours)));
        }
        plucked.push((piece, leaf.neighbours));
    }
    for &(piece, parent) in plucked.iter().rev() {
        top[piece] = top[piece].or(top[parent]);
    }
    Ok(top)
}
