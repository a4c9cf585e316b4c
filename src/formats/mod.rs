//! Readers for graph files, which are told apart by their content.

mod blossom_v;
mod detect;
mod dimacs;
mod edge_list;
mod edges;
mod encoding;
mod fault;
mod gzip;
mod instance;
mod lines;
mod matrix_market;
mod numbers;
mod options;
mod points;
mod tsplib;

use std::path::Path;
use std::str::FromStr;

use crate::error::Error;
use crate::memory::text;
use fault::Fault;
pub use instance::Instance;
use instance::Names;
pub(crate) use instance::Source;
use lines::{Line, Lines, Quoted};
pub use options::ReadOptions;

type Result<T> = std::result::Result<T, Fault>;

/// A kind of graph file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// DIMACS, with `p edge` or `p geom`.
    Dimacs,
    /// TSPLIB, with coordinates or a matrix.
    Tsplib,
    /// The input of Blossom V: `NODES EDGES`, then `U V COST` with nodes from 0.
    BlossomV,
    /// A row for each edge, as CSV, TSV or plain columns.
    EdgeList,
    /// Matrix Market, with entries or an array.
    MatrixMarket,
    /// A table with a row for each point.
    Points,
    /// A table with a row and a column for each node.
    Matrix,
}

impl Format {
    /// Every format that can be read.
    pub const ALL: &[Self] = &[
        Self::Dimacs,
        Self::Tsplib,
        Self::BlossomV,
        Self::EdgeList,
        Self::MatrixMarket,
        Self::Points,
        Self::Matrix,
    ];

    /// The name that `parse` and `--format` take.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dimacs => "dimacs",
            Self::Tsplib => "tsplib",
            Self::BlossomV => "blossom-v",
            Self::EdgeList => "edge-list",
            Self::MatrixMarket => "matrix-market",
            Self::Points => "points",
            Self::Matrix => "matrix",
        }
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> crate::Result<Self> {
        if name.eq_ignore_ascii_case("blossom5") {
            return Ok(Self::BlossomV);
        }
        let mut formats = Self::ALL.iter().copied();
        let found = formats.find(|format| format.name().eq_ignore_ascii_case(name));
        found.ok_or_else(|| {
            let names = Self::ALL.iter();
            let names = names.fold(String::new(), |list, next| text!("{list} {}", next.name()));
            let name = Quoted(name.as_bytes());
            Error::Argument(text!("format is {name}, but must be one of:{names}"))
        })
    }
}

/// Reads a graph file, plain or gzipped. Without a `format`, its content tells.
///
/// An error names the file, the line and the cause.
pub fn read_file(path: impl AsRef<Path>, format: Option<Format>) -> crate::Result<Instance> {
    ReadOptions::of(format).read_file(path)
}

/// Like [`read_file`], for the content of a file. Messages call it `name`.
///
/// ```
/// let mut graph = oddcut::read_bytes("pair", b"p edge 2 1\ne 1 2 7\n", None)?;
/// graph.solver_mut().solve()?;
/// assert_eq!(graph.solver().objective()?, 7.0);
/// assert_eq!(graph.node_name(0)?.to_string(), "1");
/// # Ok::<(), oddcut::Error>(())
/// ```
pub fn read_bytes(name: &str, bytes: &[u8], format: Option<Format>) -> crate::Result<Instance> {
    ReadOptions::of(format).read_bytes(name, bytes)
}

fn read(bytes: &[u8], options: &ReadOptions) -> Result<Instance> {
    let format = options.format;
    let bytes = gzip::unpack(bytes)?;
    let typed = encoding::decode(&bytes)?;
    if format == Some(Format::EdgeList) {
        return edge_list::read(&typed);
    }
    let plain = encoding::plain(&typed)?;
    match detect::header(Lines::new(&plain), format) {
        Ok(start)
            if format.is_some()
                || matches!(start.format, Format::MatrixMarket | Format::BlossomV) =>
        {
            read_from(start, &typed)
        }
        Ok(start) => {
            read_from(start, &typed).or_else(|fault| edge_list::despite_header(&typed, fault))
        }
        Err(fault) if format.is_some() => Err(fault),
        Err(fault) => edge_list::without_header(&typed, fault),
    }
}

fn read_from(start: detect::Start, typed: &[u8]) -> Result<Instance> {
    let mut instance = match start.format {
        Format::Dimacs => dimacs::read(start.lines.with_decimal_mark()),
        Format::Tsplib => tsplib::read(start.lines.with_decimal_mark()),
        Format::BlossomV => blossom_v::read(start.lines.with_decimal_mark()),
        Format::EdgeList | Format::Points | Format::Matrix => edge_list::read(typed),
        Format::MatrixMarket => matrix_market::read(start.lines.with_decimal_mark()),
    }?;
    for line in start.title {
        instance.warn(line.fault(format_args!("took {line} as a title")))?;
    }
    Ok(instance)
}
