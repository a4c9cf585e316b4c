//! A program that fails gives an error that tells why, and leaves nothing behind.

use std::path::Path;

use oddcut::Backend;

use crate::fake::Fake;
use crate::{PROGRAMS, assert_fault, optimum, two_triangles};

/// `REAL` in the script runs the real solver.
#[track_caller]
fn fails(backend: Backend, script: &str, words: &[&str]) {
    let (_, name) = PROGRAMS.into_iter().find(|&(b, _)| b == backend).unwrap();
    let fake = Fake::new(&script.replace("REAL", &format!("{name} \"$@\"")));
    let path = fake.path();
    let words = [words, &[name, path.to_str().unwrap()]].concat();
    assert_fault(&mut fake.solver(backend), &words);
    assert!(fake.finished_runs() > 0);
}

#[track_caller]
fn both_fail(script: &str, words: &[&str]) {
    fails(Backend::Glpk, script, words);
    fails(Backend::Cbc, script, words);
}

#[test]
fn missing_or_not_a_program() {
    for ((backend, name), package) in PROGRAMS.into_iter().zip(["glpk-utils", "coinor-cbc"]) {
        for (path, words) in [
            ("/no/such/solver", ["not found", package]),
            ("no-such-solver", ["not found", package]),
            ("./Cargo.toml", ["cannot be started", "Cargo.toml"]),
        ] {
            let mut solver = two_triangles();
            solver.set_backend(backend).unwrap();
            solver
                .set_lp_program(backend, Some(Path::new(path)))
                .unwrap();
            assert_fault(&mut solver, &[name, words[0], words[1]]);
        }
    }
}

#[test]
fn killed_or_failing() {
    both_fail("echo last words; kill -9 $$", &["SIGKILL", "last words"]);
    both_fail(
        "REAL; echo no licence >&2; exit 7",
        &["status 7", "no licence"],
    );
    both_fail("echo nothing to do", &["without writing", "nothing to do"]);
}

#[test]
fn only_the_end_of_a_flood_is_shown() {
    both_fail(
        r"seq 200000; printf 'a\0b\033c\377d'; exit 1",
        &["200000\na?b?c?d"],
    );
}

#[test]
fn rubbish() {
    both_fail("echo rubbish > solution.txt", &["understood at `rubbish`"]);
    both_fail(r"printf '\377\0\1' > solution.txt", &["understood"]);
    both_fail(": > solution.txt", &["its solution"]);
    fails(
        Backend::Cbc,
        "REAL; yes | head -c 216 > solution.bin",
        &["not for this LP"],
    );
    for value in ["nan", "inf", "1e999"] {
        let script = format!("REAL; sed -i 's/^j 2 .*/j 2 b {value} 0/' solution.txt");
        fails(Backend::Glpk, &script, &["wrong answer"]);
    }
    fails(
        Backend::Glpk,
        "REAL; sed -i '/^j/y/./,/' solution.txt",
        &["0,5"],
    );
}

#[test]
fn half_a_file() {
    for bytes in [2, 7, 8, 40, 100] {
        let cut = |file| format!("REAL; truncate -s -{bytes} {file}");
        fails(Backend::Glpk, &cut("solution.txt"), &["its solution"]);
        fails(Backend::Cbc, &cut("solution.bin"), &["cut short"]);
    }
    fails(Backend::Cbc, "REAL; rm solution.bin", &["without writing"]);
}

#[test]
fn the_answer_to_the_last_lp_is_not_read_again() {
    both_fail(
        r#"[ $(wc -l < "$0.runs") -gt 1 ] || REAL"#,
        &["without writing"],
    );
}

#[test]
fn stopped_early() {
    let glpsol = "REAL; sed -i '/^s /s/ f f / f i /' solution.txt";
    fails(Backend::Glpk, glpsol, &["stopped before"]);
    let cbc = "REAL; echo 'Stopped on time - objective value 0' > solution.txt";
    fails(Backend::Cbc, cbc, &["stopped before"]);
}

#[test]
fn a_wrong_answer_called_optimal() {
    both_fail("sed -i 's/ = 1$/ = 2/' problem.lp; REAL", &["wrong answer"]);
    // With the bridge made cheap, the solver finds values that are feasible and not optimal.
    both_fail("sed -i 's/+ 10 x6/- 10 x6/' problem.lp; REAL", &["dual"]);
}

#[test]
fn a_feasible_lp_called_infeasible() {
    let glpsol = "REAL; sed -i '/^s /s/ f f / n f /' solution.txt";
    fails(Backend::Glpk, glpsol, &["feasible LP infeasible"]);
    let cbc = "echo 'Infeasible - objective value 0' > solution.txt";
    fails(Backend::Cbc, cbc, &["feasible LP infeasible"]);
}

#[test]
fn a_solve_goes_on_after_a_fault_in_any_lp() {
    for (backend, name) in PROGRAMS {
        for lp in 1..=4 {
            let script = format!(r#"[ $(wc -l < "$0.runs") -ne {lp} ] && exec {name} "$@""#);
            let fake = Fake::new(&script);
            let mut solver = fake.solver(backend);
            assert!(solver.solve().is_err());
            assert_eq!(optimum(&mut solver), 12.0);
            assert_eq!(fake.finished_runs(), solver.lp_count() + 1);
        }
    }
}
