//! Maximum weight, against brute force in big integers and against known optima.

mod common;

use std::fs;

use common::exact::{nearest, numerator};
use common::graphs::Graph;
use common::{data, for_seeds};
use fastrand::Rng;
use num_bigint::BigInt;
use oddcut::{Backend, Cardinality, EdgeState, Error, MaxWeight, Solver, Status};

const BOTH: [Cardinality; 2] = [Cardinality::Any, Cardinality::Largest];

type Form = fn(&Solver, Cardinality) -> oddcut::Result<MaxWeight>;
const FORMS: [Form; 2] = [Solver::max_weight_single, Solver::max_weight_problem];

fn each_problem(solver: &Solver) -> impl Iterator<Item = (Cardinality, MaxWeight)> + '_ {
    (BOTH.into_iter()).flat_map(move |kind| FORMS.map(|form| (kind, form(solver, kind).unwrap())))
}

/// The proof of a solved problem holds in either form, and gives its weight.
fn assert_stored(solver: &Solver, cardinality: Cardinality, solved: &MaxWeight) {
    let proof = solved.proof().unwrap();
    for form in FORMS {
        let proven = form(solver, cardinality).unwrap().check(&proof).unwrap();
        assert_eq!(proven.map(|proven| proven.value), solved.weight().ok());
    }
}

/// What a matching is judged by: its size, where that counts, and then its weight.
type Score = (usize, BigInt);

/// The best score of the edges that `allowed` lets through, among matchings that cover `needed`.
fn brute_force(
    graph: &Graph,
    cardinality: Cardinality,
    allowed: impl Fn(usize) -> bool,
    needed: usize,
) -> Option<Score> {
    // By set of nodes: the heaviest matching that covers just those.
    let mut best = vec![None; 1 << graph.nodes];
    best[0] = Some(BigInt::ZERO);
    for (edge, &(u, v, weight)) in graph.edges.iter().enumerate() {
        let (ends, weight) = (1 << u | 1 << v, numerator(weight));
        for set in (0..best.len()).filter(|set| u != v && allowed(edge) && set & ends == 0) {
            let sum = best[set].as_ref().map(|sum| sum + &weight);
            best[set | ends] = best[set | ends].take().max(sum);
        }
    }
    let sets = best.into_iter().enumerate();
    sets.filter(|(set, _)| set & needed == needed)
        .filter_map(|(set, sum)| Some((size(set.count_ones() as usize / 2, cardinality), sum?)))
        .max()
}

fn size(edges: usize, cardinality: Cardinality) -> usize {
    edges * usize::from(cardinality == Cardinality::Largest)
}

/// Checks that the getters tell of one matching, and gives its score.
fn score(graph: &Graph, problem: &MaxWeight, cardinality: Cardinality) -> Score {
    problem.solver().verify().unwrap();
    let (mut mates, mut sum) = (vec![None; graph.nodes], BigInt::ZERO);
    let edges = problem.matched_edges().unwrap();
    for &(u, v, weight) in edges.iter().map(|&edge| &graph.edges[edge]) {
        assert_eq!((mates[u].replace(v), mates[v].replace(u)), (None, None));
        sum += numerator(weight);
    }
    assert_eq!(problem.mates().unwrap().collect::<Vec<_>>(), mates);
    assert_eq!(problem.weight().unwrap(), nearest(&sum));
    (size(edges.len(), cardinality), sum)
}

fn solved(graph: &Graph, cardinality: Cardinality) -> MaxWeight {
    let mut problem = graph.solver().max_weight_single(cardinality).unwrap();
    assert_eq!(problem.solve(), Ok(Status::Optimal));
    problem
}

fn small_graph(rng: &mut Rng) -> Graph {
    let mut graph = Graph::any(rng, 10);
    let share = rng.f64();
    graph.edges.retain(|_| rng.f64() < 0.3 + share);
    graph
}

fn assert_exact(graph: &Graph) {
    for (cardinality, mut problem) in each_problem(&graph.solver()) {
        problem.solve().unwrap();
        assert_stored(&graph.solver(), cardinality, &problem);
        let best = brute_force(graph, cardinality, |_| true, 0);
        assert_eq!(Some(score(graph, &problem, cardinality)), best);
        assert_eq!(problem.error_bound(), Ok(0.0));
        assert_eq!(problem.upper_bound(), problem.weight());
    }
}

#[test]
fn small_graphs_match_brute_force() {
    for_seeds(400, |rng| assert_exact(&small_graph(rng)));
}

