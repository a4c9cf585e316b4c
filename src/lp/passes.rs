//! Numbers of up to 128 bits, shown to an LP solver 31 bits at a time.
//!
//! Each LP is in the step from a dual that is already known: its costs are slacks, and the duals of
//! cuts. A *pass* rounds these to a unit and caps them. The dual that it finds is right to within a
//! few units, so the next pass starts from there, with a finer unit. The last pass rounds nothing.
//! It solves the true LP, unless it comes up against a cap.

use super::Failure;
use crate::base::error::Result;
use crate::base::memory;

/// The bits that LP solvers in doubles cope with, and one for the halves.
const BITS: u32 = 32;
/// The largest number that a pass shows.
pub(super) const CAP: f64 = (1_u64 << (BITS - 1)) as f64;
/// Bits above the median slack that the first pass holds.
const HEADROOM: u32 = 6;
/// Bits that a pass gains. The rest is room for rounding errors, which add up along paths.
const GAIN: u32 = 20;
/// Bits by which the unit grows when a cap is reached, and by which the gain then falls.
const RETREAT: u32 = 12;
const LOSS: u32 = 4;
/// A sound solver needs far fewer.
const MOST_PASSES: u32 = 64;

#[derive(Debug, Clone, Copy)]
pub(super) struct Pass {
    /// Its unit is 2 to this power times that of the costs.
    pub shift: u32,
    /// Whether an earlier one has found a dual.
    pub is_refining: bool,
    gain: u32,
    count: u32,
}

impl Pass {
    /// The first, for these slacks. A few huge ones are capped, and do not blur the rest.
    pub fn first(slacks: &[i128]) -> Result<Self> {
        let mut lengths = memory::collect(slacks.iter().map(|&slack| length(slack)))?;
        lengths.retain(|&length| length > 0);
        lengths.sort_unstable();
        let usual = lengths.get(lengths.len() / 2).unwrap_or(&0) + HEADROOM;
        let held = usual.min(lengths.last().copied().unwrap_or(0));
        Ok(Self {
            shift: held.saturating_sub(BITS),
            is_refining: false,
            gain: GAIN,
            count: 0,
        })
    }

    /// Takes a unit in which none of these is capped from below, which would change the optimum.
    pub fn hold_negatives(&mut self, numbers: impl Iterator<Item = i128>) {
        let least = numbers.fold(0, i128::min);
        self.shift = self.shift.max(length(least).saturating_sub(BITS));
    }

    /// A count of halves as the solver sees it. It is rounded up, so that no sum turns negative.
    pub fn show(&self, halves: i128) -> f64 {
        ((-(-halves >> self.shift)) as f64 / 2.0).clamp(-CAP, CAP)
    }

    /// A step from the solver as a count of halves, to the nearest that this pass can tell.
    pub fn read(&self, step: f64) -> Option<i128> {
        ((2.0 * step).round() as i128).checked_mul(1 << self.shift)
    }

    pub fn is_last(&self) -> bool {
        self.shift == 0
    }

    /// After a pass that kept clear of the caps.
    pub fn refine(&mut self) -> Result<(), Failure> {
        (self.shift, self.is_refining) = (self.shift.saturating_sub(self.gain), true);
        self.count()
    }

    /// After one that did not.
    pub fn retreat(&mut self) -> Result<(), Failure> {
        self.shift = (self.shift + RETREAT).min(i128::BITS - BITS);
        if self.is_refining {
            self.gain = (self.gain - LOSS).max(2 * LOSS);
        }
        self.count()
    }

    fn count(&mut self) -> Result<(), Failure> {
        self.count += 1;
        match self.count < MOST_PASSES {
            true => Ok(()),
            false => Err(Failure::Broken("its duals do not settle")),
        }
    }
}

fn length(number: i128) -> u32 {
    i128::BITS - number.unsigned_abs().leading_zeros()
}
