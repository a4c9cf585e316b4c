//! What every backend promises of every round, checked without the library's own checker.

use num_bigint::BigInt;
use oddcut::{Solver, Status};

use super::exact;
use super::graphs::Graph;

/// Runs rounds to the end and checks each. Returns the last status and the count of rounds.
///
/// The handle must be new, and its costs short enough that doubles hold the duals exactly.
pub fn check_rounds(solver: &mut Solver) -> (Status, usize) {
    let graph = Graph::of(solver);
    let (mut objective, mut odd_cycles) = (f64::NEG_INFINITY, usize::MAX);
    for round in 1..=graph.nodes.pow(2) + 1 {
        let status = solver.run_round().unwrap();
        assert_eq!(status, solver.status());
        let cycles = check_result(&graph, solver);
        if status != Status::Infeasible {
            let has_cuts = solver.cuts().unwrap().len() > 0;
            assert!(round > 1 || !has_cuts, "the first round is not bipartite");
            let value = solver.objective().unwrap();
            assert!(value >= objective, "round {round}: the objective fell");
            assert!(
                cycles <= odd_cycles,
                "round {round}: the odd cycles rose from {odd_cycles} to {cycles}"
            );
            (objective, odd_cycles) = (value, cycles);
        }
        if status != Status::Fractional {
            return (status, round);
        }
    }
    panic!("the rounds do not end");
}

/// Checks the present round or barrier, and returns the count of odd cycles.
///
/// The costs must be short enough that doubles hold the duals exactly.
pub fn check_result(graph: &Graph, solver: &Solver) -> usize {
    solver.verify().unwrap();
    if solver.status() == Status::Infeasible {
        check_barrier(graph, solver);
        return 0;
    }
    let cycles = check_x(graph, solver);
    check_family(graph, solver);
    check_duals(graph, solver);
    cycles
}

/// The cost of x, as an [`exact::numerator`].
pub fn cost_of_x(graph: &Graph, solver: &Solver) -> BigInt {
    let values = solver.edge_values().unwrap().zip(&graph.edges);
    let used = values.filter(|&(x, _)| x > 0.0);
    used.map(|(x, edge)| exact::numerator(edge.2) >> u8::from(x < 1.0))
        .sum()
}

/// Checks that x is proper-half-integral and agrees with the mates, the status and the objective.
/// Returns the count of odd cycles. This holds for any costs.
pub fn check_x(graph: &Graph, solver: &Solver) -> usize {
    let mut degrees = vec![0.0; graph.nodes];
    let mut mates = vec![None; graph.nodes];
    let mut halves = Vec::new();
    assert_eq!(solver.edge_values().unwrap().len(), graph.edges.len());
    for (x, &(u, v, _)) in solver.edge_values().unwrap().zip(&graph.edges) {
        assert!(x == 0.0 || u != v, "x uses a loop");
        degrees[u] += x;
        degrees[v] += x;
        match x {
            1.0 => (mates[u], mates[v]) = (Some(v), Some(u)),
            0.5 => halves.push((u, v)),
            _ => assert_eq!(x, 0.0),
        }
    }
    assert!(degrees.iter().all(|&degree| degree == 1.0));
    let cycles = component_sizes(halves, mates.iter().map(Option::is_some).collect());
    assert!(cycles.iter().all(|size| size % 2 == 1), "an even cycle");
    assert!(solver.mates().unwrap().eq(mates));
    let status = match cycles.len() {
        0 => Status::Optimal,
        _ => Status::Fractional,
    };
    assert_eq!(solver.status(), status);
    let cost = exact::nearest(&cost_of_x(graph, solver));
    assert_eq!(solver.objective(), Ok(cost));
    cycles.len()
}

