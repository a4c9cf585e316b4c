//! The step of Padberg and Rao: if any odd cut is light, so is one that a link of the tree makes.
//! Letchford, Reinelt and Theis showed that the same holds where edges may be flipped.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::gomory_hu::Forest;
use super::support::{Cut, Support};
use crate::base::error::Result;
use crate::base::memory;

#[derive(Clone, Copy, Default)]
struct Subtree {
    size: usize,
    degree: usize,
    /// The exclusive or of the neighbours that are left: for a leaf, its parent.
    neighbours: usize,
}

/// For each piece, the top of the minimal violated subtree that it lies in, if any. Those are disjoint,
/// whereas all such subtrees together can take quadratic space.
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
        let parent = &mut subtrees[leaf.neighbours];
        parent.size += leaf.size;
        parent.degree -= 1;
        parent.neighbours ^= piece;
        if parent.degree == 1 && Some(leaf.neighbours) != outside {
            leaves.push(Reverse((parent.size, leaf.neighbours)));
        }
        plucked.push((piece, leaf.neighbours));
    }
    let cuts = weigh_links(support, forest, &plucked)?;
    let mut holds_one = memory::filled(false, forest.pieces)?;
    for (place, &(piece, parent)) in plucked.iter().enumerate() {
        let cut = cuts.get(place).copied().unwrap_or_default();
        if !holds_one[piece] && support.is_violated(subtrees[piece].size, cut) {
            (top[piece], holds_one[piece]) = (Some(piece), true);
        }
        holds_one[parent] |= holds_one[piece];
    }
    for &(piece, parent) in plucked.iter().rev() {
        top[piece] = top[piece].or(top[parent]);
    }
    Ok(top)
}

/// The cut of each piece that was plucked from its parent. All are light, so without flips there is
/// no need to know more.
fn weigh_links(support: &Support, forest: &Forest, plucked: &[(usize, usize)]) -> Result<Vec<Cut>> {
    if support.flips.is_empty() {
        return Ok(Vec::new());
    }
    let (mut cuts, mut places) = (
        memory::filled(Cut::default(), plucked.len())?,
        memory::filled(usize::MAX, forest.pieces)?,
    );
    for (place, &(piece, _)) in plucked.iter().enumerate() {
        places[piece] = place;
    }
    // Of two pieces, the one that was plucked first does not lie above the other.
    support.weigh(&mut cuts, false, |ends, cross| {
        let [mut one, mut other] = ends.map(|node| places[forest.piece[node]]);
        while one != other {
            (one, other) = (one.min(other), one.max(other));
            cross(one);
            one = places[plucked[one].1];
        }
    });
    Ok(cuts)
}
