//! What a cell looks like, before its column has a meaning.

/// How R, pandas, Julia, spreadsheets and databases write a value that is not known.
const MISSING: &[&str] = &[
    "", "NA", "N/A", "#N/A", "<NA>", "NaN", "null", "None", "missing", "\\N",
];

/// Whether the cell is meant as a number, be it well written or not.
pub(super) fn is_numeric(cell: &str) -> bool {
    let digits = cell.trim_start_matches(['+', '-', '\u{2212}', '.', ',']);
    digits.starts_with(|c: char| c.is_ascii_digit())
        && digits
            .chars()
            .all(|c| c.is_ascii_digit() || "+-.,eE".contains(c) || is_group_mark(c))
}

pub(super) fn is_group_mark(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\'' | '\u{2019}')
}

pub(super) fn is_missing(cell: &str) -> bool {
    MISSING.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// Whether a spreadsheet's formula has failed here.
pub(super) fn is_error(cell: &str) -> bool {
    ["#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"].contains(&cell)
}

/// The infinity that a cell spells.
pub(super) fn infinity(cell: &str) -> Option<f64> {
    let (value, word) = match cell.strip_prefix(['-', '\u{2212}']) {
        Some(word) => (f64::NEG_INFINITY, word),
        None => (f64::INFINITY, cell.strip_prefix('+').unwrap_or(cell)),
    };
    let mut words = ["inf", "infinity", "∞"].into_iter();
    words
        .any(|known| word.eq_ignore_ascii_case(known))
        .then_some(value)
}

/// Whether the cell is a number, an infinity or a word for a missing value.
pub(super) fn is_value(cell: &str) -> bool {
    let cell = cell.trim();
    is_numeric(cell) || !cell.is_empty() && (is_missing(cell) || infinity(cell).is_some())
}

/// A cell's value, with either decimal mark. It serves for guesses, and never for a cost.
pub(super) fn rough(cell: &str) -> Option<f64> {
    let plain = cell.parse().ok().filter(|_| is_numeric(cell));
    plain.or_else(|| crate::formats::numbers::parse_with_comma(cell.as_bytes()))
}

pub(super) fn is_fractional(cell: &str) -> bool {
    rough(cell).is_some_and(|value| value.fract() != 0.0)
}

/// Whether the cells are `start`, `start + 1` and so on.
pub(super) fn count_from<'a>(start: u32, cells: impl Iterator<Item = &'a str>) -> bool {
    (cells.zip(start..)).all(|(cell, number)| rough(cell) == Some(number.into()))
}

/// Whether the cells count from 0, as pandas numbers rows, or from 1, as R does.
pub(super) fn count<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    count_from(0, cells.clone()) || count_from(1, cells)
}

/// For a few cells only: the time is quadratic.
pub(super) fn are_distinct<'a>(mut cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    while let Some(cell) = cells.next() {
        if cells.clone().any(|other| other == cell) {
            return false;
        }
    }
    true
}
