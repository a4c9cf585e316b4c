//! Finds the header that tells a file's format, below its comments and its title.

use super::{Fault, Format, Line, Lines, Result, blossom_v, dimacs, matrix_market, tsplib};
use crate::base::memory;

const MAX_TITLE_LINES: usize = 10;
const HEADERS: &str = "a file must start with a DIMACS line `p edge NODES EDGES`, \
                       a TSPLIB header such as `DIMENSION: 52` or a line `NODES EDGES`, \
                       or be Matrix Market, or be a table of edges, of points or of a matrix";

fn expected(named: Option<Format>) -> &'static str {
    match named {
        Some(Format::Dimacs) => {
            "a DIMACS file must start with a line `p edge`, `p geom` or `p asn`"
        }
        Some(Format::Tsplib) => "a TSPLIB file must start with a header such as `DIMENSION: 52`",
        Some(Format::BlossomV) => "a Blossom V file must start with a line `NODES EDGES`",
        Some(Format::MatrixMarket) => "a Matrix Market file must start with `%%MatrixMarket`",
        _ => HEADERS,
    }
}

pub struct Start<'a> {
    pub format: Format,
    /// From the header on.
    pub lines: Lines<'a>,
    /// The lines above the header that are no comments.
    pub title: Vec<Line<'a>>,
}

impl Start<'_> {
    /// Whether what looks like a header may be names in a table, such as `p` or `name`.
    pub fn may_be_names(&self) -> bool {
        let mut lines = self.lines.clone();
        match self.format {
            Format::Dimacs => !lines.next().is_some_and(dimacs::names_problem),
            _ => !lines.any(tsplib::opens_section),
        }
    }
}

/// Whether a file of this format can open with `line`. Unless the format is `named`, the lines
/// `after` it must bear that out.
fn opens(format: Format, line: Line, after: Lines, named: bool) -> bool {
    match format {
        Format::Dimacs => dimacs::opens(line),
        Format::Tsplib => tsplib::opens(line) && (named || tsplib::goes_on(after)),
        Format::BlossomV => match named {
            true => {
                blossom_v::opens(line)
                    || blossom_v::is_count(line) && after.take(1).all(blossom_v::is_count)
            }
            false => blossom_v::opens(line) && blossom_v::goes_on(after),
        },
        Format::EdgeList | Format::Points | Format::Matrix => false,
        Format::MatrixMarket => matrix_market::opens(line),
    }
}

pub fn header(mut lines: Lines<'_>, named: Option<Format>) -> Result<Start<'_>> {
    let mut title = Vec::new();
    let mut after = lines.clone();
    while let Some(line) = after.next() {
        let mut formats = Format::ALL.iter().copied();
        if let Some(format) = formats.find(|&f| {
            named.is_none_or(|n| n == f) && opens(f, line, after.clone(), named.is_some())
        }) {
            return Ok(Start {
                format,
                lines,
                title,
            });
        }
        if !dimacs::is_comment(line) {
            if title.len() == MAX_TITLE_LINES || line.looks_like_data() {
                return Err(line.fault(format_args!("found {line}, but {}", expected(named))));
            }
            memory::push(&mut title, line)?;
        }
        lines = after.clone();
    }
    Err(Fault::new(format_args!(
        "holds no graph: {}",
        expected(named)
    )))
}
