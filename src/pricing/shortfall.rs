//! The bound that duals give for all pairs although some pairs undercut them.
//!
//! A matching costs at least the sum of the duals plus the reduced costs of its pairs. It holds no
//! more pairs from one part of the pricing than the part has nodes, and the worst of them are known.

use super::parts::Parts;
use crate::base::error::Result;
use crate::base::exact::{self, ExactSum};
use crate::model::edge::Pair;
use crate::model::graph::Graph;
use crate::model::laminar::Laminar;
use crate::model::readout;
use crate::model::round::Round;

/// Covers the rounding of a sum over all nodes in doubles.
const MARGIN: f64 = 1.0 + 1e-6;

pub(super) struct Shortfall<'a> {
    parts: &'a Parts,
    round: &'a Round,
    family: Laminar<'a>,
    nodes_in_part: usize,
}

impl<'a> Shortfall<'a> {
    pub fn new(parts: &'a Parts, round: &'a Round) -> Result<Self> {
        let nodes = round.node_duals.len();
        Ok(Self {
            parts,
            round,
            family: Laminar::new(round)?,
            nodes_in_part: nodes.div_ceil(parts.count(nodes).max(1)),
        })
    }

    /// How far a matching can undercut the duals by the pairs of one part, given its `worst` in order.
    pub fn of_part(&self, worst: &[Pair]) -> Result<f64> {
        let (mut sum, mut last) = (0.0, 0.0);
        for &(u, v) in worst.iter().take(self.nodes_in_part) {
            let (cost, load) = (self.parts.distances.of((u, v))?, self.family.load(u, v)?);
            last = (-exact::difference(cost, load, self.round.exponent)).next_up();
            sum += last;
        }
        Ok(sum + last * self.nodes_in_part.saturating_sub(worst.len()) as f64)
    }

    /// The lower bound, given the `total` of all parts.
    pub fn bound(&self, graph: &Graph, total: f64) -> f64 {
        let total = total * MARGIN;
        if !total.is_finite() {
            return f64::NEG_INFINITY;
        }
        let mut negated = ExactSum::default();
        negated.add_f64(total, 0);
        readout::subtract_duals(&mut negated, graph, self.round);
        -negated.round_up()
    }
}
