//! The graph as the paths of a join see it: lengths that are whole and not negative, and terminals.
//!
//! The *base* is the edges that are forced or cost less than nothing. They start out chosen, which
//! flips the parity of their ends. A path over such an edge takes it out again, for its cost's size.

use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::base::exact::{self, ExactSum};
use crate::base::memory;
use crate::degrees::forms;
use crate::model::cost::{Scale, Span, high_bit};
use crate::model::edge::Edge;
use crate::model::graph::Graph;
use crate::model::states::EdgeState;

pub(super) type Length = i128;
/// No length or total is larger. It leaves the bits for a node beside it in 128.
pub(super) const LONGEST: Length = 1 << 98;
/// All lengths together have at most so many bits. A walk can have a few times that length.
const BITS: i32 = 92;
/// Within these powers of two, a length is two doubles with no overflow or underflow.
const EXPONENTS: std::ops::Range<i32> = -900..900;

#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub(super) struct Arc {
    pub to: u32,
    pub edge: u32,
    pub length: Length,
}

pub(super) struct Network {
    /// The edges that are free, and no loops.
    pub arcs: Adjacency<Arc>,
    /// A length counts in units of 2 to this power. Each is even, so that duals are whole too.
    pub exponent: i32,
    /// The median of a sample of the lengths.
    pub usual_length: Length,
    /// The nodes that need an odd number of edges beside the base, and those that may have any.
    pub terminals: Vec<u32>,
    pub boundary: Vec<u32>,
    /// By edge: whether it has arcs.
    is_open: Vec<bool>,
}

pub(super) fn is_in_base(graph: &Graph, number: usize) -> bool {
    let edge = graph.edges()[number];
    match graph.state(number) {
        EdgeState::Free => edge.cost < 0.0 && edge.u != edge.v,
        state => state == EdgeState::Forced,
    }
}