fn check_family(graph: &Graph, solver: &Solver) {
    let mut sizes = vec![0; solver.cuts().unwrap().len()];
    assert!(sizes.len() <= graph.nodes / 2);
    assert_eq!(solver.node_cuts().unwrap().len(), graph.nodes);
    for cut in solver.node_cuts().unwrap().flatten() {
        sizes[cut] += 1;
    }
    for (number, cut) in solver.cuts().unwrap().enumerate() {
        assert!(sizes[number] >= 3 && sizes[number] % 2 == 1);
        if let Some(parent) = cut.parent {
            assert!(parent > number);
            sizes[parent] += sizes[number];
        }
    }
}

/// `value` in fixed point, where sums are exact.
fn fixed(value: f64) -> i128 {
    let scaled = value * (1u64 << 40) as f64;
    assert_eq!(scaled as i128 as f64, scaled, "{value} is too fine");
    scaled as i128
}

/// x and the dual are feasible for the round's cuts, and their values are equal.
fn check_duals(graph: &Graph, solver: &Solver) {
    let node_duals: Vec<_> = solver.node_duals().unwrap().map(fixed).collect();
    let node_cuts: Vec<_> = solver.node_cuts().unwrap().collect();
    let cuts: Vec<_> = solver.cuts().unwrap().collect();
    let cut_duals: Vec<_> = cuts.iter().map(|cut| fixed(cut.dual)).collect();
    let reduced_costs: Vec<_> = solver.reduced_costs().unwrap().collect();
    assert_eq!(node_duals.len(), graph.nodes);
    assert_eq!(reduced_costs.len(), graph.edges.len());
    let mut leaving = vec![0.0; cuts.len()];
    for (edge, x) in solver.edge_values().unwrap().enumerate() {
        let (u, v, cost) = graph.edges[edge];
        if u == v {
            continue;
        }
        let mut reduced = fixed(cost) - node_duals[u] - node_duals[v];
        let mut ends = [node_cuts[u], node_cuts[v]];
        while ends[0] != ends[1] {
            let inner = ends.iter_mut().min_by_key(|end| end.unwrap_or(usize::MAX));
            let inner = inner.unwrap();
            let cut = inner.unwrap();
            reduced -= cut_duals[cut];
            leaving[cut] += x;
            *inner = cuts[cut].parent;
        }
        assert!(reduced >= 0, "edge {edge} has a negative reduced cost");
        assert_eq!(fixed(reduced_costs[edge]), reduced, "edge {edge}");
    }
    assert!(leaving.iter().all(|&x| x >= 1.0), "x violates a cut");
    assert!(cut_duals.iter().all(|&dual| dual >= 0));
    let sum: i128 = node_duals.iter().chain(&cut_duals).sum();
    assert_eq!(sum, fixed(solver.objective().unwrap()));
    assert_eq!(solver.error_bound(), Ok(0.0));
}

/// Checks Tutte's condition. This holds for any costs.
pub fn check_barrier(graph: &Graph, solver: &Solver) {
    let members: Vec<_> = solver.barrier().unwrap().collect();
    assert_eq!(members.len(), graph.nodes);
    let removed = members.iter().filter(|&&member| member).count();
    let sizes = component_sizes(graph.edges.iter().map(|&(u, v, _)| (u, v)), members);
    assert!(sizes.iter().filter(|&size| size % 2 == 1).count() > removed);
}

fn component_sizes(
    edges: impl IntoIterator<Item = (usize, usize)>,
    mut removed: Vec<bool>,
) -> Vec<usize> {
    let mut neighbours = vec![Vec::new(); removed.len()];
    for (u, v) in edges {
        neighbours[u].push(v);
        neighbours[v].push(u);
    }
    let (mut sizes, mut stack) = (Vec::new(), Vec::new());
    for start in 0..removed.len() {
        let mut size = 0;
        stack.push(start);
        while let Some(node) = stack.pop() {
            if !std::mem::replace(&mut removed[node], true) {
                size += 1;
                stack.extend(&neighbours[node]);
            }
        }
        sizes.extend((size > 0).then_some(size));
    }
    sizes
}
