//! Reading the proof: the duals with their cuts, or the barrier.

use libc::c_double;

use super::arguments::{buffer, index, non_null};
use super::codes::{number_code, oddcut_result};
use super::handle::{oddcut_solver, read, read_value};
use crate::solver::Solver;

/// By node: its dual. With no count of pairs, the duals of all nodes and cuts sum to the objective.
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

/// Writes the items of one cut and their count, or the count alone for no array.
unsafe fn read_cut(
    s: *const oddcut_solver,
    cut: i32,
    (name, array, len): (&'static str, *mut i32, i32),
    count: *mut i32,
    list: fn(&Solver, usize) -> crate::base::error::Result<Vec<usize>>,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            let (out, count) = (buffer(name, array, len)?, non_null("count", count)?);
            let items = list(solver, index("cut", cut, "cut", solver.cuts()?.len())?)?;
            if !array.is_null() {
                let numbers = items.iter().map(|&item| item as i32);
                out.fill("item of the cut", numbers)?;
            }
            count.write(items.len() as i32);
            Ok(())
        })
    }
}

/// The nodes of one cut, in rising order, and their count.
///
/// With NULL for `nodes` and 0 for `len`, it writes only the count.
///
/// When FRACTIONAL or OPTIMAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_cut_nodes(
    s: *const oddcut_solver,
    cut: i32,
    nodes: *mut i32,
    len: i32,
    count: *mut i32,
) -> oddcut_result {
    unsafe { read_cut(s, cut, ("nodes", nodes, len), count, Solver::cut_nodes) }
}

/// The edges that leave one cut, in rising order and whatever their state, and their count.
///
/// "x sums to at least 1 on these" is a row that holds for every perfect matching of the graph.
/// With penalties, the nodes of the cut that are left out join that sum.
/// With NULL for `edges` and 0 for `len`, it writes only the count.
///
/// When FRACTIONAL or OPTIMAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_cut_edges(
    s: *const oddcut_solver,
    cut: i32,
    edges: *mut i32,
    len: i32,
    count: *mut i32,
) -> oddcut_result {
    unsafe { read_cut(s, cut, ("edges", edges, len), count, Solver::cut_edges) }
}

/// By edge: its cost less the duals of the nodes and cuts that it leaves, and that of the count.
///
/// It is 0 where x is positive, and at least 0 unless the edge is a loop, forbidden or ruled out.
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
/// mate in X, so there is no perfect matching. X may be empty. With penalties, only the components
/// count whose nodes must all be matched. With a count of pairs, X may instead show that it is too
/// high or too low, or under ODDCUT_PAIRS_MOST that no matching is larger.
///
/// When INFEASIBLE, and under ODDCUT_PAIRS_MOST when OPTIMAL.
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
