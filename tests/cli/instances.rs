//! Instances with known optima, from the directory that `ODDCUT_DATA` names.

use std::fs;
use std::path::Path;

use crate::data;
use crate::program::{run, verify};

/// The three numbers on each line of `text` that has just those after `tag`.
fn triples(text: &str, tag: &str) -> Vec<[f64; 3]> {
    let triple = |line: &str| {
        let fields = line.strip_prefix(tag)?.split_whitespace();
        let numbers: Option<Vec<f64>> = fields.map(|field| field.parse().ok()).collect();
        numbers?.try_into().ok()
    };
    text.lines().filter_map(triple).collect()
}

/// Checks the printed value, that the pairs are a matching with that value, and the stored proof.
fn assert_optimum(
    file: &Path,
    problem: &str,
    value: &str,
    nodes: usize,
    cost: impl Fn(usize, usize) -> f64,
) {
    let args = ["solve", file.to_str().unwrap(), "--problem", problem];
    let stored = run(&[&args[..], &["--output-format", "json"]].concat());
    let verdict = verify(file, stored.out);
    assert!(
        verdict.out.ends_with(&format!(" {value} is optimal\n"))
            || verdict.out == format!("verified: {value}\n"),
        "{file:?}: {verdict:?}"
    );
    let run = run(&args);
    let mut lines = run.out.lines();
    assert_eq!(
        lines.next(),
        Some(&*format!("s {value}")),
        "{file:?}: {}",
        run.err
    );
    if value == "infeasible" {
        assert_eq!((run.status, lines.next()), (3, None), "{file:?}");
        return;
    }
    assert_eq!(run.status, 0, "{file:?}");
    let mut ends: Vec<usize> = lines
        .flat_map(|line| line.strip_prefix("m ").unwrap().split(' '))
        .map(|node| node.parse().unwrap())
        .collect();
    let total: f64 = ends.chunks(2).map(|pair| cost(pair[0], pair[1])).sum();
    assert_eq!(Ok(total), value.parse(), "{file:?}");
    ends.sort_unstable();
    assert!(ends.is_sorted_by(|a, b| a < b), "{file:?}");
    assert!(
        problem != "min-cost-perfect" || ends.into_iter().eq(1..=nodes),
        "{file:?}"
    );
}

#[test]
fn tsplib_optima() {
    let Some(folder) = data::folder("tsplib") else {
        return;
    };
    for (name, value) in [
        ("berlin52", "3271"),
        ("pcb442", "23798"),
        ("pr2392", "170440"),
    ] {
        let file = folder.join(name).with_extension("tsp");
        let points = triples(&fs::read_to_string(&file).unwrap(), "");
        assert_optimum(&file, "min-cost-perfect", value, points.len(), |u, v| {
            let ([_, ux, uy], [_, vx, vy]) = (points[u - 1], points[v - 1]);
            (ux - vx).hypot(uy - vy).round()
        });
    }
}

#[test]
fn an_odd_count_of_points_leaves_one_out() {
    let Some(folder) = data::folder("tsplib") else {
        return;
    };
    let file = folder.join("eil51.tsp");
    let run = run(&["solve", file.to_str().unwrap(), "--pairs", "most"]);
    assert!(run.out.starts_with("s 180\n"), "{run:?}");
    assert_eq!((run.status, run.out.matches("\nm ").count()), (0, 25));
}

#[test]
fn hard_cases() {
    let Some(folder) = data::folder("cases") else {
        return;
    };
    let index = fs::read_to_string(folder.join("index.tsv")).unwrap();
    let mut checked = 0;
    for row in index.lines().skip(1) {
        let [name, problem, value, ..] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("index.tsv has the row {row:?}");
        };
        let file = folder.join(name);
        let text = fs::read_to_string(&file).unwrap();
        let sizes = text.lines().find_map(|line| line.strip_prefix("p edge "));
        let nodes = sizes.unwrap().split(' ').next().unwrap().parse().unwrap();
        let edges = triples(&text, "e ");
        assert_optimum(&file, problem, value, nodes, |u, v| {
            let pair = [u as f64, v as f64];
            let joining = edges
                .iter()
                .filter(|&&[a, b, _]| pair == [a, b] || pair == [b, a]);
            let best = if problem == "min-cost-perfect" {
                f64::min
            } else {
                f64::max
            };
            joining.map(|edge| edge[2]).reduce(best).unwrap()
        });
        checked += 1;
    }
    assert!(checked > 0, "index.tsv has no rows");
}
