//! Stored results of version 3, in which nodes may stay unmatched.

use serde_json::{Value, json};

use crate::program::{DIMACS, TSPLIB, random_points, run};
use crate::results::{assert_rejects, check, check_with, each_change, stored};

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/version-3");
/// Its largest matchings have two pairs, which only the barrier {2} shows.
const BROOM: &str = "p edge 6 5\ne 2 1 1\ne 2 3 2\ne 2 4 3\ne 2 5 4\ne 5 6 7\n";

fn with(mut result: Value, changes: &[(&str, Value)]) -> Value {
    for (pointer, value) in changes {
        *result.pointer_mut(pointer).unwrap() = value.clone();
    }
    result
}

#[test]
fn only_a_result_with_rules_has_version_3() {
    for (flags, version, rules) in [
        ("--pairs 2", 3, json!({"pairs": 2, "penalty": 0.0})),
        ("--penalty -0.1", 3, json!({"penalty": -0.1})),
        (
            "--pairs 9 --format dimacs",
            3,
            json!({"pairs": 9, "penalty": 0.0}),
        ),
        (
            "--pairs most --penalty inf",
            3,
            json!({"pairs": "most", "penalty": "inf"}),
        ),
        ("--penalty inf", 1, json!(null)),
        ("--problem max-weight", 1, json!(null)),
    ] {
        let result = stored(flags, DIMACS);
        assert_eq!(
            (&result["version"], &result["rules"]),
            (&json!(version), &rules)
        );
        assert_eq!(result.get("unmatched").is_some(), version == 3);
        assert_eq!(check(DIMACS, &result).status, 0, "{result}");
    }
    assert_eq!(
        stored("--pairs most", BROOM)["unmatched"],
        json!(["3", "4"])
    );
}

#[test]
fn wide_and_empty_problems_verify() {
    let wide = "p edge 5 3\ne 1 2 0.1\ne 3 4 1e15\ne 4 5 -3e-5\n";
    let huge = "p edge 5 2\ne 1 2 1.7e308\ne 3 4 1.7e308\n";
    for graph in [
        wide,
        huge,
        &random_points(61, 3),
        "p edge 0 0",
        "p edge 1 0",
    ] {
        for count in ["", "--pairs 1", "--pairs most"] {
            for penalty in ["0.1", "1e-300", "1e300", "-1.7e308"] {
                for backend in ["native", "microlp"] {
                    let flags = format!("--duals --backend {backend} --penalty {penalty} {count}");
                    let run = check(graph, &stored(flags.trim_end(), graph));
                    assert_eq!(run.status, 0, "{flags}\n{graph}{run:?}");
                }
            }
        }
    }
}

/// These files stand for results that users have kept, and must never be written anew.
#[test]
fn results_of_version_3_verify_without_flags() {
    for (graph, result, verdict) in [
        (
            "broom.csv",
            "most",
            "cost 8 is optimal for --pairs most --penalty 0",
        ),
        (
            "broom.csv",
            "too-high",
            "infeasible for --pairs 3 --penalty 0",
        ),
        (
            "triangles.csv",
            "penalty",
            "cost 7 is optimal for --penalty 2.5",
        ),
        (
            "triangles.csv",
            "too-low",
            "infeasible for --pairs 2 --penalty inf",
        ),
        (
            "places.csv",
            "points",
            "cost 1 is optimal for --pairs 1 --penalty -1",
        ),
    ] {
        let run = run(&[
            "verify",
            &format!("{SAMPLES}/{graph}"),
            &format!("{SAMPLES}/{result}.json"),
        ]);
        assert_eq!(run.out, format!("verified: {verdict}\n"), "{run:?}");
    }
}

#[test]
fn flags_for_verify_say_what_the_result_must_answer() {
    for (solved, asked, answered) in [
        ("--pairs 2", "--pairs 2", None),
        ("--pairs 2", "--pairs 2 --penalty 0", None),
        ("--penalty -1", "--penalty -1", None),
        ("--duals", "--penalty inf", None),
        ("--pairs 2", "--pairs 1", Some("--pairs 2 --penalty 0")),
        ("--pairs 2", "--penalty inf", Some("--pairs 2 --penalty 0")),
        (
            "--pairs 2 --penalty -9",
            "--pairs 2",
            Some("--pairs 2 --penalty -9"),
        ),
        ("--duals", "--pairs 2", Some("a perfect matching")),
        (
            "--problem max-weight",
            "--penalty inf",
            Some("maximum weight"),
        ),
    ] {
        let run = check_with(asked, DIMACS, stored(solved, DIMACS).to_string().as_bytes());
        assert_eq!(
            run.status,
            i32::from(answered.is_some()),
            "{asked}: {run:?}"
        );
        if let Some(answered) = answered {
            let cause = format!("it is a result for {answered}, not for {asked}");
            assert!(run.err.contains(&cause), "{run:?}");
        }
    }
}

