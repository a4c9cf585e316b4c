//! `--pairs` and `--penalty`: what they print, and what they refuse.

use crate::program::{DIMACS, DIMACS_SOLUTION, TSPLIB, run, solve_as};

/// A path on which each count of pairs has one cheapest matching.
const PATH: &str = "u,v,cost\na,b,2\nb,=c,1\n=c,d,4\nd,e f,9\n";

#[test]
fn the_value_includes_the_penalties() {
    for (flags, solution) in [
        ("--pairs 0", "s 0\n"),
        ("--pairs 1", "s 1\nm b =c\n"),
        ("--pairs most", "s 6\nm a b\nm =c d\n"),
        ("--penalty 2", "s 7\nm b =c\n"),
        ("--penalty 3", "s 9\nm a b\nm =c d\n"),
        ("--pairs 1 --penalty 10", "s 31\nm b =c\n"),
        ("--pairs most --penalty -10", "s -4\nm a b\nm =c d\n"),
        ("--problem min-cost-perfect --pairs=1", "s 1\nm b =c\n"),
    ] {
        let run = solve_as(flags, PATH);
        assert_eq!((run.status, &*run.out), (0, solution), "{flags}: {run:?}");
        let left_out = 5 - 2 * solution.matches("\nm ").count();
        let remark = format!("nodes left unmatched: {left_out} of 5\n");
        assert!(run.err.ends_with(&remark), "{run:?}");
    }
}

#[test]
fn a_negative_penalty_is_a_number_however_it_is_spelt() {
    for penalty in ["-0.5", "-.5", "-5e-1", "-5E-1"] {
        for flags in [" ", "="].map(|joint| format!("--penalty{joint}{penalty}")) {
            assert_eq!(solve_as(&flags, PATH).out, "s -2.5\n", "{flags}");
        }
    }
}

#[test]
fn an_infinite_penalty_lets_no_node_stay_out() {
    for flags in ["--penalty inf", "--penalty inf --pairs most"] {
        assert_eq!(solve_as(flags, DIMACS).out, DIMACS_SOLUTION);
        assert_eq!(solve_as(flags, PATH).status, 3);
    }
}

#[test]
fn each_format_gives_the_pairs_alone() {
    for (format, text) in [("blossom5", "5 1\n1 2\n"), ("csv", "u,v,cost\nb,'=c,1\n")] {
        let flags = format!("--pairs 1 --output-format {format}");
        assert_eq!(solve_as(&flags, PATH).out, text);
    }
}

#[test]
fn the_duals_come_with_the_nodes_left_out_and_the_count() {
    let flags = "--pairs 1 --penalty 0.5 --duals";
    let dimacs = solve_as(flags, PATH).out;
    let head = "s 2.5\nm b =c\nu a 0.5\nu d 0.5\nu \"e f\" 0.5\ny a ";
    assert!(dimacs.starts_with(head), "{dimacs}");
    let count_dual = dimacs.split_once("\nk 1 ").unwrap().1;

    let csv = solve_as(&format!("{flags} --output-format csv"), PATH).out;
    let head = "kind,u,v,value\npair,b,'=c,1\nunmatched,a,,0.5\nunmatched,d,,0.5\n\
                unmatched,e f,,0.5\nnode,a,";
    assert!(csv.starts_with(head), "{csv}");
    assert!(csv.ends_with(&format!("\ncount,1,,{count_dual}")), "{csv}");

    assert!(!solve_as("--penalty 2 --duals", PATH).out.contains("\nk "));
}

#[test]
fn a_count_that_no_matching_has_is_explained() {
    let star = "p edge 4 3\ne 2 1 1\ne 2 3 1\ne 2 4 1\n";
    let fixed = TSPLIB.replace("EOF", "FIXED_EDGES_SECTION\n1 2\n-1\nEOF");
    for (flags, graph) in [
        ("--pairs 2", star),
        ("--pairs 3", TSPLIB),
        ("--pairs 4000000000", TSPLIB),
        ("--pairs 0", &fixed),
        ("--pairs 2 --penalty inf", DIMACS),
    ] {
        let run = solve_as(flags, graph);
        assert_eq!((run.status, &*run.out), (3, "s infeasible\n"), "{run:?}");
        let last = run.err.lines().last().unwrap();
        assert!(last.starts_with("oddcut: no matching"), "{run:?}");
    }
    assert!(solve_as("--pairs 2", star).err.contains("{2}"));
}

#[test]
fn a_fixed_edge_is_matched_whatever_the_penalty() {
    let fixed = TSPLIB.replace("EOF", "FIXED_EDGES_SECTION\n1 2\n-1\nEOF");
    assert_eq!(solve_as("--penalty -1", &fixed).out, "s 98\nm 1 2\n");
    assert_eq!(solve_as("--pairs 1", &fixed).out, "s 100\nm 1 2\n");
}

#[test]
fn rounds_end_at_the_optimum() {
    for (flags, value) in [
        ("--penalty 2", "4"),
        ("--penalty 2 --backend microlp", "4"),
        ("--penalty 2 --backend microlp --method classic", "4"),
        ("--pairs 2 --backend microlp --method classic", "0"),
        ("--pairs most --backend microlp --method classic", "12.5"),
    ] {
        let run = solve_as(&format!("--rounds {flags}"), DIMACS);
        assert!(run.out.starts_with(&format!("s {value}\n")), "{run:?}");
        let last = run.err.lines().rfind(|line| line.contains(": round "));
        let bound = format!("bound {value}, odd cycles 0");
        assert!(last.unwrap().contains(&bound), "{run:?}");
    }
}

#[test]
fn a_method_that_a_count_replaces_is_not_dropped_in_silence() {
    for (flags, is_replaced) in [
        ("--pairs 1 --backend microlp --method repair", true),
        ("--pairs 1 --backend microlp --method classic", false),
        ("--penalty 1 --backend microlp --method repair", false),
        ("--pairs 1", false),
    ] {
        let run = solve_as(flags, PATH);
        let is_told = run.err.contains("runs the method classic");
        assert_eq!((run.status, is_told), (0, is_replaced), "{run:?}");
    }
}

#[test]
fn what_makes_no_sense_is_wrong_usage() {
    for (flags, cause) in [
        ("--pairs -1", "0 or more, or `most`"),
        ("--pairs -2", "0 or more, or `most`"),
        ("--pairs 1.5", "a whole number"),
        ("--pairs all", "a whole number"),
        ("--pairs=", "a whole number"),
        ("--pairs 99999999999999999999", "so many pairs"),
        ("--penalty nan", "must be a number"),
        ("--penalty -inf", "must be a number"),
        ("--penalty 1,5", "must be a number"),
        ("--penalty --duals", "must be a number"),
        ("--penalty 1e999", "beyond the range"),
        ("--pairs 1 --problem max-weight", "maximum weight"),
        (
            "--penalty 0 --problem max-weight-max-cardinality",
            "maximum weight",
        ),
        (
            "--pairs 1 --backend microlp --tie-break edge-order",
            "does not go with --pairs",
        ),
        ("--pairs 1 --rounds", "needs --method classic"),
        (
            "--pairs most --rounds --backend microlp",
            "needs --method classic",
        ),
    ] {
        let run = run(&Vec::from_iter(
            ["solve", "absent"].into_iter().chain(flags.split(' ')),
        ));
        assert!(
            run.status == 2 && run.err.contains(cause),
            "{flags}: {run:?}"
        );
    }
}
