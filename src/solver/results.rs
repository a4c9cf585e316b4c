//! The getters. Values are exact inside, and each is rounded once on its way out.

use super::Solver;
use super::pricing::Search;
use crate::base::error::{Error, Result};
use crate::base::exact;
use crate::base::memory::text;
use crate::lp::Classic;
use crate::lp::solvers::Backend;
use crate::model::edge::NONE;
use crate::model::partners::Partners;
use crate::model::readout;
use crate::model::round::{Round, Status};
use crate::proof::{self, Claim};

/// One odd cut of the laminar family.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Cut {
    /// The smallest cut around this one. It has a higher number.
    pub parent: Option<usize>,
    /// The dual of x(δ(S)) ≥ 1, at least 0.
    pub dual: f64,
}

fn optional(number: u32) -> Option<usize> {
    (number != NONE).then_some(number as usize)
}

/// The primal side: x.
impl Solver {
    /// The cost of x: a lower bound while the status is [`Status::Fractional`].
    pub fn objective(&self) -> Result<f64> {
        if let Some(classic) = self.unproven() {
            return Ok(classic.objective(&self.graph));
        }
        if self.is_natively_exact() {
            return Ok(self.backend_bound());
        }
        Ok(readout::objective(&self.graph, self.round("objective")?))
    }

    /// No perfect matching has a lower objective. There is one after any round, solve or stop: minus
    /// infinity if a stop came before the first duals, and infinity if the graph is infeasible.
    pub fn lower_bound(&self) -> Result<f64> {
        match self.status {
            Status::Unsolved => Err(self.lacks("lower bound")),
            Status::Infeasible => Ok(f64::INFINITY),
            _ => Ok(self
                .pairs
                .as_ref()
                .map_or_else(|| self.backend_bound(), Search::lower_bound)),
        }
    }

    fn backend_bound(&self) -> f64 {
        match self.backend() {
            Backend::Native => self.native.lower_bound(&self.graph),
            _ => self.lp.lower_bound(),
        }
    }

    /// How far the objective can lie above the truth: 0 unless the costs had to be rounded.
    pub fn error_bound(&self) -> Result<f64> {
        if self.status == Status::Infeasible || self.is_natively_exact() {
            return Ok(0.0);
        }
        Ok(readout::error_bound(
            &self.graph,
            self.round("error bound")?,
        ))
    }

    /// By node: its mate, or `None` on an odd cycle.
    pub fn mates(&self) -> Result<impl ExactSizeIterator<Item = Option<usize>> + '_> {
        let ends = self.partners("mates")?.ends.iter();
        Ok(ends.map(|&[one, other]| (one == other).then_some(one as usize)))
    }

    /// By edge: 0, 0.5 or 1. Only [`Method::Classic`](crate::Method::Classic) gives other values.
    pub fn edge_values(&self) -> Result<impl ExactSizeIterator<Item = f64> + '_> {
        let unproven = self.unproven().map(Classic::x);
        let support = match unproven {
            Some(_) => &[][..],
            None => &self.round("edge values")?.support,
        };
        Ok(self
            .graph
            .edges()
            .iter()
            .enumerate()
            .map(move |(number, edge)| {
                if let Some(x) = unproven {
                    return x[number];
                }
                let halves = support[edge.u as usize].iter();
                halves.filter(|&&half| half as usize == number).count() as f64 / 2.0
            }))
    }
}

/// The dual side, for the LP: minimise c·x under x(δ(v)) = 1, x(δ(S)) ≥ 1 for each cut S, x ≥ 0.
impl Solver {
    /// By node: the dual of x(δ(v)) = 1.
    pub fn node_duals(&self) -> Result<impl ExactSizeIterator<Item = f64> + '_> {
        let round = self.round("node duals")?;
        Ok(round
            .node_duals
            .iter()
            .map(|&dual| exact::to_f64(dual, round.exponent)))
    }

    /// The cuts of the relaxation just solved, as a forest.
    pub fn cuts(&self) -> Result<impl ExactSizeIterator<Item = Cut> + '_> {
        let round = self.round("cuts")?;
        Ok(round.cuts.iter().map(|cut| Cut {
            parent: optional(cut.parent),
            dual: exact::to_f64(cut.dual, round.exponent),
        }))
    }

    /// By node: the smallest cut that holds it.
    pub fn node_cuts(&self) -> Result<impl ExactSizeIterator<Item = Option<usize>> + '_> {
        Ok(self
            .round("cuts")?
            .node_cuts
            .iter()
            .map(|&cut| optional(cut)))
    }

    /// By edge: its cost less the duals of the nodes and cuts that it leaves.
    pub fn reduced_costs(&self) -> Result<impl ExactSizeIterator<Item = f64> + '_> {
        Ok(readout::reduced_costs(&self.graph, self.round("reduced costs")?)?.into_iter())
    }

    /// By node, when the status is [`Status::Infeasible`]: whether it is in a set X whose removal
    /// leaves more than |X| odd components.
    pub fn barrier(&self) -> Result<impl ExactSizeIterator<Item = bool> + '_> {
        Ok(self.barrier_members()?.iter().copied())
    }

    /// Checks the present result in exact arithmetic, with code that no backend shares.
    pub fn verify(&self) -> Result<()> {
        if self.status == Status::Infeasible {
            proof::check_barrier(&self.graph, self.barrier_members()?)?;
            return self.check_barrier_on_all_pairs(self.barrier_members()?);
        }
        let round = self.round("result to verify")?;
        let claim = Claim {
            status: self.status,
            objective: self.objective()?,
            error_bound: self.error_bound()?,
        };
        proof::check_round(&self.graph, round, claim)?;
        self.check_all_pairs(round)
    }
}

impl Solver {
    /// Whether the engine's sum of duals is the objective, which then needs no pass over the edges.
    fn is_natively_exact(&self) -> bool {
        matches!(self.status, Status::Fractional | Status::Optimal)
            && self.backend() == Backend::Native
            && self.native.is_exact()
    }

    fn partners(&self, wanted: &str) -> Result<&Partners> {
        if !matches!(self.status, Status::Fractional | Status::Optimal) {
            return Err(self.lacks(wanted));
        }
        if let Some(classic) = self.unproven() {
            return self.partners.get(|out| classic.partners(&self.graph, out));
        }
        self.partners.get(|out| match self.round.peek() {
            Some(round) => out.read_from(&self.graph, round),
            None => self.native.partners(out),
        })
    }

    pub(crate) fn round(&self, wanted: &str) -> Result<&Round> {
        if self.unproven().is_some() {
            return Err(Error::State(text!(
                "no {wanted}: a fractional round of the method `classic` has only an objective, \
                 edge values and mates"
            )));
        }
        let partners = self.partners(wanted)?;
        self.round
            .get(|out| self.native.round(&self.graph, partners, out))
    }

    pub(super) fn barrier_members(&self) -> Result<&Vec<bool>> {
        if self.status != Status::Infeasible {
            return Err(self.lacks("barrier"));
        }
        self.barrier
            .get(|out| self.native.barrier(&self.graph, out))
    }

    fn lacks(&self, wanted: &str) -> Error {
        let why = match self.status {
            Status::Unsolved => "UNSOLVED; run a round or solve first",
            Status::Fractional => "FRACTIONAL",
            Status::Optimal => "OPTIMAL",
            Status::Infeasible => "INFEASIBLE",
            Status::Cutoff => "CUTOFF",
            Status::TimeLimit => "TIME_LIMIT",
            Status::Interrupted => "INTERRUPTED",
        };
        Error::State(text!("no {wanted}: the status is {why}"))
    }
}
