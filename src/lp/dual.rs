//! A value for each set on each level. Duals count in halves of the costs' unit, so that all
//! checks are in integers.

use std::cmp::Ordering;

use super::Failure;
use super::family::Family;
use crate::base::error::Result;
use crate::base::exact::ExactSum;
use crate::model::edge::NONE;

/// Duals and their totals stay within this size, so that no slack overflows.
const LIMIT: u128 = 1 << 124;

/// What is not stored is 0, as most levels are under the tie-break by edge order.
#[derive(Debug, Default)]
pub(super) struct Dual(Vec<Vec<i128>>);

impl Dual {
    pub fn try_clone(&self) -> Result<Self> {
        super::copy_lists(&self.0).map(Self)
    }

    /// It may end before the last set.
    pub fn level(&self, level: usize) -> &[i128] {
        self.0.get(level).map_or(&[], Vec::as_slice)
    }

    /// 0 for the set `NONE`.
    #[inline]
    pub fn get(&self, level: usize, set: u32) -> i128 {
        self.level(level).get(set as usize).copied().unwrap_or(0)
    }

    pub fn set(&mut self, level: usize, set: u32, value: i128) -> Result<()> {
        if value != self.get(level, set) {
            lengthen(&mut self.0, level + 1)?;
            lengthen(&mut self.0[level], set as usize + 1)?;
            self.0[level][set as usize] = value;
        }
        Ok(())
    }

    /// That of the first level on which the set's value is not 0.
    pub fn sign(&self, set: u32) -> Ordering {
        let mut signs = (0..self.0.len()).map(|level| self.get(level, set).cmp(&0));
        signs.find(|sign| sign.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// Of level 0, in units of 2^`exponent`.
    pub fn sum(&self, exponent: i32) -> ExactSum {
        let mut sum = ExactSum::default();
        for &value in self.level(0) {
            sum.add_scaled(value, exponent);
        }
        sum
    }

    /// Drops the sets whose new number is `NONE`. The others must keep their order.
    pub fn keep(&mut self, numbers: &[u32]) {
        for values in &mut self.0 {
            let mut numbers = numbers.iter();
            values.retain(|_| numbers.next() != Some(&NONE));
        }
    }

    /// By set: its *total*, the sum of its dual and those of the cuts around it.
    pub fn totals(&self, family: &Family) -> Result<Self, Failure> {
        let mut totals = self.try_clone()?;
        for values in &mut totals.0 {
            for set in (0..values.len()).rev() {
                let around = values.get(family.parents[set] as usize).unwrap_or(&0);
                values[set] = within_limit(values[set].checked_add(*around))?;
            }
        }
        Ok(totals)
    }
}

pub(super) fn within_limit(value: Option<i128>) -> Result<i128, Failure> {
    let value = value.filter(|value| value.unsigned_abs() <= LIMIT);
    value.ok_or(Failure::Overflow)
}

fn lengthen<T: Clone + Default>(items: &mut Vec<T>, len: usize) -> Result<()> {
    items.try_reserve(len.saturating_sub(items.len()))?;
    items.resize(items.len().max(len), T::default());
    Ok(())
}
