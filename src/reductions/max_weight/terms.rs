//! From weights to costs: which edges can help, and what an exposed node pays.

use super::Cardinality;
use crate::base::exact;
use crate::model::cost::high_bit;

#[derive(Debug, Clone, Copy)]
pub(super) struct Terms {
    pub cardinality: Cardinality,
    /// The cost of two exposed nodes: 0 or a power of two.
    pub price: f64,
    /// Weights are divided by 2 to this power, which is 0 unless the price would overflow.
    pub shift: i32,
}

impl Terms {
    pub const ANY: Self = Self {
        cardinality: Cardinality::Any,
        price: 0.0,
        shift: 0,
    };

    /// With a price at which one more pair pays for any loss of weight, given the `largest` size of
    /// a weight.
    ///
    /// An augmenting path has fewer than n edges, so it loses less than n times that, and it saves
    /// the price. A spare bit keeps that true where the solver rounds.
    pub fn largest(nodes: usize, largest: f64) -> Self {
        let exponent = match largest {
            0.0 => 0,
            _ => high_bit(largest) + nodes.next_power_of_two().ilog2() as i32 + 1,
        };
        let shift = (exponent - (f64::MAX_EXP - 1)).max(0);
        Self {
            cardinality: Cardinality::Largest,
            price: exact::to_f64(1, exponent - shift),
            shift,
        }
    }

    /// Whether a best matching may hold a free edge of this weight.
    #[inline]
    pub fn may_help(self, weight: f64) -> bool {
        weight > 0.0 || self.cardinality == Cardinality::Largest
    }

    /// A weight too small to be shifted is raised, never lowered.
    #[inline]
    pub fn cost(self, weight: f64) -> f64 {
        if self.shift == 0 {
            return -weight;
        }
        let factor = exact::to_f64(1, self.shift);
        let near = weight / factor;
        -if near * factor < weight {
            near.next_up()
        } else {
            near
        }
    }

    /// How far a matching with these weights can lie below the optimum, if the solver's own error
    /// bound is `rounding`. A second copy is no better than the optimum, so that holds with two too.
    pub fn error_bound(self, weights: impl Iterator<Item = f64>, rounding: f64) -> f64 {
        if rounding.is_infinite() {
            return rounding;
        }
        let mut gap = exact::ExactSum::default();
        for weight in weights {
            gap.add_f64(-self.cost(weight), self.shift);
            gap.add_f64(-weight, 0);
        }
        gap.add_f64(rounding, self.shift);
        gap.round_up()
    }
}
