//! The graph file of a command.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use oddcut::Instance;

use crate::failure::Failure;
use crate::messages::{note, warn};
use crate::reading::{ReadFlags, Reading};
use crate::task::Problem;

#[derive(Args)]
pub struct Input {
    /// The graph, the points or the matrix, plain or gzipped; - for standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub flags: ReadFlags,
}

/// Reads a file, and says how it was read and what is in doubt.
pub fn load(
    file: &Path,
    reading: &Reading,
    problem: Problem,
    has_degree: bool,
) -> Result<Instance, Failure> {
    let mut options = reading.options()?;
    options.max_weight = problem.is_max_weight();
    options.assignment = problem == Problem::Assignment;
    options.postman = problem == Problem::Postman;
    options.degrees = has_degree;
    let instance = if file == Path::new("-") {
        let mut bytes = Vec::new();
        let read = io::stdin().read_to_end(&mut bytes);
        read.map_err(Failure::Input)?;
        options.read_bytes("standard input", &bytes)?
    } else {
        options.read_file(file)?
    };
    note(instance.reading());
    instance.warnings().iter().for_each(warn);
    Ok(instance)
}
