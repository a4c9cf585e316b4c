//! Which columns of an edge list are the two nodes, and which is the cost.

use super::attributes::is_dict;
use super::cells::{self, is_fractional, is_value};
use super::columns::Chosen;
use super::{Header, Table};
use crate::base::memory::{self, text};
use crate::formats::lines::Quoted;
use crate::formats::{Fault, Result};

#[derive(Clone, Copy)]
pub(super) struct Roles<'a> {
    pub nodes: [usize; 2],
    /// Without one, each edge costs 1.
    pub cost: Option<usize>,
    /// The attribute that is the cost, where that column holds NetworkX's dicts.
    pub attribute: Option<&'a str>,
}

pub(super) fn find<'a>(table: &Table, chosen: Option<&'a Chosen>) -> Result<Roles<'a>> {
    if table.options.metric.is_some() {
        return Err(Fault::new(
            "--metric needs points, but this is read as an edge list",
        ));
    }
    let (nodes, cost) = match chosen.map(|chosen| &chosen.columns[..]) {
        Some(&[u, v]) => ([u, v], None),
        Some(&[u, v, cost]) => ([u, v], Some(cost)),
        Some(_) => Err(Fault::new(
            "--columns must name two nodes, and then the cost if there is one",
        ))?,
        None if table.kind == Header::None => {
            by_position(&table.used()?).ok_or_else(|| too_wide(table))?
        }
        None => by_headings(table)?.ok_or_else(|| unclear(table))?,
    };
    let has_dicts = cost.is_some_and(|cost| is_dict(table.model().cell(cost)));
    let named = chosen.and_then(|chosen| chosen.attribute.as_deref());
    Ok(Roles {
        nodes,
        cost,
        attribute: has_dicts.then_some(named.unwrap_or(super::attributes::WEIGHT)),
    })
}

type Found = Option<([usize; 2], Option<usize>)>;

fn by_position(columns: &[usize]) -> Found {
    match *columns {
        [u, v] => Some(([u, v], None)),
        [u, v, cost] => Some(([u, v], Some(cost))),
        _ => None,
    }
}

fn by_headings(table: &Table) -> Result<Found> {
    let headings = table.headings();
    let mut columns = memory::with_capacity(table.header.cells.len())?;
    columns.extend(table.header.filled());
    if let Some(nodes) = headings
        .pair()
        .filter(|nodes| headings.cost().is_none_or(|cost| !nodes.contains(&cost)))
    {
        columns.retain(|column| !nodes.contains(column));
        return Ok(cost_among(table, columns).map(|cost| (nodes, cost)));
    }
    if let [u, v, cost, remarks @ ..] = &columns[..]
        && table.options.assignment
        && headings.cost() == Some(*cost)
        && !headings.is_index(*u)
        && !remarks.iter().any(|&column| table.holds_values(column))
    {
        return Ok(Some(([*u, *v], Some(*cost))));
    }
    if columns.len() > 3 {
        // Beside `partner`, a column `id` is a node.
        let counts_rows = |at| headings.is_index(at) && cells::count(table.column(at));
        columns.retain(|&column| !counts_rows(column));
        let mut nodes = columns
            .iter()
            .filter(|&&column| headings.cost() != Some(column));
        let are_numbers = nodes.next().map(|&column| table.holds_values(column));
        if headings.has_cost()
            && nodes.any(|&column| Some(table.holds_values(column)) != are_numbers)
        {
            return Ok(None);
        }
    }
    // A first column with no heading is a node, unless pandas has numbered the rows and columns.
    let is_unweighted =
        |v| table.has_index() && table.header.cell(1) == "0" && !table.column(v).any(is_fractional);
    match columns[..] {
        [_, v] if is_unweighted(v) || !table.holds_values(v) => {}
        [] | [_] | [_, _] => columns = table.used()?,
        _ => {}
    }
    Ok(match (&columns[..], headings.cost()) {
        (&[_, _], Some(_)) => None,
        (&[cost, u, v] | &[u, cost, v], Some(named)) if cost == named => Some(([u, v], Some(cost))),
        _ => by_position(&columns),
    })
}

/// The cost among the columns that are no nodes, or that there is none. None if that is unclear.
fn cost_among(table: &Table, mut columns: Vec<usize>) -> Option<Option<usize>> {
    let headings = table.headings();
    if headings.has_cost() {
        return headings.cost().map(Some);
    }
    // A cost such as `5 km` or `FALSE` is badly written, and must not pass for a remark.
    let is_measure = |cell: &str| {
        let is_truth = ["true", "false", "yes", "no"]
            .iter()
            .any(|word| cell.eq_ignore_ascii_case(word));
        is_value(cell) || is_dict(cell) || is_truth || cell.contains(|c: char| c.is_ascii_digit())
    };
    let is_remark = |column| {
        table.column(column).any(|cell| !cell.is_empty()) && !table.column(column).any(is_measure)
    };
    columns.retain(|&column| !headings.is_label(column) && !is_remark(column));
    if columns.len() > 1 {
        columns.retain(|&column| table.holds_values(column));
        return (columns.len() == 1).then(|| Some(columns[0]));
    }
    Some(columns.pop())
}

fn other_shapes(table: &Table) -> &'static str {
    match table.options.assignment {
        true => {
            "or read it with --format matrix if only its header and its first column have words"
        }
        false => {
            "or read it with --format points or --format matrix, \
                  or with --problem assignment if it is a matrix of two sides"
        }
    }
}

fn too_wide(table: &Table) -> Fault {
    let is_indexed = table.sample.len() > 1 && cells::count(table.column(0));
    let example = if is_indexed { "2,3,4" } else { "1,2,3" };
    table.model().fault(text!(
        "found {} columns: choose two nodes and a cost, as with --columns {example}, {}",
        table.model().filled().count(),
        other_shapes(table)
    ))
}

fn unclear(table: &Table) -> Fault {
    table.header.fault(text!(
        "the header {} does not tell which columns to read: choose two nodes and a cost \
         with --columns, {}",
        Quoted(table.header.text.as_bytes()),
        other_shapes(table)
    ))
}
