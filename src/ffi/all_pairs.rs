//! Solvers for the complete graph on points, on a distance function or on a matrix.

use std::ptr::NonNull;

use libc::{c_double, c_void};

use super::arguments::{Array, bad_argument, buffer, index, non_negative, non_null};
use super::boundary::{Failure, Outcome, guard};
use super::codes::{ODDCUT_ERR_NULL, ODDCUT_ERR_STATE, oddcut_result};
use super::handle::{change, into_handle, oddcut_solver, read, read_value};
use crate::base::memory;
use crate::model::graph::{MAX_NODES, check_room};
use crate::model::metric::Metric;
use crate::solver::Solver;

/// The straight line, as a double.
pub const ODDCUT_METRIC_EUCLIDEAN: i32 = 0;
/// The straight line, to the nearest integer: TSPLIB's EUC_2D and EUC_3D.
pub const ODDCUT_METRIC_EUCLIDEAN_ROUNDED: i32 = 1;
/// The straight line, rounded up: CEIL_2D.
pub const ODDCUT_METRIC_EUCLIDEAN_CEILING: i32 = 2;
/// The straight line divided by the root of 10, rounded up: ATT.
pub const ODDCUT_METRIC_PSEUDO_EUCLIDEAN: i32 = 3;
/// Whole kilometres on the globe, from latitude and longitude written as DDD.MM: GEO.
pub const ODDCUT_METRIC_GEOGRAPHIC: i32 = 4;
/// The sum of the differences.
pub const ODDCUT_METRIC_MANHATTAN: i32 = 5;
/// That sum, to the nearest integer: MAN_2D and MAN_3D.
pub const ODDCUT_METRIC_MANHATTAN_ROUNDED: i32 = 6;
/// The greatest difference.
pub const ODDCUT_METRIC_MAXIMUM: i32 = 7;
/// That difference, to the nearest integer: MAX_2D and MAX_3D.
pub const ODDCUT_METRIC_MAXIMUM_ROUNDED: i32 = 8;
/// Kilometres on the globe, as a double, from latitude and longitude in decimal degrees.
pub const ODDCUT_METRIC_HAVERSINE: i32 = 9;

fn metric_of(code: i32) -> Outcome<Metric> {
    Ok(match code {
        ODDCUT_METRIC_EUCLIDEAN => Metric::Euclidean,
        ODDCUT_METRIC_EUCLIDEAN_ROUNDED => Metric::EuclideanRounded,
        ODDCUT_METRIC_EUCLIDEAN_CEILING => Metric::EuclideanCeiling,
        ODDCUT_METRIC_PSEUDO_EUCLIDEAN => Metric::PseudoEuclidean,
        ODDCUT_METRIC_GEOGRAPHIC => Metric::Geographic,
        ODDCUT_METRIC_MANHATTAN => Metric::Manhattan,
        ODDCUT_METRIC_MANHATTAN_ROUNDED => Metric::ManhattanRounded,
        ODDCUT_METRIC_MAXIMUM => Metric::Maximum,
        ODDCUT_METRIC_MAXIMUM_ROUNDED => Metric::MaximumRounded,
        ODDCUT_METRIC_HAVERSINE => Metric::Haversine,
        _ => {
            let allowed = "it must be an ODDCUT_METRIC_ constant, from 0 to 9";
            return Err(bad_argument("metric", code, allowed));
        }
    })
}

/// Refuses a count beyond the limit before any of the caller's memory is read.
pub(super) fn node_count(nodes: i32) -> Outcome<usize> {
    let nodes = non_negative("nodes", nodes)?;
    check_room("nodes", 0, nodes, MAX_NODES)?;
    Ok(nodes)
}

/// Makes a solver for the complete graph on `nodes` points, which it never builds.
///
/// `coordinates` holds one point after another, each with `dimension` values, and is copied. Above
/// three dimensions a solve looks at every pair. `metric` is an ODDCUT_METRIC_ constant. The caller
/// frees `*out` with oddcut_free().
///
/// Solves, rounds, bounds and oddcut_verify() speak of all pairs. The edges are the pairs that have
/// been needed so far, so read their count after each solve. They can be forced and forbidden, but
/// adding nodes or edges, or setting costs, gives ODDCUT_ERR_STATE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_new_points(
    nodes: i32,
    dimension: i32,
    coordinates: *const c_double,
    metric: i32,
    out: *mut *mut oddcut_solver,
) -> oddcut_result {
    guard(|| {
        let (out, nodes, metric) = (
            non_null("out", out)?,
            node_count(nodes)?,
            metric_of(metric)?,
        );
        if dimension < 1 {
            return Err(bad_argument(
                "dimension",
                dimension,
                "it must be at least 1",
            ));
        }
        let dimension = dimension as usize;
        let coordinates = unsafe { Array::new("coordinates", coordinates, nodes * dimension)? };
        let solver =
            Solver::from_points(dimension, &memory::collect(coordinates.items())?, metric)?;
        unsafe { out.write(into_handle(solver)?) };
        Ok(())
    })
}

/// Returns the distance of the nodes `u` < `v`, the same each time. INFINITY means no edge. NaN
/// makes the call that asked fail with ODDCUT_ERR_ARGUMENT, and that call can be made again.
///
/// It runs on the thread that called the solver, and must return: no longjmp and no exception.
/// On that solver, any call but oddcut_interrupt() gives ODDCUT_ERR_STATE.
pub type oddcut_distance_callback =
    Option<unsafe extern "C" fn(data: *mut c_void, u: i32, v: i32) -> c_double>;

