//! The public methods that choose how to solve, and when to stop.

use std::path::Path;
use std::sync::Arc;

use super::{Interrupter, Solver};
use crate::base::error::Result;
use crate::lp::program::LinearProgram;
use crate::lp::solvers::{Answer, Backend, Callback};
use crate::lp::{Method, TieBreak};
use crate::model::watch::Progress;

/// What solves the relaxations, and how.
impl Solver {
    /// What solves the relaxations.
    pub fn backend(&self) -> Backend {
        self.options.backend()
    }

    /// Chooses what solves the relaxations. A change discards the result, and the next round is
    /// the first.
    pub fn set_backend(&mut self, backend: Backend) -> Result<()> {
        if self.options.set_backend(backend)? {
            self.backend.forget();
            self.changed();
        }
        Ok(())
    }

    /// Lends the host's LP solver, chooses [`Backend::Callback`] and discards the result.
    ///
    /// `solve` gets one LP at a time, on the thread that runs the solver, and must answer with a
    /// vertex, as a simplex method does. An `Err` or a panic becomes
    /// [`Error::Backend`](crate::Error::Backend).
    pub fn set_lp_callback(
        &mut self,
        solve: impl Fn(&LinearProgram) -> Result<Answer, String> + Send + Sync + 'static,
    ) {
        self.options.choose_lp_callback(Callback(Arc::new(solve)));
        // At once, so that nothing holds on to the last callback.
        self.backend.follow(&self.options);
        self.changed();
    }

    /// Says where the program of [`Backend::Glpk`] or [`Backend::Cbc`] is. A bare name is looked
    /// up on PATH, and `None` stands for `glpsol` or `cbc`.
    pub fn set_lp_program(&mut self, backend: Backend, path: Option<&Path>) -> Result<()> {
        self.options.set_lp_program(backend, path)
    }

    /// Keeps each LP from now on as `lp-NUMBER.lp` in `folder`, which is made if it is missing.
    /// No file is overwritten. `None` keeps no more.
    pub fn keep_lp_files(&mut self, folder: Option<&Path>) -> Result<()> {
        self.options.keep_lp_files(folder)
    }

    /// How the cuts are chosen.
    pub fn method(&self) -> Method {
        self.options.method()
    }

    /// Says how the cuts are chosen. A change discards the result.
    ///
    /// Any method but [`Method::Extremal`] needs an LP backend by the time of the next round.
    pub fn set_method(&mut self, method: Method) {
        if self.options.set_method(method) {
            self.changed();
        }
    }

    /// Chooses how the LP backends break ties. A change discards the result.
    pub fn set_tie_break(&mut self, tie_break: TieBreak) {
        if self.options.set_tie_break(tie_break) {
            self.changed();
        }
    }
}

/// Threads.
impl Solver {
    /// Lets a solve and [`Self::verify`] use so many threads, the caller's among them. The default is
    /// 1, and 0 means one for each core. More than 256 count as 256.
    ///
    /// No result depends on it. Closures are only ever called on the caller's thread.
    pub fn set_threads(&mut self, count: usize) {
        self.options.set_threads(count);
    }
}

/// Stopping early.
impl Solver {
    /// Limits the wall time of each solve or round; infinity means no limit. The next solve goes on
    /// from where the last one stopped.
    pub fn set_time_limit(&mut self, seconds: f64) -> Result<()> {
        self.options.set_time_limit(seconds)
    }

    /// Ends a solve or round with [`Status::Cutoff`](crate::Status::Cutoff) as soon as the duals
    /// prove that no perfect matching costs `bound` or less; infinity means never.
    pub fn set_cutoff(&mut self, bound: f64) -> Result<()> {
        self.options.set_cutoff(bound)
    }

    /// Has `callback` called as a solve or round begins, and then about 50 times a second. If it
    /// returns false, the call ends with [`Status::Interrupted`](crate::Status::Interrupted).
    ///
    /// **Here `true` means "go on". In C, C++ and Python it means "stop".**
    pub fn set_progress_callback(
        &mut self,
        callback: impl Fn(&Progress) -> bool + Send + Sync + 'static,
    ) {
        self.options.set_progress_callback(Some(Arc::new(callback)));
    }

    /// Removes the progress callback.
    pub fn clear_progress_callback(&mut self) {
        self.options.set_progress_callback(None);
    }

    /// A way to stop this solver from elsewhere.
    pub fn interrupter(&mut self) -> Interrupter {
        self.options.interrupter()
    }
}
