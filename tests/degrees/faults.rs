use oddcut::{Cardinality, Degree, EdgeState, Error, PairCount, Proof, Solver};

use crate::case::proven;

fn with_degrees(edges: &[(usize, usize, f64)], degrees: &[Degree]) -> Solver {
    let mut solver = Solver::new(degrees.len()).unwrap();
    solver.add_edges(edges.iter().copied()).unwrap();
    solver
        .set_degrees(degrees.iter().copied().enumerate())
        .unwrap();
    solver
}

fn square_with_diagonals() -> Solver {
    let edges = [
        (0, 1, 1.0),
        (1, 2, 1.0),
        (2, 3, 1.0),
        (3, 0, 1.0),
        (0, 2, 5.0),
        (1, 3, 5.0),
    ];
    with_degrees(&edges, &[Degree::exactly(2); 4])
}

#[test]
fn what_has_no_meaning_is_a_state_error() {
    let mut solver = square_with_diagonals();
    assert_eq!(proven(&mut solver), Some(4.0));
    let errors = [
        solver.mates().err(),
        solver.node_duals().err(),
        solver.cuts().err(),
        solver.node_cuts().err(),
        solver.reduced_costs().err(),
        solver.imposed_cut_count().err(),
        solver.cut_nodes(0).err(),
        solver.count_dual().err(),
        solver.barrier().err(),
        solver.max_weight_single(Cardinality::Any).err(),
        solver.max_weight_problem(Cardinality::Any).err(),
    ];
    let changes = [
        solver.run_round().err(),
        solver.set_penalties([(0, 1.0)]).err(),
        solver.set_pair_count(PairCount::Most).err(),
    ];
    for error in errors.into_iter().chain(changes) {
        assert!(
            matches!(&error, Some(Error::State(message)) if message.contains("degrees")),
            "{error:?}"
        );
    }
    assert_eq!(solver.objective(), Ok(4.0));

    let mut solver = Solver::new(2).unwrap();
    solver.set_penalties([(0, 1.0)]).unwrap();
    assert!(matches!(
        solver.set_degrees([(1, Degree::ANY)]),
        Err(Error::State(_))
    ));
}

#[test]
fn a_bad_range_changes_nothing() {
    let mut solver = square_with_diagonals();
    for bad in [
        (1, Degree::between(2, 1)),
        (
            1,
            Degree {
                step: 3,
                ..Degree::ANY
            },
        ),
        (
            1,
            Degree {
                step: 0,
                ..Degree::ANY
            },
        ),
        (4, Degree::ANY),
    ] {
        assert!(matches!(
            solver.set_degrees([(0, Degree::ODD), bad]),
            Err(Error::Argument(_))
        ));
    }
    assert!(solver.degrees().eq([Degree::exactly(2); 4]));
}

#[test]
fn degrees_that_cannot_fit_are_refused_at_once() {
    let mut solver = Solver::new(100_001).unwrap();
    solver
        .add_edges((1..=100_000).map(|leaf| (0, leaf, 1.0)))
        .unwrap();
    solver.set_degrees([(0, Degree::exactly(50_000))]).unwrap();
    assert!(matches!(solver.solve(), Err(Error::Limit(message)) if message.contains("Node 0")));
}

#[test]
fn a_failure_is_explained_by_the_nodes() {
    let explained = |mut solver: Solver| {
        assert_eq!(proven(&mut solver), None);
        let words = solver
            .explanation(|node| (b'a' + node as u8) as char)
            .unwrap();
        words
            .strip_prefix("the degrees cannot be met: ")
            .unwrap()
            .to_owned()
    };
    let (one, two) = (Degree::exactly(1), Degree::exactly(2));
    let path = [(0, 1, 1.0), (1, 2, 1.0)];
    assert_eq!(
        explained(with_degrees(&path, &[two, two, one])),
        "node a must have 2 edges, but it has only 1 edge"
    );
    assert!(
        explained(with_degrees(&path, &[Degree::ODD; 3]))
            .starts_with("the degrees of the nodes {a, b, c} add up to an odd number, but")
    );
    let mut forced = square_with_diagonals();
    [0, 3, 4]
        .into_iter()
        .for_each(|edge| forced.set_edge_state(edge, EdgeState::Forced).unwrap());
    assert_eq!(
        explained(forced),
        "node a must have 2 edges, but it has 3 forced and 0 free"
    );
    // Four papers need two reviews each, from three reviewers who write up to two.
    let reviews = Vec::from_iter((0..12).map(|at| (at / 3, 4 + at % 3, 1.0)));
    let degrees = [[two; 4].as_slice(), &[Degree::between(0, 2); 3]].concat();
    assert_eq!(
        explained(with_degrees(&reviews, &degrees)),
        "the nodes {a, b, c, d} need 8 edges between them, but the nodes {e, f, g} can take only 6, and their other edges give only 0"
    );
}

#[test]
fn a_stored_choice_that_is_wrong_is_refused() {
    let solver = square_with_diagonals();
    let check = |edges: &[(usize, usize)]| {
        solver.check(&Proof::Chosen {
            edges: edges.to_vec(),
        })
    };
    assert_eq!(
        check(&[(1, 0), (1, 2), (2, 3), (0, 3)])
            .unwrap()
            .unwrap()
            .value,
        4.0
    );
    let wrong: [(&[_], _); 4] = [
        (&[(0, 1), (1, 3), (3, 2), (2, 0)], "others cost only 4"),
        (&[(0, 1), (2, 3)], "degrees do not allow"),
        (&[(0, 1), (0, 1), (2, 3), (2, 3)], "than are usable"),
        (&[(0, 9)], "than are usable"),
    ];
    for (edges, reason) in wrong {
        assert!(
            matches!(check(edges), Err(Error::Certificate(message)) if message.contains(reason))
        );
    }
    assert!(
        solver
            .check(&Proof::Infeasible {
                barrier: Vec::new()
            })
            .is_err()
    );
}
