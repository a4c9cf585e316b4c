//! A first look at a solver's values, in floating point. The exact check of the round comes later.

use super::Failure;
use crate::lp::program::LinearProgram;

/// Far above what solvers allow themselves, so that only a wrong answer fails.
const ABSOLUTE_TOLERANCE: f64 = 1e-2;
const RELATIVE_TOLERANCE: f64 = 1e-6;

/// Passes one finite value for each column, within the bounds of all columns and rows.
pub(super) fn feasible(program: &LinearProgram, values: &[f64]) -> Result<(), Failure> {
    let (count, columns) = (values.len(), program.column_count());
    if count != columns {
        return Err(failure!("it gives {count} values for {columns} columns"));
    }
    for (column, &value) in values.iter().enumerate() {
        let (lower, upper) = (program.column_lower[column], program.column_upper[column]);
        if !within(value, value.abs(), lower, upper) {
            return Err(failure!(
                "it calls a wrong answer optimal: column {column} is {value:?}, \
                 and its bounds are {lower} and {upper}"
            ));
        }
    }
    for row in 0..program.row_count() {
        let terms = program.row(row).map(|(column, a)| a * values[column]);
        let (sum, size) = terms.fold((0.0, 0.0), |(sum, size), t| (sum + t, size + t.abs()));
        let (lower, upper) = (program.row_lower[row], program.row_upper[row]);
        if !within(sum, size, lower, upper) {
            return Err(failure!(
                "it calls a wrong answer optimal: row {row} comes to {sum:?}, \
                 and its bounds are {lower} and {upper}"
            ));
        }
    }
    Ok(())
}

fn within(value: f64, size: f64, lower: f64, upper: f64) -> bool {
    let tolerance = ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * size;
    size.is_finite() && lower - tolerance <= value && value <= upper + tolerance
}
