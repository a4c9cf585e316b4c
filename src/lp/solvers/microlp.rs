//! The embedded solver, through good_lp.

use std::time::Duration;

use good_lp::{Expression, ProblemVariables, SolverModel, Variable, variable};
use microlp::{Problem, ResumeOptions, SolveOptions, SolveOutcome};

use super::{Answer, Failure, Memo, Poll};
use crate::base::{memory, panics};
use crate::lp::program::{LinearProgram, Sense};

/// microlp reads the clock at every 1000th pivot. This is over by then, so that it pauses each
/// time, and its path does not depend on the speed of the machine.
const SLICE: Duration = Duration::from_micros(20);

/// After a stop, `memo` holds the unfinished work under `key`.
pub(super) fn solve(
    program: &LinearProgram,
    key: u64,
    memo: &mut Memo,
    poll: Poll<'_>,
) -> Result<Answer, Failure> {
    panics::catch(|| run(program, key, memo, poll))
        .unwrap_or_else(|panic| Err(failure!("it panicked: {panic}")))
}

fn run(
    program: &LinearProgram,
    key: u64,
    memo: &mut Memo,
    poll: Poll<'_>,
) -> Result<Answer, Failure> {
    let mut step = match memo.paused.take_if(|paused| paused.0 == key) {
        Some((_, outcome)) => go_on(*outcome),
        None => {
            let mut options = SolveOptions::default();
            options.time_limit = Some(Duration::ZERO);
            set_up(program, |problem| problem.solve_with(options))?.and_then(go_on)
        }
    };
    loop {
        let outcome = match step {
            Ok(outcome) => outcome,
            Err(microlp::Error::Infeasible) => return Ok(Answer::Infeasible),
            Err(microlp::Error::Unbounded) => return Err(failure!("it calls the LP unbounded")),
            Err(error) => return Err(failure!("{error}")),
        };
        if let Some(solution) = outcome.solution() {
            let mut values = memory::with_capacity(program.column_count())?;
            values.extend(solution.iter().map(|(_, value)| value));
            return Ok(Answer::Optimal(values));
        }
        if let Err(stop) = poll() {
            memo.paused = Some((key, Box::new(outcome)));
            return Err(stop);
        }
        step = go_on(outcome);
    }
}

/// To the next pause. A slice that ends before the first pivot is tried again, twice as long.
fn go_on(mut outcome: SolveOutcome) -> Result<SolveOutcome, microlp::Error> {
    let mut slice = SLICE;
    loop {
        let before = outcome.stats().lp_iterations;
        let mut options = ResumeOptions::default();
        options.time_limit = Some(slice);
        outcome = outcome.resume_with(options)?;
        // Each of its two phases counts the look at the clock as an iteration.
        if outcome.is_optimal() || outcome.stats().lp_iterations > before + 2 {
            return Ok(outcome);
        }
        slice *= 2;
    }
}

/// good_lp cannot go on after a pause, so `start` gets the problem inside its model.
fn set_up<T>(program: &LinearProgram, start: impl FnOnce(&Problem) -> T) -> Result<T, Failure> {
    let mut variables = ProblemVariables::new();
    let bounds = program.column_lower.iter().zip(&program.column_upper);
    let columns = memory::collect(
        bounds.map(|(&lower, &upper)| variables.add(variable().min(lower).max(upper))),
    )?;
    let objective = sum(&columns, program.costs.iter().copied().enumerate());
    let mut model = variables.minimise(objective).using(good_lp::microlp);
    for row in 0..program.row_count() {
        let terms = sum(&columns, program.row(row));
        model.add_constraint(match program.comparison(row) {
            (Sense::AtMost, rhs) => terms.leq(rhs),
            (Sense::Equal, rhs) => terms.eq(rhs),
            (Sense::AtLeast, rhs) => terms.geq(rhs),
        });
    }
    Ok(start(model.as_inner()))
}

fn sum(columns: &[Variable], terms: impl Iterator<Item = (usize, f64)>) -> Expression {
    let mut sum = Expression::with_capacity(terms.size_hint().0);
    for (column, value) in terms {
        sum.add_mul(value, columns[column]);
    }
    sum
}
