//! TSPLIB files, taken as complete graphs: keywords, and sections of numbers.

mod coordinates;
mod keywords;
mod matrix;

use std::iter::Peekable;

use super::{Fault, Format, Instance, Line, Lines, Names, ReadOptions, Result, sides};
use crate::base::memory;
use crate::model::graph::MAX_NODES;
use crate::model::metric::Metric;
use crate::model::states::EdgeState;
use crate::solver::Solver;
use keywords::{Distance, Keyword, choose};
use matrix::{Layout, Matrix};

pub fn opens(mut line: Line) -> bool {
    Keyword::of(line.key()).is_some_and(|keyword| keyword != Keyword::Eof)
}

pub fn opens_section(mut line: Line) -> bool {
    matches!(
        Keyword::of(line.key()),
        Some(Keyword::Coordinates | Keyword::Weights)
    )
}

/// Whether more keywords follow soon. A title such as `Name: roads` has none after it.
pub fn goes_on(lines: Lines) -> bool {
    const NEAR: usize = 10;
    lines
        .filter(|&line| !is_comment(line))
        .take(NEAR)
        .any(opens)
}

/// What the file has said so far.
#[derive(Default)]
struct Parts<'a> {
    has_sides: bool,
    dimension: Option<(Line<'a>, usize)>,
    distance: Option<Distance>,
    layout: Option<Layout>,
    axes: Option<usize>,
    coordinates: Option<(usize, Vec<f64>)>,
    matrix: Option<Matrix>,
    display: Option<Vec<f64>>,
    fixed: Vec<(Line<'a>, usize, usize)>,
}

pub fn read(lines: Lines, options: &ReadOptions) -> Result<Instance> {
    let mut lines = lines.peekable();
    let mut parts = Parts {
        has_sides: options.assignment,
        ..Parts::default()
    };
    let mut seen = 0u32;
    while let Some(line) = lines.find(|&line| !is_comment(line)) {
        let mut value = line;
        let keyword = Keyword::of(value.key()).ok_or_else(|| {
            line.fault(format_args!(
                "found {line}, which is not a supported TSPLIB keyword"
            ))
        })?;
        if keyword == Keyword::Eof {
            break;
        }
        if seen >> keyword as u32 & 1 == 1 && keyword != Keyword::Remark {
            return Err(line.fault(format_args!("{line} repeats a keyword")));
        }
        seen |= 1 << keyword as u32;
        parts.take(keyword, value, &mut lines)?;
    }
    if let (Some(Distance::Points(_, own)), Some(metric)) = (&mut parts.distance, options.metric) {
        *own = metric;
    }
    if options.assignment {
        parts.into_assignment()
    } else {
        parts.into_instance(options.counts_each_edge())
    }
}

/// Whether one of the lines is `EOF`.
pub fn ends(mut lines: Lines) -> bool {
    lines.any(|mut line| Keyword::of(line.key()) == Some(Keyword::Eof))
}

fn is_comment(mut line: Line) -> bool {
    matches!(line.field(), [b'#' | b'%', ..])
}

/// The next line of a section, which lasts until a keyword.
fn next_row<'a>(lines: &mut Peekable<Lines<'a>>) -> Option<Line<'a>> {
    while lines.next_if(|&line| is_comment(line)).is_some() {}
    lines.next_if(|&(mut line)| {
        line.starts_with_number() || {
            let key = line.key();
            Keyword::of(key).is_none() && !key.contains(&b'_')
        }
    })
}

impl<'a> Parts<'a> {
    fn take(
        &mut self,
        keyword: Keyword,
        mut value: Line<'a>,
        lines: &mut Peekable<Lines<'a>>,
    ) -> Result<()> {
        match keyword {
            Keyword::Remark | Keyword::Eof => {}
            Keyword::Type => choose(value, "TYPE", keywords::TYPES)?,
            Keyword::Dimension => {
                self.dimension = Some((value, value.count("DIMENSION", MAX_NODES)?));
                value.end("DIMENSION")?;
            }
            Keyword::Distance => {
                self.distance = Some(choose(value, "EDGE_WEIGHT_TYPE", keywords::DISTANCES)?);
            }
            Keyword::Layout => {
                self.layout = choose(value, "EDGE_WEIGHT_FORMAT", keywords::LAYOUTS)?
            }
            Keyword::Axes => self.axes = choose(value, "NODE_COORD_TYPE", keywords::AXES)?,
            Keyword::Coordinates => {
                let (header, nodes) = self.section(value, "NODE_COORD_SECTION")?;
                let axes = match self.distance {
                    Some(Distance::Points(axes, _)) => axes,
                    _ => self.axes.unwrap_or(2),
                };
                self.coordinates = Some((axes, coordinates::read(lines, header, nodes, axes)?));
            }
            Keyword::Display => {
                let (header, nodes) = self.section(value, "DISPLAY_DATA_SECTION")?;
                self.display = Some(coordinates::read(lines, header, nodes, 2)?);
            }
            Keyword::Weights => {
                let (_, nodes) = self.section(value, "EDGE_WEIGHT_SECTION")?;
                let layout = self.layout.ok_or_else(|| {
                    value.fault("an EDGE_WEIGHT_FORMAT such as FULL_MATRIX must come before EDGE_WEIGHT_SECTION")
                })?;
                self.matrix = Some(Matrix::read(lines, value, nodes, layout, self.has_sides)?);
            }
            Keyword::Fixed => {
                let (_, nodes) = self.section(value, "FIXED_EDGES_SECTION")?;
                self.read_fixed(lines, nodes)?;
            }
        }
        Ok(())
    }

