//! The choice of what solves the relaxations.

use std::path::{self, Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::Solver;
use crate::base::error::{Error, Result};
use crate::base::memory::text;
use crate::lp::program::LinearProgram;
use crate::lp::solvers::{Answer, Backend, Callback};

impl Solver {
    /// What solves the relaxations.
    pub fn backend(&self) -> Backend {
        self.lp_options.backend
    }

    /// Chooses what solves the relaxations. A change discards the result, and the next round is
    /// the first.
    pub fn set_backend(&mut self, backend: Backend) -> Result<()> {
        if backend == Backend::Callback && self.lp_options.callback.is_none() {
            return Err(Error::Argument(text!(
                "backend is the callback, but no LP callback has been set"
            )));
        }
        if backend != self.backend() {
            self.lp_options.backend = backend;
            self.native.forget();
            self.changed();
        }
        Ok(())
    }

    /// Lends the host's LP solver, chooses [`Backend::Callback`] and discards the result.
    ///
    /// `solve` gets one LP at a time, on the thread that runs the solver, and must answer with a
    /// vertex, as a simplex method does. An `Err` or a panic becomes [`Error::Backend`].
    pub fn set_lp_callback(
        &mut self,
        solve: impl Fn(&LinearProgram) -> Result<Answer, String> + Send + Sync + 'static,
    ) {
        self.lp_options.callback = Some(Callback(Arc::new(solve)));
        self.lp_options.backend = Backend::Callback;
        self.changed();
    }

    /// Says where the program of [`Backend::Glpk`] or [`Backend::Cbc`] is. A bare name is looked
    /// up on PATH, and `None` stands for `glpsol` or `cbc`.
    pub fn set_lp_program(&mut self, backend: Backend, path: Option<&Path>) -> Result<()> {
        let setting = match backend {
            Backend::Glpk => &mut self.lp_options.glpsol_path,
            Backend::Cbc => &mut self.lp_options.cbc_path,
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

    /// Keeps each LP from now on as `lp-NUMBER.lp` in `folder`, which is made if it is missing.
    /// No file is overwritten. `None` keeps no more.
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
        self.lp_options.kept_files = folder;
        Ok(())
    }

    /// The number of LPs that LP solvers have solved for this solver.
    pub fn lp_count(&self) -> u64 {
        self.lp_usage.count
    }

    /// The wall time that LP solvers have taken for this solver.
    pub fn lp_time(&self) -> Duration {
        self.lp_usage.time
    }
}

/// Fixes what a path means now, as the host may change its working folder.
fn absolute(name: &str, path: &Path) -> Result<PathBuf> {
    path::absolute(path).map_err(|error| {
        Error::Argument(text!("{name} is {path:?}, but it must be a path: {error}"))
    })
}
