//! The simple case, with no handle.

use std::iter::repeat_n;

use libc::c_double;

use super::arguments::{buffer, non_negative, non_null};
use super::boundary::guard;
use super::codes::{number_code, oddcut_result, oddcut_status, status_code};
use super::problem::add_edges;
use crate::model::round::Status;
use crate::solver::Solver;

/// Finds a perfect matching of least cost in one call, with no solver to make or free.
///
/// Edge e joins `u[e]` and `v[e]` and costs `cost[e]`, for each e below `count`. `len` must be at
/// least `nodes`. When the status is OPTIMAL, `mate` gets the node that each node is matched to, and
/// `objective` the cost. Otherwise it is INFEASIBLE, each mate is -1, and the objective is INFINITY.
///
/// Any number of threads may make this call at once. For duals, limits or changes, use a solver.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_min_cost_perfect_matching(
    nodes: i32,
    count: i32,
    u: *const i32,
    v: *const i32,
    cost: *const c_double,
    mate: *mut i32,
    len: i32,
    objective: *mut c_double,
    status: *mut oddcut_status,
) -> oddcut_result {
    guard(|| {
        let nodes = non_negative("nodes", nodes)?;
        let objective = non_null("objective", objective)?;
        let status = non_null("status", status)?;
        let mate = unsafe { buffer("mate", mate, len)? };
        let mut solver = Solver::new(nodes)?;
        mate.check_room("node", nodes)?;
        unsafe { add_edges(&mut solver, count, u, v, cost)? };

        let found = solver.solve()?;
        let total = if found == Status::Optimal {
            let total = solver.objective()?;
            mate.fill("node", solver.mates()?.map(number_code))?;
            total
        } else {
            mate.fill("node", repeat_n(-1, nodes))?;
            f64::INFINITY
        };
        unsafe {
            objective.write(total);
            status.write(status_code(found));
        }
        Ok(())
    })
}
