//! The edges that the engine sees of a dense list, as a graph of their own.

use crate::base::error::Result;
use crate::base::memory;
use crate::model::graph::Graph;
use crate::model::states::EdgeState;
use crate::native::Native;

/// An edge that is not usable in the whole graph is forbidden here, and nothing is forced.
#[derive(Default)]
pub(super) struct Core {
    graph: Graph,
    /// By edge: its number in the whole graph.
    numbers: Vec<u32>,
    /// A bit for each edge of the whole graph that is here.
    members: Vec<u64>,
}

impl Core {
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            graph: self.graph.try_clone()?,
            numbers: memory::copy(&self.numbers)?,
            members: memory::copy(&self.members)?,
        })
    }

    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    #[inline]
    pub fn has(&self, number: usize) -> bool {
        self.members
            .get(number / 64)
            .is_some_and(|word| word >> (number % 64) & 1 == 1)
    }

    /// Takes those of these usable edges that it lacks, and returns their count.
    pub fn add(&mut self, whole: &Graph, numbers: impl Iterator<Item = u32>) -> Result<usize> {
        let (before, words) = (self.numbers.len(), whole.edges().len().div_ceil(64));
        self.members.try_reserve(words - self.members.len())?;
        self.members.resize(words, 0);
        for number in numbers {
            if !self.has(number as usize) {
                memory::push(&mut self.numbers, number)?;
                self.members[number as usize / 64] |= 1 << (number % 64);
            }
        }
        let edges = self.numbers[before..]
            .iter()
            .map(|&number| whole.edge(number));
        self.graph
            .add_edges(edges.map(|edge| (edge.u as usize, edge.v as usize, edge.cost)))?;
        Ok(self.numbers.len() - before)
    }

    /// Takes over the nodes, the rules, and the costs and states of its edges. The engine hears of
    /// each edge that changes.
    pub fn follow(&mut self, whole: &Graph, native: &mut Native) -> Result<()> {
        let (graph, nodes) = (&mut self.graph, whole.node_count());
        graph.add_nodes(nodes - graph.node_count())?;
        graph.set_pair_count(whole.pair_count());
        if whole.has_penalties() || graph.has_penalties() {
            let penalties = graph.penalties_mut();
            penalties.cover(nodes)?;
            for node in 0..nodes {
                penalties.set(node, whole.penalty(node).unwrap_or(f64::INFINITY));
            }
        }
        for (edge, &number) in self.numbers.iter().enumerate() {
            let cost = whole.usable_cost(number as usize);
            if cost == graph.usable_cost(edge) {
                continue;
            }
            native.note_change(graph, edge);
            if cost.is_some() != graph.is_usable(edge) {
                let state = cost.map_or(EdgeState::Forbidden, |_| EdgeState::Free);
                graph.set_state(edge, state, |_, _| ())?;
            }
            graph.set_cost(edge, whole.edge(number).cost);
        }
        Ok(())
    }
}
