//! The native engine: the paper's half-integral matching procedure, with no LP solver.
//!
//! This file chooses the integers and the scale; `engine.rs` states the invariants.

mod border;
mod changes;
mod cuts;
mod duals;
mod engine;
mod extract;
mod load;
mod locality;
mod plan;
mod run;
mod scan;
mod storage;
mod sum;
mod table;
mod trees;
mod update;
mod waves;
mod wheel;
mod width;

use crate::base::error::Result;
use crate::base::memory;
use crate::model::cost::{Scale, Span};
use crate::model::graph::Graph;
use crate::model::partners::Partners;
use crate::model::round::Goal;
use crate::model::round::{Round, Status};
use crate::model::watch::Watch;
use changes::Changes;
use engine::Engine;
pub(crate) use engine::Tally;
use run::Halt;
use width::Int;

/// Bits kept free above the costs, so that duals seldom outgrow the first choice of integers.
const SPARE_BITS: i32 = 3;
/// Duals reach at most n times the largest cost, so this many free bits are always enough.
const SAFE_BITS: i32 = 32;

/// Smaller graphs load in under a millisecond, and nothing stops that.
const LARGE: usize = 1 << 14;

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

#[derive(Debug, Default)]
pub(crate) struct Native {
    engines: Engines,
    /// While the engine holds the graph, but for the changes: a span that covers its costs.
    span: Option<Span>,
    changes: Changes,
    /// Whether a round has been solved since the last change.
    had_round: bool,
}

impl Native {
    /// The next run starts afresh.
    pub fn forget(&mut self) {
        self.span = None;
    }

    /// Must be called before the cost of an edge changes, or whether it is usable.
    #[inline]
    pub fn note_change(&mut self, graph: &Graph, edge: usize) {
        if self.span.is_some() && !self.changes.note(graph, edge) {
            self.forget();
        }
    }

    pub fn try_clone(&self) -> Result<Self> {
        let mut copy = Self::default();
        if self.span.is_some() && self.is_loaded() {
            let engines = match &self.engines {
                Engines::Narrow(engine) => Engines::Narrow(engine.try_clone()?),
                Engines::Medium(engine) => Engines::Medium(engine.try_clone()?),
                Engines::Wide(engine) => Engines::Wide(engine.try_clone()?),
            };
            copy = Self {
                engines,
                changes: self.changes.try_clone()?,
                ..*self
            };
        }
        with_engine!(&mut copy.engines, engine => engine.tally = self.tally());
        Ok(copy)
    }

    pub fn run(&mut self, graph: &Graph, mut goal: Goal, watch: &Watch<'_>) -> Result<Status> {
        if graph.is_plainly_infeasible() {
            return Ok(Status::Infeasible);
        }
        // Taken out, so that an error leaves no half-built engine in use.
        let mut span = match self
            .span
            .take()
            .and_then(|span| self.admit_changes(graph, span))
        {
            Some(span) => span,
            None => {
                self.had_round = false;
                self.start_afresh(graph)?
            }
        };
        with_engine!(&mut self.engines, engine => engine.delay_look());
        let status = loop {
            match self.attempt(graph, goal, watch)? {
                Err(Halt::Infeasible) => break Status::Infeasible,
                Err(Halt::Stopped(status)) => break status,
                Ok(status) if !self.uses_capped_edge(graph, span)? => break status,
                // The trouble may come from earlier graphs, not from this one.
                _ if self.is_worn() => span = self.start_afresh(graph)?,
                _ => self.begin_loading(graph, self.roomier_scale(graph, span))?,
            }
            // The bipartite relaxation again would be a step back. The last one never is.
            if self.had_round {
                goal = Goal::Optimum;
            }
        };
        self.had_round |= status == Status::Fractional;
        self.span = Some(span);
        Ok(status)
    }

