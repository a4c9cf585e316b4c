//! What a call can do wrong. A graph with no perfect matching is a status, not an error.

use std::collections::TryReserveError;

/// Why a call failed. A failed call leaves the problem as it was.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An argument is outside what is allowed.
    #[error("{0}")]
    Argument(String),
    /// The present status does not have what was asked for.
    #[error("{0}")]
    State(String),
    /// The graph would have too many nodes or edges, or the repair method too many rounds.
    #[error("{0}")]
    Limit(String),
    /// An allocation failed.
    #[error("out of memory")]
    Memory,
    /// An LP solver is missing, failed or gave a wrong answer. Another backend can take over.
    #[error("{0}")]
    Backend(String),
    /// The exact checker rejected a result.
    #[error("the certificate does not hold: {0}")]
    Certificate(String),
}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Self::Memory
    }
}

/// The result of a call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;
