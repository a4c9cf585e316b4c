//! Reading x and its cost.

use libc::c_double;

use super::arguments::buffer;
use super::codes::{number_code, oddcut_result};
use super::handle::{oddcut_solver, read, read_value};
use crate::solver::Solver;

/// The cost of x with the penalties paid, which is a lower bound on the optimum while x has odd cycles.
///
/// When FRACTIONAL or OPTIMAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_objective(
    s: *const oddcut_solver,
    out: *mut c_double,
) -> oddcut_result {
    unsafe { read_value(s, out, Solver::objective) }
}

/// How far the result can be from exact: 0, unless the costs span too wide a range for integers.
///
/// OPTIMAL, the duals, the bounds and oddcut_verify() hold to within this amount.
///
/// When FRACTIONAL or OPTIMAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_error_bound(
    s: *const oddcut_solver,
    out: *mut c_double,
) -> oddcut_result {
    unsafe { read_value(s, out, Solver::error_bound) }
}

/// By node: the node that it is matched to, or -1 if it is left out or on an odd cycle.
///
/// When FRACTIONAL or OPTIMAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_mates(
    s: *const oddcut_solver,
    mate: *mut i32,
    len: i32,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            buffer("mate", mate, len)?.fill("node", solver.mates()?.map(number_code))
        })
    }
}

/// By edge: x, which is 0, 0.5 or 1. This tells parallel edges apart, as mates do not.
///
/// When FRACTIONAL or OPTIMAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_edge_values(
    s: *const oddcut_solver,
    x: *mut c_double,
    len: i32,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            buffer("x", x, len)?.fill("edge", solver.edge_values()?)
        })
    }
}
