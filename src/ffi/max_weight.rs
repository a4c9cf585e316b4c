//! Maximum weight, in one call or on a solver of its own.

use libc::c_double;

use super::arguments::{bad_argument, buffer, non_negative, non_null};
use super::boundary::{Failure, Outcome, guard};
use super::codes::{ODDCUT_ERR_STATE, number_code, oddcut_result};
use super::handle::{into_reduced_handle, oddcut_solver, read, reduction};
use super::problem::add_edges;
use crate::base::error::Result;
use crate::reductions::max_weight::Cardinality;
use crate::solver::{MaxWeight, Solver, Weights};

/// The heaviest of all matchings. An edge of weight 0 or less is matched only if it is forced.
pub const ODDCUT_CARDINALITY_ANY: i32 = 0;
/// The heaviest of the matchings with the most edges.
pub const ODDCUT_CARDINALITY_LARGEST: i32 = 1;

fn cardinality_of(code: i32) -> Outcome<Cardinality> {
    match code {
        ODDCUT_CARDINALITY_ANY => Ok(Cardinality::Any),
        ODDCUT_CARDINALITY_LARGEST => Ok(Cardinality::Largest),
        _ => Err(bad_argument("cardinality", code, "it must be 0 or 1")),
    }
}

/// A call that reads a solver from oddcut_new_max_weight_single() or oddcut_new_max_weight().
unsafe fn read_reduced(
    s: *const oddcut_solver,
    body: impl FnOnce(Weights<'_>) -> Outcome,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            let message = "s has no weights, as it is not from oddcut_new_max_weight";
            let found = reduction(s).ok_or_else(|| Failure::new(ODDCUT_ERR_STATE, message));
            body(Weights::new(found?, solver))
        })
    }
}

unsafe fn read_weight(
    s: *const oddcut_solver,
    out: *mut c_double,
    value: fn(Weights<'_>) -> Result<f64>,
) -> oddcut_result {
    unsafe {
        read_reduced(s, |weights| {
            non_null("out", out)?.write(value(weights)?);
            Ok(())
        })
    }
}

/// Finds a matching of maximum weight in one call, with no solver to make or free.
///
/// Edge e joins `u[e]` and `v[e]` and weighs `cost[e]`, for each e below `count`. `len` must be at
/// least `nodes`. `mate` gets the node that each node is matched to, or -1, and `weight` the sum.
///
/// Any number of threads may make this call at once. For limits, the proof or the error bound, use
/// oddcut_new_max_weight_single().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_max_weight_matching(
    nodes: i32,
    count: i32,
    u: *const i32,
    v: *const i32,
    cost: *const c_double,
    cardinality: i32,
    mate: *mut i32,
    len: i32,
    weight: *mut c_double,
) -> oddcut_result {
    guard(|| {
        let nodes = non_negative("nodes", nodes)?;
        let cardinality = cardinality_of(cardinality)?;
        let weight = non_null("weight", weight)?;
        let mate = unsafe { buffer("mate", mate, len)? };
        let mut graph = Solver::new(nodes)?;
        mate.check_room("node", nodes)?;
        unsafe { add_edges(&mut graph, count, u, v, cost)? };
        let mut problem = graph.max_weight_single(cardinality)?;
        drop(graph);

        problem.solve()?;
        let total = problem.weight()?;
        mate.fill("node", problem.mates()?.map(number_code))?;
        unsafe { weight.write(total) };
        Ok(())
    })
}

unsafe fn new_reduced(
    s: *const oddcut_solver,
    cardinality: i32,
    out: *mut *mut oddcut_solver,
    reduce: fn(&Solver, Cardinality) -> Result<MaxWeight>,
) -> oddcut_result {
    unsafe {
        read(s, |graph| {
            let out = non_null("out", out)?;
            let MaxWeight { solver, reduction } = reduce(graph, cardinality_of(cardinality)?)?;
            out.write(into_reduced_handle(solver, Some(reduction))?);
            Ok(())
        })
    }
}

/// Makes a solver for a heaviest matching in the graph of `s`, with its costs read as weights.
///
/// `*out` holds one copy of the nodes and of the edges that may help, with negated weights,
/// penalties and default options. Limit, solve, clone, verify and free it as any other. The getters
/// with `weight` in their names speak of the graph of `s`; all other calls speak of the copy. After
/// a change to the problem of `*out`, the former give ODDCUT_ERR_STATE.
///
/// Forced and forbidden edges of `s` are honoured, and only forced edges that clash make it
/// INFEASIBLE. Penalties or a count on `s` give ODDCUT_ERR_STATE. If `s` has all pairs, so does
/// `*out`. It then needs the same matrix or callback for as long as it lives, and
/// oddcut_get_weight_node_edges() gives the numbers of its own edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_new_max_weight_single(
    s: *const oddcut_solver,
    cardinality: i32,
    out: *mut *mut oddcut_solver,
) -> oddcut_result {
    unsafe { new_reduced(s, cardinality, out, Solver::max_weight_single) }
}

/// Like oddcut_new_max_weight_single(), but `*out` holds a perfect matching problem on two copies
/// of the graph, in which node v is 2v and 2v + 1. That takes longer, and builds every pair.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_new_max_weight(
    s: *const oddcut_solver,
    cardinality: i32,
    out: *mut *mut oddcut_solver,
) -> oddcut_result {
    unsafe { new_reduced(s, cardinality, out, Solver::max_weight_problem) }
}

/// The exact sum of the matched edges' weights, rounded once.
///
/// When OPTIMAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_weight(
    s: *const oddcut_solver,
    out: *mut c_double,
) -> oddcut_result {
    unsafe { read_weight(s, out, |weights| weights.weight()) }
}

/// How far the weight can lie below the optimum: 0, unless the weights span too wide a range.
///
/// When OPTIMAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_weight_error_bound(
    s: *const oddcut_solver,
    out: *mut c_double,
) -> oddcut_result {
    unsafe { read_weight(s, out, |weights| weights.error_bound()) }
}

/// A weight that the optimum does not exceed.
///
/// After any round, solve or stop.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_weight_upper_bound(
    s: *const oddcut_solver,
    out: *mut c_double,
) -> oddcut_result {
    unsafe { read_weight(s, out, |weights| weights.upper_bound()) }
}

/// By node of the first graph: its mate in the heaviest matching, or -1.
///
/// When OPTIMAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_weight_mates(
    s: *const oddcut_solver,
    mate: *mut i32,
    len: i32,
) -> oddcut_result {
    unsafe {
        read_reduced(s, |weights| {
            buffer("mate", mate, len)?.fill("node", weights.mates()?.map(number_code))
        })
    }
}

/// By node of the first graph: its edge in the heaviest matching, or -1. This tells parallel edges
/// apart.
///
/// When OPTIMAL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_weight_node_edges(
    s: *const oddcut_solver,
    edge: *mut i32,
    len: i32,
) -> oddcut_result {
    unsafe {
        read_reduced(s, |weights| {
            buffer("edge", edge, len)?.fill("node", weights.node_edges()?.map(number_code))
        })
    }
}