impl Network {
    /// None if the problem is no join, or its costs span too many bits. Otherwise also whether the
    /// `old` network had the same edges, terminals and boundary.
    pub fn new(graph: &Graph, old: Option<Self>) -> Result<Option<(Self, bool)>> {
        let Some([terminals, boundary]) = terminals_and_boundary(graph)? else {
            return Ok(None);
        };
        let is_open = |(number, edge): (usize, &Edge)| {
            edge.u != edge.v && graph.state(number) == EdgeState::Free
        };
        let is_open = memory::collect(graph.edges().iter().enumerate().map(is_open))?;
        let open = || {
            (0u32..)
                .zip(graph.edges())
                .zip(&is_open)
                .filter(|(_, is_open)| **is_open)
                .map(|(edge, _)| edge)
        };
        let span = Span::EMPTY.with(open().map(|(_, edge)| edge.cost));
        let sum = open().map(|(_, edge)| edge.cost.abs()).sum::<f64>();
        let high = high_bit(sum.min(f64::MAX)) + 1;
        if high - span.low >= BITS || !EXPONENTS.contains(&span.low) || high >= EXPONENTS.end {
            return Ok(None);
        }
        let has_same_edges = old
            .as_ref()
            .is_some_and(|old| old.is_open == is_open && old.arcs.len() == graph.node_count());
        let is_alike = has_same_edges
            && old
                .as_ref()
                .is_some_and(|old| old.terminals == terminals && old.boundary == boundary);
        let mut arcs = old.map(|old| old.arcs).unwrap_or_default();
        let scale = Scale {
            exponent: span.low - 1,
            bits: BITS + 1,
        };
        let arc = |to, edge, cost: f64| Arc {
            to,
            edge,
            length: scale.units(cost.abs()),
        };
        arcs.begin(graph.node_count())?;
        let mut count = arcs.counter();
        open().for_each(|(_, edge)| {
            count(edge.u as usize);
            count(edge.v as usize);
        });
        drop(count);
        arcs.make_room(arc(0, 0, 0.0))?;
        let mut placer = arcs.placer();
        open().for_each(|(number, edge)| {
            let there = arc(edge.v, number, edge.cost);
            placer.place(edge.u as usize, there);
            placer.place(
                edge.v as usize,
                Arc {
                    to: edge.u,
                    ..there
                },
            );
        });
        Ok(Some((
            Self {
                usual_length: median_length(arcs.items()),
                arcs,
                exponent: scale.exponent,
                terminals,
                boundary,
                is_open,
            },
            is_alike,
        )))
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            arcs: self.arcs.try_clone()?,
            terminals: memory::copy(&self.terminals)?,
            boundary: memory::copy(&self.boundary)?,
            is_open: memory::copy(&self.is_open)?,
            ..*self
        })
    }

    /// That of an open edge.
    #[inline]
    pub fn length(&self, graph: &Graph, edge: u32) -> Length {
        let scale = Scale {
            exponent: self.exponent,
            bits: BITS + 1,
        };
        scale.units(graph.edges()[edge as usize].cost.abs())
    }

    /// So many units of 2^`exponent` as a length, unless that is too long or not whole.
    #[inline]
    pub fn length_of(&self, units: i128, exponent: i32) -> Option<Length> {
        let length = match exponent - self.exponent {
            _ if units == 0 => 0,
            shift @ 0..100 => units.checked_mul(1 << shift)?,
            shift @ -100..0 if units.trailing_zeros() >= -shift as u32 => units >> -shift,
            _ => return None,
        };
        (length.unsigned_abs() < LONGEST as u128).then_some(length)
    }

    /// A length as a cost and its remainder.
    #[inline]
    pub fn cost(&self, length: Length) -> [f64; 2] {
        let unit = exact::to_f64(1, self.exponent);
        if length < 1 << f64::MANTISSA_DIGITS {
            return [length as i64 as f64 * unit, 0.0];
        }
        let rest = length & ((1 << (length.ilog2() + 1 - f64::MANTISSA_DIGITS)) - 1);
        [(length - rest) as f64 * unit, rest as i64 as f64 * unit]
    }

    pub fn base_cost(&self, graph: &Graph) -> ExactSum {
        let mut sum = ExactSum::default();
        for number in (0..graph.edges().len()).filter(|&number| is_in_base(graph, number)) {
            sum.add_f64(graph.edges()[number].cost, 0);
        }
        sum
    }
}

/// None unless each node allows all even numbers of its edges, or all odd ones, or all.
fn terminals_and_boundary(graph: &Graph) -> Result<Option<[Vec<u32>; 2]>> {
    let (counts, mut is_flipped) = (
        forms::count_edges(graph)?,
        memory::filled(false, graph.node_count())?,
    );
    for number in (0..graph.edges().len()).filter(|&number| is_in_base(graph, number)) {
        let edge = graph.edges()[number];
        is_flipped[edge.u as usize] ^= true;
        is_flipped[edge.v as usize] ^= true;
    }
    let [mut terminals, mut boundary] = [Vec::new(), Vec::new()];
    for (node, &count) in (0u32..).zip(&counts) {
        let Some(degree) = graph.degrees().get(node as usize).within(count as usize) else {
            return Ok(None);
        };
        let has_parity = degree.step == 2 || degree.least == degree.most;
        let slack = usize::from(has_parity);
        if degree.least > slack || degree.most + slack < count as usize {
            return Ok(None);
        }
        if !has_parity {
            memory::push(&mut boundary, node)?;
        } else if (degree.least == 1) != is_flipped[node as usize] {
            memory::push(&mut terminals, node)?;
        }
    }
    Ok(Some([terminals, boundary]))
}

fn median_length(arcs: &[Arc]) -> Length {
    const SAMPLE: usize = 15;
    let length = |place: usize| {
        arcs.get(place * arcs.len() / SAMPLE)
            .map_or(0, |arc| arc.length)
    };
    *std::array::from_fn::<_, SAMPLE, _>(length)
        .select_nth_unstable(SAMPLE / 2)
        .1
}
