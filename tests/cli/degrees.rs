//! `--degree`.

use crate::program::{DIMACS, DIMACS_SOLUTION, Run, solve_as};

pub const SQUARE: &str = "u,v,cost\na,b,1\nb,c,2\nc,d,3\nd,a,4\na,c,-1\nb,a,1.5\n";
pub const STAR: &str = "u,v,cost\nhub,a,1\nhub,b,1\nhub,c c,1\n";

pub type Edge = (usize, usize, i64);

pub fn dimacs(nodes: usize, edges: &[Edge]) -> String {
    let rows = edges
        .iter()
        .map(|(u, v, cost)| format!("e {} {} {cost}\n", u + 1, v + 1));
    format!(
        "p edge {nodes} {}\n{}",
        edges.len(),
        rows.collect::<String>()
    )
}

/// The least cost of a set of edges whose counts at the nodes are allowed, by trying every set.
pub fn cheapest(
    nodes: usize,
    edges: &[Edge],
    allows: impl Fn(usize, usize) -> bool,
) -> Option<i64> {
    let costs = (0..1u32 << edges.len()).filter_map(|set| {
        let (mut counts, mut sum) = (vec![0; nodes], 0);
        for (number, &(u, v, cost)) in edges.iter().enumerate() {
            if set >> number & 1 == 1 && u != v {
                (counts[u], counts[v], sum) = (counts[u] + 1, counts[v] + 1, sum + cost);
            }
        }
        (0..nodes)
            .all(|node| allows(node, counts[node]))
            .then_some(sum)
    });
    costs.min()
}

const SPANS: [(&str, usize, usize); 8] = [
    ("0", 0, 0),
    ("2", 2, 2),
    ("3", 3, 3),
    ("1..", 1, 99),
    ("..2", 0, 2),
    ("0..1", 0, 1),
    ("1..2", 1, 2),
    ("2..3", 2, 3),
];

/// Solves with each span, and judges the value and the printed edges. The nodes from `rows` on are
/// numbered from 1 again.
fn judge(flags: &str, text: &str, [nodes, rows]: [usize; 2], edges: &[Edge]) {
    for (span, least, most) in SPANS {
        let run = solve_as(&format!("{flags} --degree {span}"), text);
        let allows = |_, count| (least..=most).contains(&count);
        let Some(best) = cheapest(nodes, edges, allows) else {
            assert_eq!(
                (run.status, &*run.out),
                (3, "s infeasible\n"),
                "{span}: {text}"
            );
            continue;
        };
        assert_eq!(
            run.out.lines().next(),
            Some(&*format!("s {best}")),
            "{span}: {text}{run:?}"
        );
        let mut open = edges.to_vec();
        open.sort_by_key(|edge| edge.2);
        let (mut counts, mut sum) = (vec![0; nodes], 0);
        for line in run.out.lines().skip(1) {
            let node = |at| line.split(' ').nth(at).unwrap().parse::<usize>().unwrap() - 1;
            let (u, v) = (node(1), rows + node(2));
            let at = open
                .iter()
                .position(|edge| (edge.0.min(edge.1), edge.0.max(edge.1)) == (u, v));
            sum += open.remove(at.unwrap()).2;
            (counts[u], counts[v]) = (counts[u] + 1, counts[v] + 1);
        }
        assert!(
            sum == best && counts.iter().all(|&count| allows(0, count)),
            "{span}: {text}"
        );
    }
}

#[test]
fn multigraphs_agree_with_brute_force() {
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..24 {
        let nodes = random.usize(1..7);
        let edges: Vec<_> = (0..random.usize(..13))
            .map(|_| {
                (
                    random.usize(..nodes),
                    random.usize(..nodes),
                    random.i64(-4..10),
                )
            })
            .collect();
        let flags = ["--backend native", "--backend microlp"][usize::from(round % 6 == 0)];
        judge(flags, &dimacs(nodes, &edges), [nodes, 0], &edges);
    }
}

