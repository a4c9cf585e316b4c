//! The embedded solver, through good_lp.

use good_lp::{
    Expression, ProblemVariables, ResolutionError, Solution, SolverModel, Variable, variable,
};

use super::{Answer, Failure};
use crate::lp::program::{LinearProgram, Sense};
use crate::{memory, panics};

pub(super) fn solve(program: &LinearProgram) -> Result<Answer, Failure> {
    panics::contain(|| run(program)).unwrap_or_else(|panic| Err(failure!("it panicked: {panic}")))
}

fn run(program: &LinearProgram) -> Result<Answer, Failure> {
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
    match model.solve() {
        Ok(solution) => {
            let values = columns.iter().map(|&column| solution.value(column));
            Ok(Answer::Optimal(memory::collect(values)?))
        }
        Err(ResolutionError::Infeasible) => Ok(Answer::Infeasible),
        Err(ResolutionError::Unbounded) => Err(failure!("it calls the LP unbounded")),
        Err(error) => Err(failure!("{error}")),
    }
}

fn sum(columns: &[Variable], terms: impl Iterator<Item = (usize, f64)>) -> Expression {
    let mut sum = Expression::with_capacity(terms.size_hint().0);
    for (column, value) in terms {
        sum.add_mul(value, columns[column]);
    }
    sum
}
