//! The formats of a result, and the files that it goes to.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

use serde_json::{Value, json};

use crate::program::{DIMACS, DIMACS_SOLUTION, finish, random_points, run, solve_as, start};

const NAMED: &str = "u,v,cost\n\"Ng, Al\",Zoë,2\n007,\"a \"\"b\"\"\",0.5\n";

#[test]
fn each_format_gives_the_same_matching() {
    for (format, text) in [
        ("dimacs", DIMACS_SOLUTION),
        ("blossom5", "6 3\n0 1\n2 3\n4 5\n"),
        ("csv", "u,v,cost\n1,2,1\n3,4,10\n5,6,1.5\n"),
    ] {
        assert_eq!(
            solve_as(&format!("--output-format {format}"), DIMACS).out,
            text
        );
    }
}

#[test]
fn names_stay_as_typed() {
    let out = |format| solve_as(&format!("--output-format {format}"), NAMED).out;
    assert_eq!(out("csv"), NAMED);
    assert_eq!(
        out("dimacs"),
        "s 2.5\nm \"Ng, Al\" Zoë\nm 007 \"a \\\"b\\\"\"\n"
    );
    let stored: Value = serde_json::from_str(&out("json")).unwrap();
    assert_eq!(
        stored["pairs"],
        json!([["Ng, Al", "Zoë", 2.0], ["007", "a \"b\"", 0.5]])
    );
}

#[test]
fn a_formula_stays_text_in_csv() {
    let graph = "u,v,cost\n=1+1,@SUM(A1),-1\n+A1,-A1,2\n-7,a=b,3\n";
    assert_eq!(
        solve_as("--output-format csv", graph).out,
        "u,v,cost\n'=1+1,'@SUM(A1),-1\n'+A1,'-A1,2\n-7,a=b,3\n"
    );
    let with_duals = solve_as("--output-format csv --duals", graph).out;
    assert!(with_duals.contains("\nnode,'=1+1,"), "{with_duals}");
}

#[test]
fn the_duals_sum_to_the_cost() {
    let sum = |flags, separator, tags: [&str; 2], column| {
        let out = solve_as(flags, DIMACS).out;
        let rows = out
            .lines()
            .map(|line| line.split(separator).collect::<Vec<_>>());
        let duals = rows.filter(|row| tags.contains(&row[0]));
        duals
            .map(|row: Vec<&str>| str::parse::<f64>(row[column]).unwrap())
            .sum::<f64>()
    };
    assert_eq!(sum("--duals", ' ', ["y", "z"], 2), 12.5);
    assert_eq!(
        sum("--duals --output-format csv", ',', ["node", "cut"], 3),
        12.5
    );
    assert_eq!(solve_as("--duals --output-format blossom5", "").status, 2);
}

#[test]
fn a_file_is_replaced_through_its_link_and_keeps_its_mode() {
    let folder = tempfile::tempdir().unwrap();
    let [file, link] = ["old", "link.CSV"].map(|name| folder.path().join(name));
    fs::write(&file, "old ".repeat(99)).unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("old", &link).unwrap();
    let run = finish(
        start(&["solve", "-", "-o", link.to_str().unwrap()]),
        NAMED.as_bytes(),
    );
    assert_eq!((run.status, &*run.out), (0, ""));
    assert_eq!(fs::read_to_string(&file).unwrap(), NAMED);
    assert_eq!(
        fs::metadata(&file).unwrap().permissions().mode() & 0o777,
        0o640
    );
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn a_write_that_fails_halfway_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("points"), random_points(400, 1)).unwrap();
    fs::write(folder.path().join("out"), "old").unwrap();
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" solve points -o out";
    let output = Command::new("sh")
        .args(["-c", script, env!("CARGO_BIN_EXE_oddcut")])
        .current_dir(&folder)
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write out"));
    assert_eq!(fs::read(folder.path().join("out")).unwrap(), b"old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn a_bad_destination_is_refused_before_the_solve() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name).to_str().unwrap().to_owned();
    fs::write(path("graph"), DIMACS).unwrap();
    for flag in ["--output", "--plot"] {
        for (name, status) in [("./graph", 2), ("missing/out", 1), ("", 1)] {
            let run = run(&["solve", &path("graph"), flag, &path(name)]);
            assert_eq!(
                (run.status, run.err.contains("solved in")),
                (status, false),
                "{run:?}"
            );
        }
    }
    assert_eq!(fs::read_to_string(path("graph")).unwrap(), DIMACS);
}

#[test]
fn a_closed_pipe_ends_each_format_quietly() {
    for format in ["dimacs", "blossom5", "csv", "json"] {
        let mut child = start(&["solve", "-", "--output-format", format]);
        drop(child.stdout.take());
        let run = finish(child, random_points(600, 2).as_bytes());
        assert_eq!((run.status, run.err.lines().count()), (0, 2), "{run:?}");
    }
}
