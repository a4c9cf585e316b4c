//! Violated odd cuts for a caller's own x.

use libc::c_double;

use super::arguments::{Array, bad_argument, non_negative, non_null};
use super::boundary::{Outcome, guard};
use super::codes::oddcut_result;
use crate::separation::{Model, separate};

/// x(edges that leave v) = 1 for each node, and x(edges that leave S) >= 1 for each odd set.
pub const ODDCUT_MODEL_PERFECT: i32 = 0;
/// x(edges that leave v) <= 1 for each node, and x(edges inside S) <= (|S| - 1)/2 for each odd set.
pub const ODDCUT_MODEL_AT_MOST_ONE: i32 = 1;

/// Finds odd sets whose inequality x violates by more than `tolerance`: at least one, if any exists.
///
/// Edge e joins u[e] and v[e] and has the value x[e]; edges at 0 may be left out. `model` is an
/// ODDCUT_MODEL_ constant. The call needs no solver and keeps nothing, so any number of threads may
/// make it at once, as the callbacks of a MIP solver do.
///
/// `count` gets the number of sets. Set k is member[start[k]] to member[start[k + 1] - 1], in rising
/// order. The sets are disjoint, so the same buffers serve every x: `start_len` must be at least
/// nodes + 1, and `member_len` at least nodes.
///
/// An LP solver's noise is allowed for. A value down to -0.001 counts as 0. With AT_MOST_ONE the
/// values at a node may sum to 1.001, though the part of a violation that is owed to such an excess
/// goes unseen. PERFECT asks nothing of these sums, and returns a single node whose sum is too low.
/// Values below about 1e-13 count as 0, and no violation below about 1e-10 is reported.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_separate(
    nodes: i32,
    edges: i32,
    u: *const i32,
    v: *const i32,
    x: *const c_double,
    model: i32,
    tolerance: c_double,
    count: *mut i32,
    start: *mut i32,
    start_len: i32,
    member: *mut i32,
    member_len: i32,
) -> oddcut_result {
    guard(|| unsafe {
        let (nodes, edges) = (non_negative("nodes", nodes)?, non_negative("edges", edges)?);
        let (u, v) = (Array::new("u", u, edges)?, Array::new("v", v, edges)?);
        let x = Array::new("x", x, edges)?;
        let model = model_of(model)?;
        let count = non_null("count", count)?;
        let start = Array::new("start", start, room("start_len", start_len, nodes + 1)?)?;
        let member = Array::new("member", member, room("member_len", member_len, nodes)?)?;
        u.check_indices("node", nodes)?;
        v.check_indices("node", nodes)?;

        let values = u.indices().zip(v.indices()).zip(x.items());
        let cuts = separate(nodes, values.map(|((u, v), x)| (u, v, x)), model, tolerance)?;
        let (starts, members) = cuts.as_arrays();
        start.fill("set", starts.iter().map(|&at| at as i32))?;
        member.fill("member", members.iter().map(|&node| node as i32))?;
        count.write(cuts.len() as i32);
        Ok(())
    })
}

fn model_of(code: i32) -> Outcome<Model> {
    match code {
        ODDCUT_MODEL_PERFECT => Ok(Model::Perfect),
        ODDCUT_MODEL_AT_MOST_ONE => Ok(Model::AtMostOne),
        _ => Err(bad_argument(
            "model",
            code,
            "it must be an ODDCUT_MODEL_ constant, 0 or 1",
        )),
    }
}

/// Asks for the most that any x can need, so that a short buffer shows in the first call.
fn room(name: &str, len: i32, needed: usize) -> Outcome<usize> {
    let enough = usize::try_from(len).ok().filter(|&len| len >= needed);
    enough.ok_or_else(|| bad_argument(name, len, format_args!("it must be at least {needed}")))
}
