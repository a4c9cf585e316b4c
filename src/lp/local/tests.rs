//! Local rounds against the LPs of the whole graph.

use fastrand::Rng;

use super::*;
use crate::lp::levels::Levels;
use crate::lp::rounds::Rounds;
use crate::lp::solvers::{Memo, Options};
use crate::lp::{Method, TieBreak};
use crate::model::watch::Watch;

/// Points that are joined to their nearest neighbours, and in pairs. Some may stay out.
fn graph(rng: &mut Rng, nodes: usize) -> Graph {
    let points: Vec<_> = (0..nodes).map(|_| [rng.f64(), rng.f64()]).collect();
    let length =
        |u: usize, v: usize| (points[u][0] - points[v][0]).hypot(points[u][1] - points[v][1]);
    let (grain, divisor) = (
        rng.choice([30.0, 1e3, 1e6]).unwrap(),
        rng.choice([1.0, 1.0, 7.0]).unwrap(),
    );
    let (shift, near) = (
        rng.choice([0.0, 0.0, 0.1]).unwrap(),
        rng.choice([3, 5, 5, 20]).unwrap(),
    );
    let cost = |length: f64| ((length - shift) * grain).round() / divisor;
    let mut graph = Graph::default();
    graph.add_nodes(nodes).unwrap();
    for u in 0..nodes {
        let mut others: Vec<_> = (0..nodes).collect();
        others.sort_by(|&v, &w| length(u, v).total_cmp(&length(u, w)));
        let ends = others
            .into_iter()
            .take(near + 1)
            .chain([u ^ 1])
            .filter(|&v| v < u);
        graph
            .add_edges(ends.map(|v| (u, v, cost(length(u, v)))))
            .unwrap();
    }
    if rng.u8(..4) == 0 {
        graph.penalties_mut().cover(nodes).unwrap();
        for node in (0..nodes).step_by(9) {
            graph.penalties_mut().set(node, cost(0.1));
        }
    }
    graph
}

/// By level: the paper's h(Π, Γ), where a step counts by the way that the first level took.
fn distances(relaxation: &Relaxation<'_>, pi: &Dual) -> Vec<f64> {
    let mut distances = vec![0.0; relaxation.levels.count];
    for (set, &size) in (0..).zip(&relaxation.family.sizes) {
        let mut way = 0;
        for (level, distance) in distances.iter_mut().enumerate() {
            let step = pi.get(level, set) - relaxation.gamma.get(level, set);
            way = if way == 0 { step.signum() } else { way };
            *distance += (way * step) as f64 / f64::from(size);
        }
    }
    distances
}

/// Solves each relaxation both ways, and goes on from the local result. Returns the rounds.
fn compare(graph: &Graph, tie_break: TieBreak, size: usize) -> usize {
    let (options, limits, mut usage) = (Options::default(), Default::default(), Default::default());
    let watch = Watch::new(&limits, None);
    let mut session = Session::new(&options, &mut usage, &watch, Memo::default());
    let (levels, edges) = (
        Levels::new(graph, tie_break),
        edges_at_nodes(graph).unwrap(),
    );
    let mut rounds = Rounds::new(graph.node_count(), Method::Extremal).unwrap();
    let mut views = [(); 2].map(|()| View::new(graph).unwrap());
    for round in 1.. {
        let (relaxation, x) = rounds.relaxation(graph, &levels);
        let whole = relaxation
            .solve_whole(x, &mut views[0], &mut session)
            .unwrap();
        let local = solve(&relaxation, (x, &edges), size, &mut views[1], &mut session).unwrap();
        for (&[a, b], other) in whole.x.iter().zip(&local.x) {
            assert!(
                [[a, b], [b, a]].contains(other),
                "x differs in round {round}"
            );
        }
        let [one, other] = [&whole, &local].map(|solution| distances(&relaxation, &solution.dual));
        for (level, (one, other)) in one.iter().zip(other).enumerate() {
            let is_same = (one - other).abs() <= 1e-12 * one.abs() + 1e-6;
            assert!(is_same, "round {round}, level {level}: {one} and {other}");
        }
        if rounds.conclude(graph, &levels, local).unwrap().1.odd_cycles == 0 {
            return round;
        }
    }
    unreachable!()
}

#[test]
fn they_give_the_same_x_and_the_same_distance() {
    let mut rounds = 0;
    for seed in 0..100 {
        println!("seed {seed}");
        let mut rng = Rng::with_seed(seed);
        let (nodes, size) = (2 * rng.usize(10..70), rng.usize(2..40));
        rounds += compare(&graph(&mut rng, nodes), TieBreak::Seeded, size);
    }
    assert!(rounds > 300, "{rounds}");
}

#[test]
fn they_do_so_in_the_order_of_the_edges() {
    for seed in 0..12 {
        println!("seed {seed}");
        compare(
            &graph(&mut Rng::with_seed(seed), 24),
            TieBreak::EdgeOrder,
            6,
        );
    }
}
