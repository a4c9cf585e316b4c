//! From the doubles of an LP solver to a proper-half-integral x.

use super::Failure;
use super::piece::Piece;
use crate::base::memory;
use crate::model::edge::NONE;

const IMPROPER: Failure = Failure::Broken("x is not proper-half-integral");

/// The two edges that carry the halves of x at a node, or out of a cut. One with x = 1 stands twice.
pub(super) type Halves = [u32; 2];

/// The nodes of an odd cycle, each with its edge to the next.
pub(super) type Cycle = Vec<(u32, u32)>;

/// By set of the piece: its columns, if it is a leaf that is `wanted`. No column may join one that is
/// to one that is not.
pub(super) fn at_leaves(
    piece: &Piece,
    x: &[f64],
    wanted: impl Fn(usize) -> bool,
) -> Result<Vec<Halves>, Failure> {
    let mut support = memory::filled([NONE; 2], piece.sets.len())?;
    for (number, (column, &value)) in (0..).zip(piece.columns.iter().zip(x)) {
        if value == 0.0 || !column.leaves().all(&wanted) {
            continue;
        }
        let count = halves(value).ok_or(IMPROPER)?;
        if column.ends[1] == NONE && count == 1 {
            return Err(IMPROPER);
        }
        for leaf in (0..count).flat_map(|_| column.leaves()) {
            let free = support[leaf].iter_mut().find(|half| **half == NONE);
            *free.ok_or(IMPROPER)? = number;
        }
    }
    let is_short = |leaf: usize| wanted(leaf) && support[leaf][1] == NONE;
    if piece.leaves().any(is_short) {
        return Err(IMPROPER);
    }
    Ok(support)
}

/// The cycles of halves, if all are odd.
pub(super) fn odd_cycles(
    support: &[Halves],
    ends_of: impl Fn(u32) -> [u32; 2],
) -> Result<Vec<Cycle>, Failure> {
    let (mut cycles, mut met) = (Vec::new(), memory::filled(false, support.len())?);
    for (start, &[mut edge, other]) in support.iter().enumerate() {
        if edge == other || met[start] {
            continue;
        }
        let (mut cycle, mut node) = (Vec::new(), start);
        while !std::mem::replace(&mut met[node], true) {
            memory::push(&mut cycle, (node as u32, edge))?;
            let [u, v] = ends_of(edge);
            node ^= (u ^ v) as usize;
            let halves = support.get(node).filter(|halves| halves.contains(&edge));
            let [one, other] = halves.ok_or(IMPROPER)?;
            edge ^= one ^ other;
        }
        if cycle.len() % 2 == 0 {
            return Err(IMPROPER);
        }
        memory::push(&mut cycles, cycle)?;
    }
    Ok(cycles)
}

/// A value from an LP solver as a count of halves, if it is one.
pub(super) fn halves(value: f64) -> Option<i64> {
    let count = (2.0 * value).round();
    ((count - 2.0 * value).abs() < 0.02 && count.abs() < 2f64.powi(48)).then_some(count as i64)
}
