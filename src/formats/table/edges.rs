//! A table with a row for each edge.

use std::mem;

use super::Table;
use super::attributes::{self, is_dict};
use super::doubts::Edges;
use super::ends::Roles;
use super::names::Names;
use super::numbers::{Entry, Numbers};
use super::places::{self, Places};
use super::rows::Row;
use super::title::shown;
use crate::base::memory::{self, text};
use crate::formats::lines::Quoted;
use crate::formats::{self, Fault, Format, Instance, Result};
use crate::solver::Solver;

/// A row as it was read. Its cost is infinite if it gives no edge.
#[derive(Clone, Copy)]
pub(super) struct Listed {
    pub u: usize,
    pub v: usize,
    pub cost: f64,
    pub line: usize,
}

/// The rows that have something in common: how many, and the line of the first.
#[derive(Default)]
struct Tally(Option<(usize, usize)>);

impl Tally {
    fn add(&mut self, row: &Row) {
        self.0.get_or_insert((0, row.line)).0 += 1;
    }

    fn remark(&self, cause: &str) -> Option<Fault> {
        let (count, line) = self.0?;
        Some(Fault::at(
            line,
            match count {
                1 => text!("this row has {cause}"),
                _ => text!("this row and {} more have {cause}", count - 1),
            },
        ))
    }
}

/// Reads the cost of each row.
pub(super) struct Costs<'a> {
    roles: &'a Roles<'a>,
    numbers: Numbers,
    missing: Tally,
    /// The streets of infinite length. None for other problems, where that is the way to say no edge.
    endless: Option<Tally>,
    /// The rows whose attributes lack the cost, and whether any row has an attribute.
    defaulted: Tally,
    has_attributes: bool,
}

impl<'a> Costs<'a> {
    pub fn new(table: &Table, roles: &'a Roles) -> Result<Self> {
        Ok(Self {
            roles,
            numbers: match roles.attribute {
                Some(_) => Numbers::of_python(table.options),
                None => Numbers::of(table, roles.cost.as_slice())?,
            },
            missing: Tally::default(),
            endless: table.options.postman.then(Tally::default),
            defaulted: Tally::default(),
            has_attributes: false,
        })
    }

    pub fn read(&mut self, row: &Row) -> Result<f64> {
        let Some(column) = self.roles.cost else {
            return Ok(1.0);
        };
        // A row that ends early may have been cut off, unlike one with an empty cell.
        if row.width <= column {
            return Err(row.fault(text!("the cost is missing")));
        }
        let mut cell = row.cell(column);
        if let Some(key) = self.roles.attribute.filter(|_| is_dict(cell)) {
            self.has_attributes |= cell != "{}";
            let Some(value) = attributes::get(cell, key) else {
                self.defaulted.add(row);
                return Ok(1.0);
            };
            cell = value;
        }
        Ok(match self.numbers.entry(cell, row.line, "the cost")? {
            Entry::Cost(cost) => cost,
            Entry::NoEdge => {
                self.endless.iter_mut().for_each(|tally| tally.add(row));
                f64::INFINITY
            }
            Entry::Missing => {
                self.missing.add(row);
                f64::INFINITY
            }
        })
    }

    pub fn warn(&self, instance: &mut Instance) -> Result<()> {
        instance.warn_of(
            self.missing
                .remark("a cost that is empty or NA, which was taken as no edge"),
        )?;
        if let Some(endless) = &self.endless {
            instance.warn_of(endless.remark("an infinite cost, which was taken as no street"))?;
        }
        match self.roles.attribute {
            Some(key) if self.has_attributes || key != attributes::WEIGHT => {
                instance.warn_of(self.defaulted.remark(&text!(
                    "no attribute {}, so the cost is 1: --columns 1,2,NAME chooses another",
                    Quoted(key.as_bytes())
                )))
            }
            _ => Ok(()),
        }
    }
}

pub(super) fn read(
    table: &Table,
    roles: &Roles,
    axes: Option<places::Columns>,
) -> Result<Instance> {
    let mut places = axes.map(|axes| Places::new(table, axes)).transpose()?;
    let mut costs = Costs::new(table, roles)?;
    let (mut names, mut listed) = (Names::default(), Vec::new());
    let comment = table.for_each_row(roles.cost.as_slice(), table.known_columns()?, |row| {
        check_nodes(row, roles)?;
        let (cost, line) = (costs.read(row)?, row.line);
        let [u, v] = roles
            .nodes
            .map(|column| names.node(mem::take(&mut row.cells[column]), line));
        let (u, v) = (u?, v?);
        if let Some(places) = &mut places {
            places.add(row, [u, v])?;
        }
        Ok(memory::push(&mut listed, Listed { u, v, cost, line })?)
    })?;
    table.check_title(roles.nodes, roles.cost, |name| names.contains(name))?;

    let mut solver = Solver::new(names.len())?;
    let edges = listed.iter().filter(|row| row.cost.is_finite());
    solver.add_edges(edges.map(|row| (row.u, row.v, row.cost)))?;
    let (names, twins) = names.finish()?;
    let doubts = Edges {
        table,
        roles,
        names: &names,
        rows: &listed,
    }
    .doubts()?;
    let has_named_places = table.options.counts_each_edge() && axes.is_none();
    let drawing = has_named_places
        .then(|| places::of_names(&names))
        .transpose()?;
    let instance = Instance::new(Format::EdgeList, solver, formats::Names::Typed(names));
    let mut nodes = text!("the nodes from {}", table.labels(&roles.nodes));
    let axes = axes.as_ref().map_or(&[][..], |axes| &axes.numbers);
    if !axes.is_empty() {
        nodes = text!("{nodes}; their places from {}", table.labels(axes));
    }
    let mut instance = instance.read_as(roles.reading(table, "an edge list", &nodes, axes)?);
    instance.drawing = drawing.flatten();
    table.warn_of_title(&mut instance)?;
    for doubt in doubts.into_iter().chain([comment, twins]) {
        instance.warn_of(doubt)?;
    }
    costs.warn(&mut instance)?;
    places.map_or(Ok(()), |places| places.give_to(&mut instance))?;
    Ok(instance)
}

pub(super) fn check_nodes(row: &Row, roles: &Roles) -> Result<()> {
    for (column, what) in roles.nodes.into_iter().zip(["first", "second"]) {
        if row.cell(column).is_empty() {
            return Err(row.fault(text!("the {what} node is missing from {}", shown(row))));
        }
    }
    Ok(())
}

impl Roles<'_> {
    /// The line that says what was read, given its words on the `shape` and on the `nodes`, which
    /// may speak of `more` columns.
    pub fn reading(
        &self,
        table: &Table,
        shape: &str,
        nodes: &str,
        more: &[usize],
    ) -> Result<String> {
        let costs = match (self.cost, self.attribute) {
            (_, Some(key)) => text!("the cost from the attribute {}", Quoted(key.as_bytes())),
            (Some(cost), _) => text!("the cost from {}", table.label(cost)),
            _ => text!("each edge costs 1"),
        };
        let [u, v] = self.nodes;
        let mut read = memory::with_capacity(3 + more.len())?;
        read.extend([u, v].iter().chain(&self.cost).chain(more));
        table.reading(shape, &text!("{nodes}; {costs}"), &read)
    }
}
