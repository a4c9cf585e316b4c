//! Solves a graph on a few of its edges, and proves the result for all.
//!
//! The backend works on a few pairs at each node. The others are priced against its duals, and
//! those with a negative reduced cost join, until there are none.
//!
//! | | First pairs | Pricing | The loop |
//! |---|---|---|---|
//! | Points in few dimensions | `neighbours.rs`, `heaps.rs` | `tree_scan.rs` | `search.rs` |
//! | Matrices, functions and other points, read by `lines.rs` | `auction/` or `paths.rs` | `line_scan.rs` | `search.rs` |
//! | A list of edges | `edges/`, and `auction/` if need be | `edges/` | `edges/` |

mod auction;
mod barrier;
mod best;
mod bounds;
mod edges;
mod finder;
mod grid;
mod heaps;
mod line_scan;
mod lines;
mod loads;
mod neighbours;
mod noise;
mod parts;
mod pass;
mod paths;
mod search;
mod select;
mod shortfall;
mod tree;
mod tree_scan;

pub(crate) use barrier::labels;
pub(crate) use edges::Sifting;
pub(crate) use finder::Finder;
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
