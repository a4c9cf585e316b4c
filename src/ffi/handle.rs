//! The life of a solver, and the ways in which a call reaches it.

use std::alloc::{Layout, alloc};
use std::cell::{Cell, UnsafeCell};
use std::ptr::NonNull;
use std::sync::atomic::AtomicBool;

use super::arguments::{non_negative, non_null};
use super::boundary::{Failure, Outcome, guard};
use super::codes::{ODDCUT_ERR_INTERNAL, ODDCUT_ERR_STATE, oddcut_result};
use crate::base::error::Error;
use crate::formats::{Instance, Source};
use crate::reductions::max_weight::Reduction;
use crate::solver::Solver;

/// A graph with its costs, and the last result.
pub struct oddcut_solver {
    /// A handle is only ever shared, as callbacks and interrupts reach it during a change.
    solver: UnsafeCell<Solver>,
    phase: Cell<Phase>,
    interrupt: AtomicBool,
    /// The maximum-weight problem that the solver stands for. It never changes.
    reduction: Option<Reduction>,
    /// The names and warnings of the file that the solver is from. They never change.
    source: Source,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Idle,
    Changing,
    /// A panic left a change half done.
    Torn,
}

/// Leaves a handle torn, unless it is forgotten.
struct Tear<'a>(&'a Cell<Phase>);

impl Drop for Tear<'_> {
    fn drop(&mut self) {
        self.0.set(Phase::Torn);
    }
}

/// Keeps other calls out of a handle for as long as it lives.
struct Hold<'a>(&'a Cell<Phase>);

impl<'a> Hold<'a> {
    fn new(phase: &'a Cell<Phase>) -> Self {
        phase.set(Phase::Changing);
        Self(phase)
    }
}

impl Drop for Hold<'_> {
    fn drop(&mut self) {
        self.0.set(Phase::Idle);
    }
}

unsafe fn idle<'a>(s: *const oddcut_solver) -> Outcome<&'a oddcut_solver> {
    let handle = unsafe { non_null("s", s)?.as_ref() };
    match handle.phase.get() {
        Phase::Idle => Ok(handle),
        Phase::Changing => Err(busy()),
        Phase::Torn => Err(Failure::new(
            ODDCUT_ERR_INTERNAL,
            "s met a bug in oddcut in an earlier call, and can only be freed",
        )),
    }
}

fn busy() -> Failure {
    let message = "s is solving, so its callback may only call oddcut_interrupt on it";
    Failure::new(ODDCUT_ERR_STATE, message)
}

/// The one part of a handle that another thread may touch. `s` must not be NULL.
pub(super) unsafe fn interrupt_flag<'a>(s: *const oddcut_solver) -> &'a AtomicBool {
    unsafe { &(*s).interrupt }
}

/// `s` must not be NULL.
pub(super) unsafe fn reduction<'a>(s: *const oddcut_solver) -> Option<&'a Reduction> {
    unsafe { (*s).reduction.as_ref() }
}

/// `s` must not be NULL.
pub(super) unsafe fn source<'a>(s: *const oddcut_solver) -> &'a Source {
    unsafe { &(*s).source }
}

/// A call that only reads the solver.
pub(super) unsafe fn read(
    s: *const oddcut_solver,
    body: impl FnOnce(&Solver) -> Outcome,
) -> oddcut_result {
    guard(|| {
        let handle = unsafe { idle(s)? };
        let solver = unsafe { &*handle.solver.get() };
        // A distance callback runs during reads too, and must not change or free the solver.
        let calls_back = solver.has_all_pairs() && solver.points().is_none();
        let _hold = calls_back.then(|| Hold::new(&handle.phase));
        body(solver)
    })
}

/// A call that reads one value into `out`.
pub(super) unsafe fn read_value<T>(
    s: *const oddcut_solver,
    out: *mut T,
    value: impl FnOnce(&Solver) -> crate::base::error::Result<T>,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            non_null("out", out)?.write(value(solver)?);
            Ok(())
        })
    }
}

