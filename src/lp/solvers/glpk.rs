//! GLPK's `glpsol`: its arguments, and its solution file, which has 15 digits.

use super::external::{External, LP_FILE, unreadable};
use super::folder::Folder;
use super::{Answer, Failure};
use crate::base::memory;
use crate::lp::program::LinearProgram;

const SOLUTION_FILE: &str = "solution.txt";

pub(super) const GLPSOL: External = External {
    name: "glpsol",
    debian_package: "glpk-utils",
    homebrew_formula: "glpk",
    // After its presolver, the file would not tell an infeasible LP from a failure.
    arguments: &[
        "--lp",
        LP_FILE,
        "--nopresol",
        "--noscale",
        "-w",
        SOLUTION_FILE,
    ],
    read_answer,
};

/// The lines are `s bas ROWS COLUMNS PRIMAL DUAL OBJECTIVE`, an `i` line for each row,
/// `j COLUMN STATE VALUE DUAL` for each column, and `e o f`.
fn read_answer(folder: &Folder, program: &LinearProgram) -> Result<Answer, Failure> {
    let bytes = folder.read_solution(SOLUTION_FILE)?;
    let mut lines = bytes
        .split(|&byte| byte == b'\n' || byte == b'\r')
        .filter(|line| !matches!(line, [] | [b'c'] | [b'c' | b'i', b' ', ..]));
    let mut next = || {
        lines
            .next()
            .ok_or_else(|| failure!("its solution is cut short"))
    };

    let header = next()?;
    let feasible = match fields(header) {
        Some(["s", "bas", _, _, "f", "f", _]) => true,
        Some(["s", "bas", _, _, "n", _, _]) => false,
        Some(["s", "bas", _, _, "f", "n", _]) => return Err(failure!("it calls the LP unbounded")),
        Some(["s", "bas", ..]) => return Err(failure!("it stopped before the optimum")),
        _ => return Err(unreadable(header)),
    };
    let mut values = memory::with_capacity(program.column_count())?;
    for column in 1..=program.column_count() {
        let line = next()?;
        let value = match fields(line) {
            Some(["j", number, _, value, _]) if number.parse() == Ok(column) => value.parse().ok(),
            _ => None,
        };
        values.push(value.ok_or_else(|| unreadable(line))?);
    }
    let last = next()?;
    match fields(last) {
        Some(["e", "o", "f"]) if feasible => Ok(Answer::Optimal(values)),
        Some(["e", "o", "f"]) => Ok(Answer::Infeasible),
        _ => Err(unreadable(last)),
    }
}

/// The first `N` words of a line.
fn fields<const N: usize>(line: &[u8]) -> Option<[&str; N]> {
    let mut words = str::from_utf8(line).ok()?.split_ascii_whitespace();
    let mut fields = [""; N];
    for field in &mut fields {
        *field = words.next()?;
    }
    Some(fields)
}
