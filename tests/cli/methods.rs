//! `--method`, `--tie-break` and `--rounds`.

use crate::program::{DIMACS, DIMACS_SOLUTION, Run, solve_as as solve};

fn rounds(run: &Run) -> Vec<&str> {
    let lines = run.err.lines();
    lines
        .filter_map(|line| line.strip_prefix("oddcut: round "))
        .collect()
}

#[test]
fn every_backend_and_method_prints_its_rounds() {
    let mut choices = vec!["native".to_owned()];
    for backend in ["microlp", "glpk", "cbc"] {
        choices
            .extend(["extremal", "repair", "classic"].map(|m| format!("{backend} --method {m}")));
    }
    for choice in choices {
        let run = solve(&format!("--rounds --backend {choice}"), DIMACS);
        assert_eq!((run.status, &*run.out), (0, DIMACS_SOLUTION), "{run:?}");
        let [first, last] = rounds(&run)[..] else {
            panic!("{run:?}")
        };
        assert_eq!(
            first,
            "1: bound 2.25, odd cycles 2, cuts kept 0, added 0, dropped 0"
        );
        // The two triangles are the sides of one cut, so either or both may be imposed.
        let expected =
            |added| format!("2: bound 12.5, odd cycles 0, cuts kept 0, added {added}, dropped 0");
        assert!(last == expected(1) || last == expected(2), "{run:?}");
    }
}

#[test]
fn maximum_weight_has_rounds_too() {
    let triangle = "p edge 3 3\ne 1 2 4\ne 2 3 4\ne 1 3 5\n";
    for backend in ["native", "microlp"] {
        let flags = format!("--rounds --backend {backend} --problem max-weight");
        let run = solve(&flags, triangle);
        assert_eq!(run.out, "s 5\nm 1 3\n");
        let lines = rounds(&run);
        assert!(lines[0].contains("bound -6.5, odd cycles 1"), "{run:?}");
        assert!(lines[1].contains("bound -5, odd cycles 0"), "{run:?}");
        let largest = solve(&format!("{flags}-max-cardinality"), triangle);
        assert_eq!((&largest.out, rounds(&largest).len()), (&run.out, 2));
    }
}

#[test]
fn a_round_off_the_halves_is_marked() {
    let graph = include_str!("../../examples/thirds.dimacs");
    for (method, leaves) in [("classic", true), ("extremal", false)] {
        let run = solve(
            &format!("--rounds --backend microlp --method {method}"),
            graph,
        );
        assert_eq!(
            (run.status, run.err.contains("not half-integral")),
            (0, leaves)
        );
    }
}

#[test]
fn the_last_round_of_an_infeasible_graph_says_so() {
    let run = solve("--rounds", "p edge 4 3\ne 1 2 1\ne 1 3 1\ne 1 4 1\n");
    assert_eq!((run.status, rounds(&run)), (3, vec!["1: infeasible"]));
}

#[test]
fn the_order_of_the_edges_avoids_the_first() {
    for (edges, matching) in [
        (
            "e 1 2 1\ne 2 3 1\ne 3 4 1\ne 4 1 1\n",
            "s 2\nm 1 4\nm 2 3\n",
        ),
        (
            "e 2 3 1\ne 1 2 1\ne 3 4 1\ne 4 1 1\n",
            "s 2\nm 1 2\nm 3 4\n",
        ),
    ] {
        let run = solve(
            "--backend microlp --tie-break edge-order",
            &format!("p edge 4 4\n{edges}"),
        );
        assert_eq!(run.out, matching);
    }
}

#[test]
fn a_flag_that_would_be_ignored_is_wrong_usage() {
    for flags in [
        "--method repair",
        "--method classic",
        "--tie-break edge-order",
        "--backend microlp --method classic --tie-break edge-order",
    ] {
        let run = solve(flags, "");
        assert!(run.status == 2 && run.err.contains("need"), "{run:?}");
    }
}
