//! The words of the TSPLIB specification, and what each means here.

use super::matrix::Layout;
use crate::base::memory::text;
use crate::formats::{Line, Quoted, Result};
use crate::model::metric::Metric;

type Words<T> = &'static [(&'static str, T)];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keyword {
    /// Has no bearing on the problem.
    Remark,
    Type,
    Dimension,
    Distance,
    Layout,
    Axes,
    Coordinates,
    Display,
    Weights,
    Fixed,
    Eof,
}

const KEYWORDS: Words<Keyword> = &[
    ("NAME", Keyword::Remark),
    ("COMMENT", Keyword::Remark),
    ("DISPLAY_DATA_TYPE", Keyword::Remark),
    ("TYPE", Keyword::Type),
    ("DIMENSION", Keyword::Dimension),
    ("EDGE_WEIGHT_TYPE", Keyword::Distance),
    ("EDGE_WEIGHT_FORMAT", Keyword::Layout),
    ("NODE_COORD_TYPE", Keyword::Axes),
    ("NODE_COORD_SECTION", Keyword::Coordinates),
    ("DISPLAY_DATA_SECTION", Keyword::Display),
    ("EDGE_WEIGHT_SECTION", Keyword::Weights),
    ("FIXED_EDGES_SECTION", Keyword::Fixed),
    ("EOF", Keyword::Eof),
];

impl Keyword {
    pub fn of(key: &[u8]) -> Option<Self> {
        find(key, KEYWORDS)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Distance {
    Explicit,
    /// Between points with so many coordinates.
    Points(usize, Metric),
}

/// An ATSP file is read if its matrix turns out to be symmetric.
pub const TYPES: Words<()> = &[("TSP", ()), ("ATSP", ())];

pub const DISTANCES: Words<Distance> = &[
    ("EXPLICIT", Distance::Explicit),
    ("EUC_2D", Distance::Points(2, Metric::EuclideanRounded)),
    ("EUC_3D", Distance::Points(3, Metric::EuclideanRounded)),
    ("MAN_2D", Distance::Points(2, Metric::ManhattanRounded)),
    ("MAN_3D", Distance::Points(3, Metric::ManhattanRounded)),
    ("MAX_2D", Distance::Points(2, Metric::MaximumRounded)),
    ("MAX_3D", Distance::Points(3, Metric::MaximumRounded)),
    ("CEIL_2D", Distance::Points(2, Metric::EuclideanCeiling)),
    ("ATT", Distance::Points(2, Metric::PseudoEuclidean)),
    ("GEO", Distance::Points(2, Metric::Geographic)),
];

/// In a symmetric matrix, the columns of one triangle are the rows of the other.
pub const LAYOUTS: Words<Option<Layout>> = &[
    ("FUNCTION", None),
    ("FULL_MATRIX", Some(Layout::Full)),
    ("UPPER_ROW", Some(Layout::Upper)),
    ("LOWER_ROW", Some(Layout::Lower)),
    ("UPPER_DIAG_ROW", Some(Layout::UpperDiagonal)),
    ("LOWER_DIAG_ROW", Some(Layout::LowerDiagonal)),
    ("UPPER_COL", Some(Layout::Lower)),
    ("LOWER_COL", Some(Layout::Upper)),
    ("UPPER_DIAG_COL", Some(Layout::LowerDiagonal)),
    ("LOWER_DIAG_COL", Some(Layout::UpperDiagonal)),
];

pub const AXES: Words<Option<usize>> = &[
    ("TWOD_COORDS", Some(2)),
    ("THREED_COORDS", Some(3)),
    ("NO_COORDS", None),
];

fn find<T: Copy>(word: &[u8], words: Words<T>) -> Option<T> {
    let found = words
        .iter()
        .find(|(known, _)| word.eq_ignore_ascii_case(known.as_bytes()));
    found.map(|&(_, meaning)| meaning)
}

/// Only the first word counts: some files of the library follow it with a remark.
pub fn choose<T: Copy>(mut value: Line, key: &str, words: Words<T>) -> Result<T> {
    let word = value.field();
    find(word, words).ok_or_else(|| {
        let known = words
            .iter()
            .fold(String::new(), |list, (next, _)| text!("{list} {next}"));
        value.fault(format_args!(
            "{key} is {}, but must be one of:{known}",
            Quoted(word)
        ))
    })
}
