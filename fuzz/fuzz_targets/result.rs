//! Reads any bytes as a stored result, and checks its proof against a graph with a known optimum.

#![no_main]
// The reader belongs to the program, whose modules are taken in whole.
#![allow(dead_code)]

#[path = "../../src/bin/oddcut/answer.rs"]
mod answer;
#[path = "../../src/bin/oddcut/degree.rs"]
mod degree;
#[path = "../../src/bin/oddcut/failure.rs"]
mod failure;
#[path = "../../src/bin/oddcut/output/json.rs"]
mod json;
#[path = "../../src/bin/oddcut/output/nodes.rs"]
mod nodes;
#[path = "../../src/bin/oddcut/output/proof.rs"]
mod proof;
#[path = "../../src/bin/oddcut/reading.rs"]
mod reading;
#[path = "../../src/bin/oddcut/rules.rs"]
mod rules;
#[path = "../../src/bin/oddcut/shown.rs"]
mod shown;
#[path = "../../src/bin/oddcut/task.rs"]
mod task;

use rules::{Pairs, Rules};
use task::{Problem, Task};

/// Two triangles and a bridge. Its one perfect matching costs 12, and is also the heaviest matching.
const GRAPH: &[u8] = b"a,b,1\nb,c,1\na,c,1\nd,e,1\ne,f,1\nd,f,1\nc,d,10\n";
/// By the count of pairs: the cost of the cheapest matching.
const LEAST_COSTS: [f64; 4] = [0.0, 1.0, 2.0, 12.0];

/// An assignment with as many nodes, and the same least costs.
const SIDES: &[u8] = b"a,a,1\nb,b,1\nc,c,10\na,b,1\n";

/// The value of the best matching that the rules allow. Each is an exact sum, rounded once.
fn optimum(rules: Rules) -> Option<f64> {
    let values = (0..).zip(LEAST_COSTS).filter_map(|(count, cost)| {
        let is_allowed = match rules.pairs {
            Some(Pairs::Exactly(asked)) => count == asked,
            Some(Pairs::Most) => count == 3,
            None => true,
        };
        let value = match 6 - 2 * count {
            0 => cost,
            _ if rules.penalty.0.is_infinite() => return None,
            left_out => rules.penalty.0.mul_add(left_out as f64, cost),
        };
        is_allowed.then_some(value)
    });
    values.reduce(f64::min)
}

/// The least cost of edges of which each node has an allowed number, by trying every set.
fn least_cost(task: &Task, allowed: std::ops::RangeInclusive<usize>) -> Option<f64> {
    let edges = task.graph().edge_count();
    let costs = (0..1u32 << edges).filter_map(|set| {
        let (mut counts, mut sum) = ([0; 6], 0.0);
        for edge in (0..edges).filter(|edge| set >> edge & 1 == 1) {
            let (u, v, cost) = task.edge(edge).unwrap();
            (counts[u], counts[v], sum) = (counts[u] + 1, counts[v] + 1, sum + cost);
        }
        counts
            .iter()
            .all(|count| allowed.contains(count))
            .then_some(sum)
    });
    costs.reduce(f64::min)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(stored) = json::Stored::read(bytes) else {
        return;
    };
    let mut options = oddcut::ReadOptions::default();
    options.assignment = stored.problem == Problem::Assignment;
    let text = if options.assignment { SIDES } else { GRAPH };
    let graph = options.read_bytes("graph", text).unwrap();
    let task = Task::new(graph, stored.problem, stored.rules, stored.degree).unwrap();
    let Ok(proven) = task.check(&stored.proof.to_proof()) else {
        return;
    };
    let best = match stored.degree {
        Some(degree) => least_cost(&task, degree.least..=degree.most),
        // Both ends of the bridge are odd, and no other way joins them.
        None if stored.problem == Problem::Postman => Some(10.0),
        None => optimum(stored.rules),
    };
    match proven {
        Some(proven) if proven.error_bound > 0.0 => {
            // No backend rounds these costs, so only a penalty can excuse a gap.
            let penalty = stored.rules.penalty.0;
            assert!(penalty.is_finite() && (penalty.fract() != 0.0 || penalty.abs() > 1e6));
            let least = proven.value.next_down() - proven.error_bound;
            assert!(least.next_down() <= best.unwrap());
        }
        proven => assert_eq!(proven.map(|proven| proven.value), best),
    }
});
