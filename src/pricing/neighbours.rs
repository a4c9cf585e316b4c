//! The pairs to start from on points: each one's nearest neighbours.

use super::best::Best;
use super::bounds::{Place, gaps};
use super::parts::Points;
use super::tree::Bounds;
use crate::base::error::Result;
use crate::base::exact::ExactSum;
use crate::model::edge::{Pair, pair};

const NEAREST: usize = 4;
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

impl Points<'_> {
    /// Adds the first pairs of one part to `pairs`, and to `bound` a share of a lower bound.
    pub fn seed(&self, part: usize, pairs: &mut Vec<Pair>, bound: &mut ExactSum) -> Result<()> {
        let (tree, leaf) = (self.tree, self.tree.leaves + part);
        pairs.try_reserve(tree.range(leaf).len() * (NEAREST + QUADRANTS + 3))?;
        for position in tree.range(leaf) {
            let (place, node) = tree.points[position];
            // Points that follow each other in the tree make sure of one perfect matching.
            let partner = tree.points.get(position ^ 1).map(|&(_, other)| other);
            pairs.extend(partner.map(|other| pair(node, other)));
            let ring = tree.ring(position);
            if let Some(ring) = ring {
                pairs.extend(ring.next.map(|other| pair(node, other)));
                if !ring.is_scout {
                    continue;
                }
            }
            let around = self.look_around(leaf, place, |other_place, other| match ring {
                Some(_) => other_place != place,
                None => other != node,
            });
            let in_quadrants = around.quadrants.iter().flat_map(Best::items);
            let further =
                in_quadrants.filter(|&other| around.nearest.items().all(|near| near != other));
            if ring.is_none() && around.nearest.least() < f64::INFINITY {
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
                    .map(|other| pair(node, other)),
            );
        }
        Ok(())
    }

    /// The neighbours of a place in this leaf, among the points that are `wanted`.
    #[inline(always)]
    fn look_around(
        &self,
        leaf: usize,
        place: Place,
        wanted: impl Fn(Place, u32) -> bool,
    ) -> Around {
        let tree = self.tree;
        let mut around = Around {
            place,
            nearest: Best::new(),
            quadrants: [Best::new(); QUADRANTS],
        };
        let look = |around: &mut Around, cell: usize| {
            for &(other_place, other) in &tree.points[tree.range(cell)] {
                if wanted(other_place, other) {
                    around.offer(square(gaps(place, other_place)), other_place, other);
                }
            }
        };
        look(&mut around, leaf);
        let own = Bounds {
            low: place,
            high: place,
        };
        tree.search_around(leaf, |cell| {
            let bounds = &tree.bounds[cell];
            let is_wanted = around.wants(square(bounds.gaps(&own)), bounds);
            if is_wanted && cell >= tree.leaves {
                look(&mut around, cell);
            }
            is_wanted
        });
        around
    }
}
