//! Stored results of version 5, which are for degrees and tours.

use std::path::Path;

use serde_json::{Value, json};

use crate::assignments::WIDE;
use crate::degrees::{SQUARE, STAR, dimacs};
use crate::program::{DIMACS, TSPLIB, verify};
use crate::results::{assert_rejects, check, check_with, each_change, stored};
use crate::tours::{STREETS, TOUR, random_streets};

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/version-5");

fn with(result: &Value, changes: Value) -> Value {
    let mut changed = result.clone();
    for (key, value) in changes.as_object().unwrap() {
        changed[key] = value.clone();
    }
    changed
}

#[test]
fn only_degrees_and_tours_have_version_5() {
    let edges = stored("--degree 2", SQUARE);
    assert_eq!(
        (&edges["version"], &edges["degree"]),
        (&json!(5), &json!("2"))
    );
    assert_eq!(
        edges["proof"],
        json!({"chosen": {"edges": [[0, 1], [0, 3], [1, 2], [2, 3]]}})
    );
    let tour = stored(TOUR, STREETS);
    assert_eq!(
        (&tour["version"], &tour["pairs"]),
        (&json!(5), &json!([["Mill", "Inn", 4.0]]))
    );
    let matching = stored("--degree 1", DIMACS);
    assert_eq!(matching, stored("--backend native", DIMACS));
    assert_eq!(matching["version"], 1);
}

#[test]
fn the_samples_of_version_5_still_verify() {
    let folder = Path::new(SAMPLES);
    for (graph, result, verdict) in [
        (
            "streets.csv",
            "tour.json",
            "cost 14.5 is optimal for --problem postman",
        ),
        (
            "streets.csv",
            "cover.json",
            "cost 5 is optimal for --degree 1..",
        ),
        (
            "streets.csv",
            "infeasible.json",
            "infeasible for --degree 2",
        ),
        (
            "jobs.csv",
            "jobs.json",
            "cost 14 is optimal for --problem assignment --degree 1..2",
        ),
    ] {
        let run = verify(
            &folder.join(graph),
            std::fs::read(folder.join(result)).unwrap(),
        );
        assert_eq!(run.out, format!("verified: {verdict}\n"), "{run:?}");
    }
}

#[test]
fn a_change_to_any_value_is_rejected() {
    for (flags, file) in [
        (TOUR, STREETS),
        ("--degree 2", SQUARE),
        ("--degree 2", TSPLIB),
        ("--problem assignment --degree 1..2", WIDE),
        (TOUR, "p edge 2 0"),
    ] {
        let result = stored(flags, file);
        assert_eq!(check(file, &result).status, 0, "{result}");
        for (pointer, spoiled) in each_change(&result) {
            assert_eq!(check(file, &spoiled).status, 1, "{pointer}: {spoiled}");
        }
    }
}

#[test]
fn results_on_random_multigraphs_verify() {
    let mut random = fastrand::Rng::with_seed(4);
    for round in 0..60 {
        let (nodes, edges) = random_streets(&mut random);
        let mut text = String::new();
        for (number, line) in dimacs(nodes, &edges).lines().enumerate() {
            let units = ["", ".1", "e-20", "e30"];
            let unit = if number == 0 {
                ""
            } else {
                units[random.usize(..=round % 4)]
            };
            text += &format!("{line}{unit}\n");
        }
        for flags in [
            TOUR,
            ["--degree 1..", "--degree 2", "--degree 1..2"][round % 3],
        ] {
            let backend = ["native", "microlp"][usize::from(round % 8 < 2)];
            let result = stored(&format!("{flags} --backend {backend}"), &text);
            let run = check(&text, &result);
            assert_eq!(run.status, 0, "{backend}\n{text}{result}\n{run:?}");
        }
    }
    for flags in [TOUR, "--degree 2"] {
        assert_eq!(check("p edge 0 0", &stored(flags, "p edge 0 0")).status, 0);
    }
}

