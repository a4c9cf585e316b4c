//! x by its nodes, which is quicker to find than x by its edges.

use super::edge::NONE;
use super::graph::Graph;
use super::round::Round;
use crate::base::error::Result;
use crate::base::memory;

#[derive(Debug, Default)]
pub(crate) struct Partners {
    /// By node: the other ends of its two halves. A node that is left out has itself.
    pub ends: Vec<[u32; 2]>,
    /// Room for whoever fills in the ends, so that a warm handle allocates nothing.
    pub scratch: Vec<[u32; 2]>,
}

impl Partners {
    pub fn read_from(&mut self, graph: &Graph, round: &Round) -> Result<()> {
        memory::refill(&mut self.ends, [NONE; 2], graph.node_count())?;
        for (node, (ends, halves)) in self.ends.iter_mut().zip(&round.support).enumerate() {
            let edges = halves.map(|edge| graph.edge(edge));
            *ends = edges.map(|edge| edge.u ^ edge.v ^ node as u32);
        }
        Ok(())
    }

    /// Finds the edge for each half. Of parallel edges, the cheapest is tight.
    pub fn find_support(&self, graph: &Graph, support: &mut Vec<[u32; 2]>) -> Result<()> {
        memory::refill(support, [NONE; 2], graph.node_count())?;
        for (number, edge) in graph.usable_edges() {
            if !self.ends[edge.u as usize].contains(&edge.v) {
                continue;
            }
            let is_dearer =
                |half: u32| half == NONE || edge.cost < graph.edges()[half as usize].cost;
            for (from, to) in [(edge.u as usize, edge.v), (edge.v as usize, edge.u)] {
                for (half, &end) in support[from].iter_mut().zip(&self.ends[from]) {
                    if end == to && is_dearer(*half) {
                        *half = number as u32;
                    }
                }
            }
        }
        for (number, edge) in graph.penalty_edges() {
            if self.ends[edge.u as usize] == [edge.u; 2] {
                support[edge.u as usize] = [number as u32; 2];
            }
        }
        Ok(())
    }

    /// By node: its mate, unless it is left out or on an odd cycle.
    pub fn mates(&self) -> impl ExactSizeIterator<Item = Option<usize>> + '_ {
        let ends = self.ends.iter().enumerate();
        ends.map(|(node, &[one, other])| {
            (one == other && one as usize != node).then_some(one as usize)
        })
    }
}
