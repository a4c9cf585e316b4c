//! The choice of what solves the relaxations.

use std::ffi::CStr;
use std::path::Path;

use libc::c_char;

use super::arguments::bad_argument;
use super::boundary::Outcome;
use super::codes::{
    ODDCUT_BACKEND_CALLBACK, ODDCUT_BACKEND_CBC, ODDCUT_BACKEND_GLPK, ODDCUT_BACKEND_MICROLP,
    ODDCUT_BACKEND_NATIVE, oddcut_result,
};
use super::handle::{change, oddcut_solver, read_value};
use crate::lp::solvers::Backend;

fn backend_of(code: i32) -> Outcome<Backend> {
    match code {
        ODDCUT_BACKEND_NATIVE => Ok(Backend::Native),
        ODDCUT_BACKEND_MICROLP => Ok(Backend::Microlp),
        ODDCUT_BACKEND_GLPK => Ok(Backend::Glpk),
        ODDCUT_BACKEND_CBC => Ok(Backend::Cbc),
        ODDCUT_BACKEND_CALLBACK => Ok(Backend::Callback),
        _ => Err(bad_argument(
            "backend",
            code,
            "it must be an ODDCUT_BACKEND_ constant, 0 to 4",
        )),
    }
}

fn backend_code(backend: Backend) -> i32 {
    match backend {
        Backend::Native => ODDCUT_BACKEND_NATIVE,
        Backend::Microlp => ODDCUT_BACKEND_MICROLP,
        Backend::Glpk => ODDCUT_BACKEND_GLPK,
        Backend::Cbc => ODDCUT_BACKEND_CBC,
        Backend::Callback => ODDCUT_BACKEND_CALLBACK,
    }
}

/// A path is any bytes on Unix, and UTF-8 elsewhere.
pub(super) unsafe fn optional_path<'a>(
    name: &str,
    text: *const c_char,
) -> Outcome<Option<&'a Path>> {
    if text.is_null() {
        return Ok(None);
    }
    let text = unsafe { CStr::from_ptr(text) };
    #[cfg(unix)]
    let path = Some(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(text.to_bytes()));
    #[cfg(not(unix))]
    let path = text.to_str().ok();
    match path {
        Some(path) => Ok(Some(Path::new(path))),
        None => Err(bad_argument(
            name,
            format_args!("{text:?}"),
            "it must be UTF-8",
        )),
    }
}

/// Chooses what solves the relaxations: an ODDCUT_BACKEND_ constant.
///
/// A change of backend discards the result, and the next round is the first. A program that is
/// missing is reported by the round or solve that needs it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_set_backend(s: *mut oddcut_solver, backend: i32) -> oddcut_result {
    unsafe { change(s, |solver| Ok(solver.set_backend(backend_of(backend)?)?)) }
}

/// What solves the relaxations: an ODDCUT_BACKEND_ constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_backend(
    s: *const oddcut_solver,
    out: *mut i32,
) -> oddcut_result {
    unsafe { read_value(s, out, |solver| Ok(backend_code(solver.backend()))) }
}

/// Says where the program of ODDCUT_BACKEND_GLPK or ODDCUT_BACKEND_CBC is. No shell runs it.
///
/// A bare name is looked up on PATH, and NULL stands for "glpsol" or "cbc". The string is copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_set_lp_program(
    s: *mut oddcut_solver,
    backend: i32,
    path: *const c_char,
) -> oddcut_result {
    unsafe {
        change(s, |solver| {
            Ok(solver.set_lp_program(backend_of(backend)?, optional_path("path", path)?)?)
        })
    }
}

/// Keeps each LP from now on as lp-NUMBER.lp in `folder`, which is made if it is missing.
///
/// No file is overwritten. NULL keeps no more. The string is copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_keep_lp_files(
    s: *mut oddcut_solver,
    folder: *const c_char,
) -> oddcut_result {
    unsafe {
        change(s, |solver| {
            Ok(solver.keep_lp_files(optional_path("folder", folder)?)?)
        })
    }
}

/// The number of LPs that LP solvers have solved for this solver, in any status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_lp_count(
    s: *const oddcut_solver,
    out: *mut i64,
) -> oddcut_result {
    unsafe { read_value(s, out, |solver| Ok(solver.lp_count() as i64)) }
}

/// The seconds of wall time that LP solvers have taken for this solver, in any status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_lp_time(
    s: *const oddcut_solver,
    out: *mut libc::c_double,
) -> oddcut_result {
    unsafe { read_value(s, out, |solver| Ok(solver.lp_time().as_secs_f64())) }
}
