//! The state of an auction, and its two moves: a bid, and a rise of the reserve.

use std::collections::VecDeque;
use std::mem;

use super::Market;
use super::passes::Passes;
use super::shortlist::{Offer, Shortlist};
use super::terms::Terms;
use super::tuning::{
    BID_WORK, BIDDERS_AHEAD, LARGEST_RISE, LINES_IN_A_JOB, LIST_WORK, RESERVE_WORK, STALE,
};
use crate::base::error::Result;
use crate::base::lanes::{self, lesser, vectorised};
use crate::base::memory;
use crate::base::threads::Threads;
use crate::model::edge::NONE;
use crate::model::graph::Graph;
use crate::pricing::noise::Noise;
use crate::pricing::select::{MOST, Selection};

/// Each bidder that is not waiting holds an item, or a pass, within a few ε of its best.
pub(super) struct Bidding {
    pub terms: Terms,
    /// By node.
    penalties: Vec<f64>,
    pub prices: Vec<f64>,
    pub owners: Vec<u32>,
    /// By bidder, from the first: its list, and the cost of what it holds.
    lists: Vec<Shortlist>,
    paid: Vec<f64>,
    pub waiting: VecDeque<u32>,
    passes: Passes,
    /// No item's price and penalty add up to less, and those of an unsold item must not pass it.
    reserve: f64,
    /// The keys of the last line that was read.
    pub row: Selection,
    ahead: VecDeque<Ahead>,
    pub work: u64,
    pub lines_read: u64,
}

/// A list that is made before its turn, from a line of so many keys.
#[derive(Clone, Copy)]
struct Ahead {
    bidder: usize,
    list: Shortlist,
    keys: usize,
}

impl Bidding {
    pub fn new(graph: &Graph) -> Result<Self> {
        let (terms, nodes) = (Terms::new(graph), graph.node_count());
        let penalties = (0..nodes).map(|node| graph.penalty(node).unwrap_or(f64::INFINITY));
        let penalties = memory::collect(penalties)?;
        Ok(Self {
            reserve: lanes::least(&penalties[terms.items.clone()]),
            penalties,
            prices: memory::filled(0.0, nodes)?,
            owners: memory::filled(NONE, nodes)?,
            lists: memory::with_capacity(terms.bidders.len())?,
            paid: memory::filled(0.0, terms.bidders.len())?,
            waiting: memory::with_capacity(terms.bidders.len())?.into(),
            passes: Passes::new(terms.passes)?,
            row: Selection::default(),
            ahead: VecDeque::new(),
            work: 0,
            lines_read: 0,
            terms,
        })
    }

    #[inline]
    pub fn list(&self, bidder: usize) -> &Shortlist {
        &self.lists[bidder - self.terms.bidders.start]
    }

    /// Fills the row with a bidder's keys.
    pub fn read(&mut self, market: &mut impl Market, bidder: usize) -> Result<()> {
        market.read_keys(bidder, &self.prices, &mut self.row)?;
        self.work += LIST_WORK + self.row.keys.len() as u64;
        self.lines_read += 1;
        Ok(())
    }

    /// Values that differ by less than the `blur` count as equal. The first lists are made in the
    /// order of the bidders.
    pub fn make_list(&mut self, market: &mut impl Market, bidder: usize, blur: f64) -> Result<()> {
        let (list, keys) = match self.ahead.front() {
            Some(&Ahead {
                bidder: next,
                list,
                keys,
            }) if next == bidder => {
                self.ahead.pop_front();
                (list, keys)
            }
            _ => {
                let mut row = mem::take(&mut self.row);
                let list = self.new_list(market, &mut row, bidder, blur);
                self.row = row;
                (list?, self.row.keys.len())
            }
        };
        self.work += LIST_WORK + keys as u64;
        self.lines_read += 1;
        match self.lists.get_mut(bidder - self.terms.bidders.start) {
            Some(old) => *old = list,
            None => self.lists.push(list),
        }
        Ok(())
    }

