//! The LP methods as a backend: their rounds, and what they keep from call to call.

use super::classic::Classic;
use super::solvers::{self, Halt, Memo, Session};
use super::{CuttingPlanes, Method, TieBreak};
use crate::base::error::Result;
use crate::base::exact::ExactSum;
use crate::model::backend::{Counts, RoundSolver};
use crate::model::graph::Graph;
use crate::model::partners::Partners;
use crate::model::readout;
use crate::model::round::{Goal, Round, Status};
use crate::model::watch::Watch;

/// Nothing bounds the rounds of `classic`, and with ties they can be thousands. Where the caller has
/// not chosen it, the referee's result ends the solve after so many.
const ROUNDS_IN_PLACE_OF_ANOTHER: u64 = 20;

/// Which method runs, and on which LP solver.
#[derive(Default, Clone)]
pub(crate) struct Settings {
    pub solver: solvers::Options,
    pub method: Method,
    pub tie_break: TieBreak,
}

pub(crate) struct LpBackend<R> {
    settings: Settings,
    /// An exact backend, for what no LP solver proves: a barrier, or the optimum of `classic`.
    referee: R,
    state: State,
}

/// It lasts until the next change.
#[derive(Default)]
struct State {
    classic: Option<Classic>,
    planes: Option<CuttingPlanes>,
    /// The best bound of any round, and the odd cycles of the last.
    standing: Option<(f64, usize)>,
    /// The round that the last run ended with, if it has a proof.
    round: Option<Round>,
    memo: Memo,
}

impl<R> LpBackend<R> {
    pub fn new(settings: Settings, referee: R) -> Self {
        let state = State::default();
        Self {
            settings,
            referee,
            state,
        }
    }

    /// For a new method or tie-break to take effect, the rounds must be dropped too.
    pub fn set_settings(&mut self, settings: Settings) {
        self.settings = settings;
    }

    pub fn referee(&self) -> &R {
        &self.referee
    }

    pub fn take_referee(&mut self) -> R
    where
        R: Default,
    {
        std::mem::take(&mut self.referee)
    }

    /// A copy, given one of the referee.
    pub fn try_clone(&self, referee: R) -> Result<Self> {
        let State {
            classic,
            planes,
            round,
            ..
        } = &self.state;
        let state = State {
            classic: classic.as_ref().map(Classic::try_clone).transpose()?,
            planes: planes.as_ref().map(CuttingPlanes::try_clone).transpose()?,
            standing: self.state.standing,
            round: round.as_ref().map(Round::try_clone).transpose()?,
            memo: Memo::default(),
        };
        let settings = self.settings.clone();
        Ok(Self {
            settings,
            referee,
            state,
        })
    }
}

impl<R: RoundSolver> RoundSolver for LpBackend<R> {
    fn run(
        &mut self,
        graph: &Graph,
        goal: Goal,
        watch: &Watch<'_>,
        counts: &mut Counts,
    ) -> Result<Status> {
        let Self {
            settings,
            referee,
            state,
        } = self;
        state.round = None;
        if graph.is_plainly_infeasible() {
            return referee.run(graph, goal, watch, counts);
        }
        let (mut usage, memo) = (counts.lps, std::mem::take(&mut state.memo));
        let mut session = Session::new(&settings.solver, &mut usage, watch, memo);
        let rounds = &mut counts.rounds;
        let outcome = match state.run(graph, goal, settings, &mut session, referee, rounds) {
            Ok(status) => Ok(status),
            Err(Halt::Error(error)) => Err(error),
            Err(Halt::Stopped(status)) => {
                state.memo = std::mem::take(&mut session.memo);
                Ok(status)
            }
        };
        counts.lps = usage;
        outcome
    }

    fn standing(&self, graph: &Graph) -> Option<(f64, usize)> {
        let at_first = (f64::NEG_INFINITY, graph.node_count());
        Some(self.state.standing.unwrap_or(at_first))
    }

    fn suggest(&mut self, totals: Vec<f64>) {
        self.referee.suggest(totals);
    }

    fn note_change(&mut self, graph: &Graph, edge: usize) {
        self.referee.note_change(graph, edge);
    }

    fn note_new_rules(&mut self) {
        self.referee.note_new_rules();
    }

    fn drop_rounds(&mut self) {
        self.state = State::default();
        self.referee.drop_rounds();
    }

    fn forget(&mut self) {
        self.state = State::default();
        self.referee.forget();
    }

    fn lower_bound(&self, _: &Graph) -> f64 {
        self.state.lower_bound()
    }

    fn is_exact(&self) -> bool {
        false
    }

    fn partners(&self, graph: &Graph, out: &mut Partners) -> Result<()> {
        match (&self.state.round, &self.state.classic) {
            (Some(round), _) => out.read_from(graph, round),
            (None, Some(classic)) => classic.partners(graph, out),
            (None, None) => unreachable!("no relaxation is solved"),
        }
    }

