//! Every round keeps its guarantees, and `solve` takes over from any of them.

use oddcut::{Solver, Status};

use crate::common::graphs::{COSTS, Graph, SHAPES};
use crate::common::guarantees::{check_result, check_rounds};
use crate::common::snapshot::Snapshot;
use crate::common::{brute_force, exact, for_seeds};

#[test]
fn rounds_on_small_graphs_end_where_brute_force_does() {
    for_seeds(6000, |rng| {
        let graph = Graph::any(rng, 14);
        let mut solver = graph.solver();
        check_rounds(&mut solver);
        let optimum = brute_force::optimum(&graph).map(|cost| exact::nearest(&cost));
        assert_eq!(solver.objective().ok(), optimum, "{graph:?}");
    });
}

#[test]
fn rounds_on_middling_graphs_keep_the_guarantees() {
    let mut longest = 0;
    for_seeds(1500, |rng| {
        longest = longest.max(check_rounds(&mut Graph::any(rng, 120).solver()).1);
    });
    assert!(longest > 5, "no graph took more than {longest} rounds");
}

#[test]
fn rounds_on_large_graphs_keep_the_guarantees() {
    for_seeds(1, |rng| {
        for shape in SHAPES {
            for costs in COSTS {
                println!("{shape:?}, {costs:?}");
                check_rounds(&mut Graph::new(rng, 3000, shape, costs).solver());
            }
        }
    });
}

#[test]
fn the_first_round_lays_halves_on_two_cheap_triangles() {
    let triangles = [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)];
    let mut solver = Solver::new(6).unwrap();
    let edges = triangles.map(|(u, v)| (u, v, 1.0));
    solver.add_edges(edges).unwrap();
    solver.add_edge(2, 3, 10.0).unwrap();
    assert_eq!(solver.run_round(), Ok(Status::Fractional));
    assert_eq!(solver.objective(), Ok(3.0));
    assert_eq!(solver.run_round(), Ok(Status::Optimal));
    assert_eq!(solver.objective(), Ok(12.0));
}

#[test]
fn solve_ends_the_same_after_any_number_of_rounds() {
    for_seeds(600, |rng| {
        let graph = Graph::any(rng, 80);
        let mut by_rounds = graph.solver();
        let (status, count) = check_rounds(&mut by_rounds);
        for rounds in 0..=count {
            let mut solver = graph.solver();
            for _ in 0..rounds {
                solver.run_round().unwrap();
            }
            assert_eq!(solver.solve(), Ok(status));
            check_result(&graph, &solver);
            assert_eq!(solver.objective(), by_rounds.objective());
        }
    });
}

#[test]
fn the_end_repeats() {
    for_seeds(200, |rng| {
        let mut solver = Graph::any(rng, 30).solver();
        let status = solver.solve();
        let end = Snapshot::of(&solver);
        for step in [Solver::run_round, Solver::solve] {
            assert_eq!(step(&mut solver), status);
            assert_eq!(Snapshot::of(&solver), end);
        }
    });
}

#[test]
fn the_same_calls_give_the_same_answers_on_any_thread() {
    for_seeds(60, |rng| {
        let (graph, rounds) = (Graph::any(rng, 1000), rng.usize(..5));
        let run = || {
            let mut solver = graph.solver();
            let mut seen = Vec::new();
            for _ in 0..rounds {
                solver.run_round().unwrap();
                seen.push(Snapshot::of(&solver));
            }
            solver.solve().unwrap();
            (seen, Snapshot::of(&solver))
        };
        std::thread::scope(|scope| {
            let other = scope.spawn(run);
            assert!(run() == other.join().unwrap());
        });
    });
}

#[test]
fn reading_a_round_does_not_change_the_next() {
    for_seeds(200, |rng| {
        let graph = Graph::any(rng, 100);
        let (mut read, mut unread) = (graph.solver(), graph.solver());
        for _ in 0..check_rounds(&mut read).1 {
            unread.run_round().unwrap();
        }
        assert_eq!(Snapshot::of(&read), Snapshot::of(&unread));
    });
}
