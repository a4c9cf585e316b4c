//! A k-d tree. Its cells are numbered as in a heap, and each holds one stretch of the points.

use std::ops::Range;

use super::bounds::Place;
use super::heaps::{self, Ring};
use crate::base::error::Result;
use crate::base::memory;

const MOST_IN_A_LEAF: usize = 10;

#[derive(Debug, Clone, Copy)]
pub(super) struct Bounds {
    pub low: Place,
    pub high: Place,
}

impl Bounds {
    /// How far apart a point of each must be, by axis.
    #[inline]
    pub fn gaps(&self, other: &Self) -> Place {
        let larger = |a: f64, b: f64| if a > b { a } else { b };
        std::array::from_fn(|axis| {
            larger(
                larger(
                    self.low[axis] - other.high[axis],
                    other.low[axis] - self.high[axis],
                ),
                0.0,
            )
        })
    }
}

#[derive(Debug)]
pub(super) struct Tree {
    /// Each place with its node, in the order of the leaves.
    pub points: Vec<(Place, u32)>,
    /// By cell; the root is 1.
    pub bounds: Vec<Bounds>,
    /// Their count, which is also the number of the first.
    pub leaves: usize,
    rings: Vec<Option<Ring>>,
}

impl Tree {
    pub fn new(places: impl ExactSizeIterator<Item = Place>) -> Result<Self> {
        let points = memory::collect(places.enumerate().map(|(node, place)| (place, node as u32)))?;
        let leaves = points.len().div_ceil(MOST_IN_A_LEAF).next_power_of_two();
        let empty = Bounds {
            low: [f64::INFINITY; 3],
            high: [f64::NEG_INFINITY; 3],
        };
        let mut tree = Self {
            points,
            bounds: memory::filled(empty, 2 * leaves)?,
            leaves,
            rings: Vec::new(),
        };
        for cell in 1..2 * leaves {
            let (range, left) = (tree.range(cell), tree.range(2 * cell).len());
            let (Bounds { low, high }, points) = (&mut tree.bounds[cell], &mut tree.points[range]);
            for (place, _) in points.iter() {
                for axis in 0..3 {
                    low[axis] = if place[axis] < low[axis] {
                        place[axis]
                    } else {
                        low[axis]
                    };
                    high[axis] = if place[axis] > high[axis] {
                        place[axis]
                    } else {
                        high[axis]
                    };
                }
            }
            if cell < leaves {
                let width = |axis: usize| high[axis] - low[axis];
                let axis = (1..3).fold(0, |best, axis| {
                    if width(axis) > width(best) {
                        axis
                    } else {
                        best
                    }
                });
                // The other axes break ties, so that points on a grid split along a clean line.
                let order = |a: &Place, b: &Place, step: usize| {
                    a[(axis + step) % 3].total_cmp(&b[(axis + step) % 3])
                };
                points.select_nth_unstable_by(left, |(a, _), (b, _)| {
                    order(a, b, 0)
                        .then_with(|| order(a, b, 1))
                        .then_with(|| order(a, b, 2))
                });
            }
        }
        tree.rings = heaps::rings(&tree)?;
        Ok(tree)
    }

    /// The part of a point in the ring of its heap, if it is in one.
    #[inline]
    pub fn ring(&self, position: usize) -> Option<Ring> {
        *self.rings.get(position)?
    }

    /// The positions of a cell's points.
    #[inline]
    pub fn range(&self, cell: usize) -> Range<usize> {
        let depth = cell.ilog2();
        let edge = |place: usize| ((self.points.len() as u64 * place as u64) >> depth) as usize;
        edge(cell - (1 << depth))..edge(cell + 1 - (1 << depth))
    }

    /// Walks the other cells outwards from a leaf. `enter` sees each, and says whether to go into it.
    #[inline]
    pub fn search_around(&self, leaf: usize, mut enter: impl FnMut(usize) -> bool) {
        let mut stack = [0; usize::BITS as usize];
        let apart = |cell: usize| {
            self.bounds[cell]
                .gaps(&self.bounds[leaf])
                .iter()
                .sum::<f64>()
        };
        for level in 0..leaf.ilog2() {
            stack[0] = (leaf >> level) ^ 1;
            let mut len = 1;
            while len > 0 {
                len -= 1;
                let cell = stack[len];
                if enter(cell) && cell < self.leaves {
                    let near = 2 * cell + usize::from(apart(2 * cell + 1) < apart(2 * cell));
                    (stack[len], stack[len + 1], len) = (near ^ 1, near, len + 2);
                }
            }
        }
    }
}
