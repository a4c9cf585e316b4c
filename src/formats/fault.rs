//! What is wrong with a file, and where.

use std::collections::TryReserveError;
use std::fmt::Display;
use std::io;

use crate::base::error::Error;
use crate::base::memory::text;
use crate::base::shown::Shown;

#[derive(Debug)]
pub struct Fault {
    line: Option<usize>,
    error: Error,
}

impl Fault {
    /// A fault of the file as a whole.
    pub fn new(cause: impl Display) -> Self {
        Error::Argument(text!("{cause}")).into()
    }

    pub fn at(line: usize, cause: impl Display) -> Self {
        Self::new(cause).on(line)
    }

    pub fn io(what: &str, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::OutOfMemory => Error::Memory.into(),
            _ => Self::new(format_args!("{what}: {error}")),
        }
    }

    pub fn on(mut self, line: usize) -> Self {
        self.line = Some(line);
        self
    }

    /// `FILE:LINE: CAUSE`, the form that editors jump to.
    pub fn in_file(&self, file: &str) -> String {
        let file = Shown(file);
        match self.line {
            Some(line) => text!("{file}:{line}: {}", self.error),
            None => text!("{file}: {}", self.error),
        }
    }

    pub fn into_error(self, file: &str) -> Error {
        match self.error {
            Error::Memory => Error::Memory,
            Error::Limit(_) => Error::Limit(self.in_file(file)),
            _ => Error::Argument(self.in_file(file)),
        }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self { line: None, error }
    }
}

impl From<TryReserveError> for Fault {
    fn from(_: TryReserveError) -> Self {
        Error::Memory.into()
    }
}
