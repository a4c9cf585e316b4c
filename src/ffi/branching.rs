//! Branching and bounding.

use libc::c_double;

use super::arguments::{bad_argument, index, non_null};
use super::codes::{ODDCUT_EDGE_FORBIDDEN, ODDCUT_EDGE_FORCED, ODDCUT_EDGE_FREE, oddcut_result};
use super::handle::{change, oddcut_solver, read, read_value};
use crate::model::states::EdgeState;
use crate::solver::Solver;

/// Forces, forbids or frees an edge: `state` is an ODDCUT_EDGE_ constant. It discards the result.
///
/// Forcing an edge rules out the others at its ends. Two forced edges at one node, or a forced
/// loop, make the problem INFEASIBLE until one is freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_set_edge_state(
    s: *mut oddcut_solver,
    edge: i32,
    state: i32,
) -> oddcut_result {
    let set = |solver: &mut Solver| {
        let edge = index("edge", edge, "edge", solver.edge_count())?;
        let state = match state {
            ODDCUT_EDGE_FREE => EdgeState::Free,
            ODDCUT_EDGE_FORCED => EdgeState::Forced,
            ODDCUT_EDGE_FORBIDDEN => EdgeState::Forbidden,
            _ => return Err(bad_argument("state", state, "it must be 0, 1 or 2")),
        };
        Ok(solver.set_edge_state(edge, state)?)
    };
    unsafe { change(s, set) }
}

/// The state that an edge was last given, in any status. A new edge is ODDCUT_EDGE_FREE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_edge_state(
    s: *const oddcut_solver,
    edge: i32,
    out: *mut i32,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            let out = non_null("out", out)?;
            let edge = index("edge", edge, "edge", solver.edge_count())?;
            out.write(match solver.edge_state(edge)? {
                EdgeState::Free => ODDCUT_EDGE_FREE,
                EdgeState::Forced => ODDCUT_EDGE_FORCED,
                EdgeState::Forbidden => ODDCUT_EDGE_FORBIDDEN,
            });
            Ok(())
        })
    }
}

/// Ends each round or solve with CUTOFF once it is proven that no matching costs `bound` or less.
///
/// Costs are rounded as oddcut_get_objective() rounds them. An optimum above `bound` always ends
/// so, and an infeasible graph may. INFINITY, the default, means no cutoff.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_set_cutoff(
    s: *mut oddcut_solver,
    bound: c_double,
) -> oddcut_result {
    unsafe { change(s, |solver| Ok(solver.set_cutoff(bound)?)) }
}

/// A proven bound: no matching that is allowed has a lower objective.
///
/// It is -INFINITY if a stop came before the first duals, and INFINITY when INFEASIBLE.
///
/// In any status but UNSOLVED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_lower_bound(
    s: *const oddcut_solver,
    out: *mut c_double,
) -> oddcut_result {
    unsafe { read_value(s, out, Solver::lower_bound) }
}
