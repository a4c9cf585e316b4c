//! An edge, and the number that stands for none.

/// No node, edge or cut.
pub(crate) const NONE: u32 = u32::MAX;

/// An edge with both ends in the graph and a finite cost.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Edge {
    pub u: u32,
    pub v: u32,
    pub cost: f64,
}

impl Edge {
    /// Among usable edges, only one that stands for a penalty has a single end.
    #[inline]
    pub fn is_penalty(self) -> bool {
        self.u == self.v
    }

    /// The nodes that a usable edge covers.
    pub fn ends(self) -> impl Iterator<Item = usize> + Clone {
        let count = if self.is_penalty() { 1 } else { 2 };
        [self.u as usize, self.v as usize].into_iter().take(count)
    }
}

/// Two nodes, the lower first.
pub(crate) type Pair = (u32, u32);

pub(crate) fn pair(u: u32, v: u32) -> Pair {
    (u.min(v), u.max(v))
}
