//! The engine in each of three widths, and the choice of the width and the scale for a graph.

use super::engine::Engine;
use super::replay::Outline;
use super::tuning::SPARE_BITS;
use super::width::Int;
use crate::base::error::Result;
use crate::model::cost::{Scale, Span};
use crate::model::graph::Graph;

const _: () = assert!(i128::COST_BITS == Scale::MOST_BITS);

#[derive(Debug)]
pub(super) enum Engines {
    Narrow(Engine<i32>),
    Medium(Engine<i64>),
    Wide(Engine<i128>),
}

/// Runs `$body` on the engine, whatever its integers.
macro_rules! with_engine {
    ($engines:expr, $engine:ident => $body:expr) => {
        match $engines {
            Engines::Narrow($engine) => $body,
            Engines::Medium($engine) => $body,
            Engines::Wide($engine) => $body,
        }
    };
}
pub(super) use with_engine;

impl Default for Engines {
    fn default() -> Self {
        Self::Narrow(Engine::default())
    }
}

impl Engines {
    /// The engine must be loaded.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(match self {
            Self::Narrow(engine) => Self::Narrow(engine.try_clone()?),
            Self::Medium(engine) => Self::Medium(engine.try_clone()?),
            Self::Wide(engine) => Self::Wide(engine.try_clone()?),
        })
    }

    pub fn scale(&self) -> Scale {
        with_engine!(self, engine => engine.scale)
    }

    /// The scale to try first: in the narrowest integers that hold these costs.
    pub fn first_scale(span: Span) -> Scale {
        let mut widths = [i32::COST_BITS, i64::COST_BITS].into_iter();
        let bits = widths.find(|&bits| span.bits() + SPARE_BITS <= bits);
        Scale::finest(span, bits.unwrap_or(i128::COST_BITS))
    }

    /// The scale to try when this one left too little room: in wider integers, or else coarser.
    pub fn roomier_scale(&self, graph: &Graph, span: Span) -> Scale {
        match self {
            Self::Narrow(_) => Scale::finest(span, i64::COST_BITS),
            Self::Medium(_) => Scale::finest(span, i128::COST_BITS),
            Self::Wide(engine) => engine.scale.roomier(graph, span),
        }
    }

    /// Whether the present scale serves for these costs. Only the widest integers cap costs, and a
    /// scale that would round is chosen anew.
    pub fn can_hold(&self, span: Span) -> bool {
        let scale = self.scale();
        let top = scale.exponent + scale.bits;
        let may_cap = matches!(self, Self::Wide(_));
        span.negative_high <= top && (may_cap || span.high < top) && scale.exponent <= span.low
    }

    /// Starts afresh in the integers that go with the scale. The tally goes on, and the numbering.
    pub fn begin_loading(
        &mut self,
        graph: &Graph,
        scale: Scale,
        outline: Option<Outline>,
    ) -> Result<()> {
        let (tally, numbering) =
            with_engine!(&mut *self, engine => (engine.tally, engine.take_numbering()));
        match (scale.bits, &self) {
            (i32::COST_BITS, Self::Narrow(_))
            | (i64::COST_BITS, Self::Medium(_))
            | (i128::COST_BITS, Self::Wide(_)) => (),
            (i32::COST_BITS, _) => *self = Self::Narrow(Engine::default()),
            (i64::COST_BITS, _) => *self = Self::Medium(Engine::default()),
            _ => *self = Self::Wide(Engine::default()),
        }
        with_engine!(self, engine => {
            (engine.tally, engine.numbering) = (tally, numbering);
            engine.begin_loading(graph, scale, outline)
        })
    }
}
