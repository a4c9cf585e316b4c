//! Why a problem is infeasible, in words.

use std::ffi::CStr;

use libc::c_char;

use super::arguments::non_null;
use super::codes::oddcut_result;
use super::files::{give_text, utf8};
use super::handle::{oddcut_solver, read, source};

/// When INFEASIBLE: why, as one line of UTF-8 that names the nodes at fault.
///
/// `names` has a string in UTF-8 for each node, or is NULL for the names that
/// oddcut_get_node_name() gives. With NULL, the rows and the columns of an assignment that has no
/// names are each numbered from 0. `text`, `len` and `size` are as for that function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_explanation(
    s: *const oddcut_solver,
    names: *const *const c_char,
    text: *mut c_char,
    len: i32,
    size: *mut i32,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            non_null("size", size)?;
            let words = if names.is_null() {
                source(s).names.explain(solver)?
            } else {
                for node in 0..solver.node_count() {
                    utf8("a name", names.add(node).read())?;
                }
                solver.explanation(|node| CStr::from_ptr(*names.add(node)).to_string_lossy())?
            };
            give_text(words, text, len, size)
        })
    }
}
