//! The flags that choose what solves the relaxations.

use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{Args, ValueEnum};
use oddcut::{Backend, Solver};

#[derive(Args)]
pub struct BackendFlags {
    /// What solves the relaxations
    #[arg(long, value_enum, default_value_t = Name::Native)]
    backend: Name,
    /// The glpsol or cbc to run, in place of the one on PATH
    #[arg(long, value_name = "PATH")]
    lp_program: Option<PathBuf>,
    /// Keep each LP in this folder, as lp-NUMBER.lp
    #[arg(long, value_name = "FOLDER")]
    keep_lp_files: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Name {
    /// The half-integral matching procedure, with no LP solver: by far the fastest
    Native,
    /// The built-in LP solver
    Microlp,
    /// GLPK's program glpsol
    Glpk,
    /// CBC's program cbc
    Cbc,
}

impl BackendFlags {
    pub fn backend(&self) -> Backend {
        match self.backend {
            Name::Native => Backend::Native,
            Name::Microlp => Backend::Microlp,
            Name::Glpk => Backend::Glpk,
            Name::Cbc => Backend::Cbc,
        }
    }

    /// Refuses a flag that the backend would ignore.
    pub fn check(&self) -> Result<(), clap::Error> {
        let runs_a_program = matches!(self.backend, Name::Glpk | Name::Cbc);
        let message = if self.lp_program.is_some() && !runs_a_program {
            "--lp-program needs --backend glpk or cbc\n"
        } else if self.keep_lp_files.is_some() && self.backend == Name::Native {
            "--keep-lp-files needs --backend microlp, glpk or cbc\n"
        } else {
            return Ok(());
        };
        Err(clap::Error::raw(ErrorKind::ArgumentConflict, message))
    }

    pub fn apply(&self, solver: &mut Solver) -> oddcut::Result<()> {
        solver.set_backend(self.backend())?;
        if let Some(path) = &self.lp_program {
            solver.set_lp_program(self.backend(), Some(path))?;
        }
        solver.keep_lp_files(self.keep_lp_files.as_deref())
    }
}
