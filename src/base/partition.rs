//! Disjoint sets, with fallible allocation.

use crate::base::error::Result;
use crate::base::memory;

/// The numbers from 0 up, each at first in a set of its own.
pub(crate) struct Partition {
    parent: Vec<usize>,
}

impl Partition {
    pub fn new(len: usize) -> Result<Self> {
        let parent = memory::collect(0..len)?;
        Ok(Self { parent })
    }

    /// The member that stands for the set of `item`.
    pub fn root(&mut self, mut item: usize) -> usize {
        while self.parent[item] != item {
            self.parent[item] = self.parent[self.parent[item]];
            item = self.parent[item];
        }
        item
    }

    /// The root of `b` becomes that of both.
    pub fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.parent[a] = b;
    }

    /// The number of each item's set, in the order of their lowest members, and the count of sets.
    pub fn into_labels(mut self) -> (Vec<usize>, usize) {
        // Each item comes to point at the lowest of its set, which gets its label first.
        for item in 0..self.parent.len() {
            let root = self.root(item);
            let lowest = root.min(item);
            (self.parent[root], self.parent[item]) = (lowest, lowest);
        }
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

#[cfg(test)]
mod tests {
    use super::Partition;

    #[test]
    fn labels_follow_the_lowest_members() {
        let mut sets = Partition::new(7).unwrap();
        for (a, b) in [(1, 3), (0, 6), (3, 5), (4, 0)] {
            sets.join(a, b);
        }
        assert_eq!([1, 4, 2].map(|item| sets.root(item)), [5, 6, 2]);
        assert_eq!(sets.into_labels(), (vec![0, 1, 2, 1, 0, 1, 0], 3));
    }
}