    /// Brings the engine up to date, and runs it.
    fn attempt(
        &mut self,
        graph: &Graph,
        goal: Goal,
        watch: &Watch<'_>,
    ) -> Result<Result<Status, Halt>> {
        let up_to_date = self.is_up_to_date(graph);
        with_engine!(&mut self.engines, engine => {
            let large = graph.edges().len() + graph.node_count() > LARGE;
            if !engine.is_loaded() {
                while !engine.is_loaded() {
                    engine.load_some(graph)?;
                    if large && let Err(status) = watch.poll(f64::NEG_INFINITY, graph.node_count()) {
                        return Ok(Err(Halt::Stopped(status)));
                    }
                }
            } else if !up_to_date && let Err(halt) = self.changes.apply(graph, engine, watch)? {
                return Ok(Err(halt));
            }
            if watch.cutoff() < f64::INFINITY && engine.lower_bound() > watch.cutoff() {
                return Ok(Err(Halt::Stopped(Status::Cutoff)));
            }
            let outcome = engine.advance(goal, watch);
            Ok(outcome.map(|()| if engine.roots.is_empty() { Status::Optimal } else { Status::Fractional }))
        })
    }

    /// The span with the changed costs in it, if the engine can go on with them.
    fn admit_changes(&mut self, graph: &Graph, span: Span) -> Option<Span> {
        if self.is_up_to_date(graph) {
            return Some(span);
        }
        self.had_round = false;
        if !self.is_loaded() || !self.changes.are_few(graph) {
            return None;
        }
        let (span, scale) = (span.with(self.changes.new_costs(graph)), self.scale());
        let top = scale.exponent + scale.bits;
        // Only the widest integers cap costs, and a scale that rounds is chosen anew.
        let fits = span.negative_high <= top && (scale.bits == i128::COST_BITS || span.high < top);
        (fits && scale.exponent <= span.low).then_some(span)
    }

    fn is_up_to_date(&self, graph: &Graph) -> bool {
        self.changes.is_empty(graph) && self.changes.nodes == graph.node_count()
    }

    fn is_loaded(&self) -> bool {
        with_engine!(&self.engines, engine => engine.is_loaded())
    }

    /// Whether the engine has taken changes since it was loaded.
    fn is_worn(&self) -> bool {
        with_engine!(&self.engines, engine => engine.plan.worn)
    }

    fn start_afresh(&mut self, graph: &Graph) -> Result<Span> {
        let span = Span::of(graph);
        let widths = [i32::COST_BITS, i64::COST_BITS];
        let bits = widths
            .into_iter()
            .find(|&bits| span.bits() + SPARE_BITS <= bits);
        self.begin_loading(graph, Scale::finest(span, bits.unwrap_or(i128::COST_BITS)))?;
        Ok(span)
    }

    pub fn tally(&self) -> Tally {
        with_engine!(&self.engines, engine => engine.tally)
    }

    /// What the duals prove of the present graph.
    pub fn lower_bound(&self, graph: &Graph) -> f64 {
        if self.span.is_none() || !self.is_loaded() || !self.is_up_to_date(graph) {
            return f64::NEG_INFINITY;
        }
        with_engine!(&self.engines, engine => engine.lower_bound())
    }

    /// Whether no cost was lowered, so that the lower bound of a solved relaxation is its objective.
    pub fn is_exact(&self) -> bool {
        self.span
            .is_some_and(|span| self.scale().is_exact_for(span))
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

    fn begin_loading(&mut self, graph: &Graph, scale: Scale) -> Result<()> {
        let tally = self.tally();
        self.changes.reset(graph);
        match (scale.bits, &self.engines) {
            (i32::COST_BITS, Engines::Narrow(_))
            | (i64::COST_BITS, Engines::Medium(_))
            | (i128::COST_BITS, Engines::Wide(_)) => (),
            (i32::COST_BITS, _) => self.engines = Engines::Narrow(Engine::default()),
            (i64::COST_BITS, _) => self.engines = Engines::Medium(Engine::default()),
            _ => self.engines = Engines::Wide(Engine::default()),
        }
        with_engine!(&mut self.engines, engine => {
         engine.tally = tally;
         engine.begin_loading(graph, scale)
        })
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
        if !graph.is_plainly_infeasible() {
            with_engine!(&self.engines, engine => engine.mark_barrier(out));
        }
        Ok(())
    }
}
