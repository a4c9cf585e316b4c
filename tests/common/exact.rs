//! Doubles as big rationals, kept as numerators over one power of two so that sums are cheap.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Float, ToPrimitive};

/// Half of any double is a whole multiple of 2 to minus this power.
const PLACES: i32 = 1075;

pub fn numerator(value: f64) -> BigInt {
    assert!(value.is_finite());
    let (mantissa, exp, sign) = value.integer_decode();
    (BigInt::from(mantissa) * sign) << (i32::from(exp) + PLACES)
}

pub fn nearest(numerator: &BigInt) -> f64 {
    let value = BigRational::new_raw(numerator.clone(), BigInt::from(1) << PLACES);
    value.to_f64().unwrap()
}
