//! Reading graph files, and what a file says beyond its problem.

use std::ffi::CStr;
use std::fmt::{self, Display, Write};

use libc::c_char;

use super::arguments::{bad_argument, buffer, index, non_null};
use super::backend::optional_path;
use super::boundary::{Outcome, guard};
use super::codes::oddcut_result;
use super::handle::{into_file_handle, oddcut_solver, read, source};
use crate::base::error::Error;
use crate::base::memory;
use crate::formats::ReadOptions;

unsafe fn format_of(name: *const c_char) -> Outcome<ReadOptions> {
    let mut options = ReadOptions::default();
    if !name.is_null() {
        options.set("format", unsafe { utf8("format", name)? })?;
    }
    Ok(options)
}

unsafe fn options_of(list: *const *const c_char) -> Outcome<ReadOptions> {
    let mut options = ReadOptions::default();
    if list.is_null() {
        return Ok(options);
    }
    let items = (0..).map(|place| unsafe { list.add(place).read() });
    for item in items.take_while(|item| !item.is_null()) {
        let item = unsafe { utf8("an option", item)? };
        let (name, value) = item.split_once('=').ok_or_else(|| {
            bad_argument(
                "an option",
                format_args!("{item:?}"),
                "it must be NAME=VALUE",
            )
        })?;
        options.set(name, value)?;
    }
    Ok(options)
}

unsafe fn from_file(
    path: *const c_char,
    options: &ReadOptions,
    out: *mut *mut oddcut_solver,
) -> Outcome {
    let out = non_null("out", out)?;
    non_null("path", path)?;
    let path = unsafe { optional_path("path", path)? }.unwrap_or("".as_ref());
    unsafe { out.write(into_file_handle(options.read_file(path)?)?) };
    Ok(())
}

unsafe fn from_bytes(
    name: *const c_char,
    bytes: *const c_char,
    len: i64,
    options: &ReadOptions,
    out: *mut *mut oddcut_solver,
) -> Outcome {
    let out = non_null("out", out)?;
    let bytes = match isize::try_from(len) {
        Ok(0) => &[],
        Ok(len @ 1..) => unsafe {
            std::slice::from_raw_parts(non_null("bytes", bytes)?.as_ptr().cast(), len as usize)
        },
        _ => return Err(bad_argument("len", len, "it must be a size, at least 0")),
    };
    let instance = options.read_bytes(unsafe { utf8("name", name)? }, bytes)?;
    unsafe { out.write(into_file_handle(instance)?) };
    Ok(())
}

pub(super) unsafe fn utf8<'a>(name: &str, text: *const c_char) -> Outcome<&'a str> {
    let text = unsafe { CStr::from_ptr(non_null(name, text)?.as_ptr()) };
    text.to_str()
        .map_err(|_| bad_argument(name, format_args!("{text:?}"), "it must be UTF-8"))
}

/// Writes `text` and a NUL to `out` unless `len` is 0, and the room that they need to `size`.
pub(super) unsafe fn give_text(
    text: impl Display,
    out: *mut c_char,
    len: i32,
    size: *mut i32,
) -> Outcome {
    struct Bytes(Vec<c_char>);
    impl Write for Bytes {
        fn write_str(&mut self, part: &str) -> fmt::Result {
            let mut bytes = part.bytes();
            bytes.try_for_each(|byte| memory::push(&mut self.0, byte as c_char).or(Err(fmt::Error)))
        }
    }
    let size = non_null("size", size)?;
    let out = unsafe { buffer("text", out, len)? };
    let mut bytes = Bytes(Vec::new());
    write!(bytes, "{text}\0").or(Err(Error::Memory))?;
    let needed = i32::try_from(bytes.0.len())
        .map_err(|_| Error::Limit(memory::text!("the text has 2^31 bytes or more")))?;
    if len > 0 {
        out.fill("byte", bytes.0.into_iter())?;
    }
    unsafe { size.write(needed) };
    Ok(())
}

