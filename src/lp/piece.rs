//! What an LP is about: the whole graph with its cuts, or a part of it.

use super::family::Family;
use super::view::View;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::edge::NONE;
use crate::model::graph::Graph;

/// Its edges join *leaves*: nodes, and cuts that are contracted.
pub(super) struct Piece {
    /// Its sets have numbers of their own, in the order of the whole family's.
    pub family: Family,
    /// By set: its number in the whole family.
    pub sets: Vec<u32>,
    pub is_leaf: Vec<bool>,
    pub columns: Vec<Column>,
}

/// An edge of a piece.
#[derive(Debug, Clone, Copy)]
pub(super) struct Column {
    /// Its number in the graph.
    pub edge: u32,
    /// The second is `NONE` for a penalty, and for an edge that leaves the piece.
    pub ends: [u32; 2],
    /// In the whole family: the smallest cut that holds both its nodes, or `NONE`.
    pub around: u32,
}

impl Column {
    /// An edge between the nodes themselves.
    pub fn of(graph: &Graph, family: &Family, edge: u32) -> Self {
        Self::between(family, edge, ends_of(graph, edge))
    }

    /// An edge between these two sets of the whole family.
    pub fn between(family: &Family, edge: u32, ends: [u32; 2]) -> Self {
        let around = family.around(ends);
        Self { edge, ends, around }
    }

    pub fn leaves(self) -> impl Iterator<Item = usize> + Clone {
        let ends = self.ends.into_iter().filter(|&end| end != NONE);
        ends.map(|end| end as usize)
    }
}

/// The nodes of an edge. A penalty edge has `NONE` for its second.
#[inline]
pub(super) fn ends_of(graph: &Graph, edge: u32) -> [u32; 2] {
    let edge = graph.edge(edge);
    [edge.u, if edge.is_penalty() { NONE } else { edge.v }]
}

impl Piece {
    /// With all edges in view, and no cut contracted.
    pub fn whole(graph: &Graph, family: &Family, view: &View) -> Result<Self> {
        let mut columns = Vec::new();
        for edge in graph.columns().map(|(edge, _)| edge as u32) {
            if view.has(edge) {
                memory::push(&mut columns, Column::of(graph, family, edge))?;
            }
        }
        Ok(Self {
            family: family.try_clone()?,
            sets: memory::collect(0..family.len() as u32)?,
            is_leaf: memory::collect((0..family.len()).map(|set| set < family.nodes))?,
            columns,
        })
    }

    /// The sets that a column leaves.
    pub fn left_by(&self, column: u32) -> impl Iterator<Item = usize> + '_ {
        self.family.left_by(self.columns[column as usize].ends)
    }

    pub fn leaves(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.sets.len()).filter(|&set| self.is_leaf[set])
    }
}
