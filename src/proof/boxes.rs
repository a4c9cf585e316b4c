//! The checker's own geometry: nested boxes around points, and how near two boxes can be.

use std::ops::Range;

use crate::base::error::Result;
use crate::base::memory;
use crate::model::coordinates::Coordinates;
use crate::model::metric::{EARTH_RADIUS, MEAN_RADIUS, Metric};

/// Points in more dimensions get no boxes.
pub(super) const DIMENSIONS: usize = 3;
/// A box of so many points is not split.
pub(super) const LEAF: usize = 8;
/// Boxes are split in the middle, which parts far clusters cleanly. From this depth on they are
/// split by count, so that no tree is deeper than this and the logarithm of its points.
const EVEN_DEPTH: usize = 48;
/// More than all rounding in a sine, a cosine or a point of the unit sphere.
const ROUNDING: f64 = 1e-14;

#[cfg(test)]
thread_local! {
    /// How many bounds have been asked for: a measure of the work that is the same on every run.
    pub(crate) static BOUNDS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

type Position = [f64; DIMENSIONS];

#[derive(Clone, Copy)]
pub(super) struct Point {
    /// Its coordinates, or for the globe its point of the unit sphere.
    position: Position,
    pub node: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Extent {
    low: Position,
    high: Position,
}

impl Point {
    pub fn extent(&self) -> Extent {
        let (low, high) = (self.position, self.position);
        Extent { low, high }
    }
}

impl Extent {
    fn around(points: &[Point]) -> Self {
        let Self { mut low, mut high } = points[0].extent();
        for point in points {
            low = std::array::from_fn(|axis| lesser(low[axis], point.position[axis]));
            high = std::array::from_fn(|axis| greater(high[axis], point.position[axis]));
        }
        Self { low, high }
    }

    fn width(&self, axis: usize) -> f64 {
        self.high[axis] - self.low[axis]
    }

    pub fn size(&self) -> f64 {
        (0..DIMENSIONS).map(|axis| self.width(axis)).sum()
    }
}

pub(super) struct Cell {
    pub extent: Extent,
    /// Its stretch of the points.
    pub points: Range<usize>,
    /// The two cells that it is split into, which come before it.
    pub halves: Option<[u32; 2]>,
    /// Whether all its points have the same coordinates.
    is_one_spot: bool,
}

pub(super) struct Boxes<'a> {
    coordinates: &'a Coordinates,
    points: Vec<Point>,
    /// The last holds all points.
    cells: Vec<Cell>,
    /// The largest angle on the globe, in radians.
    largest_angle: f64,
}

impl<'a> Boxes<'a> {
    /// Boxes around these nodes. Where position cannot part them, their `ranks` do.
    pub fn new(
        coordinates: &'a Coordinates,
        nodes: impl Iterator<Item = u32>,
        ranks: &[u32],
    ) -> Result<Self> {
        let mut boxes = Self {
            coordinates,
            points: memory::with_capacity(ranks.len())?,
            cells: Vec::new(),
            largest_angle: 0.0,
        };
        for node in nodes {
            let (point, mut position) = (coordinates.point(node), [0.0; DIMENSIONS]);
            if coordinates.metric.is_on_globe() {
                let [north, east] = coordinates.metric.angles(point);
                boxes.largest_angle = boxes.largest_angle.max(north.abs()).max(east.abs());
                position = [
                    libm::sin(north),
                    libm::cos(north) * libm::sin(east),
                    libm::cos(north) * libm::cos(east),
                ];
            } else {
                position[..point.len()].copy_from_slice(point);
            }
            boxes.points.push(Point { position, node });
        }
        if !boxes.points.is_empty() {
            boxes.add_cell(0..boxes.points.len(), 0, ranks)?;
        }
        Ok(boxes)
    }

    fn add_cell(&mut self, points: Range<usize>, depth: usize, ranks: &[u32]) -> Result<u32> {
        let extent = Extent::around(&self.points[points.clone()]);
        let mut halves = None;
        if points.len() > LEAF {
            let middle =
                points.start + split(&mut self.points[points.clone()], &extent, depth, ranks);
            halves = Some([
                self.add_cell(points.start..middle, depth + 1, ranks)?,
                self.add_cell(middle..points.end, depth + 1, ranks)?,
            ]);
        }
        let spot = |point: &Point| self.coordinates.point(point.node);
        let own = &self.points[points.clone()];
        let is_one_spot =
            extent.size() == 0.0 && own.iter().all(|point| spot(point) == spot(&own[0]));
        memory::push(
            &mut self.cells,
            Cell {
                extent,
                points,
                halves,
                is_one_spot,
            },
        )?;
        Ok(self.cells.len() as u32 - 1)
    }

    pub fn points(&self) -> &[Point] {
        &self.points
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// No point of one cell is nearer than this to a point of the other.
    pub fn least_between_cells(&self, one: &Cell, other: &Cell) -> f64 {
        if one.is_one_spot && other.is_one_spot {
            // With the margins for the globe, two heaps of points would have every pair in doubt.
            let [u, v] = [one, other].map(|cell| self.points[cell.points.start].node);
            return lesser(
                self.coordinates.distance((u, v)),
                self.coordinates.distance((v, u)),
            );
        }
        self.least_between(&one.extent, &other.extent)
    }

    #[inline(always)]
    pub fn least_between(&self, one: &Extent, other: &Extent) -> f64 {
        #[cfg(test)]
        BOUNDS.set(BOUNDS.get() + 1);
        let gaps: Position = std::array::from_fn(|axis| {
            let gap = greater(
                one.low[axis] - other.high[axis],
                other.low[axis] - one.high[axis],
            );
            greater(gap, 0.0)
        });
        match self.coordinates.metric {
            metric if metric.is_on_globe() => {
                self.least_on_globe(Metric::Euclidean.of_gaps(gaps.into_iter()))
            }
            // No step of these formulas falls when a gap grows, in floating point either.
            metric => metric.of_gaps(gaps.into_iter()),
        }
    }

    /// The least distance of points that a chord of the unit sphere joins.
    fn least_on_globe(&self, chord: f64) -> f64 {
        // Half a chord is the sine of half its arc.
        let sine = (chord / 2.0 - ROUNDING).clamp(0.0, 1.0);
        let arc = |sine: f64| 2.0 * libm::asin(sine) * (1.0 - ROUNDING);
        if self.coordinates.metric == Metric::Haversine {
            return MEAN_RADIUS * arc(sine);
        }
        // TSPLIB's formula rounds the square of that sine, and more so for large angles.
        let square = sine * sine - ROUNDING * (1.0 + self.largest_angle);
        (EARTH_RADIUS * arc(greater(square, 0.0).sqrt()) + 1.0).floor()
    }
}

/// Splits the points across their widest axis. Returns how many come first: some, but not all.
fn split(points: &mut [Point], extent: &Extent, depth: usize, ranks: &[u32]) -> usize {
    let wider = |a: usize, b: usize| {
        if extent.width(b) > extent.width(a) {
            b
        } else {
            a
        }
    };
    let axis = (1..DIMENSIONS).fold(0, wider);
    let middle = extent.low[axis] + extent.width(axis) / 2.0;
    if depth < EVEN_DEPTH && middle < extent.high[axis] {
        let mut below = 0;
        for place in 0..points.len() {
            let is_below = points[place].position[axis] <= middle;
            points.swap(below, place);
            below += usize::from(is_below);
        }
        return below;
    }
    let (half, rank) = (points.len() / 2, |point: &Point| ranks[point.node as usize]);
    points.select_nth_unstable_by(half, |a, b| {
        let by_position = a.position[axis].total_cmp(&b.position[axis]);
        by_position.then_with(|| rank(a).cmp(&rank(b)))
    });
    half
}

// No value here is NaN, for which `min` and `max` would spend time.
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
