//! A matrix whose rows and columns are two sides.

use std::collections::HashMap;

use super::entries::{add_repeat, mirrored};
use super::{Body, Field};
use crate::base::memory;
use crate::formats::{Format, Instance, Names, Result, sides};
use crate::solver::Solver;

pub(super) fn read(body: Body) -> Result<Instance> {
    let (rows, columns, banner) = (body.rows, body.columns, body.banner);
    let solver = if banner.array {
        dense(body)?
    } else {
        sparse(body)?
    };
    let instance = Instance::new(Format::MatrixMarket, solver, Names::Sides { rows });
    Ok(instance.read_as(format_args!(
        "a Matrix Market assignment of {}, each numbered from 1; {}{}",
        sides::sizes(rows, columns),
        match (banner.field, banner.array) {
            (Field::Pattern, _) => "each entry is an allowed pair, and costs 1",
            (_, false) => "each entry is an allowed pair, with its cost",
            (_, true) => "the entries are the costs",
        },
        if banner.general {
            ""
        } else {
            "; an entry also stands for its mirror image"
        }
    )))
}

fn dense(body: Body) -> Result<Solver> {
    let (rows, columns, general) = (body.rows, body.columns, body.banner.general);
    // No memory is taken until the lines bear out the sizes.
    if body.lines.clone().count() < body.promised {
        body.clone().for_each(|_, _, _, _| Ok(()))?;
    }
    let mut matrix = memory::filled(0.0, rows * columns)?;
    body.for_each(|row, column, cost, _| {
        matrix[row * columns + column] = cost;
        if !general {
            matrix[column * columns + row] = cost;
        }
        Ok(())
    })?;
    sides::check_unused(rows, columns, matrix.len())?;
    Ok(Solver::from_assignment(rows, columns, matrix)?)
}

fn sparse(body: Body) -> Result<Solver> {
    let (rows, columns, banner) = (body.rows, body.columns, body.banner);
    // By place: the number of its entry, and the line that first gave it.
    let (mut places, mut entries) = (HashMap::new(), Vec::new());
    body.for_each(|row, column, cost, line| {
        if !banner.general
            && row != column
            && let Some(&(_, first)) = places.get(&(column, row))
        {
            return Err(mirrored(row, column, first, line));
        }
        places.try_reserve(1)?;
        let new = (entries.len(), line.number());
        match entries.get_mut(places.entry((row, column)).or_insert(new).0) {
            Some((_, _, sum)) => add_repeat(sum, cost, banner.field, (row, column), line),
            None => Ok(memory::push(&mut entries, (row, column, cost))?),
        }
    })?;
    drop(places);
    for number in (0..entries.len()).filter(|_| !banner.general) {
        let (row, column, cost) = entries[number];
        if row != column {
            memory::push(&mut entries, (column, row, cost))?;
        }
    }
    sides::sparse(rows, columns, entries)
}
