//! Degrees, and the postman's tour.

use std::ffi::CStr;

use libc::{c_char, c_double};

use super::arguments::{Array, at_most, buffer, index, non_negative, non_null};
use super::codes::oddcut_result;
use super::files::utf8;
use super::handle::{change, oddcut_solver, read, read_value, source};
use crate::model::degree::Degree;

/// Lets `nodes[i]` have `least[i]`, `least[i] + step[i]`, ... up to `most[i]` chosen edges, for each
/// i below `count`, or changes nothing if it fails.
///
/// NULL for `nodes` means the nodes 0 to `count` - 1. A step is 1 or 2, and NULL for `step` means 1.
/// `most` may exceed a node's edges, so INT32_MAX sets no limit. All nodes start with 1, 1, 1.
///
/// With any other degrees, a solve chooses a set of edges of least cost, which
/// oddcut_get_edge_values() marks with 1. An edge is chosen at most once, and a loop never. Mates,
/// duals, cuts, barriers and rounds then give ODDCUT_ERR_STATE, and so do penalties and a count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_set_degrees(
    s: *mut oddcut_solver,
    count: i32,
    nodes: *const i32,
    least: *const i32,
    most: *const i32,
    step: *const i32,
) -> oddcut_result {
    unsafe {
        change(s, |solver| {
            let count = non_negative("count", count)?;
            let given = |name, start: *const i32| {
                Array::new(name, start, if start.is_null() { 0 } else { count })
            };
            if nodes.is_null() {
                at_most("count", count, "node", solver.node_count())?;
            }
            let (least, most) = (
                Array::new("least", least, count)?,
                Array::new("most", most, count)?,
            );
            let (nodes, step) = (given("nodes", nodes)?, given("step", step)?);
            nodes.check_indices("node", solver.node_count())?;
            [least, most, step]
                .into_iter()
                .try_for_each(Array::check_counts)?;
            let steps = step.indices().chain(std::iter::repeat(1));
            let degrees = least.indices().zip(most.indices()).zip(steps);
            let degrees = degrees.map(|((least, most), step)| Degree { least, most, step });
            Ok(solver.set_degrees(nodes.indices().chain(0..count).zip(degrees))?)
        })
    }
}

/// By node: the degrees that it was last given, or 1, 1, 1. In any status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_degrees(
    s: *const oddcut_solver,
    least: *mut i32,
    most: *mut i32,
    step: *mut i32,
    len: i32,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            let buffers = [
                buffer("least", least, len)?,
                buffer("most", most, len)?,
                buffer("step", step, len)?,
            ];
            for (field, out) in buffers.into_iter().enumerate() {
                let of = |degree: Degree| [degree.least, degree.most, degree.step][field];
                out.fill(
                    "node",
                    solver
                        .degrees()
                        .map(|degree| of(degree).min(i32::MAX as usize) as i32),
                )?;
            }
            Ok(())
        })
    }
}

/// 1 if some node may have another number of edges than 1, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_has_degrees(
    s: *const oddcut_solver,
    out: *mut i32,
) -> oddcut_result {
    unsafe { read_value(s, out, |solver| Ok(solver.has_degrees().into())) }
}

/// Sets the degrees under which the chosen edges are those that a shortest closed walk over all
/// edges takes twice. After a solve, oddcut_get_tour() gives that walk.
///
/// If a cost is negative, or the edges are not connected, it gives ODDCUT_ERR_ARGUMENT with a message
/// that names two nodes. `names` is as for oddcut_get_explanation(). Nodes with no edge are no fault.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_set_postman_degrees(
    s: *mut oddcut_solver,
    names: *const *const c_char,
) -> oddcut_result {
    unsafe {
        change(s, |solver| {
            let nodes = solver.node_count();
            if names.is_null() {
                let names = &source(s).names;
                return Ok(solver.set_postman_degrees(|node| names.or_number(node, nodes))?);
            }
            for node in 0..nodes {
                utf8("a name", names.add(node).read())?;
            }
            Ok(solver
                .set_postman_degrees(|node| CStr::from_ptr(*names.add(node)).to_string_lossy())?)
        })
    }
}

/// When OPTIMAL: the closed walk that takes each edge once, and each chosen edge twice.
///
/// It starts and ends at the node `start`; -1 means the first end of edge 0. `count` gets the number
/// of its steps, and `cost` their sum. Step i goes from `node[i]` to `node[i + 1]` over `edge[i]`.
/// `len` is the room in each of the two, and twice the edges plus 1 is always enough. With no edges
/// and no start, no node is written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_tour(
    s: *const oddcut_solver,
    start: i32,
    node: *mut i32,
    edge: *mut i32,
    len: i32,
    count: *mut i32,
    cost: *mut c_double,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            let (node, edge) = (buffer("node", node, len)?, buffer("edge", edge, len)?);
            let (count, cost) = (non_null("count", count)?, non_null("cost", cost)?);
            let start = (start != -1).then(|| index("start", start, "node", solver.node_count()));
            let tour = solver.tour(start.transpose()?)?;
            node.fill("stop", tour.nodes.iter().map(|&node| node as i32))?;
            edge.fill("step", tour.edges.iter().map(|&edge| edge as i32))?;
            count.write(tour.edges.len() as i32);
            cost.write(tour.cost);
            Ok(())
        })
    }
}
