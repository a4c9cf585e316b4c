//! Duals as doubles that add up without rounding, so that vector code can compare them exactly.

use crate::base::exact;

/// Bits in each of the two doubles. The rest of their 53 are room for sums.
const BITS: i32 = 48;

/// A value is split into a multiple of a coarse step, and a remainder in fine steps. A sum of a few
/// coarse parts is exact, and so is a sum of a few remainders. The fine step is the duals' own unit,
/// unless they have more than twice so many bits.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    /// Bits of a dual that lie below the fine step.
    dropped: u32,
    fine: f64,
    coarse: f64,
}

impl Grid {
    /// For values in units of 2^`exponent`, of which none is larger in size than `largest`. None if
    /// their sums could overflow a double.
    pub fn new(largest: u128, exponent: i32) -> Option<Self> {
        let high = exponent + (u128::BITS - largest.leading_zeros()) as i32;
        let fine = exponent.max(high - 2 * BITS).max(f64::MIN_EXP - 1);
        (fine + 2 * BITS < f64::MAX_EXP - 8).then(|| Self {
            dropped: (fine - exponent) as u32,
            fine: exact::to_f64(1, fine),
            coarse: exact::to_f64(1, fine + BITS),
        })
    }

    /// The parts of the greatest value on the grid that is not above this one. The remainder has
    /// the value's sign, so that a small value has no coarse part.
    #[inline]
    pub fn below(self, value: i128) -> [f64; 2] {
        let steps = value >> self.dropped;
        let (coarse, rest) = (steps / (1 << BITS), steps % (1 << BITS));
        [
            coarse as i64 as f64 * self.coarse,
            rest as i64 as f64 * self.fine,
        ]
    }

    #[inline]
    pub fn above(self, value: i128) -> [f64; 2] {
        self.below(-value).map(|part| -part)
    }

    /// More than [`excess`] can be off where it nearly cancels.
    pub fn error(self) -> f64 {
        self.fine
    }
}

/// A cost less a load on the grid. It is rounded, but its sign is exact.
#[inline(always)]
pub(super) fn excess(cost: f64, [coarse, rest]: [f64; 2]) -> f64 {
    let beyond = cost - coarse;
    // Rounding keeps the order, so only a tie is in doubt. If the difference was rounded into that
    // tie, the cost is so small that a load next to it is a double.
    if beyond == rest {
        cost - (coarse + rest)
    } else {
        beyond - rest
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sign_of_an_excess_is_exact_or_errs_downwards_off_the_grid() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200_000 {
            let (bits, exponent) = (rng.u32(1..120), rng.i32(-1075..900));
            let one = rng.i128(-1 << bits..1 << bits) / 2;
            // The two nearly cancel, to any depth.
            let load = (rng.i128(-1 << bits..1 << bits) / 2) >> rng.u32(..=bits);
            let Some(grid) = Grid::new((1 << bits) - 1, exponent) else {
                continue;
            };
            let [a, b] = [one, load - one].map(|total| grid.above(total));
            let near = exact::to_f64(load, exponent);
            for cost in [near.next_down(), near, near.next_up()] {
                let is_below = excess(cost, [a[0] + b[0], a[1] + b[1]]) < 0.0;
                let truth = exact::compare(cost, load, exponent).is_lt();
                assert!(is_below == truth || is_below && grid.dropped > 0);
            }
        }
    }
}
