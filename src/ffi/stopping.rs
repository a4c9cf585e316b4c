//! Stopping a solve early, and counting what solves have done.

use std::sync::atomic::Ordering;

use libc::{c_double, c_void};

use super::arguments::{bad_argument, non_null};
use super::codes::{ODDCUT_ERR_NULL, ODDCUT_OK, oddcut_result};
use super::handle::{change, interrupt_flag, oddcut_solver, read, read_value};
use crate::model::watch::Progress;
use crate::solver::Solver;

/// Ends each round or solve with TIME_LIMIT after so much wall time. The next one goes on.
///
/// INFINITY, the default, means no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_set_time_limit(
    s: *mut oddcut_solver,
    seconds: c_double,
) -> oddcut_result {
    unsafe { change(s, |solver| Ok(solver.set_time_limit(seconds)?)) }
}

/// Ends the running round or solve with INTERRUPTED. The next one goes on.
///
/// If none runs, or it ends first, the request stops the next one that has work to do.
///
/// Any thread, a callback or a signal handler may call this until `s` is freed. To be safe there,
/// it leaves oddcut_last_error() as it is when `s` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_interrupt(s: *mut oddcut_solver) -> oddcut_result {
    if s.is_null() {
        return ODDCUT_ERR_NULL;
    }
    unsafe { interrupt_flag(s) }.store(true, Ordering::Relaxed);
    ODDCUT_OK
}

/// Is told how a round or solve stands, and returns 0 to go on or any other value to stop it.
///
/// So true means stop, as in C++ and Python. In the Rust API it is the reverse: true means go on.
///
/// No matching costs less than `lower_bound`, which is -INFINITY until there are duals. `remaining`
/// counts the odd cycles and exposed nodes that are left, and `seconds` the time of this call.
///
/// It runs on the thread that called the solver, and must return: no longjmp and no exception.
/// On that solver, any call but oddcut_interrupt() gives ODDCUT_ERR_STATE.
pub type oddcut_progress_callback = Option<
    unsafe extern "C" fn(
        data: *mut c_void,
        lower_bound: c_double,
        remaining: i32,
        seconds: c_double,
    ) -> i32,
>;

struct Listener {
    callback: unsafe extern "C" fn(*mut c_void, c_double, i32, c_double) -> i32,
    data: *mut c_void,
}

// The data is only handed back to the host, on the thread that the host chose.
unsafe impl Send for Listener {}
unsafe impl Sync for Listener {}

impl Listener {
    fn lets_go_on(&self, progress: &Progress) -> bool {
        let (remaining, seconds) = (progress.remaining as i32, progress.elapsed.as_secs_f64());
        unsafe { (self.callback)(self.data, progress.lower_bound, remaining, seconds) == 0 }
    }
}

/// Has `callback` called as a round or solve begins, and then about 50 times a second.
///
/// If it returns nonzero, the call stops with the status INTERRUPTED. NULL removes it. `data` may
/// be NULL; it is passed to each call, and stays the caller's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_set_progress_callback(
    s: *mut oddcut_solver,
    callback: oddcut_progress_callback,
    data: *mut c_void,
) -> oddcut_result {
    let set = |solver: &mut Solver| {
        match callback.map(|callback| Listener { callback, data }) {
            Some(listener) => solver.set_progress_callback(move |now| listener.lets_go_on(now)),
            None => solver.clear_progress_callback(),
        }
        Ok(())
    };
    unsafe { change(s, set) }
}

/// Relaxations solved. A native solve counts as one.
pub const ODDCUT_COUNTER_ROUNDS: i32 = 0;
/// Matched pairs that the native engine added to a tree.
pub const ODDCUT_COUNTER_GROWS: i32 = 1;
/// Cuts that the native engine added.
pub const ODDCUT_COUNTER_SHRINKS: i32 = 2;
/// Cuts that the native engine dropped.
pub const ODDCUT_COUNTER_EXPANSIONS: i32 = 3;
/// LPs that LP solvers solved.
pub const ODDCUT_COUNTER_LPS: i32 = 4;

/// A total over all rounds and solves, in any status: `which` is an ODDCUT_COUNTER_ constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_counter(
    s: *const oddcut_solver,
    which: i32,
    out: *mut i64,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            let (out, counters) = (non_null("out", out)?, solver.counters());
            let count = match which {
                ODDCUT_COUNTER_ROUNDS => counters.rounds,
                ODDCUT_COUNTER_GROWS => counters.grows,
                ODDCUT_COUNTER_SHRINKS => counters.shrinks,
                ODDCUT_COUNTER_EXPANSIONS => counters.expansions,
                ODDCUT_COUNTER_LPS => counters.lps,
                _ => return Err(bad_argument("which", which, "it must be from 0 to 4")),
            };
            out.write(count as i64);
            Ok(())
        })
    }
}

/// The wall time of all rounds and solves, in seconds, in any status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_solve_time(
    s: *const oddcut_solver,
    out: *mut c_double,
) -> oddcut_result {
    unsafe { read_value(s, out, |solver| Ok(solver.counters().time.as_secs_f64())) }
}
