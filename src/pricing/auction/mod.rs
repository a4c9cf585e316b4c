//! First duals for the bipartite relaxation, and the pairs that are nearly tight under them.
//!
//! This is Bertsekas' auction, in doubles. It only has to be roughly right: the engine makes the
//! duals feasible and finds the optimum, and pricing proves that.

mod bidding;
mod completion;
mod passes;
mod schedule;
mod shortlist;
mod terms;
mod tuning;

use std::ops::Range;

use super::select::Selection;
use crate::base::error::Result;
use crate::base::exact::ExactSum;
use crate::base::lanes;
use crate::base::memory;
use crate::base::threads::Threads;
use crate::model::edge::NONE;
use crate::model::graph::Graph;
use bidding::Bidding;
use completion::Completion;
use schedule::{Schedule, Verdict};
use tuning::{
    BID_WORK, BLUR, DEALS, FEWEST_CURRENT, KEYS_FOR_A_THREAD, KEYS_IN_A_TURN, LINES_IN_A_JOB,
    LINES_IN_A_STEP, SAMPLE, STEPS_IN_A_SPREAD, WORK_IN_A_STEP,
};

/// Where the costs come from.
pub(super) trait Market {
    /// Fills the row with a key for each partner of a node: the cost plus the partner's price.
    fn read_keys(&mut self, node: usize, prices: &[f64], row: &mut Selection) -> Result<()>;

    /// The partner at this place of a node's row.
    fn partner(&self, node: usize, place: u32) -> u32;

    /// The share by which a cost that is read can be off.
    fn tolerance(&self) -> f64 {
        0.0
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// Make the first list of each bidder, from this one on.
    Open(usize),
    Bid,
    /// Only after a failure.
    Complete,
    /// Make anew the lists that are out of date, from this bidder on.
    Close(usize),
    Done,
}

pub(super) struct Auction {
    stage: Stage,
    bidding: Bidding,
    schedule: Schedule,
    /// Some if the auction has failed.
    completion: Option<Completion>,
    /// The spreads of a sample of the bidders.
    spreads: Vec<f64>,
    /// The cheapest item of each bidder, summed.
    bound: ExactSum,
}

impl Auction {
    pub fn new(graph: &Graph) -> Result<Self> {
        let bidding = Bidding::new(graph)?;
        Ok(Self {
            stage: Stage::Open(bidding.terms.bidders.start),
            bidding,
            schedule: Schedule::default(),
            completion: None,
            spreads: memory::with_capacity(SAMPLE + 1)?,
            bound: ExactSum::default(),
        })
    }

    pub fn bidders(&self) -> Range<usize> {
        self.bidding.terms.bidders.clone()
    }

    pub fn is_done(&self) -> bool {
        self.stage == Stage::Done
    }

    /// If so it has no duals, but its remaining steps still find deals.
    pub fn has_failed(&self) -> bool {
        self.completion.is_some()
    }

    /// Where the next steps read lines at fixed prices, has several threads read some of them now.
    /// That changes no result.
    pub fn read_ahead<M: Market>(
        &mut self,
        threads: Threads,
        market: impl Fn() -> M + Sync,
    ) -> Result<()> {
        let (end, keys) = (self.bidders().end, self.bidding.terms.items.len());
        let threads = threads.at_most(self.bidders().len() * keys / KEYS_FOR_A_THREAD);
        let (first, blur) = match self.stage {
            _ if threads == Threads::ONE || self.bidding.has_read_ahead() => return Ok(()),
            Stage::Open(first) => (first, 0.0),
            Stage::Close(first) if !self.has_failed() => (first, self.blur()),
            _ => return Ok(()),
        };
        let is_wanted = |bidder: &usize| match self.stage {
            // The sample needs the whole line.
            Stage::Open(_) => !bidder.is_multiple_of(self.stride()),
            _ => self.is_out_of_date(*bidder),
        };
        let count = threads.count() * (KEYS_IN_A_TURN / keys).max(LINES_IN_A_JOB);
        let mut bidders = memory::with_capacity(count.min(end - first))?;
        bidders.extend((first..end).take(count).filter(is_wanted));
        self.bidding.read_ahead((&bidders, blur), threads, market)
    }

    /// Works for a short while.
    pub fn step(&mut self, market: &mut impl Market) -> Result<()> {
        let lines = self.bidding.lines_read + LINES_IN_A_STEP;
        let (work, end) = (self.bidding.work + WORK_IN_A_STEP, self.bidders().end);
        while self.bidding.lines_read < lines && self.bidding.work < work {
            self.stage = match self.stage {
                Stage::Open(bidder) if bidder == end => self.begin_bidding()?,
                Stage::Open(bidder) => self.open(market, bidder)?,
                Stage::Bid => self.bid(market)?,
                Stage::Complete => self.complete(market)?,
                Stage::Close(bidder) if bidder == end => Stage::Done,
                Stage::Close(bidder) => self.close(market, bidder)?,
                Stage::Done => break,
            };
        }
        Ok(())
    }

