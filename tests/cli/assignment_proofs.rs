//! Stored results of version 4, which are for assignments.

use std::path::Path;

use serde_json::json;

use crate::assignments::{DIMACS, WIDE};
use crate::program::verify;
use crate::results::{assert_rejects, check, check_with, each_change, stored};

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/version-4");

#[test]
fn only_an_assignment_has_version_4() {
    let result = stored("--problem assignment --duals", WIDE);
    assert_eq!(result["version"], 4);
    assert_eq!(result["pairs"], json!([["1", "2", 2.0], ["2", "3", 5.0]]));
    assert_eq!(result["unmatched"], json!({"rows": [], "columns": ["1"]}));
    assert_eq!(
        result["duals"]["nodes"]["columns"][0],
        json!(["1", 0.0, null])
    );
    assert_eq!(stored("--duals", DIMACS)["problem"], "assignment");
    let heaviest = stored("--problem max-weight", DIMACS);
    assert_eq!(
        (&heaviest["version"], check(DIMACS, &heaviest).status),
        (&json!(1), 0)
    );
}

#[test]
fn a_change_to_any_value_is_rejected() {
    for (flags, file) in [
        ("--problem assignment --duals", WIDE),
        ("--duals --penalty 4", DIMACS),
    ] {
        let result = stored(flags, file);
        assert_eq!(check(file, &result).status, 0);
        for (pointer, spoiled) in each_change(&result) {
            assert_eq!(check(file, &spoiled).status, 1, "{pointer}: {spoiled}");
        }
    }
}

#[test]
fn a_name_must_be_on_its_side() {
    let mut result = stored("--problem assignment", WIDE);
    result["unmatched"] = json!({"rows": ["1"], "columns": []});
    assert_rejects(WIDE, &result, "its unmatched nodes are not those");
    result["unmatched"] = json!(["1"]);
    assert_rejects(WIDE, &result, "must have `rows` and `columns`");
    result["unmatched"] = json!(null);
    assert_rejects(WIDE, &result, "must have `rows` and `columns`");
}

#[test]
fn the_result_must_be_for_the_problem_asked() {
    let square = "p asn 2 1\nn 1\na 1 2 3\n";
    let perfect = stored("--duals", "p edge 2 1\ne 1 2 3\n");
    assert_rejects(square, &perfect, "the file is an assignment");
    let result = stored("--problem assignment", WIDE).to_string();
    for (flags, cause) in [
        ("--pairs 1", "for a full assignment, not for --pairs 1"),
        ("--penalty inf", "the two sides have 2 and 3 nodes"),
    ] {
        let run = check_with(flags, WIDE, result.as_bytes());
        assert!(run.status == 1 && run.err.contains(cause), "{run:?}");
    }
}

#[test]
fn stored_samples_stay_readable() {
    for (file, result, verdict) in [
        (
            "wide.csv",
            "wide.json",
            "cost 7 is optimal for --problem assignment",
        ),
        (
            "wide.csv",
            "penalty.json",
            "cost 8 is optimal for --problem assignment --penalty 2",
        ),
        (
            "square.dimacs",
            "square.json",
            "cost 3 is optimal for --problem assignment",
        ),
        (
            "short.csv",
            "short.json",
            "infeasible for --problem assignment",
        ),
    ] {
        let result = std::fs::read(Path::new(SAMPLES).join(result)).unwrap();
        let run = verify(&Path::new(SAMPLES).join(file), result);
        assert_eq!(run.out, format!("verified: {verdict}\n"), "{run:?}");
    }
}
