//! The LP solvers, behind one call that takes a program and gives the values of its columns.

/// A [`Failure`] of the solver, worded like `format!`.
macro_rules! failure {
    ($($argument:tt)*) => { $crate::lp::solvers::Failure::Solver($crate::memory::text!($($argument)*)) };
}

mod check;
mod microlp;

use std::fmt;
use std::time::{Duration, Instant};

use super::program::LinearProgram;
use crate::error::{Error, Result};
use crate::memory::{self, text};

/// What solves the relaxations.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// The native engine, which needs no LP solver and is by far the fastest.
    #[default]
    Native,
    /// The LP solver microlp, which is built in.
    Microlp,
    /// GLPK's program `glpsol`, as a child process.
    Glpk,
    /// CBC's program `cbc`, as a child process.
    Cbc,
    /// The host's own LP solver.
    Callback,
}

/// What an LP solver found.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Answer {
    /// The value of each column at an optimal vertex.
    Optimal(Vec<f64>),
    /// No values satisfy the program.
    Infeasible,
}

/// Which solver to use, and how.
#[derive(Default, Clone)]
pub(crate) struct Options {
    pub backend: Backend,
}

/// The LPs that solvers have solved, and the time spent inside them.
#[derive(Debug, Default, Clone, Copy)]
pub(crate) struct Usage {
    pub count: u64,
    pub time: Duration,
}

/// Why there is no answer.
enum Failure {
    /// What the solver did, which the session tells with its name and its output.
    Solver(String),
    Other(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Other(error)
    }
}

/// The use of one solver during one call.
pub(crate) struct Session<'a> {
    options: &'a Options,
    usage: &'a mut Usage,
}

impl<'a> Session<'a> {
    pub(crate) fn new(options: &'a Options, usage: &'a mut Usage) -> Self {
        Self { options, usage }
    }

    /// Solves a program that is not unbounded. Values are finite, and feasible up to rounding.
    pub(crate) fn solve(&mut self, program: &LinearProgram) -> Result<Answer> {
        self.answer(program).map_err(|failure| match failure {
            Failure::Solver(what) => self.fault(format_args!("{what}")),
            Failure::Other(error) => error,
        })
    }

    /// The error for a solver that did `what`.
    pub(crate) fn fault(&self, what: fmt::Arguments<'_>) -> Error {
        Error::Backend(text!("microlp failed: {what}"))
    }

    fn answer(&mut self, program: &LinearProgram) -> Result<Answer, Failure> {
        if program.contradictory {
            return Ok(Answer::Infeasible);
        }
        let answer = if program.row_count() == 0 {
            Answer::Optimal(cheapest_bounds(program)?)
        } else {
            let start = Instant::now();
            let answer = microlp::solve(program);
            self.usage.time += start.elapsed();
            self.usage.count += u64::from(answer.is_ok());
            answer?
        };
        if let Answer::Optimal(values) = &answer {
            check::feasible(program, values)?;
        }
        Ok(answer)
    }
}

/// The optimum of a program with no rows, which some solvers refuse to read.
fn cheapest_bounds(program: &LinearProgram) -> Result<Vec<f64>> {
    memory::collect((0..program.column_count()).map(|column| {
        let (lower, upper) = (program.column_lower[column], program.column_upper[column]);
        match program.costs[column] {
            0.0 => 0.0_f64.clamp(lower, upper),
            ..0.0 => upper,
            _ => lower,
        }
    }))
}
