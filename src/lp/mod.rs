//! The cutting-plane method on a black-box LP solver.
//!
//! `rounds.rs` is the paper's algorithm, and `relaxation.rs` solves each of its relaxations by the
//! two LPs of `programs.rs`. Read those first. `local/` does the same on the parts of a large graph
//! that a round can change, and `passes.rs` shows long costs to a solver a few digits at a time.
//!
//! This file runs the rounds, and starts them again when a tie or a capped cost gets in their way.
//! `classic/` and `repair/` are the paper's other two algorithms. `backend.rs` puts all three behind
//! the backends' trait, and `solvers/` has the LP solvers.

mod backend;
mod classic;
mod dual;
mod face;
mod family;
mod legend;
mod levels;
mod local;
mod method;
mod names;
mod passes;
mod peel;
mod piece;
pub(crate) mod program;
mod programs;
mod relaxation;
mod repair;
mod rounds;
pub(crate) mod solvers;
mod support;
mod view;

use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::model::backend::{Counts, RoundSolver};
use crate::model::cost::Span;
use crate::model::graph::Graph;
use crate::model::readout;
use crate::model::round::{Goal, Round, Status};
use crate::model::watch::Watch;
pub(crate) use backend::{LpBackend, Settings};
use levels::Levels;
pub use levels::TieBreak;
pub use method::Method;
use rounds::Rounds;
use solvers::{Halt, Session};
use view::View;

/// Each seeded level leaves a tie with a chance of about m in 2^20, so this many are ample.
const MOST_SEEDED_LEVELS: usize = 5;

/// Why a round gave no result.
#[derive(Debug)]
enum Failure {
    /// The LP solver says that the relaxation has no solution on the edges in view.
    Infeasible,
    /// A guarantee of the method did not hold, as happens when the perturbation leaves a tie.
    Broken(&'static str),
    /// The duals have outgrown their integers.
    Overflow,
    Halt(Halt),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Halt(error.into())
    }
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

#[derive(Debug)]
struct CuttingPlanes {
    levels: Levels,
    view: View,
    rounds: Rounds,
    /// The objective and the odd cycles of the last round that the caller saw.
    reported: Option<(f64, usize)>,
    /// Whether the rounds have started again since, and must first get as far.
    behind: bool,
}

impl CuttingPlanes {
    pub fn new(graph: &Graph, tie_break: TieBreak, method: Method) -> Result<Self> {
        Ok(Self {
            levels: Levels::new(graph, tie_break),
            view: View::new(graph)?,
            rounds: Rounds::new(graph.node_count(), method)?,
            reported: None,
            behind: false,
        })
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            view: self.view.try_clone()?,
            rounds: self.rounds.try_clone()?,
            ..*self
        })
    }

    /// The next round and its odd cycles. `None` means infeasible, with the barrier in `referee`.
    pub fn round(
        &mut self,
        graph: &Graph,
        session: &mut Session<'_>,
        referee: &mut dyn RoundSolver,
    ) -> Result<Option<(Round, usize)>, Halt> {
        loop {
            let (round, progress) =
                match self
                    .rounds
                    .next(graph, &self.levels, &mut self.view, session)
                {
                    Ok(solved) => solved,
                    Err(Failure::Halt(halt)) => return Err(halt),
                    Err(Failure::Broken(why)) => {
                        self.add_level(graph, session, why)?;
                        continue;
                    }
                    Err(Failure::Overflow) => {
                        if !self.view.widen(graph)? {
                            self.make_room(graph)?;
                        }
                        continue;
                    }
                    Err(Failure::Infeasible) => {
                        if !consult(referee, graph, session.watch)? {
                            return Ok(None);
                        }
                        if !self.view.widen(graph)? {
                            return Err(session
                                .fault(format_args!("called a feasible LP infeasible"))
                                .into());
                        }
                        continue;
                    }
                };
            let mut used = round.support.as_flattened().iter();
            if used.any(|&edge| self.levels.scale.caps(graph.edge(edge).cost)) {
                // The optimum may yet do without that edge, and is then exact.
                if progress.odd_cycles == 0 {
                    self.make_room(graph)?;
                }
                continue;
            }
            let (objective, odd_cycles) = (readout::objective(graph, &round), progress.odd_cycles);
            if odd_cycles == 0 {
                return Ok(Some((round, 0)));
            }
            let is_step_back = |(before, cycles)| objective < before || odd_cycles > cycles;
            if !(self.behind && self.reported.is_some_and(is_step_back)) {
                (self.reported, self.behind) = (Some((objective, odd_cycles)), false);
                return Ok(Some((round, odd_cycles)));
            }
        }
    }

    fn add_level(&mut self, graph: &Graph, session: &Session<'_>, why: &str) -> Result<()> {
        if self.levels.tie_break != TieBreak::Seeded || self.levels.count > MOST_SEEDED_LEVELS {
            return Err(session.fault(format_args!(
                "gave answers that fail the exact check: {why}"
            )));
        }
        self.start_again(graph)?;
        self.levels.count += 1;
        Ok(())
    }

    fn make_room(&mut self, graph: &Graph) -> Result<()> {
        self.start_again(graph)?;
        self.levels.scale = self.levels.scale.roomier(graph, Span::of(graph));
        Ok(())
    }

    fn start_again(&mut self, graph: &Graph) -> Result<()> {
        (self.rounds, self.behind) = (Rounds::new(graph.node_count(), self.rounds.method)?, true);
        Ok(())
    }
}

/// Has the referee solve the graph, for a barrier or a proof, which counts as no round. Returns
/// whether there is a matching that the graph allows.
fn consult(referee: &mut dyn RoundSolver, graph: &Graph, watch: &Watch<'_>) -> Result<bool, Halt> {
    let (watch, mut uncounted) = (watch.without_cutoff(), Counts::default());
    match referee.run(graph, Goal::Optimum, &watch, &mut uncounted)? {
        Status::Optimal => Ok(true),
        Status::Infeasible => Ok(false),
        stop => Err(Halt::Stopped(stop)),
    }
}

fn copy_lists<T: Copy>(lists: &[Vec<T>]) -> Result<Vec<Vec<T>>> {
    let mut copies = memory::with_capacity(lists.len())?;
    for list in lists {
        copies.push(memory::copy(list)?);
    }
    Ok(copies)
}