    fn open(&mut self, market: &mut impl Market, bidder: usize) -> Result<Stage> {
        self.bidding.make_list(market, bidder, 0.0)?;
        let (list, prices) = (self.bidding.list(bidder), &self.bidding.prices);
        let best = list.offer(prices).best;
        if best < f64::INFINITY {
            let halved = if self.bidding.terms.has_sides() {
                0
            } else {
                -1
            };
            // What overflows here is a doubled penalty, and the cheapest edge is no less.
            self.bound.add_f64(
                (best - market.tolerance() * best.abs()).max(f64::MIN),
                halved,
            );
        }
        if bidder.is_multiple_of(self.stride()) {
            let mut spread = list.spread(prices);
            if spread == 0.0 {
                // Among ties, the step must be small beside the way to the next value.
                let keys = &mut self.bidding.row.keys;
                keys.iter_mut()
                    .for_each(|key| *key = if *key > best { *key } else { f64::INFINITY });
                spread = (lanes::least(keys) - best) / STEPS_IN_A_SPREAD;
            }
            self.spreads.push(spread);
        }
        Ok(Stage::Open(bidder + 1))
    }

    fn begin_bidding(&mut self) -> Result<Stage> {
        let cost = self.bound.nearest()
            * if self.bidding.terms.has_sides() {
                1.0
            } else {
                2.0
            };
        self.schedule = Schedule::new(
            self.bidders().len(),
            self.bidding.work,
            cost,
            self.take_spread(),
        );
        self.bidding.price_passes()?;
        self.bidding.reopen();
        Ok(Stage::Bid)
    }

    #[inline]
    fn bid(&mut self, market: &mut impl Market) -> Result<Stage> {
        let (bidding, epsilon) = (&mut self.bidding, self.schedule.epsilon);
        if bidding.waiting.is_empty() {
            bidding.raise_reserve(epsilon)?;
        }
        let verdict = match bidding.waiting.pop_front() {
            Some(bidder) => {
                bidding.bid(market, bidder as usize, epsilon)?;
                self.schedule.after_bid(bidding.waiting.len(), bidding.work)
            }
            None => self.end_phase(),
        };
        Ok(match verdict {
            Verdict::GoOn => Stage::Bid,
            Verdict::Close => Stage::Close(self.bidders().start),
            Verdict::GiveUp => {
                self.bidding.prices.fill(0.0);
                self.completion = Some(Completion::default());
                Stage::Complete
            }
        })
    }

    fn end_phase(&mut self) -> Verdict {
        let (sample, prices) = (self.bidders().step_by(self.stride()), &self.bidding.prices);
        self.spreads
            .extend(sample.map(|bidder| self.bidding.list(bidder).spread(prices)));
        let dearest = prices.iter().copied().fold(0.0, f64::max);
        let spread = self.take_spread();
        let verdict = self
            .schedule
            .after_phase(self.bidding.cost(), spread, dearest);
        if verdict == Verdict::GoOn {
            self.bidding.reopen();
        }
        verdict
    }

    /// One in so many bidders is in the sample.
    fn stride(&self) -> usize {
        self.bidders().len().div_ceil(SAMPLE).max(4)
    }

    /// The lower quartile of the sample, which is then empty.
    fn take_spread(&mut self) -> Option<f64> {
        self.spreads.retain(|spread| spread.is_finite());
        self.spreads.sort_unstable_by(f64::total_cmp);
        let spread = self.spreads.get(self.spreads.len() / 4).copied();
        self.spreads.clear();
        spread
    }

    fn complete(&mut self, market: &mut impl Market) -> Result<Stage> {
        if self
            .completion
            .get_or_insert_default()
            .step(&mut self.bidding, market)?
        {
            return Ok(Stage::Complete);
        }
        self.bidding.prices.fill(0.0);
        Ok(Stage::Close(self.bidders().start))
    }

    fn close(&mut self, market: &mut impl Market, bidder: usize) -> Result<Stage> {
        if self.has_failed() {
            self.bidding.make_list(market, bidder, 0.0)?;
        } else if self.is_out_of_date(bidder) {
            self.bidding.make_list(market, bidder, self.blur())?;
        }
        self.bidding.work += BID_WORK;
        Ok(Stage::Close(bidder + 1))
    }

    fn is_out_of_date(&self, bidder: usize) -> bool {
        let (list, blur) = (self.bidding.list(bidder), self.blur());
        let values = list.values(&self.bidding.prices);
        values
            .iter()
            .filter(|&&value| value <= list.bound + blur)
            .count()
            < FEWEST_CURRENT
    }
}

/// The results, once it is done.
impl Auction {
    /// Each bidder with its best few items, and with the one that it holds. A pair can come twice.
    pub fn deals(&self) -> impl Iterator<Item = (u32, u32)> + '_ {
        let bidding = &self.bidding;
        let best = self.bidders().flat_map(|bidder| {
            let items = bidding.list(bidder).best(&bidding.prices, DEALS);
            items.map(move |item| (bidder as u32, item))
        });
        let held = bidding.owners.iter().copied().zip(0..);
        best.chain(held)
            .filter(|&(bidder, item)| bidder != NONE && bidder != item)
    }

    /// By node: the bidder that holds it, or `NONE`.
    pub fn owners(&self) -> &[u32] {
        &self.bidding.owners
    }

    /// By node: about what its total will be. There are none if the auction has failed.
    pub fn totals(&self) -> Result<Vec<f64>> {
        match self.has_failed() {
            true => Ok(Vec::new()),
            false => self.bidding.totals(),
        }
    }

    /// Reduced costs that differ by less than this may well be equal.
    pub fn blur(&self) -> f64 {
        BLUR * self.schedule.epsilon
    }

    /// If all nodes must be matched, no matching costs less.
    pub fn bound(&self) -> &ExactSum {
        &self.bound
    }
}
