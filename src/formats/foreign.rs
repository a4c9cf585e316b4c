//! Formats that oddcut does not read, which are refused by their names and never taken for a table.

use super::{Fault, Line, Lines, Result};

const AS_EDGES: &str = "save it as a list of edges, with a row `NODE,NODE,COST` for each";

fn refuse(kind: &str, advice: &str) -> Result<()> {
    Err(Fault::new(format_args!(
        "is {kind}, which oddcut does not read: {advice}"
    )))
}

fn contains(bytes: &[u8], part: &[u8]) -> bool {
    bytes.windows(part.len()).any(|window| window == part)
}

/// Fails for a file that is no text.
pub fn check_bytes(bytes: &[u8]) -> Result<()> {
    let (unpack, save) = ("unpack it first", "save it as CSV");
    match bytes {
        [b'P', b'K', 3, 4, ..] if contains(bytes, b"xl/workbook") => {
            refuse("an xlsx workbook", save)
        }
        [b'P', b'K', 3, 4, ..] if contains(bytes, b"opendocument") => {
            refuse("an ods workbook", save)
        }
        [b'P', b'K', 3, 4, ..] => refuse(
            "a ZIP archive, such as xlsx or npz",
            "unpack it, or save it as CSV",
        ),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => refuse("an xls workbook", save),
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => refuse("compressed with bzip2", unpack),
        [0xfd, b'7', b'z', b'X', b'Z', ..] => refuse("compressed with xz", unpack),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => refuse("compressed with zstd", unpack),
        [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => refuse("a NumPy array (npy)", save),
        [0x89, b'H', b'D', b'F', ..] => refuse("an HDF5 file", save),
        [b'P', b'A', b'R', b'1', .., b'P', b'A', b'R', b'1'] => refuse("a Parquet file", save),
        _ => Ok(()),
    }
}

/// Fails for a text in another format for graphs.
pub fn check_text(text: &[u8]) -> Result<()> {
    const NEAR: usize = 4096;
    let head = text[..text.len().min(NEAR)].trim_ascii_start();
    let is_comment =
        |&(mut line): &Line| matches!(line.field(), [b'#' | b'%', ..] | [b'/', b'/', ..]);
    // A GML file may name its creator and version first.
    let is_preamble = |&(mut line): &Line| matches!(line.field(), b"Creator" | b"Version");
    let lines = Lines::new(head).filter(|line| !is_comment(line) && !is_preamble(line));
    let mut words = lines.flat_map(Line::fields);
    let words: [&[u8]; 3] = std::array::from_fn(|_| words.next().unwrap_or_default());
    let kind = match words {
        [[b'<', ..], ..] if contains(head, b"<graphml") => "GraphML",
        [[b'<', ..], ..] if contains(head, b"<gexf") => "GEXF",
        [b"<?xml", ..] => "XML",
        [b"graph", b"[", _] | [b"graph[", ..] => "GML",
        [b"graph" | b"digraph", b"{", _]
        | [b"graph" | b"digraph", _, b"{"]
        | [b"graph{" | b"digraph{", ..]
        | [b"strict", b"graph" | b"digraph", _] => "a Graphviz file (DOT)",
        [first, ..]
            if first.eq_ignore_ascii_case(b"*vertices")
                || first.eq_ignore_ascii_case(b"*network") =>
        {
            "a Pajek file"
        }
        [b"@nodes", ..] => "a LEMON graph (LGF)",
        [[b'{', b'"', ..] | [b'[', b'{' | b'[', ..], ..]
        | [b"{" | b"[", [b'"' | b'{' | b'[', ..], _] => "JSON",
        _ => return Ok(()),
    };
    refuse(kind, AS_EDGES)
}

/// Fails for a METIS graph, which only its counts and its symmetry tell from a table of numbers.
pub fn check_metis(text: &[u8]) -> Result<()> {
    match is_metis(Lines::new(text)) {
        Some(true) => refuse("a METIS graph", AS_EDGES),
        _ => Ok(()),
    }
}

/// A line `NODES EDGES [FLAGS [WEIGHTS]]`, and then a line for each node with its neighbours.
fn is_metis(lines: Lines) -> Option<bool> {
    let number = super::numbers::small_integer;
    let mut lines = lines.filter(|&(mut line)| !line.field().starts_with(b"%"));
    let header = lines.next()?;
    let mut counts = header.fields().map(number);
    let (nodes, edges) = (counts.next()??, counts.next()??);
    let (flags, weights) = (
        counts.next().unwrap_or(Some(0))?,
        counts.next().unwrap_or(Some(1))?,
    );
    let [has_sizes, has_weights, has_costs] = [flags / 100, flags / 10 % 10, flags % 10];
    if counts.next().is_some() || has_sizes.max(has_weights).max(has_costs) > 1 {
        return None;
    }
    // Each edge is listed at both its ends, so these sums cancel. A blank line is a node too.
    let (mut ends, mut balance, mut node, mut previous) = (0, 0u64, 0, header.number());
    let mix = |u: u64, v: u64| {
        (u << 32 ^ v)
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
            .rotate_left(29)
            .wrapping_mul(u | 1)
    };
    for line in lines {
        node += (line.number() - std::mem::replace(&mut previous, line.number())) as u64;
        let skipped = usize::try_from(has_sizes + has_weights * weights).ok()?;
        for field in line.fields().skip(skipped).step_by(1 + has_costs as usize) {
            let other = number(field)
                .filter(|&other| node <= nodes && other != node && (1..=nodes).contains(&other))?;
            balance = balance
                .wrapping_add(mix(node, other))
                .wrapping_sub(mix(other, node));
            ends += 1;
        }
    }
    Some(edges > 0 && ends == 2 * edges && balance == 0)
}
