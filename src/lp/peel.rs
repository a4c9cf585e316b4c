//! What the degree equations alone decide. On the face of tight edges that is most of x.

use super::piece::Column;
use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::base::memory;

/// A leaf with one edge left must use it, and that rules out the other edges at its mate.
///
/// Returns for each column among so many `sets` whether x uses it, if that is decided.
pub(super) fn peel(sets: usize, columns: &[Column]) -> Result<Vec<Option<bool>>> {
    let ends = |place: usize| columns[place].leaves();
    let at_ends = (0..columns.len()).flat_map(|place| ends(place).map(move |leaf| (leaf, place)));
    let places = Adjacency::new(sets, at_ends)?;
    let mut degrees = memory::collect((0..sets).map(|leaf| places.of(leaf).len()))?;
    let mut pending = memory::with_capacity(sets)?;
    pending.extend((0..sets).filter(|&leaf| degrees[leaf] == 1));
    let mut used = memory::filled(None, columns.len())?;
    while let Some(leaf) = pending.pop() {
        let Some(&forced) = places.of(leaf).iter().find(|&&place| used[place].is_none()) else {
            continue;
        };
        let mate = ends(forced).find(|&end| end != leaf);
        for &place in places.of(mate.unwrap_or(leaf)) {
            if used[place].is_none() {
                used[place] = Some(place == forced);
                for end in ends(place) {
                    degrees[end] -= 1;
                    pending.extend((degrees[end] == 1).then_some(end));
                }
            }
        }
    }
    Ok(used)
}
