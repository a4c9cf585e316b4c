//! The best few edges at each node, from edges that come in any order.

use crate::base::error::Result;
use crate::base::memory;
use crate::model::edge::Edge;
use crate::pricing::best::Best;
use crate::pricing::noise::Noise;

const EACH: usize = 6;

#[derive(Default)]
pub(super) struct Picks {
    best: Vec<Best<u32, EACH>>,
    /// By node: its bar again, so that the test that most edges fail stays in the cache.
    bars: Vec<f64>,
}

impl Picks {
    pub fn clear(&mut self, nodes: usize) -> Result<()> {
        memory::refill(&mut self.best, Best::new(), nodes)?;
        memory::refill(&mut self.bars, f64::INFINITY, nodes)
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            best: memory::copy(&self.best)?,
            bars: memory::copy(&self.bars)?,
        })
    }

    /// Offers an edge to both its ends. Its key is at least `least`, and `key` makes it from a
    /// number between 0 and 1 that looks random.
    #[inline(always)]
    pub fn offer(&mut self, number: usize, edge: Edge, least: f64, key: impl Fn(f64) -> f64) {
        let ends = [edge.u as usize, edge.v as usize];
        if (least < self.bars[ends[0]]) | (least < self.bars[ends[1]]) {
            let key = key(Noise::of(number).at(0)).min(f64::MAX);
            for node in ends {
                if key < self.bars[node] {
                    self.best[node].offer(key, number as u32);
                    self.bars[node] = self.best[node].bar();
                }
            }
        }
    }

    /// Up to so many edges of each node. An edge can come twice.
    pub fn edges(&self, each: usize) -> impl Iterator<Item = u32> + '_ {
        self.best
            .iter()
            .flat_map(move |best| best.items().take(each))
    }

    /// By node: its least key, or infinity.
    pub fn least(&self) -> impl ExactSizeIterator<Item = f64> + '_ {
        self.best.iter().map(Best::least)
    }

    /// By node: how far its last key lies above its second. The first can stand out.
    pub fn spreads(&self) -> impl ExactSizeIterator<Item = f64> + '_ {
        self.best.iter().map(|best| {
            let mut keys = best.keys().filter(|key| key.is_finite());
            let first = keys.next().unwrap_or(0.0);
            keys.last().map_or(0.0, |last| last - first)
        })
    }
}
