//! The edges outside the core that are near to being tight. While no total passes its *limit*, no
//! other edge can undercut the duals, so most rounds of pricing read only these.

use std::ops::Range;

use super::core::Core;
use crate::base::error::Result;
use crate::base::exact;
use crate::base::memory;
use crate::model::edge::Edge;
use crate::model::graph::Graph;
use crate::model::laminar::Laminar;
use crate::model::round::Round;

/// Each usable edge is in the core, or listed, or costs at least the limits of its ends together.
#[derive(Default)]
pub(super) struct Near {
    /// An edge can stand twice, or have joined the core since.
    pub edges: Vec<u32>,
    /// By node. There are none while the list is not to be relied on.
    limits: Vec<f64>,
    /// The edges from this one on have yet to be sorted out.
    next: usize,
}

impl Near {
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            edges: memory::copy(&self.edges)?,
            limits: memory::copy(&self.limits)?,
            ..*self
        })
    }

    /// The edge is about to change.
    pub fn note_change(&mut self, edge: usize) {
        let is_long = self.edges.len() > self.next;
        if edge < self.next && (is_long || memory::push(&mut self.edges, edge as u32).is_err()) {
            self.limits.clear();
            self.next = 0;
        }
    }

    /// Begins the list anew unless it holds for these totals. A new limit lies a margin above.
    pub fn admit(&mut self, totals: &[f64], margins: &[f64]) -> Result<()> {
        let is_within = totals
            .iter()
            .zip(&self.limits)
            .all(|(total, limit)| total <= limit);
        if !is_within || totals.len() != self.limits.len() {
            let margins = margins.iter().chain(std::iter::repeat(&0.0));
            self.limits = memory::copy(totals)?;
            self.limits
                .iter_mut()
                .zip(margins)
                .for_each(|(limit, margin)| *limit += margin);
            self.edges.clear();
            self.next = 0;
        }
        Ok(())
    }

    pub fn unsorted(&self, graph: &Graph) -> Range<usize> {
        self.next..graph.edges().len()
    }

    /// Sorts out the next edges, up to this one.
    pub fn sort_out(&mut self, graph: &Graph, core: &Core, end: usize) -> Result<()> {
        for (number, edge) in graph.usable_among(self.next..end) {
            if is_below(edge, &self.limits) && !core.has(number) {
                memory::push(&mut self.edges, number as u32)?;
            }
        }
        self.next = end;
        Ok(())
    }
}

/// By node: the least double that is not below its total.
pub(super) fn totals(round: &Round, family: &Laminar<'_>) -> Result<Vec<f64>> {
    let mut totals = memory::with_capacity(round.node_duals.len())?;
    for node in 0..round.node_duals.len() as u32 {
        let total = family.node_total(node)?;
        let nearest = exact::to_f64(total, round.exponent).clamp(f64::MIN, f64::MAX);
        let is_low = exact::compare(nearest, total, round.exponent).is_lt();
        totals.push(if is_low { nearest.next_up() } else { nearest });
    }
    Ok(totals)
}

/// True if an edge costs less than the values of its ends together, and hardly ever otherwise.
#[inline(always)]
pub(super) fn is_below(edge: Edge, values: &[f64]) -> bool {
    let (one, other) = (values[edge.u as usize], values[edge.v as usize]);
    let sum = one + other;
    // Taking the larger value from the sum is exact, and shows whether the sum was rounded down.
    edge.cost <= sum && (edge.cost < sum || sum - one < other || sum - other < one)
}
