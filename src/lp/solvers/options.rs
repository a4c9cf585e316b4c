//! The choice of an LP solver.

use std::fmt;
use std::path::{Path, PathBuf};

use super::callback::Callback;
use super::external::External;
use super::{cbc, glpk};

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
pub(super) enum Choice<'a> {
    Microlp,
    External(&'static External, Option<&'a Path>),
    Callback(&'a Callback),
}

impl Options {
    pub(super) fn choice(&self) -> Choice<'_> {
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