    fn round(&self, _: &Graph, _: &Partners, out: &mut Round) -> Result<()> {
        let round = self.state.round.as_ref().expect("a relaxation is proved");
        *out = round.try_clone()?;
        Ok(())
    }

    fn barrier(&self, graph: &Graph, out: &mut Vec<bool>) -> Result<()> {
        self.referee.barrier(graph, out)
    }

    fn proves_every_round(&self) -> bool {
        self.settings.method != Method::Classic
    }

    fn unproven_x(&self) -> Option<&[f64]> {
        self.state.classic.as_ref().map(Classic::x)
    }

    fn imposed_cut_count(&self) -> Option<usize> {
        let classic = self.state.classic.as_ref();
        let chosen = classic.filter(|_| self.settings.method == Method::Classic);
        chosen.map(Classic::imposed_cut_count)
    }
}

impl State {
    fn lower_bound(&self) -> f64 {
        self.standing.map_or(f64::NEG_INFINITY, |(bound, _)| bound)
    }

    fn run(
        &mut self,
        graph: &Graph,
        goal: Goal,
        settings: &Settings,
        session: &mut Session<'_>,
        referee: &mut dyn RoundSolver,
        rounds: &mut u64,
    ) -> Result<Status, Halt> {
        while self.lower_bound() <= session.watch.cutoff() {
            // With the row of a count x leaves the halves, which only `classic` can follow.
            let solved = match settings.method == Method::Classic || graph.has_count() {
                true => self.next_classic_round(graph, settings, session, referee)?,
                false => self.next_round(graph, settings, session, referee)?,
            };
            let Some((mut round, bound, remaining)) = solved else {
                return Ok(Status::Infeasible);
            };
            let bound = bound.max(self.lower_bound());
            self.standing = Some((bound, remaining));
            *rounds += 1;
            session.watch.stand_at(bound, remaining);
            session.memo = Memo::default();
            if remaining == 0 {
                if let Some(round) = &mut round {
                    take_cheapest_parallel_edges(graph, round);
                }
                self.round = round;
                return Ok(Status::Optimal);
            }
            if goal == Goal::Round {
                self.round = round;
                return Ok(Status::Fractional);
            }
        }
        Ok(Status::Cutoff)
    }

    fn next_round(
        &mut self,
        graph: &Graph,
        settings: &Settings,
        session: &mut Session<'_>,
        referee: &mut dyn RoundSolver,
    ) -> Result<Solved, Halt> {
        let planes = match &mut self.planes {
            Some(planes) => planes,
            empty => empty.insert(CuttingPlanes::new(
                graph,
                settings.tie_break,
                settings.method,
            )?),
        };
        let solved = planes.round(graph, session, referee)?;
        Ok(solved.and_then(|(round, odd_cycles)| proven(graph, round, odd_cycles)))
    }

    fn next_classic_round(
        &mut self,
        graph: &Graph,
        settings: &Settings,
        session: &mut Session<'_>,
        referee: &mut dyn RoundSolver,
    ) -> Result<Solved, Halt> {
        let classic = self.classic.get_or_insert_default();
        if settings.method != Method::Classic && classic.rounds() >= ROUNDS_IN_PLACE_OF_ANOTHER {
            let optimum = classic.concede(graph, referee)?;
            return Ok(optimum.and_then(|round| proven(graph, round, 0)));
        }
        Ok(match classic.run_round(graph, session, referee)? {
            Status::Optimal => proven(graph, classic.prove(graph, session, referee)?, 0),
            Status::Fractional => Some((
                None,
                classic.lower_bound(graph),
                classic.violated_cut_count(),
            )),
            _ => None,
        })
    }
}

/// Unless the graph is infeasible: the round if it has a proof, its bound and its odd cycles.
type Solved = Option<(Option<Round>, f64, usize)>;

/// The bound is the sum of the duals, which lies below the objective where costs were rounded.
fn proven(graph: &Graph, round: Round, odd_cycles: usize) -> Solved {
    let mut negated = ExactSum::default();
    readout::subtract_duals(&mut negated, graph, &round);
    Some((Some(round), 0.0 - negated.nearest(), odd_cycles))
}

/// Rounding can make parallel edges tie, but a stored proof speaks of the cheapest.
fn take_cheapest_parallel_edges(graph: &Graph, round: &mut Round) {
    for (number, edge) in graph.usable_edges() {
        let (u, v) = (edge.u as usize, edge.v as usize);
        let taken = round.support[u];
        if taken == round.support[v] && edge.cost < graph.edges()[taken[0] as usize].cost {
            (round.support[u], round.support[v]) = ([number as u32; 2], [number as u32; 2]);
        }
    }
}