#[test]
fn tiny_huge_and_full_weights_are_exact() {
    for_seeds(400, |rng| {
        let unit = rng
            .choice([5e-324, 1e-310, 0.1, 1e15, 1e300, f64::MAX / 8.0])
            .unwrap();
        assert_exact(&small_graph(rng).with_costs(|| unit * f64::from(rng.i8(-8..=8))));
    });
}

#[test]
fn any_range_of_weights_stays_within_its_error_bound() {
    let sizes = [0.0, 5e-324, 1e-300, 0.1, 1.0, 1e20, 1e300, f64::MAX];
    for_seeds(400, |rng| {
        let some = [(); 3].map(|()| rng.choice(sizes).unwrap());
        let graph = small_graph(rng)
            .with_costs(|| rng.choice(some).unwrap() * rng.choice([1.0, 0.7, -1.0]).unwrap());
        for (cardinality, mut problem) in each_problem(&graph.solver()) {
            problem.solve().unwrap();
            assert_stored(&graph.solver(), cardinality, &problem);
            let (size, sum) = score(&graph, &problem, cardinality);
            let (best_size, best) = brute_force(&graph, cardinality, |_| true, 0).unwrap();
            assert_eq!(size, best_size);
            assert!(problem.upper_bound().unwrap() >= nearest(&best));
            assert!(best - sum <= numerator(problem.error_bound().unwrap()));
        }
    });
}

#[test]
fn the_price_pays_for_the_longest_augmenting_path() {
    for (nodes, unit) in [(2, 1.0), (64, 0.999), (1024, 1023.0), (64, f64::MAX)] {
        let weight = |u| if u % 2 == 0 { -unit } else { unit };
        let edges = (0..nodes - 1).map(|u| (u, u + 1, weight(u))).collect();
        let problem = solved(&Graph { nodes, edges }, Cardinality::Largest);
        assert_eq!(problem.matched_edges().unwrap().len(), nodes / 2);
    }
}

#[test]
fn edge_states_are_honoured() {
    for_seeds(400, |rng| {
        let graph = small_graph(rng);
        let (mut solver, mut at) = (graph.solver(), vec![0; graph.nodes]);
        let mut states = vec![EdgeState::Free; graph.edges.len()];
        for (edge, &(u, v, _)) in graph.edges.iter().enumerate() {
            match rng.u8(..12) {
                0 => {
                    states[edge] = EdgeState::Forced;
                    at[u] += 1;
                    at[v] += 1;
                }
                1 | 2 => states[edge] = EdgeState::Forbidden,
                _ => (),
            }
            solver.set_edge_state(edge, states[edge]).unwrap();
        }
        let needed = (0..graph.nodes).map(|v| usize::from(at[v] > 0) << v).sum();
        let allowed = |edge: usize| {
            let (u, v, _) = graph.edges[edge];
            let own = i32::from(states[edge] == EdgeState::Forced);
            states[edge] != EdgeState::Forbidden && (at[u], at[v]) == (own, own)
        };
        for (cardinality, mut problem) in each_problem(&solver) {
            let is_optimal = problem.solve().unwrap() == Status::Optimal;
            assert_stored(&solver, cardinality, &problem);
            let found = is_optimal.then(|| score(&graph, &problem, cardinality));
            assert_eq!(found, brute_force(&graph, cardinality, allowed, needed));
            assert_eq!(is_optimal, at.iter().all(|&count| count <= 1));
        }
    });
}

#[test]
fn stops_and_rounds_bound_the_optimum_on_each_backend() {
    for_seeds(120, |rng| {
        let (graph, cardinality) = (small_graph(rng), rng.choice(BOTH).unwrap());
        let best = brute_force(&graph, cardinality, |_| true, 0).unwrap();
        let mut problem = rng.choice(FORMS).unwrap()(&graph.solver(), cardinality).unwrap();
        let backend = rng.choice([Backend::Native, Backend::Microlp]).unwrap();
        problem.solver_mut().set_backend(backend).unwrap();
        problem.solver_mut().interrupter().interrupt();
        while problem.solver_mut().run_round().unwrap() != Status::Optimal {
            assert!(problem.upper_bound().unwrap() >= nearest(&best.1));
            assert!(matches!(problem.weight(), Err(Error::State(_))));
        }
        assert_eq!(score(&graph, &problem, cardinality), best);
        assert_stored(&graph.solver(), cardinality, &problem);
    });
}

