//! The costs of a complete graph, which is never built.

use std::ops::Range;
use std::sync::Arc;

use super::coordinates::Coordinates;
use super::edge::{Pair, pair};
use super::graph::Graph;
use super::matrix::Matrix;
use super::states::EdgeState;
use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::base::threads::Threads;

/// Where the cost of a pair comes from.
#[derive(Clone)]
pub(crate) enum Distances {
    Points(Arc<Coordinates>),
    Matrix(Arc<Matrix>),
    Function(Arc<dyn Function>),
}

pub(crate) trait Function: Send + Sync {
    /// The lower node comes first.
    fn of(&self, u: usize, v: usize) -> f64;

    /// Appends the distances from a node to some others, if it has a quick way. Those to lower nodes
    /// may differ from the true ones by rounding.
    fn append_line(&self, _node: usize, _others: Range<usize>, _line: &mut Vec<f64>) {}
}

impl<F: Fn(usize, usize) -> f64 + Send + Sync> Function for F {
    fn of(&self, u: usize, v: usize) -> f64 {
        self(u, v)
    }
}

impl Distances {
    pub fn coordinates(&self) -> Option<&Coordinates> {
        match self {
            Self::Points(coordinates) => Some(coordinates),
            _ => None,
        }
    }

    /// Those that may read it: a function of the host's runs on the caller's thread alone.
    pub fn threads(&self, threads: Threads) -> Threads {
        match self {
            Self::Function(_) => Threads::ONE,
            _ => threads,
        }
    }

    /// Whatever the source gives, NaN too.
    #[inline]
    pub fn unchecked(&self, (u, v): Pair) -> f64 {
        match self {
            Self::Points(coordinates) => coordinates.distance((u, v)),
            Self::Matrix(matrix) => matrix.distance((u, v)),
            Self::Function(function) => function.of(u as usize, v as usize),
        }
    }

    /// Infinity means that the pair is no edge.
    #[inline]
    pub fn of(&self, (u, v): Pair) -> Result<f64> {
        let distance = self.unchecked((u, v));
        if distance > f64::NEG_INFINITY {
            return Ok(distance);
        }
        Err(Error::Argument(text!(
            "the distance of nodes {u} and {v} is {distance}, but it must be finite, or +infinity for no edge"
        )))
    }
}

/// The pairs that the states of edges rule out. Under degrees: those in use, whose gadgets speak for
/// them, and those at a node that may have no edge.
pub(crate) struct RuledOut {
    /// By node: whether it has a forced edge. Empty if none has.
    taken: Vec<bool>,
    forbidden: Vec<Pair>,
}

impl RuledOut {
    pub fn new(graph: &Graph) -> Result<Self> {
        if graph.has_degrees() {
            let is_closed = |node| graph.degrees().get(node).most == 0;
            let taken = memory::collect((0..graph.node_count()).map(is_closed))?;
            let mut forbidden = memory::collect(graph.edges().iter().map(|edge| (edge.u, edge.v)))?;
            forbidden.sort_unstable();
            return Ok(Self { taken, forbidden });
        }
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

    /// Whether a forced edge rules out every other pair at this node.
    pub fn takes(&self, node: u32) -> bool {
        self.taken.get(node as usize) == Some(&true)
    }

    pub fn has(&self, (u, v): Pair) -> bool {
        self.takes(u) || self.takes(v) || self.forbidden.binary_search(&(u, v)).is_ok()
    }
}
