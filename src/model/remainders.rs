//! The last bits of costs that have more than a double holds, as the lengths of paths do.
//!
//! Only the native engine reads them. A graph that has none pays nothing for this.

use crate::base::error::Result;
use crate::base::memory;

/// By edge or by node: what is to be added to a cost. It is less than the cost's last bit.
#[derive(Debug, Default)]
pub(crate) struct Remainders(Vec<f64>);

impl Remainders {
    #[inline]
    pub fn get(&self, place: usize) -> f64 {
        self.0.get(place).copied().unwrap_or(0.0)
    }

    pub fn set(&mut self, place: usize, remainder: f64) -> Result<()> {
        if remainder != self.get(place) {
            self.0
                .try_reserve((place + 1).saturating_sub(self.0.len()))?;
            self.0.resize(self.0.len().max(place + 1), 0.0);
            self.0[place] = remainder;
        }
        Ok(())
    }

    /// All that are not 0, and some that are.
    pub fn values(&self) -> impl Iterator<Item = f64> + '_ {
        self.0.iter().copied()
    }

    pub fn are_none(&self) -> bool {
        self.0.is_empty()
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self(memory::copy(&self.0)?))
    }
}
