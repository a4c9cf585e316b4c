//! Sums of doubles and scaled integers with no rounding but the last.

use std::cmp::Ordering;

/// The weight of a sum's lowest bit is 2 to this power.
const LOWEST_BIT: i32 = -1152;
const DIGITS: usize = 40;
/// The powers of two by which a term may be scaled: those of all doubles, with room to spare.
pub(crate) const EXPONENTS: std::ops::RangeInclusive<i32> = LOWEST_BIT..=1152;

/// The weight of the smallest double is 2 to this power.
const SMALLEST: i32 = -1074;
const FRACTION_BITS: i32 = 52;

/// A fixed-point number wide enough to hold any sum of up to 2^62 terms exactly.
#[derive(Debug, Clone)]
pub(crate) struct ExactSum {
    /// Base 2^64, lowest first. The spare bits of each digit put off all carries until a read.
    digits: [i128; DIGITS],
}

impl Default for ExactSum {
    fn default() -> Self {
        let digits = [0; DIGITS];
        Self { digits }
    }
}

#[derive(Clone, Copy)]
enum Rounding {
    Nearest,
    Up,
    Down,
}

impl ExactSum {
    /// Adds `value`·2^`exp`, for `exp` in [`EXPONENTS`].
    #[inline]
    pub fn add_scaled(&mut self, value: i128, exp: i32) {
        self.add_word(i128::from(value as u64), exp);
        self.add_word(value >> 64, exp + 64);
    }

    /// Takes away `value`·2^`exp`, for `exp` in [`EXPONENTS`].
    #[inline]
    pub fn subtract_scaled(&mut self, value: i128, exp: i32) {
        self.add_word(-i128::from(value as u64), exp);
        self.add_word(-(value >> 64), exp + 64);
    }

    /// Adds `value`·2^`exp`, for a finite `value` and `exp` within ±64.
    #[inline]
    pub fn add_f64(&mut self, value: f64, exp: i32) {
        let (mantissa, own_exp) = decompose(value);
        self.add_word(i128::from(mantissa), own_exp + exp);
    }

    pub fn add_sum(&mut self, other: &Self) {
        (self.digits.iter_mut().zip(other.digits)).for_each(|(own, digit)| *own += digit);
    }

    /// `word` is below 2^64 in size.
    #[inline]
    fn add_word(&mut self, word: i128, exp: i32) {
        let bit = (exp - LOWEST_BIT) as usize;
        let shifted = word << (bit % 64);
        self.digits[bit / 64] += i128::from(shifted as u64);
        self.digits[bit / 64 + 1] += shifted >> 64;
    }

    /// How the sum compares with 0.
    pub fn sign(&self) -> Ordering {
        match self.carried(1) {
            None => Ordering::Less,
            Some(words) if words == [0; DIGITS] => Ordering::Equal,
            Some(_) => Ordering::Greater,
        }
    }

    /// The nearest double, with ties to even.
    pub fn nearest(&self) -> f64 {
        self.rounded(Rounding::Nearest)
    }

    /// The least double that is not below the sum.
    pub fn round_up(&self) -> f64 {
        self.rounded(Rounding::Up)
    }

    fn rounded(&self, rounding: Rounding) -> f64 {
        if let Some(words) = self.carried(1) {
            return round_words(&words, rounding);
        }
        let mirrored = match rounding {
            Rounding::Nearest => Rounding::Nearest,
            Rounding::Up => Rounding::Down,
            Rounding::Down => Rounding::Up,
        };
        let words = self.carried(-1).unwrap_or([0; DIGITS]);
        -round_words(&words, mirrored)
    }

    /// The words of the sum times `factor` (±1), unless that is negative.
    fn carried(&self, factor: i128) -> Option<[u64; DIGITS]> {
        let mut words = [0; DIGITS];
        let mut carry = 0;
        for (word, digit) in words.iter_mut().zip(&self.digits) {
            carry += digit * factor;
            *word = carry as u64;
            carry >>= 64;
        }
        (carry >= 0).then_some(words)
    }
}

