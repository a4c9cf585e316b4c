//! The formats of a result.

mod csv;
pub mod json;
pub mod nodes;
mod plain;
mod proof;

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::answer::Answer;
use crate::failure::Failure;
use crate::files;
use crate::reading::Reading;
use crate::task::Task;

#[derive(Args)]
pub struct OutputFlags {
    /// Write the result to this file, which is replaced whole or not at all
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The format of the result [default: csv or json if --output ends so, else dimacs]
    #[arg(long, value_enum, value_name = "FORMAT")]
    output_format: Option<Format>,
    /// Add the duals of the nodes and cuts
    #[arg(long)]
    pub duals: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    /// `s VALUE`, then `m U V` for each pair, or `w FROM TO COST` for each step of a tour
    Dimacs,
    /// Blossom V's solution file: `NODES PAIRS`, then `U V` for each pair, counted from 0; also
    /// called blossom-v
    #[value(alias = "blossom-v")]
    Blossom5,
    /// A row for each pair or step, with its cost
    Csv,
    /// The pairs and an exact proof, for `oddcut verify`
    Json,
}

impl OutputFlags {
    pub fn format(&self) -> Format {
        let ending = self.output.as_deref().and_then(Path::extension);
        self.output_format.unwrap_or(match ending {
            Some(ending) if ending.eq_ignore_ascii_case("csv") => Format::Csv,
            Some(ending) if ending.eq_ignore_ascii_case("json") => Format::Json,
            _ => Format::Dimacs,
        })
    }

    pub fn write(&self, task: &Task, answer: &Answer, reading: &Reading) -> Result<(), Failure> {
        let path = self.output.as_deref();
        match self.format() {
            Format::Dimacs => files::write(path, |out| plain::dimacs(out, task, answer)),
            Format::Blossom5 => files::write(path, |out| plain::blossom5(out, task, answer)),
            Format::Csv => files::write(path, |out| csv::write(out, task, answer)),
            Format::Json => {
                let stored = json::Stored::new(task, answer, reading)?;
                files::write(path, |out| stored.write(out))
            }
        }
    }
}
