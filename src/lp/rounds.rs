//! Algorithm C-P-Matching, by the numbers of its steps in the paper.

use super::dual::Dual;
use super::family::Family;
use super::levels::Levels;
use super::piece::ends_of;
use super::relaxation::{Relaxation, Solution};
use super::solvers::Session;
use super::support::{self, Cycle, Halves};
use super::view::View;
use super::{Failure, Method, local, repair};
use crate::base::adjacency::Adjacency;
use crate::base::error::{Error, Result};
use crate::base::exact::ExactSum;
use crate::base::memory;
use crate::base::threads::Threads;
use crate::model::edge::NONE;
use crate::model::graph::Graph;
use crate::model::readout;
use crate::model::round::{Cut, Round, Status};
use crate::proof::{self, Claim};

/// Graphs of up to so many nodes get the plain LPs with any solver, so that kept files show those.
const PLAIN_SIZE: usize = 100;

/// The two things that the paper proves of consecutive rounds: one rises and the other falls.
#[derive(Debug, Clone, Copy)]
pub(super) struct Progress {
    /// The sum of the duals.
    pub bound: f64,
    pub odd_cycles: usize,
}

/// What one round hands to the next.
#[derive(Debug)]
pub(super) struct Rounds {
    pub method: Method,
    done: u64,
    family: Family,
    gamma: Dual,
    x: Vec<Halves>,
    /// By node: its edges. Local rounds fill it.
    edges: Adjacency<u32>,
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
            gamma: Dual::default(),
            x: memory::filled([NONE; 2], nodes)?,
            edges: Adjacency::default(),
            last: None,
            stalled: 0,
        })
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            family: self.family.try_clone()?,
            gamma: self.gamma.try_clone()?,
            edges: Adjacency::default(),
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
        let size = session.handy_size();
        let is_local = self.method == Method::Extremal && graph.node_count() > size.max(PLAIN_SIZE);
        if is_local && self.edges.len() == 0 {
            self.edges = local::edges_at_nodes(graph)?;
        }
        let (relaxation, x) = self.relaxation(graph, levels);
        let solution = match self.method {
            Method::Repair => repair::solve(relaxation, x, view, session)?,
            _ if is_local => local::solve(&relaxation, (x, &self.edges), size, view, session)?,
            _ => relaxation.solve_whole(x, view, session)?,
        };
        self.conclude(graph, levels, solution)
    }

    /// The next relaxation, and the x of the last.
    pub fn relaxation<'a>(
        &'a self,
        graph: &'a Graph,
        levels: &'a Levels,
    ) -> (Relaxation<'a>, &'a [Halves]) {
        let relaxation = Relaxation {
            graph,
            levels,
            family: &self.family,
            gamma: &self.gamma,
            extremal: true,
            round: self.done + 1,
        };
        (relaxation, &self.x)
    }

    /// Checks the solution of the relaxation, and takes the rest of step 3.
    pub fn conclude(
        &mut self,
        graph: &Graph,
        levels: &Levels,
        Solution { x, dual }: Solution,
    ) -> Result<(Round, Progress), Failure> {
        let cycles = support::odd_cycles(&x, |edge| ends_of(graph, edge))?;
        let round = self.report(memory::copy(&x)?, &dual, levels)?;
        let sum = dual.sum(round.exponent);
        let progress = Progress {
            bound: sum.nearest(),
            odd_cycles: cycles.len(),
        };
        let stalled = self.check_progress(progress)?;
        check_exactly(graph, levels, &round, progress, sum)?;

        (self.family, self.gamma) = match self.method {
            Method::Repair => {
                repair::choose_cuts(&self.family, levels, &dual, &self.gamma, &cycles)?
            }
            _ => self.choose_cuts(dual, &cycles)?,
        };
        self.x = x;
        (self.last, self.stalled, self.done) = (Some(progress), stalled, self.done + 1);
        Ok((round, progress))
    }

    /// Steps 3(b) to 3(d): the next family, and Γ = Π.
    fn choose_cuts(&self, mut pi: Dual, cycles: &[Cycle]) -> Result<(Family, Dual), Failure> {
        let (mut family, numbers) = self.family.keep(|cut| pi.sign(cut).is_gt())?;
        family.add_cycles(cycles)?;
        pi.keep(&numbers);
        Ok((family, pi))
    }

    /// The round without its perturbation: level 0 of the dual proves x optimal for the costs.
    fn report(&self, support: Vec<Halves>, dual: &Dual, levels: &Levels) -> Result<Round> {
        let Family { nodes, parents, .. } = &self.family;
        let number = |&set: &u32| {
            if set == NONE {
                NONE
            } else {
                set - *nodes as u32
            }
        };
        let cuts = (*nodes..parents.len()).map(|cut| Cut {
            parent: number(&parents[cut]),
            dual: dual.get(0, cut as u32),
        });
        Ok(Round {
            support,
            exponent: levels.dual_exponent(),
            node_duals: memory::collect((0..*nodes as u32).map(|node| dual.get(0, node)))?,
            shift: 0,
            node_cuts: memory::collect(parents[..*nodes].iter().map(number))?,
            cuts: memory::collect(cuts)?,
        })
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
    sum_of_duals: ExactSum,
) -> Result<(), Failure> {
    let mut gap = sum_of_duals;
    for &edge in round.support.as_flattened() {
        // A penalty edge has one end to list it, where the others have two.
        let halves = levels.cost(graph, 0, edge) << u8::from(graph.edge(edge).is_penalty());
        gap.subtract_scaled(halves, round.exponent - 1);
    }
    if gap.sign().is_ne() {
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
