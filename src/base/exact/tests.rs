//! Every rounding is judged by big rationals.

use fastrand::Rng;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::*;

fn rational(value: f64) -> BigRational {
    BigRational::from_float(value).unwrap()
}

fn scaled(value: i128, exp: i32) -> BigRational {
    BigRational::from_integer(value.into()) * rational(2.0).pow(exp)
}

/// The doubles next to `truth` from below and from above.
fn neighbours(truth: &BigRational) -> (f64, f64) {
    let near = truth.to_f64().unwrap().clamp(f64::MIN, f64::MAX);
    match rational(near).cmp(truth) {
        Ordering::Less => (near, near.next_up()),
        Ordering::Equal => (near, near),
        Ordering::Greater => (near.next_down(), near),
    }
}

fn assert_equals(sum: &ExactSum, truth: &BigRational) {
    assert_eq!(sum.sign(), truth.cmp(&BigRational::zero()), "{truth}");
    assert_eq!(sum.nearest(), truth.to_f64().unwrap(), "{truth}");
    let bounds = (sum.rounded(Rounding::Down), sum.round_up());
    assert_eq!(bounds, neighbours(truth), "{truth}");
}

/// Runs of equal bits make the ties and long carries that random bits never do.
fn integer(rng: &mut Rng) -> i128 {
    let mut power = || 1i128 << rng.u32(..127);
    let runs = (power() - power()) ^ (power() - power());
    match rng.u8(..8) {
        0 => [0, 1, -1, i128::MAX, i128::MIN][rng.usize(..5)],
        1..4 => rng.i128(..) >> rng.u32(..128),
        _ => runs >> rng.u32(..100),
    }
}

fn exponent(rng: &mut Rng) -> i32 {
    match rng.u8(..4) {
        0 => rng.i32(LOWEST_BIT..-1000),
        1 => rng.i32(880..=*EXPONENTS.end()),
        _ => rng.i32(EXPONENTS),
    }
}

fn double_near(rng: &mut Rng, exp: i32) -> f64 {
    let value = scaled(integer(rng), exp + rng.i32(-70..70));
    value.to_f64().unwrap().clamp(f64::MIN, f64::MAX)
}

#[test]
fn sums_are_rounded_once() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..1000 {
        let (mut sum, mut truth) = (ExactSum::default(), BigRational::zero());
        let centre = exponent(&mut rng);
        for _ in 0..4 {
            let exp = (centre + rng.i32(-70..70)).clamp(LOWEST_BIT, *EXPONENTS.end());
            let value = integer(&mut rng);
            match rng.u8(..3) {
                0 => {
                    sum.add_scaled(value, exp);
                    truth += scaled(value, exp);
                }
                1 => {
                    sum.subtract_scaled(value, exp);
                    truth -= scaled(value, exp);
                }
                _ => {
                    let (value, shift) = (double_near(&mut rng, exp), rng.i32(-64..=64));
                    sum.add_f64(value, shift);
                    truth += rational(value) * scaled(1, shift);
                }
            }
            assert_equals(&sum, &truth);
        }
    }
}

#[test]
fn the_lowest_bit_breaks_a_tie_between_any_two_doubles() {
    let tiny = f64::from_bits(1);
    let largest_subnormal = f64::MIN_POSITIVE.next_down();
    let odd = 1f64.next_up();
    for value in [0.0, tiny, largest_subnormal, 1.0, odd, 1e300, f64::MAX] {
        let step = (value - value.next_down()).max(tiny);
        for (sign, nudge) in [(1., -1), (1., 0), (1., 1), (-1., -1), (-1., 0), (-1., 1)] {
            // Above a power of two the step is twice that below it.
            for shift in [-1, 0] {
                let mut sum = ExactSum::default();
                sum.add_f64(sign * value, 0);
                sum.add_f64(sign * step, shift);
                sum.add_scaled(nudge, LOWEST_BIT);
                let tie = rational(sign * value) + rational(sign * step) * scaled(1, shift);
                assert_equals(&sum, &(tie + scaled(nudge, LOWEST_BIT)));
            }
        }
    }
}

#[test]
fn huge_terms_cancel_and_leave_the_smallest() {
    let mut sum = ExactSum::default();
    sum.add_f64(f64::from_bits(1), 0);
    (0..100_000).for_each(|_| sum.add_scaled(i128::MIN, *EXPONENTS.end()));
    assert_eq!(sum.nearest(), f64::NEG_INFINITY);
    (0..100_000).for_each(|_| sum.subtract_scaled(i128::MIN, *EXPONENTS.end()));
    assert_equals(&sum, &scaled(1, SMALLEST));
}

#[test]
fn scaled_integers_are_rounded_once() {
    let mut rng = Rng::with_seed(2);
    for exp in EXPONENTS {
        let value = integer(&mut rng);
        let truth = scaled(value, exp).to_f64().unwrap();
        assert_eq!(to_f64(value, exp), truth, "{value} * 2^{exp}");
    }
}

#[test]
fn doubles_decompose_into_an_odd_mantissa() {
    assert_eq!([decompose(0.0), decompose(-0.0)], [(0, 0); 2]);
    let mut rng = Rng::with_seed(3);
    for exp in EXPONENTS {
        let value = double_near(&mut rng, exp);
        let (mantissa, exp) = decompose(value);
        assert!(value == 0.0 || mantissa % 2 != 0);
        assert_eq!(scaled(mantissa.into(), exp), rational(value));
    }
}

#[test]
fn differences_and_comparisons_are_exact() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..4000 {
        let (units, exp) = (integer(&mut rng), exponent(&mut rng));
        let value = match rng.bool() {
            true => double_near(&mut rng, exp),
            false => to_f64(units, exp).clamp(f64::MIN, f64::MAX),
        };
        let truth = rational(value) - scaled(units, exp);
        let case = format!("{value:?} - {units} * 2^{exp}");
        let (nearest, sign) = (truth.to_f64().unwrap(), truth.cmp(&BigRational::zero()));
        assert_eq!(difference(value, units, exp), nearest, "{case}");
        assert_eq!(compare(value, units, exp), sign, "{case}");
    }
}
