//! The pairs to start from: each node's nearest neighbours.

use super::best::Best;
use super::bounds::{Place, gaps};
use super::parts::{Parts, Points};
use super::tree::Bounds;
use crate::base::error::Result;
use crate::base::exact::ExactSum;
use crate::model::edge::{Pair, pair};

const NEAREST: usize = 4;
/// A distance function has no directions to look in, so it gets more of the nearest.
const NEAREST_BY_FUNCTION: usize = 8;
const QUADRANTS: usize = 4;

/// The nearest points overall, and the nearest in each quadrant. The latter join rows of points and
/// clusters to their surroundings, which saves most rounds of pricing.
struct Around {
    place: Place,
    nearest: Best<u32, NEAREST>,
    quadrants: [Best<u32, 1>; QUADRANTS],
}

impl Around {
    /// `apart` need only grow with the distance.
    #[inline]
    fn offer(&mut self, apart: f64, place: Place, node: u32) {
        self.nearest.offer(apart, node);
        let (x, y) = (place[0] - self.place[0], place[1] - self.place[1]);
        // Each quadrant has one of its two half-axes, so that a grid point finds four neighbours.
        let upper = (y > 0.0) | (y == 0.0) & (x > 0.0);
        let right = (x > 0.0) | (x == 0.0) & (y < 0.0);
        self.quadrants[2 * usize::from(upper) + usize::from(right)].offer(apart, node);
    }

    #[inline]
    fn wants(&self, apart: f64, Bounds { low, high }: &Bounds) -> bool {
        let [x, y, _] = self.place;
        let reached = [
            low[0] < x && low[1] <= y,
            high[0] >= x && low[1] < y,
            low[0] <= x && high[1] > y,
            high[0] > x && high[1] >= y,
        ];
        apart < self.nearest.bar()
            || (0..QUADRANTS).any(|way| reached[way] && apart < self.quadrants[way].bar())
    }
}

#[inline]
fn square([x, y, z]: Place) -> f64 {
    x * x + y * y + z * z
}

impl Parts {
    /// Adds the first pairs of one part to `pairs`, and to `bound` a share of a lower bound.
    pub fn seed(
        &self,
        nodes: usize,
        part: usize,
        pairs: &mut Vec<Pair>,
        bound: &mut ExactSum,
    ) -> Result<()> {
        if let Some(points) = self.points() {
            return points.seed(points.tree.leaves + part, pairs, bound);
        }
        let (node, mut nearest) = (part as u32, Best::<u32, NEAREST_BY_FUNCTION>::new());
        // From the next node on, so that equal distances do not all lead to the first few.
        for other in (node + 1..nodes as u32).chain(0..node) {
            nearest.offer(self.distances.of(pair(node, other))?, other);
        }
        let partner = Some(node ^ 1).filter(|&other| other < node);
        pairs.try_reserve(NEAREST_BY_FUNCTION + 1)?;
        pairs.extend(
            nearest
                .items()
                .chain(partner)
                .map(|other| pair(node, other)),
        );
        if nearest.least() < f64::INFINITY {
            bound.add_f64(nearest.least(), -1);
        }
        Ok(())
    }
}

impl Points<'_> {
    fn seed(&self, leaf: usize, pairs: &mut Vec<Pair>, bound: &mut ExactSum) -> Result<()> {
        let tree = self.tree;
        pairs.try_reserve(tree.range(leaf).len() * (NEAREST + QUADRANTS + 1))?;
        for position in tree.range(leaf) {
            let (place, node) = tree.points[position];
            let mut around = Around {
                place,
                nearest: Best::new(),
                quadrants: [Best::new(); QUADRANTS],
            };
            let look = |around: &mut Around, cell: usize| {
                for &(other_place, other) in &tree.points[tree.range(cell)] {
                    if other != node {
                        around.offer(square(gaps(place, other_place)), other_place, other);
                    }
                }
            };
            look(&mut around, leaf);
            tree.search_around(leaf, |cell| {
                let bounds = &tree.bounds[cell];
                let wanted = around.wants(
                    square(bounds.gaps(&Bounds {
                        low: place,
                        high: place,
                    })),
                    bounds,
                );
                if wanted && cell >= tree.leaves {
                    look(&mut around, cell);
                }
                wanted
            });
            // Points that follow each other in the tree make sure of one perfect matching.
            let partner = tree.points.get(position ^ 1).map(|&(_, other)| other);
            let in_quadrants = around.quadrants.iter().flat_map(Best::items);
            let further =
                in_quadrants.filter(|&other| around.nearest.items().all(|near| near != other));
            if around.nearest.least() < f64::INFINITY {
                bound.add_f64(
                    self.coordinates
                        .metric
                        .at_least_for_line(around.nearest.least().sqrt()),
                    -1,
                );
            }
            pairs.extend(
                around
                    .nearest
                    .items()
                    .chain(further)
                    .chain(partner)
                    .map(|other| pair(node, other)),
            );
        }
        Ok(())
    }
}
