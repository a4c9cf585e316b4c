//! Duals that are as high as all pairs allow, found with every pair as an edge, and one unit more.

use std::sync::Arc;

use fastrand::Rng;

use super::*;
use crate::model::edge::NONE;
use crate::model::graph::Graph;
use crate::model::metric::Metric;
use crate::model::round::Cut;
use crate::model::states::EdgeState;

const EXPONENT: i32 = -60;
/// So many nodes in a row share a cluster.
const CLUSTER: usize = 13;

fn coordinate(rng: &mut Rng, kind: u8, node: usize, axis: usize) -> f64 {
    let centre = Rng::with_seed((node / CLUSTER * 4 + axis) as u64).f64() * 170.0 - 85.0;
    match kind {
        0 => rng.f64() * 180.0 - 90.0,
        // The poles, and many equal points.
        1 => f64::from(rng.i32(-1..=1)) * 90.0,
        2 => centre,
        3 => centre + rng.f64() * 1e-9,
        4 => centre + rng.f64(),
        // Deeper than boxes are split in the middle.
        _ => 0.5f64.powi(rng.i32(0..200)),
    }
}

fn any_problem(rng: &mut Rng) -> Problem {
    let (metric, kind, nodes) = (
        *rng.choice(Metric::ALL).unwrap(),
        rng.u8(..6),
        rng.usize(12..90),
    );
    let dimension = if metric.is_on_globe() {
        2
    } else {
        rng.usize(1..=4)
    };
    let stretch = match metric {
        Metric::Geographic if rng.u8(..4) == 0 => 1e12,
        _ => 1.0,
    };
    let values = (0..nodes * dimension)
        .map(|at| stretch * coordinate(rng, kind, at / dimension, at % dimension));
    let points = Coordinates::new(dimension, &Vec::from_iter(values), metric).unwrap();
    let mut problem = Problem::new(nodes, Some(Distances::Points(Arc::new(points)))).unwrap();
    for (u, state) in [(0, EdgeState::Forced), (3, EdgeState::Forbidden)] {
        if rng.bool() {
            let edge = problem.pair_edge(u, u + 1).unwrap();
            problem.set_state(edge, state, |_, _| ()).unwrap();
        }
    }
    problem
}

/// A cut for each cluster, in any forest, with duals of any size. The nodes have none yet.
fn any_nest(rng: &mut Rng, nodes: usize) -> Round {
    let count = (nodes / CLUSTER + 4) as u32;
    let cuts = Vec::from_iter((0..count).map(|cut| {
        Cut {
            parent: Some(rng.u32(cut + 1..=count))
                .filter(|&parent| parent < count)
                .unwrap_or(NONE),
            dual: rng.i128(0..1 << 75) >> rng.u32(..30),
        }
    }));
    let own_cut = |node: usize| match rng.u8(..10) {
        0 => NONE,
        1 => rng.u32(..count),
        _ => (node / CLUSTER) as u32,
    };
    Round {
        support: Vec::new(),
        exponent: EXPONENT,
        shift: 0,
        node_duals: vec![0; nodes],
        node_cuts: (0..nodes).map(own_cut).collect(),
        cuts,
    }
}

/// The least reduced cost at a node, in whole units.
fn room(graph: &Graph, round: &Round, node: u32) -> i128 {
    let family = Laminar::new(round).unwrap();
    let edges = graph
        .usable_edges()
        .filter(|(_, edge)| edge.u == node || edge.v == node);
    let reduced = edges.map(|(_, edge)| {
        (edge.cost * 2f64.powi(-EXPONENT)) as i128 - family.load(edge.u, edge.v).unwrap()
    });
    reduced.min().unwrap()
}

#[test]
fn tight_duals_pass_and_one_unit_more_does_not() {
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let problem = any_problem(rng);
        let explicit = problem.to_explicit().unwrap();
        let (graph, nodes) = (explicit.graph(), explicit.graph().node_count());
        let mut round = any_nest(rng, nodes);
        round.node_duals =
            Vec::from_iter((0..nodes as u32).map(|node| room(graph, &round, node) >> 1));
        for node in 0..nodes {
            round.node_duals[node] += room(graph, &round, node as u32);
        }
        assert_eq!(
            check_all_pairs(&problem, &round, Threads::ONE),
            Ok(()),
            "seed {seed}"
        );
        // The first two nodes may have a forced edge, which is for `check_round` to judge.
        for node in 2..nodes {
            round.node_duals[node] += 1;
            let verdict = check_all_pairs(&problem, &round, Threads::ONE);
            let Err(Error::Certificate(message)) = verdict else {
                panic!("seed {seed}, node {node}: {verdict:?}");
            };
            assert!(message.contains(&format!(" {node} ")), "{message}");
            round.node_duals[node] -= 1;
        }
    }
}
