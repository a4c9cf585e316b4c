//! Solving over all pairs: solve on those in use, price the rest, add the cheap ones, and again.

use std::cell::Cell;

use super::auction::Auction;
use super::barrier::Crossings;
use super::line_scan::LineScan;
use super::parts::Parts;
use super::paths::Paths;
use super::shortfall;
use super::tree_scan::TreeScan;
use crate::base::error::{Error, Result};
use crate::base::exact::ExactSum;
use crate::base::memory::{self, text};
use crate::model::backend::Runner;
use crate::model::distances::Distances;
use crate::model::edge::{Pair, pair};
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
    /// What seeds the pairs where there is no tree, while it runs.
    auction: Option<Auction>,
    paths: Option<Paths>,
    /// Whether the result that is being priced is known to have as many pairs as it must.
    is_large_enough: bool,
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
    pub fn new(distances: &Distances, nodes: usize) -> Result<Self> {
        Ok(Self {
            parts: Parts::new(distances, nodes)?,
            part: 0,
            seeded: false,
            auction: None,
            paths: None,
            is_large_enough: false,
            found: Vec::new(),
            first_bound: ExactSum::default(),
            unpriced: None,
            shortfall: 0.0,
            proven: f64::NEG_INFINITY,
        })
    }

    /// Seeding that was stopped starts again in the copy.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            parts: self.parts.copy(),
            auction: None,
            paths: None,
            found: memory::copy(&self.found)?,
            first_bound: self.first_bound.clone(),
            ..*self
        })
    }

    /// The problem has changed.
    pub fn forget_result(&mut self) {
        (self.unpriced, self.proven) = (None, f64::NEG_INFINITY);
        (self.auction, self.paths, self.is_large_enough) = (None, None, false);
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
            if let Some(stop) = self.seed(problem, runner, watch)? {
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
    fn seed(
        &mut self,
        problem: &Problem,
        runner: &mut Runner<'_>,
        watch: &Watch<'_>,
    ) -> Result<Option<Status>> {
        let nodes = problem.graph().node_count();
        let stop = if let Some(points) = self.parts.points() {
            go_through(&mut self.part, points.tree.leaves, nodes, watch, |part| {
                points.seed(part, &mut self.found, &mut self.first_bound)
            })?
        } else {
            self.seed_from_lines(problem.graph(), runner, watch)?
        };
        if stop.is_none() {
            let in_use = problem.pairs_in_use()?;
            self.found
                .retain(|pair| in_use.binary_search(pair).is_err());
        }
        Ok(stop)
    }

    fn seed_from_lines(
        &mut self,
        graph: &Graph,
        runner: &mut Runner<'_>,
        watch: &Watch<'_>,
    ) -> Result<Option<Status>> {
        if let (Distances::Matrix(matrix), None, None) =
            (&self.parts.distances, &self.paths, &self.auction)
        {
            self.paths = Paths::new(matrix, graph)?;
        }
        if let Some(mut paths) = self.paths.take() {
            loop {
                paths.step()?;
                if paths.is_done() {
                    break;
                }
                if let Err(stop) = watch.poll(f64::NEG_INFINITY, graph.node_count()) {
                    self.paths = Some(paths);
                    return Ok(Some(stop));
                }
            }
            if !paths.has_failed() {
                runner.suggest(paths.totals()?);
                (self.found, self.first_bound) = (paths.pairs, paths.bound);
                return Ok(None);
            }
        }
        self.hold_auction(graph, runner, watch)
    }

    fn hold_auction(
        &mut self,
        graph: &Graph,
        runner: &mut Runner<'_>,
        watch: &Watch<'_>,
    ) -> Result<Option<Status>> {
        let (nodes, mut lines) = (graph.node_count(), self.parts.lines());
        let mut auction = self
            .auction
            .take()
            .map_or_else(|| Auction::new(graph), Ok)?;
        loop {
            auction.step(&mut lines)?;
            if auction.is_done() {
                break;
            }
            if let Err(stop) = watch.poll(f64::NEG_INFINITY, nodes) {
                self.auction = Some(auction);
                return Ok(Some(stop));
            }
        }
        self.found.clear();
        auction
            .deals()
            .try_for_each(|(u, v)| memory::push(&mut self.found, pair(u, v)))?;
        if graph.row_count().is_none() {
            // These make sure of one perfect matching, where all pairs are edges.
            for node in (1..nodes as u32).step_by(2) {
                memory::push(&mut self.found, (node - 1, node))?;
            }
        }
        runner.suggest(auction.totals()?);
        self.first_bound = auction.bound().clone();
        Ok(None)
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
        let mut crossings = Crossings::new(self.parts.lines(), graph, runner.barrier(graph)?)?;
        let (parts, nodes) = (crossings.part_count(), graph.node_count());
        go_through(&mut self.part, parts, nodes, watch, |part| {
            crossings.find(part, &mut self.found)
        })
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
            if stop.is_some() || !self.found.is_empty() {
                return Ok(stop);
            }
            self.is_large_enough = true;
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
        if self.part == 0 {
            self.shortfall = 0.0;
        }
        let (nodes, found, shortfall) = (graph.node_count(), &mut self.found, &mut self.shortfall);
        let stop = match self.parts.points() {
            Some(points) => {
                let scan = TreeScan::new(points, graph, round)?;
                go_through(&mut self.part, points.tree.leaves, nodes, watch, |part| {
                    scan.price(part, found).map(|more| *shortfall += more)
                })?
            }
            None => {
                let mut scan = LineScan::new(self.parts.lines(), graph, round)?;
                go_through(&mut self.part, scan.part_count(), nodes, watch, |part| {
                    scan.price(part, found).map(|more| *shortfall += more)
                })?
            }
        };
        if stop.is_none() && goal == Goal::Optimum && !self.found.is_empty() {
            self.proven = self
                .proven
                .max(shortfall::bound(graph, round, self.shortfall));
        }
        Ok(stop)
    }

    fn take_finds(&mut self, problem: &mut Problem, runner: &mut Runner<'_>) -> Result<()> {
        self.found
            .sort_unstable_by_key(|&(u, v)| u64::from(u) << 32 | u64::from(v));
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
        self.found = Vec::new();
        Ok(())
    }
}

/// Takes so many parts from `next` on, and then sets that to 0. Returns the stop if one comes first.
fn go_through(
    next: &mut usize,
    parts: usize,
    nodes: usize,
    watch: &Watch<'_>,
    mut take: impl FnMut(usize) -> Result<()>,
) -> Result<Option<Status>> {
    while *next < parts {
        take(*next)?;
        *next += 1;
        if next.is_multiple_of(4)
            && let Err(stop) = watch.poll(f64::NEG_INFINITY, nodes)
        {
            return Ok(Some(stop));
        }
    }
    *next = 0;
    Ok(None)
}
