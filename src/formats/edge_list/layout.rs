//! Finds the separator of a table, its title, its header and the meaning of its columns.

use super::costs::is_numeric;
use super::rows::{Row, Rows, Separator};
use crate::formats::lines::Quoted;
use crate::formats::{Fault, Result};
use crate::memory::text;

/// The rows that may stand above the first edge: ten of a title, and a header.
const MAX_ROWS_ABOVE: usize = 11;
/// The rows that decide on the separator.
const SAMPLE: usize = 64;

const FIRST: &[&str] = &["source", "src", "from", "u", "i", "tail", "first"];
const SECOND: &[&str] = &["target", "dst", "to", "v", "j", "head", "second"];
const COST: &[&str] = &[
    "cost", "weight", "score", "distance", "dist", "length", "value", "w",
];

pub(super) struct Layout<'a> {
    /// The rows of the title, and a header whose words are not known.
    pub above: Vec<Row<'a>>,
    /// Whether the last of those is such a header.
    pub guessed_header: bool,
    /// A header that names the column of costs.
    pub header: Option<Row<'a>>,
    /// The columns of the first node, the second node and the cost.
    pub columns: [usize; 3],
    /// The other columns under the header, in order.
    pub unread: Vec<usize>,
    /// From the first edge on.
    pub edges: Rows<'a>,
}

impl Layout<'_> {
    /// The header, whether its words are known or not.
    pub fn heading_row(&self) -> Option<&Row<'_>> {
        let guessed = self.above.last().filter(|_| self.guessed_header);
        self.header.as_ref().or(guessed)
    }
}

/// None if the text does not look like a table of edges.
pub(super) fn find(text: &[u8]) -> Result<Option<Layout<'_>>> {
    let text = str::from_utf8(text).map_err(Fault::new)?;
    let Some(separator) = separator(text) else {
        return lacks_costs(text).map_or(Ok(None), Err);
    };
    let mut rows = Rows::new(text, separator);
    let mut top = Vec::new();
    top.try_reserve_exact(MAX_ROWS_ABOVE + 1)?;
    while top.len() <= MAX_ROWS_ABOVE {
        let (from, mut row) = (rows.clone(), Row::default());
        // A title need not obey the rules of quoting.
        if !rows.read(&mut row).unwrap_or(true) {
            break;
        }
        top.push((row, from));
    }
    let Some(first_edge) = first_edge(&top) else {
        let header = top.last().filter(|(row, _)| is_header(row));
        return header.map_or(Ok(None), |(row, _)| {
            Err(row.fault(text!("no edge follows the header")))
        });
    };
    let named = top[..first_edge]
        .iter()
        .rposition(|(row, _)| is_header(row));
    let start = named.map_or(first_edge, |header| header + 1);
    let edges = top[start].1.clone();
    let mut above = Vec::new();
    above.try_reserve_exact(start + 1)?;
    above.extend(top.into_iter().take(start + 1).map(|(row, _)| row));
    let first = above.pop().unwrap_or_default();
    let header = named.and_then(|_| above.pop());
    if header.is_none() && is_other_format(&first) {
        return Ok(None);
    }
    let guessed = above.last().filter(|row| {
        header.is_none() && row.filled().count() >= 3 && row.cells.len() == first.cells.len()
    });
    let columns = match header.as_ref().or(guessed) {
        Some(row) if is_points(row) => {
            return Err(row.fault(text!(
                "the header names coordinates, but a table must list edges as NODE, NODE, COST: \
                 give points as a TSPLIB file"
            )));
        }
        Some(row) => header_columns(row)?,
        None => three(first.filled()).ok_or_else(|| {
            first.fault(text!(
                "found {} columns: keep NODE, NODE, COST alone, or put a header above them \
                 that names `source`, `target` and `cost`",
                first.filled().count()
            ))
        })?,
    };
    let mut unread = Vec::new();
    if let Some(header) = header.as_ref().or(guessed) {
        let is_used = |at| !header.cell(at).is_empty() || !first.cell(at).is_empty();
        unread.try_reserve_exact(header.cells.len())?;
        unread.extend((0..header.cells.len()).filter(|&at| !columns.contains(&at) && is_used(at)));
    }
    Ok(Some(Layout {
        unread,
        guessed_header: guessed.is_some(),
        above,
        header,
        columns,
        edges,
    }))
}

/// The separator under which most rows look like edges; among equals, the least common in names.
fn separator(text: &str) -> Option<Separator> {
    let votes = |separator| {
        let (mut rows, mut row) = (Rows::new(text, separator), Row::default());
        (0..SAMPLE)
            .filter(|_| {
                matches!(rows.read(&mut row), Ok(true)) && (is_edge(&row) || is_header(&row))
            })
            .count()
    };
    let [tab, semicolon, bar, comma, space] =
        [b'\t', b';', b'|', b',', b' '].map(|s| (votes(s), s));
    let (votes, best) = [comma, bar, semicolon, tab]
        .into_iter()
        .max_by_key(|&(votes, _)| votes)?;
    // Names with spaces can look like plain columns, and so can a title.
    let spaces_win = space.0 > votes && (space.0 > 2 * votes || best == b'\t' && is_plain(text));
    if spaces_win || best == b'\t' && votes > 0 && is_aligned(text) {
        return Some(b' ');
    }
    (votes > 0).then_some(best)
}

