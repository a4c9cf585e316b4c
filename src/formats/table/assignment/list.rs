//! A table with a line for each allowed pair. Its two columns of names are two sides.

use std::mem;

use super::counts;
use crate::base::memory::{self, text};
use crate::formats::lines::Quoted;
use crate::formats::table::doubts::Edges;
use crate::formats::table::edges::{Costs, Listed, check_nodes};
use crate::formats::table::headings::Headings;
use crate::formats::table::names::Names;
use crate::formats::table::title::shown;
use crate::formats::table::{Header, Table, columns, ends};
use crate::formats::{self, Fault, Format, Instance, Result, sides};
use crate::solver::Solver;

pub(super) fn read(mut table: Table) -> Result<Instance> {
    if let [row] = &table.sample[..]
        && table.kind == Header::None
        && table.options.columns.is_none()
        && row.cells.len() > 2
        && !Headings(row).has_value()
        && !row.text.ends_with('}')
    {
        return Err(row.fault(text!("{} has no cost, and no row follows it", shown(row))));
    }
    let chosen = columns::chosen(&table)?;
    let roles = &ends::find(&table, chosen.as_ref())?;
    let mut costs = Costs::new(&table, roles)?;
    let (mut names, mut listed) = ([Names::default(), Names::default()], Vec::new());
    let comment = table.for_each_row(roles.cost.as_slice(), table.known_columns()?, |row| {
        check_nodes(row, roles)?;
        if roles
            .cost
            .is_some_and(|cost| sides::is_nan(row.cell(cost).as_bytes()))
        {
            let [own, other] = roles.nodes.map(|at| Quoted(row.cell(at).as_bytes()));
            return Err(sides::nan(row.line, own, other, sides::OR_INF));
        }
        let (cost, line) = (costs.read(row)?, row.line);
        let mut node =
            |side: usize| names[side].node(mem::take(&mut row.cells[roles.nodes[side]]), line);
        let (u, v) = (node(0)?, node(1)?);
        Ok(memory::push(&mut listed, Listed { u, v, cost, line })?)
    })?;
    let [rows, columns] = names.each_ref().map(Names::len);
    let count_doubt = take_count(&mut table, [rows, columns], listed.len());
    table.check_title(roles.nodes, roles.cost, |name| {
        names.iter().any(|side| side.contains(name))
    })?;

    let entries = listed.iter().filter(|entry| entry.cost.is_finite());
    let entries = entries.map(|entry| (entry.u, entry.v, entry.cost));
    let solver = Solver::from_sparse_assignment(rows, columns, entries)?;
    let [row_names, column_names] = names.map(Names::finish);
    let ((mut names, row_twins), (mut column_names, column_twins)) = (row_names?, column_names?);
    names.try_reserve_exact(columns)?;
    names.append(&mut column_names);
    listed.iter_mut().for_each(|entry| entry.v += rows);
    let doubts = Edges {
        table: &table,
        roles,
        names: &names,
        rows: &listed,
    }
    .doubts()?;

    let [own, other] = roles.nodes.map(|at| table.label(at));
    let shape = text!(
        "the entries of an assignment of {},",
        sides::sizes(rows, columns)
    );
    let nodes = text!("the rows from {own}; the columns from {other}");
    let instance = Instance::new(Format::EdgeList, solver, formats::Names::Typed(names));
    let mut instance = instance.read_as(roles.reading(&table, &shape, &nodes, &[])?);
    table.warn_of_title(&mut instance)?;
    for doubt in [count_doubt]
        .into_iter()
        .chain(doubts)
        .chain([comment, row_twins, column_twins])
    {
        instance.warn_of(doubt)?;
    }
    costs.warn(&mut instance)?;
    instance.warn_of(chosen.and_then(|chosen| chosen.doubt))?;
    Ok(instance)
}

/// Takes a count of the nodes on each side, or of the entries, out of the title. Gives a doubt if a
/// lone number is neither.
fn take_count(table: &mut Table, [rows, columns]: [usize; 2], entries: usize) -> Option<Fault> {
    let sizes = [rows as u64, columns as u64];
    let row = table.title.pop_if(|row| {
        counts(row).is_some_and(|counts| row.cells.len() == 1 || counts == sizes && row.width == 2)
    })?;
    let is_right = [sizes, [entries as u64; 2]]
        .map(Some)
        .contains(&counts(&row));
    (!is_right).then(|| {
        row.fault(text!(
            "took {} as a title, but it may count the nodes of each side, and the entries name {}: \
             a node with no entry is left out",
            shown(&row),
            sides::sizes(rows, columns)
        ))
    })
}
