//! Distances between points, each with the rounding that TSPLIB specifies for it.

/// TSPLIB's own figures, on which its optima depend.
#[allow(clippy::approx_constant)]
const PI: f64 = 3.141592;
const EARTH_RADIUS: f64 = 6378.388;

/// How the distance of two points follows from their coordinates.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Metric {
    /// The straight line, as a double.
    #[default]
    Euclidean,
    /// The straight line, to the nearest integer: TSPLIB's EUC_2D and EUC_3D.
    EuclideanRounded,
    /// The straight line, rounded up: CEIL_2D.
    EuclideanCeiling,
    /// The straight line divided by √10, rounded up: ATT.
    PseudoEuclidean,
    /// Whole kilometres on the globe, from latitude and longitude written as DDD.MM: GEO.
    Geographic,
    /// The sum of the differences.
    Manhattan,
    /// That sum, to the nearest integer: MAN_2D and MAN_3D.
    ManhattanRounded,
    /// The greatest difference.
    Maximum,
    /// That difference, to the nearest integer: MAX_2D and MAX_3D.
    MaximumRounded,
}

/// A point as the spatial index sees it.
pub(super) type Place = [f64; 3];

impl Metric {
    pub(super) fn place(self, point: &[f64]) -> Place {
        if self == Self::Geographic {
            let [latitude, longitude] = [point[0], point[1]].map(radians);
            let ring = latitude.cos();
            return [
                ring * longitude.cos(),
                ring * longitude.sin(),
                latitude.sin(),
            ];
        }
        std::array::from_fn(|axis| point.get(axis).copied().unwrap_or(0.0))
    }

    pub(super) fn distance(self, one: &[f64], other: &[f64]) -> f64 {
        if self != Self::Geographic {
            return self.at_least(gaps(self.place(one), self.place(other)));
        }
        let [a, b] = [one, other].map(|point| [point[0], point[1]].map(radians));
        let (across, apart, summed) = (
            (a[1] - b[1]).cos(),
            (a[0] - b[0]).cos(),
            (a[0] + b[0]).cos(),
        );
        let cosine = 0.5 * ((1.0 + across) * apart - (1.0 - across) * summed);
        whole(EARTH_RADIUS * cosine.clamp(-1.0, 1.0).acos() + 1.0)
    }

    /// The least distance of places that are at least so far apart on each axis.
    ///
    /// But for the globe, this is the very formula of the distance. Each of its steps is monotone in
    /// floating point too, so the bound needs no tolerance.
    #[inline]
    pub(super) fn at_least(self, [x, y, z]: Place) -> f64 {
        let square = x * x + y * y + z * z;
        match self {
            Self::Euclidean => square.sqrt(),
            Self::EuclideanRounded => whole(square.sqrt() + 0.5),
            Self::EuclideanCeiling => ceiling(square.sqrt()),
            Self::PseudoEuclidean => ceiling((square / 10.0).sqrt()),
            // A chord is no longer than its arc, and ten metres cover the error of the arc cosine.
            Self::Geographic => whole(EARTH_RADIUS * square.sqrt() + 0.99).max(1.0),
            Self::Manhattan => x + y + z,
            Self::ManhattanRounded => whole(x + y + z + 0.5),
            Self::Maximum => x.max(y).max(z),
            Self::MaximumRounded => whole(x.max(y).max(z) + 0.5),
        }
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

fn radians(angle: f64) -> f64 {
    let degrees = angle.trunc();
    PI * (degrees + 5.0 * (angle - degrees) / 3.0) / 180.0
}

/// The floor of a value that is not negative, without the call that `floor` is on plain x86-64.
#[inline]
fn whole(value: f64) -> f64 {
    if value < 4e18 {
        value as i64 as f64
    } else {
        value
    }
}

#[inline]
fn ceiling(value: f64) -> f64 {
    let floor = whole(value);
    floor + f64::from(floor < value)
}
