//! The LP solvers. `options.rs` chooses one, and `session.rs` asks it and checks its answers.

/// A [`Failure`] of the solver, worded like `format!`.
macro_rules! failure {
    ($($argument:tt)*) => { $crate::lp::solvers::Failure::Solver($crate::base::memory::text!($($argument)*)) };
}

mod answer;
mod callback;
mod cbc;
mod check;
mod child;
mod external;
mod folder;
mod glpk;
mod lp_file;
mod memo;
mod microlp;
mod options;
mod session;

pub use answer::Answer;
pub(crate) use answer::Halt;
use answer::{Failure, Poll};
pub(crate) use callback::Callback;
pub(crate) use memo::Memo;
pub use options::Backend;
pub(crate) use options::Options;
pub(crate) use session::Session;