#[test]
fn points_matrices_and_assignments_agree_with_brute_force() {
    let mut random = fastrand::Rng::with_seed(2);
    let table = |rows: usize, columns: usize, cost: &dyn Fn(usize, usize) -> i64| {
        let row = |u| Vec::from_iter((0..columns).map(|v| cost(u, v).to_string())).join(",") + "\n";
        (0..rows).map(row).collect::<String>()
    };
    for nodes in 3..7 {
        let points: Vec<_> = (0..nodes)
            .map(|_| [random.i64(2..50), random.i64(2..50)])
            .collect();
        let distance = |u: usize, v: usize| {
            (points[u][0] - points[v][0]).abs() + (points[u][1] - points[v][1]).abs()
        };
        let pairs = (0..nodes).flat_map(|v| (0..v).map(move |u| (u, v, distance(u, v))));
        let pairs: Vec<_> = pairs.collect();
        let text = table(nodes, 2, &|node, axis| points[node][axis]);
        judge("--metric manhattan", &text, [nodes, 0], &pairs);
        judge(
            "--format matrix",
            &table(nodes, nodes, &distance),
            [nodes, 0],
            &pairs,
        );

        let (rows, columns) = (3, nodes.min(5) - 1);
        let cost = |row, column| distance(row, column + 1) - 20;
        let entries = (0..rows).flat_map(|u| (0..columns).map(move |v| (u, rows + v, cost(u, v))));
        let flags = "--problem assignment --format matrix";
        judge(
            flags,
            &table(rows, columns, &cost),
            [rows + columns, rows],
            &Vec::from_iter(entries),
        );
    }
}

#[test]
fn the_edges_have_the_names_of_the_file() {
    let run = solve_as("--degree 2", SQUARE);
    assert_eq!(run.out, "s 10\nm a b\nm a d\nm b c\nm c d\n");
    assert!(!run.err.contains("warning"), "{run:?}");
    let run = solve_as("--degree 2..3 --output-format csv", SQUARE);
    assert_eq!(run.out, "u,v,cost\na,b,1\na,c,-1\na,d,4\nb,c,2\nc,d,3\n");
    assert_eq!(solve_as("--degree 1 --rounds", DIMACS).out, DIMACS_SOLUTION);
}

#[test]
fn fixed_edges_are_kept() {
    let text = "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n\
                4 0 4\nFIXED_EDGES_SECTION\n1 3\n1 2\n-1\n";
    let run = solve_as("--degree 2", text);
    assert_eq!(run.out, "s 16\nm 1 2\nm 1 3\nm 2 4\nm 3 4\n");
    assert!(!run.err.contains("warning"), "{run:?}");
}

#[test]
fn degrees_that_cannot_be_met_are_explained_by_name() {
    for (span, cause) in [
        ("2", "node a must have 2 edges"),
        ("1..2", "{a, b, \"c c\"} need 3 edges"),
    ] {
        let run = solve_as(&format!("--degree {span}"), STAR);
        assert!(run.status == 3 && run.err.contains(cause), "{run:?}");
        assert!(!run.err.contains("--pairs"), "{run:?}");
    }
}

#[test]
fn wrong_usage_is_refused_before_the_file_is_read() {
    for (flags, cause) in [
        ("--degree -1", "0 or more"),
        ("--degree 1.5", "whole number"),
        ("--degree 1-3", "such as 1..3"),
        ("--degree ..", "such as 1..3"),
        ("--degree 1...3", "such as 1..3"),
        ("--degree 3..1", "empty"),
        ("--degree 99999999999999999999", "so many edges"),
        ("--degree 2 --pairs 1", "cannot be used with"),
        ("--degree 2 --penalty 1", "cannot be used with"),
        ("--degree 2 --problem max-weight", "negate the weights"),
        ("--degree 2 --duals", "--duals is for matchings"),
        ("--degree 1.. --rounds", "--rounds is for matchings"),
        (
            "--degree 2 --backend microlp --tie-break edge-order",
            "is for matchings",
        ),
        ("--problem postman --degree 1", "walks every street"),
        ("--problem postman --pairs most", "walks every street"),
        ("--problem postman --penalty 2", "walks every street"),
        ("--problem postman --duals", "--duals is for matchings"),
        ("--problem postman --rounds", "--rounds is for matchings"),
        (
            "--problem postman --output-format blossom5",
            "dimacs, csv or json",
        ),
    ] {
        let Run { status, err, .. } = solve_as(flags, "");
        assert!(status == 2 && err.contains(cause), "{flags}: {err}");
    }
    let run = solve_as("--problem assignment --degree 1", crate::assignments::WIDE);
    assert!(
        run.status == 1 && run.err.contains("--degree 1 leaves no node out"),
        "{run:?}"
    );
}
