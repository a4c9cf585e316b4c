//! Points in any dimension, with their metric.

use super::edge::Pair;
use super::metric::Metric;
use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::model::graph::{MAX_NODES, check_room};

/// Squares of differences stay finite below this.
const LARGEST_COORDINATE: f64 = 1e150;

pub(crate) struct Coordinates {
    pub dimension: usize,
    /// One point after another.
    pub values: Vec<f64>,
    pub(crate) metric: Metric,
}

impl Coordinates {
    pub fn new(dimension: usize, values: &[f64], metric: Metric) -> Result<Self> {
        if dimension == 0 || metric.is_on_globe() && dimension != 2 {
            return Err(Error::Argument(text!(
                "dimension is {dimension}, but points have at least 1 coordinate, and 2 on the globe"
            )));
        }
        if !values.len().is_multiple_of(dimension) {
            return Err(Error::Argument(text!(
                "there are {} coordinates, which is not a multiple of the dimension {dimension}",
                values.len()
            )));
        }
        check_room("nodes", 0, values.len() / dimension, MAX_NODES)?;
        for (place, &value) in values.iter().enumerate() {
            let (what, limit) = metric.range(place % dimension);
            if value.is_nan() || value.abs() > limit {
                return Err(Error::Argument(text!(
                    "point {} has the {what} {value:?}, but a {what} must lie within ±{limit:?}",
                    place / dimension,
                )));
            }
        }
        Ok(Self {
            dimension,
            values: memory::copy(values)?,
            metric,
        })
    }

    #[inline]
    pub fn point(&self, node: u32) -> &[f64] {
        &self.values[node as usize * self.dimension..][..self.dimension]
    }

    #[inline]
    pub(crate) fn distance(&self, (u, v): Pair) -> f64 {
        self.metric.distance(self.point(u), self.point(v))
    }
}

impl Metric {
    /// What a point's value on this axis is called, and its greatest size.
    pub(crate) fn range(self, axis: usize) -> (&'static str, f64) {
        match (self, axis) {
            (Self::Haversine, 0) => ("latitude", 90.0),
            (Self::Haversine, _) => ("longitude", 360.0),
            _ => ("coordinate", LARGEST_COORDINATE),
        }
    }
}
