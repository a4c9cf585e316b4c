//! The signs that the first edge of a list is no edge, or that its header is one.

use super::Header;
use super::cells::{self, is_numeric};
use super::doubts::Edges;
use super::edges::Listed;
use super::headings::Headings;
use super::title::shown;
use crate::base::memory::text;
use crate::formats::{Fault, Result};

impl Edges<'_> {
    /// A doubt about the first edge of a list with no header.
    pub fn first_row(&self) -> Result<Option<Fault>> {
        let row = &self.table.sample[0];
        if self.may_be_sizes() {
            return Err(row.fault(text!(
                "this row may be an edge or the sizes of a matrix: say --no-header, \
                 or put a `%%MatrixMarket` line above it"
            )));
        }
        let other = match self.rows.len() {
            1 => return Ok(None),
            _ if self.may_be_default_header() => "be pandas' default header",
            _ if self.may_be_counts() => "count the nodes and the edges",
            _ if self.may_be_header() => "be a header",
            _ if self.may_be_title() => "be a title",
            _ => return Ok(None),
        };
        Ok(Some(row.fault(text!(
            "took {} as an edge, but it may {other}: --header skips it, and --no-header confirms \
             the edge",
            shown(row)
        ))))
    }

    fn starts_with(&self, is_letter: impl Fn(char) -> bool) -> bool {
        self.table.sample[0]
            .text
            .trim_start()
            .starts_with(is_letter)
    }

    /// Whether the two nodes of the first row do not come again.
    fn stands_apart(&self) -> bool {
        let is_apart = |row: &Listed| !self.is_first(row.u) && !self.is_first(row.v);
        self.rows[0].u != self.rows[0].v && self.rows[1..].iter().all(is_apart)
    }

    fn is_first(&self, node: usize) -> bool {
        node == self.rows[0].u || node == self.rows[0].v
    }

    fn number(&self, node: usize) -> f64 {
        cells::rough(&self.names[node]).unwrap_or(f64::NAN)
    }

    /// Whether any node has a second edge. If none has, the first row is like all the others.
    fn others_meet(&self) -> bool {
        2 * self.rows.len() > self.names.len()
    }

    /// `ROWS COLUMNS ENTRIES`, from a Matrix Market file that has lost its first line.
    fn may_be_sizes(&self) -> bool {
        let (first, entries) = (self.rows[0], self.rows.len() - 1);
        let fits = |row: &Listed| {
            self.number(row.u) <= self.number(first.u) && self.number(row.v) <= self.number(first.v)
        };
        (first.u == first.v
            || self.table.options.assignment && entries > 0 && self.rows.iter().all(fits))
            && self.starts_with(|c| c.is_ascii_digit())
            && self.roles.cost.is_some()
            && first.cost == entries as f64
    }

    /// NetworkX starts many a list with `0 1`, and pandas seldom writes spaces.
    fn may_be_default_header(&self) -> bool {
        let cells = &self.table.sample[0].cells;
        cells[..] == ["0", "1", "2"] || cells[..] == ["0", "1"] && self.table.body.separator != b' '
    }

    /// `NODES EDGES`, above edges without costs.
    fn may_be_counts(&self) -> bool {
        let number = |node| self.number(node);
        let (first, rest) = (self.rows[0], &self.rows[1..]);
        let is_node = |node| number(node) <= number(first.u);
        self.roles.cost.is_none()
            && rest.len() > 2
            && number(first.v) == rest.len() as f64
            && rest.iter().all(|row| is_node(row.u) && is_node(row.v))
    }

    /// Two words, and perhaps the `0` that pandas calls a column with no name.
    fn may_be_header(&self) -> bool {
        let row = &self.table.sample[0];
        let is_usual = |node| self.is_first(node) || is_numeric(&self.names[node]);
        let above_numbers = || (0..self.names.len()).all(is_usual);
        let is_unlike_rest =
            || self.others_meet() || above_numbers() || Headings(row).pair().is_some();
        self.starts_with(|c| c.is_alphabetic() || c == '"')
            && !is_numeric(row.cell(0))
            && match self.roles.cost {
                Some(cost) => row.cell(cost) == "0" && self.stands_apart() && is_unlike_rest(),
                None => self.stands_apart() || Headings(row).ends().is_some(),
            }
    }

    /// Words such as `Pairs for 2024`.
    fn may_be_title(&self) -> bool {
        self.table.body.separator == b' '
            && self.roles.attribute.is_none()
            && self.starts_with(char::is_alphabetic)
            && self.stands_apart()
            && self.others_meet()
    }

    /// The header may be an edge: between nodes that come again, or with a cost like `12 km`.
    pub fn header(&self) -> Option<Fault> {
        let (header, kind) = (&self.table.header, self.table.kind);
        let is_node = |&at: &usize| self.names.iter().any(|name| name == header.cell(at));
        let is_word = |cost: &str| {
            cost.trim_start_matches(['#', '%'])
                .starts_with(char::is_alphabetic)
        };
        let other = match self.roles.cost.map(|cost| header.cell(cost)) {
            _ if header.cell(0).is_empty() => return None,
            Some(cost) if kind == Header::Guessed && !is_word(cost) => "an edge with a bad cost",
            Some(cost) if !is_numeric(cost) => return None,
            _ if self.roles.nodes.iter().any(is_node) => "an edge",
            _ => return None,
        };
        Some(header.fault(text!(
            "took {} as the header, but it may be {other}: --header confirms, and --no-header \
             reads it",
            shown(header)
        )))
    }
}
