//! The paper's Algorithm 1: add violated cuts until x is integral, and never drop one.
//!
//! Its cuts cross and its x can leave the halves, so a fractional round is no [`Round`]: it rests
//! on the LP solver's word. The referee vouches for each bound, and proves the last round.

mod relaxation;

use std::cmp::Ordering;
use std::collections::HashSet;

use super::solvers::{Halt, Session};
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::model::backend::RoundSolver;
use crate::model::edge::NONE;
use crate::model::graph::Graph;
use crate::model::partners::Partners;
use crate::model::readout;
use crate::model::round::{Round, Status};
use crate::model::rules::PairCount;
use crate::separation::{Model, separate};
use relaxation::{Relaxation, Sight, is_integral};

/// A cut counts as violated only well beyond the solvers' own tolerances.
const VIOLATION: f64 = 1e-4;

#[derive(Debug, Default)]
pub(super) struct Classic {
    sight: Option<Sight>,
    /// Sorted node lists, in the order they were found.
    cuts: Vec<Vec<u32>>,
    /// How many of `cuts` the last relaxation had. Its x violates the others.
    imposed: usize,
    rounds: u64,
    /// By edge and penalty edge.
    x: Vec<f64>,
    /// What the referee has proven of every matching: infinity if there is none.
    optimum: Option<f64>,
    is_feasible: bool,
    /// The right-hand side of the row x(E) = k, if there is one.
    pairs: Option<usize>,
}

