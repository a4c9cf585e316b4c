//! The few least of a long row of keys, in two passes that have hardly a branch.

use super::noise::Noise;
use crate::base::error::Result;
use crate::base::lanes::{self, LANES, vectorised};
use crate::base::memory;

/// The most keys that are selected.
pub(super) const MOST: usize = 16;
/// The least that are, if so many lie below infinity. A few more usually come with them.
const FEWEST: u64 = 12;

/// A row of keys for the caller to fill, and the room to select from it.
#[derive(Default)]
pub(super) struct Selection {
    pub keys: Vec<f64>,
    /// Each selected key with its place, in no order.
    pub chosen: Vec<(f64, u32)>,
}

impl Selection {
    /// Makes the row so long. Its keys are the caller's to set.
    pub fn resize(&mut self, len: usize) -> Result<&mut [f64]> {
        let more = len.saturating_sub(self.keys.len());
        memory::reserve(&mut self.keys, more)?;
        self.keys.resize(len, 0.0);
        Ok(&mut self.keys)
    }

    /// Selects, and returns a bound that no other key lies below. Infinity and NaN are never
    /// selected. The `noise` decides among equal keys.
    pub fn select(&mut self, noise: Noise) -> Result<f64> {
        self.chosen.clear();
        memory::reserve(&mut self.chosen, self.keys.len() + 1)?;
        let bound = collect(&self.keys, noise, &mut self.chosen);
        Ok(self.keep_least(MOST).unwrap_or(bound))
    }

    /// Keeps so many of the selected keys, and returns the least of the others.
    pub fn keep_least(&mut self, count: usize) -> Option<f64> {
        if self.chosen.len() <= count {
            return None;
        }
        let order = |a: &(f64, u32), b: &(f64, u32)| a.0.total_cmp(&b.0);
        let next = self.chosen.select_nth_unstable_by(count, order).1.0;
        self.chosen.truncate(count);
        Some(next)
    }
}

/// A key that the least keys of just enough lanes do not exceed.
#[inline(always)]
fn threshold(keys: &[f64]) -> f64 {
    let minima = lanes::minima(keys);
    let ranks = lanes::ranks(&minima);
    let mut negated = [f64::INFINITY; LANES];
    for lane in 0..LANES {
        negated[lane] = if ranks[lane] < FEWEST {
            -minima[lane]
        } else {
            f64::INFINITY
        };
    }
    -lanes::least_inline(&negated)
}

vectorised! {
    /// Takes the keys below a threshold, which it returns, and some of those that equal it.
    fn collect(keys: &[f64], noise: Noise, chosen: &mut Vec<(f64, u32)>) -> f64 {
        let threshold = if keys.len() > MOST { threshold(keys) } else { f64::INFINITY };
        let (mut bar, (blocks, rest)) = (threshold.min(f64::MAX), keys.as_chunks::<LANES>());
        let first = noise.place_among(blocks.len() + 1);
        for number in (first..=blocks.len()).chain(0..first) {
            let mut hits = match blocks.get(number) {
                Some(block) => at_most(block, bar),
                None => at_most(rest, bar),
            };
            while hits != 0 {
                let place = number * LANES + hits.trailing_zeros() as usize;
                hits &= hits - 1;
                if keys[place] < threshold || chosen.len() < MOST {
                    chosen.push((keys[place], place as u32));
                }
            }
            if chosen.len() >= MOST {
                bar = threshold.next_down();
            }
        }
        threshold
    }
}

/// A bit for each key that does not exceed the bar.
#[inline(always)]
pub(super) fn at_most(keys: &[f64], bar: f64) -> u64 {
    let bits = keys
        .iter()
        .enumerate()
        .map(|(lane, &key)| u64::from(key <= bar) << lane);
    bits.fold(0, |all, bit| all | bit)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_key_that_is_left_lies_below_the_bound_or_a_chosen_one() {
        let (mut rng, mut row) = (fastrand::Rng::with_seed(1), Selection::default());
        for case in 0..3000 {
            let (len, values, barred) = (rng.usize(..300), rng.u32(1..400), rng.f64() * 1.1);
            let keys = row.resize(len).unwrap();
            keys.fill_with(|| {
                if rng.f64() < barred {
                    f64::INFINITY
                } else {
                    rng.u32(..values).into()
                }
            });
            let finite = keys.iter().filter(|key| key.is_finite()).count();
            let bound = row.select(Noise::of(case)).unwrap();
            assert!((finite.min(FEWEST as usize)..=MOST).contains(&row.chosen.len()));
            for &(key, place) in &row.chosen {
                assert!(key <= bound && key.is_finite());
                assert_eq!(
                    std::mem::replace(&mut row.keys[place as usize], f64::INFINITY),
                    key
                );
            }
            assert!(row.keys.iter().all(|&key| key >= bound));
        }
    }
}
