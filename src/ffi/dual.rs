//! Reading the proof: the duals with their cuts, or the barrier.

use libc::c_double;

use super::arguments::buffer;
use super::codes::{number_code, oddcut_result};
use super::handle::{oddcut_solver, read, read_value};

/// By node: its dual. The duals of all nodes and cuts sum to the objective.
///
/// When FRACTIONAL or OPTIMAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_node_duals(
    s: *const oddcut_solver,
    dual: *mut c_double,
    len: i32,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            buffer("dual", dual, len)?.fill("node", solver.node_duals()?)
        })
    }
}

/// The number of cuts in the relaxation just solved: at most half the number of nodes.
///
/// When FRACTIONAL or OPTIMAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_cut_count(
    s: *const oddcut_solver,
    out: *mut i32,
) -> oddcut_result {
    unsafe { read_value(s, out, |solver| Ok(solver.cuts()?.len() as i32)) }
}

/// By cut: the smallest cut around it, which has a higher number, or -1; and its dual, at least 0.
///
/// Both arrays have the length `len`. A cut holds the nodes that oddcut_get_node_cuts() puts in it
/// or in a cut below it.
///
/// When FRACTIONAL or OPTIMAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_cuts(
    s: *const oddcut_solver,
    parent: *mut i32,
    dual: *mut c_double,
    len: i32,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            let (parent, dual) = (buffer("parent", parent, len)?, buffer("dual", dual, len)?);
            // Whatever can fail does so before the first write.
            let (parents, duals) = (solver.cuts()?, solver.cuts()?);
            parent.fill("cut", parents.map(|cut| number_code(cut.parent)))?;
            dual.fill("cut", duals.map(|cut| cut.dual))
        })
    }
}

/// By node: the smallest cut that holds it, or -1.
///
/// When FRACTIONAL or OPTIMAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_node_cuts(
    s: *const oddcut_solver,
    cut: *mut i32,
    len: i32,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            buffer("cut", cut, len)?.fill("node", solver.node_cuts()?.map(number_code))
        })
    }
}

/// By edge: its cost less the duals of the nodes and cuts that it leaves.
///
/// But for loops, it is at least 0, and 0 where x is positive.
///
/// When FRACTIONAL or OPTIMAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_reduced_costs(
    s: *const oddcut_solver,
    out: *mut c_double,
    len: i32,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            buffer("out", out, len)?.fill("edge", solver.reduced_costs()?)
        })
    }
}

/// By node: 1 if it is in the barrier X, else 0.
///
/// Removing X leaves more than |X| components with an odd number of nodes. Each of them needs a
/// mate in X, so there is no perfect matching. X may be empty.
///
/// When INFEASIBLE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_barrier(
    s: *const oddcut_solver,
    member: *mut u8,
    len: i32,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            buffer("member", member, len)?.fill("node", solver.barrier()?.map(u8::from))
        })
    }
}
