//! `oddcut verify`: true results pass, and spoiled ones do not.

use serde_json::json;

use crate::program::{DIMACS, TSPLIB, random_points, solve_as, verify};
use crate::results::{assert_rejects, check, check_bytes, each_change, stored};

const PROBLEMS: [&str; 3] = [
    "min-cost-perfect",
    "max-weight",
    "max-weight-max-cardinality",
];
const STAR: &str = "p edge 4 3\ne 2 1 1\ne 2 3 1\ne 2 4 1\n";

#[test]
fn every_problem_verifies() {
    let wide = "p edge 4 3\ne 1 2 0.1\ne 3 4 1e15\ne 4 3 -3e-5\n";
    let huge = "p edge 4 2\ne 1 2 1.7e308\ne 3 4 1.7e308\n";
    let (even, odd) = (random_points(60, 3), random_points(7, 4));
    for graph in [DIMACS, TSPLIB, STAR, wide, huge, &even, &odd, "p edge 0 0"] {
        for problem in PROBLEMS {
            let result = stored(&format!("--duals --problem {problem}"), graph);
            let run = check(graph, &result);
            let ending = if result["status"] == "optimal" {
                "is optimal\n"
            } else {
                "infeasible\n"
            };
            assert!(
                run.status == 0 && run.out.ends_with(ending),
                "{graph}: {run:?}"
            );
        }
    }
    let by_lp = stored("--backend microlp", DIMACS);
    assert_eq!(
        check(DIMACS, &by_lp).out,
        "verified: cost 12.5 is optimal\n"
    );
}

#[test]
fn fixed_edges_are_part_of_the_problem() {
    let fixed = |edges| TSPLIB.replace("EOF", &format!("FIXED_EDGES_SECTION\n{edges}\n-1\nEOF"));
    let (one, clash) = (fixed("1 2"), fixed("1 2\n2 3"));
    for problem in PROBLEMS {
        let flags = format!("--problem {problem}");
        let result = stored(&flags, &one);
        assert_eq!(result["pairs"][0], json!(["1", "2", 100.0]));
        assert_eq!(check(&one, &result).status, 0);
        let result = stored(&flags, &clash);
        assert_eq!(check(&clash, &result).out, "verified: infeasible\n");
        assert_rejects(&one, &result, "rejected");
        assert!(
            solve_as(&flags, &clash)
                .err
                .contains("fixed edges meet at node 2")
        );
    }
    assert_rejects(&one, &stored("--duals", TSPLIB), "no usable edge");
}

#[test]
fn an_inexact_result_is_not_called_optimal() {
    let graph = "p edge 4 2\ne 1 2 1e-300\ne 3 4 1e300\n";
    let run = check(graph, &stored("--duals", graph));
    assert!(run.out.contains("only shown to be within"), "{run:?}");
}

#[test]
fn an_inexact_weight_verifies_with_the_gap_of_both_copies() {
    let wide = "p edge 4 2\ne 1 2 1e-300\ne 3 4 1e300\n";
    for backend in ["native", "microlp"] {
        for problem in &PROBLEMS[1..] {
            let result = stored(&format!("--problem {problem} --backend {backend}"), wide);
            let run = check(wide, &result);
            assert!(run.out.contains("only shown to be within"), "{run:?}");
        }
    }
}

#[test]
fn a_change_to_any_one_value_is_rejected() {
    for (graph, flags) in [
        (DIMACS, "--duals"),
        (TSPLIB, "--problem min-cost-perfect"),
        (DIMACS, "--problem max-weight"),
        (TSPLIB, "--problem max-weight-max-cardinality"),
    ] {
        for (pointer, spoiled) in each_change(&stored(flags, graph)) {
            assert_eq!(check(graph, &spoiled).status, 1, "{pointer} in {spoiled}");
        }
    }
}

#[test]
fn a_malformed_proof_is_an_error_and_no_crash() {
    let result = stored("--problem min-cost-perfect", DIMACS);
    for (pointer, value, cause) in [
        ("/proof/optimal/exponent", json!(i32::MIN), "out of range"),
        ("/proof/optimal/mates", json!([]), "covers 0 nodes"),
        (
            "/proof/optimal/mates",
            json!([5, 4, 3, 2, 1, 0]),
            "no usable edge",
        ),
        ("/proof/optimal/nodes", json!([]), "covers 0 nodes"),
        (
            "/proof/optimal/nodes/0/0",
            json!(i128::MAX.to_string()),
            "rejected",
        ),
        ("/proof/optimal/nodes/0/0", json!("0.5"), "no integer"),
        (
            "/proof/optimal/nodes/0/1",
            json!(u32::MAX),
            "does not exist",
        ),
        ("/proof/optimal/cuts/0/1", json!(0), "not a later cut"),
        (
            "/proof",
            json!({"infeasible": {"barrier": [9]}}),
            "no such node",
        ),
        (
            "/proof",
            json!({"infeasible": {"barrier": [2]}}),
            "only 1 odd",
        ),
        ("/status", json!("infeasible"), "its proof is a matching"),
        ("/pairs", json!([]), "lists 0 pairs"),
        ("", json!({}), "is no result"),
    ] {
        let mut spoiled = result.clone();
        *spoiled.pointer_mut(pointer).unwrap() = value;
        assert_rejects(DIMACS, &spoiled, cause);
    }
}

