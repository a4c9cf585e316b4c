//! A table with a row for each point.

use std::mem;

use super::axes::{self, Roles};
use super::cells::{self, is_numeric};
use super::columns::Chosen;
use super::names::RowNames;
use super::numbers::Numbers;
use super::title::shown;
use super::{Header, Table};
use crate::base::memory::{self, text};
use crate::formats::{Fault, Format, Instance, Result, points};
use crate::model::metric::Metric;

pub(super) fn read(table: &Table, chosen: Option<&Chosen>) -> Result<Instance> {
    let mut roles = axes::find(table, chosen)?;
    let (axes, metric) = (&roles.axes, roles.metric);
    let mut numbers = Numbers::of(table, axes)?;
    let (mut names, mut values, mut minutes) = (RowNames::default(), Vec::new(), None);
    let comment = table.for_each_row(axes, table.known_columns()?, |row| {
        for (axis, &column) in axes.iter().enumerate() {
            let (what, limit) = metric.range(axis);
            let value = numbers.real(
                row.cell(column),
                row.line,
                format_args!("the {what} in column {}", column + 1),
            )?;
            if value.abs() > limit {
                return Err(row.fault(text!(
                    "the {what} in column {} is {value:?}: it must lie within ±{limit:?}",
                    column + 1
                )));
            }
            if metric == Metric::Geographic && value.abs().fract() >= 0.6 && minutes.is_none() {
                minutes = Some(row.fault(text!(
                    "the metric geographic takes {value} as degrees and 60 or more minutes: \
                     for decimal degrees say --metric haversine"
                )));
            }
            memory::push(&mut values, value)?;
        }
        let line = row.line;
        roles.names.map_or(Ok(()), |column| {
            names.add(
                row.cells.get_mut(column).map(mem::take).unwrap_or_default(),
                line,
            )
        })
    })?;
    let (names, twins) = names.finish();
    let instance = points::instance(Format::Points, axes.len(), &values, metric, names)?;
    let mut instance = instance.read_as(reading(table, &roles)?);
    table.warn_of_title(&mut instance)?;
    for doubt in [
        first_row(table),
        roles.doubt.take(),
        minutes,
        comment,
        twins,
    ] {
        instance.warn_of(doubt)?;
    }
    Ok(instance)
}

/// The first point may be pandas' default header, or a header a point that is badly written.
fn first_row(table: &Table) -> Option<Fault> {
    let (first, header) = (&table.sample[0], &table.header);
    let (row, took, other) = match (table.kind, table.options.header) {
        (Header::None, None)
            if first.cells.len() > 1
                && cells::count_from(0, first.cells.iter().map(|cell| &**cell)) =>
        {
            (first, "a point", "pandas' default header")
        }
        (Header::Guessed, _) if header.cells.iter().any(|cell| is_numeric(cell)) => {
            (header, "the header", "a point")
        }
        _ => return None,
    };
    Some(row.fault(text!(
        "took {} as {took}, but it may be {other}: --header or --no-header decides",
        shown(row)
    )))
}

fn reading(table: &Table, roles: &Roles) -> Result<String> {
    let axes = match roles.axes[..] {
        [north, east] if roles.metric.is_on_globe() => text!(
            "the latitude from {}; the longitude from {}",
            table.label(north),
            table.label(east)
        ),
        _ => text!("the coordinates from {}", table.labels(&roles.axes)),
    };
    let mut read = memory::copy(&roles.axes)?;
    let names = match roles.names {
        Some(column) => {
            memory::push(&mut read, column)?;
            text!("the names from {}", table.label(column))
        }
        None => text!("numbered from 1"),
    };
    let parts = text!("{names}; {axes}; the metric {}", roles.metric.name());
    table.reading("points", &parts, &read)
}
