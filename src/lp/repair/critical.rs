//! Algorithm Positively-critical-dual-opt, in exact rationals.
//!
//! The paper calls the critical dual Π here, and Γ in C-P-Matching.

use std::collections::HashMap;

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::base::memory;
use crate::lp::family::Family;

/// Turns the optimal dual `psi` into a positively-critical one, given the critical dual `gamma`.
///
/// Returns false if a Δ is negative, which the lemma on consistency rules out for an optimal `psi`.
pub(super) fn make_positively_critical(
    family: &Family,
    psi: &mut [BigRational],
    gamma: &[BigRational],
) -> Result<bool> {
    let parents = family.parents.iter().map(|&parent| parent as usize);
    let nested = parents
        .zip(0..)
        .filter(|&(parent, _)| parent < family.len());
    let children = Adjacency::new(family.len(), nested)?;
    let mut inside = memory::with_capacity(family.len())?;
    // By set: whether Ψ has become identical to Γ inside it.
    let mut settled = memory::filled(false, family.len())?;
    // Step 1(a). Outer cuts come first, so each is maximal in its turn, and none needs a second.
    for cut in (family.nodes..family.len()).rev() {
        if settled[cut] || !psi[cut].is_positive() {
            continue;
        }
        list_inside(cut, &children, &mut inside);
        let delta = delta(family, cut, &inside, psi, gamma)?;
        if delta.is_negative() {
            return Ok(false);
        }
        // Steps 1(c) and 1(d): towards Γ inside the cut, as far as its own dual can pay for.
        let lambda = if delta > psi[cut] {
            &psi[cut] / &delta
        } else {
            BigRational::one()
        };
        psi[cut] -= delta * &lambda;
        for &set in &inside {
            let step = (&gamma[set] - &psi[set]) * &lambda;
            psi[set] += step;
            settled[set] = lambda.is_one();
        }
    }
    Ok(true)
}

/// The proper subsets of `cut`, each after its parent.
fn list_inside(cut: usize, children: &Adjacency<usize>, inside: &mut Vec<usize>) {
    inside.clear();
    inside.extend(children.of(cut));
    let mut next = 0;
    while let Some(&set) = inside.get(next) {
        inside.extend(children.of(set));
        next += 1;
    }
}

/// Step 1(b): the most by which Γ exceeds Ψ at a node, summed over the sets `inside` the cut.
fn delta(
    family: &Family,
    cut: usize,
    inside: &[usize],
    psi: &[BigRational],
    gamma: &[BigRational],
) -> Result<BigRational> {
    let mut excess = HashMap::new();
    excess.try_reserve(inside.len() + 1)?;
    excess.insert(cut, BigRational::zero());
    for &set in inside {
        let around = &excess[&(family.parents[set] as usize)];
        excess.insert(set, around + &gamma[set] - &psi[set]);
    }
    let at_nodes = excess.into_iter().filter(|&(set, _)| set < family.nodes);
    Ok(at_nodes.map(|(_, sum)| sum).max().unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::edge::NONE;

    fn sixths(values: &[i32]) -> Vec<BigRational> {
        let sixth = |&value: &i32| BigRational::new(value.into(), 6.into());
        values.iter().map(sixth).collect()
    }

    fn mended(psi: &[i32], gamma: &[i32], parents: &[u32]) -> Option<Vec<BigRational>> {
        let mut psi = sixths(psi);
        let nodes = *parents.iter().min().unwrap() as usize;
        let mut family = Family::new(nodes).unwrap();
        family.parents = parents.to_vec();
        let holds = make_positively_critical(&family, &mut psi, &sixths(gamma)).unwrap();
        holds.then_some(psi)
    }

    #[test]
    fn a_cut_that_can_pay_stays_with_the_critical_dual_inside() {
        let psi = mended(&[0, 6, 6, 30], &[18, 6, 6, 0], &[3, 3, 3, NONE]);
        assert_eq!(psi, Some(sixths(&[18, 6, 6, 12])));
    }

    #[test]
    fn a_cut_that_cannot_pay_falls_to_zero_and_leaves_the_halves() {
        let psi = mended(&[0, 0, 6, 6], &[18, 6, 6, 0], &[3, 3, 3, NONE]);
        assert_eq!(psi, Some(sixths(&[6, 2, 6, 0])));
    }

    #[test]
    fn an_outer_cut_revives_an_inner_one() {
        let parents = [5, 5, 5, 6, 6, 6, NONE];
        let psi = mended(&[6, 6, 6, 6, 6, 0, 18], &[6, 6, 6, 6, 6, 12, 0], &parents);
        assert_eq!(psi, Some(sixths(&[6, 6, 6, 6, 6, 12, 6])));
    }

    #[test]
    fn a_dual_above_the_critical_one_at_every_node_is_refused() {
        assert_eq!(mended(&[6, 6, 6, 6], &[0, 0, 0, 0], &[3, 3, 3, NONE]), None);
    }
}
