//! The flags that say how to read a file, and what the program says of its reading.

use oddcut::ReadOptions;

use crate::program::{DIMACS, run, solve, solve_as, verify};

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
