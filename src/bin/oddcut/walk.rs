//! Checks the walk of a stored tour, with no help from the code that found it.

use std::collections::{BTreeMap, HashMap};

use num_bigint::BigInt;
use num_traits::Float;

use crate::answer::rounded;
use crate::shown::{Number, Word};
use crate::task::Task;

/// The cost of the walk, if it is closed and takes each street once, and each of the `repeats`
/// once more.
pub fn check(
    task: &Task,
    walk: &[(String, String, f64)],
    repeats: &[(usize, usize, f64)],
) -> Result<f64, String> {
    // Adding 0 makes the two zeros one.
    let key = |(u, v, cost): (usize, usize, f64)| (u.min(v), u.max(v), (cost + 0.0).to_bits());
    let (mut due, mut nodes) = (BTreeMap::new(), HashMap::new());
    for edge in 0..task.graph().edge_count() {
        let street = task.edge(edge).map_err(|error| error.to_string())?;
        *due.entry(key(street)).or_insert(0usize) += 1;
        nodes.extend([street.0, street.1].map(|node| (task.name(node), node)));
    }
    for &street in repeats {
        *due.entry(key(street)).or_default() += 1;
    }
    let nexts = walk.iter().cycle().skip(1);
    for (number, ((from, to, cost), next)) in (1..).zip(walk.iter().zip(nexts)) {
        let ends = nodes.get(from).zip(nodes.get(to));
        let cause = match ends.and_then(|(&u, &v)| due.get_mut(&key((u, v, *cost)))) {
            None => "is no street of the file",
            Some(0) => "takes that street more often than its proof does",
            Some(_) if *to != next.0 && number == walk.len() => "does not end where the walk began",
            Some(_) if *to != next.0 => "does not end where the next begins",
            Some(times) => {
                *times -= 1;
                continue;
            }
        };
        let (from, to, cost) = (Word(from.clone()), Word(to.clone()), Number(*cost));
        return Err(format!(
            "step {number} of its walk, from {from} to {to} at cost {cost}, {cause}"
        ));
    }
    if let Some((&(u, v, cost), _)) = due.iter().find(|(_, times)| **times > 0) {
        let (u, v) = (Word(task.name(u)), Word(task.name(v)));
        let cost = Number(f64::from_bits(cost));
        return Err(format!(
            "its walk lacks a step between {u} and {v} at cost {cost}"
        ));
    }
    Ok(exact_sum(walk.iter().map(|step| step.2)))
}

/// The sum of finite doubles, rounded once.
fn exact_sum(terms: impl Iterator<Item = f64>) -> f64 {
    let mut by_exponent = BTreeMap::new();
    for (mantissa, exponent, sign) in terms.map(Float::integer_decode) {
        *by_exponent.entry(exponent).or_insert(0) += i128::from(sign) * i128::from(mantissa);
    }
    let least = by_exponent.keys().next().copied().unwrap_or(0);
    let parts = by_exponent.into_iter();
    let units = parts.map(|(exponent, sum)| BigInt::from(sum) << (exponent - least));
    rounded(units.sum::<BigInt>(), least.into())
}
