//! The handle for maximum weight: a solver for the reduced problem, read through the reduction.

use super::{Solver, gap};
use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::model::problem::Problem;
use crate::model::round::Status;
use crate::proof::stored::{Proof, Proven};
use crate::reductions::max_weight::{Cardinality, Matching, Reduction};

/// A maximum-weight matching problem, from [`Solver::max_weight_single`].
///
/// ```
/// use oddcut::{Cardinality, Solver};
///
/// let mut graph = Solver::new(4)?;
/// graph.add_edges([(0, 1, 2.0), (1, 2, 5.0), (2, 3, 2.0)])?;
/// for (cardinality, weight) in [(Cardinality::Any, 5.0), (Cardinality::Largest, 4.0)] {
///     let mut problem = graph.max_weight_single(cardinality)?;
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
    /// Forced and forbidden edges are honoured; penalties or a count are an error. The problem is
    /// one copy of the nodes and of the edges that may help, with negated weights, penalties and default
    /// options. From points or distances it has all pairs too, and [`MaxWeight::node_edges`] gives the
    /// numbers of its own edges.
    pub fn max_weight_single(&self, cardinality: Cardinality) -> Result<MaxWeight> {
        MaxWeight::new(Reduction::single(&self.problem, cardinality)?)
    }

    /// Like [`Solver::max_weight_single`], but as a perfect matching problem on two copies of the
    /// graph, which takes longer. From points or distances it holds every pair.
    pub fn max_weight_problem(&self, cardinality: Cardinality) -> Result<MaxWeight> {
        MaxWeight::new(Reduction::twins(&self.problem, cardinality)?)
    }
}

impl MaxWeight {
    fn new((reduction, problem): (Reduction, Problem)) -> Result<Self> {
        let solver = Solver::on(problem)?;
        Ok(Self { solver, reduction })
    }

    /// The problem of least cost that this one reduces to, for its status, counters and duals.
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

    /// The proof of the present result. In either form it speaks of two copies of the graph, in
    /// which node v is 2v and 2v + 1.
    pub fn proof(&self) -> Result<Proof> {
        self.reduction.check(&self.solver.problem)?;
        self.reduction.doubled(self.solver.proof()?)
    }

    /// Like [`Solver::check`], for a proof from [`Self::proof`]. It gives the pairs and weights of
    /// the caller's graph. Its error bound is that of both copies: for the single form, about twice
    /// [`Self::error_bound`].
    pub fn check(&self, proof: &Proof) -> Result<Option<Proven>> {
        let reduced = &self.solver.problem;
        self.reduction.check(reduced)?;
        (self.reduction).check_proof(reduced, proof, |doubled| proof.check(doubled, gap::check))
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
        Ok(self.reduction.mates(self.solver.mates()?))
    }

    fn matching(self) -> Result<Matching> {
        self.reduction.matching(self.solver.graph(), self.mates()?)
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
            _ => self.reduction.upper_bound(&self.solver.problem, least_cost),
        }
    }
}