    /// Makes on several threads the lists that [`Self::make_list`] will next be asked for. No price
    /// may change until then.
    pub fn read_ahead<M: Market>(
        &mut self,
        (bidders, blur): (&[usize], f64),
        threads: Threads,
        market: impl Fn() -> M + Sync,
    ) -> Result<()> {
        let list = Shortlist::new([].into_iter(), 0.0, &[]);
        let mut ahead = memory::collect(bidders.iter().map(|&bidder| Ahead {
            bidder,
            list,
            keys: 0,
        }))?;
        threads.share(ahead.chunks_mut(LINES_IN_A_JOB), |job| {
            let (mut market, mut row) = (market(), Selection::default());
            for ahead in job {
                ahead.list = self.new_list(&mut market, &mut row, ahead.bidder, blur)?;
                ahead.keys = row.keys.len();
            }
            Ok(())
        })?;
        self.ahead = ahead.into();
        Ok(())
    }

    pub fn has_read_ahead(&self) -> bool {
        !self.ahead.is_empty()
    }

    fn new_list(
        &self,
        market: &mut impl Market,
        row: &mut Selection,
        bidder: usize,
        blur: f64,
    ) -> Result<Shortlist> {
        market.read_keys(bidder, &self.prices, row)?;
        let noise = Noise::of(bidder);
        if blur > 0.0 {
            add_noise(&mut row.keys, noise, blur);
        }
        let mut bound = row.select(noise)?;
        for (value, item) in &mut row.chosen {
            *value -= blur * noise.at(*item as usize);
            *item = market.partner(bidder, *item);
        }
        let own = 2.0 * self.penalties[bidder] + self.prices[bidder];
        if self.terms.may_keep && own < bound {
            row.chosen.push((own, bidder as u32));
            bound = row.keep_least(MOST).unwrap_or(bound);
        }
        Ok(Shortlist::new(
            row.chosen.iter().copied(),
            bound - blur,
            &self.prices,
        ))
    }

    /// Gives the passes the price at which just enough bidders would want one.
    pub fn price_passes(&mut self) -> Result<()> {
        if let Some(last) = self.terms.passes.checked_sub(1) {
            let gain = |bidder| self.list(bidder).offer(&self.prices).best - self.penalties[bidder];
            let gains = self
                .terms
                .bidders
                .clone()
                .map(|bidder| gain(bidder).max(f64::NEG_INFINITY));
            let mut gains = memory::collect(gains)?;
            let gain = *gains.select_nth_unstable_by(last, |a, b| b.total_cmp(a)).1;
            self.passes.first_price = if gain.is_finite() { gain } else { 0.0 };
        }
        Ok(())
    }

    /// Takes back all items and passes. The prices stay.
    pub fn reopen(&mut self) {
        self.owners.fill(NONE);
        self.passes.take_back();
        self.waiting.clear();
        self.waiting
            .extend(self.terms.bidders.clone().map(|bidder| bidder as u32));
    }

    /// The bidder takes its best choice, and raises the price until that is worse by ε than the next.
    #[inline]
    pub fn bid(&mut self, market: &mut impl Market, bidder: usize, epsilon: f64) -> Result<()> {
        self.prefetch_list();
        let penalty = self.penalties[bidder];
        let (mut offer, pass) = (
            self.list(bidder).offer(&self.prices),
            penalty + self.passes.price(),
        );
        if lesser(offer.best, pass) > self.list(bidder).bound + STALE * epsilon {
            self.make_list(market, bidder, 0.0)?;
            offer = self.list(bidder).offer(&self.prices);
        }
        let (Offer { item, best, second }, bound) = (offer, self.list(bidder).bound);
        let rise = |gap: f64| lesser(LARGEST_RISE * epsilon, gap).max(0.0) + epsilon;
        let (loser, cost) = if pass < best {
            let rise = |next: f64| rise(lesser(lesser(best, bound), penalty + next) - pass);
            (self.passes.sell(bidder as u32, rise), penalty)
        } else if best < f64::INFINITY {
            let price = &mut self.prices[item as usize];
            let cost = best - *price;
            *price += rise(lesser(lesser(second, bound), pass) - best);
            (
                mem::replace(&mut self.owners[item as usize], bidder as u32),
                cost,
            )
        } else {
            (NONE, 0.0)
        };
        self.paid[bidder - self.terms.bidders.start] = cost;
        if loser != NONE {
            self.waiting.push_back(loser);
        }
        self.work += BID_WORK;
        Ok(())
    }