/// The fault of a table that has two columns.
fn lacks_costs(text: &str) -> Option<Fault> {
    b"\t;, ".iter().find_map(|&separator| {
        let (mut rows, mut row) = (Rows::new(text, separator), Row::default());
        let mut first = None;
        let mut pairs = 0;
        while pairs < SAMPLE && rows.read(&mut row).ok()? {
            if row.filled().count() != 2 || row.cell(0).ends_with(':') {
                return None;
            }
            first = first.or(Some(row.line));
            pairs += 1;
        }
        let cause = "the rows have two columns, but need three: two nodes and a cost";
        Some(Fault::at(first.filter(|_| pairs > 1)?, cause))
    })
}

/// Whether every row with a tab has three words, so that no name there holds a space.
fn is_plain(text: &str) -> bool {
    let (mut rows, mut row) = (Rows::new(text, b' '), Row::default());
    (0..SAMPLE).all(|_| {
        !matches!(rows.read(&mut row), Ok(true)) || !row.text.contains('\t') || row.cells.len() == 3
    })
}

/// Whether runs of tabs line up three plain columns.
fn is_aligned(text: &str) -> bool {
    let (mut rows, mut row) = (Rows::new(text, b'\t'), Row::default());
    is_plain(text)
        && (0..SAMPLE).any(|_| matches!(rows.read(&mut row), Ok(true)) && row.cells.len() > 3)
}

/// The first edge below a header, so that a title like `Pairs for 2024` is none; or else the first.
fn first_edge(top: &[(Row, Rows)]) -> Option<usize> {
    let edge = |&at: &usize| is_edge(&top[at].0);
    let has_number = |&at: &usize| top[at].0.cells.iter().any(|cell| is_numeric(cell));
    let below_header = (1..top.len()).find(|at| has_number(at) && is_header(&top[at - 1].0));
    below_header
        .or_else(|| (0..top.len()).find(|at| edge(at) && top[*at].0.filled().count() == 3))
        .or_else(|| (0..top.len()).find(edge))
        .or_else(|| (1..top.len()).find(|at| is_header(&top[at - 1].0)))
}

fn is_edge(row: &Row) -> bool {
    row.filled().count() >= 3
        && (row
            .filled()
            .skip(2)
            .any(|at| is_numeric(row.cell(at).trim()))
            || is_numeric(row.cell(0)))
}

fn is_header(row: &Row) -> bool {
    row.filled().count() >= 3
        && named(row, COST).next().is_some()
        && !row.cells.iter().any(|cell| is_numeric(cell))
}

/// Whether the row is a piece of a broken DIMACS or TSPLIB file.
fn is_other_format(row: &Row) -> bool {
    let is = |column, word: &str| row.cell(column).eq_ignore_ascii_case(word);
    (is(0, "p") && ["edge", "edges", "geom"].iter().any(|kind| is(1, kind)))
        || (is(0, "e") && row.cells.len() == 4)
        || is(1, ":")
}

fn is_points(header: &Row) -> bool {
    let has = |words| named(header, words).next().is_some();
    let plane = has(&["x"]) && has(&["y"]);
    let globe = has(&["lat", "latitude"]) && has(&["lon", "lng", "long", "longitude"]);
    (plane || globe) && !has(COST)
}

/// The columns whose heading is one of `words`, perhaps with a unit in brackets.
fn named(header: &Row, words: &[&str]) -> impl Iterator<Item = usize> {
    header.filled().filter(move |&column| {
        let heading = header.cell(column).trim_start_matches(['#', '%']);
        let heading = heading.split(['(', '[']).next().unwrap_or("").trim();
        words.iter().any(|word| heading.eq_ignore_ascii_case(word))
    })
}

fn header_columns(header: &Row) -> Result<[usize; 3]> {
    let only = |words| {
        let mut columns = named(header, words);
        columns.next().filter(|_| columns.next().is_none())
    };
    match (three(header.filled()), [FIRST, SECOND, COST].map(only)) {
        (_, [Some(u), Some(v), Some(cost)]) => Ok([u, v, cost]),
        (Some([cost, u, v]), [.., Some(named)]) if cost == named => Ok([u, v, cost]),
        (Some([u, cost, v]), [.., Some(named)]) if cost == named => Ok([u, v, cost]),
        (Some([cost, u, v]), [Some(a), Some(b), _]) if [a, b] == [u, v] => Ok([u, v, cost]),
        (Some([u, cost, v]), [Some(a), Some(b), _]) if [a, b] == [u, v] => Ok([u, v, cost]),
        (Some(columns), _) => Ok(columns),
        (None, _) => Err(unclear(header)),
    }
}

fn unclear(header: &Row) -> Fault {
    header.fault(text!(
        "the header {} does not tell which columns to read: name one each \
         `source`, `target` and `cost`",
        Quoted(header.text.as_bytes())
    ))
}

fn three(mut columns: impl Iterator<Item = usize>) -> Option<[usize; 3]> {
    let three = [columns.next()?, columns.next()?, columns.next()?];
    columns.next().is_none().then_some(three)
}
