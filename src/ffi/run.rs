//! Solving, and what it has come to.

use super::arguments::{non_negative, non_null};
use super::codes::{oddcut_result, oddcut_status, status_code};
use super::handle::{change, interrupt_flag, oddcut_solver, read, read_value};
use crate::base::error::Error;
use crate::base::memory::text;
use crate::lp::TieBreak;
use crate::model::round::Goal;
use crate::solver::Solver;

unsafe fn advance(s: *mut oddcut_solver, out: *mut oddcut_status, goal: Goal) -> oddcut_result {
    unsafe {
        change(s, |solver| {
            let out = non_null("out", out)?;
            let status = solver.advance_until(goal, Some(interrupt_flag(s)))?;
            out.write(status_code(status));
            Ok(())
        })
    }
}

/// Lets rounds, solves and oddcut_verify() use up to `count` threads, the caller's among them.
///
/// The default is 1, and 0 means one for each core. No result depends on it. Callbacks run on the
/// caller's thread, and no thread outlives the call that started it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_set_threads(s: *mut oddcut_solver, count: i32) -> oddcut_result {
    unsafe {
        change(s, |solver| {
            solver.set_threads(non_negative("count", count)?);
            Ok(())
        })
    }
}

/// Solves one relaxation, and writes the status. The first has no cuts.
///
/// FRACTIONAL means: call again. After OPTIMAL or INFEASIBLE the call repeats that status.
///
/// From round to round the objective never falls. The number of odd cycles never rises either,
/// with two exceptions: on a solver that has all pairs it can rise when pairs become edges, and
/// ODDCUT_METHOD_CLASSIC gives no such guarantee.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_run_round(
    s: *mut oddcut_solver,
    out: *mut oddcut_status,
) -> oddcut_result {
    unsafe { advance(s, out, Goal::Round) }
}

/// Solves to the end, from wherever the solver stands, and writes the status.
///
/// That is OPTIMAL or INFEASIBLE, unless a cutoff, a time limit or an interrupt stops it. After a
/// few changes the native engine goes on from its last state. It also builds on the last
/// solution when every cost has moved a little, and otherwise starts afresh.
///
/// The same calls give the same answer on every run.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_solve(
    s: *mut oddcut_solver,
    out: *mut oddcut_status,
) -> oddcut_result {
    unsafe { advance(s, out, Goal::Optimum) }
}

/// LP backends break ties by pseudo-random weights with a fixed seed. This is the default.
pub const ODDCUT_TIE_BREAK_SEEDED: i32 = 0;
/// LP backends break ties in the paper's order: avoid edge 0 if possible, then edge 1, and so on.
/// A round can take two LPs for each edge.
pub const ODDCUT_TIE_BREAK_EDGE_ORDER: i32 = 1;

/// Chooses how the LP backends break ties. A change discards the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_set_tie_break(
    s: *mut oddcut_solver,
    tie_break: i32,
) -> oddcut_result {
    let set = |solver: &mut Solver| {
        solver.set_tie_break(match tie_break {
            ODDCUT_TIE_BREAK_SEEDED => TieBreak::Seeded,
            ODDCUT_TIE_BREAK_EDGE_ORDER => TieBreak::EdgeOrder,
            _ => Err(Error::Argument(text!(
                "tie_break is {tie_break}, but it must be 0 or 1"
            )))?,
        });
        Ok(())
    };
    unsafe { change(s, set) }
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
/// Gives ODDCUT_ERR_CERTIFICATE if the proof does not hold, and ODDCUT_ERR_STATE when UNSOLVED
/// or stopped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_verify(s: *const oddcut_solver) -> oddcut_result {
    unsafe { read(s, |solver| Ok(solver.verify()?)) }
}
