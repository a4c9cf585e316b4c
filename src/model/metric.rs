//! Distances between points, each with the rounding that TSPLIB specifies for it.
//!
//! Sines come from the crate libm. A system's own differ in the last bit, and a proof with them.

use std::str::FromStr;

use libm::{acos, asin, cos, sin};

use crate::base::error::Error;
use crate::base::memory::text;
use crate::base::shown::Shown;

/// TSPLIB's own figures, on which its optima depend.
#[allow(clippy::approx_constant)]
const PI: f64 = 3.141592;
pub(crate) const EARTH_RADIUS: f64 = 6378.388;
/// The Earth's mean radius, in kilometres.
pub(crate) const MEAN_RADIUS: f64 = 6371.0088;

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
    /// Kilometres on the globe, as a double, from latitude and longitude in decimal degrees.
    Haversine,
}

impl Metric {
    /// Every metric.
    pub const ALL: &[Self] = &[
        Self::Euclidean,
        Self::EuclideanRounded,
        Self::EuclideanCeiling,
        Self::PseudoEuclidean,
        Self::Geographic,
        Self::Manhattan,
        Self::ManhattanRounded,
        Self::Maximum,
        Self::MaximumRounded,
        Self::Haversine,
    ];

    /// The name that `parse` and `--metric` take.
    pub fn name(self) -> &'static str {
        match self {
            Self::Euclidean => "euclidean",
            Self::EuclideanRounded => "euclidean-rounded",
            Self::EuclideanCeiling => "euclidean-ceiling",
            Self::PseudoEuclidean => "pseudo-euclidean",
            Self::Geographic => "geographic",
            Self::Manhattan => "manhattan",
            Self::ManhattanRounded => "manhattan-rounded",
            Self::Maximum => "maximum",
            Self::MaximumRounded => "maximum-rounded",
            Self::Haversine => "haversine",
        }
    }
}

impl FromStr for Metric {
    type Err = Error;

    /// An underscore serves for a hyphen, as in Python and Julia.
    fn from_str(name: &str) -> crate::base::error::Result<Self> {
        let letters = name.bytes().map(|letter| match letter {
            b'_' => b'-',
            _ => letter.to_ascii_lowercase(),
        });
        let mut metrics = Self::ALL.iter().copied();
        let found = metrics.find(|metric| metric.name().bytes().eq(letters.clone()));
        found.ok_or_else(|| {
            let names = Self::ALL.iter();
            let names = names.fold(String::new(), |list, next| text!("{list} {}", next.name()));
            let name = Shown(name);
            Error::Argument(text!("metric is `{name}`, but must be one of:{names}"))
        })
    }
}

impl Metric {
    /// Whether a point is a latitude and a longitude.
    pub(crate) fn is_on_globe(self) -> bool {
        matches!(self, Self::Geographic | Self::Haversine)
    }

    /// The latitude and the longitude of a point on the globe, in radians.
    pub(crate) fn angles(self, point: &[f64]) -> [f64; 2] {
        [point[0], point[1]].map(|angle| match self {
            Self::Geographic => radians(angle),
            _ => angle.to_radians(),
        })
    }

    #[inline]
    pub(crate) fn distance(self, one: &[f64], other: &[f64]) -> f64 {
        let gaps = one.iter().zip(other).map(|(a, b)| (a - b).abs());
        match self {
            Self::Geographic => geographic(one, other),
            Self::Haversine => haversine(one, other),
            _ => self.of_gaps(gaps),
        }
    }

    /// The distance of points that lie so far apart on each axis. It is not for the globe.
    #[inline(always)]
    pub(crate) fn of_gaps(self, gaps: impl Iterator<Item = f64>) -> f64 {
        match self {
            Self::Manhattan | Self::ManhattanRounded => self.of_norm(gaps.fold(0.0, |a, b| a + b)),
            Self::Maximum | Self::MaximumRounded => self.of_norm(gaps.fold(0.0, f64::max)),
            _ => self.of_norm(gaps.fold(0.0, |sum, gap| sum + gap * gap)),
        }
    }

    /// From the sum of the gaps, the greatest gap, or for all other metrics the sum of their squares.
    /// It is not for the globe.
    #[inline(always)]
    pub(crate) fn of_norm(self, norm: f64) -> f64 {
        match self {
            Self::Euclidean | Self::Geographic | Self::Haversine => norm.sqrt(),
            Self::EuclideanRounded => whole(norm.sqrt() + 0.5),
            Self::EuclideanCeiling => ceiling(norm.sqrt()),
            Self::PseudoEuclidean => ceiling((norm / 10.0).sqrt()),
            Self::Manhattan | Self::Maximum => norm,
            Self::ManhattanRounded | Self::MaximumRounded => whole(norm + 0.5),
        }
    }
}

fn geographic(one: &[f64], other: &[f64]) -> f64 {
    let [a, b] = [one, other].map(|point| [point[0], point[1]].map(radians));
    let [across, apart, summed] = [a[1] - b[1], a[0] - b[0], a[0] + b[0]].map(cos);
    let cosine = 0.5 * ((1.0 + across) * apart - (1.0 - across) * summed);
    whole(EARTH_RADIUS * acos(cosine.clamp(-1.0, 1.0)) + 1.0)
}

fn haversine(one: &[f64], other: &[f64]) -> f64 {
    let [north, east] = [0, 1].map(|axis| sin((one[axis] - other[axis]).to_radians() / 2.0));
    let rings = cos(one[0].to_radians()) * cos(other[0].to_radians());
    let sine = (north * north + rings * (east * east)).sqrt();
    2.0 * MEAN_RADIUS * asin(sine.min(1.0))
}

/// From DDD.MM.
fn radians(angle: f64) -> f64 {
    let degrees = angle.trunc();
    PI * (degrees + 5.0 * (angle - degrees) / 3.0) / 180.0
}

/// The floor of a value that is not negative, without the call that `floor` is on plain x86-64.
#[inline]
pub(crate) fn whole(value: f64) -> f64 {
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