/// A pointer that the host keeps valid for as long as a solver or one of its clones lives.
pub(super) struct Lent<T>(pub(super) *const T);

// It is only read or handed back to the host, on the thread that the host chose.
unsafe impl<T> Send for Lent<T> {}
unsafe impl<T> Sync for Lent<T> {}

impl<T> Lent<T> {
    pub(super) fn get(&self) -> *const T {
        self.0
    }
}

/// The entries of a matrix that the host has lent.
pub(super) struct LentMatrix(Lent<f64>, usize);

impl LentMatrix {
    /// Unless it is NULL, `start` must be good for all entries for as long as the matrix is used.
    pub(super) unsafe fn new(start: *const c_double, rows: usize, columns: usize) -> Outcome<Self> {
        let start = match rows * columns {
            0 => NonNull::dangling(),
            _ => non_null("matrix", start)?,
        };
        Ok(Self(Lent(start.as_ptr()), rows * columns))
    }
}

impl AsRef<[f64]> for LentMatrix {
    fn as_ref(&self) -> &[f64] {
        unsafe { std::slice::from_raw_parts(self.0.get(), self.1) }
    }
}

/// As oddcut_new_points(), for any distance, in linear memory and quadratic time.
///
/// `callback` is asked a few times for each pair, or some tens of times on hard costs. `data` may
/// be NULL; it is passed to each call, and must last until the solver and its clones are freed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_new_distances(
    nodes: i32,
    callback: oddcut_distance_callback,
    data: *mut c_void,
    out: *mut *mut oddcut_solver,
) -> oddcut_result {
    guard(|| {
        let (out, nodes, data) = (non_null("out", out)?, node_count(nodes)?, Lent(data));
        let callback = callback.ok_or_else(|| {
            Failure::new(
                ODDCUT_ERR_NULL,
                "callback is NULL, but it must be a function",
            )
        })?;
        let distance = move |u, v| unsafe { callback(data.get().cast_mut(), u as i32, v as i32) };
        unsafe { out.write(into_handle(Solver::from_distances(nodes, distance)?)?) };
        Ok(())
    })
}

/// As oddcut_new_distances(), where the distance of u and v is `matrix[u * nodes + v]`.
///
/// INFINITY means no edge, and the diagonal is not read. The matrix must be symmetric but for
/// rounding: mirrored entries may differ by one part in 10^9, unless both are whole numbers, and
/// the one with u < v counts. It is borrowed, not copied: it must last, unchanged, until the solver
/// and its clones are freed. For a matrix with two sides, see oddcut_new_assignment().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_new_matrix(
    nodes: i32,
    matrix: *const c_double,
    out: *mut *mut oddcut_solver,
) -> oddcut_result {
    guard(|| {
        let (out, nodes) = (non_null("out", out)?, node_count(nodes)?);
        let matrix = unsafe { LentMatrix::new(matrix, nodes, nodes)? };
        unsafe { out.write(into_handle(Solver::from_matrix(nodes, matrix)?)?) };
        Ok(())
    })
}

/// Makes an ordinary solver, with default options, in which every pair of `s` is an edge.
///
/// The edges of `s` keep their numbers and states. The caller frees `*out` with oddcut_free().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_to_explicit(
    s: *const oddcut_solver,
    out: *mut *mut oddcut_solver,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            non_null("out", out)?.write(into_handle(solver.to_explicit()?)?);
            Ok(())
        })
    }
}

/// 1 for a solver on points, on a distance function or on a matrix, and 0 for any other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_has_all_pairs(
    s: *const oddcut_solver,
    out: *mut i32,
) -> oddcut_result {
    unsafe { read_value(s, out, |solver| Ok(solver.has_all_pairs().into())) }
}

/// The number of coordinates of each point, or 0 if the solver was not made from points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_dimension(
    s: *const oddcut_solver,
    out: *mut i32,
) -> oddcut_result {
    let dimension = |solver: &Solver| Ok(solver.points().map_or(0, |points| points.0 as i32));
    unsafe { read_value(s, out, dimension) }
}

/// The coordinates, one point after another. `len` is at least the nodes times the dimension.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_points(
    s: *const oddcut_solver,
    coordinates: *mut c_double,
    len: i32,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            let out = buffer("coordinates", coordinates, len)?;
            let (_, coordinates) = solver.points().ok_or_else(|| {
                Failure::new(
                    ODDCUT_ERR_STATE,
                    "no points: the solver was not made from points",
                )
            })?;
            out.fill("coordinate", coordinates.iter().copied())
        })
    }
}

fn pair(solver: &Solver, u: i32, v: i32) -> Outcome<(usize, usize)> {
    let nodes = solver.node_count();
    Ok((index("u", u, "node", nodes)?, index("v", v, "node", nodes)?))
}

/// The distance of two different nodes, on a solver that has all pairs. INFINITY means no edge.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_distance(
    s: *const oddcut_solver,
    u: i32,
    v: i32,
    out: *mut c_double,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            let (out, (u, v)) = (non_null("out", out)?, pair(solver, u, v)?);
            out.write(solver.distance(u, v)?);
            Ok(())
        })
    }
}

/// The edge for two different nodes, on a solver that has all pairs, to force or forbid it.
///
/// If the pair is no edge yet it becomes one, and that discards the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_pair_edge(
    s: *mut oddcut_solver,
    u: i32,
    v: i32,
    out: *mut i32,
) -> oddcut_result {
    unsafe {
        change(s, |solver| {
            let (out, (u, v)) = (non_null("out", out)?, pair(solver, u, v)?);
            out.write(solver.pair_edge(u, v)? as i32);
            Ok(())
        })
    }
}
