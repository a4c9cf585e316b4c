//! What is wrong with a file, and where.

#[derive(Debug)]
pub struct Fault {
    line: Option<usize>,
    cause: String,
}

impl Fault {
    /// A fault of the file as a whole.
    pub fn new(cause: impl ToString) -> Self {
        Self {
            line: None,
            cause: cause.to_string(),
        }
    }

    pub fn at(line: usize, cause: impl ToString) -> Self {
        Self {
            line: Some(line),
            cause: cause.to_string(),
        }
    }

    /// `FILE:LINE: CAUSE`, the form that editors jump to.
    pub fn in_file(&self, file: &str) -> String {
        match self.line {
            Some(line) => format!("{file}:{line}: {}", self.cause),
            None => format!("{file}: {}", self.cause),
        }
    }
}

impl From<std::collections::TryReserveError> for Fault {
    fn from(error: std::collections::TryReserveError) -> Self {
        Self::new(oddcut::Error::from(error))
    }
}
