//! Where the nodes stand in a panel.

use std::f64::consts::TAU;

use crate::failure::Failure;
use crate::shown;
use crate::task::{Problem, Task};

/// Up to so many nodes a picture has names and can show each round.
pub const SMALL: usize = 100;
/// A graph without coordinates is drawn on a circle or in two lines, which hold no more nodes than this.
const MAX_ON_CIRCLE: usize = 1000;
const MARGIN: f64 = 52.0;
/// From one named row or column of an assignment to the next.
const LINE: f64 = 26.0;
/// The room that a name takes beyond its text: alone, and where a dual may follow it.
const NAME_GAPS: f64 = 12.0;
const NAME_GAPS_AND_DUAL: f64 = 80.0;

pub struct Layout {
    pub width: f64,
    pub height: f64,
    pub places: Vec<[f64; 2]>,
    /// Empty unless the instance is small.
    pub names: Vec<String>,
    /// The edges of a list that has coordinates, or is small.
    pub edges: Vec<(usize, usize)>,
    /// Pixels for one unit of cost, if the costs are lengths in the picture.
    pub scale: Option<f64>,
    /// In an assignment, so many of the first nodes are rows.
    pub rows: Option<usize>,
}

impl Layout {
    pub fn of(task: &Task) -> Result<Self, Failure> {
        let graph = task.graph();
        let (nodes, mut edges) = (graph.node_count(), Vec::new());
        // A tour draws every street itself.
        let shows_edges = nodes <= SMALL || task.coordinates().is_some();
        if shows_edges && !graph.has_all_pairs() && task.problem != Problem::Postman {
            for edge in 0..graph.edge_count() {
                edges.push(graph.edge(edge).map(|(u, v, _)| (u, v))?);
            }
        }
        let points = match task.coordinates() {
            Some(points) => points.to_vec(),
            None if nodes > MAX_ON_CIRCLE => {
                return Err(Failure::Other(format!(
                    "--plot needs coordinates, or at most {MAX_ON_CIRCLE} nodes; \
                     this graph has {nodes} nodes and no coordinates"
                )));
            }
            None => {
                if let Some(sides) = task.sides() {
                    return Ok(Self::of_sides(task, sides, edges));
                }
                let angles = (0..nodes).map(|node| TAU * node as f64 / nodes as f64);
                angles
                    .map(|angle| [libm::sin(angle), libm::cos(angle)])
                    .collect()
            }
        };
        // Halves, so that no difference overflows.
        let range = |axis: usize| {
            let values = points.iter().map(|point| point[axis] / 2.0);
            let low = values.clone().reduce(f64::min).unwrap_or(0.0);
            (low, values.reduce(f64::max).unwrap_or(0.0) - low)
        };
        let ((left, across), (bottom, up)) = (range(0), range(1));
        let side = (70.0 * (nodes as f64).sqrt()).clamp(320.0, 1200.0);
        let extent = across.max(up).max(f64::MIN_POSITIVE);
        let pixels = |half: f64| half / extent * side;
        let inner = pixels(across).max(260.0);
        let place = |&[x, y]: &[f64; 2]| {
            [
                MARGIN + (inner - pixels(across)) / 2.0 + pixels(x / 2.0 - left),
                MARGIN + 20.0 + pixels(up) - pixels(y / 2.0 - bottom),
            ]
        };
        let places: Vec<_> = points.iter().map(place).collect();
        let named = if nodes <= SMALL { nodes } else { 0 };
        let names: Vec<_> = (0..named).map(|node| label(task.name(node))).collect();
        let scale = (nodes <= SMALL && costs_are_lengths(task, &points)).then(|| pixels(0.5));
        let room = scale.map_or(NAME_GAPS_AND_DUAL, |_| NAME_GAPS);
        let ends = names
            .iter()
            .zip(&places)
            .map(|(name, [x, _])| x + text_width(name) + room);
        Ok(Self {
            width: ends.fold(inner + 2.0 * MARGIN, f64::max),
            height: pixels(up) + 2.0 * MARGIN + 20.0,
            places,
            names,
            edges,
            scale,
            rows: None,
        })
    }

    /// The width of a line, in pixels.
    pub fn pen(&self) -> f64 {
        (60.0 / (self.places.len() as f64).sqrt()).clamp(0.3, 2.4)
    }

    /// The rows stand on the left and the columns on the right, with their names on the outside.
    fn of_sides(task: &Task, [rows, columns]: [usize; 2], edges: Vec<(usize, usize)>) -> Self {
        let named = if rows + columns <= SMALL {
            rows + columns
        } else {
            0
        };
        let names: Vec<_> = (0..named).map(|node| label(task.name(node))).collect();
        let room = |names: &[String]| {
            let widths = names.iter().map(|name| text_width(name));
            widths.fold(0.0, f64::max) + NAME_GAPS_AND_DUAL
        };
        let (row_names, column_names) = names.split_at(rows.min(named));
        let longest = rows.max(columns).max(1) as f64;
        let step = if named > 0 {
            LINE
        } else {
            LINE.min(1200.0 / longest)
        };
        let (left, across) = (room(row_names), (longest * step / 2.0).max(200.0));
        let line = |x: f64, count| (0..count).map(move |at| [x, MARGIN + 20.0 + step * at as f64]);
        Self {
            width: left + across + room(column_names),
            height: (longest - 1.0) * step + 2.0 * MARGIN + 20.0,
            places: line(left, rows)
                .chain(line(left + across, columns))
                .collect(),
            names,
            edges,
            scale: None,
            rows: Some(rows),
        }
    }
}

fn label(name: String) -> String {
    let is_safe = !name.contains(shown::is_control);
    shown::label(name, is_safe)
}

/// The viewer chooses the font, so this allows for a wide one.
fn text_width(text: &str) -> f64 {
    let width = |letter: char| match letter {
        'M' | 'W' | 'm' | 'w' => 11.0,
        'a'..='z' | '0'..='9' | ' ' | ',' | '-' | '.' | '_' => 7.2,
        'A'..='Z' => 9.0,
        '\0'..='\u{7f}' => 11.0,
        _ => 14.0,
    };
    text.chars().map(width).sum()
}

/// Whether each cost is the length of its line, give or take rounding to an integer.
fn costs_are_lengths(task: &Task, points: &[[f64; 2]]) -> bool {
    let graph = task.graph();
    let fits = |u: usize, v: usize| {
        let length = libm::hypot(points[u][0] - points[v][0], points[u][1] - points[v][1]);
        graph
            .distance(u, v)
            .is_ok_and(|cost| (cost - length).abs() <= 1.0)
    };
    graph.points().is_some() && (0..points.len()).all(|v| (0..v).all(|u| fits(u, v)))
}
