//! The handle for maximum weight: a solver for the reduced problem, read through the reduction.

use super::Solver;
use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::model::round::Status;
use crate::proof::stored::{Proof, Proven};
use crate::reductions::max_weight::{Cardinality, Matching, Reduction};

/// A maximum-weight matching problem, from [`Solver::max_weight_problem`].
///
/// ```
/// use oddcut::{Cardinality, Solver};
///
/// let mut graph = Solver::new(4)?;
/// graph.add_edges([(0, 1, 2.0), (1, 2, 5.0), (2, 3, 2.0)])?;
/// for (cardinality, weight) in [(Cardinality::Any, 5.0), (Cardinality::Largest, 4.0)] {
///     let mut problem = graph.max_weight_problem(cardinality)?;
///     problem.solve()?;
///     assert_eq!(problem.weight()?, weight);
/// }
/// # Ok::<(), oddcut::Error>(())
/// ```
#[derive(Debug)]
pub struct MaxWeight {
    pub(crate) solver: Solver,
    pub(crate) reduction: Reduction,
}

impl Solver {
    /// The problem of a heaviest matching in this graph, with its costs read as weights.
    ///
    /// Forced and forbidden edges are honoured. The problem is a copy, with default options. From
    /// points or distances it holds every pair, as [`Solver::to_explicit`] does.
    pub fn max_weight_problem(&self, cardinality: Cardinality) -> Result<MaxWeight> {
        let reduction = if self.has_all_pairs() {
            Reduction::new(self.problem.to_explicit()?.graph(), cardinality)?
        } else {
            Reduction::new(self.graph(), cardinality)?
        };
        let solver = Self::on(reduction.problem()?)?;
        Ok(MaxWeight { solver, reduction })
    }
}

impl MaxWeight {
    /// The perfect matching problem that this one reduces to, for its status, counters and proof.
    pub fn solver(&self) -> &Solver {
        &self.solver
    }

    /// The same, for its backend, limits and rounds. Its costs and bounds are not weights. After a
    /// change to its graph, the getters here give [`Error::State`].
    pub fn solver_mut(&mut self) -> &mut Solver {
        &mut self.solver
    }

    /// Goes to the end. Only forced edges that clash make the status [`Status::Infeasible`].
    pub fn solve(&mut self) -> Result<Status> {
        self.solver.solve()
    }

    /// The exact sum of the matched edges' weights, rounded once.
    pub fn weight(&self) -> Result<f64> {
        self.weights().weight()
    }

    /// How far the weight can lie below the truth: 0 unless the weights had to be rounded.
    pub fn error_bound(&self) -> Result<f64> {
        self.weights().error_bound()
    }

    /// The optimum is no heavier than this. There is one after any round, solve or stop.
    pub fn upper_bound(&self) -> Result<f64> {
        self.weights().upper_bound()
    }

    /// By node: its mate, or `None` if it is exposed.
    pub fn mates(&self) -> Result<impl ExactSizeIterator<Item = Option<usize>> + '_> {
        self.weights().mates()
    }

    /// By node: its matched edge, or `None` if it is exposed. This tells parallel edges apart.
    pub fn node_edges(&self) -> Result<impl ExactSizeIterator<Item = Option<usize>> + '_> {
        self.weights().node_edges()
    }

    /// The numbers of the matched edges, in rising order.
    pub fn matched_edges(&self) -> Result<Vec<usize>> {
        let mut numbers = memory::with_capacity(self.reduction.node_count())?;
        numbers.extend(self.node_edges()?.flatten());
        numbers.sort_unstable();
        numbers.dedup();
        Ok(numbers)
    }

    /// Like [`Solver::check`], for a proof from [`Self::solver`]. It gives the pairs and weights of
    /// the caller's graph.
    pub fn check(&self, proof: &Proof) -> Result<Option<Proven>> {
        self.reduction.check(&self.solver.problem)?;
        let doubled = self.solver.check(proof)?;
        doubled
            .map(|doubled| self.reduction.proven(&doubled))
            .transpose()
    }

    fn weights(&self) -> Weights<'_> {
        Weights::new(&self.reduction, &self.solver)
    }
}

/// The getters of [`MaxWeight`], also for the C ABI, which keeps its two halves apart.
#[derive(Clone, Copy)]
pub(crate) struct Weights<'a> {
    reduction: &'a Reduction,
    solver: &'a Solver,
}

impl<'a> Weights<'a> {
    pub fn new(reduction: &'a Reduction, solver: &'a Solver) -> Self {
        Self { reduction, solver }
    }

    pub fn mates(self) -> Result<impl ExactSizeIterator<Item = Option<usize>> + use<'a>> {
        self.reduction.check(&self.solver.problem)?;
        if self.solver.status() == Status::Fractional {
            return Err(Error::State(text!("no matching: the status is FRACTIONAL")));
        }
        Ok(Reduction::mates(self.solver.mates()?))
    }

    fn matching(self) -> Result<Matching<'a>> {
        self.reduction.matching(self.mates()?)
    }

    pub fn node_edges(self) -> Result<impl ExactSizeIterator<Item = Option<usize>> + use<'a>> {
        Ok(self.matching()?.into_node_edges())
    }

    pub fn weight(self) -> Result<f64> {
        Ok(self.matching()?.weight())
    }

    pub fn error_bound(self) -> Result<f64> {
        Ok(self.matching()?.error_bound(self.solver.error_bound()?))
    }

    pub fn upper_bound(self) -> Result<f64> {
        self.reduction.check(&self.solver.problem)?;
        let least_cost = self.solver.lower_bound()?;
        match self.solver.status() {
            Status::Infeasible => Ok(f64::NEG_INFINITY),
            Status::Optimal if self.error_bound()? == 0.0 => self.weight(),
            _ => self.reduction.upper_bound(least_cost),
        }
    }
}
