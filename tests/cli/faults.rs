//! Bad files and wrong usage get a message and their exit status.

use crate::program::{DIMACS, TSPLIB, run, solve};

#[track_caller]
fn assert_refused(input: impl AsRef<[u8]>, message: &str) {
    let run = solve(input);
    assert_eq!((run.status, &*run.out), (1, ""), "{message}: {run:?}");
    assert!(
        run.err.contains(&format!("standard input:{message}")),
        "{message}: {run:?}"
    );
}

#[test]
fn dimacs_faults_name_their_line() {
    for (good, bad, message) in [
        (
            "e 1 2 1",
            "e 0 2 1",
            "3: the first node is `0`: it must be a whole number from 1 to 6",
        ),
        ("e 1 2 1", "e 1 7 1", "3: the second node is `7`"),
        ("e 1 2 1", "e 1 2.5 1", "3: the second node is `2.5`"),
        ("e 1 2 1", "e 1 2", "3: the cost is missing"),
        ("e 1 2 1", "e 1 2 1 9", "3: unexpected `9` after the cost"),
        ("e 1 2 1", "a 1 2 1", "3: found `a 1 2 1`"),
        ("e 1 2 1", "p edge 6 7", "3: a second `p` line"),
        (
            "1.5",
            "1,500",
            "7: the cost is `1,500`: the comma may group thousands",
        ),
        ("1.5", "-", "7: the cost is `-`: it must be a number"),
        ("1.5", "\x1b[2J", r"7: the cost is `\u{1b}[2J`"),
        ("1.5", "1.5\0", "7: found a NUL"),
        ("1.5", "NaN", "7: the cost is `NaN`: it must be finite"),
        ("1.5", "1e999", "7: the cost is `1e999`: it must be finite"),
        (
            "1.5",
            "-9007199254740993",
            "7: the cost is `-9007199254740993`: no double",
        ),
        ("6 7", "6 6", "9: more edges than the 6"),
        (
            "6 7",
            "6 1000000000",
            "2: the `p` line promises 1000000000 edges, but the file holds 7",
        ),
        (
            "6 7",
            "6 99999999999999999999999",
            "2: the number of edges is `9999",
        ),
        (
            "6 7",
            "268435457 7",
            "2: the number of nodes is `268435457`",
        ),
        ("p edge", "p max", "2: the problem is `max`"),
        (
            "p edge 6 7",
            "",
            "3: found `e 1 2 1`, but a file must start with",
        ),
    ] {
        for end in ["\n", "\r\n", "\r"] {
            assert_refused(DIMACS.replace(good, bad).replace('\n', end), message);
        }
    }
}

#[test]
fn tsplib_faults_name_their_line() {
    for (good, bad, message) in [
        (": TSP", ": HCP", "2: TYPE is `HCP`"),
        ("EUC_2D", "XRAY1", "4: EDGE_WEIGHT_TYPE is `XRAY1`, but"),
        (
            ": 4",
            ": 200000000",
            "3: DIMENSION promises 200000000 nodes, but the file holds 4",
        ),
        (": 4", ": 3", "9: the node is `4`"),
        ("DIMENSION : 4", "", "5: DIMENSION must come before"),
        ("2 100 0", "1 100 0", "7: node 1 has coordinates already"),
        ("2 100 0", "2 100", "7: the y coordinate is missing"),
        ("2 100 0", "2 100 0 5", "7: unexpected `5`"),
        ("2 100 0", "2 1e200 0", "7: the x coordinate is 1e200"),
        ("EOF", "DIMENSION: 4", "10: `DIMENSION: 4` repeats"),
        (
            "EDGE_WEIGHT_TYPE : EUC_2D",
            "",
            " has no line `EDGE_WEIGHT_TYPE",
        ),
    ] {
        assert_refused(TSPLIB.replace(good, bad), message);
    }
}

#[test]
fn other_files_are_told_what_they_are() {
    assert_refused("", " holds no graph");
    assert_refused("1,2,3,4\n", "1: found 4 columns");
    assert_refused(b"\x1f\x8b\x08\0", " is a damaged gzip file");
    assert_refused(b"PK\x03\x04\0\0", " is a ZIP archive");
    assert_refused(b"\xff\xfep", " starts as UTF-16");
}

#[test]
fn a_missing_file_is_named() {
    let run = run(&["solve", "no-such.dimacs"]);
    assert_eq!(run.status, 1);
    assert!(
        run.err.contains("no-such.dimacs: cannot be read"),
        "{run:?}"
    );
}

#[test]
fn wrong_usage_exits_with_2() {
    for args in [
        &[][..],
        &["solve"],
        &["solve", "-", "--backend", "none"],
        &["solve", "-", "--problem", "none"],
    ] {
        let run = run(args);
        assert_eq!((run.status, &*run.out), (2, ""), "{args:?}");
    }
}
