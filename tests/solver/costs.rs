//! Costs of any size are solved exactly, or else to within the error bound.

use fastrand::Rng;
use num_bigint::BigInt;
use oddcut::{Solver, Status};

use crate::common::graphs::{Costs, Graph, Shape};
use crate::common::guarantees::{check_barrier, check_x, cost_of_x};
use crate::common::{brute_force, exact, for_seeds};

const TINY: f64 = f64::from_bits(1);

/// Solves at once and by rounds, holds both to `optimum`, and returns the larger error bound.
fn error_bound(graph: &Graph, optimum: Option<&BigInt>) -> f64 {
    let bounds = [Solver::solve, Solver::run_round].map(|step| {
        let mut solver = graph.solver();
        while step(&mut solver).unwrap() == Status::Fractional {
            solver.verify().unwrap();
            check_x(graph, &solver);
        }
        solver.verify().unwrap();
        let Some(optimum) = optimum else {
            check_barrier(graph, &solver);
            return 0.0;
        };
        assert_eq!(check_x(graph, &solver), 0);
        let bound = solver.error_bound().unwrap();
        let excess = cost_of_x(graph, &solver) - optimum;
        assert!(excess <= exact::numerator(bound), "{graph:?}");
        bound
    });
    bounds[0].max(bounds[1])
}

fn assert_exact(graph: &Graph) {
    let bound = error_bound(graph, brute_force::optimum(graph).as_ref());
    assert_eq!(bound, 0.0, "{graph:?}");
}

/// Integers of 128 bits keep 80 of the largest cost, beside the room that the duals need.
fn assert_close(graph: &Graph) {
    let bound = error_bound(graph, brute_force::optimum(graph).as_ref());
    let sizes = graph.edges.iter().map(|edge| edge.2.abs());
    let allowed = sizes.fold(0.0, f64::max) * 2f64.powi(-80);
    assert!(bound <= allowed, "the bound is {bound:?} on {graph:?}");
}

fn small_graph(rng: &mut Rng, mut cost: impl FnMut(&mut Rng) -> f64) -> Graph {
    Graph::any(rng, 10).with_costs(|| cost(rng))
}

fn signed(rng: &mut Rng, size: f64) -> f64 {
    if rng.bool() { size } else { -size }
}

/// Costs a few steps from 2^`power`, beside small odd ones that keep the unit at 1.
fn around(rng: &mut Rng, power: i32) -> Graph {
    let (step, has_signs) = (2f64.powi((power - 53).max(0)), rng.bool());
    small_graph(rng, |rng| {
        let large = 2f64.powi(power) + step * f64::from(rng.i32(-4..=4));
        match rng.u8(..5) {
            0 => rng.i32(-3..=3).into(),
            _ if has_signs => signed(rng, large),
            _ => large,
        }
    })
}

#[test]
fn decimal_costs_of_mixed_sizes_are_exact() {
    let costs = [0.1, 0.2, 0.3, 0.1 + 0.2, 1e-6, 1e6, -0.1, 1. / 3., -0.0];
    for_seeds(600, |rng| {
        assert_exact(&small_graph(rng, |rng| rng.choice(costs).unwrap()));
    });
}

#[test]
fn costs_around_the_limits_of_each_number_type_are_exact() {
    for power in [20..=33, 50..=65, 100..=100].into_iter().flatten() {
        for_seeds(80, |rng| assert_exact(&around(rng, power)));
    }
}

#[test]
fn costs_around_the_limit_of_128_bits_are_close() {
    for power in 112..=130 {
        for_seeds(80, |rng| assert_close(&around(rng, power)));
    }
}

/// Along a path that must take its dear edges, the duals grow to n times the largest cost.
#[test]
fn duals_far_above_the_costs_do_not_overflow() {
    for power in 0..=130 {
        let (nodes, dear) = (500, 2f64.powi(power));
        let cost = |u: usize| if u % 2 == 1 { -dear } else { dear };
        let mut edges: Vec<_> = (1..nodes).map(|v| (v - 1, v, cost(v - 1))).collect();
        edges[0].2 = 1.0;
        let matched = edges.iter().step_by(2);
        let optimum = matched.map(|edge| exact::numerator(edge.2)).sum();
        let bound = error_bound(&Graph { nodes, edges }, Some(&optimum));
        assert!(bound == 0.0 || power > 100, "2^{power} is not exact");
    }
}

