//! Whether a count of pairs is too low to cover the nodes that must be matched.
//!
//! The fewest pairs that cover them pair as many of them as possible with each other. So a largest
//! matching among those nodes decides it. Its barrier, with all other nodes added, is the proof.

use super::Native;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::graph::Graph;
use crate::model::partners::Partners;
use crate::model::round::{Goal, Status};
use crate::model::rules::PairCount;
use crate::model::watch::Watch;

/// It holds until the graph changes.
#[derive(Debug, Default)]
pub(super) struct Cover {
    /// The solve for that matching, so that it can go on after a stop. A `Box` could abort.
    trial: Vec<(Graph, Native)>,
    /// By node, once the count has proved too low.
    barrier: Option<Vec<bool>>,
}

impl Cover {
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            trial: Vec::new(),
            barrier: self.barrier.as_deref().map(memory::copy).transpose()?,
        })
    }

    pub fn barrier(&self) -> Option<&[bool]> {
        self.barrier.as_deref()
    }

    /// Nothing if the count is high enough. Otherwise `Infeasible`, or the stop that came first.
    pub fn judge(&mut self, graph: &Graph, watch: &Watch<'_>) -> Result<Option<Status>> {
        let needing = graph.node_count() - graph.penalty_edges().count();
        let allowed = match graph.pair_count() {
            PairCount::Exactly(pairs) if pairs < needing => pairs,
            _ => return Ok(None),
        };
        if self.trial.is_empty() {
            memory::push(&mut self.trial, (among_needing(graph)?, Native::default()))?;
        }
        let (inner, native) = &mut self.trial[0];
        match native.run(inner, Goal::Optimum, watch)? {
            Status::Optimal => (),
            stop => return Ok(Some(stop)),
        }
        let mut partners = Partners::default();
        native.partners(&mut partners)?;
        if needing - partners.mates().flatten().count() / 2 > allowed {
            let mut members = Vec::new();
            native.barrier(inner, &mut members)?;
            for (_, edge) in graph.penalty_edges() {
                members[edge.u as usize] = true;
            }
            self.barrier = Some(members);
        }
        self.trial = Vec::new();
        Ok(self.barrier.as_ref().map(|_| Status::Infeasible))
    }
}

/// The problem of a largest matching among the nodes that must be matched.
fn among_needing(graph: &Graph) -> Result<Graph> {
    let mut inner = Graph::default();
    inner.add_nodes(graph.node_count())?;
    let edges = graph.usable_edges().map(|(_, edge)| edge);
    let among = edges.filter(|edge| edge.ends().all(|node| graph.penalty(node).is_none()));
    inner.add_edges(among.map(|edge| (edge.u as usize, edge.v as usize, 0.0)))?;
    inner.penalties_mut().set_all(graph.node_count(), 0.0)?;
    inner.set_pair_count(PairCount::Most);
    Ok(inner)
}