    #[inline]
    fn prefetch_list(&self) {
        const CACHE_LINE: usize = 64;
        if let Some(&bidder) = self.waiting.get(BIDDERS_AHEAD) {
            let list = std::ptr::from_ref(self.list(bidder as usize)).cast::<u8>();
            for offset in (0..size_of::<Shortlist>()).step_by(CACHE_LINE) {
                memory::prefetch(list.wrapping_add(offset));
            }
        }
    }

    /// When no bidder waits: if too few items are unsold at the reserve, raises it until enough are,
    /// and takes those from their owners. It stands for the bids of many equal bidders at once.
    pub fn raise_reserve(&mut self, epsilon: f64) -> Result<()> {
        let (items, unsold) = (self.terms.items.clone(), self.terms.unsold);
        if unsold == 0 {
            return Ok(());
        }
        self.work += RESERVE_WORK * items.len() as u64;
        let level = |item: usize| self.prices[item] + self.penalties[item];
        let is_at_reserve =
            |item| (self.owners[item] == NONE) & (level(item) <= self.reserve + epsilon);
        let at_reserve = items.clone().filter(|&item| is_at_reserve(item)).count();
        let Some(last) = unsold.checked_sub(at_reserve + 1) else {
            return Ok(());
        };
        let level = |item| {
            if is_at_reserve(item) {
                f64::INFINITY
            } else {
                level(item)
            }
        };
        let mut levels = memory::collect(items.clone().map(level))?;
        let reserve = *levels.select_nth_unstable_by(last, f64::total_cmp).1;
        if !reserve.is_finite() {
            return Ok(());
        }
        self.reserve = reserve;
        for item in items {
            if self.prices[item] + self.penalties[item] <= reserve {
                self.prices[item] = self.prices[item].max(reserve - self.penalties[item]);
                if self.owners[item] != NONE {
                    self.waiting
                        .push_back(mem::replace(&mut self.owners[item], NONE));
                }
            }
        }
        Ok(())
    }

    /// The cost of what the bidders hold.
    pub fn cost(&self) -> f64 {
        self.paid.iter().sum()
    }

    /// By node: the dual that the prices stand for. A node that is both bidder and item gets the
    /// mean of its two.
    pub fn totals(&self) -> Result<Vec<f64>> {
        let (terms, prices) = (&self.terms, &self.prices);
        // Only differences of prices mean anything. At this one, a node that stays out is tight.
        let zero = match (terms.unsold, terms.passes) {
            (0, 0) => lanes::least(&prices[terms.items.clone()]),
            (0, _) => self.passes.price(),
            _ => self.reserve,
        };
        let mut totals = memory::collect(prices.iter().map(|price| zero - price))?;
        for bidder in terms.bidders.clone() {
            let pass = self.penalties[bidder] + self.passes.price();
            let own = lesser(self.list(bidder).offer(prices).best, pass) - zero;
            totals[bidder] = if terms.has_sides() {
                own
            } else {
                (totals[bidder] + own) / 2.0
            };
        }
        Ok(totals)
    }
}

vectorised! {
    fn add_noise(keys: &mut [f64], noise: Noise, size: f64) {
        for (place, key) in keys.iter_mut().enumerate() {
            *key += size * noise.at(place);
        }
    }
}
