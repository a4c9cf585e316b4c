//! The flags that choose an LP solver.

use crate::program::{DIMACS, DIMACS_SOLUTION, Run, finish, run, start};

fn solve_with(flags: &[&str]) -> Run {
    finish(start(&[&["solve", "-"], flags].concat()), DIMACS.as_bytes())
}

#[test]
fn each_backend_solves_and_keeps_its_lps() {
    for backend in ["microlp", "glpk", "cbc"] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().to_str().unwrap();
        let run = solve_with(&["--backend", backend, "--keep-lp-files", path]);
        assert_eq!((run.status, run.out.as_str()), (0, DIMACS_SOLUTION));
        assert!(folder.path().join("lp-000002.lp").exists());
    }
}

#[test]
fn a_missing_program_is_an_error_with_advice() {
    let run = solve_with(&["--backend", "cbc", "--lp-program", "/no/such/cbc"]);
    assert_eq!((run.status, run.out.as_str()), (1, ""));
    assert!(run.err.contains("install coinor-cbc"), "{run:?}");
}

#[test]
fn a_flag_that_would_be_ignored_is_wrong_usage() {
    for flag in ["--lp-program", "--keep-lp-files"] {
        let run = run(&["solve", "-", flag, "somewhere"]);
        assert_eq!(run.status, 2);
        assert!(run.err.contains("needs --backend"), "{run:?}");
    }
}
