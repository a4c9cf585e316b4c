use oddcut::{EdgeState, Error, Solver};

use crate::common::for_seeds;
use crate::families::{self, INF, WHOLE, proven, two_sided};

/// The least cost of an assignment, by cheapest augmenting paths, which Bellman and Ford's method finds.
fn peer(rows: usize, columns: usize, matrix: &[f64]) -> Option<f64> {
    let (mut owners, mut total) = (vec![None::<usize>; columns], 0.0);
    for _ in 0..rows.min(columns) {
        let is_free = |row| !owners.contains(&Some(row));
        let mut to_row = Vec::from_iter((0..rows).map(|row| if is_free(row) { 0.0 } else { INF }));
        let mut to_column = vec![(INF, 0); columns];
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (at, cost) in matrix.iter().enumerate() {
                let (row, column) = (at / columns, at % columns);
                if owners[column] != Some(row) && to_row[row] + cost < to_column[column].0 {
                    (to_column[column], has_changed) = ((to_row[row] + cost, row), true);
                    if let Some(owner) = owners[column] {
                        to_row[owner] = to_column[column].0 - matrix[owner * columns + column];
                    }
                }
            }
        }
        let ends =
            (0..columns).filter(|&column| owners[column].is_none() && to_column[column].0 < INF);
        let mut next = ends.min_by(|&a, &b| to_column[a].0.total_cmp(&to_column[b].0));
        total += to_column[next?].0;
        while let Some(column) = next {
            let row = Some(to_column[column].1);
            next = owners.iter().position(|&owner| owner == row);
            owners[column] = row;
        }
    }
    Some(total)
}

fn sparse(rows: usize, columns: usize, matrix: &[f64]) -> Solver {
    let entries = matrix
        .iter()
        .enumerate()
        .filter(|(_, cost)| cost.is_finite());
    let entries = entries.map(|(at, &cost)| (at / columns, at % columns, cost));
    Solver::from_sparse_assignment(rows, columns, entries).unwrap()
}

#[test]
fn every_shape_agrees_with_cheapest_augmenting_paths() {
    for_seeds(400, |rng| {
        let rows = rng.usize(..70);
        let columns = [rows, rng.usize(..70), rng.usize(..6), rng.usize(..200)][rng.usize(..4)];
        let family = WHOLE[rng.usize(..WHOLE.len())];
        let matrix = two_sided(rng, family, rows, columns);
        let optimum = peer(rows, columns, &matrix);
        assert_eq!(proven(&mut sparse(rows, columns, &matrix)), optimum);
        let mut solver = Solver::from_assignment(rows, columns, matrix).unwrap();
        assert_eq!(
            (proven(&mut solver), solver.row_count()),
            (optimum, Some(rows))
        );
    });
}

#[test]
fn a_matrix_too_large_for_paths_agrees_with_its_entries() {
    for_seeds(60, |rng| {
        let rows = rng.usize(20..400);
        let columns = [rows.max(160), 30_000 / rows][rng.usize(..2)];
        let (rows, family) = (rows.max(30_000 / columns), WHOLE[rng.usize(..WHOLE.len())]);
        let matrix = two_sided(rng, family, rows, columns);
        let optimum = proven(&mut sparse(rows, columns, &matrix));
        assert_eq!(
            proven(&mut Solver::from_assignment(rows, columns, matrix).unwrap()),
            optimum
        );
    });
}

#[test]
fn doubles_rules_and_fixed_pairs_are_proved() {
    for_seeds(300, |rng| {
        let rows = rng.usize(1..130);
        let (columns, family) = (
            [rows, rng.usize(1..130)][rng.usize(..2)],
            families::any(rng),
        );
        let matrix = two_sided(rng, family, rows, columns);
        let mut solver = Solver::from_assignment(rows, columns, matrix.clone()).unwrap();
        for _ in 0..3 {
            if rng.bool() {
                families::set_rules(rng, &mut solver, matrix[0]);
            }
            if let Ok(edge) = solver.pair_edge(rng.usize(..rows), rows + rng.usize(..columns)) {
                let state = [EdgeState::Forced, EdgeState::Forbidden][rng.usize(..2)];
                solver.set_edge_state(edge, state).unwrap();
            }
            let optimum = proven(&mut solver);
            let mut explicit = solver.to_explicit().unwrap();
            let other = proven(&mut explicit);
            if solver.error_bound() == Ok(0.0) && explicit.error_bound() == Ok(0.0) {
                assert_eq!(optimum, other);
            }
        }
    });
}

