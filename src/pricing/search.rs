//! Solving over all pairs: solve on those in use, price the rest, add the cheap ones, and again.

use std::cell::Cell;

use super::finder::Finder;
use super::{barrier, shortfall};
use crate::base::error::Result;
use crate::model::backend::Runner;
use crate::model::distances::Distances;
use crate::model::graph::Graph;
use crate::model::problem::Problem;
use crate::model::round::{Goal, Status};
use crate::model::rules::PairCount;
use crate::model::watch::Watch;

/// How far the search has come. A solve that is stopped goes on from here.
pub(crate) struct Search {
    pub finder: Finder,
    /// The status of a result that is still being priced.
    unpriced: Option<Status>,
    /// Whether that result is known to have as many pairs as it must.
    is_large_enough: bool,
    /// What the duals of the results so far have proved of all pairs.
    proven: f64,
}

impl Search {
    pub fn new(distances: &Distances, nodes: usize) -> Result<Self> {
        Ok(Self {
            finder: Finder::new(distances, nodes)?,
            unpriced: None,
            is_large_enough: false,
            proven: f64::NEG_INFINITY,
        })
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            finder: self.finder.try_clone()?,
            ..*self
        })
    }

    /// The problem has changed.
    pub fn forget_result(&mut self) {
        (self.unpriced, self.is_large_enough, self.proven) = (None, false, f64::NEG_INFINITY);
        self.finder.forget_pass();
    }

    pub fn lower_bound(&self, graph: &Graph) -> f64 {
        match graph.has_penalties() {
            true => self.proven,
            false => self.proven.max(self.finder.first_bound()),
        }
    }

    /// A round or a solve of the `problem` whose distances the search was made for.
    pub fn run(
        &mut self,
        problem: &mut Problem,
        runner: &mut Runner<'_>,
        goal: Goal,
        watch: &Watch<'_>,
    ) -> Result<Status> {
        let nodes = problem.graph().node_count();
        // A round with no duals cannot be priced.
        let goal = if runner.backend().proves_every_round() {
            goal
        } else {
            Goal::Optimum
        };
        let remaining = Cell::new(nodes);
        if let Err(stop) = watch
            .for_subgraph(self.lower_bound(problem.graph()), &remaining)
            .begin(nodes)
        {
            return Ok(stop);
        }
        if !self.finder.is_seeded() && !problem.graph().is_infeasible_by_nodes() {
            let mut totals = Vec::new();
            if let Some(stop) = self.finder.seed(problem, &mut totals, watch)? {
                return Ok(stop);
            }
            runner.backend_mut().suggest(totals);
            runner.drop_result();
        }
        while self.lower_bound(problem.graph()) <= watch.cutoff() {
            let (graph, watch) = (
                problem.graph(),
                &watch.for_subgraph(self.lower_bound(problem.graph()), &remaining),
            );
            let status = match self.unpriced.take() {
                Some(status) => status,
                None => runner.run(graph, goal, watch)?,
            };
            let stop = match status {
                Status::Infeasible => self.cross_barrier(graph, runner, watch)?,
                Status::Optimal | Status::Fractional => self.improve(graph, runner, goal, watch)?,
                stop => return Ok(stop),
            };
            if let Some(stop) = stop {
                self.unpriced = Some(status);
                return Ok(stop);
            }
            self.is_large_enough = false;
            if self.finder.has_finds() {
                self.finder.take_finds(problem, watch.threads())?;
                runner.drop_result();
                continue;
            }
            let bound = match status {
                Status::Infeasible => f64::INFINITY,
                _ => runner.backend().lower_bound(graph),
            };
            // New pairs lower the duals, so a round can fall behind one that was reported.
            let counts =
                status != Status::Fractional || goal == Goal::Round && bound >= self.proven;
            self.proven = self.proven.max(bound);
            if counts {
                return Ok(status);
            }
        }
        Ok(Status::Cutoff)
    }

    /// Finds pairs that the barrier does not hold for, unless a stop comes first.
    fn cross_barrier(
        &mut self,
        graph: &Graph,
        runner: &Runner<'_>,
        watch: &Watch<'_>,
    ) -> Result<Option<Status>> {
        if graph.is_infeasible_by_nodes() {
            return Ok(None);
        }
        self.finder.cross(
            graph,
            &barrier::labels(graph, runner.barrier(graph)?)?,
            watch,
        )
    }

    /// Finds pairs that could make the solved relaxation larger or cheaper, unless a stop comes first.
    fn improve(
        &mut self,
        graph: &Graph,
        runner: &Runner<'_>,
        goal: Goal,
        watch: &Watch<'_>,
    ) -> Result<Option<Status>> {
        let round = runner.round(graph)?;
        // The duals bound only the matchings of this size, so the size comes first.
        if graph.pair_count() == PairCount::Most
            && !self.is_large_enough
            && round.left_out(graph) > 1
        {
            let stop = self.cross_barrier(graph, runner, watch)?;
            if stop.is_some() || self.finder.has_finds() {
                return Ok(stop);
            }
            self.is_large_enough = true;
        }
        let stop = self.finder.price(graph, round, watch)?;
        if stop.is_none() && goal == Goal::Optimum && self.finder.has_finds() {
            let bound = shortfall::bound(graph, round, self.finder.shortfall());
            self.proven = self.proven.max(bound);
        }
        Ok(stop)
    }
}
