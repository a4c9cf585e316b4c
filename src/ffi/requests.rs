//! Callbacks that write their answer, for hosts that cannot promise a return value.

use std::ptr::{null, null_mut};

use libc::{c_double, c_void};

use super::all_pairs::{Lent, node_count};
use super::arguments::non_null;
use super::backend_callback::{lend, oddcut_lp};
use super::boundary::{Failure, Outcome, guard};
use super::codes::{ODDCUT_ERR_NULL, ODDCUT_STATUS_UNSOLVED, oddcut_result, oddcut_status};
use super::handle::{change, into_handle, oddcut_solver};
use crate::solver::Solver;

/// What the library asks of an oddcut_request_callback, with room for the answer.
///
/// Each answer starts as the value that gives up, so a callback that is cut short cannot pass for
/// one that finished. The library owns the request, which lasts for the call.
#[repr(C)]
pub struct oddcut_request {
    /// As it was given with the callback.
    pub data: *mut c_void,
    /// For a distance, the lower node. Else -1.
    pub u: i32,
    /// For a distance, the higher node. Else -1.
    pub v: i32,
    /// For an LP, the problem. Else NULL.
    pub lp: *const oddcut_lp,
    /// For an LP, the room for its optimal vertex. Else NULL.
    pub x: *mut c_double,
    /// For progress, as in oddcut_progress_callback.
    pub lower_bound: c_double,
    /// For progress, as in oddcut_progress_callback.
    pub seconds: c_double,
    /// For progress, as in oddcut_progress_callback.
    pub remaining: i32,
    /// The answer to progress: 0 to go on. It starts as 1.
    pub stop: i32,
    /// The answer for a distance. It starts as NaN.
    pub distance: c_double,
    /// The answer for an LP, to be written after `x`. It starts as ODDCUT_STATUS_UNSOLVED.
    pub status: oddcut_status,
}

/// Writes into `request` what a distance, progress or LP callback would return, under their rules.
///
/// It is for runtimes such as Python's ctypes, which return an arbitrary value to C when an
/// exception ends a callback.
pub type oddcut_request_callback = Option<unsafe extern "C" fn(request: *mut oddcut_request)>;

struct Host {
    callback: unsafe extern "C" fn(*mut oddcut_request),
    data: Lent<c_void>,
}

impl Host {
    fn new(callback: oddcut_request_callback, data: *mut c_void) -> Outcome<Self> {
        let message = "callback is NULL, but it must be a function";
        Ok(Self {
            callback: callback.ok_or_else(|| Failure::new(ODDCUT_ERR_NULL, message))?,
            data: Lent(data),
        })
    }

    fn ask(&self, question: impl FnOnce(&mut oddcut_request)) -> oddcut_request {
        let mut request = oddcut_request {
            data: self.data.get().cast_mut(),
            u: -1,
            v: -1,
            lp: null(),
            x: null_mut(),
            lower_bound: f64::NEG_INFINITY,
            seconds: 0.0,
            remaining: 0,
            stop: 1,
            distance: f64::NAN,
            status: ODDCUT_STATUS_UNSOLVED,
        };
        question(&mut request);
        unsafe { (self.callback)(&mut request) };
        request
    }
}

/// As oddcut_new_distances(), with a callback that writes `distance`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_new_distance_requests(
    nodes: i32,
    callback: oddcut_request_callback,
    data: *mut c_void,
    out: *mut *mut oddcut_solver,
) -> oddcut_result {
    guard(|| {
        let (out, nodes) = (non_null("out", out)?, node_count(nodes)?);
        let host = Host::new(callback, data)?;
        let distance = move |u, v| {
            host.ask(|request| (request.u, request.v) = (u as i32, v as i32))
                .distance
        };
        unsafe { out.write(into_handle(Solver::from_distances(nodes, distance)?)?) };
        Ok(())
    })
}

/// As oddcut_set_progress_callback(), whose callback it replaces, with one that writes `stop`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_set_progress_requests(
    s: *mut oddcut_solver,
    callback: oddcut_request_callback,
    data: *mut c_void,
) -> oddcut_result {
    let set = |solver: &mut Solver| {
        if callback.is_none() {
            solver.clear_progress_callback();
            return Ok(());
        }
        let host = Host::new(callback, data)?;
        solver.set_progress_callback(move |now| {
            let answered = host.ask(|request| {
                request.lower_bound = now.lower_bound;
                request.seconds = now.elapsed.as_secs_f64();
                request.remaining = now.remaining as i32;
            });
            answered.stop == 0
        });
        Ok(())
    };
    unsafe { change(s, set) }
}

/// As oddcut_set_lp_callback(), whose callback it replaces, with one that writes `status`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_set_lp_requests(
    s: *mut oddcut_solver,
    callback: oddcut_request_callback,
    data: *mut c_void,
) -> oddcut_result {
    let set = |solver: &mut Solver| {
        let host = Host::new(callback, data)?;
        solver.set_lp_callback(move |program| {
            lend(program, |lp, x| {
                host.ask(|request| (request.lp, request.x) = (lp, x)).status
            })
        });
        Ok(())
    };
    unsafe { change(s, set) }
}
