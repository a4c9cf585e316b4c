//! Step 1, the perturbation. Doubles would lose 2^-i, so it stands apart from the costs, as
//! *levels*: further cost vectors, each of which only breaks the ties that the earlier ones leave.

use crate::base::error::Result;
use crate::base::memory;
use crate::model::cost::{Scale, Span, high_bit};
use crate::model::graph::Graph;

/// LP solvers in doubles cope with costs of this many bits.
const COST_BITS: i32 = 31;
/// How far above the cheapest edges a rounded scale reaches.
const HEADROOM: i32 = 6;
const SEEDED_BITS: u32 = 20;

/// How an LP backend chooses among matchings of equal cost.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum TieBreak {
    /// By pseudo-random weights with a fixed seed. A round takes about four LPs.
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
    pub fn new(graph: &Graph, tie_break: TieBreak) -> Result<Self> {
        let count = match tie_break {
            TieBreak::Seeded => 2,
            TieBreak::EdgeOrder => 1 + graph.edges().len(),
        };
        Ok(Self {
            scale: first_scale(graph)?,
            tie_break,
            count,
        })
    }

    pub fn cost(&self, graph: &Graph, level: usize, edge: u32) -> i64 {
        match (level, self.tie_break) {
            (0, _) => self.scale.units(graph.edge(edge).cost) as i64,
            (_, TieBreak::Seeded) => {
                (mix((level as u64) << 32 | u64::from(edge)) >> (64 - SEEDED_BITS)) as i64
            }
            (_, TieBreak::EdgeOrder) => i64::from(level == edge as usize + 1),
        }
    }

    /// Makes room for a cost that the scale caps.
    pub fn hold(&mut self, graph: &Graph, cost: f64) {
        let high = (high_bit(cost) + HEADROOM).min(Span::of(graph).high);
        self.scale.exponent = high - COST_BITS;
    }
}

/// Exact if the costs fit. Otherwise the scale suits each node's cheapest edge, so that a few huge
/// costs are capped and do not blur the rest.
fn first_scale(graph: &Graph) -> Result<Scale> {
    let span = Span::of(graph);
    let mut cheapest = memory::filled(f64::INFINITY, graph.node_count())?;
    for (_, edge) in graph.columns() {
        for node in edge.ends() {
            cheapest[node] = cheapest[node].min(edge.cost);
        }
    }
    let needed = cheapest
        .into_iter()
        .filter(|cost| cost.is_finite())
        .map(high_bit)
        .max();
    let high = needed.map_or(span.high, |needed| span.high.min(needed + HEADROOM));
    let exponent = span.low.max(high.max(span.negative_high) - COST_BITS);
    Ok(Scale {
        exponent,
        bits: COST_BITS,
    })
}

/// The output function of SplitMix64.
fn mix(seed: u64) -> u64 {
    let mut bits = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}
