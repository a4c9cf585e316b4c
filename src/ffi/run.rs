//! Solving, and what it has come to.

use super::arguments::non_null;
use super::codes::{oddcut_result, oddcut_status, status_code};
use super::handle::{change, oddcut_solver, read, read_value};
use crate::{Solver, Status};

unsafe fn advance(
    s: *mut oddcut_solver,
    out: *mut oddcut_status,
    step: fn(&mut Solver) -> crate::Result<Status>,
) -> oddcut_result {
    unsafe {
        change(s, |solver| {
            non_null("out", out)?.write(status_code(step(solver)?));
            Ok(())
        })
    }
}

/// Solves one relaxation, and writes the status. The first has no cuts.
///
/// FRACTIONAL means: call again. From round to round the objective never falls, and the number of
/// odd cycles never rises. After OPTIMAL or INFEASIBLE the call repeats that status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_run_round(
    s: *mut oddcut_solver,
    out: *mut oddcut_status,
) -> oddcut_result {
    unsafe { advance(s, out, Solver::run_round) }
}

/// Solves to the end, from the start or after any rounds, and writes OPTIMAL or INFEASIBLE.
///
/// The same calls give the same answer on every run.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_solve(
    s: *mut oddcut_solver,
    out: *mut oddcut_status,
) -> oddcut_result {
    unsafe { advance(s, out, Solver::solve) }
}

/// The status of the last round or solve, or UNSOLVED if the problem has changed since.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_status(
    s: *const oddcut_solver,
    out: *mut oddcut_status,
) -> oddcut_result {
    unsafe { read_value(s, out, |solver| Ok(status_code(solver.status()))) }
}

/// Checks the present round, optimum or barrier in exact arithmetic, apart from the engine.
///
/// Gives ODDCUT_ERR_CERTIFICATE if the proof does not hold, and ODDCUT_ERR_STATE when UNSOLVED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_verify(s: *const oddcut_solver) -> oddcut_result {
    unsafe { read(s, |solver| Ok(solver.verify()?)) }
}
