//! The shapes of edges, such that loops and parallel edges can be seen.

use std::collections::HashMap;
use std::fmt::{self, Display};

use super::layout::Layout;

/// The most pixels from the middle of an edge to that of the next between the same nodes.
const GAP: f64 = 18.0;

type Place = [f64; 2];

#[derive(Clone, Copy)]
pub enum Curve {
    Line(Place, Place),
    /// From the first place through the second to the third.
    Bow(Place, Place, Place),
    /// A drop that hangs from a node, and its height.
    Loop(Place, f64),
}

/// A curve for each edge. The first between two nodes is straight, and the others bow to both sides.
pub fn of(layout: &Layout, edges: &[(usize, usize)]) -> Vec<Curve> {
    let mut counts = HashMap::new();
    let curves = edges.iter().map(|&(u, v)| {
        let count = counts.entry((u.min(v), u.max(v))).or_insert(0u32);
        let before = std::mem::replace(count, *count + 1);
        let (from, to) = (layout.places[u], layout.places[v]);
        if u == v {
            // However many there are, they stay inside the margin.
            let size = 2.0 - 1.0 / (1.0 + f64::from(before) / 2.0);
            return Curve::Loop(from, size * 10.0 * layout.pen());
        }
        let (across, down) = (to[0] - from[0], to[1] - from[1]);
        let length = libm::hypot(across, down);
        if before == 0 || length == 0.0 {
            return Curve::Line(from, to);
        }
        let side = if (before % 2 == 1) == (u < v) {
            1.0
        } else {
            -1.0
        };
        let bend = side * f64::from(before.div_ceil(2)) * (GAP / length).min(0.2);
        let middle = [
            from[0] + across / 2.0 - bend * down,
            from[1] + down / 2.0 + bend * across,
        ];
        Curve::Bow(from, middle, to)
    });
    curves.collect()
}

impl Curve {
    pub fn middle(self) -> Place {
        match self {
            Self::Line(from, to) => [0, 1].map(|axis| from[axis].midpoint(to[axis])),
            Self::Bow(_, middle, _) => middle,
            Self::Loop([x, y], height) => [x, y + height],
        }
    }
}

/// Shows the data of a path.
impl Display for Curve {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Line([ux, uy], [vx, vy]) => write!(out, "M{ux:.2} {uy:.2}L{vx:.2} {vy:.2}"),
            Self::Bow([ux, uy], [x, y], [vx, vy]) => {
                let (x, y) = (2.0 * x - ux.midpoint(vx), 2.0 * y - uy.midpoint(vy));
                write!(out, "M{ux:.2} {uy:.2}Q{x:.2} {y:.2} {vx:.2} {vy:.2}")
            }
            Self::Loop([x, y], height) => {
                let reach = height / 0.75;
                write!(
                    out,
                    "M{x:.2} {y:.2}c-{reach:.2} {reach:.2} {reach:.2} {reach:.2} 0 0"
                )
            }
        }
    }
}
