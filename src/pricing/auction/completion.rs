//! After an auction has failed, the bidders that still wait get an item by augmenting paths, at any
//! cost. The engine would need a round of pricing for nearly each of them.

use super::Market;
use super::bidding::Bidding;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::edge::NONE;

/// A breadth-first search from one waiting bidder after another. The items that it has reached have
/// an infinite price, and keep it if the search fails: no later path can use them.
#[derive(Default)]
pub(super) struct Completion {
    steps: Vec<Step>,
    /// The first step whose bidder has not been read.
    next: usize,
}

#[derive(Clone, Copy)]
struct Step {
    /// An item that was reached, and its owner. The first step has only the waiting bidder.
    item: u32,
    owner: u32,
    /// The step whose bidder could take the item.
    from: usize,
}

impl Completion {
    /// Reads one line. False when no bidder waits.
    pub fn step(&mut self, bidding: &mut Bidding, market: &mut impl Market) -> Result<bool> {
        if self.next == self.steps.len() {
            let Some(owner) = bidding.waiting.pop_front() else {
                return Ok(false);
            };
            self.steps.clear();
            memory::push(
                &mut self.steps,
                Step {
                    item: NONE,
                    owner,
                    from: 0,
                },
            )?;
            self.next = 0;
        }
        let (from, bidder) = (self.next, self.steps[self.next].owner as usize);
        self.next += 1;
        bidding.read(market, bidder)?;
        for place in 0..bidding.row.keys.len() {
            if bidding.row.keys[place] < f64::INFINITY {
                let item = market.partner(bidder, place as u32);
                let owner = bidding.owners[item as usize];
                bidding.prices[item as usize] = f64::INFINITY;
                memory::push(&mut self.steps, Step { item, owner, from })?;
                if owner == NONE {
                    self.augment(bidding);
                    break;
                }
            }
        }
        Ok(true)
    }

    /// The last step has reached an item that is unsold.
    fn augment(&mut self, bidding: &mut Bidding) {
        let mut last = self.steps[self.steps.len() - 1];
        while last.item != NONE {
            bidding.owners[last.item as usize] = self.steps[last.from].owner;
            last = self.steps[last.from];
        }
        for step in self.steps.drain(..).skip(1) {
            bidding.prices[step.item as usize] = 0.0;
        }
        self.next = 0;
    }
}
