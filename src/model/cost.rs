//! From doubles to integers, by one power of two.

use crate::model::graph::Graph;

/// Adding this rounds a double below 2^51 to an integer, which then stands in its low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// A finite cost as mantissa·2^exponent, with a mantissa that is odd or 0. The checker has its own.
#[inline]
fn split(cost: f64) -> (i64, i32) {
    let bits = cost.to_bits();
    let field = (bits >> 52 & 0x7ff) as i32;
    let size = bits & ((1 << 52) - 1) | u64::from(field != 0) << 52;
    let zeros = (size | 1 << 52).trailing_zeros();
    let odd = (size >> zeros) as i64;
    (
        if cost < 0.0 { -odd } else { odd },
        field.max(1) - 1075 + zeros as i32,
    )
}

/// The bits that the costs of the usable edges, and the penalties, occupy.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Span {
    /// Every cost is a multiple of 2 to this power.
    pub low: i32,
    /// Every cost is smaller in size than 2 to this power.
    pub high: i32,
    /// Likewise for the negative costs alone, which no cap can help.
    pub negative_high: i32,
}

impl Span {
    pub const EMPTY: Self = Self {
        low: i32::MAX,
        high: i32::MIN,
        negative_high: i32::MIN,
    };

    pub fn of(graph: &Graph) -> Self {
        // Three integers span as much as all integer costs do, and are quicker to find.
        let (mut ored, mut least, mut most, mut whole) = (0, 0, 0, true);
        graph.for_each_usable(0..graph.edges().len(), |edge| {
            let integer = (edge.cost + ROUNDER)
                .to_bits()
                .wrapping_sub(ROUNDER.to_bits()) as i64;
            whole &=
                (edge.cost + ROUNDER - ROUNDER == edge.cost) & (edge.cost.abs() < ROUNDER / 4.0);
            (ored, least, most) = (ored | integer, integer.min(least), integer.max(most));
        });
        let penalties = graph.penalty_edges().map(|(_, edge)| edge.cost);
        let penalties = penalties.chain(graph.penalty_remainders.values());
        let others = penalties.chain(graph.edge_remainders.values());
        if whole {
            let three = [ored & -ored, least, most].map(|integer| integer as f64);
            return Self::EMPTY.with(three.into_iter().chain(others));
        }
        Self::EMPTY.with(
            graph
                .usable_edges()
                .map(|(_, edge)| edge.cost)
                .chain(others),
        )
    }

    /// The span that also covers these costs.
    pub fn with(self, costs: impl Iterator<Item = f64>) -> Self {
        let (mut low, mut least, mut most) = (self.low, 0.0, 0.0);
        costs.for_each(|cost| {
            let (mantissa, exponent) = split(cost);
            low = low.min(if mantissa == 0 { i32::MAX } else { exponent });
            least = if cost < least { cost } else { least };
            most = if cost > most { cost } else { most };
        });
        let low = if low == i32::MAX { 0 } else { low };
        let negative_high = high_bit(least).max(low).max(self.negative_high);
        Self {
            low,
            high: high_bit(most).max(negative_high).max(self.high),
            negative_high,
        }
    }

    pub fn bits(self) -> i32 {
        self.high - self.low
    }
}

/// The least power of two above the size of `cost`.
pub(crate) fn high_bit(cost: f64) -> i32 {
    match split(cost) {
        (0, _) => i32::MIN / 2,
        (mantissa, exponent) => exponent + mantissa.unsigned_abs().ilog2() as i32 + 1,
    }
}

/// Counts costs in units of 2^`exponent`, up to a cap of 2^`bits` units.
///
/// A cost that does not fit is lowered, never raised, so duals stay feasible for the true costs.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Scale {
    pub exponent: i32,
    pub bits: i32,
}

impl Scale {
    /// What 128-bit integers hold, with room for slacks and duals.
    pub const MOST_BITS: i32 = 121;

    /// The finest scale of so many bits that holds every negative cost.
    pub fn finest(span: Span, bits: i32) -> Self {
        let exponent = span.low.max(span.negative_high - bits);
        Self { exponent, bits }
    }

    /// Whether no cost in `span` is lowered.
    pub fn is_exact_for(self, span: Span) -> bool {
        self.exponent <= span.low && span.high <= self.exponent + self.bits
    }

    pub fn caps(self, cost: f64) -> bool {
        cost > 0.0 && high_bit(cost) > self.exponent + self.bits
    }

    /// The whole units in `cost`, which must not lie below minus the cap.
    #[inline]
    pub fn units(self, cost: f64) -> i128 {
        let (mantissa, exponent) = split(cost);
        let shift = exponent - self.exponent;
        if shift <= 0 || mantissa == 0 {
            return i128::from(mantissa >> (-shift).clamp(0, 63)).min(1 << self.bits);
        }
        if mantissa.unsigned_abs().ilog2() as i32 + shift >= self.bits {
            return i128::from(mantissa.signum()) << self.bits;
        }
        i128::from(mantissa) << shift
    }

    /// The same for a cost with its remainder.
    #[inline]
    pub fn whole_units(self, [cost, remainder]: [f64; 2]) -> i128 {
        self.units(cost) + self.units(remainder)
    }

    /// The nearest count of half units, up to the cap on either side. It is 0 for what is not finite.
    pub fn nearest_halves(self, value: f64) -> i128 {
        let quarters = Self {
            exponent: self.exponent - 2,
            bits: self.bits + 2,
        };
        if !value.is_finite() {
            return 0;
        }
        (quarters.units(value).max(-1 << quarters.bits) + 1) >> 1
    }

    /// For a scale that lowers no cost and has under 50 bits: a quicker [`Self::units`], if the
    /// factor between the two is a double.
    pub fn quick_units(self) -> Option<impl Fn(f64) -> i64 + Copy> {
        let factor = f64::from_bits(((1023 - self.exponent) as u64) << 52);
        let units = move |cost: f64| {
            (cost * factor + ROUNDER)
                .to_bits()
                .wrapping_sub(ROUNDER.to_bits()) as i64
        };
        (self.bits < 50 && self.exponent.abs() < 1000).then_some(units)
    }

    /// [`Self::coarser`] for a scale of the most bits. The first step is as small as the count of nodes
    /// allows. Later ones are long, so that they are few: duals reach at most n times the largest cost.
    pub fn roomier(self, graph: &Graph, span: Span) -> Self {
        let is_first = self.exponent == Self::finest(span, self.bits).exponent;
        let least = graph.node_count().ilog2() as i32 + 3;
        self.coarser(graph, span, if is_first { least } else { 32 })
    }

    /// The next scale to try when this one proved too fine. It holds the least cost that this one
    /// caps, with `headroom` bits to spare for the duals.
    pub fn coarser(self, graph: &Graph, span: Span, headroom: i32) -> Self {
        let costs = graph.columns().map(|(_, edge)| edge.cost);
        let capped = costs.filter(|&cost| self.caps(cost)).map(high_bit);
        let high = capped.min().unwrap_or(span.high);
        Self {
            exponent: (high + headroom - self.bits).max(self.exponent + headroom / 2),
            bits: self.bits,
        }
    }
}
