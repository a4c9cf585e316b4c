//! The native engine: the paper's half-integral matching procedure, with no LP solver.
//!
//! This file chooses the integers and the scale; `engine.rs` states the invariants.

mod border;
mod cuts;
mod duals;
mod engine;
mod extract;
mod load;
mod locality;
mod plan;
mod run;
mod scan;
mod table;
mod trees;
mod wheel;
mod width;

use crate::cost::{Scale, Span};
use crate::error::Result;
use crate::graph::Graph;
use crate::memory;
use crate::round::{Round, Status};
use engine::Engine;
pub(crate) use extract::Partners;
use run::Halt;
use width::Int;

/// Bits kept free above the costs, so that duals seldom outgrow the first choice of integers.
const SPARE_BITS: i32 = 3;
/// Duals reach at most n times the largest cost, so this many free bits are always enough.
const SAFE_BITS: i32 = 32;

#[derive(Debug)]
enum Engines {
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

impl Default for Engines {
    fn default() -> Self {
        Self::Narrow(Engine::default())
    }
}

/// How far one call goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    Round,
    Optimum,
}

#[derive(Debug, Default)]
pub(crate) struct Native {
    engines: Engines,
    /// The span of the costs, while the engine holds the graph.
    loaded: Option<Span>,
}

impl Native {
    /// The graph has changed, so the next run starts afresh.
    pub fn forget(&mut self) {
        self.loaded = None;
    }

    pub fn run(&mut self, graph: &Graph, mut goal: Goal) -> Result<Status> {
        if graph.node_count() % 2 == 1 {
            return Ok(Status::Infeasible);
        }
        // Taken out, so that an error leaves no half-built engine in use.
        let span = match self.loaded.take() {
            Some(span) => span,
            None => {
                let span = Span::of(graph);
                let widths = [i32::COST_BITS, i64::COST_BITS];
                let bits = widths
                    .into_iter()
                    .find(|&bits| span.bits() + SPARE_BITS <= bits);
                self.load(graph, Scale::finest(span, bits.unwrap_or(i128::COST_BITS)))?;
                span
            }
        };
        let had_rounds = with_engine!(&self.engines, engine => engine.past_first_round);
        let status = loop {
            let outcome = with_engine!(&mut self.engines, engine => match goal {
                Goal::Round => engine.round().map(|()| engine.roots.is_empty()),
                Goal::Optimum => engine.solve().map(|()| true),
            });
            match outcome {
                Err(Halt::Infeasible) => break Status::Infeasible,
                Ok(integral) if !self.uses_capped_edge(graph, span)? => {
                    break if integral {
                        Status::Optimal
                    } else {
                        Status::Fractional
                    };
                }
                Ok(_) | Err(Halt::Overflow) => self.load(graph, self.roomier_scale(graph, span))?,
            }
            // The bipartite relaxation again would be a step back. The last one never is.
            if had_rounds {
                goal = Goal::Optimum;
            }
        };
        self.loaded = Some(span);
        Ok(status)
    }

    fn scale(&self) -> Scale {
        with_engine!(&self.engines, engine => engine.scale)
    }

    fn roomier_scale(&self, graph: &Graph, span: Span) -> Scale {
        match &self.engines {
            Engines::Narrow(_) => Scale::finest(span, i64::COST_BITS),
            Engines::Medium(_) => Scale::finest(span, i128::COST_BITS),
            Engines::Wide(engine) => {
                // The first step is as small as n allows. Later ones are long, so that they are few.
                let first = engine.scale.exponent == Scale::finest(span, i128::COST_BITS).exponent;
                let least = graph.node_count().ilog2() as i32 + SPARE_BITS;
                engine
                    .scale
                    .coarser(graph, span, if first { least } else { SAFE_BITS })
            }
        }
    }

    fn load(&mut self, graph: &Graph, scale: Scale) -> Result<()> {
        match (scale.bits, &self.engines) {
            (i32::COST_BITS, Engines::Narrow(_))
            | (i64::COST_BITS, Engines::Medium(_))
            | (i128::COST_BITS, Engines::Wide(_)) => (),
            (i32::COST_BITS, _) => self.engines = Engines::Narrow(Engine::default()),
            (i64::COST_BITS, _) => self.engines = Engines::Medium(Engine::default()),
            _ => self.engines = Engines::Wide(Engine::default()),
        }
        with_engine!(&mut self.engines, engine => engine.load(graph, scale))
    }

    fn uses_capped_edge(&self, graph: &Graph, span: Span) -> Result<bool> {
        let scale = self.scale();
        if scale.is_exact_for(span) {
            return Ok(false);
        }
        let (mut partners, mut round) = Default::default();
        self.partners(&mut partners)?;
        self.round(graph, &partners, &mut round)?;
        let mut used = round.support.iter().flatten();
        Ok(used.any(|&edge| scale.caps(graph.edges()[edge as usize].cost)))
    }

    /// The last run must have solved a relaxation.
    pub fn partners(&self, out: &mut Partners) -> Result<()> {
        with_engine!(&self.engines, engine => engine.partners(out))
    }

    /// The last run must have solved a relaxation.
    pub fn round(&self, graph: &Graph, partners: &Partners, out: &mut Round) -> Result<()> {
        with_engine!(&self.engines, engine => engine.extract(graph, partners, out))
    }

    /// The last run must have found the graph infeasible.
    pub fn barrier(&self, graph: &Graph, out: &mut Vec<bool>) -> Result<()> {
        memory::refill(out, false, graph.node_count())?;
        if graph.node_count().is_multiple_of(2) {
            with_engine!(&self.engines, engine => engine.mark_barrier(out));
        }
        Ok(())
    }
}
