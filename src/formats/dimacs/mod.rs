//! DIMACS files: `p edge NODES EDGES` with a row `e U V COST` for each edge,
//! `p geom NODES DIMENSION` with a row `v X Y ...` for each node, or `p asn`.

mod assignment;

use super::edges::{self, Rows};
use super::{
    Fault, Format, Instance, Line, Lines, Names, Quoted, ReadOptions, Result, points, sides,
};
use crate::base::memory::{self, text};
use crate::model::graph::MAX_NODES;
use crate::model::metric::Metric;

const MAX_AXES: usize = 1 << 16;

const EDGES: Rows = Rows {
    header: "`p` line",
    prefix: b"e ",
    first_node: 1,
    may_lack_costs: true,
    fields: |line| tagged(line, b"e", "an edge `e U V COST`"),
};

/// `p q 3` is no header: it can be an edge between named nodes. Nor is a title that starts with P.
pub fn opens(mut line: Line) -> bool {
    line.field().eq_ignore_ascii_case(b"p")
        && (line.field().eq_ignore_ascii_case(b"edge")
            || line.starts_with_number() && line.fields().count() >= 2)
}

/// Whether a line that [`opens`] a file has a word after its `p`.
pub fn names_problem(mut line: Line) -> bool {
    line.field();
    !line.starts_with_number()
}

pub fn is_comment(mut line: Line) -> bool {
    matches!(line.field(), [b'c' | b'C' | b'#' | b'%', ..])
}

pub fn read(mut lines: Lines, options: &ReadOptions) -> Result<Instance> {
    let mut header = lines.next().ok_or_else(|| Fault::new("has no `p` line"))?;
    header.field();
    let kind = header.field();
    if kind.eq_ignore_ascii_case(b"asn") {
        return assignment::read(header, lines, options);
    }
    if options.assignment {
        return Err(
            sides::lacking(&text!("the DIMACS problem {}", Quoted(kind))).on(header.number()),
        );
    }
    if ["edge", "edges", "col"]
        .iter()
        .any(|word| kind.eq_ignore_ascii_case(word.as_bytes()))
    {
        let (solver, has_costs) = edges::read(header, None, lines, &EDGES)?;
        let instance = Instance::new(Format::Dimacs, solver, Names::Numbers(1));
        return Ok(instance.read_as(match has_costs {
            true => "DIMACS edges: rows `e U V COST`, with nodes from 1",
            false => "DIMACS edges: rows `e U V`, with nodes from 1; each edge costs 1",
        }));
    }
    if kind.eq_ignore_ascii_case(b"geom") {
        return geometric(header, lines, options.metric.unwrap_or_default());
    }
    Err(header.fault(format_args!(
        "the problem is {}: only `p edge`, `p geom` and `p asn` can be read",
        Quoted(kind)
    )))
}

/// `header` holds the fields `NODES DIMENSION`.
fn geometric(mut header: Line, lines: Lines, metric: Metric) -> Result<Instance> {
    let nodes = header.count("the number of nodes", MAX_NODES)?;
    let axes = header.whole("the dimension", 1, MAX_AXES)?;
    header.end("the dimension")?;
    let mut values = Vec::new();
    for line in lines {
        let Some(mut row) = tagged(line, b"v", "a point `v X Y`")? else {
            continue;
        };
        if values.len() / axes == nodes {
            return Err(line.fault(format_args!("more points than the {nodes} of the `p` line")));
        }
        for _ in 0..axes {
            memory::push(&mut values, row.coordinate("a coordinate")?)?;
        }
        row.end("the last coordinate")?;
    }
    let found = values.len() / axes;
    if found < nodes {
        return Err(header.fault(format_args!(
            "the `p` line promises {nodes} points, but the file holds {found}"
        )));
    }
    let instance = points::instance(Format::Dimacs, axes, &values, metric, Names::Numbers(1))?;
    let metric = metric.name();
    Ok(instance.read_as(format_args!(
        "DIMACS points of dimension {axes}, numbered from 1; the metric {metric}"
    )))
}

/// The fields after `tag`, or nothing for a comment.
fn tagged<'a>(line: Line<'a>, tag: &[u8], row: &str) -> Result<Option<Line<'a>>> {
    let mut fields = line;
    match fields.field() {
        found if found.eq_ignore_ascii_case(tag) => Ok(Some(fields)),
        _ if is_comment(line) => Ok(None),
        b"p" | b"P" => Err(line.fault("a second `p` line")),
        _ => Err(line.fault(format_args!(
            "found {line}, but expected {row} or a comment `c TEXT`"
        ))),
    }
}