impl Classic {
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            cuts: super::copy_lists(&self.cuts)?,
            x: memory::copy(&self.x)?,
            sight: self.sight.as_ref().map(Sight::try_clone).transpose()?,
            ..*self
        })
    }

    /// Solves one relaxation, and finds the cuts for the next. After a halt it can run again.
    ///
    /// When it is infeasible, `referee` has the barrier.
    pub fn run_round(
        &mut self,
        graph: &Graph,
        session: &mut Session,
        referee: &mut dyn RoundSolver,
    ) -> Result<Status, Halt> {
        if self.optimum.is_none() {
            self.is_feasible = super::consult(referee, graph, session.watch)?;
            self.pairs = match graph.pair_count() {
                PairCount::Exactly(pairs) => Some(pairs),
                PairCount::Most if self.is_feasible => {
                    Some(optimum_of(referee, graph)?.pairs(graph))
                }
                _ => None,
            };
            self.optimum = Some(if self.is_feasible {
                referee.lower_bound(graph)
            } else {
                f64::INFINITY
            });
        }
        if !self.solve_relaxation(graph, session, referee)? {
            if self.is_feasible {
                return Err(session
                    .fault(format_args!("called a feasible LP infeasible"))
                    .into());
            }
            return Ok(Status::Infeasible);
        }
        (self.imposed, self.rounds) = (self.cuts.len(), self.rounds + 1);
        if is_integral(&self.x) {
            return Ok(Status::Optimal);
        }
        self.add_violated_cuts(graph, session)?;
        Ok(Status::Fractional)
    }

    /// Steps 1 and 2(b). Returns whether the relaxation is feasible.
    fn solve_relaxation(
        &mut self,
        graph: &Graph,
        session: &mut Session,
        referee: &dyn RoundSolver,
    ) -> Result<bool, Halt> {
        let relaxation = Relaxation::new(graph, self.pairs, &self.cuts, self.rounds + 1)?;
        let sight = match &mut self.sight {
            Some(sight) => sight,
            empty => empty.insert(Sight::new(graph)?),
        };
        // Rounded costs do until they lead to a matching that is not the cheapest.
        let is_dear = |x: &[f64]| {
            let is_matching = self.is_feasible && is_integral(x);
            Ok(is_matching && saving(graph, &optimum_of(referee, graph)?, x).is_lt())
        };
        let Some(x) = relaxation.solve(sight, is_dear, session)? else {
            return Ok(false);
        };
        self.x = x;
        Ok(true)
    }

    /// Step 2(a), for all the cuts that one run of Padberg–Rao separation finds.
    fn add_violated_cuts(&mut self, graph: &Graph, session: &Session) -> Result<()> {
        let support = graph.edges().iter().zip(&self.x).filter(|&(_, &x)| x > 0.0);
        let support = support.map(|(edge, &x)| (edge.u as usize, edge.v as usize, x));
        // With s(v) = 1 − x(δ(v)), the cuts of the second model are x(δ(S)) + s(S) ≥ 1.
        let model = if graph.has_penalties() {
            Model::AtMostOne
        } else {
            Model::Perfect
        };
        let violated = separate(graph.node_count(), support, model, VIOLATION).map_err(
            |error| match error {
                Error::Argument(_) => {
                    session.fault(format_args!("gave an x that violates a row of the LP"))
                }
                other => other,
            },
        )?;
        let mut known = HashSet::new();
        known.try_reserve(self.cuts.len())?;
        known.extend(&self.cuts);
        let mut found = Vec::new();
        for nodes in violated.iter() {
            let mut cut = memory::collect(nodes.iter().map(|&node| node as u32))?;
            cut.sort_unstable();
            if cut.len() == 1 || known.contains(&cut) {
                return Err(session.fault(format_args!("gave an x that violates a row of the LP")));
            }
            memory::push(&mut found, cut)?;
        }
        if found.is_empty() {
            // Such an x lies in the matching polytope, whose vertices are integral.
            return Err(session.fault(format_args!(
                "gave a fractional x that violates no odd cut, and so is no vertex of the LP"
            )));
        }
        self.cuts.try_reserve(found.len())?;
        self.cuts.append(&mut found);
        Ok(())
    }

    /// The integral x with the referee's dual. An optimal dual is complementary to every
    /// optimal x, so it proves this one too.
    pub fn prove(
        &self,
        graph: &Graph,
        session: &Session,
        referee: &dyn RoundSolver,
    ) -> Result<Round> {
        let no_matching = || session.fault(format_args!("gave an x that is no perfect matching"));
        if !self.is_feasible {
            return Err(no_matching());
        }
        let mut optimum = optimum_of(referee, graph)?;
        let scale = self.sight.as_ref().map(Sight::scale).unwrap_or_default();
        let matching = || graph.columns().filter(|&(number, _)| self.x[number] == 1.0);
        // The LP's costs are never above the true ones, so neither is its optimum.
        let mut room = readout::cost_of_x(graph, &optimum);
        matching()
            .for_each(|(_, edge)| room.subtract_scaled(scale.units(edge.cost), scale.exponent));
        if room.sign().is_lt() {
            return Err(session.fault(format_args!(
                "called a matching optimal, but there is a cheaper one"
            )));
        }
        let mut support = memory::filled([NONE; 2], graph.node_count())?;
        for (number, edge) in matching() {
            for node in edge.ends() {
                if std::mem::replace(&mut support[node], [number as u32; 2])[0] != NONE {
                    return Err(no_matching());
                }
            }
        }
        let pairs = matching().filter(|(_, edge)| !edge.is_penalty()).count();
        if support.contains(&[NONE; 2]) || self.pairs.is_some_and(|wanted| wanted != pairs) {
            return Err(no_matching());
        }
        // The referee's is cheaper only where the costs are too wide even for it.
        if saving(graph, &optimum, &self.x).is_ge() {
            optimum.support = support;
        }
        Ok(optimum)
    }

    /// The referee's own optimum, unless there is none. A round must have run.
    pub fn concede(&self, graph: &Graph, referee: &dyn RoundSolver) -> Result<Option<Round>> {
        self.is_feasible
            .then(|| optimum_of(referee, graph))
            .transpose()
    }

    pub fn rounds(&self) -> u64 {
        self.rounds
    }

    /// By node: its mate twice where an edge has x = 1, and otherwise two ends that differ.
    pub fn partners(&self, graph: &Graph, out: &mut Partners) -> Result<()> {
        memory::refill(&mut out.ends, [0, 1], graph.node_count())?;
        for (edge, _) in graph
            .edges()
            .iter()
            .zip(&self.x)
            .filter(|&(_, &x)| x == 1.0)
        {
            out.ends[edge.u as usize] = [edge.v; 2];
            out.ends[edge.v as usize] = [edge.u; 2];
        }
        Ok(())
    }

    /// By edge and penalty edge: the x of the last relaxation.
    pub fn x(&self) -> &[f64] {
        &self.x
    }

    /// The number of cuts in the last relaxation.
    pub fn imposed_cut_count(&self) -> usize {
        self.imposed
    }

    /// The objective, as far as it is proven to be a lower bound.
    pub fn lower_bound(&self, graph: &Graph) -> f64 {
        let proven = self.optimum.unwrap_or(f64::NEG_INFINITY);
        readout::unproven_objective(graph, &self.x).min(proven)
    }

    /// The cuts that x violates, which stand in for its odd cycles.
    pub fn violated_cut_count(&self) -> usize {
        self.cuts.len() - self.imposed
    }
}

/// The referee must have solved the graph.
fn optimum_of(referee: &dyn RoundSolver, graph: &Graph) -> Result<Round> {
    let (mut partners, mut optimum) = (Partners::default(), Round::default());
    referee.partners(graph, &mut partners)?;
    referee.round(graph, &partners, &mut optimum)?;
    Ok(optimum)
}

/// How the cost of a round compares with that of an integral `x`.
fn saving(graph: &Graph, round: &Round, x: &[f64]) -> Ordering {
    let mut saving = readout::cost_of_x(graph, round);
    for (_, edge) in graph.columns().filter(|&(number, _)| x[number] == 1.0) {
        saving.add_f64(-edge.cost, 0);
    }
    saving.sign()
}