#[test]
fn a_result_does_not_hold_for_a_graph_with_a_better_one() {
    let of = |graph| stored("--problem min-cost-perfect", graph);
    let cheaper = DIMACS.replace("6 7", "6 8") + "e 1 6 -9\n";
    assert_rejects(&cheaper, &of(DIMACS), "negative");
    assert_rejects(
        &(STAR.replace("4 3", "4 4") + "e 3 4 1\n"),
        &of(STAR),
        "odd components",
    );
    // The matched pairs keep their lengths, so only a pair that is no edge yet shows the fault.
    let head = "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 10 0\n";
    let far = format!("{head}3 0 99\n4 10 99\n");
    assert_rejects(&format!("{head}3 0 1\n4 10 1\n"), &of(&far), "negative");
    assert_rejects(&far, &of("p edge 4 0"), "odd components");
}

#[test]
fn a_heaviest_matching_does_not_pass_for_a_largest() {
    let path = "p edge 4 3\ne 1 2 2\ne 2 3 5\ne 3 4 2\n";
    let mut result = stored("--problem max-weight", path);
    result["problem"] = json!("max-weight-max-cardinality");
    result["error_bound"] = json!(1e9);
    assert_rejects(path, &result, "the duals leave a gap");
}

#[test]
fn no_error_bound_excuses_a_dear_matching() {
    let square = "p edge 4 4\ne 1 2 1\ne 3 4 1\ne 2 3 70\ne 1 4 70\n";
    let mut result = stored("--problem min-cost-perfect", square);
    result["value"] = json!(140.0);
    result["pairs"] = json!([["1", "4", 70.0], ["2", "3", 70.0]]);
    result["proof"]["optimal"]["mates"] = json!([3, 2, 1, 0]);
    result["proof"]["optimal"]["nodes"] = json!(vec![json!(["0", null]); 4]);
    for bound in [json!(null), json!(140.0), json!(1e300)] {
        result["error_bound"] = bound;
        for graph in [square, &(square.replace("4 4", "4 5") + "e 1 3 1e300")] {
            assert_rejects(graph, &result, "a gap of 140.0, which rounding");
        }
    }
}

#[test]
fn the_way_a_result_was_saved_does_not_matter() {
    let text = format!("\u{feff}{:#}", stored("--duals", DIMACS)).replace('\n', "\r\n");
    let wide: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), &wide] {
        assert_eq!(check_bytes(DIMACS, bytes).status, 0);
    }
}

#[test]
fn accents_may_be_saved_in_another_form_unless_that_names_another_node() {
    let (composed, apart) = ("Zo\u{eb}", "Zoe\u{308}");
    for (typed, saved) in [(composed, apart), (apart, composed)] {
        let graph = format!("u,v,cost\na,b,1\nb,{typed},2\n");
        let both = format!("{graph}a,{saved},-1\n");
        for flags in ["--duals --pairs 0", "--duals --problem max-weight"] {
            for (graph, status) in [(&graph, 0), (&both, 1)] {
                let result = stored(flags, graph).to_string().replace(typed, saved);
                let run = check_bytes(graph, result.as_bytes());
                assert_eq!(run.status, status, "{run:?}");
            }
        }
    }
}

/// These files stand for results that users have kept, and must never be written anew.
#[test]
fn results_of_version_1_still_verify() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/version-1");
    for (graph, result, verdict) in [
        ("triangles", "min-cost-perfect", "cost 12.5 is optimal"),
        ("triangles", "max-weight", "weight 12.5 is optimal"),
        (
            "triangles",
            "max-weight-max-cardinality",
            "weight 12.5 is optimal",
        ),
        ("star", "infeasible", "infeasible"),
        ("star", "exposed", "weight 3 is optimal"),
        // A relaxation used the capped edge, so an LP backend rounded all other costs to 0.
        (
            "capped",
            "capped",
            "cost 500.40000000000003 is only shown to be within 500.40000000000003 of the optimum",
        ),
    ] {
        let result = std::fs::read(folder.join(result).with_extension("json")).unwrap();
        let run = verify(&folder.join(graph).with_extension("dimacs"), result);
        assert_eq!(run.out, format!("verified: {verdict}\n"), "{run:?}");
    }
}

#[test]
fn a_later_version_is_refused_by_its_number() {
    let later = json!({"format": "oddcut-result", "version": 6, "proof": "of a new kind"});
    assert_rejects(DIMACS, &later, "has format version 6");
}