/// Makes a solver from a graph file, plain or gzipped. The caller frees `*out` with oddcut_free().
///
/// `format` is "dimacs", "tsplib", "blossom-v", "matrix-market", "edge-list", "points" or "matrix",
/// or NULL to tell it from the content. Nodes count from 0, whatever the file calls them. A file
/// that is missing or wrong gives ODDCUT_ERR_ARGUMENT, with the file, the line and the cause in the
/// message. Show oddcut_get_read_warnings() to the user: it tells of files with two readings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_read_file(
    path: *const c_char,
    format: *const c_char,
    out: *mut *mut oddcut_solver,
) -> oddcut_result {
    guard(|| unsafe { from_file(path, &format_of(format)?, out) })
}

/// Like oddcut_read_file(), for the `len` bytes of a file. Messages call it `name`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_read_bytes(
    name: *const c_char,
    bytes: *const c_char,
    len: i64,
    format: *const c_char,
    out: *mut *mut oddcut_solver,
) -> oddcut_result {
    guard(|| unsafe { from_bytes(name, bytes, len, &format_of(format)?, out) })
}

/// Like oddcut_read_file(), with options that settle what the content cannot.
///
/// `options` is NULL, or a list of strings "NAME=VALUE" that ends with NULL. Each means what the
/// program's flag of that name does, and what is left out is told from the content:
///
/// - "format=points": as for oddcut_read_file().
/// - "columns=from,to,km": the columns of a table to read, as headings or numbers from 1.
/// - "header=yes" or no: whether a table's first row is its header.
/// - "comments=yes" or no: whether a table's lines that start with # or % are comments.
/// - "metric=haversine": the distance of points.
/// - "encoding=windows-1251": the code page of a file that is not Unicode.
/// - "problem=max-weight": the numbers are weights, so that -Inf is no edge, and not Inf.
/// - "problem=assignment": the rows and columns of a matrix, or the two columns of names in a list,
///   are two sides, as in oddcut_new_assignment(). DIMACS `p asn` needs no option.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_read_file_with(
    path: *const c_char,
    options: *const *const c_char,
    out: *mut *mut oddcut_solver,
) -> oddcut_result {
    guard(|| unsafe { from_file(path, &options_of(options)?, out) })
}

/// Like oddcut_read_bytes(), with the options of oddcut_read_file_with().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_read_bytes_with(
    name: *const c_char,
    bytes: *const c_char,
    len: i64,
    options: *const *const c_char,
    out: *mut *mut oddcut_solver,
) -> oddcut_result {
    guard(|| unsafe { from_bytes(name, bytes, len, &options_of(options)?, out) })
}

/// What the file calls a node, in UTF-8: its name as typed, or its number in the file's numbering.
///
/// `*size` gets the bytes that the text needs, with its NUL. With `len` 0 nothing else is written.
/// In a solver that is not from a file, a node's name is its number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_node_name(
    s: *const oddcut_solver,
    node: i32,
    text: *mut c_char,
    len: i32,
    size: *mut i32,
) -> oddcut_result {
    unsafe {
        read(s, |solver| {
            let nodes = solver.node_count();
            let node = index("node", node, "node", nodes)?;
            give_text(source(s).names.get(node, nodes)?, text, len, size)
        })
    }
}

/// How the file was read, as one line: its shape, and which column became what.
///
/// It is empty for a solver that is not from a file. `text`, `len` and `size` are as for
/// oddcut_get_node_name().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_reading(
    s: *const oddcut_solver,
    text: *mut c_char,
    len: i32,
    size: *mut i32,
) -> oddcut_result {
    unsafe { read(s, |_| give_text(&source(s).reading, text, len, size)) }
}

/// What reading passed over, assumed or doubts: a line "FILE:LINE: REMARK\n" for each.
///
/// The text is often empty. `text`, `len` and `size` are as for oddcut_get_node_name().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn oddcut_get_read_warnings(
    s: *const oddcut_solver,
    text: *mut c_char,
    len: i32,
    size: *mut i32,
) -> oddcut_result {
    struct Lines<'a>(&'a [String]);
    impl Display for Lines<'_> {
        fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0.iter().try_for_each(|line| writeln!(out, "{line}"))
        }
    }
    unsafe {
        read(s, |_| {
            give_text(Lines(&source(s).warnings), text, len, size)
        })
    }
}
