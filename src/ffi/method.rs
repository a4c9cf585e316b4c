//! The choice among the paper's algorithms.

use super::codes::oddcut_result;
use super::handle::{change, oddcut_solver};
use crate::base::error::Error;
use crate::base::memory::text;
use crate::lp::Method;
use crate::solver::Solver;

/// Algorithm C-P-Matching: an extremal dual says which cuts stay. This is the default.
pub const ODDCUT_METHOD_EXTREMAL: i32 = 0;
/// Any optimal dual, mended by Positively-critical-dual-opt, says which cuts stay. Whether this
/// always ends is an open question, so after n * ceil(log2 n) rounds it gives ODDCUT_ERR_LIMIT.
pub const ODDCUT_METHOD_REPAIR: i32 = 1;
/// Add violated cuts, found by Padberg-Rao separation, and drop none. x can leave the halves.
///
/// While FRACTIONAL there are only an objective, edge values and mates, on the LP solver's word;
/// the other getters and oddcut_verify() give ODDCUT_ERR_STATE. When OPTIMAL all work, and the
/// duals and cuts come from the native engine.
pub const ODDCUT_METHOD_CLASSIC: i32 = 2;

/// Says how the cuts are chosen. A change discards the result.
///
/// REPAIR and CLASSIC need an LP backend: on the native one a round or solve gives
/// ODDCUT_ERR_STATE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_set_method(s: *mut oddcut_solver, method: i32) -> oddcut_result {
    let set = |solver: &mut Solver| {
        solver.set_method(match method {
            ODDCUT_METHOD_EXTREMAL => Method::Extremal,
            ODDCUT_METHOD_REPAIR => Method::Repair,
            ODDCUT_METHOD_CLASSIC => Method::Classic,
            _ => Err(Error::Argument(text!(
                "method is {method}, but it must be 0, 1 or 2"
            )))?,
        });
        Ok(())
    };
    unsafe { change(s, set) }
}
