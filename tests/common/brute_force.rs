//! The optimum of a small graph, by trying every partner for the lowest free node.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::exact;
use super::graphs::Graph;

/// The least cost of a perfect matching, as an [`exact::numerator`].
pub fn optimum(graph: &Graph) -> Option<BigInt> {
    assert!(graph.nodes < 32);
    let mut upward = vec![Vec::new(); graph.nodes];
    for &(u, v, cost) in graph.edges.iter().filter(|(u, v, _)| u != v) {
        upward[u.min(v)].push((1u32 << u | 1 << v, exact::numerator(cost)));
    }
    // The cheapest way to cover each set. A set only leads to sets with higher numbers.
    let mut cheapest = BTreeMap::from([(0u32, BigInt::ZERO)]);
    while let Some((covered, cost)) = cheapest.pop_first() {
        let Some(edges) = upward.get(covered.trailing_ones() as usize) else {
            return Some(cost);
        };
        for (ends, price) in edges.iter().filter(|(ends, _)| covered & ends == 0) {
            let (set, total) = (covered | ends, &cost + price);
            if cheapest.get(&set).is_none_or(|best| total < *best) {
                cheapest.insert(set, total);
            }
        }
    }
    None
}
