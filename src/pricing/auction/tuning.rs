//! The numbers of the auction that were chosen for speed. None can change an optimum.
//!
//! *Work* is its measure of time, which is the same on every run: one unit for each key that is read.
//! The *spread* of a bidder is how far the middle of its list lies above its best.

// Work

/// The work of making a list, beside its keys.
pub const LIST_WORK: u64 = 400;
/// The work of a bid.
pub const BID_WORK: u64 = 50;
/// The work of raising the reserve, for each item.
pub const RESERVE_WORK: u64 = 4;
/// Work between two polls for a stop.
pub const WORK_IN_A_STEP: u64 = 100_000;
/// Lines between two polls. A distance function can be slow.
pub const LINES_IN_A_STEP: u64 = 4;
/// Keys of all lines for which it pays to start a thread.
pub const KEYS_FOR_A_THREAD: usize = 1 << 18;
/// Keys that each thread reads ahead between two polls, in jobs of so many lines.
pub const KEYS_IN_A_TURN: usize = 1 << 23;
/// See [`KEYS_IN_A_TURN`].
pub const LINES_IN_A_JOB: usize = 16;

// The step ε

/// Bidders whose spread is looked at. The lower quartile counts.
pub const SAMPLE: usize = 64;
/// The first ε is one part in so many of a spread.
pub const STEPS_IN_A_SPREAD: f64 = 10.0;
/// ε is fine enough when a spread is so many times as large.
pub const ENOUGH_STEPS: f64 = 6.0;
/// The *patience* is one part in so many of the work of reading all lines, and some bids each.
pub const PATIENCE_ONE_IN: u64 = 4;
/// See [`PATIENCE_ONE_IN`].
pub const PATIENCE_BIDS: u64 = 4;
/// ε grows by this factor when the waiting bidders have not halved within the patience.
pub const GROWTH: f64 = 4.0;
/// After so many growths, some bidders most likely have too few items between them.
pub const MOST_GROWTHS: u32 = 24;
/// With ε below this, no price overflows.
pub const LARGEST_STEP: f64 = 1e280;
/// The factor by which ε falls from one phase to the next.
pub const FALL: f64 = 6.0;
/// The same while ε is many spreads, where a phase costs the same however far ε falls.
pub const STEEP_FALL: f64 = 16.0;
/// See [`STEEP_FALL`].
pub const MANY_SPREADS: f64 = 100.0;
/// All phases together get so many times the patience.
pub const BUDGET: u64 = 600;

// Bids, in steps of ε

/// A list serves until its best lies so far above its bound. That saves most reading among ties.
pub const STALE: f64 = 6.0;
/// The most that one bid adds to a price. A huge entry must not cost the prices their digits.
pub const LARGEST_RISE: f64 = 4096.0;
/// At the end, values that are this close count as equal.
pub const BLUR: f64 = 4.0;

// The rest

/// Items of each bidder that become edges. More only cost the engine time.
pub const DEALS: usize = 5;
/// At the end, a list is made anew unless so many of its items are still within its bound.
pub const FEWEST_CURRENT: usize = 2;
/// Bidders ahead whose lists are prefetched.
pub const BIDDERS_AHEAD: usize = 4;
/// Rows bid for columns, although they are more, up to so many rows for each column.
pub const MOST_ROWS_FOR_A_COLUMN: usize = 8;
