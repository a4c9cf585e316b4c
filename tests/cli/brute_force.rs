//! Small seeded files, on which the program must agree with a search through all matchings.

use fastrand::Rng;

use crate::program::{Run, solve_as};
use crate::results::{check, stored};

/// Each with the number of files that it gets.
const BACKENDS: [(&str, u64); 6] = [
    ("native", 90),
    ("microlp", 30),
    ("microlp --method repair", 15),
    ("microlp --method classic", 15),
    ("glpk", 9),
    ("cbc", 6),
];

struct Graph {
    text: String,
    nodes: usize,
    /// Nodes count from 0 here, and from 1 in the text.
    edges: Vec<(usize, usize, f64)>,
}

impl Graph {
    /// Edges, points or a matrix by turns, with many ties.
    fn random(seed: u64, random: &mut Rng) -> Self {
        let nodes = random.usize(2..10);
        let pairs = (0..nodes).flat_map(|u| (u + 1..nodes).map(move |v| (u, v)));
        let (mut text, mut edges) = (format!("DIMENSION: {nodes}\n"), Vec::new());
        match seed % 3 {
            0 => {
                let count = random.usize(..2 * nodes);
                text = format!("p edge {nodes} {count}\n");
                for _ in 0..count {
                    let (u, v) = (random.usize(..nodes), random.usize(..nodes));
                    let cost = f64::from(random.i32(-6..14)) / 2.0;
                    text += &format!("e {} {} {cost}\n", u + 1, v + 1);
                    edges.push((u, v, cost));
                }
            }
            1 => {
                text += "EDGE_WEIGHT_TYPE: MAN_2D\nNODE_COORD_SECTION\n";
                let points =
                    Vec::from_iter((0..nodes).map(|_| (random.i32(0..6), random.i32(0..6))));
                for (name, (x, y)) in (1..).zip(&points) {
                    text += &format!("{name} {x} {y}\n");
                }
                edges.extend(pairs.map(|(u, v)| {
                    let ((ux, uy), (vx, vy)) = (points[u], points[v]);
                    (u, v, f64::from((ux - vx).abs() + (uy - vy).abs()))
                }));
            }
            _ => {
                text += "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n";
                text += "EDGE_WEIGHT_SECTION\n";
                edges.extend(pairs.map(|(u, v)| (u, v, f64::from(random.i32(-3..7)))));
                text.extend(edges.iter().map(|(_, _, cost)| format!("{cost}\n")));
            }
        }
        Self { text, nodes, edges }
    }

    /// By the count of pairs, up to the largest: the least cost, with each edge's times `sign`.
    fn least_costs(&self, sign: f64) -> Vec<f64> {
        let mut by_set = vec![None; 1 << self.nodes];
        by_set[0] = Some(0.0);
        let mut by_count: Vec<f64> = vec![f64::INFINITY; self.nodes / 2 + 1];
        for set in 0..by_set.len() {
            let Some(cost) = by_set[set] else { continue };
            let least = &mut by_count[set.count_ones() as usize / 2];
            *least = least.min(cost);
            for &(u, v, more) in &self.edges {
                let (ends, sum) = (1 << u | 1 << v, cost + sign * more);
                if u != v && set & ends == 0 && by_set[set | ends].is_none_or(|old| sum < old) {
                    by_set[set | ends] = Some(sum);
                }
            }
        }
        by_count.retain(|cost| cost.is_finite());
        by_count
    }

    /// The count and the cost of the printed pairs, which must be a matching.
    fn printed_matching(&self, run: &Run, sign: f64) -> (usize, f64) {
        let (pairs, mut covered, mut total) = (lines(run, "m "), 0, 0.0);
        for pair in &pairs {
            let ends = 1 << (pair[0] as usize - 1) | 1 << (pair[1] as usize - 1);
            assert_eq!(covered & ends, 0, "{run:?}");
            covered |= ends;
            let joining = self
                .edges
                .iter()
                .filter(|(u, v, _)| 1 << u | 1 << v == ends);
            total += joining.map(|edge| sign * edge.2).reduce(f64::min).unwrap();
        }
        (pairs.len(), total)
    }
}

