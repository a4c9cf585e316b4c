//! CBC's `cbc`: its arguments, and its two solution files. The text has the status but only 8
//! digits, and the binary file has the doubles but no status.

use super::external::{External, LP_FILE, last_output, unreadable};
use super::folder::Folder;
use super::{Answer, Failure};
use crate::base::memory;
use crate::lp::program::LinearProgram;

const STATUS_FILE: &str = "solution.txt";
const VALUES_FILE: &str = "solution.bin";

pub(super) const CBC: External = External {
    name: "cbc",
    debian_package: "coinor-cbc",
    homebrew_formula: "cbc",
    // CBC's development version takes a command without a dash for the name of a file.
    #[rustfmt::skip]
    arguments: &[
        LP_FILE,
        "-dualSimplex",
        // There are no integer columns, so the text is only its first line.
        "-printingOptions", "integer",
        "-solution", STATUS_FILE,
        "-saveSolution", VALUES_FILE,
    ],
    read_answer,
};

fn read_answer(folder: &Folder, program: &LinearProgram) -> Result<Answer, Failure> {
    let text = folder.read_solution(STATUS_FILE)?;
    let status = text.split(|&byte| byte == b'\n').next().unwrap_or_default();
    if status.starts_with(b"Optimal - ") {
        let bytes = folder.read_solution(VALUES_FILE)?;
        let values = column_values(&bytes, program.column_count()).ok_or_else(|| {
            let size = bytes.len();
            failure!("its solution, of {size} bytes, is cut short or is not for this LP")
        })?;
        let values = values.iter().map(|&value| f64::from_ne_bytes(value));
        Ok(Answer::Optimal(memory::collect(values)?))
    } else if status.starts_with(b"Infeasible - ") || is_refuted_by_bounds(status, folder) {
        Ok(Answer::Infeasible)
    } else if status.starts_with(b"Unbounded - ") {
        Err(failure!("it calls the LP unbounded"))
    } else if status.starts_with(b"Stopped ") {
        Err(failure!("it stopped before the optimum"))
    } else {
        Err(unreadable(status))
    }
}

/// The development version tightens bounds first. If that ends the run, only its output says why.
fn is_refuted_by_bounds(status: &[u8], folder: &Folder) -> bool {
    status.starts_with(b"Status unknown") && last_output(folder).contains("infeasibility proved")
}

/// The file holds the counts of rows and columns, and then doubles: the objective, the values and
/// duals of the rows, and the values and reduced costs of the columns.
fn column_values(bytes: &[u8], columns: usize) -> Option<&[[u8; 8]]> {
    let (rows, rest) = bytes.split_first_chunk()?;
    let (stated_columns, rest) = rest.split_first_chunk()?;
    let (doubles, []) = rest.as_chunks() else {
        return None;
    };
    let rows = u32::from_ne_bytes(*rows) as usize;
    let of_columns = doubles.get(1..)?.get(rows..)?.get(rows..)?;
    let fits = u32::from_ne_bytes(*stated_columns) as usize == columns;
    (fits && of_columns.len() == 2 * columns).then(|| &of_columns[..columns])
}
