//! The edges and rules that have changed since the engine last saw the graph.

use super::engine::Engine;
use super::run::Halt;
use super::tuning::{
    CHANGED_ONE_IN, FEW_CHANGES, LOCAL_CHANGES, MOST_ARCS, MOST_ARCS_FOR_AN_EDGE, SPARE_ARCS,
};
use super::width::Int;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::edge::Edge;
use crate::model::graph::Graph;
use crate::model::watch::Watch;

#[derive(Debug, Clone, Copy)]
struct Change {
    edge: u32,
    /// Its place in the log. Of several for one edge, the first tells what the engine holds.
    order: u32,
    /// The cost that the edge had, if it was usable.
    old: Option<[f64; 2]>,
}

#[derive(Debug, Default)]
pub(super) struct Changes {
    log: Vec<Change>,
    /// The counts that the engine knows of. Later nodes and edges are new.
    nodes: usize,
    edges: usize,
    has_new_rules: bool,
}

impl Changes {
    pub fn reset(&mut self, graph: &Graph) {
        self.log.clear();
        self.has_new_rules = false;
        (self.nodes, self.edges) = (graph.node_count(), graph.edges().len());
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            log: memory::copy(&self.log)?,
            ..*self
        })
    }

    /// Notes an edge that is about to change. False if there is no room for that.
    pub fn note(&mut self, graph: &Graph, edge: usize) -> bool {
        let (order, old) = (self.log.len() as u32, graph.whole_cost(edge));
        edge >= self.edges
            || self.are_few(graph)
                && memory::push(
                    &mut self.log,
                    Change {
                        edge: edge as u32,
                        order,
                        old,
                    },
                )
                .is_ok()
    }

    pub fn note_new_rules(&mut self) {
        self.has_new_rules = true;
    }

    /// Whether they are so few that going on beats starting afresh.
    pub fn are_few(&self, graph: &Graph) -> bool {
        self.count(graph) <= self.edges / CHANGED_ONE_IN + FEW_CHANGES
    }

    fn count(&self, graph: &Graph) -> usize {
        self.log.len() + graph.edges().len() - self.edges
    }

    pub fn are_none(&self, graph: &Graph) -> bool {
        self.log.is_empty()
            && !self.has_new_rules
            && (self.nodes, self.edges) == (graph.node_count(), graph.edges().len())
    }

    /// The costs that the engine has yet to take.
    pub fn new_costs<'a>(&'a self, graph: &'a Graph) -> impl Iterator<Item = f64> + 'a {
        let logged = self.log.iter().map(|change| change.edge as usize);
        let penalties = self.has_new_rules.then(|| graph.penalty_edges());
        let whole_penalty =
            |(_, edge): (_, Edge)| [edge.cost, graph.penalty_remainders.get(edge.u as usize)];
        logged
            .chain(self.edges..graph.edges().len())
            .filter_map(|edge| graph.whole_cost(edge))
            .flatten()
            .chain(penalties.into_iter().flatten().flat_map(whole_penalty))
    }

    /// Hands the changes to the engine one by one. After a stop, the rest are still here.
    pub fn apply<W: Int>(
        &mut self,
        graph: &Graph,
        engine: &mut Engine<W>,
        watch: &Watch<'_>,
    ) -> Result<Result<(), Halt>> {
        engine.begin_changes(
            graph,
            !self.has_new_rules && self.count(graph) <= LOCAL_CHANGES,
        )?;
        self.nodes = graph.node_count();
        if std::mem::take(&mut self.has_new_rules) {
            engine.change_rules(graph)?;
            if !engine.duals.has_room_for(W::ZERO) {
                return Ok(Err(Halt::Stale));
            }
        }
        self.log
            .sort_unstable_by_key(|change| (change.edge, change.order));
        self.log.dedup_by_key(|change| change.edge);
        self.log.iter_mut().for_each(|change| change.order = 0);
        while !self.are_none(graph) {
            let (number, old) = match self.log.pop() {
                Some(change) => (change.edge as usize, change.old),
                None => {
                    self.edges += 1;
                    (self.edges - 1, None)
                }
            };
            engine.change_edge(graph.edges()[number], old, graph.whole_cost(number))?;
            // Holes in the arcs could otherwise pile up.
            let most_arcs =
                (MOST_ARCS_FOR_AN_EDGE * graph.edges().len() + SPARE_ARCS).min(MOST_ARCS);
            if engine.arcs.len() > most_arcs || !engine.duals.has_room_for(W::ZERO) {
                return Ok(Err(Halt::Stale));
            }
            if let Err(halt) = engine.poll_for_stop(watch, false) {
                return Ok(Err(halt));
            }
        }
        Ok(Ok(()))
    }
}
