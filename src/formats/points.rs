//! From coordinates, node after node, to a problem and a picture.

use super::Result;
use crate::{Metric, Solver, memory};

/// The complete graph with unrounded Euclidean distances, for one or more axes.
pub fn euclidean(axes: usize, values: Vec<f64>) -> Result<Solver> {
    if axes <= 3 {
        return Ok(Solver::from_points(axes, &values, Metric::Euclidean)?);
    }
    let nodes = values.len() / axes;
    Ok(Solver::from_distances(nodes, move |u, v| {
        let pairs = values[u * axes..][..axes].iter().zip(&values[v * axes..]);
        pairs.map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
    })?)
}

/// The first two coordinates of each node.
pub fn drawing(axes: usize, values: &[f64]) -> Result<Vec<[f64; 2]>> {
    let flat = |point: &[f64]| [point[0], point.get(1).copied().unwrap_or(0.0)];
    Ok(memory::collect(values.chunks_exact(axes).map(flat))?)
}
