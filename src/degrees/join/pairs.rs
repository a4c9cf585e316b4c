//! The matching problem of the terminals: an edge for each walk between two, and a penalty for the
//! best walk to the boundary.

use super::network::Network;
use super::walks::{Walk, Walks};
use crate::base::error::Result;
use crate::base::memory;
use crate::model::backend::RoundSolver;
use crate::model::edge::NONE;
use crate::model::graph::Graph;
use crate::model::partners::Partners;

/// A walk between two terminals, the lower first. `NONE` stands for the boundary.
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub ends: [u32; 2],
    pub walk: Walk,
}

impl Way {
    pub fn between(one: u32, other: u32, walk: Walk) -> Self {
        Self {
            ends: [one.min(other), one.max(other)],
            walk,
        }
    }
}

/// Two ends as one number, which is quicker to sort by.
#[inline]
pub(super) fn key([one, other]: [u32; 2]) -> u64 {
    u64::from(one) << 32 | u64::from(other)
}

pub(super) struct Pairs {
    graph: Graph,
    pub walks: Walks,
    /// The walk of each edge, and that of each terminal's penalty.
    of_edges: Vec<u32>,
    of_penalties: Vec<u32>,
}

impl Pairs {
    pub fn new(network: &Network, source: &Graph) -> Result<Self> {
        let (mut graph, terminals) = (Graph::default(), network.terminals.len());
        graph.add_nodes(terminals)?;
        if !network.boundary.is_empty() {
            graph.penalties_mut().cover(terminals)?;
        }
        Ok(Self {
            of_edges: Vec::new(),
            of_penalties: memory::filled(NONE, graph.penalties().end())?,
            walks: Walks::new(source),
            graph,
        })
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            graph: self.graph.try_clone()?,
            walks: self.walks.try_clone()?,
            of_edges: memory::copy(&self.of_edges)?,
            of_penalties: memory::copy(&self.of_penalties)?,
        })
    }

    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// A way to the boundary counts only if it is the shortest so far.
    pub fn add(
        &mut self,
        network: &Network,
        ways: &[Way],
        backend: &mut dyn RoundSolver,
    ) -> Result<()> {
        let mut edges = memory::with_capacity(ways.len())?;
        memory::reserve(&mut self.of_edges, ways.len())?;
        for &Way {
            ends: [one, other],
            walk,
        } in ways
        {
            let (one, cost) = (one as usize, network.cost(walk.length));
            if other != NONE {
                self.graph
                    .edge_remainders
                    .set(self.of_edges.len(), cost[1])?;
                self.of_edges.push(walk.id);
                edges.push((one, other as usize, cost[0]));
            } else if cost < self.penalty(one) {
                self.of_penalties[one] = walk.id;
                self.set_penalty(one, cost, backend)?;
            }
        }
        self.graph.add_edges(edges.into_iter())
    }

    fn penalty(&self, terminal: usize) -> [f64; 2] {
        [
            self.graph.penalties().get(terminal),
            self.graph.penalty_remainders.get(terminal),
        ]
    }

    fn set_penalty(
        &mut self,
        terminal: usize,
        cost: [f64; 2],
        backend: &mut dyn RoundSolver,
    ) -> Result<()> {
        backend.note_new_rules();
        self.graph.penalties_mut().set(terminal, cost[0]);
        self.graph.penalty_remainders.set(terminal, cost[1])
    }

    /// The costs of the caller's edges have changed. The walks stay, and pricing finds better ones.
    pub fn measure_again(
        &mut self,
        network: &Network,
        source: &Graph,
        backend: &mut dyn RoundSolver,
    ) -> Result<()> {
        let length = self.walks.measure(network, source)?;
        for (edge, &walk) in self.of_edges.iter().enumerate() {
            let cost = network.cost(length(walk));
            if self.graph.whole_cost(edge) != Some(cost) {
                backend.note_change(&self.graph, edge);
                self.graph.set_cost(edge, cost[0]);
                self.graph.edge_remainders.set(edge, cost[1])?;
            }
        }
        for terminal in 0..self.of_penalties.len() {
            let cost = network.cost(length(self.of_penalties[terminal]));
            if self.of_penalties[terminal] != NONE && cost != self.penalty(terminal) {
                self.set_penalty(terminal, cost, backend)?;
            }
        }
        Ok(())
    }

    /// By the caller's edge: whether the walks of a matching take it an odd number of times.
    pub fn mark_edges(&self, partners: &Partners, marks: &mut Vec<bool>) -> Result<()> {
        // By the lower terminal of each pair: the cheapest edge to its mate.
        let mut best = memory::filled(None, self.graph.node_count())?;
        for (number, edge) in self.graph.edges().iter().enumerate() {
            let (cost, rival) = (
                |edge| self.graph.whole_cost(edge),
                &mut best[edge.u as usize],
            );
            if partners.ends[edge.u as usize][0] == edge.v
                && rival.is_none_or(|rival| cost(number) < cost(rival))
            {
                *rival = Some(number);
            }
        }
        let paired = best.into_iter().flatten().map(|edge| self.of_edges[edge]);
        let left_out = partners
            .mates()
            .zip(&self.of_penalties)
            .filter(|(mate, _)| mate.is_none());
        self.walks
            .mark_edges(paired.chain(left_out.map(|(_, &walk)| walk)), marks)
    }
}
