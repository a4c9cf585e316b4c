//! What a stored proof for the two copies says of the caller's graph.

use super::{Cardinality, Reduction};
use crate::base::error::{Error, Result};
use crate::base::exact::ExactSum;
use crate::base::memory::{self, text};
use crate::proof::stored::Proven;

impl Reduction {
    /// The pairs and weights of the caller's graph, from what was proven of the two copies.
    pub fn proven(&self, doubled: &Proven) -> Result<Proven> {
        // A matching that could be larger costs at least one price too much.
        if self.cardinality == Cardinality::Largest && doubled.error_bound >= self.price {
            return Err(Error::Certificate(text!(
                "the duals do not rule out a larger matching"
            )));
        }
        // By the lower node of a pair: its mate, and the heaviest edge between them.
        let mut chosen = memory::filled(None, self.nodes)?;
        for &(u, v, _) in &doubled.pairs {
            if u % 2 == 0 && v % 2 == 0 {
                chosen[u / 2] = Some((v / 2, f64::NEG_INFINITY));
            }
        }
        for edge in &self.candidates {
            if let Some((mate, weight)) = &mut chosen[edge.u.min(edge.v) as usize]
                && *mate == edge.u.max(edge.v) as usize
            {
                *weight = edge.weight.max(*weight);
            }
        }
        let mut pairs = memory::with_capacity(self.nodes / 2)?;
        let (mut value, mut gap) = (ExactSum::default(), ExactSum::default());
        for (u, &choice) in chosen.iter().enumerate() {
            if let Some((v, weight)) = choice {
                pairs.push((u, v, weight));
                value.add_f64(weight, 0);
                gap.add_f64(self.shifted(weight), self.shift);
                gap.add_f64(-weight, 0);
            }
        }
        let mut error_bound = doubled.error_bound;
        if error_bound.is_finite() {
            gap.add_f64(error_bound, self.shift);
            error_bound = gap.round_up();
        }
        Ok(Proven {
            pairs,
            value: value.nearest(),
            error_bound,
        })
    }
}
