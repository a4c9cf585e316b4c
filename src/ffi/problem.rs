//! Building the graph, changing it and reading it back.

use libc::c_double;

use super::arguments::{Array, at_most, buffer, index, non_negative, non_null};
use super::boundary::Outcome;
use super::codes::oddcut_result;
use super::handle::{change, oddcut_solver, read, read_value};
use crate::base::error::Error;
use crate::solver::Solver;

/// Adds `count` nodes, which take the next numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_add_nodes(s: *mut oddcut_solver, count: i32) -> oddcut_result {
    unsafe {
        change(s, |solver| {
            Ok(solver.add_nodes(non_negative("count", count)?)?)
        })
    }
}

/// Adds an edge between the nodes `u` and `v`, and writes its number to `edge` unless that is NULL.
///
/// Any finite cost is allowed, and so are parallel edges. A loop gets a number and is never used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_add_edge(
    s: *mut oddcut_solver,
    u: i32,
    v: i32,
    cost: c_double,
    edge: *mut i32,
) -> oddcut_result {
    unsafe {
        change(s, |solver| {
            let u = index("u", u, "node", solver.node_count())?;
            let v = index("v", v, "node", solver.node_count())?;
            let number = solver.add_edge(u, v, cost)?;
            if !edge.is_null() {
                edge.write(number as i32);
            }
            Ok(())
        })
    }
}

/// Adds `count` edges from three arrays of that length: all of them, or none if the call fails.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_add_edges(
    s: *mut oddcut_solver,
    count: i32,
    u: *const i32,
    v: *const i32,
    cost: *const c_double,
) -> oddcut_result {
    unsafe { change(s, |solver| add_edges(solver, count, u, v, cost)) }
}

pub(super) unsafe fn add_edges(
    solver: &mut Solver,
    count: i32,
    u: *const i32,
    v: *const i32,
    cost: *const c_double,
) -> Outcome {
    let count = non_negative("count", count)?;
    let (u, v) = unsafe { (Array::new("u", u, count)?, Array::new("v", v, count)?) };
    let costs = unsafe { Array::new("cost", cost, count)? }.items();
    let ends = u.indices().zip(v.indices());
    let added = solver.add_edges(ends.zip(costs).map(|((u, v), cost)| (u, v, cost)));
    // Only a refused batch is read again, to name the item as the caller wrote it.
    if let Err(Error::Argument(_)) = added {
        u.check_indices("node", solver.node_count())?;
        v.check_indices("node", solver.node_count())?;
    }
    Ok(added?)
}

/// Gives an edge another finite cost.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_set_cost(
    s: *mut oddcut_solver,
    edge: i32,
    cost: c_double,
) -> oddcut_result {
    unsafe {
        change(s, |solver| {
            let edge = index("edge", edge, "edge", solver.edge_count())?;
            Ok(solver.set_cost(edge, cost)?)
        })
    }
}

/// Gives `edges[i]` the cost `cost[i]` for each i below `count`, or changes nothing if it fails.
///
/// NULL for `edges` means the edges 0 to `count` - 1. An edge named twice keeps its last cost.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_set_costs(
    s: *mut oddcut_solver,
    count: i32,
    edges: *const i32,
    cost: *const c_double,
) -> oddcut_result {
    unsafe {
        change(s, |solver| {
            let count = non_negative("count", count)?;
            let costs = Array::new("cost", cost, count)?.items();
            if edges.is_null() {
                at_most("count", count, "edge", solver.edge_count())?;
                return Ok(solver.set_costs(costs.enumerate())?);
            }
            let edges = Array::new("edges", edges, count)?;
            edges.check_indices("edge", solver.edge_count())?;
            Ok(solver.set_costs(edges.indices().zip(costs))?)
        })
    }
}

/// The number of nodes, in any status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_node_count(
    s: *const oddcut_solver,
    out: *mut i32,
) -> oddcut_result {
    unsafe { read_value(s, out, |solver| Ok(solver.node_count() as i32)) }
}

/// The number of edges, loops included, in any status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_edge_count(
    s: *const oddcut_solver,
    out: *mut i32,
) -> oddcut_result {
    unsafe { read_value(s, out, |solver| Ok(solver.edge_count() as i32)) }
}

/// The ends and the present cost of an edge, in any status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_edge(
    s: *const oddcut_solver,
    edge: i32,
    u: *mut i32,
    v: *mut i32,
    cost: *mut c_double,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            let (u, v, cost) = (
                non_null("u", u)?,
                non_null("v", v)?,
                non_null("cost", cost)?,
            );
            let found = solver.edge(index("edge", edge, "edge", solver.edge_count())?)?;
            u.write(found.0 as i32);
            v.write(found.1 as i32);
            cost.write(found.2);
            Ok(())
        })
    }
}

/// By edge: its ends and its present cost, in any status. Each array has `len` items.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_edges(
    s: *const oddcut_solver,
    u: *mut i32,
    v: *mut i32,
    cost: *mut c_double,
    len: i32,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            let (u, v) = (buffer("u", u, len)?, buffer("v", v, len)?);
            let cost = buffer("cost", cost, len)?;
            let edges = solver.graph().edges();
            u.fill("edge", edges.iter().map(|edge| edge.u as i32))?;
            v.fill("edge", edges.iter().map(|edge| edge.v as i32))?;
            cost.fill("edge", edges.iter().map(|edge| edge.cost))
        })
    }
}
