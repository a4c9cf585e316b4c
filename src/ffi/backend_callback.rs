//! The host's own LP solver.

use libc::c_void;

use super::boundary::Failure;
use super::codes::{
    ODDCUT_ERR_NULL, ODDCUT_STATUS_INFEASIBLE, ODDCUT_STATUS_OPTIMAL, oddcut_result, oddcut_status,
};
use super::handle::{change, oddcut_solver};
use crate::base::memory::{self, text};
use crate::lp::program::LinearProgram;
use crate::lp::solvers::Answer as LpAnswer;

/// One LP: minimise the sum of cost[j] x[j], with each column and each row between its bounds.
///
/// A missing bound is -INFINITY or INFINITY. A row is an equation or has one finite bound. There
/// is at least one row, and none is empty. The library owns the arrays, which last for the call.
#[repr(C)]
pub struct oddcut_lp {
    /// The number of columns.
    pub columns: i32,
    /// The number of rows.
    pub rows: i32,
    /// By column.
    pub cost: *const f64,
    /// By column.
    pub column_lower: *const f64,
    /// By column.
    pub column_upper: *const f64,
    /// By row.
    pub row_lower: *const f64,
    /// By row.
    pub row_upper: *const f64,
    /// Row i has the entries from row_start[i] to row_start[i + 1] - 1, and row_start[0] is 0.
    pub row_start: *const i32,
    /// By entry: its column, from 0 and rising within a row.
    pub entry_column: *const i32,
    /// By entry: its coefficient, never 0.
    pub entry_value: *const f64,
}

/// Solves `lp`. It writes an optimal vertex to `x`, by column, and returns ODDCUT_STATUS_OPTIMAL,
/// or it returns ODDCUT_STATUS_INFEASIBLE. Any other value is quoted in an ODDCUT_ERR_BACKEND.
///
/// It runs on the thread that called the solver, and must return: no longjmp and no exception.
/// It may use other solvers. On its own, any call but oddcut_interrupt() gives ODDCUT_ERR_STATE.
pub type oddcut_lp_callback = Option<
    unsafe extern "C" fn(context: *mut c_void, lp: *const oddcut_lp, x: *mut f64) -> oddcut_status,
>;

struct Loan {
    callback: unsafe extern "C" fn(*mut c_void, *const oddcut_lp, *mut f64) -> oddcut_status,
    context: *mut c_void,
}

// The context is only handed back to the host, on the thread that the host chose.
unsafe impl Send for Loan {}
unsafe impl Sync for Loan {}

impl Loan {
    fn solve(&self, program: &LinearProgram) -> Result<LpAnswer, String> {
        lend(program, |lp, x| unsafe {
            (self.callback)(self.context, lp, x)
        })
    }
}

/// Shows `program` to the host's `solve`, and takes its answer.
pub(super) fn lend(
    program: &LinearProgram,
    solve: impl FnOnce(&oddcut_lp, *mut f64) -> oddcut_status,
) -> Result<LpAnswer, String> {
    // A program's counts fit `i32`.
    let lp = oddcut_lp {
        columns: program.costs().len() as i32,
        rows: program.row_lower().len() as i32,
        cost: program.costs().as_ptr(),
        column_lower: program.column_lower().as_ptr(),
        column_upper: program.column_upper().as_ptr(),
        row_lower: program.row_lower().as_ptr(),
        row_upper: program.row_upper().as_ptr(),
        row_start: program.row_starts().as_ptr().cast(),
        entry_column: program.entry_columns().as_ptr().cast(),
        entry_value: program.entry_values().as_ptr(),
    };
    // A value that the host does not write is then no answer.
    let x = memory::filled(f64::NAN, program.costs().len());
    let mut x = x.map_err(|error| text!("{error}"))?;
    match solve(&lp, x.as_mut_ptr()) {
        ODDCUT_STATUS_OPTIMAL => Ok(LpAnswer::Optimal(x)),
        ODDCUT_STATUS_INFEASIBLE => Ok(LpAnswer::Infeasible),
        other => Err(text!(
            "it returned {other}, not ODDCUT_STATUS_OPTIMAL or ODDCUT_STATUS_INFEASIBLE"
        )),
    }
}

/// Lends the host's LP solver, chooses ODDCUT_BACKEND_CALLBACK and discards the result.
///
/// `context` may be NULL. It is passed to each call, and stays the caller's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_set_lp_callback(
    s: *mut oddcut_solver,
    callback: oddcut_lp_callback,
    context: *mut c_void,
) -> oddcut_result {
    unsafe {
        change(s, |solver| {
            let callback = callback.ok_or_else(|| {
                Failure::new(
                    ODDCUT_ERR_NULL,
                    "callback is NULL, but it must be a function",
                )
            })?;
            let loan = Loan { callback, context };
            solver.set_lp_callback(move |program| loan.solve(program));
            Ok(())
        })
    }
}
