//! Violated odd cuts for a caller's own x.

use libc::c_double;

use super::arguments::{Array, bad_argument, non_negative, non_null};
use super::boundary::{Outcome, guard};
use super::codes::oddcut_result;
use crate::base::memory;
use crate::separation::{Model, ViolatedCuts, separate, separate_blossoms, separate_parities};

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
        let point = Point::new(nodes, edges, u, v, x)?;
        let model = model_of(model)?;
        let sets = Sets::new(point.nodes, count, start, start_len, member, member_len)?;
        sets.fill(&separate(point.nodes, point.values()?, model, tolerance)?)
    })
}

/// Finds blossom inequalities of capacitated b-matching that x violates by more than `tolerance`: at
/// least one, if any exists. Sets, noise and threads are as for oddcut_separate().
///
/// The model has x(edges that leave v) <= degree[v], or equality, and 0 <= x[e] <= capacity[e]. NULL
/// for `capacity` means 1. Each inequality has a set W of nodes, and a set F of edges that leave W:
/// edge[edge_start[k]] to edge[edge_start[k + 1] - 1], in rising order. The degrees of W and the
/// capacities of F have an odd sum s, and the inequality is x(edges inside W) + x(F) <= (s - 1)/2.
///
/// `start_len` is the room in both `start` and `edge_start`. `edge_len` must be at least 2 * edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_separate_blossoms(
    nodes: i32,
    edges: i32,
    u: *const i32,
    v: *const i32,
    x: *const c_double,
    capacity: *const i32,
    degree: *const i32,
    tolerance: c_double,
    count: *mut i32,
    start: *mut i32,
    edge_start: *mut i32,
    start_len: i32,
    member: *mut i32,
    member_len: i32,
    edge: *mut i32,
    edge_len: i32,
) -> oddcut_result {
    guard(|| unsafe {
        let point = Point::new(nodes, edges, u, v, x)?;
        let capacity = Array::new(
            "capacity",
            capacity,
            if capacity.is_null() { 0 } else { point.edges },
        )?;
        let degree = Array::new("degree", degree, point.nodes)?;
        let sets = Sets::new(point.nodes, count, start, start_len, member, member_len)?;
        let sets = sets.with_edges(point, edge_start, edge, edge_len)?;
        [capacity, degree]
            .into_iter()
            .try_for_each(Array::check_counts)?;
        let values = point
            .values()?
            .zip(capacity.indices().chain(std::iter::repeat(1)));
        let values = values.map(|((u, v, x), capacity)| (u, v, x, capacity));
        sets.fill(&separate_blossoms(
            &memory::collect(degree.indices())?,
            values,
            tolerance,
        )?)
    })
}

/// Finds parity, or cocircuit, inequalities that x violates by more than `tolerance`: at least one, if
/// any exists. The results are laid out as for oddcut_separate_blossoms().
///
/// The model has 0 <= x[e] <= 1, and asks for an odd number of edges just where odd[v] is not 0. NULL
/// for `odd` means that all nodes are even. The odd nodes of W and the edges of F are an odd number
/// together, and the inequality is x(the other edges that leave W) - x(F) >= 1 - |F|.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_separate_parities(
    nodes: i32,
    edges: i32,
    u: *const i32,
    v: *const i32,
    x: *const c_double,
    odd: *const i32,
    tolerance: c_double,
    count: *mut i32,
    start: *mut i32,
    edge_start: *mut i32,
    start_len: i32,
    member: *mut i32,
    member_len: i32,
    edge: *mut i32,
    edge_len: i32,
) -> oddcut_result {
    guard(|| unsafe {
        let point = Point::new(nodes, edges, u, v, x)?;
        let sets = Sets::new(point.nodes, count, start, start_len, member, member_len)?;
        let sets = sets.with_edges(point, edge_start, edge, edge_len)?;
        let odd = match odd.is_null() {
            true => memory::filled(false, point.nodes)?,
            false => memory::collect(
                Array::new("odd", odd, point.nodes)?
                    .items()
                    .map(|odd| odd != 0),
            )?,
        };
        sets.fill(&separate_parities(&odd, point.values()?, tolerance)?)
    })
}

/// The caller's x.
#[derive(Clone, Copy)]
struct Point {
    nodes: usize,
    edges: usize,
    ends: [Array<i32>; 2],
    x: Array<f64>,
}

impl Point {
    unsafe fn new(
        nodes: i32,
        edges: i32,
        u: *const i32,
        v: *const i32,
        x: *const f64,
    ) -> Outcome<Self> {
        let (nodes, edges) = (non_negative("nodes", nodes)?, non_negative("edges", edges)?);
        let ends = unsafe { [Array::new("u", u, edges)?, Array::new("v", v, edges)?] };
        let x = unsafe { Array::new("x", x, edges)? };
        Ok(Self {
            nodes,
            edges,
            ends,
            x,
        })
    }

    fn values(self) -> Outcome<impl Iterator<Item = (usize, usize, f64)>> {
        let [u, v] = self.ends;
        u.check_indices("node", self.nodes)?;
        v.check_indices("node", self.nodes)?;
        let values = u.indices().zip(v.indices()).zip(self.x.items());
        Ok(values.map(|((u, v), x)| (u, v, x)))
    }
}

/// The caller's room for the results: the starts and the items of the nodes, and perhaps of the edges.
struct Sets {
    count: Array<i32>,
    nodes: [Array<i32>; 2],
    edges: Option<[Array<i32>; 2]>,
}

impl Sets {
    unsafe fn new(
        nodes: usize,
        count: *mut i32,
        start: *mut i32,
        start_len: i32,
        member: *mut i32,
        member_len: i32,
    ) -> Outcome<Self> {
        non_null("count", count)?;
        unsafe {
            let start = Array::new("start", start, room("start_len", start_len, nodes + 1)?)?;
            let member = Array::new("member", member, room("member_len", member_len, nodes)?)?;
            Ok(Self {
                count: Array::new("count", count, 1)?,
                nodes: [start, member],
                edges: None,
            })
        }
    }

    unsafe fn with_edges(
        self,
        point: Point,
        start: *mut i32,
        edge: *mut i32,
        len: i32,
    ) -> Outcome<Self> {
        let start = unsafe { Array::new("edge_start", start, point.nodes + 1)? };
        let edge = unsafe { Array::new("edge", edge, room("edge_len", len, 2 * point.edges)?)? };
        Ok(Self {
            edges: Some([start, edge]),
            ..self
        })
    }

    fn fill(self, cuts: &ViolatedCuts) -> Outcome {
        let edges = self.edges.map(|edges| (edges, cuts.edges_as_arrays()));
        for ([start, item], (starts, items)) in
            [(self.nodes, cuts.as_arrays())].into_iter().chain(edges)
        {
            start.fill("set", starts.iter().map(|&at| at as i32))?;
            item.fill("member", items.iter().map(|&item| item as i32))?;
        }
        self.count.fill("count", [cuts.len() as i32].into_iter())
    }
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
