//! Step 3(b) with any optimal dual Ψ, mended until it is positively critical.
//!
//! The mending divides one dual by another, which levels cannot do. So they are folded into one
//! number, with each level a digit: the dual for one fixed, very small perturbation.

mod critical;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::Failure;
use super::family::Family;
use super::relaxation::{Dual, Relaxation, Solution};
use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::model::edge::NONE;

/// A slack is an `i64` on every level, so no later digit outweighs an earlier one.
const DIGIT_BITS: usize = 64;

/// The relaxation after `done` rounds, with whichever optimal dual the LP solver comes to.
///
/// That dual can hold thirds, which a round cannot report. The extremal one then takes its place.
pub(super) fn solve(
    relaxation: &mut Relaxation<'_, '_>,
    gamma: &Dual,
    done: u64,
) -> Result<Solution, Failure> {
    check_round_limit(relaxation.family.nodes, done)?;
    relaxation.extremal = false;
    match relaxation.solve(&Dual::new()) {
        Err(Failure::Broken(_)) => {
            relaxation.extremal = true;
            relaxation.solve(gamma)
        }
        outcome => outcome,
    }
}

/// Steps 3(b) to 3(d): the next family, and its critical dual Γ.
///
/// Only the sets inside a cut get a value. The mending reads no others, and these are back on the
/// halves, because the tight edges of a factor-critical set fix them.
pub(super) fn choose_cuts(
    family: &Family,
    psi: &Dual,
    gamma: &Dual,
    cycles: &[Vec<u32>],
) -> Result<(Family, Dual), Failure> {
    let levels = psi.len();
    let mut psi = fold(psi, levels, family.len())?;
    if !critical::make_positively_critical(family, &mut psi, &fold(gamma, levels, family.len())?)? {
        return Err(Failure::Broken("its dual is not consistent with Γ"));
    }
    let (mut next, numbers) =
        family.keep(&memory::collect(psi.iter().map(Signed::is_positive))?)?;
    next.add_cycles(cycles)?;
    let mut gamma = memory::filled(Vec::new(), levels)?;
    for (value, set) in psi.iter().zip(numbers) {
        if set != NONE && next.parents[set as usize] != NONE {
            unfold(value, set, &mut gamma)?;
        }
    }
    Ok((next, gamma))
}

/// Refuses another round after n·⌈log₂ n⌉, which is of the order proven for extremal duals.
fn check_round_limit(nodes: usize, done: u64) -> Result<()> {
    let limit = nodes.max(1) as u64 * u64::from(nodes.max(2).next_power_of_two().ilog2());
    if done < limit {
        return Ok(());
    }
    Err(Error::Limit(text!(
        "the method `repair` has not ended in {limit} rounds, its limit for {nodes} nodes. \
         Whether it always ends is an open question; the method `extremal` always does"
    )))
}

fn fold(dual: &Dual, levels: usize, sets: usize) -> Result<Vec<BigRational>> {
    let mut folded = memory::filled(BigInt::ZERO, sets)?;
    for (level, values) in dual.iter().enumerate() {
        for &(set, value) in values {
            folded[set as usize] += BigInt::from(value) << (DIGIT_BITS * (levels - 1 - level));
        }
    }
    memory::collect(folded.into_iter().map(BigRational::from_integer))
}

fn unfold(value: &BigRational, set: u32, dual: &mut Dual) -> Result<(), Failure> {
    let (mut rest, mask) = (value.to_integer(), BigInt::from(u64::MAX));
    for level in dual.iter_mut().rev() {
        let digit = (&rest & &mask).to_u64().unwrap_or_default() as i64;
        rest = (rest - digit) >> DIGIT_BITS;
        if digit != 0 {
            memory::push(level, (set, digit))?;
        }
    }
    if !value.is_integer() || rest != BigInt::ZERO {
        return Err(Failure::Broken("a dual inside a cut is not half-integral"));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn levels_keep_their_order_and_come_back_whole() {
        let dual: Dual = vec![
            vec![(0, 1), (1, -1)],
            vec![(0, i64::MIN), (1, i64::MAX), (2, -5)],
        ];
        let folded = fold(&dual, 2, 3).unwrap();
        assert!(folded[1] < folded[2] && folded[2].is_negative() && folded[0].is_positive());
        let mut back = vec![Vec::new(); 2];
        for (set, value) in (0..).zip(&folded) {
            unfold(value, set, &mut back).unwrap();
        }
        assert_eq!(back, dual);
    }

    #[test]
    fn the_round_limit_names_itself_and_the_way_out() {
        assert_eq!(check_round_limit(0, 0), Ok(()));
        assert_eq!(check_round_limit(10, 39), Ok(()));
        let Err(Error::Limit(message)) = check_round_limit(10, 40) else {
            panic!("no limit");
        };
        assert!(message.contains("40 rounds") && message.contains("`extremal`"));
    }
}
