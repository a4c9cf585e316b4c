//! TSPLIB files with EUC_2D coordinates, taken as complete graphs.

use std::iter::Peekable;

use crate::memory::text;
use crate::{MAX_EDGES, MAX_NODES, Solver};

use super::lines::{Line, Lines, Quoted};
use super::{Fault, Format, Instance, Names, Result};

type Point = [f64; 2];

pub fn opens(mut line: Line) -> bool {
    matches!(
        &line.key()[..],
        b"NAME" | b"TYPE" | b"COMMENT" | b"DIMENSION" | b"EDGE_WEIGHT_TYPE" | b"NODE_COORD_SECTION"
    )
}

pub fn read(lines: Lines) -> Result<Instance> {
    let mut lines = lines.peekable();
    let mut dimension = None;
    let mut has_distance = false;
    let mut points = None;
    while let Some(line) = lines.next() {
        let mut value = line;
        match &value.key()[..] {
            b"NAME" | b"COMMENT" | b"DISPLAY_DATA_TYPE" => {}
            b"TYPE" => expect(value, "TYPE", "TSP")?,
            b"NODE_COORD_TYPE" => expect(value, "NODE_COORD_TYPE", "TWOD_COORDS")?,
            b"EDGE_WEIGHT_FORMAT" => expect(value, "EDGE_WEIGHT_FORMAT", "FUNCTION")?,
            b"EDGE_WEIGHT_TYPE" => {
                expect(value, "EDGE_WEIGHT_TYPE", "EUC_2D")?;
                has_distance = true;
            }
            b"DIMENSION" if dimension.is_none() => {
                dimension = Some((line, value.count("DIMENSION", MAX_NODES)?));
                value.end("DIMENSION")?;
            }
            b"NODE_COORD_SECTION" if points.is_none() => {
                let (header, nodes) = dimension
                    .ok_or_else(|| line.fault("DIMENSION must come before the coordinates"))?;
                value.end("NODE_COORD_SECTION")?;
                points = Some((header, coordinates(&mut lines, header, nodes)?));
            }
            b"DIMENSION" | b"NODE_COORD_SECTION" => {
                return Err(line.fault(text!("{line} repeats a keyword")));
            }
            // Positions for drawing have no bearing on the costs.
            b"DISPLAY_DATA_SECTION" => while lines.next_if(Line::starts_with_digit).is_some() {},
            b"EOF" => {
                if let Some(extra) = lines.next() {
                    extra.end("EOF")?;
                }
            }
            _ => {
                return Err(line.fault(text!(
                    "found {line}, which is not a supported TSPLIB keyword"
                )));
            }
        }
    }
    if !has_distance {
        return Err(Fault::new("has no line `EDGE_WEIGHT_TYPE: EUC_2D`"));
    }
    let (header, points) = points.ok_or_else(|| Fault::new("has no NODE_COORD_SECTION"))?;
    let solver = complete_graph(&points, header)?;
    let mut instance = Instance::new(Format::Tsplib, solver, Names::Numbers(1));
    instance.drawing = Some(points);
    Ok(instance)
}

/// Only the first word counts: some files of the library follow it with a remark.
fn expect(mut value: Line, key: &str, supported: &str) -> Result<()> {
    let found = value.field();
    if found.eq_ignore_ascii_case(supported.as_bytes()) {
        return Ok(());
    }
    Err(value.fault(text!(
        "{key} is {}: only {supported} can be read",
        Quoted(found)
    )))
}

/// Reads the rows `NODE X Y`, which may come in any order, into points by node.
fn coordinates(lines: &mut Peekable<Lines>, header: Line, nodes: usize) -> Result<Vec<Point>> {
    let is_row = |line: &Line| {
        let key = line.clone().key();
        !(key == b"EOF" || key.contains(&b'_') || opens(*line))
    };
    let mut rows = Vec::new();
    while let Some(mut line) = lines.next_if(is_row) {
        let node = line.node("the node", nodes)?;
        let point = [
            line.real("the x coordinate")?,
            line.real("the y coordinate")?,
        ];
        line.end("the y coordinate")?;
        rows.try_reserve(1)?;
        rows.push((node, point, line));
    }
    rows.sort_by_key(|&(node, ..)| node);
    if let Some([_, (node, _, line)]) = rows.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(line.fault(text!("node {} has coordinates already", node + 1)));
    }
    if rows.len() < nodes {
        return Err(header.fault(text!(
            "DIMENSION promises {nodes} nodes, but the file holds {}",
            rows.len()
        )));
    }
    Ok(rows.into_iter().map(|(_, point, _)| point).collect())
}

fn complete_graph(points: &[Point], header: Line) -> Result<Solver> {
    let nodes = points.len();
    let pairs = nodes as u64 * nodes.saturating_sub(1) as u64 / 2;
    if pairs > MAX_EDGES as u64 {
        return Err(header.fault(text!(
            "the complete graph on {nodes} nodes has {pairs} edges: the limit is {MAX_EDGES}"
        )));
    }
    // A counted range tells the solver the size of the batch, so that it allocates once.
    let (mut u, mut v) = (0, 0);
    let edges = (0..pairs as usize).map(|_| {
        (u, v) = if v + 1 < nodes {
            (u, v + 1)
        } else {
            (u + 1, u + 2)
        };
        (u, v, euc_2d(points[u], points[v]))
    });
    let mut solver = Solver::new(nodes).map_err(Fault::new)?;
    solver.add_edges(edges).map_err(|error| match error {
        crate::Error::Argument(_) => {
            Fault::new("has points so far apart that a distance overflows")
        }
        error => Fault::new(error),
    })?;
    Ok(solver)
}

/// The distance as TSPLIB defines it: rounded to the nearest integer, halves up.
fn euc_2d(a: Point, b: Point) -> f64 {
    let (dx, dy) = (a[0] - b[0], a[1] - b[1]);
    ((dx * dx + dy * dy).sqrt() + 0.5).floor()
}
