//! Nodes that may stay unmatched, and a count of pairs.

use libc::c_double;

use super::arguments::{Array, at_most, bad_argument, buffer, non_negative};
use super::codes::oddcut_result;
use super::handle::{change, oddcut_solver, read, read_value};
use crate::model::rules::PairCount;
use crate::solver::Solver;

/// However many pairs cost least. The default.
pub const ODDCUT_PAIRS_ANY: i32 = -1;
/// As many pairs as there can be.
pub const ODDCUT_PAIRS_MOST: i32 = -2;

/// Lets `nodes[i]` stay unmatched at the cost `penalty[i]`, for each i below `count`, or changes
/// nothing if it fails.
///
/// NULL for `nodes` means the nodes 0 to `count` - 1. A penalty is finite, or INFINITY for a node
/// that must be matched, as all are at first. The objective includes the penalties paid, and a node
/// that is left out has the mate -1. The ends of a forced edge are matched in any case.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_set_penalties(
    s: *mut oddcut_solver,
    count: i32,
    nodes: *const i32,
    penalty: *const c_double,
) -> oddcut_result {
    unsafe {
        change(s, |solver| {
            let count = non_negative("count", count)?;
            let penalties = Array::new("penalty", penalty, count)?.items();
            if nodes.is_null() {
                at_most("count", count, "node", solver.node_count())?;
                return Ok(solver.set_penalties(penalties.enumerate())?);
            }
            let nodes = Array::new("nodes", nodes, count)?;
            nodes.check_indices("node", solver.node_count())?;
            Ok(solver.set_penalties(nodes.indices().zip(penalties))?)
        })
    }
}

/// By node: the penalty that it was last given, or INFINITY. In any status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_penalties(
    s: *const oddcut_solver,
    penalty: *mut c_double,
    len: i32,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            buffer("penalty", penalty, len)?.fill("node", solver.penalties())
        })
    }
}

/// Asks for exactly so many pairs, or for ODDCUT_PAIRS_MOST or ODDCUT_PAIRS_ANY.
///
/// It sets no penalty, so nodes that have none must still be matched. A count that cannot be met
/// makes the problem INFEASIBLE. Under a count, oddcut_run_round() gives ODDCUT_ERR_STATE unless the
/// method is ODDCUT_METHOD_CLASSIC.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_set_pair_count(s: *mut oddcut_solver, pairs: i32) -> oddcut_result {
    let set = |solver: &mut Solver| {
        let allowed = "it must be at least 0, ODDCUT_PAIRS_ANY or ODDCUT_PAIRS_MOST";
        Ok(solver.set_pair_count(match pairs {
            ODDCUT_PAIRS_ANY => PairCount::Any,
            ODDCUT_PAIRS_MOST => PairCount::Most,
            0.. => PairCount::Exactly(pairs as usize),
            _ => return Err(bad_argument("pairs", pairs, allowed)),
        })?)
    };
    unsafe { change(s, set) }
}

/// What oddcut_set_pair_count() was last given, in any status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_pair_count(
    s: *const oddcut_solver,
    out: *mut i32,
) -> oddcut_result {
    let code = |solver: &Solver| {
        Ok(match solver.pair_count() {
            PairCount::Any => ODDCUT_PAIRS_ANY,
            PairCount::Most => ODDCUT_PAIRS_MOST,
            PairCount::Exactly(pairs) => pairs as i32,
        })
    };
    unsafe { read_value(s, out, code) }
}

/// The dual of the count of pairs, or 0 with no count.
///
/// With k pairs, the objective is k times this, plus the duals of all nodes and cuts.
///
/// When FRACTIONAL or OPTIMAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_count_dual(
    s: *const oddcut_solver,
    out: *mut c_double,
) -> oddcut_result {
    unsafe { read_value(s, out, Solver::count_dual) }
}