#[test]
fn subnormal_costs_are_exact() {
    for_seeds(400, |rng| {
        let base = rng.choice([0.0, f64::MIN_POSITIVE]).unwrap();
        let cost = |rng: &mut Rng| base + TINY * f64::from(rng.i32(-9..=9));
        assert_exact(&small_graph(rng, cost));
    });
}

#[test]
fn the_largest_costs_of_both_signs_are_exact() {
    let sizes = [f64::MAX, f64::MAX.next_down(), f64::MAX / 2.0, 1e300, 0.0];
    for_seeds(400, |rng| {
        assert_exact(&small_graph(rng, |rng| {
            let size = rng.choice(sizes).unwrap();
            signed(rng, size)
        }));
    });
}

#[test]
fn a_range_too_wide_for_integers_is_close() {
    let sizes = [TINY, 1e-300, 0.1, 1.0, 1e30, 1e300, f64::MAX, 0.0];
    for_seeds(1500, |rng| {
        let sizes = [(); 3].map(|()| rng.choice(sizes).unwrap());
        let has_signs = rng.bool();
        assert_close(&small_graph(rng, |rng| {
            let size = rng.choice(sizes).unwrap() / f64::from(rng.i32(1..4));
            if has_signs { signed(rng, size) } else { size }
        }));
    });
}

#[test]
fn doubles_of_random_bits_are_close() {
    for_seeds(600, |rng| {
        assert_close(&small_graph(rng, |rng| {
            let size = f64::from_bits(rng.u64(..=f64::MAX.to_bits()));
            signed(rng, size)
        }));
    });
}

#[test]
fn huge_costs_that_the_optimum_avoids_leave_it_exact() {
    let huge = [1e18, 1e30, 1e100, f64::MAX];
    for_seeds(1000, |rng| {
        let unit = rng.choice([1.0, 0.1, 1e-6, 1e6]).unwrap();
        let graph = Graph::new(rng, 10, Shape::Planted, Costs::Equal);
        let mut graph = graph.with_costs(|| unit * f64::from(rng.i32(-20..100)));
        let huge = [(); 2].map(|()| rng.choice(huge).unwrap());
        for _ in 0..rng.usize(1..60) {
            let cost = rng.choice(huge).unwrap();
            graph.edges.push((rng.usize(..10), rng.usize(..10), cost));
        }
        rng.shuffle(&mut graph.edges);
        assert_exact(&graph);
    });
}

#[test]
fn the_cost_of_a_loop_does_not_widen_the_range() {
    for_seeds(100, |rng| {
        let mut graph = Graph::new(rng, 10, Shape::Planted, Costs::Eighths);
        graph.edges.extend([(0, 0, f64::MIN), (1, 1, TINY)]);
        assert_exact(&graph);
    });
}

#[test]
fn large_graphs_with_real_costs_are_exact() {
    for_seeds(4, |rng| {
        let graph = Graph::new(rng, 5000, Shape::Mesh, Costs::Equal);
        let mut graph = graph.with_costs(|| rng.f64().sqrt() * 1000.0);
        graph.edges.extend((1..5000).map(|v| (0, v, f64::MAX)));
        let mut solver = graph.solver();
        assert_eq!(solver.solve(), Ok(Status::Optimal));
        assert_eq!(solver.verify(), Ok(()));
        assert_eq!(solver.error_bound(), Ok(0.0));
        check_x(&graph, &solver);
    });
}

#[test]
fn the_objective_is_rounded_once() {
    let big = 2f64.powi(53);
    for (costs, objective) in [
        ([big, 1.0, 1.0], big + 2.0),
        ([1e300, 1e-300, -1e300], 1e-300),
        ([f64::MAX, f64::MAX, f64::MIN], f64::MAX),
        ([f64::MAX, f64::MAX, 0.0], f64::INFINITY),
        ([f64::MIN, f64::MIN, 0.0], f64::NEG_INFINITY),
    ] {
        let mut solver = Solver::new(6).unwrap();
        let edges = (0..3).map(|pair| (2 * pair, 2 * pair + 1, costs[pair]));
        solver.add_edges(edges).unwrap();
        assert_eq!(solver.solve(), Ok(Status::Optimal));
        assert_eq!(solver.objective(), Ok(objective));
        assert_eq!(solver.verify(), Ok(()));
    }
}
