//! The `oddcut` program: solves a matching problem given as a file.

mod answer;
mod backend;
mod degree;
mod failure;
mod files;
mod input;
mod memory;
mod messages;
mod method;
mod output;
mod plot;
mod progress;
mod reading;
mod rounds;
mod rules;
mod scratch;
mod shown;
mod signals;
mod solve;
mod task;
mod verify;
mod walk;

use std::env;
use std::path::Path;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;
use messages::{note, note_lines};
use shown::FileName;

/// Fast, exact minimum-cost perfect matching
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 solved or verified, 1 error, 2 wrong usage, 3 infeasible, \
                  4 time limit."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print an optimal matching: `s COST`, then `m U V` for each pair. Or edges under
    /// degrees, or a postman's tour
    Solve(solve::Options),
    /// Check a result stored as JSON against its graph, in exact arithmetic
    Verify(verify::Options),
}

/// A message on usage quotes the arguments, so it is made from escaped ones.
fn parse() -> Cli {
    Cli::try_parse().unwrap_or_else(|error| {
        let escaped = env::args_os().map(|word| FileName(Path::new(&word)).to_string());
        Cli::try_parse_from(escaped).err().unwrap_or(error).exit()
    })
}

fn main() -> ExitCode {
    memory::prepare();
    let outcome = match parse().command {
        Command::Solve(options) => solve::run(&options),
        Command::Verify(options) => verify::run(&options),
    };
    outcome.unwrap_or_else(|failure| {
        match failure {
            // It ends with some lines of the LP solver's output.
            Failure::Solver(oddcut::Error::Backend(text)) => note_lines(text.split('\n')),
            failure => note(failure),
        }
        ExitCode::FAILURE
    })
}