#[test]
fn edges_that_are_not_the_best_are_rejected() {
    let best = stored("--degree 1..", SQUARE);
    let forged = |value: f64, pairs: Value, edges: Value| {
        with(
            &best,
            json!({"value": value, "pairs": pairs, "proof": {"chosen": {"edges": edges}}}),
        )
    };
    let dearer = forged(
        6.0,
        json!([["a", "d", 4], ["b", "c", 2]]),
        json!([[0, 3], [1, 2]]),
    );
    assert_rejects(SQUARE, &dearer, "others cost only 3");
    assert_rejects(
        SQUARE,
        &forged(-1.0, json!([["a", "c", -1]]), json!([[0, 2]])),
        "rejected",
    );
    let none = stored("--degree 2", STAR);
    assert_eq!(
        check(STAR, &none).out,
        "verified: infeasible for --degree 2\n"
    );
    assert_rejects(SQUARE, &none, "but they can");
    assert_rejects(
        STAR,
        &with(&none, json!({"value": 3})),
        "says that there is none",
    );
}

#[test]
fn the_walk_itself_is_checked() {
    let tour = stored(TOUR, STREETS);
    let steps = tour["walk"].as_array().unwrap();
    let walk = |order: &[usize]| {
        let steps: Vec<_> = order.iter().map(|&at| &steps[at]).collect();
        with(&tour, json!({"walk": steps}))
    };
    assert_eq!(check(STREETS, &walk(&[2, 3, 4, 0, 1])).status, 0);
    for (order, cause) in [
        (
            &[0, 1, 3, 4][..],
            "lacks a step between \"Old Oak\" and \"Old Oak\" at cost 3",
        ),
        (&[0, 2, 1, 3, 4], "does not end where the next begins"),
        (&[0, 1, 2, 3], "does not end where the walk began"),
        (&[0, 1, 2, 2, 3, 4], "more often"),
        (&[], "lacks a step"),
    ] {
        assert_rejects(STREETS, &walk(order), cause);
    }
    let parallel = format!("{STREETS}Mill,Mill,0\n");
    assert_rejects(&parallel, &tour, "lacks a step between Mill and Mill");
    assert_rejects(&format!("{STREETS}x,y,1\n"), &tour, "not connected");

    // A true closed walk, which repeats two streets more than it must.
    let longer = with(
        &walk(&[0, 1, 2, 3, 1, 3, 4]),
        json!({
            "value": 18,
            "pairs": [["Mill", "Inn", 4], ["Inn", "Old Oak", 1], ["Inn", "Old Oak", 2.5]],
            "proof": {"chosen": {"edges": [[0, 1], [1, 2], [1, 2]]}},
        }),
    );
    assert_rejects(STREETS, &longer, "others cost only");
}

#[test]
fn each_key_belongs_to_its_kind_of_result() {
    let (edges, tour) = (stored("--degree 2", SQUARE), stored(TOUR, STREETS));
    for (result, changes, cause) in [
        (&edges, json!({"version": 4}), "has version 5 if"),
        (&edges, json!({"degree": null}), "has version 5 if"),
        (
            &edges,
            json!({"degree": null, "version": 1}),
            "this has none",
        ),
        (&edges, json!({"degree": "1"}), "stored as a matching"),
        (&edges, json!({"degree": "3..2"}), "the range is empty"),
        (
            &edges,
            json!({"problem": "max-weight"}),
            "goes with neither",
        ),
        (
            &edges,
            json!({"rules": {"penalty": 1}}),
            "are for matchings",
        ),
        (&edges, json!({"unmatched": []}), "are for matchings"),
        (&edges, json!({"walk": []}), "must have `walk` exactly"),
        (&tour, json!({"walk": null}), "must have `walk` exactly"),
        (&tour, json!({"degree": "2"}), "goes with neither"),
    ] {
        assert_rejects(SQUARE, &with(result, changes), cause);
    }
}

#[test]
fn a_flag_insists_on_its_degree() {
    for (solved, asked, answered) in [
        ("--degree 2", "--degree 2..2", ""),
        ("--backend native", "--degree 1", ""),
        (
            "--degree 2",
            "--degree 2..",
            "--degree 2, not for --degree 2..",
        ),
        (
            "--degree 2",
            "--penalty inf",
            "--degree 2, not for --penalty inf",
        ),
        ("--backend native", "--degree 2", "a perfect matching"),
        (TOUR, "--degree 1", "a tour"),
    ] {
        let graph = SQUARE.replace("-1", "9");
        let run = check_with(asked, &graph, stored(solved, &graph).to_string().as_bytes());
        assert_eq!(run.status, i32::from(!answered.is_empty()), "{run:?}");
        assert!(run.err.contains(answered), "{run:?}");
    }
}
