//! What comes back from an LP solver: an answer, or the reason why there is none.

use crate::base::error::{Error, Result};
use crate::model::round::Status;

/// What an LP solver found.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Answer {
    /// The value of each column at an optimal vertex.
    Optimal(Vec<f64>),
    /// No values satisfy the program.
    Infeasible,
}

/// Why a session gives no answer.
#[derive(Debug, PartialEq)]
pub(crate) enum Halt {
    /// A limit was reached. The round can run again.
    Stopped(Status),
    Error(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// Why a solver gives no answer.
pub(super) enum Failure {
    /// What the solver did, which the session tells with its name and its output.
    Solver(String),
    Other(Halt),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Other(error.into())
    }
}

/// Asked now and then while a solver works. An error stops it.
pub(super) type Poll<'a> = &'a dyn Fn() -> Result<(), Failure>;
