//! Checks x, and turns both models into one question: which odd sets of nodes have a cut lighter
//! than a threshold?

use super::Model;
use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::base::partition::Partition;
use crate::model::graph::MAX_NODES;

/// Values in fixed point, so that flows are exact.
pub(super) type Weight = u64;
const ONE: Weight = 1 << 52;

/// Weights below this, about 1e-13, are the rounding errors of doubles, and count as 0.
const DUST: Weight = 1 << 9;
/// The least margin of a violation, about 1e-10, so that dropping dust does not make one.
const LEAST_MARGIN: Weight = 1 << 19;

/// Weights below this, about 1e-6, may be an LP solver's noise.
const FAINT: Weight = 1 << 32;

/// How far x may break a bound that the method relies on. LP solvers stay well within it.
const NOISE: f64 = 1e-3;

/// The edges with x > 0, after shrinking those that are too heavy to cross a violated cut.
pub(super) struct Support {
    /// A cut is violated when it is lighter than this.
    pub threshold: Weight,
    /// The shrunk node that holds each of the caller's nodes.
    pub shrunk: Vec<usize>,
    /// How many of the caller's nodes each shrunk node holds.
    pub sizes: Vec<usize>,
    pub edges: Vec<(usize, usize, Weight)>,
    /// The edges that are left out of `edges` at first: each would need a path of its own.
    pub faint_edges: Vec<(usize, usize, Weight)>,
    /// Under `AtMostOne`, the node that takes up the slack of all others. No set may hold it.
    pub outside: Option<usize>,
}

impl Support {
    pub fn new(
        nodes: usize,
        values: impl IntoIterator<Item = (usize, usize, f64)>,
        model: Model,
        tolerance: f64,
    ) -> Result<Self> {
        check_arguments(nodes, tolerance)?;
        let has_slack = model == Model::AtMostOne;
        // With slack edges the cut of S weighs |S| − 2x(E(S)), so a violation counts twice.
        let margin = if has_slack { 2.0 } else { 1.0 } * tolerance;
        let threshold = ONE.saturating_sub(LEAST_MARGIN.max((margin * ONE as f64) as Weight));

        let mut heavy = Partition::new(nodes + usize::from(has_slack))?;
        let mut edges = Vec::new();
        let mut add = |u, v, weight| {
            if weight >= threshold {
                heavy.join(u, v);
            } else if weight >= DUST {
                memory::push(&mut edges, (u, v, weight))?;
            }
            Ok::<(), Error>(())
        };
        let mut degrees: Vec<Weight> = memory::filled(0, if has_slack { nodes } else { 0 })?;
        for (edge, (u, v, x)) in values.into_iter().enumerate() {
            check_edge(nodes, edge, (u, v, x))?;
            if x <= 0.0 || u == v {
                continue;
            }
            let weight = (x * ONE as f64).ceil() as Weight;
            add(u, v, weight)?;
            if has_slack {
                degrees[u] = degrees[u].saturating_add(weight);
                degrees[v] = degrees[v].saturating_add(weight);
            }
        }
        for (node, &degree) in degrees.iter().enumerate() {
            add(node, nodes, slack(node, degree)?)?;
        }

        let (shrunk, count) = heavy.into_labels();
        edges.retain_mut(|(u, v, _)| {
            (*u, *v) = (shrunk[*u], shrunk[*v]);
            u != v
        });
        let mut faint_edges = memory::with_capacity(edges.iter().filter(|e| e.2 < FAINT).count())?;
        faint_edges.extend(edges.extract_if(.., |e| e.2 < FAINT));
        let mut sizes = memory::filled(0, count)?;
        for &node in &shrunk[..nodes] {
            sizes[node] += 1;
        }
        Ok(Self {
            threshold,
            outside: shrunk.get(nodes).copied(),
            shrunk,
            sizes,
            edges,
            faint_edges,
        })
    }

    /// Takes away each label whose shrunk nodes have no light cut once the faint edges count.
    pub fn keep_violated(&self, label_of: &mut [Option<usize>], labels: usize) -> Result<()> {
        let mut weights: Vec<Weight> = memory::filled(0, labels)?;
        for &(u, v, weight) in self.edges.iter().chain(&self.faint_edges) {
            if label_of[u] != label_of[v] {
                for label in [label_of[u], label_of[v]].into_iter().flatten() {
                    weights[label] = weights[label].saturating_add(weight);
                }
            }
        }
        for label in label_of {
            *label = label.filter(|&label| weights[label] < self.threshold);
        }
        Ok(())
    }

    pub fn admit_faint_edges(&mut self) -> Result<()> {
        self.edges.try_reserve(self.faint_edges.len())?;
        self.edges.append(&mut self.faint_edges);
        Ok(())
    }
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

fn slack(node: usize, degree: Weight) -> Result<Weight> {
    let sum = degree as f64 / ONE as f64;
    if sum > 1.0 + NOISE {
        let or_more = if degree == Weight::MAX {
            " or more"
        } else {
            ""
        };
        return Err(Error::Argument(text!(
            "x sums to {sum}{or_more} at node {node}, but this model allows at most 1, to within {NOISE}"
        )));
    }
    Ok(ONE.saturating_sub(degree))
}
