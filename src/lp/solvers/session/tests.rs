use super::*;
use crate::lp::names::{Name, Subject};
use crate::lp::program::Sense;
use crate::lp::solvers::Backend;

const NAME: Name = Name("", Subject::Pairs);
const INFINITY: f64 = f64::INFINITY;

/// Runs `test` on a session of each solver.
fn on_each_solver(test: impl Fn(&mut Session<'_>)) {
    for backend in [Backend::Microlp, Backend::Glpk, Backend::Cbc] {
        println!("{backend:?}");
        on(backend, &test);
    }
}

fn on<T>(backend: Backend, test: impl Fn(&mut Session<'_>) -> T) -> T {
    let options = Options {
        backend,
        ..Options::default()
    };
    let (limits, mut usage) = Default::default();
    let watch = Watch::new(&limits, None);
    test(&mut Session::new(
        &options,
        &mut usage,
        &watch,
        Memo::default(),
    ))
}

fn fault(outcome: Result<Answer, Halt>) -> String {
    match outcome {
        Err(Halt::Error(Error::Backend(message))) => message,
        other => panic!("expected a fault, got {other:?}"),
    }
}

fn program(columns: &[(f64, f64, f64)]) -> LinearProgram {
    let mut program = LinearProgram::default();
    for &(cost, lower, upper) in columns {
        program.add_column(NAME, cost, lower, upper).unwrap();
    }
    program
}

#[test]
fn every_kind_of_bound_and_row_arrives_with_all_its_digits() {
    const BIG: f64 = 1_234_567_890_123.5;
    let mut lp = program(&[
        (0.0, 2.0, 2.0),
        (1.0, -INFINITY, INFINITY),
        (-1.0, -INFINITY, -7.5),
        (1.0, -3.5, INFINITY),
        (-1.0, -9.0, -4.0),
        (2_147_483_647.5, 0.0, INFINITY),
        (2_147_483_647.0, 0.0, INFINITY),
        (-1.0, 0.0, INFINITY),
    ]);
    lp.add_row(NAME, [(1, 1.0), (3, 1.0), (3, -1.0)], Sense::AtLeast, -BIG)
        .unwrap();
    lp.add_row(NAME, [(6, 1.0), (5, 1.0)], Sense::Equal, 1.0)
        .unwrap();
    lp.add_row(
        NAME,
        [(7, 1.0), (0, -1.0), (7, 1.0)],
        Sense::AtMost,
        199_999.0,
    )
    .unwrap();
    lp.add_row(NAME, [], Sense::AtMost, 0.0).unwrap();
    let optimum = vec![2.0, -BIG, -7.5, -3.5, -4.0, 0.0, 1.0, 100_000.5];
    on_each_solver(|session| {
        assert_eq!(
            session.solve(&lp, &String::new),
            Ok(Answer::Optimal(optimum.clone()))
        )
    });
}

#[test]
fn a_long_row_arrives_whole() {
    let columns: Vec<_> = (0..3000).map(|j| (f64::from(3000 - j), 0.0, 1.0)).collect();
    let mut lp = program(&columns);
    lp.add_row(NAME, (0..3000).map(|j| (j, 1.0)), Sense::Equal, 2.0)
        .unwrap();
    let optimum: Vec<_> = (0..3000).map(|j| f64::from(j >= 2998)).collect();
    on_each_solver(|session| {
        assert_eq!(
            session.solve(&lp, &String::new),
            Ok(Answer::Optimal(optimum.clone()))
        )
    });
}

#[test]
fn infeasible_is_an_answer_and_unbounded_a_fault() {
    let mut infeasible = program(&[(1.0, 0.0, INFINITY); 2]);
    infeasible
        .add_row(NAME, [(0, 1.0), (1, 1.0)], Sense::Equal, -1.0)
        .unwrap();
    let mut unbounded = program(&[(-1.0, 0.0, INFINITY); 2]);
    unbounded
        .add_row(NAME, [(0, 1.0), (1, -1.0)], Sense::Equal, 1.0)
        .unwrap();
    on_each_solver(|session| {
        assert_eq!(
            session.solve(&infeasible, &String::new),
            Ok(Answer::Infeasible)
        );
        let message = fault(session.solve(&unbounded, &String::new));
        assert!(message.contains("calls the LP unbounded"), "{message}");
        assert_eq!(session.usage.count, 1);
    });
}

#[test]
fn what_solvers_cannot_read_needs_none() {
    let no_rows = program(&[(1.0, -2.0, 5.0), (-1.0, -2.0, 5.0), (0.0, -INFINITY, -1.0)]);
    let mut empty_row = no_rows.clone();
    empty_row.add_row(NAME, [], Sense::Equal, 1.0).unwrap();
    on_each_solver(|session| {
        assert_eq!(
            session.solve(&program(&[]), &String::new),
            Ok(Answer::Optimal(vec![]))
        );
        assert_eq!(
            session.solve(&no_rows, &String::new),
            Ok(Answer::Optimal(vec![-2.0, 5.0, -1.0]))
        );
        assert_eq!(
            session.solve(&empty_row, &String::new),
            Ok(Answer::Infeasible)
        );
        assert_eq!(
            session.solve(&program(&[(0.0, 1.0, 0.0)]), &String::new),
            Ok(Answer::Infeasible)
        );
        assert_eq!(session.usage.count, 0);
    });
}

#[test]
fn a_panic_of_microlp_is_a_fault() {
    let mut lp = program(&[(1.0, 0.0, 1.0)]);
    lp.add_row(NAME, [(1, 1.0)], Sense::Equal, 1.0).unwrap();
    let message = fault(on(Backend::Microlp, |session| {
        session.solve(&lp, &String::new)
    }));
    assert!(
        message.starts_with("microlp failed: it panicked"),
        "{message}"
    );
}
