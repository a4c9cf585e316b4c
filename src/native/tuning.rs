//! Every number that was chosen for speed. None can change an optimum.
//!
//! *Work* is the engine's measure of time, which is the same on every run: one unit for each arc
//! that a scan reads, and for each node that changes its top.

use super::waves::Pace;

// Work

/// The work of a scan beside its arcs: the queue and the node's own state.
pub const SCAN_OVERHEAD: u64 = 4;
/// The work of taking one changed edge, beside the searches for its arcs.
pub const CHANGE_OVERHEAD: u64 = 16;
/// Work between two polls for a stop. It takes about a millisecond.
pub const WORK_BETWEEN_POLLS: u64 = 1 << 15;

// Integers

/// Bits kept free above the costs, so that duals seldom outgrow the first choice of integers.
pub const SPARE_BITS: i32 = 3;

// Loading

/// Nodes and edges together. Smaller graphs load in under a millisecond, and poll for no stop.
pub const POLLED_SIZE: usize = 1 << 14;
/// Edges in one step of loading, between two polls.
pub const EDGES_IN_A_STEP: usize = 1 << 15;
/// The same on several threads, which must be started for each step.
pub const EDGES_IN_A_SHARED_STEP: usize = 1 << 20;
/// Bytes of arcs that stay in the cache. Only writes to more, at many nodes, are worth a prefetch.
pub const CACHED_BYTES: usize = 1 << 20;
/// Edges whose places are prefetched together: enough to overlap the misses.
pub const EDGES_IN_A_BATCH: usize = 32;

// Blocks

/// Nodes in a block: about as many as the second-level cache holds, with their arcs.
pub const BLOCK: usize = 1024;
/// Nodes. A smaller graph fits the cache in any order, and keeps the caller's numbers.
pub const RENUMBERED_SIZE: usize = 4 * BLOCK;
/// Nodes next to the first block. With more, as in a random graph, no numbering helps.
pub const FUTILE_FRONTIER: usize = BLOCK - BLOCK / 4;
/// Nodes ahead of the breadth-first search whose arcs are prefetched, to hide the wait for memory.
pub const NODES_AHEAD: usize = 8;
/// Nodes ahead whose neighbours' numbers are prefetched. It is fewer, as their arcs must have come.
pub const NEIGHBOURS_AHEAD: usize = NODES_AHEAD / 3;
/// Arcs after which a node's list is likely to go on in a second cache line.
pub const ARCS_IN_A_LINE: usize = 5;
/// A block's run ends when one in so many of its trees is left: those would leave the block.
pub const BLOCK_LEAVES_ONE_IN: usize = 8;
/// Or so many trees. After the bids, the few that a block may have left are far from their mates.
pub const BLOCK_LEAVES: usize = 8;

// Regions

/// Nodes. A smaller graph is solved before threads could be started.
pub const DIVIDED_SIZE: usize = 16 * BLOCK;
/// Each seam adds work that one thread must do, and larger regions leave the cache. So their count
/// is the least multiple of this at which none is too large.
pub const FEWEST_REGIONS: usize = 8;
/// Nodes in a region, at most.
pub const LARGEST_REGION: usize = 64 * BLOCK;
/// If more than one in so many nodes lie just outside a region, the seams undo the gain.
pub const SEAMS_ONE_IN: usize = 10;

// Bids

