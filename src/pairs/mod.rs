//! The complete graph on points or on a distance function, which is never built.
//!
//! The solver works on a few pairs at each node. The others are priced against its duals, and
//! those with a negative reduced cost join, until there are none. Both the search for the first
//! pairs and the pricing go in *parts*, so that a solve can stop between any two.

mod barrier;
mod best;
mod metric;
mod neighbours;
mod pricing;
mod tree;

use std::sync::Arc;

use crate::error::{Error, Result};
use crate::graph::{Graph, MAX_NODES, check_room};
use crate::memory::{self, text};
use crate::states::EdgeState;
pub use metric::Metric;
pub(crate) use pricing::Pricing;
use tree::Tree;

/// Squares of differences stay finite below this.
const LARGEST_COORDINATE: f64 = 1e150;

/// Two nodes, the lower first.
pub(crate) type Pair = (u32, u32);

fn pair(u: u32, v: u32) -> Pair {
    (u.min(v), u.max(v))
}

pub(crate) struct Points {
    pub dimension: usize,
    pub coordinates: Vec<f64>,
    metric: Metric,
    tree: Tree,
}

impl Points {
    pub fn new(dimension: usize, coordinates: &[f64], metric: Metric) -> Result<Self> {
        let allowed = if metric == Metric::Geographic {
            2..=2
        } else {
            1..=3
        };
        if !allowed.contains(&dimension) {
            return Err(Error::Argument(text!(
                "dimension is {dimension}, but points have 1 to 3 coordinates, and 2 on the globe; \
                 a distance function serves for any other"
            )));
        }
        if !coordinates.len().is_multiple_of(dimension) {
            return Err(Error::Argument(text!(
                "there are {} coordinates, which is not a multiple of the dimension {dimension}",
                coordinates.len()
            )));
        }
        check_room("nodes", 0, coordinates.len() / dimension, MAX_NODES)?;
        if let Some(place) = coordinates
            .iter()
            .position(|value| value.is_nan() || value.abs() > LARGEST_COORDINATE)
        {
            return Err(Error::Argument(text!(
                "point {} has the coordinate {:e}, but a coordinate must lie within ±{LARGEST_COORDINATE:e}",
                place / dimension,
                coordinates[place]
            )));
        }
        let tree = Tree::new(
            coordinates
                .chunks_exact(dimension)
                .map(|point| metric.place(point)),
        )?;
        Ok(Self {
            dimension,
            coordinates: memory::copy(coordinates)?,
            metric,
            tree,
        })
    }

    fn distance(&self, (u, v): Pair) -> f64 {
        let point =
            |node: u32| &self.coordinates[node as usize * self.dimension..][..self.dimension];
        self.metric.distance(point(u), point(v))
    }
}

/// Where the cost of a pair comes from.
#[derive(Clone)]
pub(crate) enum Distances {
    Points(Arc<Points>),
    Function(Arc<dyn Fn(usize, usize) -> f64 + Send + Sync>),
}

impl Distances {
    /// Infinity means that the pair is no edge.
    #[inline]
    pub fn of(&self, (u, v): Pair) -> Result<f64> {
        let distance = match self {
            Self::Points(points) => points.distance((u, v)),
            Self::Function(function) => function(u as usize, v as usize),
        };
        if distance > f64::NEG_INFINITY {
            return Ok(distance);
        }
        Err(Error::Argument(text!(
            "the distance of nodes {u} and {v} is {distance}, but it must be finite, or +infinity for no edge"
        )))
    }

    /// The count of parts: leaves of the tree, or rows of the matrix.
    pub fn parts(&self, nodes: usize) -> usize {
        match self {
            Self::Points(points) => points.tree.leaves,
            Self::Function(_) => nodes,
        }
    }
}

/// The pairs that the states of edges rule out.
struct RuledOut {
    /// By node: whether it has a forced edge. Empty if none has.
    taken: Vec<bool>,
    forbidden: Vec<Pair>,
}

impl RuledOut {
    fn new(graph: &Graph) -> Result<Self> {
        let (mut taken, mut forbidden) = (Vec::new(), Vec::new());
        for (number, edge) in graph.edges().iter().enumerate() {
            match graph.state(number) {
                EdgeState::Free => (),
                EdgeState::Forbidden => memory::push(&mut forbidden, pair(edge.u, edge.v))?,
                EdgeState::Forced => {
                    if taken.is_empty() {
                        taken = memory::filled(false, graph.node_count())?;
                    }
                    (taken[edge.u as usize], taken[edge.v as usize]) = (true, true);
                }
            }
        }
        forbidden.sort_unstable();
        Ok(Self { taken, forbidden })
    }

    fn takes(&self, node: u32) -> bool {
        self.taken.get(node as usize) == Some(&true)
    }

    fn has(&self, (u, v): Pair) -> bool {
        self.takes(u) || self.takes(v) || self.forbidden.binary_search(&(u, v)).is_ok()
    }
}
