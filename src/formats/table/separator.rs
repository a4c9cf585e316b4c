//! Finds what stands between the cells of a table.

use super::attributes::is_dict;
use super::cells::{is_numeric, is_value};
use super::headings::Headings;
use super::rows::{Row, Rows, Separator};

/// The rows that decide on the separator.
pub(super) const SAMPLE: usize = 64;
/// The rows that may be a title.
pub(super) const MAX_TITLE: usize = 10;
/// From the least common in names to the most.
const SEPARATORS: [Separator; 5] = *b"\t;|, ";

pub(super) struct Split {
    pub separator: Separator,
    /// For a table in which no row looks like an edge with a cost: the rows of its title.
    pub title: Option<usize>,
}

/// `rows` are those of the whole text, under any separator.
pub(super) fn find(rows: &Rows) -> Option<Split> {
    let voted = by_votes(rows);
    let even = SEPARATORS.into_iter().find_map(|separator| {
        let rows = rows.split_at(separator);
        let title = even_below(&rows)?;
        let wins = voted.is_none_or(|voted| beats(&rows, title, voted));
        wins.then_some((separator, Some(title)))
    });
    let (separator, title) = even.or(voted.map(|voted| (voted, None)))?;
    Some(Split { separator, title })
}

pub(super) fn rarest_in(text: &str) -> Option<Separator> {
    let mut separators = SEPARATORS.into_iter();
    separators.find(|separator| text.as_bytes().contains(separator))
}

/// Whether the row could be two nodes and a cost, or a longer row of numbers.
pub(super) fn is_edge(row: &Row) -> bool {
    let is_cost = |at| is_value(row.cell(at)) || is_dict(row.cell(at));
    row.filled().count() >= 3 && (row.filled().skip(2).any(is_cost) || is_numeric(row.cell(0)))
}

/// How many of the first rows pass a test.
fn count(mut rows: Rows, mut passes: impl FnMut(&Row) -> bool) -> usize {
    let mut row = Row::default();
    (0..SAMPLE)
        .filter(|_| matches!(rows.read(&mut row), Ok(true)) && passes(&row))
        .count()
}

/// The separator under which most rows look like edges; among equals, the least common in names.
fn by_votes(rows: &Rows) -> Option<Separator> {
    let votes = |separator| {
        let fits = |row: &Row| is_edge(row) || Headings(row).heads_costs();
        count(rows.split_at(separator), fits)
    };
    let [tab, semicolon, bar, comma, space] = SEPARATORS.map(|s| (votes(s), s));
    let (votes, best) = [comma, bar, semicolon, tab]
        .into_iter()
        .max_by_key(|&(votes, _)| votes)?;
    // Names with spaces can look like plain columns, and so can a title.
    let spaces_win = space.0 > votes && (space.0 > 2 * votes || best == b'\t' && is_plain(rows));
    if spaces_win || best == b'\t' && votes > 0 && is_aligned(rows) {
        return Some(b' ');
    }
    (votes > 0).then_some(best)
}

/// Whether every row with a tab has three words, so that no name there holds a space.
fn is_plain(rows: &Rows) -> bool {
    let is_other = |row: &Row| row.text.contains('\t') && row.cells.len() != 3;
    count(rows.split_at(b' '), is_other) == 0
}

/// Whether runs of tabs line up three plain columns.
fn is_aligned(rows: &Rows) -> bool {
    is_plain(rows) && count(rows.split_at(b'\t'), |row| row.cells.len() > 3) > 0
}

/// The rows of a title, if those below it all have the same number of cells, two or more.
fn even_below(rows: &Rows) -> Option<usize> {
    let (mut seen, mut title, mut width, mut padded) = (0, 0, 0, 0);
    count(rows.clone(), |row| {
        // Such are the lines of a header that has lost its body.
        let cells = match row.cell(0).ends_with(':') {
            true => 0,
            false => row.cells.len(),
        };
        let goes_on = rows.is_marked(row) || (1..width).contains(&cells) && row.width == padded;
        if cells != width && !(goes_on && title < seen) {
            (title, width, padded) = (seen, cells, row.width);
        }
        seen += 1;
        true
    });
    (width >= 2 && title <= MAX_TITLE && 2 * title < seen).then_some(title)
}

/// Whether even rows are more likely than edges under the `voted` separator. `Room 1,Room 2` and
/// `0,5;1,5` look like edges, but are pairs.
fn beats(rows: &Rows, title: usize, voted: Separator) -> bool {
    let rank = |separator| SEPARATORS.iter().position(|&known| known == separator);
    let below_title = |rows: Rows, passes: &dyn Fn(&Row) -> bool| {
        let mut seen = 0;
        count(rows, |row| {
            seen += 1;
            seen > title && passes(row)
        })
    };
    if below_title(rows.split_at(voted), &is_edge) == 0 {
        return voted != rows.separator;
    }
    let marks = |cell: &str| cell.matches(char::from(voted)).count();
    let is_pair = |row: &Row| {
        let is_plain = |cell: &str| is_numeric(cell) || !cell.contains(',');
        let are_numbers = voted == b',' && row.cells.iter().all(|cell| is_plain(cell));
        let [one, other] = [0, 1].map(|at| marks(row.cell(at)));
        row.cells.len() == 2 && (are_numbers || one == other && one > 0)
    };
    let is_header = |row: &Row| row.cells.len() == 2 && Headings(row).heads_nodes();
    rank(rows.separator) < rank(voted)
        && (below_title(rows.clone(), &|row| !is_pair(row)) == 0
            || below_title(rows.clone(), &is_header) > 0)
}
