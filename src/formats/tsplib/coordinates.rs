//! The rows `NODE X Y` or `NODE X Y Z`, which may come in any order.

use std::iter::Peekable;

use super::next_row;
use crate::base::memory;
use crate::formats::{Line, Lines, Result};

const AXES: [&str; 3] = ["the x coordinate", "the y coordinate", "the z coordinate"];

/// The coordinates, node after node. `header` is the line of DIMENSION.
pub fn read(
    lines: &mut Peekable<Lines>,
    header: Line,
    nodes: usize,
    axes: usize,
) -> Result<Vec<f64>> {
    // The rows are counted first, so that no memory is taken on the word of DIMENSION.
    let mut ahead = lines.clone();
    let rows = std::iter::from_fn(|| next_row(&mut ahead)).count();
    if rows < nodes {
        return Err(header.fault(format_args!(
            "DIMENSION promises {nodes} nodes, but the file holds {rows}"
        )));
    }
    let mut values = memory::filled(f64::NAN, nodes * axes)?;
    while let Some(mut row) = next_row(lines) {
        let node = row.node("the node", nodes)?;
        let point = &mut values[node * axes..][..axes];
        if !point[0].is_nan() {
            return Err(row.fault(format_args!("node {} has coordinates already", node + 1)));
        }
        for (value, axis) in point.iter_mut().zip(AXES) {
            *value = row.coordinate(axis)?;
        }
        row.end(AXES[axes - 1])?;
    }
    Ok(values)
}
