//! Which columns of a table of points are the coordinates, which is the names, and the metric.

use super::cells::{self, is_fractional};
use super::columns::Chosen;
use super::{Header, Table};
use crate::base::memory::{self, text};
use crate::formats::{Fault, Result};
use crate::model::metric::Metric;

/// In fewer rows, a measure in whole numbers may well have no two alike.
const DISTINCT_ROWS: usize = 32;

#[derive(Default)]
pub(super) struct Roles {
    pub names: Option<usize>,
    /// On the globe, the latitude and then the longitude.
    pub axes: Vec<usize>,
    pub metric: Metric,
    pub doubt: Option<Fault>,
}

pub(super) fn find(table: &Table, chosen: Option<&Chosen>) -> Result<Roles> {
    let mut roles = match (chosen, table.headings().coordinates()) {
        (Some(chosen), _) => as_chosen(table, &chosen.columns)?,
        (None, Some(named)) => as_named(table, named)?,
        (None, None) => all_numbers(table)?,
    };
    if roles.axes.is_empty() {
        let cause = text!("found no column of numbers to take as coordinates");
        return Err(table.model().fault(cause));
    }
    roles.metric = metric(table, &mut roles.axes)?;
    if chosen.is_none() && roles.doubt.is_none() {
        roles.doubt = doubt_of_order(table, &roles);
    }
    roles.names = roles
        .names
        .or(names_among(table, &table.unread(&roles.axes)?));
    Ok(roles)
}

/// Headings in unknown words may say that the longitude comes first.
fn doubt_of_order(table: &Table, roles: &Roles) -> Option<Fault> {
    let heading = table.header.cell(roles.axes[0]);
    let is_unknown = table.headings().coordinates().is_none() && heading.len() > 1;
    (roles.metric.is_on_globe() && is_unknown).then(|| {
        table.header.fault(text!(
            "took {} as the latitude, but it may be the longitude: \
             --columns LATITUDE,LONGITUDE decides",
            table.label(roles.axes[0])
        ))
    })
}

fn is_label(table: &Table, column: usize) -> bool {
    !table.holds_values(column) || table.kind != Header::None && table.headings().is_label(column)
}

/// Whether a column has whole numbers that differ from row to row.
fn may_be_ids(table: &Table, column: usize) -> bool {
    !table.column(column).any(is_fractional) && cells::are_distinct(table.column(column))
}

/// The first column is the names if it is no numbers, or stands before named coordinates.
fn as_chosen(table: &Table, columns: &[usize]) -> Result<Roles> {
    let (first, rest) = (columns[0], &columns[1..]);
    let named = table.headings().coordinates();
    let leads_axes = named.is_some_and(|named| named.iter().all(|axis| rest.contains(axis)))
        && table.headings().height() != Some(first);
    let has_names = !rest.is_empty() && (is_label(table, first) || leads_axes);
    Ok(Roles {
        names: has_names.then_some(first),
        axes: memory::copy(if has_names { rest } else { columns })?,
        ..Roles::default()
    })
}

/// Beside `x` and `y`, other numbers may be coordinates too, or costs.
fn as_named(table: &Table, named: [usize; 2]) -> Result<Roles> {
    let is_globe = table.headings().globe().is_some();
    let mut axes = memory::copy(&named)?;
    if let Some(height) = table.headings().height().filter(|_| !is_globe) {
        memory::push(&mut axes, height)?;
    }
    let mut others = table.unread(&axes)?;
    others.retain(|&column| !is_label(table, column) && (column > 0 || !may_be_ids(table, 0)));
    let doubt = (!is_globe && !others.is_empty()).then(|| {
        table.header.fault(text!(
            "took the rows as points, and left out the numbers in {}: --format points with \
             --columns chooses the coordinates, and --format edge-list reads edges",
            table.labels(&others)
        ))
    });
    Ok(Roles {
        axes,
        doubt,
        ..Roles::default()
    })
}

/// Every column of numbers is a coordinate, but for a first one that counts the rows.
fn all_numbers(table: &Table) -> Result<Roles> {
    let mut roles = Roles {
        axes: table.used()?,
        ..Roles::default()
    };
    roles.axes.retain(|&column| !is_label(table, column));
    let [0, rest @ ..] = &roles.axes[..] else {
        return Ok(roles);
    };
    if rest.len() < 2 || !may_be_ids(table, 0) {
        return Ok(roles);
    }
    let is_counted = cells::count(table.column(0));
    let stands_apart = rest.iter().any(|&at| table.column(at).any(is_fractional));
    let is_rising = table.column(0).map(cells::rough).is_sorted();
    let is_unheaded = table.kind == Header::None;
    let doubt = match (is_counted, stands_apart) {
        (true, false) => Some("the points' numbers, but it may be a coordinate"),
        (false, true) if is_unheaded || is_rising || table.sample.len() >= DISTINCT_ROWS => {
            Some("a coordinate, but it may number the points")
        }
        _ => None,
    };
    roles.doubt = doubt
        .map(|doubt| table.sample[0].fault(text!("took column 1 as {doubt}: --columns decides")));
    roles.names = is_counted.then(|| roles.axes.remove(0));
    Ok(roles)
}

/// The metric. If it is on the globe, this puts the latitude first.
fn metric(table: &Table, axes: &mut [usize]) -> Result<Metric> {
    let are_axes =
        |named: &[usize; 2]| axes.len() == 2 && named.iter().all(|column| axes.contains(column));
    let globe = table.headings().globe().filter(are_axes);
    // On a map, y points north.
    let map = table
        .headings()
        .plane()
        .filter(are_axes)
        .map(|[x, y]| [y, x]);
    let usual = globe.map_or(Metric::Euclidean, |_| Metric::Haversine);
    let metric = table.options.metric.unwrap_or(usual);
    if metric.is_on_globe() && axes.len() != 2 {
        return Err(Fault::new(text!(
            "the metric {} needs a latitude and a longitude, but the points have {} \
             coordinates: choose two with --columns",
            metric.name(),
            axes.len()
        )));
    }
    if let Some(ordered) = globe.or(map).filter(|_| metric.is_on_globe()) {
        axes.copy_from_slice(&ordered);
    }
    Ok(metric)
}

/// The best column to name the points by: one that says so, then words, then ids in front.
fn names_among(table: &Table, columns: &[usize]) -> Option<usize> {
    let is_headed = |at| !table.header.cell(at).is_empty();
    let is_in_front = |at| at == 0 || at == 1 && !is_headed(0);
    let rank = |at| match at {
        _ if table.column(at).all(str::is_empty) => None,
        _ if is_headed(at) && table.headings().is_label(at) => {
            Some(usize::from(table.holds_values(at)))
        }
        _ if !table.holds_values(at) && cells::are_distinct(table.column(at)) => Some(2),
        _ if is_in_front(at) && may_be_ids(table, at) => Some(if is_headed(at) { 3 } else { 4 }),
        _ => None,
    };
    let ranked = columns.iter().filter_map(|&at| Some((rank(at)?, at)));
    ranked.min().map(|(_, at)| at)
}
