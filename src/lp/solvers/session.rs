//! The one call that takes a program and gives the values of its columns, whatever the solver.

use std::fmt;
use std::time::{Duration, Instant};

use super::folder::Folder;
use super::options::{Choice, Options};
use super::{Answer, Failure, Halt, Memo, Poll, check, external, lp_file, memo, microlp};
use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::lp::program::LinearProgram;
use crate::model::backend::LpUsage;
use crate::model::watch::Watch;

/// Gives the comments that a kept file starts with.
pub(crate) type Heading<'a> = &'a dyn Fn() -> String;

/// The use of one solver during one call.
pub(crate) struct Session<'a> {
    options: &'a Options,
    usage: &'a mut LpUsage,
    pub watch: &'a Watch<'a>,
    pub memo: Memo,
    /// Whether a solver has answered in this call.
    has_answered: bool,
    /// When this call last took an answer from an earlier one.
    recalled_at: Option<Duration>,
    /// Made when a program first needs it.
    folder: Option<Folder>,
    /// The number of the last LP file kept.
    kept: u64,
}

impl<'a> Session<'a> {
    pub(crate) fn new(
        options: &'a Options,
        usage: &'a mut LpUsage,
        watch: &'a Watch<'a>,
        mut memo: Memo,
    ) -> Self {
        memo.begin_call();
        Self {
            options,
            watch,
            memo,
            has_answered: false,
            recalled_at: None,
            folder: None,
            kept: usage.count,
            usage,
        }
    }

    /// Solves a program that is not unbounded. Values are finite, and feasible up to rounding.
    pub(crate) fn solve(
        &mut self,
        program: &LinearProgram,
        heading: Heading<'_>,
    ) -> Result<Answer, Halt> {
        self.answer(program, heading)
            .map_err(|failure| match failure {
                Failure::Solver(what) => self.fault(format_args!("{what}")).into(),
                Failure::Other(halt) => halt,
            })
    }

    /// The nodes of an LP on which the solver's time for each is about least. It takes longer on each
    /// node of a larger one, but a program must also be started.
    pub(crate) fn handy_size(&self) -> usize {
        match self.options.choice() {
            Choice::Microlp => 32,
            Choice::Callback(_) => 256,
            Choice::External(..) => 1024,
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

    fn answer(&mut self, program: &LinearProgram, heading: Heading<'_>) -> Result<Answer, Failure> {
        if program.contradictory {
            return Ok(Answer::Infeasible);
        }
        let answer = if program.row_count() == 0 {
            Answer::Optimal(cheapest_bounds(program)?)
        } else {
            self.recall_or_ask(program, heading)?
        };
        if let Answer::Optimal(values) = &answer {
            check::feasible(program, values)?;
        }
        Ok(answer)
    }

    fn recall_or_ask(
        &mut self,
        program: &LinearProgram,
        heading: Heading<'_>,
    ) -> Result<Answer, Failure> {
        let (watch, key) = (self.watch, memo::fingerprint(program));
        let stopped = |status| Failure::Other(Halt::Stopped(status));
        // A round of many LPs takes a while to get back to where it stopped. If a limit could end the
        // call before then, short calls would make no headway.
        if let Some(answer) = self.memo.recall(key)? {
            watch.poll_interrupt().map_err(stopped)?;
            self.recalled_at = Some(watch.elapsed());
            return Ok(answer);
        }
        let first = (!self.has_answered).then(|| self.recalled_at.unwrap_or_default());
        let poll = || watch.poll_lp(first).map_err(stopped);
        if self.has_answered || self.recalled_at.is_none() {
            poll()?;
        }
        self.keep(program, heading)?;
        let answer = self.ask_solver(program, key, &poll)?;
        self.usage.count += 1;
        self.has_answered = true;
        self.memo.note(key, &answer)?;
        Ok(answer)
    }

    fn keep(&mut self, program: &LinearProgram, heading: Heading<'_>) -> Result<()> {
        if let Some(folder) = &self.options.kept_files {
            self.kept =
                lp_file::keep(program, &heading(), folder, self.kept + 1).map_err(|error| {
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

#[cfg(test)]
mod tests;
