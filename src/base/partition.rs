//! Disjoint sets, with fallible allocation.

use crate::base::error::Result;
use crate::base::memory;

/// A set's root is its lowest member, so a parent never follows its child.
pub(crate) struct Partition {
    parent: Vec<usize>,
}

impl Partition {
    pub fn new(len: usize) -> Result<Self> {
        let parent = memory::collect(0..len)?;
        Ok(Self { parent })
    }

    fn root(&mut self, mut item: usize) -> usize {
        while self.parent[item] != item {
            self.parent[item] = self.parent[self.parent[item]];
            item = self.parent[item];
        }
        item
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.parent[a.max(b)] = a.min(b);
    }

    /// The number of each item's set, and the count of sets.
    pub fn into_labels(self) -> (Vec<usize>, usize) {
        let (mut labels, mut count) = (self.parent, 0);
        for item in 0..labels.len() {
            if labels[item] == item {
                labels[item] = count;
                count += 1;
            } else {
                labels[item] = labels[labels[item]];
            }
        }
        (labels, count)
    }
}