fn round_words(words: &[u64; DIGITS], rounding: Rounding) -> f64 {
    let Some(top) = words.iter().rposition(|&word| word != 0) else {
        return 0.0;
    };
    let highest = LOWEST_BIT + 64 * top as i32 + words[top].ilog2() as i32;
    if highest >= f64::MAX_EXP {
        return match rounding {
            Rounding::Down => f64::MAX,
            Rounding::Nearest | Rounding::Up => f64::INFINITY,
        };
    }
    // The weight of the last bit that stays; the guard bit is the one below it.
    let unit = (highest - FRACTION_BITS).max(SMALLEST);
    let guard = (unit - 1 - LOWEST_BIT) as usize;
    let (index, offset) = (guard / 64, guard % 64);
    let window = u128::from(words[index + 1]) << 64 | u128::from(words[index]);
    let mantissa = (window >> (offset + 1)) as u64;
    let half = (window >> offset) & 1 == 1;
    let rest = window & ((1 << offset) - 1) != 0 || words[..index].iter().any(|&word| word != 0);
    let bump = match rounding {
        Rounding::Nearest => half && (rest || mantissa & 1 == 1),
        Rounding::Up => half || rest,
        Rounding::Down => false,
    };
    // The mantissa's leading bit, and any carry out of it, lands in the exponent field.
    f64::from_bits((((unit - SMALLEST) as u64) << FRACTION_BITS) + mantissa + u64::from(bump))
}

/// The double nearest to `value`·2^`exp`, for `exp` in [`EXPONENTS`].
#[inline]
pub(crate) fn to_f64(value: i128, exp: i32) -> f64 {
    if (f64::MIN_EXP - 1..f64::MAX_EXP).contains(&exp) {
        // The cast rounds. The product cannot be subnormal, so it does not round again.
        let rounded = i64::try_from(value).map_or_else(|_| value as f64, |small| small as f64);
        return rounded * f64::from_bits(((exp + f64::MAX_EXP - 1) as u64) << FRACTION_BITS);
    }
    let mut sum = ExactSum::default();
    sum.add_scaled(value, exp);
    sum.nearest()
}

/// A finite `value` as mantissa·2^exponent, with an odd mantissa. Zero is `(0, 0)`.
#[inline]
pub(crate) fn decompose(value: f64) -> (i64, i32) {
    let bits = value.to_bits();
    let field = (bits >> FRACTION_BITS) as i32 & 0x7ff;
    let fraction = (bits & ((1 << FRACTION_BITS) - 1)) as i64;
    let (size, exp) = match field {
        0 if fraction == 0 => return (0, 0),
        0 => (fraction, SMALLEST),
        _ => (fraction | 1 << FRACTION_BITS, SMALLEST + field - 1),
    };
    let zeros = size.trailing_zeros();
    let odd = size >> zeros;
    (if value < 0.0 { -odd } else { odd }, exp + zeros as i32)
}

/// `value` − `units`·2^`exp`, as a count of those units, where that is a whole number that fits.
#[inline]
fn difference_in_units(value: f64, units: i128, exp: i32) -> Option<i128> {
    let (mantissa, own_exp) = decompose(value);
    if mantissa == 0 {
        return units.checked_neg();
    }
    let shift = u32::try_from(own_exp - exp).ok()?;
    let room = 64 + mantissa.unsigned_abs().leading_zeros();
    (shift < room).then(|| (i128::from(mantissa) << shift).checked_sub(units))?
}

fn difference_as_sum(value: f64, units: i128, exp: i32) -> ExactSum {
    let mut sum = ExactSum::default();
    sum.add_f64(value, 0);
    sum.subtract_scaled(units, exp);
    sum
}

/// The double nearest to `value` − `units`·2^`exp`.
#[inline]
pub(crate) fn difference(value: f64, units: i128, exp: i32) -> f64 {
    match difference_in_units(value, units, exp) {
        Some(count) => to_f64(count, exp),
        None => difference_as_sum(value, units, exp).nearest(),
    }
}

/// How `value` compares with `units`·2^`exp`.
#[inline]
pub(crate) fn compare(value: f64, units: i128, exp: i32) -> Ordering {
    match difference_in_units(value, units, exp) {
        Some(count) => count.cmp(&0),
        None => difference_as_sum(value, units, exp).sign(),
    }
}

#[cfg(test)]
mod tests;
