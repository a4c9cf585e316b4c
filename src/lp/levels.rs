//! Step 1, the perturbation. Doubles would lose 2^-i, so it stands apart from the costs, as
//! *levels*: further cost vectors, each of which only breaks the ties that the earlier ones leave.

use crate::model::cost::{Scale, Span};
use crate::model::graph::Graph;

/// Integers of up to so many bits go into the LPs as they are, even if all are even.
const PLAIN_BITS: i32 = 31;
const SEEDED_BITS: u32 = 20;

/// How an LP backend chooses among matchings of equal cost.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum TieBreak {
    /// By pseudo-random weights with a fixed seed. A round on a small graph takes about four LPs.
    #[default]
    Seeded,
    /// The paper's order: avoid edge 0 if possible, then edge 1, and so on. A round can take two
    /// LPs for each edge.
    EdgeOrder,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Levels {
    pub scale: Scale,
    pub tie_break: TieBreak,
    /// With level 0, the costs themselves.
    pub count: usize,
}

impl Levels {
    pub fn new(graph: &Graph, tie_break: TieBreak) -> Self {
        let count = match tie_break {
            TieBreak::Seeded => 2,
            TieBreak::EdgeOrder => 1 + graph.edges().len(),
        };
        let scale = first_scale(graph);
        Self {
            scale,
            tie_break,
            count,
        }
    }

    #[inline]
    pub fn cost(&self, graph: &Graph, level: usize, edge: u32) -> i128 {
        match (level, self.tie_break) {
            (0, _) => self.scale.units(graph.edge(edge).cost),
            (_, TieBreak::Seeded) => {
                (mix((level as u64) << 32 | u64::from(edge)) >> (64 - SEEDED_BITS)).into()
            }
            (_, TieBreak::EdgeOrder) => i128::from(level == edge as usize + 1),
        }
    }

    /// Duals count in units of 2 to this power.
    pub fn dual_exponent(&self) -> i32 {
        self.scale.exponent - 1
    }
}

/// It is as exact as the native engine's.
pub(super) fn first_scale(graph: &Graph) -> Scale {
    let span = Span::of(graph);
    let low = if span.high <= PLAIN_BITS {
        span.low.min(0)
    } else {
        span.low
    };
    Scale::finest(Span { low, ..span }, Scale::MOST_BITS)
}

/// The output function of SplitMix64.
fn mix(seed: u64) -> u64 {
    let mut bits = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}