#[test]
fn a_change_to_any_one_value_is_rejected() {
    for (graph, flags) in [
        (DIMACS, "--penalty 2 --duals"),
        (DIMACS, "--pairs 2 --penalty 1 --duals"),
        (BROOM, "--pairs most --penalty 1"),
        (TSPLIB, "--pairs 1 --penalty 1"),
    ] {
        let result = stored(flags, graph);
        let truth = check(graph, &result).out;
        for (pointer, spoiled) in each_change(&result) {
            let run = check(graph, &spoiled);
            // Another barrier may prove the same, and the last bit of a penalty may be rounded off.
            let is_true = pointer.contains("barrier") && run.out == truth
                || pointer == "/rules/penalty" && run.out.contains("only shown to be within");
            assert!(
                run.status == 1 || is_true,
                "{pointer} in {spoiled}: {run:?}"
            );
        }
    }
}

#[test]
fn a_result_does_not_pass_for_other_rules() {
    let two = || stored("--pairs 2", DIMACS);
    for forged in [
        with(two(), &[("/rules/pairs", json!("most"))]),
        with(two(), &[("/rules/pairs", json!(3))]),
        with(two(), &[("/rules/penalty", json!("inf"))]),
        // The value is that of these pairs, but the bridge is then cheaper.
        with(
            two(),
            &[("/rules", json!({"penalty": 50})), ("/value", json!(100))],
        ),
        with(
            stored("--penalty 2", DIMACS),
            &[("/rules/penalty", json!(50)), ("/value", json!(100))],
        ),
        with(stored("--pairs 4", DIMACS), &[("/rules/pairs", json!(3))]),
        with(
            stored("--pairs 4", DIMACS),
            &[("/rules/pairs", json!("most"))],
        ),
        with(
            stored("--pairs 2 --penalty inf", DIMACS),
            &[("/rules/penalty", json!(9))],
        ),
    ] {
        assert_rejects(DIMACS, &forged, "rejected");
    }

    // The barrier that shows two pairs to be the most does not rule out two.
    let too_high = stored("--pairs 3", BROOM);
    assert_rejects(
        BROOM,
        &with(too_high, &[("/rules/pairs", json!(2))]),
        "rejected",
    );
    let most = stored("--pairs most", BROOM);
    assert_rejects(
        BROOM,
        &with(most.clone(), &[("/proof/partial/barrier", json!([]))]),
        "rejected",
    );
    assert_rejects(
        &(BROOM.replace("6 5", "6 6") + "e 3 4 1000\n"),
        &most,
        "rejected",
    );
}

#[test]
fn a_changed_result_that_is_still_true_says_what_it_proves() {
    let higher = with(stored("--pairs 3", BROOM), &[("/rules/pairs", json!(7))]);
    assert_eq!(
        check(BROOM, &higher).out,
        "verified: infeasible for --pairs 7 --penalty 0\n"
    );
}

#[test]
fn no_error_bound_excuses_a_dear_matching() {
    let forged = with(
        stored("--pairs 1", BROOM),
        &[
            ("/value", json!(7)),
            ("/error_bound", json!(1e9)),
            ("/pairs", json!([["5", "6", 7]])),
            ("/unmatched", json!(["1", "2", "3", "4"])),
            (
                "/proof/partial/mates",
                json!([null, null, null, null, 5, 4]),
            ),
        ],
    );
    assert_rejects(BROOM, &forged, "rejected");
}

#[test]
fn a_malformed_result_is_an_error_and_no_crash() {
    let result = stored("--pairs most --duals", BROOM);
    for (pointer, value, cause) in [
        ("/version", json!(2), "has version 2, but"),
        ("/rules", json!({"penalty": "inf"}), "has version 3, but"),
        ("/rules", json!({"pairs": 2}), "missing field `penalty`"),
        (
            "/rules",
            json!({"penalty": 0, "degree": 2}),
            "unknown field",
        ),
        ("/rules/pairs", json!(-2), "0 or more"),
        ("/rules/pairs", json!(u64::MAX), "rejected"),
        ("/rules/penalty", json!("nan"), "must be a number"),
        ("/rules/penalty", json!("-inf"), "must be a number"),
        ("/rules/penalty", json!(null), "must be a number"),
        (
            "/problem",
            json!("max-weight"),
            "do not go with maximum weight",
        ),
        ("/unmatched", json!(null), "lacks `unmatched`"),
        ("/unmatched", json!(["3"]), "its unmatched nodes"),
        ("/duals/count", json!(null), "its duals"),
        ("/proof/partial/count_dual", json!("0.5"), "no integer"),
        (
            "/proof/partial/count_dual",
            json!(i128::MAX.to_string()),
            "rejected",
        ),
        (
            "/proof/partial/count_dual",
            json!(i128::MIN.to_string()),
            "rejected",
        ),
        ("/proof/partial/exponent", json!(i32::MIN), "rejected"),
        ("/proof/partial/mates", json!([]), "rejected"),
        ("/proof/partial/mates/0", json!(null), "rejected"),
        ("/proof/partial/mates/2", json!(u64::MAX), "rejected"),
        ("/proof/partial/nodes", json!([]), "rejected"),
        ("/proof/partial/barrier", json!([6]), "rejected"),
    ] {
        assert_rejects(BROOM, &with(result.clone(), &[(pointer, value)]), cause);
    }

    let mut plain = with(result, &[("/version", json!(1))]);
    for (key, cause) in [
        ("rules", "has `unmatched`"),
        ("unmatched", "has the proof `partial`"),
    ] {
        plain.as_object_mut().unwrap().remove(key);
        assert_rejects(BROOM, &plain, cause);
    }
}
