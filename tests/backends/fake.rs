//! Shell scripts that stand in for a solver's program.

use std::path::{Path, PathBuf};
use std::process::Command;

use oddcut::{Backend, Solver};
use tempfile::TempDir;

pub struct Fake(TempDir);

impl Fake {
    /// The script notes its working folder and its process, and then runs `body`.
    pub fn new(body: &str) -> Self {
        let folder = TempDir::with_prefix("a fake; $solver ").unwrap();
        let fake = Self(folder);
        let script = format!("#!/bin/sh\necho \"$$ $PWD\" >> \"$0.runs\"\n{body}\n");
        // If this process wrote it, another test's child could hold it open, and it would not run.
        let status = Command::new("sh")
            .args(["-c", r#"printf %s "$1" > "$0" && chmod +x "$0""#])
            .arg(fake.path())
            .arg(script)
            .status();
        assert!(status.unwrap().success());
        fake
    }

    pub fn path(&self) -> PathBuf {
        self.0.path().join("solver")
    }

    pub fn solver(&self, backend: Backend) -> Solver {
        let mut solver = crate::two_triangles();
        solver.set_backend(backend).unwrap();
        solver.set_lp_program(backend, Some(&self.path())).unwrap();
        solver
    }

    /// Checks that no run has left its process or its folder, and counts the runs.
    pub fn finished_runs(&self) -> u64 {
        let runs = std::fs::read_to_string(self.path().with_extension("runs")).unwrap();
        for run in runs.lines() {
            let (process, folder) = run.split_once(' ').unwrap();
            assert!(!Path::new("/proc").join(process).exists(), "{run}");
            assert!(!Path::new(folder).exists(), "{run}");
        }
        runs.lines().count() as u64
    }
}
