//! The sum of all duals, which can outgrow 128 bits.

use crate::base::exact::{self, ExactSum};

/// `high`·2^64 + `low`.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Sum {
    high: i128,
    low: u64,
}

impl Sum {
    #[inline]
    pub fn add(&mut self, value: i128, times: u32) {
        let low = u128::from(value as u64) * u128::from(times) + u128::from(self.low);
        self.high += (value >> 64) * i128::from(times) + (low >> 64) as i128;
        self.low = low as u64;
    }

    pub fn add_sum(&mut self, other: Self) {
        self.high += other.high;
        self.add(other.low.into(), 1);
    }

    /// The double nearest to the sum times 2^`exponent`.
    pub fn nearest(self, exponent: i32) -> f64 {
        if let Ok(high) = i64::try_from(self.high) {
            return exact::to_f64(i128::from(high) << 64 | i128::from(self.low), exponent);
        }
        let mut sum = ExactSum::default();
        sum.add_scaled(self.high, exponent + 64);
        sum.add_scaled(self.low.into(), exponent);
        sum.nearest()
    }
}
