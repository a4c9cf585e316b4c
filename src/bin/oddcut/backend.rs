//! The flags that choose what solves the relaxations.

use std::path::{self, PathBuf};
use std::{env, fs};

use clap::error::ErrorKind;
use clap::{Args, ValueEnum};
use oddcut::{Backend, Solver};

use crate::scratch::Scratch;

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

    fn runs_a_program(&self) -> bool {
        matches!(self.backend, Name::Glpk | Name::Cbc)
    }

    /// Has the library keep an LP solver's files in a folder that the program can remove at any
    /// time. If none can be made, the library fails in the same way, and says why.
    ///
    /// No other thread may have been started.
    #[allow(unsafe_code)]
    pub fn enclose_files(&self) -> Option<Scratch> {
        if !self.runs_a_program() {
            return None;
        }
        let parent = path::absolute(env::temp_dir()).unwrap_or("/tmp".into());
        let builder = &mut fs::DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(builder, 0o700);
        let (folder, ()) = Scratch::new(&parent, |name| builder.create(name)).ok()?;
        let variable = if cfg!(windows) { "TMP" } else { "TMPDIR" };
        // SAFETY: with one thread, nothing reads the environment meanwhile. This is the one way
        // to tell the library, and the LP solver too, where temporary files go.
        unsafe { env::set_var(variable, folder.path()) };
        Some(folder)
    }

    /// Refuses a flag that the backend would ignore.
    pub fn check(&self) -> Result<(), clap::Error> {
        let message = if self.lp_program.is_some() && !self.runs_a_program() {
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
