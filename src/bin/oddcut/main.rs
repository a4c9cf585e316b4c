//! The `oddcut` program: solves a matching problem given as a file.

mod answer;
mod backend;
mod barrier;
mod files;
mod input;
mod method;
mod output;
mod plot;
mod progress;
mod rounds;
mod signals;
mod solve;
mod task;
mod verify;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{Parser, Subcommand};

/// Fast, exact minimum-cost perfect matching
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 solved or verified, 1 error, 2 wrong usage, 3 no perfect matching."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print an optimal matching: `s COST`, then `m U V` for each pair
    Solve(solve::Options),
    /// Check a result stored as JSON against its graph, exactly and without solving
    Verify(verify::Options),
}

/// Why a command has no answer.
#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("standard input: cannot be read: {0}")]
    Input(io::Error),
    #[error(transparent)]
    Solver(#[from] oddcut::Error),
    #[error("{0}")]
    Other(String),
}

/// Writes a line to standard error. Unlike `eprintln!`, it survives a closed stream.
fn note(text: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "oddcut: {text}");
}

/// Ends the program for wrong usage.
fn misuse(message: &str) -> ! {
    clap::Error::raw(ErrorKind::ArgumentConflict, format!("{message}\n")).exit()
}

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Solve(options) => solve::run(&options),
        Command::Verify(options) => verify::run(&options),
    };
    outcome.unwrap_or_else(|failure| {
        note(failure);
        ExitCode::FAILURE
    })
}
