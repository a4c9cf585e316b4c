//! The flags that choose an LP solver.

use crate::program::{DIMACS, DIMACS_SOLUTION, Run, finish, run, solve_as, start};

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
fn of_parallel_edges_that_round_alike_the_cheapest_is_taken() {
    for costs in [[1, 2, 3], [2, 1, 3], [3, 2, 1]] {
        let parallel = costs.map(|cost| format!("e 1 2 {cost}\n")).concat();
        let graph = format!("p edge 4 4\n{parallel}e 3 4 1e15\n");
        for method in ["extremal", "repair", "classic"] {
            let run = solve_as(&format!("--backend microlp --method {method}"), &graph);
            assert_eq!(run.out, "s 1000000000000001\nm 1 2\nm 3 4\n");
        }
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
