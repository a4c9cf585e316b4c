//! The LP backends as a user meets them: their options, and every way in which a solver can fail.

#![cfg(unix)]

#[path = "../common/mod.rs"]
mod common;

mod callback;
mod fake;
mod faults;
mod hangs;
mod hook;
mod options;

use oddcut::{Backend, Error, Solver, Status};

use common::graphs::Graph;

const PROGRAMS: [(Backend, &str); 2] = [(Backend::Glpk, "glpsol"), (Backend::Cbc, "cbc")];

/// Two triangles and a bridge. The first round costs 3, and the optimum 12.
fn two_triangles() -> Solver {
    let sides = [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)];
    let mut edges = sides.map(|(u, v)| (u, v, 1.0)).to_vec();
    edges.push((2, 3, 10.0));
    Graph { nodes: 6, edges }.solver()
}

#[track_caller]
fn optimum(solver: &mut Solver) -> f64 {
    assert_eq!(solver.solve(), Ok(Status::Optimal));
    solver.verify().unwrap();
    solver.objective().unwrap()
}

/// A solve of [`two_triangles`] fails with all of `words`, and another backend then succeeds.
#[track_caller]
fn assert_fault(solver: &mut Solver, words: &[&str]) {
    let outcome = solver.solve();
    let Err(Error::Backend(message)) = outcome else {
        panic!("expected {words:?}, got {outcome:?}");
    };
    for word in words {
        assert!(message.contains(word), "no {word:?} in: {message}");
    }
    assert!(message.len() < 1024 && !message.contains(['\0', '\x1b']));
    assert_eq!(solver.status(), Status::Unsolved);
    solver.set_backend(Backend::Microlp).unwrap();
    assert_eq!(optimum(solver), 12.0);
}
