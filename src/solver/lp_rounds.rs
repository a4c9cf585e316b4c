//! The rounds of the LP backends, by whichever method, and what they keep from call to call.

use super::Solver;
use crate::base::error::Result;
use crate::base::exact::ExactSum;
use crate::base::memory;
use crate::lp::solvers::{Halt, Memo, Session};
use crate::lp::{Classic, CuttingPlanes, Method};
use crate::model::graph::Graph;
use crate::model::round::Goal;
use crate::model::round::{Round, Status};
use crate::model::watch::Watch;

/// It lasts until the next change.
#[derive(Default)]
pub(super) struct LpState {
    pub classic: Option<Classic>,
    planes: Option<CuttingPlanes>,
    /// The best bound of any round, and the odd cycles of the last.
    pub standing: Option<(f64, usize)>,
    memo: Memo,
}

impl LpState {
    pub fn lower_bound(&self) -> f64 {
        self.standing.map_or(f64::NEG_INFINITY, |(bound, _)| bound)
    }

    pub fn try_clone(&self) -> Result<Self> {
        let (classic, planes) = (self.classic.as_ref(), self.planes.as_ref());
        Ok(Self {
            classic: classic.map(Classic::try_clone).transpose()?,
            planes: planes.map(CuttingPlanes::try_clone).transpose()?,
            standing: self.standing,
            memo: Memo::default(),
        })
    }
}

impl Solver {
    pub(super) fn advance_by_lp(&mut self, goal: Goal, watch: &Watch<'_>) -> Result<Status> {
        let (options, mut usage) = (self.lp_options.clone(), self.lp_usage);
        let memo = std::mem::take(&mut self.lp.memo);
        let mut session = Session::new(&options, &mut usage, watch, memo);
        let outcome = match self.run_lp_rounds(goal, &mut session) {
            Ok(status) => Ok(status),
            Err(Halt::Error(error)) => Err(error),
            Err(Halt::Stopped(status)) => {
                self.lp.memo = std::mem::take(&mut session.memo);
                Ok(status)
            }
        };
        self.lp_usage = usage;
        outcome
    }

    fn run_lp_rounds(&mut self, goal: Goal, session: &mut Session<'_>) -> Result<Status, Halt> {
        while self.lp.lower_bound() <= session.watch.cutoff() {
            let solved = match self.method {
                Method::Classic => self.next_classic_round(session)?,
                _ => self.next_round(session)?,
            };
            let Some((round, bound, remaining)) = solved else {
                return Ok(Status::Infeasible);
            };
            let bound = bound.max(self.lp.lower_bound());
            self.lp.standing = Some((bound, remaining));
            self.rounds += 1;
            session.watch.stand_at(bound, remaining);
            session.memo = Memo::default();
            if remaining == 0 || goal == Goal::Round {
                if let Some(mut round) = round {
                    if remaining == 0 {
                        take_cheapest_parallel_edges(&self.graph, &mut round);
                    }
                    self.round.set(round);
                }
                return Ok(if remaining == 0 {
                    Status::Optimal
                } else {
                    Status::Fractional
                });
            }
        }
        Ok(Status::Cutoff)
    }

    fn next_round(&mut self, session: &mut Session<'_>) -> Result<Solved, Halt> {
        let planes = match &mut self.lp.planes {
            Some(planes) => planes,
            empty => empty.insert(CuttingPlanes::new(
                &self.graph,
                self.tie_break,
                self.method,
            )?),
        };
        let solved = planes.round(&self.graph, session, &mut self.native)?;
        Ok(solved.and_then(|(round, odd_cycles)| proven(round, odd_cycles)))
    }

    fn next_classic_round(&mut self, session: &mut Session<'_>) -> Result<Solved, Halt> {
        let (graph, classic) = (&self.graph, self.lp.classic.get_or_insert_default());
        Ok(match classic.run_round(graph, session, &mut self.native)? {
            Status::Optimal => proven(classic.prove(graph, session, &self.native)?, 0),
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
fn proven(round: Round, odd_cycles: usize) -> Solved {
    let mut sum = ExactSum::default();
    let cut_duals = round.cuts.iter().map(|cut| cut.dual);
    for dual in round.node_duals.iter().copied().chain(cut_duals) {
        sum.add_scaled(dual, round.exponent);
    }
    Some((Some(round), sum.nearest(), odd_cycles))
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

pub(super) fn copy_round(round: &Round) -> Result<Round> {
    Ok(Round {
        support: memory::copy(&round.support)?,
        exponent: round.exponent,
        node_duals: memory::copy(&round.node_duals)?,
        node_cuts: memory::copy(&round.node_cuts)?,
        cuts: memory::copy(&round.cuts)?,
    })
}
