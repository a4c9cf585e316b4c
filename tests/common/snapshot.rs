//! All that a caller can read from a handle.

use oddcut::{Result, Solver, Status};

use super::graphs::Graph;

#[derive(Debug, Clone, PartialEq)]
pub struct Snapshot {
    pub graph: Graph,
    pub status: Status,
    pub objective: Result<f64>,
    pub error_bound: Result<f64>,
    pub mates: Result<Vec<Option<usize>>>,
    pub edge_values: Result<Vec<f64>>,
    pub node_duals: Result<Vec<f64>>,
    pub reduced_costs: Result<Vec<f64>>,
    /// By cut: its parent and its dual.
    pub cuts: Result<Vec<(Option<usize>, f64)>>,
    pub node_cuts: Result<Vec<Option<usize>>>,
    pub barrier: Result<Vec<bool>>,
}

impl Snapshot {
    pub fn of(solver: &Solver) -> Self {
        let cuts = solver.cuts();
        Self {
            graph: Graph::of(solver),
            status: solver.status(),
            objective: solver.objective(),
            error_bound: solver.error_bound(),
            mates: solver.mates().map(Vec::from_iter),
            edge_values: solver.edge_values().map(Vec::from_iter),
            node_duals: solver.node_duals().map(Vec::from_iter),
            reduced_costs: solver.reduced_costs().map(Vec::from_iter),
            cuts: cuts.map(|cuts| cuts.map(|cut| (cut.parent, cut.dual)).collect()),
            node_cuts: solver.node_cuts().map(Vec::from_iter),
            barrier: solver.barrier().map(Vec::from_iter),
        }
    }
}
