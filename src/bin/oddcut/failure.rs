//! The error that every command returns.

use std::io;

/// Why a command has no answer.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("standard input: cannot be read: {0}")]
    Input(io::Error),
    #[error(transparent)]
    Solver(#[from] oddcut::Error),
    #[error("{0}")]
    Other(String),
}
