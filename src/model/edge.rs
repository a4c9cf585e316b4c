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

/// Two nodes, the lower first.
pub(crate) type Pair = (u32, u32);

pub(crate) fn pair(u: u32, v: u32) -> Pair {
    (u.min(v), u.max(v))
}
