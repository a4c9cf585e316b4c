//! Where the nodes of an edge list stand, for a picture.

use super::Table;
use super::columns::Chosen;
use super::ends::{self, Roles};
use super::headings::Headings;
use super::numbers::Numbers;
use super::rows::Row;
use crate::base::memory;
use crate::formats::{Fault, Instance, Result};

/// What the headings call the two ends of an edge, and the two axes. On the globe the second axis
/// is the latitude.
const ENDS: [[&str; 2]; 8] = [
    ["1", "2"],
    ["0", "1"],
    ["u", "v"],
    ["from", "to"],
    ["source", "target"],
    ["src", "dst"],
    ["start", "end"],
    ["origin", "destination"],
];
const AXES: [[&str; 2]; 5] = [
    ["x", "y"],
    ["lon", "lat"],
    ["lng", "lat"],
    ["long", "lat"],
    ["longitude", "latitude"],
];

/// The columns of the coordinates: across and up for the first node, and then for the second.
#[derive(Clone, Copy)]
pub(super) struct Columns {
    pub numbers: [usize; 4],
    is_globe: bool,
}

/// Whether a heading is these two words in either order, as `x1`, `from_lat` and `LonTo` are.
fn joins(heading: &str, axis: &str, end: &str) -> bool {
    let word = heading.split(['(', '[']).next().unwrap_or("");
    let letters = || {
        let letters = word.chars().filter(|&letter| letter.is_alphanumeric());
        letters.map(|letter| letter.to_ascii_lowercase())
    };
    letters().eq(axis.chars().chain(end.chars())) || letters().eq(end.chars().chain(axis.chars()))
}

fn find(header: &Row) -> Option<Columns> {
    let column = |axis, end| (header.filled()).find(|&at| joins(header.cell(at), axis, end));
    let mut choices = ENDS.iter().flat_map(|ends| AXES.map(|axes| (ends, axes)));
    choices.find_map(|(&[u, v], [x, y])| {
        Some(Columns {
            numbers: [column(x, u)?, column(y, u)?, column(x, v)?, column(y, v)?],
            is_globe: x != "x",
        })
    })
}

/// The edges of a table that has coordinates beside the `chosen` columns, or beside two that are
/// headed as nodes.
pub(super) fn beside_edges<'a>(
    table: &mut Table,
    chosen: Option<&'a Chosen>,
) -> Result<Option<(Roles<'a>, Columns)>> {
    let Some(columns) = find(&table.header) else {
        return Ok(None);
    };
    // Headings such as `from_x` and `x1` would pass for those of nodes.
    let cells = &mut table.header.cells;
    let headings = columns.numbers.map(|at| std::mem::take(&mut cells[at]));
    let has_nodes = match chosen.map(|chosen| &chosen.columns) {
        Some(chosen) => chosen.len() <= 3 && !chosen.iter().any(|at| columns.numbers.contains(at)),
        None => Headings(&table.header).pair().is_some(),
    };
    let roles = has_nodes.then(|| ends::find(table, chosen)).transpose()?;
    for (at, heading) in columns.numbers.into_iter().zip(headings) {
        table.header.cells[at] = heading;
    }
    Ok(roles.map(|roles| (roles, columns)))
}

/// Gathers the place of each node from the row in which it first appears.
pub(super) struct Places {
    columns: Columns,
    numbers: Numbers,
    found: Vec<[f64; 2]>,
    /// The first line that has no place for a new node, and the first that moves a node. The edges
    /// depend on neither.
    gap: Option<usize>,
    clash: Option<usize>,
}

impl Places {
    pub fn new(table: &Table, columns: Columns) -> Result<Self> {
        Ok(Self {
            columns,
            numbers: Numbers::of(table, &columns.numbers)?,
            found: Vec::new(),
            gap: None,
            clash: None,
        })
    }

    pub fn add(&mut self, row: &Row, nodes: [usize; 2]) -> Result<()> {
        for (node, columns) in nodes.into_iter().zip(self.columns.numbers.chunks(2)) {
            let mut read = |at| self.numbers.real(row.cell(at), row.line, "it").ok();
            let place = read(columns[0]).zip(read(columns[1])).map(<[f64; 2]>::from);
            match (self.found.get(node), place) {
                _ if self.gap.is_some() => {}
                (None, Some(place)) => memory::push(&mut self.found, place)?,
                (None, None) => self.gap = Some(row.line),
                (Some(&first), Some(place)) if !are_near(first, place) => {
                    self.clash.get_or_insert(row.line);
                }
                (Some(_), _) => {}
            }
        }
        Ok(())
    }

    pub fn give_to(mut self, instance: &mut Instance) -> Result<()> {
        if let Some(line) = self.gap {
            let cause = "a coordinate in this row is no number, so a picture uses none of them";
            return instance.warn(Fault::at(line, cause));
        }
        let cause = "a node has another place here than in its first row, which a picture uses";
        instance.warn_of(self.clash.map(|line| Fault::at(line, cause)))?;
        if let Some(&[_, north]) = self.found.first().filter(|_| self.columns.is_globe) {
            // A degree of longitude shrinks towards the poles.
            let width = libm::cos(north.to_radians()).abs();
            self.found.iter_mut().for_each(|place| place[0] *= width);
        }
        instance.drawing = Some(self.found);
        Ok(())
    }
}

fn are_near(one: [f64; 2], other: [f64; 2]) -> bool {
    (0..2).all(|axis| (one[axis] - other[axis]).abs() <= 1e-6 * one[axis].abs())
}

/// The places of nodes that are all called like `(3, 4.5)`, as NetworkX writes those of a grid.
pub(super) fn of_names(names: &[String]) -> Result<Option<Vec<[f64; 2]>>> {
    let place = |name: &String| {
        let (x, y) = name.strip_prefix('(')?.strip_suffix(')')?.split_once(',')?;
        let number = |text: &str| text.trim().parse().ok().filter(|x: &f64| x.is_finite());
        Some([number(x)?, number(y)?])
    };
    let mut places = Vec::new();
    for place in names.iter().map(place) {
        let Some(place) = place else { return Ok(None) };
        memory::push(&mut places, place)?;
    }
    Ok(Some(places))
}
