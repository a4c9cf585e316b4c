//! How near two points can be, from where the tree has placed them. The checker has its own bounds.

use super::spoiled;
use crate::model::metric::{EARTH_RADIUS, MEAN_RADIUS, Metric, whole};

/// The dimensions of the tree.
pub(super) const AXES: usize = 3;

/// A point as the tree sees it.
pub(super) type Place = [f64; AXES];

impl Metric {
    pub(super) fn place(self, point: &[f64]) -> Place {
        if self.is_on_globe() {
            let [latitude, longitude] = self.angles(point);
            let ring = libm::cos(latitude);
            return [
                ring * libm::cos(longitude),
                ring * libm::sin(longitude),
                libm::sin(latitude),
            ];
        }
        std::array::from_fn(|axis| point.get(axis).copied().unwrap_or(0.0))
    }

    /// The least distance of places that are at least so far apart on each axis.
    ///
    /// But for the globe, this is the very formula of the distance. Each of its steps is monotone in
    /// floating point too, so the bound needs no tolerance.
    // As a call it costs a solve on points a third more time.
    #[inline(always)]
    pub(super) fn at_least(self, [x, y, z]: Place) -> f64 {
        let squares = || x * x + y * y + z * z;
        spoiled(match self {
            // A chord is no longer than its arc, and ten metres cover the error of the arc cosine.
            Self::Geographic => whole(EARTH_RADIUS * squares().sqrt() + 0.99).max(1.0),
            // The margins cover the rounding of the places and of the sines.
            Self::Haversine => (MEAN_RADIUS * (1.0 - 1e-12) * squares().sqrt() - 1e-9).max(0.0),
            Self::Manhattan | Self::ManhattanRounded => self.of_norm(x + y + z),
            Self::Maximum | Self::MaximumRounded => self.of_norm(x.max(y).max(z)),
            _ => self.of_norm(squares()),
        })
    }

    /// The least distance of places that a straight line of about this length joins.
    pub(super) fn at_least_for_line(self, length: f64) -> f64 {
        let share = match self {
            // Below this, squares lose digits.
            _ if length < 1e-150 => 0.0,
            // Less than 1/√3, the least that the longest axis has of a line.
            Self::Maximum | Self::MaximumRounded => 0.577,
            _ => 1.0 - 1e-12,
        };
        self.at_least([length * share, 0.0, 0.0])
    }
}

#[inline]
pub(super) fn gaps(one: Place, other: Place) -> Place {
    std::array::from_fn(|axis| (one[axis] - other[axis]).abs())
}
