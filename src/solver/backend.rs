//! What works for a handle: the chosen backend, with pricing around it if the problem is all pairs.

use std::time::Duration;

use super::options::Options;
use crate::base::error::Result;
use crate::base::memory::Boxed;
use crate::base::panics::{self, Panic};
use crate::degrees::Subgraph;
use crate::lp::LpBackend;
use crate::model::backend::{Counts, RoundSolver, Runner};
use crate::model::graph::Graph;
use crate::model::problem::Problem;
use crate::model::readings::Readings;
use crate::model::round::{Goal, Status};
use crate::model::watch::Watch;
use crate::pricing::{Search, Sifting};

/// What all rounds and solves of one solver have done.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// Relaxations solved. A native solve counts as one.
    pub rounds: u64,
    /// Matched pairs that the native engine added to a tree.
    pub grows: u64,
    /// Cuts that it added.
    pub shrinks: u64,
    /// Cuts that it dropped.
    pub expansions: u64,
    /// LPs that LP solvers solved.
    pub lps: u64,
    /// Wall time.
    pub time: Duration,
}

#[derive(Default)]
pub(super) struct Backend {
    chosen: Chosen,
    pricing: Option<Boxed<Search>>,
    /// Under degrees: the matching problem that the chosen backend gets instead.
    subgraph: Subgraph,
    counts: Counts,
    time: Duration,
}

/// There is one native engine. It works alone or as the referee of the LP methods, and keeps its
/// storage and its counters when the choice changes.
#[allow(
    clippy::large_enum_variant,
    reason = "a `Box` aborts when memory runs out"
)]
enum Chosen {
    Native(Sifting),
    Lp(LpBackend<Sifting>),
}

impl Default for Chosen {
    fn default() -> Self {
        Self::Native(Sifting::default())
    }
}

impl Chosen {
    #[inline]
    fn get_mut(&mut self) -> &mut dyn RoundSolver {
        match self {
            Self::Native(native) => native,
            Self::Lp(lp) => lp,
        }
    }

    fn native(&self) -> &Sifting {
        match self {
            Self::Native(native) => native,
            Self::Lp(lp) => lp.referee(),
        }
    }
}

impl Backend {
    pub fn new(problem: &Problem) -> Result<Self> {
        let Some(distances) = problem.distances() else {
            return Ok(Self::default());
        };
        Ok(Self {
            chosen: Chosen::Native(Sifting::plain()),
            pricing: Some(Boxed::new(Search::new(
                distances,
                problem.graph().node_count(),
            )?)?),
            ..Self::default()
        })
    }

    pub fn try_clone(&self) -> Result<Self> {
        let native = self.chosen.native().try_clone()?;
        Ok(Self {
            chosen: match &self.chosen {
                Chosen::Native(_) => Chosen::Native(native),
                Chosen::Lp(lp) => Chosen::Lp(lp.try_clone(native)?),
            },
            pricing: self
                .pricing
                .as_ref()
                .map(|search| Boxed::new(search.try_clone()?))
                .transpose()?,
            subgraph: self.subgraph.try_clone()?,
            ..*self
        })
    }

    /// Becomes what the options ask for.
    pub fn follow(&mut self, options: &Options) {
        match (&mut self.chosen, options.lp().cloned()) {
            (Chosen::Native(_), None) => (),
            (Chosen::Native(native), Some(settings)) => {
                self.chosen = Chosen::Lp(LpBackend::new(settings, std::mem::take(native)));
            }
            (Chosen::Lp(lp), Some(settings)) => lp.set_settings(settings),
            (Chosen::Lp(lp), None) => self.chosen = Chosen::Native(lp.take_referee()),
        }
    }

    /// The host's closures run in here. A panic of theirs is handed back, and the next run starts
    /// afresh.
    pub fn run(
        &mut self,
        problem: &mut Problem,
        readings: &mut Readings,
        goal: Goal,
        watch: &Watch<'_>,
    ) -> Result<Result<Status>, Panic> {
        let is_native = matches!(self.chosen, Chosen::Native(_));
        let mut runner = Runner::new(self.chosen.get_mut(), readings, &mut self.counts);
        let ended = panics::catch(|| match &mut self.pricing {
            search if problem.graph().has_degrees() => {
                let finder = search.as_mut().map(|search| &mut search.finder);
                (self.subgraph).solve(problem, finder, is_native, &mut runner, watch)
            }
            Some(search) => search.run(problem, &mut runner, goal, watch),
            None => runner.run(problem.graph(), goal, watch),
        });
        self.time += watch.elapsed();
        // An error can leave the matching problem for degrees half changed.
        if ended.is_err() || problem.graph().has_degrees() && matches!(ended, Ok(Err(_))) {
            self.forget();
        }
        ended
    }

    /// See [`RoundSolver::note_change`]. This runs for each new cost, so it makes no dynamic call.
    #[inline]
    pub fn note_change(&mut self, graph: &Graph, edge: usize) {
        match &mut self.chosen {
            _ if graph.has_degrees() => self.subgraph.note_change(edge),
            Chosen::Native(native) => native.note_change(graph, edge),
            Chosen::Lp(lp) => lp.note_change(graph, edge),
        }
    }

    /// See [`RoundSolver::note_new_rules`].
    pub fn note_new_rules(&mut self) {
        self.chosen.get_mut().note_new_rules();
    }

    /// Some degrees have changed, and there were some before as there are now.
    pub fn note_new_degrees(&mut self) {
        self.subgraph.note_new_degrees();
    }

    /// See [`RoundSolver::drop_rounds`].
    pub fn drop_rounds(&mut self) {
        self.subgraph.forget_result();
        self.chosen.get_mut().drop_rounds();
        if let Some(search) = &mut self.pricing {
            search.forget_result();
        }
    }

    /// See [`RoundSolver::forget`].
    pub fn forget(&mut self) {
        self.chosen.get_mut().forget();
        self.subgraph = Subgraph::default();
    }

    /// Until it forgets, degrees are solved by a gadget.
    pub fn avoid_joins(&mut self) {
        self.subgraph.avoids_joins = true;
    }

    pub fn subgraph(&self) -> &Subgraph {
        &self.subgraph
    }

    /// The backend that made the present result. Of all pairs it knows those in use.
    pub fn chosen(&self) -> &dyn RoundSolver {
        match &self.chosen {
            Chosen::Native(native) => native,
            Chosen::Lp(lp) => lp,
        }
    }

    /// What has been proved of the whole problem.
    pub fn lower_bound(&self, graph: &Graph) -> f64 {
        match &self.pricing {
            _ if graph.has_degrees() => self.subgraph.lower_bound(graph, self.chosen()),
            Some(search) => search.lower_bound(graph),
            None => self.chosen().lower_bound(graph),
        }
    }

    pub fn counters(&self) -> Counters {
        let tally = self.chosen.native().tally();
        Counters {
            rounds: self.counts.rounds,
            grows: tally.grows,
            shrinks: tally.shrinks,
            expansions: tally.expansions,
            lps: self.counts.lps.count,
            time: self.time,
        }
    }

    pub fn lp_time(&self) -> Duration {
        self.counts.lps.time
    }
}
