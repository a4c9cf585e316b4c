//! The signs that a table which reads as a list of edges was meant as something else.

use super::cells::{self, is_fractional, is_numeric};
use super::edges::Listed;
use super::ends::Roles;
use super::headings::Headings;
use super::title::shown;
use super::{Header, Table};
use crate::formats::lines::Quoted;
use crate::formats::{Fault, Result};
use crate::memory::{self, text};
use crate::pairs::are_mirrors;

const CONFIRM: &str = "--format edge-list confirms the edges";
/// With fewer rows, a first column may count them by chance.
const COUNTED_ROWS: usize = 8;

pub(super) struct Edges<'a> {
    pub table: &'a Table<'a>,
    pub roles: &'a Roles<'a>,
    pub names: &'a [String],
    pub rows: &'a [Listed],
}

impl Edges<'_> {
    pub fn doubts(&self) -> Result<[Option<Fault>; 5]> {
        let options = self.table.options;
        if self.rows.is_empty() {
            return Err(Fault::new("holds no edge"));
        }
        let first_row = match (self.table.kind, options.header) {
            (Header::None, None) => self.first_row()?,
            (_, None) => self.header(),
            _ => None,
        };
        let columns = options.columns.is_none().then(|| self.columns()).flatten();
        if options.format.is_some() {
            return Ok([first_row, columns, None, None, None]);
        }
        let shape = self
            .matrix()
            .map_or_else(|| self.points(), |doubt| Ok(Some(doubt)))?;
        let (both_ways, loops) = match shape {
            Some(_) => (None, None),
            None => (self.both_ways()?, self.loops()),
        };
        Ok([first_row, columns, shape, both_ways, loops])
    }

    fn name(&self, node: usize) -> Quoted<'_> {
        Quoted(self.names[node].as_bytes())
    }

    /// The first row may be a header, a title or the counts of another format.
    fn first_row(&self) -> Result<Option<Fault>> {
        let (row, first, rest) = (&self.table.sample[0], self.rows[0], &self.rows[1..]);
        let doubt = |other: &str| {
            Ok(Some(row.fault(text!(
                "took {} as an edge, but {other}",
                shown(row)
            ))))
        };
        let number = |node: usize| cells::rough(&self.names[node]);
        let starts_with_digit = row
            .text
            .trim_start()
            .starts_with(|c: char| c.is_ascii_digit());
        if first.u == first.v
            && starts_with_digit
            && first.cost == rest.len() as f64
            && self.roles.cost.is_some()
        {
            return Err(row.fault(text!(
                "this row may be an edge or the sizes of a matrix: say --no-header, \
                 or put a `%%MatrixMarket` line above it"
            )));
        }
        if rest.is_empty() {
            return Ok(None);
        }
        let has_spaces = self.table.body.separator == b' ';
        let headings = row.cells.iter().map(|cell| &**cell);
        if headings.clone().eq(["0", "1", "2"]) || !has_spaces && headings.eq(["0", "1"]) {
            return doubt(
                "it may be pandas' default header: --header skips it, and --no-header confirms the edge",
            );
        }
        if let (None, Some(nodes), Some(edges)) =
            (self.roles.cost, number(first.u), number(first.v))
            && edges == rest.len() as f64
            && rest.len() > 2
            && rest.iter().all(|row| {
                [row.u, row.v]
                    .iter()
                    .all(|&node| number(node).is_some_and(|id| id <= nodes))
            })
        {
            return doubt(
                "it may count the nodes and the edges: --header skips it, and --no-header confirms the edge",
            );
        }
        // Where no node has a second edge, the first row is like all the others.
        let stands_apart = first.u != first.v && rest.iter().all(|row| row.u.min(row.v) > 1);
        let others_meet = 2 * self.rows.len() > self.names.len();
        let is_words = row
            .text
            .trim_start()
            .starts_with(|c: char| c.is_alphabetic() || c == '"');
        let above_numbers = self.names.iter().skip(2).all(|name| is_numeric(name));
        // pandas calls a column `0` if it has no name.
        let may_head = self.roles.cost.is_none_or(|cost| row.cell(cost) == "0");
        let is_known = Headings(row).pair().is_some();
        if may_head
            && is_words
            && (stands_apart && (others_meet || above_numbers || is_known)
                || Headings(row).ends().is_some() && self.roles.cost.is_none())
        {
            return doubt(
                "it may be a header: --header skips it, and --no-header confirms the edge",
            );
        }
        if has_spaces && is_words && stands_apart && others_meet && self.roles.attribute.is_none() {
            return doubt(
                "it may be a title: start a title with `# `; --no-header confirms the edge",
            );
        }
        Ok(None)
    }

    /// The header may be an edge: between nodes that come again, or with a cost like `12 km`.
    fn header(&self) -> Option<Fault> {
        let (header, kind) = (&self.table.header, self.table.kind);
        let cost = self.roles.cost.map(|cost| header.cell(cost));
        let is_node = |&at: &usize| self.names.iter().any(|name| name == header.cell(at));
        let is_word = |cost: &str| {
            cost.trim_start_matches(['#', '%'])
                .starts_with(char::is_alphabetic)
        };
        let other = match cost {
            _ if header.cell(0).is_empty() => return None,
            Some(cost) if kind == Header::Guessed && !is_word(cost) => "an edge with a bad cost",
            None | Some("0") if self.roles.nodes.iter().any(is_node) => "an edge",
            _ => return None,
        };
        Some(header.fault(text!(
            "took {} as the header, but it may be {other}: --header confirms, and --no-header reads it",
            shown(header)
        )))
    }

    /// The cost may be in another column, or the first node may be an index.
    fn columns(&self) -> Option<Fault> {
        let (table, [u, v]) = (self.table, self.roles.nodes);
        let (header, headings) = (&table.header, table.headings());
        let cost = self
            .roles
            .cost
            .filter(|_| table.kind != Header::None && !headings.has_cost())?;
        if header.cell(u).is_empty() && !header.cell(v).is_empty() {
            return Some(header.fault(text!(
                "took column {} as a node, but with no heading it may be an index: \
                 --columns {0},{},{} confirms, and --columns {1},{2} leaves it out",
                u + 1,
                v + 1,
                cost + 1
            )));
        }
        let others = header.filled().filter(|&at| !headings.is_index(at)).count() > 3;
        (others && !headings.is_measure(cost)).then(|| {
            header.fault(text!(
                "took {} as the cost, as no other column has numbers, but the edges may have no \
                 costs: --columns decides",
                table.label(cost)
            ))
        })
    }

    /// Whether the nodes' headings, or the caller, leave no room for another shape.
    fn is_named(&self) -> bool {
        self.table.headings().ends().is_some() || self.roles.attribute.is_some()
    }

    /// Whether the headings make edges likely.
    fn is_likely(&self) -> bool {
        let headings = self.table.headings();
        self.is_named()
            || self.table.options.columns.is_some()
            || headings.pair().is_some()
            || self
                .roles
                .cost
                .is_some_and(|cost| headings.is_pair_cost(cost))
    }

    fn matrix(&self) -> Option<Fault> {
        let order = 2 + usize::from(self.roles.cost.is_some());
        let is_square = self.rows.len() == order && self.names.iter().all(|name| is_numeric(name));
        let is_symmetric = self.rows.len() == 2
            && self.rows[0].v == self.rows[1].u
            && self.rows[0].u == self.rows[1].v;
        let is_headed = self.is_likely() || self.table.headings().has_cost();
        (is_square && (order == 3 || is_symmetric) && !is_headed).then(|| {
            let count = if order == 3 { "three" } else { "two" };
            Fault::at(self.rows[0].line, text!(
                "took {count} rows of {count} numbers as {count} edges, but they may be a matrix: \
                 --format matrix reads it, and {CONFIRM}"
            ))
        })
    }

    fn points(&self) -> Result<Option<Fault>> {
        let rows = self.rows;
        if self.is_named()
            || rows.len() < 2
            || !rows.iter().all(|row| is_numeric(&self.names[row.v]))
        {
            return Ok(None);
        }
        let sign = match self.names.iter().position(|name| is_fractional(name)) {
            Some(node) => Some(text!("a node is called {}", self.name(node))),
            None if self.is_likely() => None,
            None => self.sign_of_points()?.map(|sign| text!("{sign}")),
        };
        Ok(sign.map(|sign| {
            Fault::at(
                rows[0].line,
                text!(
                    "took the rows as edges, but {sign}, so they may be points: \
                 --format points reads them, and {CONFIRM}"
                ),
            )
        }))
    }

    /// Whole coordinates make a graph that is unlike most graphs.
    fn sign_of_points(&self) -> Result<Option<&'static str>> {
        let (rows, nodes) = (self.rows, self.names.len());
        let mut is_first = memory::filled(false, nodes)?;
        let repeats = rows
            .iter()
            .filter(|row| std::mem::replace(&mut is_first[row.u], true))
            .count();
        let strangers = rows.iter().filter(|row| !is_first[row.v]).count();
        let is_path = rows.windows(2).all(|pair| pair[0].v == pair[1].u);
        let is_counted = rows.len() >= COUNTED_ROWS
            && !is_path
            && cells::count(rows.iter().map(|row| &*self.names[row.u]));
        let has_row_names = self.roles.nodes[0] > 0
            && !self.table.sample[0].cell(0).is_empty()
            && !self.table.holds_values(0);
        Ok(if nodes == 2 * rows.len() {
            Some("no node appears twice")
        } else if 2 * nodes > 3 * rows.len() + 2 {
            Some("few nodes appear twice")
        } else if has_row_names
            || repeats == 0 && rows.len() > 3 && 2 * strangers > rows.len()
            || is_counted
        {
            Some("the first column could name the rows")
        } else {
            None
        })
    }

    /// A pair whose best cost depends on which node comes first.
    fn both_ways(&self) -> Result<Option<Fault>> {
        let pair = |row: &Listed| (row.u.min(row.v) as u64) << 32 | row.u.max(row.v) as u64;
        let mut order = memory::collect(self.rows.iter().map(pair).zip(0usize..self.rows.len()))?;
        order.sort_unstable();
        let sign = if self.table.options.max_weight {
            -1.0
        } else {
            1.0
        };
        let rank = |row: &&Listed| {
            if row.cost.is_finite() {
                sign * row.cost
            } else {
                row.cost
            }
        };
        let clashes = order
            .chunk_by(|a, b| a.0 == b.0)
            .filter(|same| same.len() > 1)
            .filter_map(|same| {
                let rows = same.iter().map(|&(_, at)| &self.rows[at]);
                let start = self.rows[same[0].1].u;
                let [there, back] = [true, false].map(|way| {
                    let rows = rows.clone().filter(|row| (row.u == start) == way);
                    rows.min_by(|a, b| rank(a).total_cmp(&rank(b)))
                });
                Some((there?, back?)).filter(|(there, back)| !are_mirrors(there.cost, back.cost))
            });
        Ok(clashes.min_by_key(|(_, back)| back.line).map(|(there, back)| {
            let (u, v) = (self.name(there.u), self.name(there.v));
            Fault::at(back.line, text!(
                "{v},{u} and {u},{v} of line {} have different costs: took both as undirected \
                 edges, of which the better counts, but the graph may be directed, or the columns \
                 two sides that share their names. Give each side names of its own; {CONFIRM}",
                there.line
            ))
        }))
    }

    /// The diagonal of a matrix of distances is 0, and says nothing.
    fn loops(&self) -> Option<Fault> {
        let mut rows = self.rows.iter();
        let row = rows.find(|row| row.u == row.v && row.cost != 0.0 && row.cost.is_finite())?;
        Some(Fault::at(
            row.line,
            text!(
                "the first row that joins a node to itself: no such row is matched. If the columns are \
             two sides that share their names, give each side names of its own; {CONFIRM}"
            ),
        ))
    }
}
