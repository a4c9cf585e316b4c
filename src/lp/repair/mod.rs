//! Step 3(b) with any optimal dual Ψ, mended until it is positively critical.
//!
//! The mending divides one dual by another, which levels cannot do. So they are folded into one
//! number, with each level a digit: the dual for one fixed, very small perturbation.

mod critical;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::Failure;
use super::dual::Dual;
use super::family::Family;
use super::levels::Levels;
use super::relaxation::{Relaxation, Solution};
use super::solvers::Session;
use super::support::{Cycle, Halves};
use super::view::View;
use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::model::edge::NONE;

/// A slack is an `i128` on every level, so no later digit outweighs an earlier one.
const DIGIT_BITS: usize = 128;

/// The relaxation on the whole graph, with whichever optimal dual the LP solver comes to.
///
/// That dual can hold thirds, which a round cannot report. The extremal one then takes its place.
pub(super) fn solve(
    extremal: Relaxation<'_>,
    x: &[Halves],
    view: &mut View,
    session: &mut Session<'_>,
) -> Result<Solution, Failure> {
    check_round_limit(extremal.family.nodes, extremal.round - 1)?;
    let any = Relaxation {
        gamma: &Dual::default(),
        extremal: false,
        ..extremal
    };
    match any.solve_whole(x, view, session) {
        Err(Failure::Broken(_) | Failure::Overflow) => extremal.solve_whole(x, view, session),
        outcome => outcome,
    }
}

/// Steps 3(b) to 3(d): the next family, and its critical dual Γ.
///
/// Only the sets inside a cut get a value. The mending reads no others, and these are back on the
/// halves, because the tight edges of a factor-critical set fix them.
pub(super) fn choose_cuts(
    family: &Family,
    levels: &Levels,
    psi: &Dual,
    gamma: &Dual,
    cycles: &[Cycle],
) -> Result<(Family, Dual), Failure> {
    let levels = levels.count;
    let mut psi = fold(psi, levels, family.len())?;
    if !critical::make_positively_critical(family, &mut psi, &fold(gamma, levels, family.len())?)? {
        return Err(Failure::Broken("its dual is not consistent with Γ"));
    }
    let (mut next, numbers) = family.keep(|cut| psi[cut as usize].is_positive())?;
    next.add_cycles(cycles)?;
    let mut gamma = Dual::default();
    for (value, set) in psi.iter().zip(numbers) {
        if set != NONE && next.parents[set as usize] != NONE {
            unfold(value, levels, set, &mut gamma)?;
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
    for level in 0..levels {
        for (sum, &value) in folded.iter_mut().zip(dual.level(level)) {
            *sum += BigInt::from(value) << (DIGIT_BITS * (levels - 1 - level));
        }
    }
    memory::collect(folded.into_iter().map(BigRational::from_integer))
}

fn unfold(value: &BigRational, levels: usize, set: u32, dual: &mut Dual) -> Result<(), Failure> {
    let (mut rest, mask) = (value.to_integer(), BigInt::from(u128::MAX));
    for level in (0..levels).rev() {
        let digit = (&rest & &mask).to_u128().unwrap_or_default() as i128;
        rest = (rest - digit) >> DIGIT_BITS;
        dual.set(level, set, digit)?;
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
        let (levels, mut dual) = ([[1, -1, 0], [i128::MIN, i128::MAX, -5]], Dual::default());
        for (level, set) in (0..2).flat_map(|level| (0..3).map(move |set| (level, set))) {
            dual.set(level, set, levels[level][set as usize]).unwrap();
        }
        let folded = fold(&dual, 2, 3).unwrap();
        assert!(folded[1] < folded[2] && folded[2].is_negative() && folded[0].is_positive());
        let mut back = Dual::default();
        for (set, value) in (0..).zip(&folded) {
            unfold(value, 2, set, &mut back).unwrap();
        }
        assert_eq!(
            [back.level(0), back.level(1)],
            [&levels[0][..2], &levels[1]]
        );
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