    /// Checks the line that opens a section, and gives DIMENSION with its line.
    fn section(&self, value: Line, name: &str) -> Result<(Line<'a>, usize)> {
        value.end(name)?;
        self.dimension
            .ok_or_else(|| value.fault(format_args!("DIMENSION must come before {name}")))
    }

    fn read_fixed(&mut self, lines: &mut Peekable<Lines<'a>>, nodes: usize) -> Result<()> {
        while let Some(mut row) = next_row(lines) {
            while !row.is_empty() {
                if row.clone().field() == b"-1" {
                    row.field();
                    return row.end("-1");
                }
                let u = row.node("the first node of a fixed edge", nodes)?;
                let v = row.node("the second node of a fixed edge", nodes)?;
                if u == v {
                    return Err(
                        row.fault(format_args!("a fixed edge joins node {} to itself", u + 1))
                    );
                }
                memory::push(&mut self.fixed, (row, u, v))?;
            }
        }
        Ok(())
    }

    fn into_assignment(mut self) -> Result<Instance> {
        if let Some((line, ..)) = self.fixed.first() {
            return Err(
                line.fault("--problem assignment takes no fixed edges, as they name no sides")
            );
        }
        let Some(matrix) = self
            .matrix
            .take_if(|_| self.distance == Some(Distance::Explicit))
        else {
            self.solver()?;
            return Err(sides::lacking("points"));
        };
        matrix.into_assignment()
    }

    fn into_instance(mut self, has_degrees: bool) -> Result<Instance> {
        let instance = Instance::new(Format::Tsplib, self.solver()?, Names::Numbers(1));
        let metric = match self.distance {
            Some(Distance::Points(_, metric)) => Some(metric),
            _ => None,
        };
        let mut instance = match metric.map(Metric::name) {
            Some(metric) => instance.read_as(format_args!(
                "TSPLIB points, numbered from 1; the metric {metric}"
            )),
            None => instance.read_as("a TSPLIB matrix, with nodes from 1"),
        };
        let mut is_fixed = memory::filled(None, instance.solver().node_count())?;
        for &(line, u, v) in &self.fixed {
            let solver = instance.solver_mut();
            let edge = solver.pair_edge(u, v)?;
            solver.set_edge_state(edge, EdgeState::Forced)?;
            for node in [u, v] {
                if is_fixed[node]
                    .replace(edge)
                    .is_some_and(|other| other != edge && !has_degrees)
                {
                    instance.warn(line.fault(format_args!(
                        "a second fixed edge at node {}: no matching holds both",
                        node + 1
                    )))?;
                }
            }
        }
        instance.drawing = match (self.display, self.coordinates) {
            (Some(display), _) => Some(super::points::drawing(2, &display, false)?),
            (None, Some((axes, values))) => {
                let is_globe = metric.is_some_and(Metric::is_on_globe);
                Some(super::points::drawing(axes, &values, is_globe)?)
            }
            (None, None) => None,
        };
        Ok(instance)
    }

    fn solver(&mut self) -> Result<Solver> {
        let distance = self.distance.ok_or_else(|| {
            Fault::new("has no line `EDGE_WEIGHT_TYPE`, such as `EDGE_WEIGHT_TYPE: EUC_2D`")
        })?;
        match (distance, self.matrix.take(), &self.coordinates) {
            (Distance::Explicit, Some(matrix), _) => matrix.into_solver(),
            (Distance::Explicit, None, _) => Err(Fault::new("has no EDGE_WEIGHT_SECTION")),
            (_, Some(_), _) => Err(Fault::new(
                "has an EDGE_WEIGHT_SECTION, but its EDGE_WEIGHT_TYPE is not EXPLICIT",
            )),
            (_, None, None) => Err(Fault::new("has no NODE_COORD_SECTION")),
            (Distance::Points(axes, metric), None, Some((found, values))) if axes == *found => {
                Ok(Solver::from_points(axes, values, metric)?)
            }
            (Distance::Points(axes, _), None, Some((found, _))) => Err(Fault::new(format_args!(
                "has {found} coordinates for each node, but its EDGE_WEIGHT_TYPE needs {axes}"
            ))),
        }
    }
}
