//! Checks x, and gives the edges of each model their weights.

use super::Model;
use super::support::{Draft, ONE, Support, Weight};
use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::model::graph::MAX_NODES;

/// How far x may break a bound that the method relies on. LP solvers stay well within it.
const NOISE: f64 = 1e-3;
/// A greater capacity is refused, so that sums in fixed point cannot overflow.
const LARGEST: usize = u32::MAX as usize;

/// An edge with its value and its capacity.
pub(super) type Bounded = (usize, usize, f64, usize);

pub(super) fn of_matching(
    nodes: usize,
    values: impl IntoIterator<Item = (usize, usize, f64)>,
    model: Model,
    tolerance: f64,
) -> Result<Support> {
    check_arguments(nodes, tolerance)?;
    let has_slack = model == Model::AtMostOne;
    let mut draft = Draft::new(nodes, has_slack, tolerance)?;
    let mut sums = memory::filled(0, if has_slack { nodes } else { 0 })?;
    for (edge, (u, v, x)) in values.into_iter().enumerate() {
        check_edge(nodes, edge, (u, v, x))?;
        if x > 0.0 && u != v {
            let weight = (x * ONE as f64).ceil() as Weight;
            draft.add((u, v, weight), false)?;
            if has_slack {
                [u, v]
                    .into_iter()
                    .for_each(|node| sums[node] += u128::from(weight));
            }
        }
    }
    for (node, &sum) in sums.iter().enumerate() {
        draft.add((node, nodes, slack(node, sum, 1)?), false)?;
    }
    draft.finish(|_| true)
}

/// The step of Letchford, Reinelt and Theis: an edge weighs its distance from the nearer of its
/// bounds. If that is an odd capacity, it flips the parity of its ends.
pub(super) fn of_bounded(
    mut is_odd: Vec<bool>,
    degrees: Option<&[usize]>,
    edges: &[Bounded],
    tolerance: f64,
) -> Result<Support> {
    let nodes = is_odd.len();
    check_arguments(nodes, tolerance)?;
    let mut draft = Draft::new(nodes, degrees.is_some(), tolerance)?;
    let mut sums = memory::filled(0, degrees.map_or(0, <[_]>::len))?;
    for (number, &edge @ (u, v, x, capacity)) in edges.iter().enumerate() {
        check_edge(nodes, number, (u, v, x))?;
        if capacity > LARGEST || x > capacity as f64 + NOISE {
            return Err(Error::Argument(text!(
                "x[{number}] is {x:?} and its capacity {capacity}, but x must be at most the capacity, to \
                 within {NOISE}, and that at most {LARGEST}"
            )));
        }
        if u != v {
            draft.add((u, v, weight(edge)), capacity == 1)?;
            for node in [u, v] {
                is_odd[node] ^= is_nearly_full(edge) && capacity % 2 == 1;
                if let Some(sum) = sums.get_mut(node) {
                    *sum += (x * ONE as f64).ceil() as u128;
                }
            }
        }
    }
    for (node, (&sum, &degree)) in sums.iter().zip(degrees.unwrap_or_default()).enumerate() {
        draft.add((node, nodes, slack(node, sum, degree)?), false)?;
    }
    draft.finish(|node| is_odd[node])
}

pub(super) fn is_nearly_full((.., x, capacity): Bounded) -> bool {
    2.0 * x > capacity as f64
}

pub(super) fn weight((.., x, capacity): Bounded) -> Weight {
    (x.min(capacity as f64 - x) * ONE as f64).ceil() as Weight
}

fn check_arguments(nodes: usize, tolerance: f64) -> Result<()> {
    if nodes > MAX_NODES {
        return Err(Error::Limit(text!(
            "nodes is {nodes}, but it must be at most {MAX_NODES}"
        )));
    }
    if !(tolerance.is_finite() && tolerance >= 0.0) {
        return Err(Error::Argument(text!(
            "tolerance is {tolerance:?}, but it must be finite and at least 0"
        )));
    }
    Ok(())
}

fn check_edge(nodes: usize, edge: usize, (u, v, x): (usize, usize, f64)) -> Result<()> {
    if u.max(v) >= nodes {
        return Err(Error::Argument(text!(
            "edge {edge} joins {u} and {v}, but both must be below the number of nodes, {nodes}"
        )));
    }
    if !(x.is_finite() && x >= -NOISE) {
        return Err(Error::Argument(text!(
            "x[{edge}] is {x:?}, but it must be finite and at least 0, to within {NOISE}"
        )));
    }
    Ok(())
}

fn slack(node: usize, sum: u128, degree: usize) -> Result<Weight> {
    let shown = sum as f64 / ONE as f64;
    if shown > degree as f64 + NOISE {
        // The weight of one edge is cut off there.
        let or_more = if sum >= Weight::MAX.into() && degree == 1 {
            " or more"
        } else {
            ""
        };
        return Err(Error::Argument(text!(
            "x sums to {shown}{or_more} at node {node}, but this model allows at most {degree}, to within {NOISE}"
        )));
    }
    Ok((degree as u128 * u128::from(ONE))
        .saturating_sub(sum)
        .min(ONE.into()) as Weight)
}
