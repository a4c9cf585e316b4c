//! The signs that a table which reads as a list of edges was meant as something else.

use super::cells::{self, is_fractional, is_numeric};
use super::edges::Listed;
use super::ends::Roles;
use super::{Header, Table};
use crate::base::memory::{self, text};
use crate::formats::lines::Quoted;
use crate::formats::{Fault, Result};
use crate::model::mirror::are_mirrors;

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
    pub fn doubts(&self) -> Result<[Option<Fault>; 6]> {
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
            return Ok([first_row, columns, None, None, None, None]);
        }
        if options.assignment {
            return Ok([first_row, columns, None, None, None, self.missing_node()]);
        }
        if options.postman {
            let (shape, one_way) = (self.fractional_corner(), self.one_way());
            return Ok([
                first_row,
                columns,
                shape,
                one_way,
                None,
                self.missing_node(),
            ]);
        }
        let shape = self
            .matrix()
            .map_or_else(|| self.points(), |doubt| Ok(Some(doubt)))?;
        let (both_ways, loops) = match shape {
            Some(_) => (None, None),
            // Here the better of two edges is not the only one that counts.
            None if options.degrees => (None, self.loops()),
            None => (self.both_ways()?, self.loops()),
        };
        Ok([
            first_row,
            columns,
            shape,
            both_ways,
            loops,
            self.missing_node(),
        ])
    }

    fn name(&self, node: usize) -> Quoted<'_> {
        Quoted(self.names[node].as_bytes())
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
        if let Some(measure) = [u, v]
            .into_iter()
            .find(|&at| headings.is_measure(at) && header.cell(at).len() > 1)
            && !headings.is_measure(cost)
            && table.holds_values(measure)
        {
            return Some(header.fault(text!(
                "took {} as a node, but it may be the cost: --columns FROM,TO,COST decides",
                table.label(measure)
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
                 --format matrix reads it, with --problem assignment if it has two sides, and {CONFIRM}"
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
            None if self.is_likely() && !self.has_labels() => None,
            None => self.sign_of_points()?.map(|sign| text!("{sign}")),
        };
        Ok(sign.map(|sign| {
            Fault::at(
                rows[0].line,
                text!(
                    "took the rows as edges, but {sign}, so they may be points: \
                 --format points reads them, --problem assignment reads a matrix of two sides, and \
                 {CONFIRM}"
                ),
            )
        }))
    }

    /// Whether an empty corner stands above words, and beside headings that name no cost.
    fn has_labels(&self) -> bool {
        let table = self.table;
        table.kind != Header::None
            && table.options.columns.is_none()
            && table.header.cell(0).is_empty()
            && table
                .column(0)
                .all(|name| !name.is_empty() && !cells::is_value(name))
            && !table.headings().has_cost()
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
        Ok(if self.table.is_whole_xyz() {
            Some("the comment above them names coordinates")
        } else if nodes == 2 * rows.len() {
            Some("no node appears twice")
        } else if 2 * nodes > 3 * rows.len() + 2 {
            Some("few nodes appear twice")
        } else if has_row_names
            || repeats == 0 && rows.len() > 3 && 2 * strangers > rows.len()
            || is_counted
        {
            Some("the first column could name the rows")
        } else if self.roles.cost.is_none() && self.table.kind != Header::None {
            Some("they are two numbers whose headings name no nodes")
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
                 two sides that share their names. --problem assignment reads two sides; {CONFIRM}",
                there.line
            ))
        }))
    }

    /// Any other file of points would hardly be connected.
    fn fractional_corner(&self) -> Option<Fault> {
        let node = self.names.iter().position(|name| is_fractional(name));
        let name = self.name(node.filter(|_| !self.is_named())?);
        Some(Fault::at(
            self.rows[0].line,
            text!(
                "took the rows as streets, but a node is called {name}, so a column may hold lengths \
             or coordinates: --columns FROM,TO,COST chooses others, and {CONFIRM}"
            ),
        ))
    }

    fn one_way(&self) -> Option<Fault> {
        let table = self.table;
        Some(table.header.fault(text!(
            "{} is not read, but it may make the streets directed: a tour takes any street in \
             either direction; {CONFIRM}",
            table.label(table.headings().direction()?)
        )))
    }

    /// `NA` is also Namibia, and sodium.
    fn missing_node(&self) -> Option<Fault> {
        let node = self.names.iter().position(|name| cells::is_missing(name))?;
        let row = self
            .rows
            .iter()
            .find(|row| row.u == node || row.v == node)?;
        let name = self.name(node);
        let cause =
            text!("took {name} as a node, but it may be a missing value: drop its rows; {CONFIRM}");
        Some(Fault::at(row.line, cause))
    }

    /// The diagonal of a matrix of distances is 0, and says nothing.
    fn loops(&self) -> Option<Fault> {
        let mut rows = self.rows.iter();
        let row = rows.find(|row| row.u == row.v && row.cost != 0.0 && row.cost.is_finite())?;
        let used = if self.table.options.degrees {
            "chosen"
        } else {
            "matched"
        };
        Some(Fault::at(
            row.line,
            text!(
                "the first row that joins a node to itself: no such row is {used}. If the columns are \
             two sides that share their names, say --problem assignment; {CONFIRM}"
            ),
        ))
    }
}
