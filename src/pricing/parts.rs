//! All pairs, divided into *parts*, so that a solve can stop between any two.

use std::sync::Arc;

use super::bounds::AXES;
use super::lines::Lines;
use super::tree::Tree;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::coordinates::Coordinates;
use crate::model::distances::Distances;

/// The parts are the leaves of the tree or, without one, the lines of the nodes.
pub(super) struct Parts {
    pub distances: Distances,
    lines: Lines,
    /// Only points in few dimensions have one.
    tree: Option<Arc<Tree>>,
}

/// Points with the tree over them.
#[derive(Clone, Copy)]
pub(super) struct Points<'a> {
    pub coordinates: &'a Coordinates,
    pub tree: &'a Tree,
}

impl Parts {
    pub fn new(distances: &Distances, nodes: usize) -> Result<Self> {
        let mut tree = None;
        if let Some(coordinates) = distances.coordinates()
            && coordinates.dimension <= AXES
        {
            let points = coordinates.values.chunks_exact(coordinates.dimension);
            let places = points.map(|point| coordinates.metric.place(point));
            tree = Some(memory::shared(Tree::new(places)?)?);
        }
        let (lines, distances) = (Lines::new(distances, nodes)?, distances.clone());
        Ok(Self {
            distances,
            lines,
            tree,
        })
    }

    pub fn copy(&self) -> Self {
        Self {
            distances: self.distances.clone(),
            lines: self.lines(),
            tree: self.tree.clone(),
        }
    }

    pub fn lines(&self) -> Lines {
        self.lines.copy()
    }

    pub fn points(&self) -> Option<Points<'_>> {
        Some(Points {
            coordinates: self.distances.coordinates()?,
            tree: self.tree.as_ref()?,
        })
    }
}
