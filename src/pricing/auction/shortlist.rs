//! The best items of a bidder when its line was last read. Prices only rise, so the others stay at
//! or above a bound, and the line need not be read again until the list's best passes that.

use crate::base::lanes::{self, lesser, vectorised};
use crate::model::edge::NONE;
use crate::pricing::select::MOST;

#[derive(Clone, Copy)]
pub(super) struct Shortlist {
    /// Infinity for a place that is empty.
    costs: [f64; MOST],
    items: [u32; MOST],
    pub bound: f64,
}

/// What a list offers at the present prices. A *value* is a cost plus a price.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub item: u32,
    pub best: f64,
    pub second: f64,
}

impl Shortlist {
    /// From the items with their values at these prices.
    pub fn new(values: impl Iterator<Item = (f64, u32)>, bound: f64, prices: &[f64]) -> Self {
        let (mut costs, mut items) = ([f64::INFINITY; MOST], [0; MOST]);
        for (place, (value, item)) in values.enumerate() {
            (costs[place], items[place]) = (value - prices[item as usize], item);
        }
        Self {
            costs,
            items,
            bound,
        }
    }

    #[inline(always)]
    pub fn values(&self, prices: &[f64]) -> [f64; MOST] {
        let mut values = self.costs;
        for (value, item) in values.iter_mut().zip(self.items) {
            *value += prices[item as usize];
        }
        values
    }

    #[inline(always)]
    pub fn offer(&self, prices: &[f64]) -> Offer {
        let (mut best, mut second, mut first) = (f64::INFINITY, f64::INFINITY, 0);
        for (place, value) in self.values(prices).into_iter().enumerate() {
            first = std::hint::select_unpredictable(value < best, place, first);
            second = lesser(second, if value > best { value } else { best });
            best = lesser(best, value);
        }
        Offer {
            item: self.items[first],
            best,
            second,
        }
    }

    /// How far the middle of the list lies above its best. It is not finite for an empty list.
    pub fn spread(&self, prices: &[f64]) -> f64 {
        let (values, mut sorted) = (self.values(prices), [f64::INFINITY; MOST]);
        for (value, rank) in values.into_iter().zip(ranks(&values)) {
            sorted[rank as usize] = value;
        }
        let count = values.iter().filter(|value| value.is_finite()).count();
        sorted[count / 2] - sorted[0]
    }

    /// Its best items, up to so many.
    pub fn best(&self, prices: &[f64], count: usize) -> impl Iterator<Item = u32> + use<> {
        let (values, mut sorted) = (self.values(prices), [NONE; MOST]);
        for (place, rank) in ranks(&values).into_iter().enumerate() {
            sorted[rank as usize] = if values[place] < f64::INFINITY {
                self.items[place]
            } else {
                NONE
            };
        }
        sorted.into_iter().take(count).filter(|&item| item != NONE)
    }
}

vectorised! {
    /// By place: how many values come before it. The place, in the last bits, decides among ties.
    fn ranks(values: &[f64; MOST]) -> [u64; MOST] {
        let mut keys = *values;
        for (place, key) in (0..).zip(&mut keys) {
            *key = f64::from_bits(lesser(f64::MAX, *key).to_bits() & !(MOST as u64 - 1) | place);
        }
        lanes::ranks(&keys)
    }
}
