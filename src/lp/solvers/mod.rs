//! The LP solvers, behind one call that takes a program and gives the values of its columns.

/// A [`Failure`] of the solver, worded like `format!`.
macro_rules! failure {
    ($($argument:tt)*) => { $crate::lp::solvers::Failure::Solver($crate::base::memory::text!($($argument)*)) };
}

mod callback;
mod cbc;
mod check;
mod child;
mod external;
mod folder;
mod glpk;
mod lp_file;
mod memo;
mod microlp;
#[cfg(test)]
mod tests;

use std::fmt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::program::LinearProgram;
use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::model::graph::Graph;
use crate::model::round::Goal;
use crate::model::round::Status;
use crate::model::watch::Watch;
use crate::native::Native;
pub(crate) use callback::Callback;
use external::External;
use folder::Folder;
pub(crate) use memo::Memo;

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
    /// The host's own LP solver, lent by [`Solver::set_lp_callback`](crate::Solver::set_lp_callback).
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
    pub glpsol_path: Option<PathBuf>,
    pub cbc_path: Option<PathBuf>,
    pub callback: Option<Callback>,
    /// The folder that gets a copy of each LP.
    pub kept_files: Option<PathBuf>,
}

/// The solver that the options come to.
#[derive(Clone, Copy)]
enum Choice<'a> {
    Microlp,
    External(&'static External, Option<&'a Path>),
    Callback(&'a Callback),
}

impl Options {
    fn choice(&self) -> Choice<'_> {
        match (self.backend, &self.callback) {
            (Backend::Glpk, _) => Choice::External(&glpk::GLPSOL, self.glpsol_path.as_deref()),
            (Backend::Cbc, _) => Choice::External(&cbc::CBC, self.cbc_path.as_deref()),
            (Backend::Callback, Some(callback)) => Choice::Callback(callback),
            _ => Choice::Microlp,
        }
    }
}

impl fmt::Display for Choice<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Microlp => out.write_str("microlp"),
            Self::External(solver, None) => out.write_str(solver.name),
            Self::External(solver, Some(path)) => {
                write!(out, "{} ({})", solver.name, path.display())
            }
            Self::Callback(_) => out.write_str("the LP callback"),
        }
    }
}

/// The LPs that solvers have solved, and the time spent inside them.
#[derive(Debug, Default, Clone, Copy)]
pub(crate) struct Usage {
    pub count: u64,
    pub time: Duration,
}

/// Why a session gives no answer.
#[derive(Debug, PartialEq)]
pub(crate) enum Halt {
    /// A limit was reached. The round can run again.
    Stopped(Status),
    Error(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// Why a solver gives no answer.
enum Failure {
    /// What the solver did, which the session tells with its name and its output.
    Solver(String),
    Other(Halt),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Other(error.into())
    }
}

/// Asked now and then while a solver works. An error stops it.
type Poll<'a> = &'a dyn Fn() -> Result<(), Failure>;

/// The use of one solver during one call.
pub(crate) struct Session<'a> {
    options: &'a Options,
    usage: &'a mut Usage,
    pub watch: &'a Watch<'a>,
    pub memo: Memo,
    /// Whether a solver has answered in this call.
    has_answered: bool,
    /// Made when a program first needs it.
    folder: Option<Folder>,
    /// The number of the last LP file kept.
    kept: u64,
}

impl<'a> Session<'a> {
    pub(crate) fn new(
        options: &'a Options,
        usage: &'a mut Usage,
        watch: &'a Watch<'a>,
        mut memo: Memo,
    ) -> Self {
        memo.begin_call();
        Self {
            options,
            watch,
            memo,
            has_answered: false,
            folder: None,
            kept: usage.count,
            usage,
        }
    }

    /// Solves a program that is not unbounded. Values are finite, and feasible up to rounding.
    pub(crate) fn solve(&mut self, program: &LinearProgram) -> Result<Answer, Halt> {
        self.answer(program).map_err(|failure| match failure {
            Failure::Solver(what) => self.fault(format_args!("{what}")).into(),
            Failure::Other(halt) => halt,
        })
    }

    /// Has the native engine solve the graph, for a barrier or a proof. Returns whether it has a
    /// perfect matching.
    pub(crate) fn consult(&self, native: &mut Native, graph: &Graph) -> Result<bool, Halt> {
        match native.run(graph, Goal::Optimum, &self.watch.without_cutoff())? {
            Status::Optimal => Ok(true),
            Status::Infeasible => Ok(false),
            stop => Err(Halt::Stopped(stop)),
        }
    }

    /// The error for a solver that did `what`.
    pub(crate) fn fault(&self, what: fmt::Arguments<'_>) -> Error {
        let solver = self.options.choice();
        let output = self.folder.as_ref().map(external::last_output);
        Error::Backend(match output.as_deref() {
            None | Some("") => text!("{solver} failed: {what}"),
            Some(output) => text!("{solver} failed: {what}. Its output ends:\n{output}"),
        })
    }

    fn answer(&mut self, program: &LinearProgram) -> Result<Answer, Failure> {
        if program.contradictory {
            return Ok(Answer::Infeasible);
        }
        let answer = if program.row_count() == 0 {
            Answer::Optimal(cheapest_bounds(program)?)
        } else {
            self.recall_or_ask(program)?
        };
        if let Answer::Optimal(values) = &answer {
            check::feasible(program, values)?;
        }
        Ok(answer)
    }

    fn recall_or_ask(&mut self, program: &LinearProgram) -> Result<Answer, Failure> {
        let (watch, first) = (self.watch, !self.has_answered);
        let poll = || {
            let outcome = watch.poll_lp(first);
            outcome.map_err(|status| Failure::Other(Halt::Stopped(status)))
        };
        poll()?;
        let key = memo::fingerprint(program);
        if let Some(answer) = self.memo.recall(key)? {
            return Ok(answer);
        }
        self.keep(program)?;
        let answer = self.ask_solver(program, key, &poll)?;
        self.usage.count += 1;
        self.has_answered = true;
        self.memo.note(key, &answer)?;
        Ok(answer)
    }

    fn keep(&mut self, program: &LinearProgram) -> Result<()> {
        if let Some(folder) = &self.options.kept_files {
            self.kept = lp_file::keep(program, folder, self.kept + 1).map_err(|error| {
                Error::Backend(text!(
                    "an LP file cannot be kept in {}: {error}",
                    folder.display()
                ))
            })?;
        }
        Ok(())
    }

    fn ask_solver(
        &mut self,
        program: &LinearProgram,
        key: u64,
        poll: Poll<'_>,
    ) -> Result<Answer, Failure> {
        let time = &mut self.usage.time;
        match self.options.choice() {
            Choice::Microlp => timed(time, || microlp::solve(program, key, &mut self.memo, poll)),
            Choice::Callback(callback) => timed(time, || callback.solve(program)),
            Choice::External(solver, path) => {
                let folder = self.folder.take().map_or_else(Folder::new, Ok)?;
                solver.solve(path, self.folder.insert(folder), program, time, poll)
            }
        }
    }
}

fn timed<T>(time: &mut Duration, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let outcome = work();
    *time += start.elapsed();
    outcome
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
