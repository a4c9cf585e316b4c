//! From coordinates, node after node, to a problem and a picture.

use super::{Format, Instance, Names, Result};
use crate::base::memory;
use crate::model::metric::Metric;
use crate::solver::Solver;

pub fn instance(
    format: Format,
    axes: usize,
    values: &[f64],
    metric: Metric,
    names: Names,
) -> Result<Instance> {
    let mut instance = Instance::new(format, Solver::from_points(axes, values, metric)?, names);
    instance.drawing = Some(drawing(axes, values, metric.is_on_globe())?);
    Ok(instance)
}

/// The first two coordinates of each node. The latitude comes first, but a map has north at the top.
pub fn drawing(axes: usize, values: &[f64], is_globe: bool) -> Result<Vec<[f64; 2]>> {
    let flat = |point: &[f64]| match (point[0], point.get(1).copied().unwrap_or(0.0)) {
        (north, east) if is_globe => [east, north],
        (x, y) => [x, y],
    };
    Ok(memory::collect(values.chunks_exact(axes).map(flat))?)
}
