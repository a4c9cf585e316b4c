//! The engine as the rest of the crate sees it. It goes on from its last state where it can, and
//! starts again where the changes are too many or its integers too short.

use super::changes::Changes;
use super::cover::Cover;
use super::engine::Engine;
use super::engines::{Engines, with_engine};
use super::load::Start;
use super::replay::Outline;
use super::run::Halt;
use super::tuning::POLLED_SIZE;
use super::width::Int;
use super::work::Tally;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::cost::{Scale, Span};
use crate::model::graph::Graph;
use crate::model::partners::Partners;
use crate::model::round::{Goal, Round, Status};
use crate::model::watch::Watch;

#[derive(Debug, Default)]
pub(crate) struct Native {
    engines: Engines,
    /// While the engine holds the graph, but for the changes: a span that covers its costs.
    span: Option<Span>,
    /// Whether the last run ended with no error, so that the engine holds some graph.
    is_whole: bool,
    changes: Changes,
    /// Whether a round has been solved since the last change.
    had_round: bool,
    cover: Cover,
    /// By node: the total to start from. It is empty for the usual start.
    suggested: Vec<f64>,
}

impl Native {
    /// The next run loads its graph again.
    pub fn forget(&mut self) {
        self.span = None;
    }

    pub fn suggest(&mut self, totals: Vec<f64>) {
        self.suggested = totals;
    }

    /// Must be called before the cost of an edge changes, or whether it is usable.
    #[inline]
    pub fn note_change(&mut self, graph: &Graph, edge: usize) {
        if self.span.is_some() && !self.changes.note(graph, edge) {
            self.forget();
        }
    }

    pub fn note_new_rules(&mut self) {
        self.changes.note_new_rules();
    }

    pub fn try_clone(&self) -> Result<Self> {
        let mut copy = Self::default();
        if (self.span.is_some() || self.is_whole) && self.is_loaded() {
            copy = Self {
                engines: self.engines.try_clone()?,
                changes: self.changes.try_clone()?,
                cover: self.cover.try_clone()?,
                suggested: Vec::new(),
                ..*self
            };
        }
        copy.suggested = memory::copy(&self.suggested)?;
        with_engine!(&mut copy.engines, engine => engine.tally = self.tally());
        Ok(copy)
    }

    /// Whether the next run is likely to go on from the present state.
    pub fn is_warm(&self, graph: &Graph) -> bool {
        self.span.is_some() && self.changes.are_few(graph)
    }

    pub fn run(&mut self, graph: &Graph, goal: Goal, watch: &Watch<'_>) -> Result<Status> {
        let status = self.try_run(false, graph, goal, watch)?;
        Ok(status.expect("it may not give up"))
    }

    /// If it `may_give_up`, there is no status when a solve from nothing shows its start to be bad.
    pub fn try_run(
        &mut self,
        may_give_up: bool,
        graph: &Graph,
        mut goal: Goal,
        watch: &Watch<'_>,
    ) -> Result<Option<Status>> {
        if graph.is_plainly_infeasible() {
            return Ok(Some(Status::Infeasible));
        }
        if self.span.is_none() || !self.changes.are_none(graph) {
            self.cover = Cover::default();
        }
        // Taken out, so that an error leaves no half-built engine in use.
        let kept = self
            .span
            .take()
            .and_then(|span| self.admit_changes(graph, span));
        self.had_round &= kept.is_some();
        let is_whole = std::mem::take(&mut self.is_whole);
        let mut span = match kept {
            Some(span) => span,
            None => self.start_afresh(graph, is_whole && goal == Goal::Optimum)?,
        };
        // Some work before the first poll makes sure of headway.
        with_engine!(&mut self.engines, engine => engine.tally.work.put_off_poll());
        let status = loop {
            with_engine!(&mut self.engines, engine => engine.plan.allow_giving_up(may_give_up));
            let (changes, totals) = (&mut self.changes, &self.suggested);
            match with_engine!(&mut self.engines, engine => attempt(engine, changes, totals, graph, goal, watch))?
            {
                Err(Halt::Infeasible) => break Status::Infeasible,
                Err(Halt::Stopped(status)) => break status,
                Err(Halt::Crawling) => {
                    self.span = Some(span);
                    return Ok(None);
                }
                Err(Halt::TooManyPairs) => match self.judge_count(graph, watch)? {
                    Some(status) => break status,
                    None => continue,
                },
                Ok(status) if !self.uses_capped_edge(graph, span)? => break status,
                // The trouble may come from earlier graphs, not from this one.
                _ if self.has_changed() => span = self.start_afresh(graph, false)?,
                _ => self.begin_loading(graph, self.engines.roomier_scale(graph, span), None)?,
            }
            // The bipartite relaxation again would be a step back. The last one never is.
            if self.had_round {
                goal = Goal::Optimum;
            }
        };
        self.had_round |= status == Status::Fractional;
        (self.span, self.is_whole) = (Some(span), true);
        Ok(Some(status))
    }

    /// See [`Cover::judge`].
    fn judge_count(&mut self, graph: &Graph, watch: &Watch<'_>) -> Result<Option<Status>> {
        let watch = watch.without_cutoff();
        watch.stand_at(
            with_engine!(&self.engines, engine => engine.lower_bound()),
            1,
        );
        let status = self.cover.judge(graph, &watch)?;
        if status.is_none() {
            with_engine!(&mut self.engines, engine => engine.quota.note_reachable());
        }
        Ok(status)
    }

