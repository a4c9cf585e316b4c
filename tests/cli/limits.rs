//! `--time-limit` and `--threads`.

use crate::program::{DIMACS, DIMACS_SOLUTION, random_points, run, solve_as};

#[test]
fn a_limit_that_is_not_reached_changes_nothing() {
    for flags in ["--time-limit 1000", "--time-limit inf --rounds"] {
        let run = solve_as(flags, DIMACS);
        assert_eq!((run.status, &*run.out), (0, DIMACS_SOLUTION));
    }
}

#[test]
fn threads_change_no_output() {
    let points = random_points(6000, 1);
    let [one, two, all] =
        ["1", "2", "0"].map(|count| solve_as(&format!("--duals --threads {count}"), &points));
    assert_eq!(one.status, 0);
    assert!(one.out == two.out && one.out == all.out);
    assert!(solve_as("--threads many", DIMACS).err.contains("--threads"));
}

#[test]
fn no_time_gives_no_result() {
    for (flags, words) in [
        (
            "--time-limit 0",
            "time limit reached before there was a bound",
        ),
        (
            "--time-limit 0 --rounds",
            "time limit reached before there was a bound",
        ),
        // Half of the heaviest edge at each node.
        (
            "--time-limit 0 --problem max-weight",
            "the optimum has weight at most 12.5",
        ),
    ] {
        for graph in [DIMACS, &random_points(40, 1)] {
            let run = solve_as(flags, graph);
            assert_eq!((run.status, &*run.out), (4, ""), "{run:?}");
            assert!(graph != DIMACS || run.err.contains(words), "{run:?}");
        }
    }
}

#[test]
fn a_limit_holds_where_nodes_may_stay_out() {
    for rules in ["--pairs 2", "--pairs most", "--penalty 2"] {
        let run = solve_as(&format!("--time-limit 0 {rules}"), DIMACS);
        assert_eq!((run.status, &*run.out), (4, ""), "{run:?}");
    }
}

#[test]
fn a_limit_is_a_number_from_0_up() {
    for limit in ["-1", "nan", "1m", ""] {
        assert_eq!(run(&["solve", "-", "--time-limit", limit]).status, 2);
    }
}
