//! Small files as people and their tools write them, from the directory that `ODDCUT_DATA` names.

use std::fs;

use crate::data;
use crate::program::{Run, run, verify};

/// The group of rows in index.tsv that asks for nothing but reading.
const READING: &str = "8";
/// The group that asks for `--pairs` or `--penalty`.
const UNMATCHED: &str = "10";
/// The group of assignments.
const ASSIGNMENTS: &str = "11";
/// The group of degrees and tours.
const DEGREES: &str = "12";

/// The flag that gives a file with two readings the one that its author meant.
const MEANT: [(&str, &str); 5] = [
    ("counts-on-two-lines.txt", "--format blossom-v"),
    ("matrix-3x3.csv", "--format matrix"),
    ("pandas-default-header.csv", "--header"),
    ("percent-name.csv", "--no-comments"),
    ("points-no-header.txt", "--format points"),
];

#[track_caller]
fn assert_value(run: &Run, value: &str) {
    let found = run
        .out
        .lines()
        .next()
        .and_then(|line| line.strip_prefix("s "));
    let holds = match (found.map(str::parse::<f64>), value.parse::<f64>()) {
        (Some(Ok(found)), Ok(value)) => (found - value).abs() <= 5e-6 * value,
        _ => found == Some(value),
    };
    assert!(holds, "{value}: {run:?}");
}

#[test]
fn each_file_gives_its_value_or_names_its_doubt() {
    let Some(folder) = data::folder("tables") else {
        return;
    };
    let index = fs::read_to_string(folder.join("index.tsv")).unwrap();
    let mut checked = 0;
    for row in index.lines() {
        let [
            name,
            flags,
            value,
            doubt,
            READING | UNMATCHED | ASSIGNMENTS | DEGREES,
        ] = row.split('\t').collect::<Vec<_>>()[..]
        else {
            continue;
        };
        let file = folder.join(name);
        let solve = |more: &str| {
            let words = flags.split_whitespace().chain(more.split_whitespace());
            run(&Vec::from_iter(
                ["solve", file.to_str().unwrap()].into_iter().chain(words),
            ))
        };
        checked += 1;
        let first = solve("");
        if doubt.contains("METIS") {
            assert!(
                first.status == 1 && first.err.contains("a METIS graph"),
                "{first:?}"
            );
            continue;
        }
        assert!(
            first.err.lines().next().unwrap().contains(": read as "),
            "{first:?}"
        );
        if name != "caliper-inf-na.csv" {
            assert_eq!(
                first.err.contains("warning"),
                !doubt.is_empty(),
                "{first:?}"
            );
        }
        let flag = MEANT
            .iter()
            .find(|meant| meant.0 == name)
            .map_or("", |meant| meant.1);
        assert!(first.err.contains(flag), "{first:?}");
        if !value.is_empty() {
            assert_value(&solve(flag), value);
        }
        let verdict = verify(&file, solve(&format!("{flag} --output-format json")).out);
        assert_eq!(verdict.status, 0, "{name}: {verdict:?}");
    }
    assert!(checked > 0, "index.tsv has no such rows");
}
