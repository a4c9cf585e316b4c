//! Which nodes may stay unmatched, and how many pairs there must be.

use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};

/// How many pairs a matching must have, among the matchings that the penalties allow.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum PairCount {
    /// However many cost least.
    #[default]
    Any,
    /// As many as there can be.
    Most,
    /// Exactly so many.
    Exactly(usize),
}

/// By node: the cost of leaving it out, or infinity. A graph that has none pays nothing for this.
#[derive(Debug, Default)]
pub(crate) struct Penalties {
    /// It may stop short of the last nodes.
    values: Vec<f64>,
    finite: usize,
}

impl Penalties {
    #[inline]
    pub fn get(&self, node: usize) -> f64 {
        self.values.get(node).copied().unwrap_or(f64::INFINITY)
    }

    pub fn finite_count(&self) -> usize {
        self.finite
    }

    /// No node from this one on has a finite penalty.
    pub fn end(&self) -> usize {
        self.values.len()
    }

    /// Makes room for the penalties of so many nodes.
    pub fn cover(&mut self, nodes: usize) -> Result<()> {
        let more = nodes - self.values.len();
        memory::reserve(&mut self.values, more)?;
        self.values.resize(nodes, f64::INFINITY);
        Ok(())
    }

    /// The node must be covered, and the penalty must have passed its check.
    pub fn set(&mut self, node: usize, penalty: f64) {
        let old = std::mem::replace(&mut self.values[node], penalty);
        self.finite = self.finite + usize::from(penalty.is_finite()) - usize::from(old.is_finite());
    }

    /// Gives each of so many nodes the same finite penalty.
    pub fn set_all(&mut self, nodes: usize, penalty: f64) -> Result<()> {
        (self.values, self.finite) = (memory::filled(penalty, nodes)?, nodes);
        Ok(())
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            values: memory::copy(&self.values)?,
            ..*self
        })
    }
}

pub(crate) fn check_penalty(node: usize, penalty: f64) -> Result<()> {
    if penalty > f64::NEG_INFINITY {
        return Ok(());
    }
    Err(Error::Argument(text!(
        "penalty of node {node} is {penalty}, but a penalty must be finite, or +infinity for a node \
         that must be matched"
    )))
}
