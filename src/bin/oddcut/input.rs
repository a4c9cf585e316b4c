//! The graph file of a command, and `--format`.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use oddcut::{Format, Instance};

use crate::{Failure, note};

#[derive(Args)]
pub struct Input {
    /// The graph or the points, plain or gzipped; - for standard input
    pub file: PathBuf,
    /// The format of FILE [default: told from its content]
    #[arg(long, value_parser = formats())]
    format: Option<Format>,
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name()))
        .try_map(|name| name.parse::<Format>())
}

impl Input {
    /// Reads the file, and prints its warnings.
    pub fn load(&self) -> Result<Instance, Failure> {
        let instance = if self.file == Path::new("-") {
            let mut bytes = Vec::new();
            let read = io::stdin().read_to_end(&mut bytes);
            read.map_err(Failure::Input)?;
            oddcut::read_bytes("standard input", &bytes, self.format)?
        } else {
            oddcut::read_file(&self.file, self.format)?
        };
        instance.warnings().iter().for_each(note);
        Ok(instance)
    }
}
