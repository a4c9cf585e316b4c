//! What the caller has chosen. A setter refuses what is not allowed, and then changes nothing.

use std::mem::replace;
use std::path::{self, Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::base::error::{Error, Result};
use crate::base::memory::text;
use crate::base::threads::Threads;
use crate::lp::solvers::{Backend, Callback};
use crate::lp::{Method, Settings, TieBreak};
use crate::model::watch::{self, Limits};

/// Stops a solve from another thread or a signal handler.
#[derive(Debug, Clone)]
pub struct Interrupter(Arc<AtomicBool>);

impl Interrupter {
    /// Ends the running solve or round with [`Status::Interrupted`](crate::Status::Interrupted).
    /// If none runs, or it ends first, the request stops the next one that has work to do.
    pub fn interrupt(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub(super) fn flag(&self) -> &AtomicBool {
        &self.0
    }
}

/// The setters that the rounds depend on return whether anything changed.
#[derive(Default)]
pub(super) struct Options {
    lp: Settings,
    limits: Limits,
    interrupter: Option<Interrupter>,
}

/// What solves the relaxations, and how.
impl Options {
    pub fn backend(&self) -> Backend {
        self.lp.solver.backend
    }

    pub fn method(&self) -> Method {
        self.lp.method
    }

    /// The settings for the LP methods, unless the native engine is chosen.
    pub fn lp(&self) -> Option<&Settings> {
        (self.backend() != Backend::Native).then_some(&self.lp)
    }

    pub fn set_backend(&mut self, backend: Backend) -> Result<bool> {
        if backend == Backend::Callback && self.lp.solver.callback.is_none() {
            return Err(Error::Argument(text!(
                "backend is the callback, but no LP callback has been set"
            )));
        }
        Ok(replace(&mut self.lp.solver.backend, backend) != backend)
    }

    pub fn set_method(&mut self, method: Method) -> bool {
        replace(&mut self.lp.method, method) != method
    }

    pub fn set_tie_break(&mut self, tie_break: TieBreak) -> bool {
        replace(&mut self.lp.tie_break, tie_break) != tie_break
    }

    pub fn choose_lp_callback(&mut self, callback: Callback) {
        self.lp.solver.callback = Some(callback);
        self.lp.solver.backend = Backend::Callback;
    }

    pub fn set_lp_program(&mut self, backend: Backend, path: Option<&Path>) -> Result<()> {
        let setting = match backend {
            Backend::Glpk => &mut self.lp.solver.glpsol_path,
            Backend::Cbc => &mut self.lp.solver.cbc_path,
            _ => {
                return Err(Error::Argument(text!(
                    "backend is {backend:?}, but only GLPK and CBC run a program"
                )));
            }
        };
        *setting = match path {
            Some(name) if name.file_name() == Some(name.as_os_str()) => Some(name.to_owned()),
            Some(path) => Some(absolute("path", path)?),
            None => None,
        };
        Ok(())
    }

    pub fn keep_lp_files(&mut self, folder: Option<&Path>) -> Result<()> {
        let folder = folder
            .map(|folder| absolute("folder", folder))
            .transpose()?;
        if let Some(folder) = &folder {
            std::fs::create_dir_all(folder).map_err(|error| {
                Error::Argument(text!(
                    "folder is {folder:?}, but it cannot be made: {error}"
                ))
            })?;
        }
        self.lp.solver.kept_files = folder;
        Ok(())
    }

    pub fn check_rounds_under_count(&self) -> Result<()> {
        if self.method() == Method::Classic {
            return Ok(());
        }
        Err(Error::State(text!(
            "cannot run a round under a count of pairs, whose relaxations are not half-integral; \
             solve instead, or choose an LP backend and the method `classic`"
        )))
    }

    /// The method and the backend can be set in any order, so they need only fit by the next run.
    pub fn check_method(&self) -> Result<()> {
        let name = match (self.method(), self.backend()) {
            (Method::Repair, Backend::Native) => "repair",
            (Method::Classic, Backend::Native) => "classic",
            _ => return Ok(()),
        };
        Err(Error::State(text!(
            "the method `{name}` needs an LP backend, such as microlp, but the backend is native"
        )))
    }
}

/// What a run may use, and what stops it.
impl Options {
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    pub fn set_time_limit(&mut self, seconds: f64) -> Result<()> {
        if seconds.is_nan() || seconds < 0.0 {
            return Err(Error::Argument(text!(
                "seconds is {seconds}, but a time limit must be at least 0"
            )));
        }
        self.limits.seconds = seconds;
        Ok(())
    }

    pub fn set_threads(&mut self, count: usize) {
        self.limits.threads = Threads::new(count);
    }

    pub fn set_cutoff(&mut self, bound: f64) -> Result<()> {
        if bound.is_nan() {
            return Err(Error::Argument(text!(
                "bound is NaN, but a cutoff must be a number"
            )));
        }
        self.limits.cutoff = bound;
        Ok(())
    }

    pub fn set_progress_callback(&mut self, callback: Option<watch::Callback>) {
        self.limits.callback = callback;
    }

    pub fn interrupter(&mut self) -> Interrupter {
        self.interrupter
            .get_or_insert_with(|| Interrupter(Arc::default()))
            .clone()
    }

    /// The interrupter, if one has been given out.
    pub fn shared_interrupter(&self) -> Option<Interrupter> {
        self.interrupter.clone()
    }

    /// The same options, which this solver's interrupter does not reach.
    pub fn for_copy(&self) -> Self {
        Self {
            lp: self.lp.clone(),
            limits: self.limits.clone(),
            interrupter: None,
        }
    }
}

/// Fixes what a path means now, as the host may change its working folder.
fn absolute(name: &str, path: &Path) -> Result<PathBuf> {
    path::absolute(path).map_err(|error| {
        Error::Argument(text!("{name} is {path:?}, but it must be a path: {error}"))
    })
}
