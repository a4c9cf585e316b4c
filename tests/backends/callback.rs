//! A host's solver, lent in Rust.

use std::sync::atomic::{AtomicU64, Ordering};

use good_lp::{Expression, ProblemVariables, Solution, SolverModel, microlp, variable};
use oddcut::{Backend, Error, LinearProgram, LpAnswer, Status};

use crate::common::for_seeds;
use crate::common::graphs::{Costs, Graph, Shape};
use crate::{assert_fault, optimum, two_triangles};

/// Solves `lp` from its public arrays, with each cost put through `cost`.
fn solve_with(lp: &LinearProgram, cost: impl Fn(usize, f64) -> f64) -> Result<LpAnswer, String> {
    let mut variables = ProblemVariables::new();
    let x: Vec<_> = (lp.column_lower().iter().zip(lp.column_upper()))
        .map(|(&lower, &upper)| variables.add(variable().min(lower).max(upper)))
        .collect();
    let objective: Expression = (0..x.len()).map(|j| cost(j, lp.costs()[j]) * x[j]).sum();
    let mut model = variables.minimise(objective).using(microlp);
    for (row, ends) in lp.row_starts().windows(2).enumerate() {
        let sum: Expression = (ends[0] as usize..ends[1] as usize)
            .map(|entry| lp.entry_values()[entry] * x[lp.entry_columns()[entry] as usize])
            .sum();
        model.add_constraint(match (lp.row_lower()[row], lp.row_upper()[row]) {
            (f64::NEG_INFINITY, upper) => sum.leq(upper),
            (lower, f64::INFINITY) => sum.geq(lower),
            (both, _) => sum.eq(both),
        });
    }
    let solution = model.solve().map_err(|error| error.to_string())?;
    Ok(LpAnswer::Optimal(
        x.iter().map(|&x| solution.value(x)).collect(),
    ))
}

#[test]
fn the_lent_solver_gets_every_lp() {
    static CALLS: AtomicU64 = AtomicU64::new(0);
    for_seeds(20, |rng| {
        let graph = Graph::new(rng, 30, Shape::Planted, Costs::Few);
        let mut solver = graph.solver();
        solver.set_lp_callback(|lp| {
            CALLS.fetch_add(1, Ordering::Relaxed);
            solve_with(lp, |_, cost| cost)
        });
        assert_eq!(optimum(&mut solver), optimum(&mut graph.solver()));
        assert_eq!(solver.lp_count(), CALLS.swap(0, Ordering::Relaxed));
        assert!(solver.lp_count() >= 2);
    });
}

#[test]
fn a_solver_that_mistakes_some_costs_gets_no_wrong_answer_through() {
    let mut faults = 0;
    for_seeds(100, |rng| {
        let graph = Graph::new(rng, 20, Shape::Planted, Costs::Few);
        let (mut solver, period) = (graph.solver(), rng.usize(2..30));
        solver.set_lp_callback(move |lp| {
            solve_with(
                lp,
                |j, cost| if j % period == 0 { cost * 3.0 } else { cost },
            )
        });
        match solver.solve() {
            Ok(Status::Optimal) => assert_eq!(optimum(&mut solver), optimum(&mut graph.solver())),
            Err(Error::Backend(_)) => faults += 1,
            other => panic!("{other:?}"),
        }
    });
    assert!(faults > 0);
}

#[test]
fn faults_of_the_callback() {
    type Callback = fn(&LinearProgram) -> Result<LpAnswer, String>;
    let cases: [(Callback, &str); 6] = [
        (|_| Err("no licence".into()), "no licence"),
        (|_| panic!("a host's bug"), "panicked: a host's bug"),
        (|_| Ok(LpAnswer::Infeasible), "feasible LP infeasible"),
        (|_| Ok(LpAnswer::Optimal(vec![0.5])), "1 values for 7"),
        (|_| Ok(LpAnswer::Optimal(vec![0.0; 7])), "row 0"),
        (|_| Ok(LpAnswer::Optimal(vec![f64::NAN; 7])), "NaN"),
    ];
    for (callback, words) in cases {
        let mut solver = two_triangles();
        solver.set_lp_callback(callback);
        assert_fault(&mut solver, &["the LP callback", words]);
    }
}

#[test]
fn the_backend_needs_a_callback() {
    let mut solver = two_triangles();
    let refused = solver.set_backend(Backend::Callback);
    assert!(matches!(refused, Err(Error::Argument(_))));
    assert_eq!(solver.backend(), Backend::Native);
}
