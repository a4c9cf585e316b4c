//! Readers for graph files, which are told apart by their content.

mod blossom_v;
mod detect;
mod dimacs;
mod directed;
mod edges;
mod encoding;
mod fault;
mod foreign;
mod gzip;
mod instance;
mod lines;
mod matrix_market;
mod numbers;
mod options;
mod points;
mod sides;
mod table;
mod tsplib;

use std::path::Path;
use std::str::FromStr;

use crate::base::error::Error;
use crate::base::memory::text;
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
    /// DIMACS, with `p edge`, `p geom` or `p asn`.
    Dimacs,
    /// TSPLIB, with coordinates or a matrix.
    Tsplib,
    /// The input of Blossom V: `NODES EDGES`, then `U V COST` with nodes from 0.
    BlossomV,
    /// A table with a row for each edge, as CSV, TSV or plain columns.
    EdgeList,
    /// Matrix Market, with entries or an array.
    MatrixMarket,
    /// A table with a row for each point.
    Points,
    /// A table with a row and a column for each node, or the matrix of an assignment.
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

    fn is_table(self) -> bool {
        matches!(self, Self::EdgeList | Self::Points | Self::Matrix)
    }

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

    fn from_str(name: &str) -> crate::base::error::Result<Self> {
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
pub fn read_file(
    path: impl AsRef<Path>,
    format: Option<Format>,
) -> crate::base::error::Result<Instance> {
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
pub fn read_bytes(
    name: &str,
    bytes: &[u8],
    format: Option<Format>,
) -> crate::base::error::Result<Instance> {
    ReadOptions::of(format).read_bytes(name, bytes)
}

fn read(bytes: &[u8], options: &ReadOptions) -> Result<Instance> {
    let bytes = gzip::unpack(bytes)?;
    foreign::check_bytes(&bytes)?;
    let (typed, guess) = encoding::decode(&bytes, options.encoding.as_deref())?;
    let mut instance = read_text(without_nul(&typed)?, options)?;
    if options.counts_each_edge() {
        directed::remark(&mut instance, options)?;
    }
    // A code page can only change names.
    if matches!(&instance.names, Names::Typed(names) if !names.iter().all(|name| name.is_ascii())) {
        instance.warn_of(guess)?;
    }
    Ok(instance)
}

/// No text has a NUL, but anything may follow the end of a TSPLIB file.
fn without_nul(text: &[u8]) -> Result<&[u8]> {
    if !text.contains(&0) {
        return Ok(text);
    }
    let before = text.split(|&byte| byte == 0).next().unwrap_or(text);
    match detect::header(Lines::new(before), None) {
        Ok(start) if start.format == Format::Tsplib && tsplib::ends(Lines::new(before)) => {
            Ok(before)
        }
        _ => Err(Fault::at(
            Lines::number_at(text, before.len()),
            "found a NUL, but the file must be text in UTF-8, UTF-16 or Windows-1252",
        )),
    }
}

fn read_text(typed: &[u8], options: &ReadOptions) -> Result<Instance> {
    let format = options.format;
    if options.assignment && options.metric.is_some() {
        return Err(Fault::new(
            "is read as an assignment, which has no points, so --metric does not apply",
        ));
    }
    let as_table = |fault| table::read(typed, options, fault);
    if format.is_some_and(Format::is_table) {
        return as_table(Fault::new("has no rows of a table at its top"));
    }
    let plain = encoding::plain(typed)?;
    let is_guess = format.is_none() && !options.is_for_tables();
    if format.is_none() {
        foreign::check_text(&plain)?;
    }
    if is_guess {
        foreign::check_metis(&plain)?;
    }
    match detect::header(Lines::new(&plain), format) {
        Ok(start) if format.is_some() => read_from(start, options),
        // Two numbers above rows of three are a table too, if the caller says how to read one.
        Ok(start) if start.format == Format::BlossomV && (!is_guess || options.assignment) => {
            as_table(Fault::new("has no rows of a table at its top"))
        }
        Ok(start) if matches!(start.format, Format::MatrixMarket | Format::BlossomV) => {
            read_from(start, options)
        }
        Ok(start) if options.assignment && start.may_be_names() => {
            as_table(Fault::new("has no rows of a table at its top"))
        }
        Ok(start) if options.assignment => read_from(start, options),
        Ok(start) => {
            read_from(start, options).or_else(|fault| table::despite_header(typed, options, fault))
        }
        Err(fault) if format.is_some() => Err(fault),
        Err(fault) => as_table(fault),
    }
}

fn read_from(start: detect::Start, options: &ReadOptions) -> Result<Instance> {
    let (lines, name) = (start.lines.with_decimal_mark(), start.format.name());
    if options.is_for_tables() {
        return Err(Fault::new(format_args!(
            "has the format {name}, but --columns, --header and --comments are for tables"
        )));
    }
    let mut instance = match start.format {
        Format::Dimacs => dimacs::read(lines, options),
        Format::Tsplib => tsplib::read(lines, options),
        Format::BlossomV if options.assignment => {
            Err(sides::lacking("a graph with one set of nodes"))
        }
        Format::BlossomV => blossom_v::read(lines),
        _ => matrix_market::read(lines, options),
    }?;
    if options.metric.is_some() && instance.solver().points().is_none() {
        return Err(Fault::new("has no points, so --metric does not apply"));
    }
    for line in start.title {
        instance.warn(line.fault(format_args!("took {line} as a title")))?;
    }
    Ok(instance)
}
