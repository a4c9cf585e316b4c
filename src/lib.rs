//! Minimum-cost perfect matching by the cutting-plane method of Chandrasekaran, Végh and Vempala.

mod certificate;
mod cost;
mod error;
mod exact;
mod ffi;
mod graph;
mod laminar;
mod memory;
mod native;
mod readout;
mod round;
mod solver;

pub use error::{Error, Result};
pub use graph::{MAX_EDGES, MAX_NODES};
pub use round::Status;
pub use solver::{Cut, Solver};
