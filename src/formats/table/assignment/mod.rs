//! A table whose rows and columns are two sides: a matrix, or a list of its entries.
//!
//! `grid` finds the labels that the table would have as a matrix, `shape` says whether it is one, and
//! `matrix` or `list` reads it.

mod grid;
mod list;
mod matrix;
mod shape;

use super::rows::Row;
use crate::formats::numbers::small_integer;
use crate::formats::{Fault, Format, Instance, ReadOptions, Result, sides};
use shape::Shape;

/// Fails with `fault` if the text is no table.
pub(super) fn read(text: &str, options: &ReadOptions, fault: Fault) -> Result<Instance> {
    let as_list = |fault| list::read(super::top::find(text, options)?.ok_or(fault)?);
    let grid = match (options.format, &options.columns) {
        (Some(Format::Matrix), Some(_)) => {
            return Err(Fault::new("is read as a matrix, which takes no --columns"));
        }
        (Some(Format::Matrix), None) => {
            return matrix::read(grid::find(text, options)?.ok_or(fault)?);
        }
        (Some(Format::Points), _) => return Err(sides::lacking("points")),
        (None, None) => grid::find(text, options)?,
        _ => None,
    };
    let Some(grid) = grid else {
        return as_list(fault);
    };
    let (shape, doubt) = shape::of(&grid)?;
    let mut instance = match shape {
        Shape::Matrix => matrix::read(grid),
        Shape::List => as_list(fault),
    }?;
    instance.warn_of(doubt)?;
    Ok(instance)
}

/// The counts in a row of one or two whole numbers, which may be the sizes of the two sides.
fn counts(row: &Row) -> Option<[u64; 2]> {
    let number = |cell: &str| small_integer(cell.as_bytes());
    match &row.cells[..] {
        [both] => Some([number(both)?; 2]),
        [rows, columns] => Some([number(rows)?, number(columns)?]),
        _ => None,
    }
}
