//! The constants of the ABI. Their values never change.

use crate::base::error::Error;
use crate::model::round::Status;

/// What a call did: ODDCUT_OK or an ODDCUT_ERR_ constant.
pub type oddcut_result = i32;

/// What the problem is known to be: an ODDCUT_STATUS_ constant.
pub type oddcut_status = i32;

/// The call succeeded.
pub const ODDCUT_OK: oddcut_result = 0;
/// A pointer that is needed is NULL.
pub const ODDCUT_ERR_NULL: oddcut_result = 1;
/// A bad index, a negative count, a cost that is not finite, or a buffer that is too short.
pub const ODDCUT_ERR_ARGUMENT: oddcut_result = 2;
/// The present status does not have what was asked for, or a callback called its own solver.
pub const ODDCUT_ERR_STATE: oddcut_result = 3;
/// The graph would have more than 2^28 nodes or 2^30 edges, or ODDCUT_METHOD_REPAIR has reached
/// its round limit.
pub const ODDCUT_ERR_LIMIT: oddcut_result = 4;
/// Memory ran out. The problem is intact, and the call can be made again.
pub const ODDCUT_ERR_MEMORY: oddcut_result = 5;
/// An LP solver is missing, failed or gave a wrong answer. Another backend can take over.
pub const ODDCUT_ERR_BACKEND: oddcut_result = 6;
/// The exact checker rejected the result.
pub const ODDCUT_ERR_CERTIFICATE: oddcut_result = 7;
/// A bug in oddcut. If it cut a change or a solve short, the solver can only be freed.
pub const ODDCUT_ERR_INTERNAL: oddcut_result = 8;

/// Nothing has run since the last change.
pub const ODDCUT_STATUS_UNSOLVED: oddcut_status = 0;
/// A relaxation is solved, and its x has odd cycles: run another round, or solve.
pub const ODDCUT_STATUS_FRACTIONAL: oddcut_status = 1;
/// x is a matching of least cost: a perfect one, unless penalties let nodes stay out.
pub const ODDCUT_STATUS_OPTIMAL: oddcut_status = 2;
/// There is no perfect matching, or none that the penalties and the count allow. The barrier proves it.
pub const ODDCUT_STATUS_INFEASIBLE: oddcut_status = 3;
/// It is proven that no matching costs the cutoff or less.
pub const ODDCUT_STATUS_CUTOFF: oddcut_status = 4;
/// The time limit stopped the round or solve.
pub const ODDCUT_STATUS_TIME_LIMIT: oddcut_status = 5;
/// An interrupt or the progress callback stopped the round or solve.
pub const ODDCUT_STATUS_INTERRUPTED: oddcut_status = 6;

/// The native engine, which needs no LP solver and is by far the fastest. The default.
pub const ODDCUT_BACKEND_NATIVE: i32 = 0;
/// The LP solver microlp, which is built in.
pub const ODDCUT_BACKEND_MICROLP: i32 = 1;
/// GLPK's program glpsol, as a child process.
pub const ODDCUT_BACKEND_GLPK: i32 = 2;
/// CBC's program cbc, as a child process.
pub const ODDCUT_BACKEND_CBC: i32 = 3;
/// The host's own LP solver, lent by oddcut_set_lp_callback().
pub const ODDCUT_BACKEND_CALLBACK: i32 = 4;

/// A matching may hold the edge.
pub const ODDCUT_EDGE_FREE: i32 = 0;
/// A matching must hold the edge.
pub const ODDCUT_EDGE_FORCED: i32 = 1;
/// A matching must not hold the edge.
pub const ODDCUT_EDGE_FORBIDDEN: i32 = 2;

pub(super) fn error_code(error: &Error) -> oddcut_result {
    match error {
        Error::Argument(_) => ODDCUT_ERR_ARGUMENT,
        Error::State(_) => ODDCUT_ERR_STATE,
        Error::Limit(_) => ODDCUT_ERR_LIMIT,
        Error::Memory => ODDCUT_ERR_MEMORY,
        Error::Backend(_) => ODDCUT_ERR_BACKEND,
        Error::Certificate(_) => ODDCUT_ERR_CERTIFICATE,
    }
}

pub(super) fn status_code(status: Status) -> oddcut_status {
    match status {
        Status::Unsolved => ODDCUT_STATUS_UNSOLVED,
        Status::Fractional => ODDCUT_STATUS_FRACTIONAL,
        Status::Optimal => ODDCUT_STATUS_OPTIMAL,
        Status::Infeasible => ODDCUT_STATUS_INFEASIBLE,
        Status::Cutoff => ODDCUT_STATUS_CUTOFF,
        Status::TimeLimit => ODDCUT_STATUS_TIME_LIMIT,
        Status::Interrupted => ODDCUT_STATUS_INTERRUPTED,
    }
}

/// A node, an edge or a cut as C has it. The limits on a graph keep it within 32 bits.
pub(super) fn number_code(number: Option<usize>) -> i32 {
    number.map_or(-1, |number| number as i32)
}
