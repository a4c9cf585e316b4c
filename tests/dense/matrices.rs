use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use oddcut::{EdgeState, Metric, Solver};

use crate::common::for_seeds;
use crate::families::{self, as_edges, pairs, proven, symmetric};

#[test]
fn a_matrix_a_function_and_a_list_of_edges_agree() {
    for_seeds(300, |rng| {
        let (nodes, family) = (rng.usize(2..150), families::any(rng));
        let matrix = Arc::<[f64]>::from(symmetric(rng, family, nodes));
        let (lent, seed) = (matrix.clone(), rng.u64(..));
        let solvers = [
            as_edges(nodes, &matrix),
            Solver::from_matrix(nodes, matrix.clone()).unwrap(),
            Solver::from_distances(nodes, move |u, v| lent[u * nodes + v]).unwrap(),
        ];
        let mut exact = Vec::new();
        for mut solver in solvers {
            if seed % 2 == 0 {
                families::set_rules(&mut fastrand::Rng::with_seed(seed), &mut solver, matrix[1]);
            }
            let optimum = proven(&mut solver);
            exact.extend((solver.error_bound() == Ok(0.0)).then_some(optimum));
        }
        assert!(exact.windows(2).all(|two| two[0] == two[1]), "{exact:?}");
    });
}

#[test]
fn forbidden_pairs_do_not_hide_those_that_undercut_the_duals() {
    for_seeds(20, |rng| {
        let matrix = symmetric(rng, |_, _, own| (own * 1e3).floor(), 60);
        let mut solvers = [
            as_edges(60, &matrix),
            Solver::from_matrix(60, matrix.clone()).unwrap(),
        ];
        for (number, (u, v)) in pairs(60)
            .enumerate()
            .filter(|(_, (u, v))| matrix[u * 60 + v] < 600.0)
        {
            let edge = solvers[1].pair_edge(u, v).unwrap();
            solvers[0]
                .set_edge_state(number, EdgeState::Forbidden)
                .unwrap();
            solvers[1]
                .set_edge_state(edge, EdgeState::Forbidden)
                .unwrap();
        }
        let [one, other] = solvers.each_mut().map(proven);
        assert_eq!(one, other);
    });
}

#[test]
fn only_the_entries_above_the_diagonal_count() {
    for_seeds(20, |rng| {
        let mut matrix = symmetric(rng, |_, _, own| 1.5 + own * 1e-10, 40);
        let optimum = proven(&mut as_edges(40, &matrix));
        pairs(40).for_each(|(u, v)| matrix[v * 40 + u] += rng.f64() * 1e-9);
        let mut solver = Solver::from_matrix(40, matrix).unwrap();
        assert_eq!(proven(&mut solver), optimum);
        assert_eq!(solver.lower_bound().ok(), optimum);
    });
}

#[test]
fn points_in_many_dimensions_have_the_distances_of_their_metric() {
    for &metric in Metric::ALL
        .iter()
        .filter(|&&metric| ![Metric::Geographic, Metric::Haversine].contains(&metric))
    {
        for_seeds(4, |rng| {
            let (nodes, dimension) = (2 * rng.usize(1..70), rng.usize(4..12));
            let points = Vec::from_iter((0..nodes * dimension).map(|_| rng.f64() * 30.0));
            let mut solver = Solver::from_points(dimension, &points, metric).unwrap();
            assert_eq!(
                proven(&mut solver.to_explicit().unwrap()),
                proven(&mut solver)
            );
        });
    }
}

#[test]
fn heaps_of_equal_points_need_few_edges() {
    for_seeds(12, |rng| {
        let (nodes, dimension, places) = (4000, rng.usize(1..=3), rng.u64(1..200));
        let point = |place| {
            let mut rng = fastrand::Rng::with_seed(place);
            (0..dimension).map(move |_| rng.f64())
        };
        let points = Vec::from_iter((0..nodes).flat_map(|_| point(rng.u64(..places))));
        let mut solver = Solver::from_points(dimension, &points, Metric::Euclidean).unwrap();
        proven(&mut solver).unwrap();
        assert!(solver.edge_count() < 5 * nodes, "{}", solver.edge_count());
    });
}

#[test]
fn an_easy_function_is_asked_a_few_times_for_each_pair() {
    let matrix = symmetric(&mut fastrand::Rng::with_seed(1), |_, _, own| own, 400);
    let calls = Arc::new(AtomicUsize::new(0));
    let counted = calls.clone();
    let distance = move |u, v| {
        counted.fetch_add(1, Ordering::Relaxed);
        matrix[u * 400 + v]
    };
    Solver::from_distances(400, distance)
        .unwrap()
        .solve()
        .unwrap();
    assert!(calls.load(Ordering::Relaxed) < 6 * pairs(400).count());
}
