//! The handle: a problem, the engine's state and the last result.

mod all_pairs;
mod backend;
mod branching;
mod explanation;
mod lazy;
mod limits;
mod lp_rounds;
mod method;
mod pairs_for_proof;
mod pricing;
mod results;
mod rows;
mod run;
mod shortfall;

use crate::base::error::Result;
use crate::lp::solvers::{Options, Usage};
use crate::lp::{Method, TieBreak};
use crate::model::graph::{Graph, check_cost};
use crate::model::partners::Partners;
use crate::model::round::{Round, Status};
use crate::model::watch::Limits;
use crate::native::Native;
use lazy::Lazy;
pub use limits::{Counters, Interrupter};
pub use results::Cut;

/// A minimum-cost perfect matching problem and its solver.
///
/// Nodes and edges are numbered from 0, edges in the order they were added. A call that fails
/// changes nothing. A change to the problem discards the result, and the native engine then goes
/// on from its last state.
///
/// ```
/// let mut solver = oddcut::Solver::new(4)?;
/// solver.add_edges([(0, 1, 3.0), (1, 2, 1.0), (2, 3, 3.0), (3, 0, 2.5)])?;
/// assert_eq!(solver.solve()?, oddcut::Status::Optimal);
/// assert_eq!(solver.objective()?, 3.5);
/// assert_eq!(solver.mates()?.next(), Some(Some(3)));
/// # Ok::<(), oddcut::Error>(())
/// ```
#[derive(Default)]
pub struct Solver {
    graph: Graph,
    pairs: Option<pricing::Search>,
    native: Native,
    lp_options: Options,
    lp_usage: Usage,
    tie_break: TieBreak,
    method: Method,
    lp: lp_rounds::LpState,
    limits: Limits,
    interrupter: Option<Interrupter>,
    rounds: u64,
    time: std::time::Duration,
    status: Status,
    /// Whether the status is `Cutoff` for an optimum that a higher cutoff would show.
    hides_optimum: bool,
    partners: Lazy<Partners>,
    round: Lazy<Round>,
    barrier: Lazy<Vec<bool>>,
    rows: Lazy<rows::Rows>,
}

impl std::fmt::Debug for Solver {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Solver")
            .field("nodes", &self.node_count())
            .field("edges", &self.edge_count())
            .field("status", &self.status)
            .finish_non_exhaustive()
    }
}

impl Solver {
    /// A graph with so many nodes and no edges.
    pub fn new(nodes: usize) -> Result<Self> {
        let mut solver = Self::default();
        solver.graph.add_nodes(nodes)?;
        Ok(solver)
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.graph.node_count()
    }

    /// The number of edges, loops included.
    pub fn edge_count(&self) -> usize {
        self.graph.edges().len()
    }

    /// The ends and the cost of an edge.
    pub fn edge(&self, edge: usize) -> Result<(usize, usize, f64)> {
        self.graph.check_edge(edge)?;
        let edge = self.graph.edges()[edge];
        Ok((edge.u as usize, edge.v as usize, edge.cost))
    }

    /// What the last round or solve found.
    pub fn status(&self) -> Status {
        self.status
    }

    /// Adds nodes, numbered after the present ones.
    pub fn add_nodes(&mut self, count: usize) -> Result<()> {
        self.refuse_on_all_pairs("add nodes")?;
        self.graph.add_nodes(count)?;
        self.changed();
        Ok(())
    }

    /// Adds an edge with a finite cost, and returns its number. Parallel edges are fine; a loop
    /// gets a number and is never used.
    pub fn add_edge(&mut self, u: usize, v: usize, cost: f64) -> Result<usize> {
        self.add_edges([(u, v, cost)])?;
        Ok(self.edge_count() - 1)
    }

    /// Adds all of these edges, given as `(u, v, cost)`, or none.
    pub fn add_edges(
        &mut self,
        edges: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<()> {
        self.refuse_on_all_pairs("add edges")?;
        self.graph.add_edges(edges.into_iter())?;
        self.changed();
        Ok(())
    }

    /// Gives an edge a new finite cost.
    pub fn set_cost(&mut self, edge: usize, cost: f64) -> Result<()> {
        self.set_costs([(edge, cost)])
    }

    /// Sets all of these costs, given as `(edge, cost)`, or none.
    pub fn set_costs<I>(&mut self, costs: I) -> Result<()>
    where
        I: IntoIterator<Item = (usize, f64), IntoIter: Clone>,
    {
        self.refuse_on_all_pairs("set costs")?;
        let costs = costs.into_iter();
        for (edge, cost) in costs.clone() {
            self.graph.check_edge(edge)?;
            check_cost(edge, cost)?;
        }
        // First, in case the caller's iterator panics.
        self.changed();
        for (edge, cost) in costs {
            if cost != self.graph.edges()[edge].cost {
                self.native.note_change(&self.graph, edge);
            }
            self.graph.set_cost(edge, cost);
        }
        Ok(())
    }

    pub(crate) fn graph(&self) -> &Graph {
        &self.graph
    }

    fn changed(&mut self) {
        self.lp = Default::default();
        if let Some(search) = &mut self.pairs {
            search.forget_result();
        }
        self.discard_result();
    }

    fn discard_result(&mut self) {
        (self.status, self.hides_optimum) = (Status::Unsolved, false);
        self.partners.discard();
        self.round.discard();
        self.barrier.discard();
        self.rows.discard();
    }
}
