//! The life of a solver, and the ways in which a call reaches it.

use std::alloc::{Layout, alloc};
use std::ptr::NonNull;

use super::arguments::{non_negative, non_null};
use super::boundary::{Failure, Outcome, guard};
use super::codes::{ODDCUT_ERR_INTERNAL, oddcut_result};
use crate::{Error, Solver};

/// A graph with its costs, and the last result.
pub struct oddcut_solver {
    solver: Solver,
    /// Set during a change, so that it stays set if a panic leaves the change half done.
    torn: bool,
}

unsafe fn intact(s: *const oddcut_solver) -> Outcome<NonNull<oddcut_solver>> {
    let handle = non_null("s", s)?;
    if unsafe { handle.as_ref() }.torn {
        let message = "s met a bug in oddcut in an earlier call, and can only be freed";
        return Err(Failure::new(ODDCUT_ERR_INTERNAL, message));
    }
    Ok(handle)
}

/// A call that only reads the solver.
pub(super) unsafe fn read(
    s: *const oddcut_solver,
    body: impl FnOnce(&Solver) -> Outcome,
) -> oddcut_result {
    guard(|| body(unsafe { &intact(s)?.as_ref().solver }))
}

/// A call that reads one value into `out`.
pub(super) unsafe fn read_value<T>(
    s: *const oddcut_solver,
    out: *mut T,
    value: impl FnOnce(&Solver) -> crate::Result<T>,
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
        let handle = unsafe { intact(s)?.as_mut() };
        handle.torn = true;
        let outcome = body(&mut handle.solver);
        handle.torn = false;
        outcome
    })
}

/// Moves a solver to the heap as `Box::new` does, but without its abort when memory runs out.
fn into_handle(solver: Solver) -> Outcome<*mut oddcut_solver> {
    let place = unsafe { alloc(Layout::new::<oddcut_solver>()) };
    let place = NonNull::new(place.cast()).ok_or(Error::Memory)?;
    let torn = false;
    unsafe { place.write(oddcut_solver { solver, torn }) };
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

/// Frees a solver. Freeing NULL does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_free(s: *mut oddcut_solver) {
    if !s.is_null() {
        guard(|| {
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