    /// The span with the changed costs in it, if the engine can go on with them.
    fn admit_changes(&mut self, graph: &Graph, span: Span) -> Option<Span> {
        if self.changes.are_none(graph) {
            return Some(span);
        }
        self.had_round = false;
        if !self.is_loaded() || !self.changes.are_few(graph) {
            return None;
        }
        Some(span.with(self.changes.new_costs(graph))).filter(|&span| self.engines.can_hold(span))
    }

    /// Loads the graph again. If it `may_replay`, and only costs have changed, the last solution helps.
    fn start_afresh(&mut self, graph: &Graph, may_replay: bool) -> Result<Span> {
        let (span, size) = (Span::of(graph), (graph.node_count(), graph.edges().len()));
        let outline = with_engine!(&mut self.engines, engine => {
            let is_alike = engine.is_loaded() && engine.numbering.is_for(size);
            if may_replay && is_alike { engine.outline(graph)? } else { None }
        });
        self.begin_loading(graph, Engines::first_scale(span), outline)?;
        Ok(span)
    }

    fn begin_loading(
        &mut self,
        graph: &Graph,
        scale: Scale,
        outline: Option<Outline>,
    ) -> Result<()> {
        self.changes.reset(graph);
        self.engines.begin_loading(graph, scale, outline)
    }

    /// Whether the engine's state stems from an earlier graph.
    pub(super) fn has_changed(&self) -> bool {
        with_engine!(&self.engines, engine => engine.plan.has_changed())
    }

    fn is_loaded(&self) -> bool {
        with_engine!(&self.engines, engine => engine.is_loaded())
    }

    fn uses_capped_edge(&self, graph: &Graph, span: Span) -> Result<bool> {
        let scale = self.engines.scale();
        if scale.is_exact_for(span) {
            return Ok(false);
        }
        let (mut partners, mut support) = Default::default();
        self.partners(&mut partners)?;
        partners.find_support(graph, &mut support)?;
        let mut used = support.iter().flatten();
        Ok(used.any(|&edge| scale.caps(graph.edge(edge).cost)))
    }
}

/// Brings the engine up to date, and runs it.
fn attempt<W: Int>(
    engine: &mut Engine<W>,
    changes: &mut Changes,
    suggested: &[f64],
    graph: &Graph,
    goal: Goal,
    watch: &Watch<'_>,
) -> Result<Result<Status, Halt>> {
    let is_polled = graph.edges().len() + graph.node_count() > POLLED_SIZE;
    let threads = watch.threads();
    while !engine.is_loaded() {
        engine.load_some(
            graph,
            Start {
                suggested,
                goal,
                threads,
            },
        )?;
        if is_polled && let Err(status) = watch.poll(f64::NEG_INFINITY, graph.node_count()) {
            return Ok(Err(Halt::Stopped(status)));
        }
    }
    if !changes.are_none(graph)
        && let Err(halt) = changes.apply(graph, engine, watch)?
    {
        return Ok(Err(halt));
    }
    if watch.cutoff() < f64::INFINITY && engine.lower_bound() > watch.cutoff() {
        return Ok(Err(Halt::Stopped(Status::Cutoff)));
    }
    Ok(engine.advance(goal, watch))
}

/// The results.
impl Native {
    pub fn tally(&self) -> Tally {
        with_engine!(&self.engines, engine => engine.tally)
    }

    /// What the duals prove of the present graph.
    pub fn lower_bound(&self, graph: &Graph) -> f64 {
        if self.span.is_none() || !self.is_loaded() || !self.changes.are_none(graph) {
            return f64::NEG_INFINITY;
        }
        with_engine!(&self.engines, engine => engine.lower_bound())
    }

    /// The odd cycles and exposed nodes that are left. The engine must be loaded.
    pub fn remaining(&self) -> usize {
        with_engine!(&self.engines, engine => engine.remaining())
    }

    /// Whether no cost was lowered, so that the lower bound of a solved relaxation is its objective.
    pub fn is_exact(&self) -> bool {
        (self.span).is_some_and(|span| self.engines.scale().is_exact_for(span))
    }

    /// The last run must have solved a relaxation.
    pub fn partners(&self, out: &mut Partners) -> Result<()> {
        with_engine!(&self.engines, engine => engine.partners(out))
    }

    /// The last run must have solved a relaxation.
    pub fn round(&self, graph: &Graph, partners: &Partners, out: &mut Round) -> Result<()> {
        with_engine!(&self.engines, engine => engine.round(graph, partners, out))
    }

    /// The last run must have found the graph infeasible, or the cheapest of the largest matchings.
    pub fn barrier(&self, graph: &Graph, out: &mut Vec<bool>) -> Result<()> {
        memory::refill(out, false, graph.node_count())?;
        match self.cover.barrier() {
            _ if graph.is_plainly_infeasible() => (),
            Some(members) => out.copy_from_slice(members),
            None => with_engine!(&self.engines, engine => engine.mark_barrier(out)),
        }
        Ok(())
    }
}
