//! The complete graph on points or on a distance function, which is never built.
//!
//! The solver works on a few pairs at each node. The others are priced against its duals, and
//! those with a negative reduced cost join, until there are none. Both the search for the first
//! pairs and the pricing go in *parts*, so that a solve can stop between any two.

mod barrier;
mod best;
mod neighbours;
mod search;
mod tree;

use std::sync::Arc;

use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::model::coordinates::Coordinates;
use crate::model::edge::{Pair, pair};
use crate::model::graph::Graph;
use crate::model::metric::{self, Metric};
use crate::model::states::EdgeState;
pub(crate) use search::Pricing;
use tree::Tree;

/// Points with a tree over them.
pub(crate) struct Points {
    coordinates: Coordinates,
    tree: Tree,
}

/// Where the cost of a pair comes from.
#[derive(Clone)]
pub(crate) enum Distances {
    Points(Arc<Points>),
    /// Points in more dimensions than the tree has, so that every pair is looked at.
    Vectors(Arc<Coordinates>),
    Function(Arc<dyn Fn(usize, usize) -> f64 + Send + Sync>),
}

impl Distances {
    pub fn of_points(dimension: usize, values: &[f64], metric: Metric) -> Result<Self> {
        let coordinates = Coordinates::new(dimension, values, metric)?;
        if dimension > metric::AXES {
            return Ok(Self::Vectors(Arc::new(coordinates)));
        }
        let points = values.chunks_exact(dimension);
        let tree = Tree::new(points.map(|point| metric.place(point)))?;
        Ok(Self::Points(Arc::new(Points { coordinates, tree })))
    }

    pub fn coordinates(&self) -> Option<&Coordinates> {
        match self {
            Self::Points(points) => Some(&points.coordinates),
            Self::Vectors(coordinates) => Some(coordinates),
            Self::Function(_) => None,
        }
    }

    /// Infinity means that the pair is no edge.
    #[inline]
    pub fn of(&self, (u, v): Pair) -> Result<f64> {
        let distance = match self {
            Self::Points(points) => points.coordinates.distance((u, v)),
            Self::Vectors(coordinates) => coordinates.distance((u, v)),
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
            Self::Vectors(_) | Self::Function(_) => nodes,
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
