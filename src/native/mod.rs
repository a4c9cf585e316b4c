//! The native engine: the paper's half-integral matching procedure, and Edmonds' blossom algorithm,
//! with no LP solver. docs/engine.md walks through a solve, and has a glossary.
//!
//! Start at `engine.rs`, which names the parts and states the invariants. Then read the loop in
//! `run.rs`, the search for the next event in `scan.rs`, and the events in `events.rs`.

// The parts of the state. Each keeps its fields to itself.
mod arcs;
mod bids;
mod borders;
mod duals;
mod forest;
mod lists;
mod nest;
mod numbering;
mod penalties;
mod plan;
mod queue;
mod quota;
mod waves;
mod work;

// The engine, and the steps that take several parts.
mod count;
mod engine;
mod events;
mod greedy;
mod load;
mod read_out;
mod regions;
mod repair;
mod replay;
mod rules;
mod run;
mod scan;
mod schedule;

// The engine as the rest of the crate sees it: on any costs, and from one change to the next.
mod changes;
mod cover;
mod driver;
mod engines;

// Tools.
mod heap;
mod ids;
mod sum;
mod table;
mod tuning;
mod width;

#[cfg(test)]
mod invariants;
#[cfg(test)]
mod tests;

pub(crate) use driver::Native;
pub(crate) use work::Tally;
