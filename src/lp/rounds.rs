//! Algorithm C-P-Matching, by the numbers of its steps in the paper.

use super::family::Family;
use super::levels::Levels;
use super::relaxation::{Dual, Relaxation, Solution};
use super::solvers::Session;
use super::support::Support;
use super::view::View;
use super::{Failure, Method, repair};
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::base::threads::Threads;
use crate::model::edge::NONE;
use crate::model::graph::Graph;
use crate::model::readout;
use crate::model::round::{Cut, Round, Status};
use crate::proof::{self, Claim};

/// The two things that the paper proves of consecutive rounds: one rises and the other falls.
#[derive(Debug, Clone, Copy)]
pub(super) struct Progress {
    /// The sum of the duals, in the units of the round.
    pub bound: i128,
    pub odd_cycles: usize,
}

/// What one round hands to the next.
#[derive(Debug)]
pub(super) struct Rounds {
    pub method: Method,
    done: u64,
    family: Family,
    gamma: Dual,
    x: Vec<(u32, f64)>,
    last: Option<Progress>,
    /// The rounds since the odd cycles last became fewer.
    stalled: usize,
}

impl Rounds {
    /// Step 2: no cuts, and Γ = 0.
    pub fn new(nodes: usize, method: Method) -> Result<Self> {
        Ok(Self {
            method,
            done: 0,
            family: Family::new(nodes)?,
            gamma: Vec::new(),
            x: Vec::new(),
            last: None,
            stalled: 0,
        })
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            family: self.family.try_clone()?,
            gamma: super::copy_lists(&self.gamma)?,
            x: memory::copy(&self.x)?,
            ..*self
        })
    }

    /// Step 3, once. A failure leaves the state as it was.
    pub fn next(
        &mut self,
        graph: &Graph,
        levels: &Levels,
        view: &mut View,
        session: &mut Session<'_>,
    ) -> Result<(Round, Progress), Failure> {
        let (family, extremal) = (&self.family, true);
        let mut relaxation = Relaxation {
            graph,
            family,
            levels,
            last_x: &self.x,
            view,
            session,
            extremal,
        };
        let mut solution = match self.method {
            Method::Repair => repair::solve(&mut relaxation, &self.gamma, self.done)?,
            _ => relaxation.solve(&self.gamma)?,
        };
        let Support { halves, cycles } = Support::of(graph, &solution.x)?;
        let round = self.report(halves, &solution, levels)?;
        let progress = Progress {
            bound: solution.dual[0]
                .iter()
                .map(|&(_, dual)| i128::from(dual))
                .sum(),
            odd_cycles: cycles.len(),
        };
        let stalled = self.check_progress(progress)?;
        check_exactly(graph, levels, &round, progress)?;

        let x = std::mem::take(&mut solution.x);
        (self.family, self.gamma) = match self.method {
            Method::Repair => repair::choose_cuts(family, &solution.dual, &self.gamma, &cycles)?,
            _ => self.choose_cuts(solution, &cycles)?,
        };
        self.x = x;
        (self.last, self.stalled, self.done) = (Some(progress), stalled, self.done + 1);
        Ok((round, progress))
    }

    /// Steps 3(b) to 3(d): the next family, and Γ = Π.
    fn choose_cuts(
        &self,
        solution: Solution,
        cycles: &[Vec<u32>],
    ) -> Result<(Family, Dual), Failure> {
        let (mut family, numbers) = self.family.keep(&solution.positive)?;
        family.add_cycles(cycles)?;
        // A cut that is dropped has no dual on any level.
        let mut gamma = solution.dual;
        for (set, _) in gamma.iter_mut().flatten() {
            *set = numbers[*set as usize];
        }
        Ok((family, gamma))
    }

    /// The round without its perturbation: level 0 of the dual proves x optimal for the costs.
    fn report(
        &self,
        support: Vec<[u32; 2]>,
        solution: &Solution,
        levels: &Levels,
    ) -> Result<Round> {
        let Family { nodes, parents, .. } = &self.family;
        let number = |&set: &u32| {
            if set == NONE {
                NONE
            } else {
                set - *nodes as u32
            }
        };
        let cuts = parents[*nodes..].iter().map(|set| Cut {
            parent: number(set),
            dual: 0,
        });
        let mut round = Round {
            support,
            exponent: levels.scale.exponent - 1,
            node_duals: memory::filled(0, *nodes)?,
            shift: 0,
            node_cuts: memory::collect(parents[..*nodes].iter().map(number))?,
            cuts: memory::collect(cuts)?,
        };
        for &(set, dual) in &solution.dual[0] {
            match (set as usize).checked_sub(*nodes) {
                None => round.node_duals[set as usize] = dual.into(),
                Some(cut) => round.cuts[cut].dual = dual.into(),
            }
        }
        Ok(round)
    }

    /// Returns the new count of stalled rounds.
    fn check_progress(&self, now: Progress) -> Result<usize, Failure> {
        let Some(last) = self.last else { return Ok(0) };
        if now.bound < last.bound || now.odd_cycles > last.odd_cycles {
            return Err(Failure::Broken(
                "the objective fell, or the odd cycles rose",
            ));
        }
        // While their number stays, new cuts are kept, and a laminar family holds at most n/2.
        match self.stalled {
            _ if now.odd_cycles < last.odd_cycles => Ok(0),
            // That is proven only for extremal duals; the repair has a round limit.
            _ if self.method == Method::Repair => Ok(0),
            stalled if stalled <= self.family.nodes => Ok(stalled + 1),
            _ => Err(Failure::Broken("the rounds make no progress")),
        }
    }
}

/// No round is reported on the word of an LP solver.
fn check_exactly(
    graph: &Graph,
    levels: &Levels,
    round: &Round,
    progress: Progress,
) -> Result<(), Failure> {
    let quarters = round
        .support
        .iter()
        .flatten()
        // A penalty edge has one end to list it, where the others have two.
        .map(|&edge| {
            i128::from(levels.cost(graph, 0, edge)) << u8::from(graph.edge(edge).is_penalty())
        });
    if quarters.sum::<i128>() != 2 * progress.bound {
        return Err(Failure::Broken("the duals do not sum to the cost of x"));
    }
    let claim = Claim {
        status: if progress.odd_cycles == 0 {
            Status::Optimal
        } else {
            Status::Fractional
        },
        objective: readout::objective(graph, round),
        error_bound: readout::error_bound(graph, round),
    };
    proof::check_round(graph, round, claim, Threads::ONE).map_err(|error| match error {
        Error::Certificate(_) => Failure::Broken("the exact checker rejects the round"),
        other => other.into(),
    })
}
