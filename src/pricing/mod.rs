//! Solves the complete graph on points or on a distance function, with any backend.
//!
//! The backend works on a few pairs at each node. The others are priced against its duals, and
//! those with a negative reduced cost join, until there are none. `search.rs` is that loop.
//! `neighbours.rs` gives it the first pairs, `scan.rs` those that undercut the duals, and
//! `barrier.rs` those that mend an infeasible graph.

mod barrier;
mod best;
mod bounds;
mod neighbours;
mod parts;
mod scan;
mod search;
mod shortfall;
mod tree;

pub(crate) use search::Search;

#[cfg(test)]
thread_local! {
    /// Above 1, pricing takes pairs for so many times dearer than they are, and misses some.
    pub(crate) static SPOILAGE: std::cell::Cell<f64> = const { std::cell::Cell::new(1.0) };
}

/// A distance by which pairs are passed over. Tests can spoil it, to see the checker object.
#[inline(always)]
fn spoiled(distance: f64) -> f64 {
    #[cfg(test)]
    let distance = distance * SPOILAGE.get();
    distance
}
