//! One cut at a time, as a host's LP wants it: its nodes, or the edges that leave it.

use std::ops::Range;

use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::edge::NONE;
use crate::model::graph::Graph;
use crate::model::round::Round;

/// The nodes in an order in which each cut is one stretch, so that reading a cut takes time for
/// that cut alone.
#[derive(Debug, Default)]
pub(super) struct Rows {
    order: Vec<u32>,
    /// By cut: its places in `order`.
    stretches: Vec<Range<u32>>,
    /// By place: each edge there, and the place of its far end.
    arcs: Adjacency<(u32, u32)>,
}

impl Rows {
    pub fn fill(&mut self, graph: &Graph, round: &Round) -> Result<()> {
        let mut sizes = memory::filled(0, round.cuts.len())?;
        for &cut in round.node_cuts.iter().filter(|&&cut| cut != NONE) {
            sizes[cut as usize] += 1;
        }
        for (number, cut) in round.cuts.iter().enumerate() {
            if cut.parent != NONE {
                sizes[cut.parent as usize] += sizes[number];
            }
        }
        // Each stretch starts empty, and grows as its children and nodes take their places.
        memory::refill(&mut self.stretches, 0..0, sizes.len())?;
        let mut outside = 0..0;
        let mut take = |stretches: &mut [Range<u32>], cut: u32, size: u32| {
            let stretch = stretches.get_mut(cut as usize).unwrap_or(&mut outside);
            stretch.end += size;
            stretch.end - size
        };
        for (number, cut) in round.cuts.iter().enumerate().rev() {
            let start = take(&mut self.stretches, cut.parent, sizes[number]);
            self.stretches[number] = start..start;
        }
        let cuts = round.node_cuts.iter();
        let places = memory::collect(cuts.map(|&cut| take(&mut self.stretches, cut, 1)))?;
        memory::refill(&mut self.order, 0, places.len())?;
        for (node, &place) in (0..).zip(&places) {
            self.order[place as usize] = node;
        }
        self.list_arcs(graph, &places)
    }

    fn list_arcs(&mut self, graph: &Graph, places: &[u32]) -> Result<()> {
        let arcs = graph.edges().iter().zip(0..).flat_map(|(edge, number)| {
            let (u, v) = (places[edge.u as usize], places[edge.v as usize]);
            [(u as usize, (number, v)), (v as usize, (number, u))]
        });
        self.arcs.refill(places.len(), arcs)
    }

    /// The nodes of a cut, in rising order.
    pub fn nodes(&self, cut: usize) -> Result<Vec<usize>> {
        let stretch = self.stretches[cut].clone();
        let mut nodes = memory::collect(stretch.map(|place| self.order[place as usize] as usize))?;
        nodes.sort_unstable();
        Ok(nodes)
    }

    /// The edges that leave a cut, in rising order.
    pub fn edges(&self, cut: usize) -> Result<Vec<usize>> {
        let stretch = &self.stretches[cut];
        let places = self
            .arcs
            .places(stretch.start as usize..stretch.end as usize);
        let mut edges = Vec::new();
        for (edge, to) in &self.arcs.items()[places] {
            if !stretch.contains(to) {
                memory::push(&mut edges, *edge as usize)?;
            }
        }
        edges.sort_unstable();
        Ok(edges)
    }
}
