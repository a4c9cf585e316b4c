//! The flags that say how to read a file, and what the program says of its reading.

use oddcut::ReadOptions;
use serde_json::{Value, json};

use crate::program::{DIMACS, finish, run, solve, solve_as, start, verify};

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/version-2");

fn stored(flags: &str, graph: &str) -> Value {
    let run = solve_as(&format!("--output-format json {flags}"), graph);
    serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{run:?}"))
}

#[test]
fn the_first_line_says_what_was_read_and_each_doubt_is_a_warning() {
    for (text, doubts) in [(DIMACS.to_owned(), 0), (format!("My graph\n\n{DIMACS}"), 1)] {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, &text).unwrap();
        let instance = ReadOptions::default().read_file(&file).unwrap();
        let solved = run(&[
            "solve",
            file.path().to_str().unwrap(),
            "--output-format",
            "json",
        ]);
        for run in [&verify(file.path(), &solved.out), &solved] {
            let lines: Vec<_> = run.err.lines().collect();
            assert_eq!(lines[0], format!("oddcut: {}", instance.reading()));
            assert!(
                lines[1..=doubts]
                    .iter()
                    .all(|line| line.starts_with("oddcut: warning: "))
            );
            assert_eq!(run.err.matches("warning").count(), doubts, "{run:?}");
        }
    }
    assert!(!solve("p edge 2 0").err.contains("warning"));
}

#[test]
fn blossom_v_has_both_its_names() {
    for name in ["blossom-v", "blossom5"] {
        let run = solve_as(
            &format!("--format {name} --output-format {name}"),
            "2 1\n1 0 7\n",
        );
        assert_eq!((run.status, &*run.out), (0, "2 1\n0 1\n"), "{run:?}");
    }
}

#[test]
fn an_unknown_format_or_metric_is_wrong_usage() {
    for flag in ["--format", "--metric"] {
        assert_eq!(run(&["solve", "-", flag, "none"]).status, 2);
    }
}

#[test]
fn only_a_result_with_flags_to_remember_has_version_2() {
    let table = "u,v,cost\na,b,1\n";
    let plain = stored("--problem max-weight", table);
    assert_eq!((&plain["version"], plain.get("read")), (&json!(1), None));
    for (flags, read) in [
        ("--format edge-list", json!({"format": "edge-list"})),
        ("--columns u,v,3", json!({"columns": "u,v,3"})),
        ("--no-header --header", json!({"header": true})),
        ("--comments --no-comments", json!({"comments": false})),
        (
            "--encoding windows-1251",
            json!({"encoding": "windows-1251"}),
        ),
    ] {
        let result = stored(flags, table);
        assert_eq!((&result["version"], &result["read"]), (&json!(2), &read));
    }
}

/// These files stand for results that users have kept, and must never be written anew.
#[test]
fn results_of_version_2_verify_without_flags() {
    for (graph, result, cost) in [
        ("roads.csv", "columns.json", 10 + 11),
        ("places.csv", "points.json", 7 + 3),
    ] {
        let [graph, result] = [graph, result].map(|name| format!("{SAMPLES}/{name}"));
        let verdict = run(&["verify", &graph, &result]);
        assert_eq!(
            verdict.out,
            format!("verified: cost {cost} is optimal\n"),
            "{verdict:?}"
        );

        let mut forgetful: Value = serde_json::from_slice(&std::fs::read(result).unwrap()).unwrap();
        (forgetful["version"], forgetful["read"]) = (json!(1), json!({}));
        assert_eq!(verify(graph.as_ref(), forgetful.to_string()).status, 1);
    }
}

#[test]
fn a_flag_for_verify_replaces_the_stored_one() {
    let graph = format!("{SAMPLES}/places.csv");
    let result = std::fs::read_to_string(format!("{SAMPLES}/points.json")).unwrap();
    let spoiled = result.replace("manhattan", "euclidean");
    assert_eq!(verify(graph.as_ref(), &spoiled).status, 1);
    let child = start(&["verify", &graph, "-", "--metric", "manhattan"]);
    assert_eq!(finish(child, spoiled.as_bytes()).status, 0);
}

#[test]
fn a_reading_that_makes_no_sense_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, DIMACS).unwrap();
    for (key, value, cause) in [
        ("version", json!(1), "has version 1, but"),
        ("read", json!({"sheet": "2"}), "unknown field `sheet`"),
        ("read", json!({"metric": "crow"}), "-: metric is `crow`"),
    ] {
        let mut result = stored("--format dimacs", DIMACS);
        result[key] = value;
        let run = verify(file.path(), result.to_string());
        assert!(run.status == 1 && run.err.contains(cause), "{run:?}");
    }
}

#[test]
fn the_problem_says_which_infinity_is_no_edge() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let table = "u,v,weight\na,b,-Inf\nb,c,2\n";
    std::fs::write(&file, table).unwrap();
    let result = stored("--problem max-weight", table).to_string();
    assert_eq!(
        verify(file.path(), result).out,
        "verified: weight 2 is optimal\n"
    );
    assert_eq!(solve(table).status, 1);
}
