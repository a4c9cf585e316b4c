//! What a stored proof for the two copies says of the caller's graph.

use super::{Cardinality, MaxWeight};
use crate::base::error::{Error, Result};
use crate::base::exact::ExactSum;
use crate::base::memory::{self, text};
use crate::proof::stored::{Proof, Proven};

impl MaxWeight {
    /// Like [`Solver::check`](crate::Solver::check), for a proof from [`Self::solver`]. It gives
    /// the pairs and weights of the caller's graph.
    pub fn check(&self, proof: &Proof) -> Result<Option<Proven>> {
        let reduction = &self.reduction;
        reduction.check(&self.solver)?;
        let Some(doubled) = self.solver.check(proof)? else {
            return Ok(None);
        };
        // A matching that could be larger costs at least one price too much.
        if reduction.cardinality == Cardinality::Largest && doubled.error_bound >= reduction.price {
            return Err(Error::Certificate(text!(
                "the duals do not rule out a larger matching"
            )));
        }
        // By the lower node of a pair: its mate, and the heaviest edge between them.
        let mut chosen = memory::filled(None, reduction.nodes)?;
        for &(u, v, _) in &doubled.pairs {
            if u % 2 == 0 && v % 2 == 0 {
                chosen[u / 2] = Some((v / 2, f64::NEG_INFINITY));
            }
        }
        for edge in &reduction.candidates {
            if let Some((mate, weight)) = &mut chosen[edge.u.min(edge.v) as usize]
                && *mate == edge.u.max(edge.v) as usize
            {
                *weight = edge.weight.max(*weight);
            }
        }
        let mut pairs = memory::with_capacity(reduction.nodes / 2)?;
        let (mut value, mut gap) = (ExactSum::default(), ExactSum::default());
        for (u, &choice) in chosen.iter().enumerate() {
            if let Some((v, weight)) = choice {
                pairs.push((u, v, weight));
                value.add_f64(weight, 0);
                gap.add_f64(reduction.shifted(weight), reduction.shift);
                gap.add_f64(-weight, 0);
            }
        }
        let mut error_bound = doubled.error_bound;
        if error_bound.is_finite() {
            gap.add_f64(error_bound, reduction.shift);
            error_bound = gap.round_up();
        }
        Ok(Some(Proven {
            pairs,
            value: value.nearest(),
            error_bound,
        }))
    }
}
