//! Minimum-cost perfect matching by the cutting-plane method of Chandrasekaran, Végh and Vempala.

mod certificate;
mod cost;
mod error;
mod exact;
mod ffi;
mod formats;
mod graph;
mod laminar;
mod lp;
mod memory;
mod native;
mod pairs;
mod panics;
mod readout;
mod reductions;
mod round;
mod separation;
mod shown;
mod solver;
mod states;
mod watch;

pub use certificate::stored::{Proof, Proven};
pub use error::{Error, Result};
pub use formats::{Format, Instance, ReadOptions, read_bytes, read_file};
pub use graph::{MAX_EDGES, MAX_NODES};
pub use lp::program::LinearProgram;
pub use lp::solvers::{Answer as LpAnswer, Backend};
pub use lp::{Method, TieBreak};
pub use pairs::Metric;
pub use reductions::max_weight::{Cardinality, MaxWeight};
pub use round::Status;
pub use separation::{Model, ViolatedCuts, separate};
pub use solver::{Counters, Cut, Interrupter, Solver};
pub use states::EdgeState;
pub use watch::Progress;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