/// A call that changes the solver.
pub(super) unsafe fn change(
    s: *mut oddcut_solver,
    body: impl FnOnce(&mut Solver) -> Outcome,
) -> oddcut_result {
    guard(|| {
        let handle = unsafe { idle(s)? };
        handle.phase.set(Phase::Changing);
        let tear = Tear(&handle.phase);
        let outcome = body(unsafe { &mut *handle.solver.get() });
        std::mem::forget(tear);
        handle.phase.set(Phase::Idle);
        outcome
    })
}

pub(super) fn into_handle(solver: Solver) -> Outcome<*mut oddcut_solver> {
    into_reduced_handle(solver, None)
}

pub(super) fn into_reduced_handle(
    solver: Solver,
    reduction: Option<Reduction>,
) -> Outcome<*mut oddcut_solver> {
    allocate(solver, reduction, Source::NONE)
}

pub(super) fn into_file_handle(instance: Instance) -> Outcome<*mut oddcut_solver> {
    let (solver, source) = instance.into_parts();
    allocate(solver, None, source)
}

/// Moves a solver to the heap as `Box::new` does, but without its abort when memory runs out.
fn allocate(
    solver: Solver,
    reduction: Option<Reduction>,
    source: Source,
) -> Outcome<*mut oddcut_solver> {
    let place = unsafe { alloc(Layout::new::<oddcut_solver>()) };
    let place = NonNull::new(place.cast()).ok_or(Error::Memory)?;
    let handle = oddcut_solver {
        solver: UnsafeCell::new(solver),
        phase: Cell::new(Phase::Idle),
        interrupt: AtomicBool::new(false),
        reduction,
        source,
    };
    unsafe { place.write(handle) };
    Ok(place.as_ptr())
}

/// Makes a solver with `nodes` nodes and no edges. The caller frees `*out` with oddcut_free().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_new(nodes: i32, out: *mut *mut oddcut_solver) -> oddcut_result {
    guard(|| {
        let out = non_null("out", out)?;
        let solver = Solver::new(non_negative("nodes", nodes)?)?;
        unsafe { out.write(into_handle(solver)?) };
        Ok(())
    })
}

/// Copies the problem, the options, the counters, the warm state and the result.
///
/// The copy can run in another thread, and the caller frees it with oddcut_free(). It calls the
/// same callbacks with the same pointers. A pending interrupt is not copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_clone(
    s: *const oddcut_solver,
    out: *mut *mut oddcut_solver,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            let out = non_null("out", out)?;
            let reduction = reduction(s).map(Reduction::try_clone).transpose()?;
            out.write(allocate(
                solver.try_clone()?,
                reduction,
                source(s).try_clone()?,
            )?);
            Ok(())
        })
    }
}

/// Frees a solver. It does nothing for NULL, or when called from the solver's own callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_free(s: *mut oddcut_solver) {
    if !s.is_null() {
        guard(|| {
            if unsafe { (*s).phase.get() } == Phase::Changing {
                return Err(busy());
            }
            drop(unsafe { Box::from_raw(s) });
            Ok(())
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ffi::codes::ODDCUT_OK;

    #[test]
    fn only_a_panic_in_a_change_retires_the_solver() {
        let mut s = std::ptr::null_mut();
        unsafe {
            assert_eq!(oddcut_new(2, &mut s), ODDCUT_OK);
            assert_eq!(read(s, |_| panic!()), ODDCUT_ERR_INTERNAL);
            assert_eq!(change(s, |_| Ok(())), ODDCUT_OK);
            assert_eq!(change(s, |_| panic!()), ODDCUT_ERR_INTERNAL);
            assert_eq!(change(s, |_| Ok(())), ODDCUT_ERR_INTERNAL);
            assert_eq!(read(s, |_| Ok(())), ODDCUT_ERR_INTERNAL);
            oddcut_free(s);
        }
    }
}