/// Nodes. In a smaller graph too few are exposed. Tests bid on nearly all graphs.
pub const FEWEST_NODES_TO_BID: usize = if cfg!(test) { 10 } else { 128 };
/// With no more bidders than this, nothing can be fetched ahead, and trees are quicker.
pub const FEWEST_BIDDERS: usize = if cfg!(test) { 1 } else { 16 };
/// Exposed nodes that show whether triangles are common.
pub const SAMPLED_BIDDERS: usize = 64;
/// If more than one in so many of them lie on a triangle, bids cost more than they save.
pub const TRIANGLES_ONE_IN: usize = 4;
/// The bidding is judged after each *lap*. So many have the work of one pass over the arcs.
pub const LAPS_IN_A_PASS: u64 = 8;
/// It goes on while a lap matches one in so many of the bidders. The rest circle on odd cycles.
pub const LAP_MATCHES_ONE_IN: usize = 16;
/// With only one in so many nodes exposed, the trees would be huge.
pub const NEARLY_DONE_ONE_IN: usize = 512;
/// Then it is enough if a lap matches one in so many.
pub const LATE_LAP_MATCHES_ONE_IN: usize = 64;
/// Bidders ahead whose arcs are prefetched.
pub const BIDDERS_AHEAD: usize = 6;
/// Nodes whose duals stay in the cache. With more, those of a bidder's neighbours are prefetched.
pub const CACHED_NODES: usize = 200_000;
/// The totals of bids stay so many bits, less one, below the limit of the integers.
pub const BID_RANGE_BITS: u32 = 3;

// Waves

/// A tree's share in the first wave, in scans of a node of mean degree. Most find a path in fewer.
pub const FIRST_SHARE: u64 = 12;
/// For a graph whose edges join near nodes, as on a map. There one tree gets nearly as far as two
/// that meet, for the same work, and leaves nothing to scan.
pub const NEAR_PACE: Pace = Pace {
    growth: 5,
    meeting_share: 1000,
    last_share_one_in: 4,
};
/// For any other graph, and for a small one. In a random graph, two trees meet long before one
/// would find a path.
pub const FAR_PACE: Pace = Pace {
    growth: 8,
    meeting_share: 50,
    last_share_one_in: 128,
};
/// The same two after a few changes, when the roots lie in pairs. On a map, one of a pair often ends
/// alone long before the other, and only the last go on one clock.
pub const NEAR_MENDING_PACE: Pace = Pace {
    growth: 3,
    meeting_share: u64::MAX,
    last_share_one_in: 20,
};
/// See [`NEAR_MENDING_PACE`].
pub const FAR_MENDING_PACE: Pace = Pace {
    growth: 16,
    meeting_share: 10,
    last_share_one_in: 128,
};
/// The shares for each tree when all grow together: one for each of two trees that meet.
pub const SHARES_TOGETHER: u64 = 2;

// A bad start

/// Work below which no start is given up.
pub const LEAST_CRAWL: u64 = 1 << 20;
/// Passes over the arcs after which a start is judged. Easy graphs are then nearly matched.
pub const CRAWL_PASSES: u64 = 4;
/// It is bad if the share of exposed nodes, times the passes, is more than one in so many.
pub const CRAWL_LEAVES_ONE_IN: u64 = 12;
/// With a blossom for one in so many nodes, better first duals would not help.
pub const CRAWL_BLOSSOMS_ONE_IN: usize = 200;

// Scans

/// Border nodes queued at a time. A blossom that turns inner meanwhile needs no scan of the rest.
pub const BORDER_NODES_AT_A_TIME: usize = 16;
/// Arcs. From this degree on, a scan first looks at an arc's cost alone. Below it, each arc
/// has a bit in one word.
pub const HIGH_DEGREE: usize = 65;
/// Work for each node between two passes that tighten the bound on the totals. A tight bound lets
/// such scans pass over more arcs, and the pass is cheap beside so much work.
pub const WORK_BETWEEN_BOUNDS: u64 = 32;
/// A hub has more than so many times the mean degree.
pub const HUB_FACTOR: usize = 8;
/// A hub leaves an edge's event to the other end if it has so many times that end's degree.
pub const HUB_NEIGHBOUR_FACTOR: usize = 4;

// The queue