/// The numbers on each line with this `tag`.
fn lines(run: &Run, tag: &str) -> Vec<Vec<f64>> {
    let rests = run.out.lines().filter_map(|line| line.strip_prefix(tag));
    let number = |word: &str| word.trim_end_matches('\'').parse().unwrap();
    rests
        .map(|rest| rest.split(' ').map(number).collect())
        .collect()
}

fn sum_of_duals(run: &Run) -> f64 {
    let sum = |tag| lines(run, tag).iter().map(|line| line[1]).sum::<f64>();
    sum("y ") + sum("z ") + lines(run, "k ").first().map_or(0.0, |k| k[0] * k[1])
}

fn for_each_file(test: impl Fn(&Graph, &str, &mut Rng)) {
    for (backend, files) in BACKENDS {
        for seed in 0..files {
            let mut random = Rng::with_seed(seed + 1000 * files);
            let graph = Graph::random(seed, &mut random);
            test(&graph, &format!("--duals --backend {backend}"), &mut random);
        }
    }
}

#[test]
fn counts_and_penalties() {
    for_each_file(|graph, flags, random| {
        let (costs, nodes) = (graph.least_costs(1.0), graph.nodes);
        let (count, most) = (random.usize(..=nodes / 2 + 1), costs.len() - 1);
        let price = f64::from(random.i32(-4..16)) / 4.0;
        for (rules, counts, penalty) in [
            (format!("--pairs {count}"), count..=count, 0.0),
            (format!("--penalty {price}"), 0..=most, price),
            (
                format!("--pairs most --penalty {price}"),
                most..=most,
                price,
            ),
        ] {
            let flags = format!("{flags} {rules}");
            let run = solve_as(&flags, &graph.text);
            let case = format!("{flags}\n{}{run:?}", graph.text);
            let total = |pairs: usize, cost: f64| cost + penalty * (nodes - 2 * pairs) as f64;
            let totals = counts
                .clone()
                .filter_map(|k| Some(total(k, *costs.get(k)?)));
            let verdict = check(&graph.text, &stored(&flags, &graph.text)).out;
            let Some(best) = totals.reduce(f64::min) else {
                assert!(verdict.starts_with("verified: infeasible for --"), "{case}");
                assert_eq!((run.status, &*run.out), (3, "s infeasible\n"), "{case}");
                continue;
            };
            assert_eq!(lines(&run, "s "), [[best]], "{case}");
            let (pairs, cost) = graph.printed_matching(&run, 1.0);
            assert!(
                counts.contains(&pairs) && total(pairs, cost) == best,
                "{case}"
            );
            assert_eq!(lines(&run, "u ").len(), nodes - 2 * pairs, "{case}");
            assert_eq!(sum_of_duals(&run), best, "{case}");
            let optimal = format!("verified: cost {} is optimal for --", best + 0.0);
            assert!(verdict.starts_with(&optimal), "{verdict} {case}");
        }
    });
}

#[test]
fn maximum_weight() {
    for_each_file(|graph, flags, _| {
        let costs = graph.least_costs(-1.0);
        for (problem, fewest) in [
            ("max-weight", 0),
            ("max-weight-max-cardinality", costs.len() - 1),
        ] {
            let flags = format!("{flags} --problem {problem}");
            let run = solve_as(&flags, &graph.text);
            let case = format!("{flags}\n{}{run:?}", graph.text);
            let best = 0.0 - costs[fewest..].iter().copied().fold(f64::MAX, f64::min);
            assert_eq!(lines(&run, "s "), [[best]], "{case}");
            let (pairs, cost) = graph.printed_matching(&run, -1.0);
            assert!(pairs >= fewest && cost == -best, "{case}");
            // Each node has a twin, and each copy holds a heaviest matching.
            assert_eq!(lines(&run, "y ").len(), 2 * graph.nodes, "{case}");
            assert!(
                problem != "max-weight" || sum_of_duals(&run) == -2.0 * best,
                "{case}"
            );
            let verdict = check(&graph.text, &stored(&flags, &graph.text)).out;
            assert_eq!(
                verdict,
                format!("verified: weight {best} is optimal\n"),
                "{case}"
            );
        }
    });
}
