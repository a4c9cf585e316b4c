//! The engine on small graphs. Under test it checks its invariants after each event.

use fastrand::Rng;

use super::Native;
use super::engine::Engine;
use super::ids::{Id, Link, Node};
use super::load::Start;
use super::run::{OnCycle, Scope};
use crate::base::threads::Threads;
use crate::model::cost::{Scale, Span};
use crate::model::graph::Graph;
use crate::model::round::{Goal, Status};
use crate::model::rules::PairCount;
use crate::model::watch::{Limits, Watch};

fn graph(nodes: usize, edges: impl IntoIterator<Item = (usize, usize, f64)>) -> Graph {
    let mut graph = Graph::default();
    graph.add_nodes(nodes).unwrap();
    graph.add_edges(edges.into_iter()).unwrap();
    graph
}

/// Sparse or dense, with many ties or few, most often with a dear perfect matching, and at times with
/// a hub. The costs need 32, 64 or 128 bits, and an optimum is exact in doubles.
fn any_graph(rng: &mut Rng, nodes: usize) -> Graph {
    let range = rng.choice([2, 9, 1000, 1 << 30]).unwrap();
    let mut edges = Vec::new();
    for _ in 0..nodes * rng.usize(1..5) {
        let (u, step) = (
            rng.usize(..nodes),
            rng.choice([1, 1, 2, 2, 3, nodes / 2]).unwrap(),
        );
        edges.push((u, (u + step) % nodes, rng.i64(-range / 4..range) as f64));
    }
    if rng.u8(..4) > 0 {
        edges.extend((0..nodes / 2).map(|u| (u, nodes - 1 - u, (2 * range) as f64)));
    }
    if rng.u8(..6) == 0 {
        edges.extend((0..120).map(|_| (0, rng.usize(..nodes), rng.i64(0..4 * range) as f64)));
    }
    if rng.u8(..6) == 0 {
        edges.extend([(0, 0, 0.0), (0, 1, 1e30), (0, 1, range as f64)]);
    }
    graph(nodes, edges)
}

/// The least cost of a perfect matching, over all subsets of the nodes.
fn brute_force(graph: &Graph) -> f64 {
    let mut least = vec![f64::INFINITY; 1 << graph.node_count()];
    least[0] = 0.0;
    for set in 1..least.len() {
        for (_, edge) in graph.usable_edges() {
            let ends = 1 << edge.u | 1 << edge.v;
            if set & ends == ends && set.trailing_zeros() == edge.u.min(edge.v) {
                least[set] = least[set].min(least[set ^ ends] + edge.cost);
            }
        }
    }
    least[least.len() - 1]
}

/// The optimum, or infinity.
fn optimum(native: &mut Native, graph: &Graph, goal: Goal) -> f64 {
    let limits = Limits::default();
    loop {
        match native.run(graph, goal, &Watch::new(&limits, None)).unwrap() {
            Status::Fractional => (),
            Status::Optimal => return native.lower_bound(graph),
            _ => return f64::INFINITY,
        }
    }
}

fn change(rng: &mut Rng, native: &mut Native, graph: &mut Graph) {
    let cost = graph.edges()[rng.usize(..graph.edges().len())]
        .cost
        .min(1e9);
    if rng.bool() {
        let edge = rng.usize(..graph.edges().len());
        native.note_change(graph, edge);
        graph.set_cost(edge, cost);
    } else {
        let [u, v] = [(); 2].map(|()| rng.usize(..graph.node_count()));
        graph.add_edges([(u, v, cost)].into_iter()).unwrap();
    }
}

#[test]
fn solves_rounds_and_resolves_keep_the_invariants() {
    let (mut shrinks, mut expansions) = (0, 0);
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let nodes = 2 * if seed % 4 == 0 {
            rng.usize(10..30)
        } else {
            rng.usize(1..6)
        };
        let (mut graph, mut warm) = (any_graph(rng, nodes), Native::default());
        for _ in 0..4 {
            let goal = rng.choice([Goal::Round, Goal::Optimum]).unwrap();
            let expected = match nodes {
                ..=10 => brute_force(&graph),
                _ => optimum(&mut Native::default(), &graph, Goal::Optimum),
            };
            assert_eq!(optimum(&mut warm, &graph, goal), expected, "seed {seed}");
            (0..rng.usize(1..4)).for_each(|_| change(rng, &mut warm, &mut graph));
        }
        shrinks += warm.tally().shrinks;
        expansions += warm.tally().expansions;
    }
    assert!(shrinks > 250 && expansions > 80, "{shrinks} {expansions}");
}

fn change_rules(rng: &mut Rng, native: &mut Native, graph: &mut Graph) {
    let (nodes, share) = (graph.node_count(), rng.choice([0.1, 0.5, 1.0]).unwrap());
    graph.penalties_mut().cover(nodes).unwrap();
    for node in 0..nodes {
        let cost = graph.edges()[rng.usize(..graph.edges().len())]
            .cost
            .min(1e9);
        if rng.f64() < share {
            graph.penalties_mut().set(node, cost);
        }
    }
    let exactly = PairCount::Exactly(rng.usize(nodes / 4..=nodes / 2));
    graph.set_pair_count(
        rng.choice([PairCount::Any, PairCount::Most, exactly, exactly])
            .unwrap(),
    );
    native.note_new_rules();
}

