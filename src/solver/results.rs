//! The public methods that read x and the dual. Values are exact inside, and each is rounded once
//! on its way out.

use super::Solver;
use super::rows::Rows;
use crate::base::error::{Error, Result};
use crate::base::exact;
use crate::base::memory::text;
use crate::model::edge::NONE;
use crate::model::graph::allowed_numbers;
use crate::model::readout;
use crate::model::round::{Round, Status};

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
    /// The cost of x, with the penalties paid: a lower bound while the status is [`Status::Fractional`].
    pub fn objective(&self) -> Result<f64> {
        if self.has_degrees() {
            return Ok(self.subgraph("objective")?.cost());
        }
        if let Some(x) = self.unproven_x() {
            return Ok(readout::unproven_objective(self.graph(), x));
        }
        if self.is_exact() {
            return Ok(self.backend.chosen().lower_bound(self.graph()));
        }
        Ok(readout::objective(self.graph(), self.round("objective")?))
    }

    /// No matching that is allowed has a lower objective. There is one after any round, solve or stop: minus
    /// infinity if a stop came before the first duals, and infinity if the graph is infeasible.
    pub fn lower_bound(&self) -> Result<f64> {
        match self.status() {
            Status::Unsolved => Err(self.outcome.lacks("lower bound")),
            Status::Infeasible => Ok(f64::INFINITY),
            _ => Ok(self.backend.lower_bound(self.graph())),
        }
    }

    /// How far the objective can lie above the truth: 0 unless the costs had to be rounded.
    pub fn error_bound(&self) -> Result<f64> {
        if self.status() == Status::Infeasible || self.is_exact() {
            return Ok(0.0);
        }
        if self.has_degrees() {
            return self.error_bound_under_degrees();
        }
        Ok(readout::error_bound(
            self.graph(),
            self.round("error bound")?,
        ))
    }

    /// By node: its mate, or `None` if it is left out or on an odd cycle.
    pub fn mates(&self) -> Result<impl ExactSizeIterator<Item = Option<usize>> + '_> {
        self.refuse_under_degrees("mates")?;
        let (backend, graph) = (self.backend.chosen(), self.graph());
        Ok(self.outcome.partners(backend, graph, "mates")?.mates())
    }

    /// By edge: 0, 0.5 or 1. Only [`Method::Classic`](crate::Method::Classic) gives other values.
    /// Under degrees, 1 marks the chosen edges.
    pub fn edge_values(&self) -> Result<impl ExactSizeIterator<Item = f64> + '_> {
        enum Source<'a> {
            Chosen(&'a [bool]),
            Unproven(&'a [f64]),
            Support(&'a [[u32; 2]]),
        }
        let source = match self.unproven_x() {
            _ if self.has_degrees() => Source::Chosen(self.subgraph("edge values")?.chosen()),
            Some(x) => Source::Unproven(x),
            None => Source::Support(&self.round("edge values")?.support),
        };
        let edges = self.graph().edges().iter().enumerate();
        Ok(edges.map(move |(number, edge)| match source {
            Source::Chosen(chosen) => f64::from(chosen[number]),
            Source::Unproven(x) => x[number],
            Source::Support(support) => {
                let halves = support[edge.u as usize].iter();
                halves.filter(|&&half| half as usize == number).count() as f64 / 2.0
            }
        }))
    }
}

/// The dual side, for the LP: minimise c·x under x(δ(v)) = 1, x(δ(S)) ≥ 1 for each cut S, x ≥ 0.
/// A node that is left out counts as an edge that leaves it and each cut around it.
impl Solver {
    /// By node: the dual of x(δ(v)) = 1.
    pub fn node_duals(&self) -> Result<impl ExactSizeIterator<Item = f64> + '_> {
        let round = self.round("node duals")?;
        Ok(round
            .node_duals
            .iter()
            .map(|&dual| exact::to_f64(dual - round.shift, round.exponent)))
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

    /// By edge: its cost less the duals of the nodes and cuts that it leaves, and that of the count.
    pub fn reduced_costs(&self) -> Result<impl ExactSizeIterator<Item = f64> + '_> {
        Ok(readout::reduced_costs(self.graph(), self.round("reduced costs")?)?.into_iter())
    }

    /// The number of cuts in the relaxation just solved. It is the length of [`Self::cuts`], except
    /// with [`Method::Classic`](crate::Method::Classic), whose own cuts form no forest.
    pub fn imposed_cut_count(&self) -> Result<usize> {
        self.refuse_under_degrees("cuts")?;
        match self.backend.chosen().imposed_cut_count() {
            Some(count) if self.outcome.is_solved() => Ok(count),
            _ => Ok(self.cuts()?.len()),
        }
    }

    /// The nodes of one of [`Self::cuts`], in rising order.
    pub fn cut_nodes(&self, cut: usize) -> Result<Vec<usize>> {
        self.rows_with(cut)?.nodes(cut)
    }

    /// The edges that leave one of [`Self::cuts`], in rising order and whatever their state. Every
    /// matching holds at least one of them, or leaves a node of the cut out.
    pub fn cut_edges(&self, cut: usize) -> Result<Vec<usize>> {
        self.rows_with(cut)?.edges(cut)
    }
}

impl Solver {
    /// Whether the backend's bound is the objective, which then needs no pass over the edges.
    fn is_exact(&self) -> bool {
        self.outcome.is_solved() && self.backend.chosen().is_exact()
    }

    fn unproven_x(&self) -> Option<&[f64]> {
        self.outcome.unproven_x(self.backend.chosen())
    }

    pub(super) fn round(&self, wanted: &str) -> Result<&Round> {
        self.refuse_under_degrees(wanted)?;
        self.outcome
            .round(self.backend.chosen(), self.graph(), wanted)
    }

    /// The rows of all cuts, of which `cut` must be one.
    fn rows_with(&self, cut: usize) -> Result<&Rows> {
        let round = self.round("cuts")?;
        if cut >= round.cuts.len() {
            let allowed = allowed_numbers("cut", round.cuts.len());
            return Err(Error::Argument(text!("cut is {cut}, but {allowed}")));
        }
        self.outcome.rows(self.backend.chosen(), self.graph())
    }
}
