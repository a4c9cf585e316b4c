//! A table with a row and a column for each node.

use std::collections::HashMap;

use super::cells::{self, is_missing, is_numeric};
use super::columns::Chosen;
use super::entries::Entries;
use super::names::RowNames;
use super::rows::Row;
use super::{Header, Table};
use crate::base::memory::{self, text};
use crate::formats::lines::Quoted;
use crate::formats::{Fault, Format, Instance, Names, Result, sides};
use crate::model::mirror::are_mirrors;
use crate::solver::Solver;

/// Whether small rows have the same text on both sides of the diagonal that starts in `first`.
pub(super) fn looks_symmetric(rows: &[Row], first: usize) -> bool {
    let cell = |u: usize, v: usize| rows[u].cell(first + v);
    let is_alike = |one: &str, other: &str| match (cells::rough(one), cells::rough(other)) {
        (Some(one), Some(other)) => are_mirrors(one, other),
        _ => one == other || is_missing(one) || is_missing(other),
    };
    (0..rows.len()).all(|u| (0..u).all(|v| is_alike(cell(u, v), cell(v, u))))
}

/// 1 if the rows start with their names, and else 0.
pub(super) fn first_column(table: &Table) -> usize {
    let has_corner = table.kind != Header::None && table.headings().is_label(0);
    let is_named = |cell: &str| !cell.is_empty() && !cells::is_value(cell);
    usize::from(table.kind == Header::Labels || has_corner || table.column(0).all(is_named))
}

pub(super) fn read(table: &Table, chosen: Option<&Chosen>) -> Result<Instance> {
    if chosen.is_some() || table.options.metric.is_some() {
        return Err(Fault::new(
            "is read as a matrix, which takes neither --columns nor --metric",
        ));
    }
    let first = first_column(table);
    let mut names = RowNames::default();
    let (mut entries, comment) = Entries::read(table, first, &mut names)?;
    let order = entries.order();
    if first == 0 {
        for heading in &table.header.cells {
            names.add(heading.clone(), table.header.line)?;
        }
    }
    let (names, twins) = names.finish();
    let (nodes, sides) = nodes_of_columns(table, first, &names, order)?;
    entries.set_nodes(nodes)?;
    let triangle = triangle(table, &entries, &names)?;
    let borders = corner(table, &entries).or_else(|| border(table, &entries));
    let doubts = [
        comment,
        twins,
        sides,
        zeros(&entries),
        borders,
        diagonal(table, &entries, triangle),
    ];
    let is_lower = triangle == Triangle::Lower;
    let solver = match entries.is_dense() {
        true => Solver::from_matrix(order, entries.into_full(is_lower)?),
        false => Solver::from_distances(order, move |u, v| entries.distance(u, v, is_lower)),
    }?;
    let instance = Instance::new(Format::Matrix, solver, names);
    let mut instance = instance.read_as(reading(table, first, order, triangle));
    table.warn_of_title(&mut instance)?;
    doubts
        .into_iter()
        .try_for_each(|doubt| instance.warn_of(doubt))?;
    Ok(instance)
}

/// By column: its node. Columns go by their headings if those are the rows' names, and else by
/// their places, with a doubt unless the headings only count them.
fn nodes_of_columns(
    table: &Table,
    first: usize,
    names: &Names,
    order: usize,
) -> Result<(Vec<usize>, Option<Fault>)> {
    let in_place = memory::collect(0..order)?;
    let (Names::Typed(names), 1, [_, headings @ ..]) = (names, first, &table.header.cells[..])
    else {
        return Ok((in_place, None));
    };
    if headings.iter().eq(names) {
        return Ok((in_place, None));
    }
    let mut rows = HashMap::new();
    rows.try_reserve(order)?;
    rows.extend(names.iter().map(String::as_str).zip(0..));
    let mut nodes = memory::with_capacity(order)?;
    nodes.extend(headings.iter().map_while(|heading| rows.remove(&**heading)));
    if nodes.len() == order {
        return Ok((nodes, None));
    }
    // R puts a letter before a heading that is a number.
    let numbers = headings
        .iter()
        .map(|heading| heading.trim_start_matches(['V', 'X']));
    if cells::count(numbers.clone()) || numbers.eq(names) {
        return Ok((in_place, None));
    }
    if !nodes.is_empty() || headings.iter().any(|heading| rows.contains_key(&**heading)) {
        return Err(table.header.fault(text!(
            "the rows and the columns have only some of their names in common: \
             a matrix needs a row and a column for each node; {}",
            sides::ADVICE
        )));
    }
    let doubt = table.header.fault(text!(
        "the columns have other names than the rows, so they may be a second side: took them \
         as the same nodes in the same order. Give both the same names to confirm, or say \
         --problem assignment"
    ));
    Ok((in_place, Some(doubt)))
}

