//! The passes of an auction: so many equal items, each of which lets a bidder stay out.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::error::Result;
use crate::base::memory;
use crate::model::edge::NONE;

pub(super) struct Passes {
    pub first_price: f64,
    /// Each with the bits of how far its price has risen, and its owner. The cheapest is on top.
    heap: BinaryHeap<Reverse<(u64, u32)>>,
}

impl Passes {
    pub fn new(count: usize) -> Result<Self> {
        Ok(Self {
            first_price: 0.0,
            heap: memory::filled(Reverse((0, NONE)), count)?.into(),
        })
    }

    /// That of the cheapest, or infinity if there are none.
    #[inline]
    pub fn price(&self) -> f64 {
        let rise = |pass: &Reverse<(u64, u32)>| f64::from_bits(pass.0.0);
        self.first_price + self.heap.peek().map_or(f64::INFINITY, rise)
    }

    /// Gives the cheapest to the bidder, and returns its last owner. Its price rises by what `rise`
    /// makes of the price of the next.
    pub fn sell(&mut self, bidder: u32, rise: impl FnOnce(f64) -> f64) -> u32 {
        let Reverse((risen, owner)) = self.heap.pop().expect("a pass has a price");
        let risen = f64::from_bits(risen) + rise(self.price());
        self.heap.push(Reverse((risen.to_bits(), bidder)));
        owner
    }

    pub fn take_back(&mut self) {
        let mut passes = std::mem::take(&mut self.heap).into_vec();
        passes.iter_mut().for_each(|pass| pass.0.1 = NONE);
        self.heap = passes.into();
    }
}