/// Events for each node that the heap holds, stale ones too. When it is full it is built anew, so
/// more room makes that rarer.
pub const EVENTS_FOR_A_NODE: usize = 3;
/// Bits of a time on one level of the heap, so that a level's slots are the bits of one word.
pub const HEAP_DIGIT_BITS: u32 = 6;
/// Events that a heap has room for beyond those asked for, so that even a tiny one is seldom full.
pub const SPARE_EVENTS: usize = 8;

// Rounds

/// Work for which rounds keep to the paper in any case. Small graphs never reach it.
pub const LEAST_ALLOWANCE: u64 = 1 << 18;
/// Later rounds keep to the paper for so many times the work of the first.
pub const ALLOWANCE_FACTOR: u64 = 2;

// Re-solves

/// With changes to more than one in so many edges, loading afresh is quicker than mending.
pub const CHANGED_ONE_IN: usize = 8;
/// Changed edges that are mended in any case, so that small graphs stay warm too.
pub const FEW_CHANGES: usize = 16;
/// Changed edges up to which the waves go at a mending pace.
pub const LOCAL_CHANGES: usize = 32;
/// A re-solve gives up after the work of a cold solve, and starts afresh. It gets so much more, as a
/// small graph's cold solve takes next to none.
pub const LEAST_BUDGET: u64 = 1 << 14;
/// Arcs and holes for each edge, and some beyond, at which loading afresh clears the holes.
pub const MOST_ARCS_FOR_AN_EDGE: usize = 8;
/// See [`MOST_ARCS_FOR_AN_EDGE`].
pub const SPARE_ARCS: usize = 64;
/// Arcs and holes at which any graph is loaded afresh, well before their places outgrow 32 bits.
pub const MOST_ARCS: usize = 3 << 30;

// A replay

/// Nodes. In a smaller graph it takes too long to find out whether a replay would pay.
pub const FEWEST_NODES_TO_REPLAY: usize = if cfg!(test) { 2 } else { 128 };
/// Edges that show how far the costs have moved.
pub const SAMPLED_EDGES: usize = 64;
/// An edge's *gap* is how much dearer it is than the cheapest at its end. The usual gap is the one at
/// this percentile of the sample, so it is 0 where ties are the rule.
pub const GAP_PERCENTILE: usize = if cfg!(test) { 90 } else { 40 };
/// With a *drift*, the mean move of a cost, of more than one in so many gaps, a cold start is quicker.
pub const DRIFTS_IN_A_GAP: f64 = if cfg!(test) { 2.0 } else { 300.0 };
/// A blossom whose dual is so many drifts is likely to outlast the change.
pub const DRIFTS_IN_A_FIRM_DUAL: f64 = if cfg!(test) { 2.0 } else { 40.0 };
/// The slack that a pair keeps on each side if it can, so that the next change is easy too.
pub const DRIFTS_IN_A_MARGIN: f64 = 100.0;
/// Work that the trees within blossoms may do before the replay is given up.
pub const FIRST_REGROWTH: u64 = 30_000;
/// And so many times the work of looking at the petals beyond that.
pub const REGROWTH_FACTOR: u64 = 2;
/// The totals of tops stay so many bits below the limit of the integers, and so does the spread.
pub const REPLAY_RANGE_BITS: u32 = 3;
/// Nodes. The border of a larger blossom is too long to scan for each blossom around it.
pub const SEALED_SIZE: u32 = if cfg!(test) { 4 } else { 64 };
/// Work for the trees within one blossom, during which no stop is polled for.
pub const LONGEST_REGROWTH: u64 = 1 << 21;
/// Petals ahead whose nodes are prefetched.
pub const PETALS_AHEAD: usize = 8;
/// Pairs ahead whose second ends are prefetched.
pub const PAIRS_AHEAD: usize = 4;

// A count of pairs

/// Times that the shift is lowered before a second solve sees whether the count can be met at all.
pub const HOPEFUL_LOWERINGS: u32 = 3;
/// Bits by which each lowering outgrows the last. One that goes too far undoes many pairs.
pub const LOWERING_GROWTH_BITS: u32 = 1;
