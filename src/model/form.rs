//! The shape of one node's gadget, which turns its degrees into a matter of matching.
//!
//! The node has a *stub* for each of its edges. Its gadget matches a number of them inside, and
//! leaves the others to their edges. docs/degrees.md has the whole construction.

/// The gadget takes `copies` stubs, and what the `rest` allows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Form {
    /// Whether it takes the stubs of the chosen edges, or else those of the others.
    pub takes_chosen: bool,
    /// Nodes that are each joined to every stub.
    pub copies: u32,
    pub rest: Rest,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rest {
    /// Up to so many more: further copies, which may stay out.
    Singles(u32),
    /// Up to so many more, an even number: further copies, joined in twos.
    Pairs(u32),
    /// Any number more, as each stub may stay out.
    Any,
    /// Any even or odd number more, by a chain of triangles.
    Chain { is_odd: bool },
}