#[derive(Clone, Copy, PartialEq)]
enum Triangle {
    Upper,
    Lower,
    Both,
}

/// Which entries the file gives. Fails unless they are one triangle, or two that agree.
fn triangle(table: &Table, entries: &Entries, names: &Names) -> Result<Triangle> {
    if entries.given().all(|(u, v, _)| u < v) {
        return Ok(Triangle::Upper);
    }
    if entries.given().all(|(u, v, _)| u > v) {
        return Ok(Triangle::Lower);
    }
    let mirror = |u, v| entries.get(v, u).min(f64::INFINITY);
    let Some((u, v, value)) = entries
        .given()
        .find(|&(u, v, value)| !are_mirrors(value, mirror(u, v)))
    else {
        return Ok(Triangle::Both);
    };
    let name = |node| names.get(node, entries.order()).map(|name| text!("{name}"));
    let (row, column) = (name(u)?, name(v)?);
    let (row, column) = (Quoted(row.as_bytes()), Quoted(column.as_bytes()));
    let entry = |value: f64| match value.is_finite() {
        true => text!("{value}"),
        false => text!("no edge"),
    };
    let advice = match (table.options.format, table.kind) {
        (None, Header::None | Header::Guessed | Header::Known) => {
            "; if it is no matrix, say --format points, or --columns"
        }
        _ => "",
    };
    Err(Fault::at(
        entries.line(u),
        text!(
            "the matrix is asymmetric: row {row}, column {column} is {}, but row {column}, \
         column {row} is {}; {}{advice}",
            entry(value),
            entry(mirror(u, v)),
            sides::ADVICE
        ),
    ))
}

/// A matrix of adjacency has 0 for no edge, and then no other mark for it.
fn zeros(entries: &Entries) -> Option<Fault> {
    let (u, ..) = entries.given().find(|&(.., value)| value == 0.0)?;
    let has_gaps = entries.has_infinity()
        || !entries.given().any(|(u, v, _)| entries.get(v, u).is_nan())
            && entries.given().count() < entries.order() * (entries.order() - 1);
    (!has_gaps).then(|| {
        Fault::at(
            entries.line(u),
            "took each 0 as an edge of cost 0, but it may mean no edge: write `Inf` for that",
        )
    })
}

/// With an empty diagonal, a matrix without names looks like a smaller one that has them.
fn corner(table: &Table, entries: &Entries) -> Option<Fault> {
    let labels = table.header.cells.iter().skip(1).map(|label| &**label);
    let is_doubtful = table.kind == Header::Labels
        && table.options.header.is_none()
        && table.header.cell(0).is_empty()
        && labels.clone().all(is_numeric)
        && !cells::count(labels)
        && (0..entries.order()).all(|node| entries.get(node, node).is_nan());
    is_doubtful.then(|| {
        table.header.fault(text!(
            "took the first row and column as names, but they may be costs: \
             --header or --no-header decides"
        ))
    })
}

/// NumPy has no labels, so its users put rising ids in the first row and column.
fn border(table: &Table, entries: &Entries) -> Option<Fault> {
    let ids = || (1..entries.order()).map(|node| entries.get(0, node));
    let is_doubtful = table.kind == Header::None
        && table.options.header.is_none()
        && entries.order() > 3
        && ids().all(|id| id.fract() == 0.0)
        && ids().is_sorted_by(|a, b| a < b)
        && entries
            .given()
            .all(|(u, v, cost)| u.min(v) == 0 || cost < entries.get(0, 1));
    is_doubtful.then(|| {
        let cause = "took the first row and column as costs, but they may be names: --header or --no-header decides";
        Fault::at(entries.line(0), cause)
    })
}

/// Without names, a triangle that has no diagonal looks like a smaller one that has.
fn diagonal(table: &Table, entries: &Entries, triangle: Triangle) -> Option<Fault> {
    let is_cost = |node| entries.get(node, node).is_finite() && entries.get(node, node) != 0.0;
    let is_doubtful = table.kind == Header::None
        && triangle != Triangle::Both
        && (0..entries.order()).all(is_cost);
    is_doubtful.then(|| {
        let cause = "passed over the diagonal of a triangle, but it may be costs: write the diagonal as zeros";
        Fault::at(entries.line(0), cause)
    })
}

fn reading(table: &Table, first: usize, order: usize, triangle: Triangle) -> String {
    let names = match (first, table.kind) {
        (0, Header::None) => text!("numbered from 1"),
        (0, _) => text!("the names from the header on line {}", table.header.line),
        _ => text!("the names from {}", table.label(0)),
    };
    let side = match triangle {
        Triangle::Lower => "below",
        Triangle::Upper | Triangle::Both => "above",
    };
    text!("a matrix of {order} nodes: {names}; the costs from the entries {side} the diagonal")
}
