//! How many chosen edges each node may have.

use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};

/// A node has `least`, `least + step`, ... up to `most` chosen edges.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Degree {
    /// The fewest edges.
    pub least: usize,
    /// The most. It may exceed the edges that the node has.
    pub most: usize,
    /// 1 or 2.
    pub step: usize,
}

impl Degree {
    /// Any number of edges, as at a boundary node of a T-join.
    pub const ANY: Self = Self::between(0, UNBOUNDED);
    /// Any even number.
    pub const EVEN: Self = Self {
        step: 2,
        ..Self::ANY
    };
    /// Any odd number.
    pub const ODD: Self = Self {
        least: 1,
        ..Self::EVEN
    };

    /// Just so many edges.
    pub const fn exactly(count: usize) -> Self {
        Self::between(count, count)
    }

    /// Any number of edges from `least` to `most`.
    pub const fn between(least: usize, most: usize) -> Self {
        Self {
            least,
            most,
            step: 1,
        }
    }

    pub(crate) fn allows(self, count: usize) -> bool {
        (self.least..=self.most).contains(&count) && (count - self.least).is_multiple_of(self.step)
    }

    /// What is left for a node with so many edges, with a `most` that is allowed. None if nothing is.
    pub(crate) fn within(self, edges: usize) -> Option<Self> {
        let span = self.most.min(edges).checked_sub(self.least)?;
        let most = self.least + (span & !(self.step - 1));
        Some(Self { most, ..self })
    }

    /// Whether it asks just what a perfect matching does.
    pub(crate) fn is_one(self) -> bool {
        self.within(UNBOUNDED)
            .is_some_and(|own| (own.least, own.most) == (1, 1))
    }

    pub(crate) fn check(self, node: usize) -> Result<()> {
        let Self { least, most, step } = self;
        if !(1..=2).contains(&step) {
            return Err(Error::Argument(text!(
                "step of node {node} is {step}, but it must be 1 or 2"
            )));
        }
        if least > most {
            return Err(Error::Argument(text!(
                "the degrees of node {node} go from {least} to {most}, which is an empty range"
            )));
        }
        Ok(())
    }
}

/// More than any node has, and a number that C can hold.
const UNBOUNDED: usize = i32::MAX as usize;

impl Default for Degree {
    /// Exactly one edge, as in a perfect matching.
    fn default() -> Self {
        Self::exactly(1)
    }
}

/// By node. A graph that has none pays nothing for this.
#[derive(Debug, Default)]
pub(crate) struct Degrees {
    /// It may stop short of the last nodes.
    values: Vec<Degree>,
    unusual: usize,
}

impl Degrees {
    #[inline]
    pub fn get(&self, node: usize) -> Degree {
        self.values.get(node).copied().unwrap_or_default()
    }

    /// Whether some node's degree is not 1.
    pub fn are_set(&self) -> bool {
        self.unusual > 0
    }

    /// The nodes must be below so many, and the degrees must have passed their check.
    pub fn set(&mut self, nodes: usize, batch: &[(usize, Degree)]) -> Result<()> {
        let more = nodes - self.values.len();
        memory::reserve(&mut self.values, more)?;
        self.values.resize(nodes, Degree::default());
        for &(node, degree) in batch {
            let old = std::mem::replace(&mut self.values[node], degree);
            self.unusual = self.unusual + usize::from(old.is_one()) - usize::from(degree.is_one());
        }
        Ok(())
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            values: memory::copy(&self.values)?,
            ..*self
        })
    }
}
