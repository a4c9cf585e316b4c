//! The rows above the data, none of which may vanish unremarked.

use super::attributes::is_dict;
use super::cells::{is_numeric, is_value};
use super::rows::Row;
use super::{Header, Table};
use crate::base::memory::text;
use crate::formats::lines::Quoted;
use crate::formats::{Fault, Instance, Result};

impl Table<'_> {
    /// Warns of each row of the title.
    pub(super) fn warn_of_title(&self, instance: &mut Instance) -> Result<()> {
        if let [nodes, edges] = &self.title[..]
            && [nodes, edges]
                .iter()
                .all(|row| row.text.trim().parse::<u32>().is_ok())
        {
            return instance.warn(nodes.fault(text!(
                "took the lone numbers {} and {} as a title, but they may count the nodes and \
                 the edges: --format blossom-v reads them so",
                shown(nodes),
                shown(edges)
            )));
        }
        // Excel may name the separator on a line of its own.
        let is_title = |row: &&Row| !self.body.is_marked(row) && !row.text.starts_with("sep=");
        for row in self.title.iter().filter(is_title) {
            instance.warn(row.fault(text!("took {} as a title", shown(row))))?;
        }
        Ok(())
    }

    /// Fails if a row above the edges names their nodes, as it is then a broken edge.
    pub(super) fn check_title(
        &self,
        nodes: [usize; 2],
        cost: Option<usize>,
        is_name: impl Fn(&str) -> bool,
    ) -> Result<()> {
        let guessed = Some(&self.header).filter(|_| self.kind == Header::Guessed);
        for row in self.title.iter().chain(guessed) {
            let cells = nodes.iter().map(|&column| row.cell(column));
            let named = cells
                .filter(|name| is_name(name) || is_numeric(name))
                .count();
            let is_header = guessed.is_some_and(|header| header.line == row.line);
            let is_prose = self.body.separator == b' ' && row.cells.len() != 2 && !is_header;
            let has_dict = (row.text.find('{')).is_some_and(|at| is_dict(row.text[at..].trim()));
            if has_dict || named == 2 || (named == 1 && !is_prose && row.cells.len() > 1) {
                return Err(broken_edge(row, cost));
            }
        }
        Ok(())
    }
}

fn broken_edge(row: &Row, cost: Option<usize>) -> Fault {
    let cause = match cost.map(|column| row.cell(column)) {
        _ if row.text.trim_end().ends_with('}') => "a name in it holds the separator",
        Some("") => "its cost is missing",
        Some(cost) if !is_value(cost) => "its cost is not a number",
        _ => "it does not fit the rows below it",
    };
    row.fault(text!(
        "{} looks like an edge, but {cause}; if it is a title, start it with `# `, \
         and if it is the header, say --header",
        shown(row)
    ))
}

pub(super) fn shown<'a>(row: &Row<'a>) -> Quoted<'a> {
    Quoted(row.text.as_bytes())
}
