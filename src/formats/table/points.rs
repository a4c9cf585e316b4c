//! A table with a row for each point.

use std::mem;

use super::cells::{self, is_fractional, is_numeric};
use super::columns::Chosen;
use super::names::RowNames;
use super::numbers::Numbers;
use super::title::shown;
use super::{Header, Table};
use crate::Metric;
use crate::formats::{Fault, Format, Instance, Result, points};
use crate::memory::{self, text};

struct Roles {
    names: Option<usize>,
    /// On the globe, the latitude and then the longitude.
    axes: Vec<usize>,
    metric: Metric,
    doubt: Option<Fault>,
}

pub(super) fn read(table: &Table, chosen: Option<&Chosen>) -> Result<Instance> {
    let mut roles = roles(table, chosen)?;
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

fn roles(table: &Table, chosen: Option<&Chosen>) -> Result<Roles> {
    let headings = table.headings();
    let is_label =
        |at| !table.holds_values(at) || table.kind != Header::None && headings.is_label(at);
    let (mut names, mut doubt) = (None, None);
    let mut axes = table.used()?;
    if let Some(chosen) = chosen {
        axes = memory::copy(&chosen.columns)?;
        if axes.len() > 1 && is_label(axes[0]) {
            names = Some(axes.remove(0));
        }
    } else {
        axes.retain(|&column| !is_label(column));
        if let Some(named) = headings.coordinates() {
            let height = headings.height().filter(|_| headings.globe().is_none());
            let mut named = memory::copy(&named)?;
            height.map_or(Ok(()), |height| memory::push(&mut named, height))?;
            axes.retain(|column| !named.contains(column));
            if headings.globe().is_none() {
                doubt = more_axes(table, &axes);
            }
            axes = named;
        } else if table.kind == Header::None && axes.first() == Some(&0) {
            let is_numbered;
            (is_numbered, doubt) = numbered(table, &axes);
            names = is_numbered.then(|| axes.remove(0));
        }
    }
    if axes.is_empty() {
        return Err(table
            .model()
            .fault(text!("found no column of numbers to take as coordinates")));
    }
    let is_among_axes =
        |named: &[usize; 2]| axes.len() == 2 && named.iter().all(|column| axes.contains(column));
    let globe = headings.globe().filter(is_among_axes);
    let usual = globe.map_or(Metric::Euclidean, |_| Metric::Haversine);
    let metric = table.options.metric.unwrap_or(usual);
    if metric.is_on_globe() {
        // On a map, y points north.
        let map = headings.plane().filter(is_among_axes).map(|[x, y]| [y, x]);
        match globe.or(map) {
            Some(ordered) => axes.copy_from_slice(&ordered),
            None if axes.len() == 2 => {}
            None => Err(Fault::new(text!(
                "the metric {} needs a latitude and a longitude, but the points have {} \
                 coordinates: choose two with --columns",
                metric.name(),
                axes.len()
            )))?,
        }
    }
    let names = match names {
        Some(names) => Some(names),
        None => names_among(table, &table.unread(&axes)?),
    };
    Ok(Roles {
        names,
        axes,
        metric,
        doubt,
    })
}

/// The best column to name the points by: words before numbers, and a heading before none.
fn names_among(table: &Table, columns: &[usize]) -> Option<usize> {
    let is_labelled = |at| !table.header.cell(at).is_empty() && table.headings().is_label(at);
    let is_index = |at| {
        at == 0
            && (table.header.cell(0).is_empty() && cells::count(table.column(0))
                || table.kind != Header::None && table.headings().is_index(0))
    };
    let rank = |at| match at {
        _ if table.column(at).all(str::is_empty) => None,
        _ if is_labelled(at) => Some(usize::from(table.holds_values(at))),
        _ if !table.holds_values(at) && cells::are_distinct(table.column(at)) => Some(2),
        _ => is_index(at).then_some(3),
    };
    let ranked = columns.iter().filter_map(|&at| Some((rank(at)?, at)));
    ranked.min().map(|(_, at)| at)
}

/// Beside `x` and `y`, other numbers may be coordinates too.
fn more_axes(table: &Table, others: &[usize]) -> Option<Fault> {
    (!others.is_empty()).then(|| {
        table.header.fault(text!(
            "did not take the numbers in {} as coordinates: --columns decides",
            table.labels(others)
        ))
    })
}

/// Whether the first of these columns numbers the points, in a table with no header, and a doubt.
fn numbered(table: &Table, columns: &[usize]) -> (bool, Option<Fault>) {
    let has_fractions = |&at: &usize| table.column(at).any(is_fractional);
    let (rest, ids) = (&columns[1..], table.column(0));
    let may_be_ids = !rest.is_empty() && !has_fractions(&0) && cells::are_distinct(ids.clone());
    let is_counted = may_be_ids && cells::count(ids);
    let stands_apart = may_be_ids && rest.iter().any(has_fractions);
    let doubt =
        |cause| Some(table.sample[0].fault(text!("took column 1 as {cause}: --columns decides")));
    match (is_counted && rest.len() > 1, stands_apart) {
        (true, true) => (true, None),
        (true, false) => (
            true,
            doubt("the points' numbers, but it may be a coordinate"),
        ),
        (false, true) if rest.len() > 1 => {
            (false, doubt("a coordinate, but it may number the points"))
        }
        _ => (false, None),
    }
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
