//! All pairs, divided into *parts*, so that a solve can stop between any two.

use std::sync::Arc;

use super::bounds::AXES;
use super::tree::Tree;
use crate::base::error::Result;
use crate::model::coordinates::Coordinates;
use crate::model::distances::Distances;

/// The parts are the leaves of the tree or, without one, the rows of the matrix.
#[derive(Clone)]
pub(super) struct Parts {
    pub distances: Distances,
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
    pub fn new(distances: &Distances) -> Result<Self> {
        let mut tree = None;
        if let Some(coordinates) = distances.coordinates()
            && coordinates.dimension <= AXES
        {
            let points = coordinates.values.chunks_exact(coordinates.dimension);
            let places = points.map(|point| coordinates.metric.place(point));
            tree = Some(Arc::new(Tree::new(places)?));
        }
        let distances = distances.clone();
        Ok(Self { distances, tree })
    }

    pub fn count(&self, nodes: usize) -> usize {
        self.tree.as_ref().map_or(nodes, |tree| tree.leaves)
    }

    pub fn points(&self) -> Option<Points<'_>> {
        Some(Points {
            coordinates: self.distances.coordinates()?,
            tree: self.tree.as_ref()?,
        })
    }
}