#[test]
fn penalties_and_counts_keep_the_invariants() {
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let nodes = rng.usize(2..40);
        let (mut graph, mut warm) = (any_graph(rng, nodes), Native::default());
        for _ in 0..5 {
            let by_rounds = !graph.has_count() && rng.bool();
            let goal = if by_rounds {
                Goal::Round
            } else {
                Goal::Optimum
            };
            let cold = optimum(&mut Native::default(), &graph, Goal::Optimum);
            assert_eq!(optimum(&mut warm, &graph, goal), cold, "seed {seed}");
            match rng.bool() {
                true => change_rules(rng, &mut warm, &mut graph),
                false => change(rng, &mut warm, &mut graph),
            }
        }
    }
}

/// An engine that has just planted its trees on two triangles with a dear bridge. If they have
/// `grown` to the end, the second triangle is a blossom.
fn triangles(grown: bool) -> Engine<i32> {
    let sides = [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)].map(|(u, v)| (u, v, 2.0));
    let graph = graph(6, sides.into_iter().chain([(2, 3, 20.0)]));
    let mut engine = Engine::default();
    let scale = Scale::finest(Span::of(&graph), 25);
    engine.begin_loading(&graph, scale, None).unwrap();
    let start = Start {
        suggested: &[],
        goal: Goal::Optimum,
        threads: Threads::ONE,
    };
    while !engine.is_loaded() {
        engine.load_some(&graph, start).unwrap();
    }
    if grown {
        let outcome = engine.advance(Goal::Optimum, &Watch::new(&Limits::default(), None));
        assert_eq!(outcome, Ok(Status::Optimal));
    } else {
        [2, 5]
            .map(Node::from_index)
            .into_iter()
            .for_each(|root| engine.forest.add_root(root));
        engine.start_run(Scope {
            on_cycle: OnCycle::Shrink,
            odd_first: true,
            ..Scope::default()
        });
    }
    engine
}

#[test]
fn the_check_sees_each_invariant_broken() {
    fn node(index: usize) -> Node {
        Node::from_index(index)
    }
    type Fault = fn(&mut Engine<i32>);
    let faults: [(bool, Fault); 7] = [
        (false, |engine| engine.duals.raise(node(2).as_top(), 2)),
        (true, |engine| {
            engine.duals.raise(engine.duals.top(node(0)), -2)
        }),
        (false, |engine| engine.duals.raise(node(2).as_top(), -1)),
        (false, |engine| while engine.queue.pop().is_some() {}),
        (false, |engine| {
            engine.forest.set_mate(node(0).as_top(), Link::NONE)
        }),
        (true, |engine| {
            let blossom = engine.nest.blossom(engine.duals.top(node(3)));
            engine.borders.make_interior(blossom.unwrap(), node(3));
        }),
        (true, |engine| {
            engine.penalties.cover(6).unwrap();
            engine.penalties.set(node(4), Some(1000));
        }),
    ];
    for (number, (grown, spoil)) in (1..).zip(faults) {
        let mut engine = triangles(grown);
        assert_eq!(engine.check_invariants(), Ok(()));
        spoil(&mut engine);
        let message = engine.check_invariants().unwrap_err();
        assert!(message.starts_with(&format!("{number}: ")), "{message}");
    }
}

#[test]
fn the_solve_in_the_manual_goes_as_it_is_drawn() {
    let ends = [
        (2, 4),
        (4, 7),
        (7, 1),
        (7, 5),
        (1, 5),
        (1, 3),
        (5, 0),
        (0, 6),
        (4, 1),
        (3, 0),
    ];
    let costs = [6.0, 4.0, 10.0, 14.0, 14.0, 12.0, 6.0, 6.0, 2.0, 4.0];
    let graph = graph(
        8,
        ends.into_iter()
            .zip(costs)
            .map(|((u, v), cost)| (u, v, cost)),
    );
    let mut native = Native::default();
    assert_eq!(
        optimum(&mut native, &graph, Goal::Optimum),
        brute_force(&graph)
    );
    let tally = native.tally();
    assert_eq!((tally.grows, tally.shrinks, tally.expansions), (3, 1, 1));
    let (mut partners, mut round) = Default::default();
    native.partners(&mut partners).unwrap();
    native.round(&graph, &partners, &mut round).unwrap();
    assert_eq!(
        (round.exponent, round.node_duals),
        (0, vec![-8, 0, 12, 12, -6, 4, 14, 10])
    );
}

#[test]
fn replays_keep_the_invariants() {
    let mut replays = 0;
    for seed in 0..600 {
        let rng = &mut Rng::with_seed(seed);
        let nodes = 2 * if seed % 2 == 0 {
            rng.usize(6..30)
        } else {
            rng.usize(2..6)
        };
        let (mut graph, mut warm) = (any_graph(rng, nodes), Native::default());
        if seed % 5 == 0 {
            change_rules(rng, &mut warm, &mut graph);
        }
        optimum(&mut warm, &graph, Goal::Optimum);
        for _ in 0..3 {
            let step = graph.edges()[0].cost.abs().clamp(8.0, 1e8).floor() / 8.0;
            for edge in 0..graph.edges().len() {
                graph.set_cost(
                    edge,
                    graph.edges()[edge].cost + step * f64::from(rng.i8(-1..=1)),
                );
            }
            warm.forget();
            let expected = match nodes <= 10 && !graph.has_rules() {
                true => brute_force(&graph),
                false => optimum(&mut Native::default(), &graph, Goal::Optimum),
            };
            assert_eq!(
                optimum(&mut warm, &graph, Goal::Optimum),
                expected,
                "seed {seed}"
            );
            replays += usize::from(warm.has_changed());
        }
    }
    assert!(replays > 500, "{replays}");
}
