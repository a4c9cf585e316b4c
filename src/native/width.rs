//! The integers that the engine counts in. Narrow ones are faster, because more fit in the cache.

use std::fmt::Debug;
use std::ops::{Add, AddAssign, BitAnd, BitOr, BitXor, Neg, Shr, Sub, SubAssign};

pub(super) trait Int:
    Copy
    + Ord
    + Debug
    + Send
    + Sync
    + Default
    + Into<i128>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Neg<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shr<u32, Output = Self>
    + AddAssign
    + SubAssign
{
    const BITS: u32;
    const ZERO: Self;
    const ONE: Self;
    /// Later than any event.
    const NEVER: Self;
    /// The clock and the totals stay within this size, so that no slack or time overflows.
    const LIMIT: Self;
    /// Costs have at most this many bits before they are doubled.
    const COST_BITS: i32 = Self::BITS as i32 - 7;

    /// Keeps the low bits.
    fn narrow(value: i128) -> Self;
    fn low_bits(self) -> usize;
    fn ilog2(self) -> u32;
    /// The lesser, where what is negative counts as huge.
    fn unsigned_min(self, other: Self) -> Self;

    fn is_odd(self) -> bool {
        self.low_bits() & 1 == 1
    }
}

macro_rules! int {
    ($($int:ty),*) => {$(
        impl Int for $int {
            const BITS: u32 = <$int>::BITS;
            const ZERO: Self = 0;
            const ONE: Self = 1;
            const NEVER: Self = <$int>::MAX;
            const LIMIT: Self = 1 << (<$int>::BITS - 4);

            fn narrow(value: i128) -> Self {
                value as Self
            }
            fn unsigned_min(self, other: Self) -> Self {
                self.cast_unsigned().min(other.cast_unsigned()).cast_signed()
            }
            fn low_bits(self) -> usize {
                self as usize
            }
            fn ilog2(self) -> u32 {
                <$int>::BITS - 1 - self.leading_zeros()
            }
        }
    )*};
}

int!(i32, i64, i128);
