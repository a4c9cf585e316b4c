//! Bad arguments, and the words for problems that have no matching.

use oddcut::{Cardinality, Error, PairCount, Solver, Status};

use crate::case::NEVER;
use crate::common::graphs::Graph;

#[test]
fn a_bad_penalty_changes_nothing() {
    let mut solver = Graph::ladder(2).solver();
    solver.solve().unwrap();
    for (bad, cause) in [
        ((1, f64::NAN), "NaN"),
        ((1, -NEVER), "-inf"),
        ((6, 0.0), "0 to 5"),
    ] {
        let refusal = solver.set_penalties([(0, 1.0), bad]);
        assert!(matches!(refusal, Err(Error::Argument(words)) if words.contains(cause)));
        assert!(solver.penalties().eq([NEVER; 6]));
        assert_eq!(solver.objective(), Ok(3.0));
    }
}

#[test]
fn maximum_weight_does_not_drop_rules_in_silence() {
    let (mut counted, mut optional) = (Graph::ladder(2).solver(), Graph::ladder(2).solver());
    counted.set_pair_count(PairCount::Exactly(3)).unwrap();
    optional.set_penalties([(0, 1.0)]).unwrap();
    for solver in [counted, optional] {
        for form in [Solver::max_weight_single, Solver::max_weight_problem] {
            assert!(matches!(
                form(&solver, Cardinality::Any),
                Err(Error::State(_))
            ));
        }
    }
}

#[test]
fn each_kind_of_infeasibility_has_its_words() {
    let star = [(0, 1), (0, 2), (0, 3), (3, 4)];
    let claws = [(0, 1), (0, 2), (0, 3), (1, 4), (2, 5)];
    type Row<'a> = (&'a [(usize, usize)], &'a [usize], PairCount, &'a str);
    let rows: [Row<'_>; 7] = [
        (
            &star,
            &[],
            PairCount::Exactly(4),
            "the count of pairs is 4, but 6 nodes can make at most 3",
        ),
        (
            &star,
            &[],
            PairCount::Exactly(usize::MAX),
            "but 6 nodes can make at most 3",
        ),
        (
            &star,
            &[0, 1, 2],
            PairCount::Exactly(1),
            "the count of pairs is 1, but 3 nodes must be matched",
        ),
        (
            &star,
            &[5],
            PairCount::Most,
            "node f has no allowed partner",
        ),
        (
            &star,
            &[1, 2],
            PairCount::Any,
            "removing the nodes {a} leaves 2 groups of odd size with no edge between them: {b}, {c}.",
        ),
        (
            &star,
            &[],
            PairCount::Exactly(3),
            "the count of pairs is 3, but there can be at most 2: removing the nodes {a}",
        ),
        (
            &claws,
            &[0, 1, 2, 3],
            PairCount::Exactly(2),
            "the 4 nodes that must be matched need at least 3 pairs. At least 2 of them must take a partner that could have stayed out, as without {a} they fall into 3 groups",
        ),
    ];
    for (edges, needing, count, words) in rows {
        let mut solver = Solver::new(6).unwrap();
        solver
            .add_edges(edges.iter().map(|&(u, v)| (u, v, 1.0)))
            .unwrap();
        let optional = (0..6).filter(|node| !needing.contains(node));
        solver
            .set_penalties(optional.map(|node| (node, 0.0)))
            .unwrap();
        solver.set_pair_count(count).unwrap();
        assert_eq!(
            (solver.solve(), solver.verify()),
            (Ok(Status::Infeasible), Ok(()))
        );
        let given = solver
            .explanation(|node| (b'a' + node as u8) as char)
            .unwrap();
        assert!(
            given.starts_with("no matching: ") && given.contains(words),
            "{given}"
        );
    }
}
