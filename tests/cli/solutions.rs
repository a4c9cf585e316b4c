//! What the program prints for good files, however they were saved.

use crate::program::{DIMACS, DIMACS_SOLUTION, TSPLIB, TSPLIB_SOLUTION, finish, solve, start};

#[track_caller]
fn assert_solves(input: impl AsRef<[u8]>, solution: &str) {
    let run = solve(&input);
    let input = String::from_utf8_lossy(input.as_ref());
    assert_eq!(
        (run.status, &*run.out),
        (0, solution),
        "{input:?}: {}",
        run.err
    );
}

#[test]
fn the_way_a_file_was_saved_does_not_matter() {
    for (clean, solution) in [(DIMACS, DIMACS_SOLUTION), (TSPLIB, TSPLIB_SOLUTION)] {
        let marked = format!("\u{feff}{clean}");
        for text in [
            clean,
            &marked,
            clean.trim_end(),
            &clean.replace('\n', "\r\n"),
            &clean.replace('\n', "\r"),
            &clean.replace('\n', " \n\n  "),
            &clean.replace(' ', "\t"),
            &clean.replace(' ', "\u{a0}"),
            &clean.replace('-', "\u{2212}"),
            &clean.replace(" :", ":"),
            &clean.to_uppercase(),
            &clean.to_lowercase(),
            &format!("{clean}\x1a"),
        ] {
            assert_solves(text, solution);
        }
        for text in [clean, &marked] {
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_solves(
                    text.encode_utf16().flat_map(order).collect::<Vec<_>>(),
                    solution,
                );
            }
        }
        assert_solves([b"c Gr\xf6tschel\n", clean.as_bytes()].concat(), solution);
    }
}

#[test]
fn a_title_is_passed_over_aloud() {
    let run = solve(format!("My graph\n\n{DIMACS}"));
    assert_eq!(run.out, DIMACS_SOLUTION);
    assert!(
        run.err.contains(":1: took `My graph` as a title"),
        "{run:?}"
    );
}

#[test]
fn a_comment_needs_no_space_after_its_mark() {
    let commented = DIMACS.replace('\n', "\nc-----\n#note\n%e 1 4 0\n");
    assert_solves(commented, DIMACS_SOLUTION);
}

#[test]
fn points_keep_their_numbers_in_any_order() {
    assert_solves(
        TSPLIB.replace("1 0 0\n2 100 0", "2.0 100 0\n1 0 0"),
        TSPLIB_SOLUTION,
    );
}

#[test]
fn the_cost_reads_back_as_the_same_double() {
    for (cost, printed) in [
        ("-0", "0"),
        ("+7", "7"),
        ("0.30000000000000004", "0.30000000000000004"),
        ("9007199254740994", "9007199254740994"),
        ("9007199254740993.0", "9007199254740992"),
        ("-1E300", "-1e300"),
        (".5e-9", "5e-10"),
    ] {
        assert_solves(
            format!("p edge 2 1\ne 2 1 {cost}"),
            &format!("s {printed}\nm 1 2\n"),
        );
    }
}

#[test]
fn loops_parallel_edges_and_the_empty_graph_are_fine() {
    assert_solves("p edge 2 3\ne 1 1 -9\ne 1 2 5\ne 2 1 4\n", "s 4\nm 1 2\n");
    assert_solves("p edge 0 0\n", "s 0\n");
}

#[test]
fn an_infeasible_graph_exits_with_3_and_a_reason() {
    for (graph, reason) in [
        ("p edge 3 1\ne 1 2 1", "the number of nodes is odd"),
        ("p edge 2 0", "2 groups of nodes have an odd size"),
        (
            "p edge 4 3\ne 2 1 1\ne 2 3 1\ne 2 4 1",
            "removing the nodes {2} leaves 3 groups of odd size with no edge between them: {1}, {3}, {4}",
        ),
    ] {
        let run = solve(graph);
        assert_eq!((run.status, &*run.out), (3, "s infeasible\n"));
        assert!(run.err.contains(reason), "{run:?}");
        for hint in ["--pairs most", "--penalty P", "--problem max-weight"] {
            assert!(run.err.contains(hint), "{run:?}");
        }
    }
}

#[test]
fn the_defaults_can_be_named() {
    let args = [
        "solve",
        "-",
        "--backend",
        "native",
        "--problem",
        "min-cost-perfect",
    ];
    assert_eq!(finish(start(&args), DIMACS.as_bytes()).out, DIMACS_SOLUTION);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = start(&["solve", "-"]);
    drop((child.stdout.take(), child.stderr.take()));
    assert_eq!(finish(child, DIMACS.as_bytes()).status, 0);
}
