//! Solving over all pairs: solve on those in use, price the rest, add the cheap ones, and again.

use std::cell::Cell;

use super::barrier;
use super::parts::Parts;
use super::scan::Scan;
use super::shortfall::Shortfall;
use crate::base::error::{Error, Result};
use crate::base::exact::ExactSum;
use crate::base::memory::{self, text};
use crate::model::backend::Runner;
use crate::model::distances::Distances;
use crate::model::edge::Pair;
use crate::model::graph::Graph;
use crate::model::problem::Problem;
use crate::model::round::{Goal, Round, Status};
use crate::model::rules::PairCount;
use crate::model::watch::Watch;

/// How far the search has come. A solve that is stopped goes on from here.
pub(crate) struct Search {
    parts: Parts,
    /// The next part to seed or, after the last of those, to price.
    part: usize,
    seeded: bool,
    found: Vec<Pair>,
    /// Half of the cheapest pair at each node, summed.
    first_bound: ExactSum,
    /// The status of a result that is still being priced.
    unpriced: Option<Status>,
    /// How far a matching can undercut that result's duals, by the parts priced so far.
    shortfall: f64,
    /// What the duals of the results so far have proved of all pairs.
    proven: f64,
}

impl Search {
    pub fn new(distances: &Distances) -> Result<Self> {
        Ok(Self {
            parts: Parts::new(distances)?,
            part: 0,
            seeded: false,
            found: Vec::new(),
            first_bound: ExactSum::default(),
            unpriced: None,
            shortfall: 0.0,
            proven: f64::NEG_INFINITY,
        })
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            parts: self.parts.clone(),
            found: memory::copy(&self.found)?,
            first_bound: self.first_bound.clone(),
            ..*self
        })
    }

    /// The problem has changed.
    pub fn forget_result(&mut self) {
        (self.unpriced, self.proven) = (None, f64::NEG_INFINITY);
        if self.seeded {
            (self.part, self.found) = (0, Vec::new());
        }
    }

    pub fn lower_bound(&self, graph: &Graph) -> f64 {
        // The first bound takes every node to be matched.
        match self.seeded && !graph.has_penalties() {
            true => self.proven.max(self.first_bound.nearest()),
            false => self.proven,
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
        if !self.seeded && !problem.graph().is_infeasible_by_nodes() {
            if let Some(stop) = self.seed(problem, watch)? {
                return Ok(stop);
            }
            self.take_finds(problem, runner)?;
            self.seeded = true;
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
            match status {
                Status::Infeasible => self.found = self.pairs_across(graph, runner)?,
                Status::Optimal | Status::Fractional => {
                    if let Some(stop) = self.improve(graph, runner, goal, watch)? {
                        self.unpriced = Some(status);
                        return Ok(stop);
                    }
                }
                stop => return Ok(stop),
            }
            if !self.found.is_empty() {
                self.take_finds(problem, runner)?;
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

    /// Finds the first pairs, unless a stop comes first.
    fn seed(&mut self, problem: &Problem, watch: &Watch<'_>) -> Result<Option<Status>> {
        let nodes = problem.graph().node_count();
        let stop = go_through(&mut self.part, &self.parts, nodes, watch, |part| {
            self.parts
                .seed(nodes, part, &mut self.found, &mut self.first_bound)
        })?;
        if stop.is_none() {
            let in_use = problem.pairs_in_use()?;
            self.found
                .retain(|pair| in_use.binary_search(pair).is_err());
        }
        Ok(stop)
    }

    fn pairs_across(&self, graph: &Graph, runner: &Runner<'_>) -> Result<Vec<Pair>> {
        barrier::pairs_across(&self.parts.distances, graph, runner.barrier(graph)?)
    }

    /// Finds pairs that could make the solved relaxation larger or cheaper, unless a stop comes first.
    fn improve(
        &mut self,
        graph: &Graph,
        runner: &Runner<'_>,
        goal: Goal,
        watch: &Watch<'_>,
    ) -> Result<Option<Status>> {
        let (round, is_resumed) = (runner.round(graph)?, self.part > 0);
        // The duals bound only the matchings of this size, so the size comes first.
        if graph.pair_count() == PairCount::Most && round.left_out(graph) > 1 && !is_resumed {
            self.found = self.pairs_across(graph, runner)?;
            if !self.found.is_empty() {
                return Ok(None);
            }
        }
        self.price(graph, round, goal, watch)
    }

    /// Finds pairs that undercut the duals of `round`, unless a stop comes first.
    fn price(
        &mut self,
        graph: &Graph,
        round: &Round,
        goal: Goal,
        watch: &Watch<'_>,
    ) -> Result<Option<Status>> {
        let scan = Scan::new(&self.parts, graph, round)?;
        let shortfall = Shortfall::new(&self.parts, round)?;
        if self.part == 0 {
            self.shortfall = 0.0;
        }
        let stop = go_through(
            &mut self.part,
            &self.parts,
            graph.node_count(),
            watch,
            |part| {
                let first = self.found.len();
                scan.price(part, &mut self.found)?;
                self.shortfall += shortfall.of_part(&self.found[first..])?;
                Ok(())
            },
        )?;
        if stop.is_none() {
            self.part = 0;
            if goal == Goal::Optimum && !self.found.is_empty() {
                self.proven = self.proven.max(shortfall.bound(graph, self.shortfall));
            }
        }
        Ok(stop)
    }

    fn take_finds(&mut self, problem: &mut Problem, runner: &mut Runner<'_>) -> Result<()> {
        self.found.sort_unstable();
        self.found.dedup();
        let mut pairs = memory::with_capacity(self.found.len())?;
        for &pair in &self.found {
            pairs.push((pair, self.parts.distances.of(pair)?));
        }
        pairs.retain(|&(_, distance)| distance < f64::INFINITY);
        if self.seeded && self.parts.distances.coordinates().is_none() {
            // Pricing never finds a pair that is in use, unless its distance has changed.
            for &((u, v), distance) in &pairs {
                if problem.is_in_use((u, v))? {
                    return Err(Error::Argument(text!(
                        "the distance of nodes {u} and {v} is now {distance}, but it must not change"
                    )));
                }
            }
        }
        problem.add_pairs(&pairs)?;
        runner.note_new_edges();
        (self.part, self.found) = (0, Vec::new());
        Ok(())
    }
}

/// Takes the parts from `next` on, and returns the stop if one comes first.
fn go_through(
    next: &mut usize,
    parts: &Parts,
    nodes: usize,
    watch: &Watch<'_>,
    mut take: impl FnMut(usize) -> Result<()>,
) -> Result<Option<Status>> {
    while *next < parts.count(nodes) {
        take(*next)?;
        *next += 1;
        if next.is_multiple_of(4)
            && let Err(stop) = watch.poll(f64::NEG_INFINITY, nodes)
        {
            return Ok(Some(stop));
        }
    }
    Ok(None)
}