#[test]
fn all_pairs_give_what_their_edges_give() {
    for_seeds(300, |rng| {
        let (nodes, unit) = (
            rng.usize(2..30),
            rng.choice([1.0, 1.0, 0.1, 1e307]).unwrap(),
        );
        let draw = |_| {
            if rng.u8(..5) == 0 {
                f64::INFINITY
            } else {
                unit * f64::from(rng.i8(-4..9))
            }
        };
        let matrix = Vec::from_iter((0..nodes * nodes).map(draw));
        let mut solver = Solver::from_distances(nodes, move |u, v| matrix[u * nodes + v]).unwrap();
        for state in [EdgeState::Forbidden, EdgeState::Forced, EdgeState::Forced] {
            if let Ok(edge) = solver.pair_edge(rng.usize(..nodes), rng.usize(..nodes)) {
                solver.set_edge_state(edge, state).unwrap();
            }
        }
        let (explicit, backend) = (
            solver.to_explicit().unwrap(),
            rng.choice([Backend::Native, Backend::Microlp]).unwrap(),
        );
        for (cardinality, mut problem) in each_problem(&solver) {
            let mut expected = explicit.max_weight_problem(cardinality).unwrap();
            if nodes < 12 && unit == 1.0 {
                problem.solver_mut().set_backend(backend).unwrap();
            }
            assert_eq!(problem.solve(), expected.solve());
            assert_eq!(problem.weight(), expected.weight());
            problem.solver().verify().unwrap();
            assert_stored(&solver, cardinality, &problem);
        }
    });
}

#[test]
fn the_single_form_builds_few_of_all_pairs() {
    let points = Vec::from_iter((0..600).map(|place| f64::from(place * place % 1009)));
    let solver = Solver::from_points(2, &points, oddcut::Metric::Manhattan).unwrap();
    let [mut single, mut twins] = FORMS.map(|form| form(&solver, Cardinality::Any).unwrap());
    single.solver_mut().interrupter().interrupt();
    assert_eq!(
        (single.solve(), twins.solve()),
        (Ok(Status::Interrupted), Ok(Status::Optimal))
    );
    assert!(single.upper_bound().unwrap() >= twins.weight().unwrap());
    single.solve().unwrap();
    assert_eq!(single.weight(), twins.weight());
    assert!(single.solver().edge_count() < 300 * 299 / 4);
}

#[test]
fn a_change_to_the_reduced_problem_is_refused() {
    let changes: [fn(&mut Solver) -> oddcut::Result<()>; 6] = [
        |solver| solver.add_nodes(2),
        |solver| solver.add_edges([(0, 3, -9.0)]),
        |solver| solver.set_cost(0, 7.0),
        |solver| solver.set_edge_state(0, EdgeState::Forbidden),
        |solver| solver.set_penalties([(0, -9.0)]),
        |solver| solver.set_pair_count(oddcut::PairCount::Exactly(1)),
    ];
    for change in changes {
        for (_, mut problem) in each_problem(&Graph::ladder(2).solver()) {
            change(problem.solver_mut()).unwrap();
            problem.solve().unwrap();
            assert!(
                problem
                    .weight()
                    .unwrap_err()
                    .to_string()
                    .contains("was changed")
            );
        }
    }
}

#[test]
fn known_cases_hold() {
    let Some(folder) = data::folder("cases") else {
        return;
    };
    let read = |name: &str| fs::read_to_string(folder.join(name)).unwrap();
    let index = read("index.tsv");
    assert!(index.lines().count() > 1);
    for row in index.lines().skip(1) {
        let fields: Vec<_> = row.split('\t').collect();
        let mut solver = Solver::default();
        for line in read(fields[0]).lines() {
            let node = |word: &str| word.parse::<usize>().unwrap() - 1;
            match line.split_whitespace().collect::<Vec<_>>()[..] {
                ["p", _, nodes, _] => solver.add_nodes(nodes.parse().unwrap()),
                ["e", u, v, cost] => solver.add_edges([(node(u), node(v), cost.parse().unwrap())]),
                _ => Ok(()),
            }
            .unwrap();
        }
        let graph = Graph::of(&solver);
        let value = match fields[1] {
            "max-weight" => solved(&graph, Cardinality::Any).weight(),
            "max-weight-max-cardinality" => solved(&graph, Cardinality::Largest).weight(),
            _ => solver.solve().and_then(|_| solver.objective()),
        };
        assert_eq!(value.ok(), fields[2].parse().ok(), "{row}");
    }
}

#[test]
fn the_bound_holds_where_two_copies_overflow() {
    let edges = vec![(0, 1, -1e308), (2, 3, 3.0)];
    let mut solver = Graph { nodes: 4, edges }.solver();
    solver.set_edge_state(0, EdgeState::Forced).unwrap();
    for (_, mut problem) in each_problem(&solver) {
        problem.solve().unwrap();
        assert!(problem.upper_bound().unwrap() >= problem.weight().unwrap());
    }
}