#[test]
fn a_hard_matrix_needs_only_a_few_pairs_in_each_row() {
    let (mut rng, size) = (fastrand::Rng::with_seed(1), 600);
    for (rows, columns) in [(size, size), (size, 2 * size), (2 * size, size)] {
        let matrix = two_sided(&mut rng, |a, b, _| (a - 0.3) * (b - 0.3), rows, columns);
        let mut solver = Solver::from_assignment(rows, columns, matrix).unwrap();
        proven(&mut solver).unwrap();
        assert!(solver.edge_count() < 8 * rows, "{}", solver.edge_count());
        assert!(solver.counters().rounds <= 5);
    }
}

#[test]
fn the_only_assignment_of_a_triangle_takes_few_rounds() {
    let (mut rng, size) = (fastrand::Rng::with_seed(1), 500);
    let entry = |at| {
        if at / size <= at % size {
            rng.f64()
        } else {
            INF
        }
    };
    let mut solver =
        Solver::from_assignment(size, size, Vec::from_iter((0..size * size).map(entry))).unwrap();
    proven(&mut solver).unwrap();
    assert!(
        solver
            .mates()
            .unwrap()
            .take(size)
            .eq((size..2 * size).map(Some))
    );
    assert!(solver.edge_count() < 40 * size);
}

#[test]
fn a_failure_is_explained_by_all_the_columns_that_some_rows_can_take() {
    // The first 30 rows can take 29 columns, of which the solver need not have used every pair.
    let entry = |at: usize| {
        if at / 40 < 30 && at % 40 < 11 {
            INF
        } else {
            (at % 7) as f64
        }
    };
    let matrix = Vec::from_iter((0..40 * 40).map(entry));
    let solvers = [
        sparse(40, 40, &matrix),
        Solver::from_assignment(40, 40, matrix).unwrap(),
    ];
    for mut solver in solvers {
        assert_eq!(proven(&mut solver), None);
        let words = solver.explanation(|node| node % 40).unwrap();
        assert!(
            words
                == "no assignment: the 30 rows {0, 1, 2, 3, 4, 5 and 24 more} can only take the 29 columns {11, 12, 13, 14, 15, 16 and 23 more}"
                || words
                    == "no assignment: the 11 columns {0, 1, 2, 3, 4, 5 and 5 more} can only take the 10 rows {30, 31, 32, 33, 34, 35 and 4 more}",
            "{words}"
        );
    }
    let mut solver = Solver::from_assignment(2, 3, [1.0, 2.0, 3.0, INF, INF, INF]).unwrap();
    assert_eq!(proven(&mut solver), None);
    assert_eq!(
        solver.explanation(|node| node).unwrap(),
        "no assignment: row 1 has no allowed column"
    );
}

#[test]
fn bad_input_is_named_and_changes_nothing() {
    let message = |made: oddcut::Result<Solver>| made.unwrap_err().to_string();
    for place in [0, 1023, 1024, 2999] {
        for bad in [f64::NAN, -INF] {
            let mut matrix = vec![0.0; 3000];
            matrix[place] = bad;
            let named = format!("matrix[{}, {}] is {bad}", place / 60, place % 60);
            assert!(message(Solver::from_assignment(50, 60, matrix)).contains(&named));
        }
    }
    assert!(message(Solver::from_assignment(2, 2, [1.0])).contains("2 rows of 2"));
    assert!(message(Solver::from_matrix(2, [0.0, 1.0, 2.0, 0.0])).contains("assignment"));
    assert!(
        message(Solver::from_sparse_assignment(2, 3, [(0, 3, 1.0)]))
            .contains("column of entry 0 is 3")
    );
    assert!(
        message(Solver::from_sparse_assignment(2, 3, [(1, 2, f64::NAN)]))
            .contains("row 1 and column 2")
    );

    let mut solver = Solver::from_sparse_assignment(2, 2, [(0, 0, 1.0)]).unwrap();
    assert!(matches!(
        solver.add_edges([(1, 3, 1.0), (2, 3, 1.0)]),
        Err(Error::Argument(_))
    ));
    assert!(matches!(solver.add_nodes(1), Err(Error::State(_))));
    assert_eq!((solver.node_count(), solver.edge_count()), (4, 1));
    solver.add_edge(3, 1, 2.0).unwrap();
    assert_eq!(proven(&mut solver), Some(3.0));
}
