//! Assignments: solvers whose nodes are the rows and the columns of a matrix.

use std::iter::repeat_n;

use libc::c_double;

use super::all_pairs::LentMatrix;
use super::arguments::{Array, buffer, non_negative, non_null};
use super::boundary::{Outcome, guard};
use super::codes::{number_code, oddcut_result, oddcut_status, status_code};
use super::handle::{into_handle, oddcut_solver, read_value};
use crate::base::error::Error;
use crate::model::graph::{MAX_NODES, check_room};
use crate::model::round::Status;
use crate::solver::Solver;

/// Refuses counts beyond the limit before any of the caller's memory is read.
fn sides(rows: i32, columns: i32) -> Outcome<(usize, usize)> {
    let (rows, columns) = (
        non_negative("rows", rows)?,
        non_negative("columns", columns)?,
    );
    check_room("nodes", 0, rows + columns, MAX_NODES)?;
    Ok((rows, columns))
}

/// Makes a solver for the assignment in which row i and column j cost `matrix[i * columns + j]`.
///
/// Row i is node i, and column j is node `rows + j`. The nodes of the larger side have the penalty
/// 0, so every node of the smaller side gets a partner. INFINITY means no edge. The matrix is
/// borrowed, not copied: it must last, unchanged, until the solver and its clones are freed. The
/// solver has all pairs, as one from oddcut_new_points() does. The caller frees `*out` with
/// oddcut_free().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_new_assignment(
    rows: i32,
    columns: i32,
    matrix: *const c_double,
    out: *mut *mut oddcut_solver,
) -> oddcut_result {
    guard(|| {
        let (out, (rows, columns)) = (non_null("out", out)?, sides(rows, columns)?);
        let matrix = unsafe { LentMatrix::new(matrix, rows, columns)? };
        let solver = Solver::from_assignment(rows, columns, matrix)?;
        unsafe { out.write(into_handle(solver)?) };
        Ok(())
    })
}

/// As oddcut_new_assignment(), where only `count` entries are allowed, which are copied.
///
/// Entry e lies in `row[e]` and `column[e]`, has the finite cost `cost[e]`, and becomes edge e.
/// Costs can be set, and edges can be added from the node of a row to that of a column. Adding
/// nodes gives ODDCUT_ERR_STATE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_new_sparse_assignment(
    rows: i32,
    columns: i32,
    count: i32,
    row: *const i32,
    column: *const i32,
    cost: *const c_double,
    out: *mut *mut oddcut_solver,
) -> oddcut_result {
    guard(|| {
        let (out, (rows, columns)) = (non_null("out", out)?, sides(rows, columns)?);
        let count = non_negative("count", count)?;
        let row = unsafe { Array::new("row", row, count)? };
        let column = unsafe { Array::new("column", column, count)? };
        let costs = unsafe { Array::new("cost", cost, count)? }.items();
        let entries = row.indices().zip(column.indices()).zip(costs);
        let entries = entries.map(|((row, column), cost)| (row, column, cost));
        let solver = Solver::from_sparse_assignment(rows, columns, entries);
        // Only a refused list is read again, to name the item as the caller wrote it.
        if let Err(Error::Argument(_)) = solver {
            row.check_indices("row", rows)?;
            column.check_indices("column", columns)?;
        }
        unsafe { out.write(into_handle(solver?)?) };
        Ok(())
    })
}

/// The number of rows of an assignment, or -1 for any other solver.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_row_count(
    s: *const oddcut_solver,
    out: *mut i32,
) -> oddcut_result {
    unsafe { read_value(s, out, |solver| Ok(number_code(solver.row_count()))) }
}

/// Solves the assignment of oddcut_new_assignment() in one call, with no solver to make or free.
///
/// `len` must be at least `rows`. When the status is OPTIMAL, `column` gets the column of each row,
/// or -1 for a row that is left out, and `objective` the cost. Otherwise it is INFEASIBLE, each
/// column is -1, and the objective is INFINITY.
///
/// Any number of threads may make this call at once. For duals, limits or an explanation, use a
/// solver.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_min_cost_assignment(
    rows: i32,
    columns: i32,
    matrix: *const c_double,
    column: *mut i32,
    len: i32,
    objective: *mut c_double,
    status: *mut oddcut_status,
) -> oddcut_result {
    guard(|| {
        let (rows, columns) = sides(rows, columns)?;
        let objective = non_null("objective", objective)?;
        let status = non_null("status", status)?;
        let column = unsafe { buffer("column", column, len)? };
        column.check_room("row", rows)?;
        let matrix = unsafe { LentMatrix::new(matrix, rows, columns)? };
        let mut solver = Solver::from_assignment(rows, columns, matrix)?;

        let found = solver.solve()?;
        let total = if found == Status::Optimal {
            let total = solver.objective()?;
            let mates = solver.mates()?.take(rows);
            column.fill(
                "row",
                mates.map(|mate| number_code(mate.map(|node| node - rows))),
            )?;
            total
        } else {
            column.fill("row", repeat_n(-1, rows))?;
            f64::INFINITY
        };
        unsafe {
            objective.write(total);
            status.write(status_code(found));
        }
        Ok(())
    })
}
