//! Minimum-cost perfect matching by the cutting-plane method of Chandrasekaran, Végh and Vempala.

mod base;
mod degrees;
mod ffi;
mod formats;
mod lp;
mod model;
mod native;
mod pricing;
mod proof;
mod reductions;
mod separation;
mod solver;

pub use base::error::{Error, Result};
pub use degrees::tour::Tour;
pub use formats::{Format, Instance, ReadOptions, read_bytes, read_file};
pub use lp::program::LinearProgram;
pub use lp::solvers::{Answer as LpAnswer, Backend};
pub use lp::{Method, TieBreak};
pub use model::degree::Degree;
pub use model::graph::{MAX_EDGES, MAX_NODES};
pub use model::metric::Metric;
pub use model::round::Status;
pub use model::rules::PairCount;
pub use model::states::EdgeState;
pub use model::watch::Progress;
pub use proof::stored::{Proof, Proven};
pub use reductions::max_weight::Cardinality;
pub use separation::{Model, ViolatedCuts, separate, separate_blossoms, separate_parities};
pub use solver::{Counters, Cut, Interrupter, MaxWeight, Solver};

#[cfg(doctest)]
#[doc = include_str!("../docs/start.md")]
struct FirstPrograms;
