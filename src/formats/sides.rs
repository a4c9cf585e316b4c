//! What all readers of an assignment share.

use std::fmt::Display;

use super::{Fault, Result};
use crate::base::error::Error;
use crate::base::memory::text;
use crate::solver::Solver;

/// Ends the message about a matrix that is no matrix of one set of nodes.
pub const ADVICE: &str = "if its rows and columns are two sides, say --problem assignment";

/// Each node of the larger side takes memory for its penalty, which a header alone must not cause.
const MAX_UNUSED: usize = 1 << 22;

/// The assignment with these entries, whose sizes a header gave.
pub fn sparse(rows: usize, columns: usize, entries: Vec<(usize, usize, f64)>) -> Result<Solver> {
    check_unused(rows, columns, entries.len())?;
    Ok(Solver::from_sparse_assignment(rows, columns, entries)?)
}

pub fn check_unused(rows: usize, columns: usize, entries: usize) -> Result<()> {
    if rows == columns || rows.max(columns) <= entries + MAX_UNUSED {
        return Ok(());
    }
    Err(Fault::from(Error::Limit(text!(
        "has {}, but the larger side may outnumber the {entries} entries by at most {MAX_UNUSED}: \
         leave out the nodes that have no entry",
        sizes(rows, columns)
    ))))
}

pub fn sizes(rows: usize, columns: usize) -> String {
    let ending = |count| if count == 1 { "" } else { "s" };
    text!(
        "{rows} row{} and {columns} column{}",
        ending(rows),
        ending(columns)
    )
}

/// Whether the text is NaN, as C, NumPy, R or Julia write it.
pub fn is_nan(text: &[u8]) -> bool {
    let ([b'-' | b'+', word @ ..] | word) = text.trim_ascii();
    word.eq_ignore_ascii_case(b"nan")
}

/// NaN comes from a failed computation as often as it means that a pair is barred.
pub fn nan(line: usize, row: impl Display, column: impl Display, remedy: &str) -> Fault {
    let cause = text!("the cost in row {row}, column {column} is NaN: write a number{remedy}");
    Fault::at(line, cause)
}

pub const OR_INF: &str = ", or `Inf` if the pair is not allowed";

/// For a file that `holds` something with no rows and columns.
pub fn lacking(holds: &str) -> Fault {
    Fault::new(format_args!(
        "holds {holds}, but --problem assignment needs two sides: a matrix, a table of rows, \
         columns and costs, Matrix Market or DIMACS `p asn`"
    ))
}
