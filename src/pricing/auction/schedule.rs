//! The step ε of an auction, over time.
//!
//! It starts small, which is the cheap start that easy problems need. While the bidding makes no
//! headway, it grows. Once each bidder holds something, a *phase* has ended. Then ε falls, phase by
//! phase, until it is small beside the differences among each bidder's best items.

use super::tuning::{
    BID_WORK, BUDGET, ENOUGH_STEPS, FALL, GROWTH, LARGEST_STEP, MANY_SPREADS, MOST_GROWTHS,
    PATIENCE_BIDS, PATIENCE_ONE_IN, STEEP_FALL, STEPS_IN_A_SPREAD,
};

/// Shares of a sum and of a price below which doubles show nothing but their rounding.
const SAME_COST: f64 = 1e-13;
const FINEST_STEP: f64 = 1e-14;
/// Where all costs are equal any step will do, if it is no mere rounding beside them.
const ANY_STEP: f64 = 1e-9;

#[derive(Clone, Copy, Default)]
pub(super) struct Schedule {
    pub epsilon: f64,
    patience: u64,
    /// Until a phase has ended: how often ε has grown.
    growths: Option<u32>,
    /// The waiting bidders when they last fell by half, and the work since which they have not.
    mark: (usize, u64),
    /// The cost of the last phase, or at first that of each bidder's cheapest item.
    cost: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    GoOn,
    /// The prices will do.
    Close,
    /// No phase has ended, and none is likely to.
    GiveUp,
}

impl Schedule {
    /// After the `work` of reading the lines of so many bidders, whose cheapest items have this `cost`.
    pub fn new(bidders: usize, work: u64, cost: f64, spread: Option<f64>) -> Self {
        let epsilon = spread.map_or(cost.abs().max(1.0) * ANY_STEP, |spread| {
            spread / STEPS_IN_A_SPREAD
        });
        Self {
            epsilon: epsilon.clamp(f64::MIN_POSITIVE, LARGEST_STEP),
            patience: work / PATIENCE_ONE_IN + bidders as u64 * PATIENCE_BIDS * BID_WORK,
            growths: Some(0),
            mark: (bidders, work),
            cost,
        }
    }

    #[inline]
    pub fn after_bid(&mut self, waiting: usize, work: u64) -> Verdict {
        let Some(growths) = &mut self.growths else {
            return if work > BUDGET * self.patience {
                Verdict::Close
            } else {
                Verdict::GoOn
            };
        };
        if 2 * waiting < self.mark.0 {
            self.mark = (waiting, work);
        } else if work > self.mark.1 + self.patience {
            (*growths, self.epsilon, self.mark.1) = (*growths + 1, self.epsilon * GROWTH, work);
            if *growths > MOST_GROWTHS || self.epsilon > LARGEST_STEP {
                return Verdict::GiveUp;
            }
        }
        Verdict::GoOn
    }

    /// Among ties the spread falls along with ε for ever, but the cost comes to rest.
    pub fn after_phase(&mut self, cost: f64, spread: Option<f64>, dearest: f64) -> Verdict {
        let (epsilon, spread) = (self.epsilon, spread.unwrap_or(f64::INFINITY));
        let change = (cost - std::mem::replace(&mut self.cost, cost)).abs();
        // One huge entry can hide what the others do.
        let would_show = epsilon > cost.abs() * f64::EPSILON;
        let is_at_rest = would_show && change <= (cost.abs() * SAME_COST).min(epsilon);
        let is_fine = epsilon * ENOUGH_STEPS <= spread || epsilon <= dearest * FINEST_STEP;
        self.growths = None;
        if is_at_rest || is_fine {
            return Verdict::Close;
        }
        self.epsilon /= if epsilon > MANY_SPREADS * spread {
            STEEP_FALL
        } else {
            FALL
        };
        Verdict::GoOn
    }
}
