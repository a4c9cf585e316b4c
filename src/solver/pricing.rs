//! Solving over all pairs: solve on those in use, price the rest, add the cheap ones, and again.

use std::cell::Cell;

use super::Solver;
use super::shortfall::Shortfall;
use crate::base::error::{Error, Result};
use crate::base::exact::ExactSum;
use crate::base::memory::{self, text};
use crate::lp::Method;
use crate::model::edge::Pair;
use crate::model::round::Goal;
use crate::model::round::{Round, Status};
use crate::model::watch::Watch;
use crate::pricing::{Distances, Pricing};

/// How far the search has come. A solve that is stopped goes on from here.
pub(super) struct Search {
    pub distances: Distances,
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
    pub fn new(distances: Distances) -> Self {
        Self {
            distances,
            part: 0,
            seeded: false,
            found: Vec::new(),
            first_bound: ExactSum::default(),
            unpriced: None,
            shortfall: 0.0,
            proven: f64::NEG_INFINITY,
        }
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            distances: self.distances.clone(),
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

    pub fn lower_bound(&self) -> f64 {
        if self.seeded {
            self.proven.max(self.first_bound.nearest())
        } else {
            f64::NEG_INFINITY
        }
    }

    /// Takes the parts that are left, and returns the stop if one comes first.
    fn go_through(
        &mut self,
        nodes: usize,
        watch: &Watch<'_>,
        mut take: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<Option<Status>> {
        while self.part < self.distances.parts(nodes) {
            take(self)?;
            self.part += 1;
            if self.part.is_multiple_of(4)
                && let Err(status) = watch.poll(f64::NEG_INFINITY, nodes)
            {
                return Ok(Some(status));
            }
        }
        Ok(None)
    }
}

impl Solver {
    pub(super) fn search(
        &mut self,
        search: &mut Search,
        goal: Goal,
        watch: &Watch<'_>,
    ) -> Result<Status> {
        let nodes = self.node_count();
        // A fractional round of `classic` has no duals to price with.
        let goal = if self.method == Method::Classic {
            Goal::Optimum
        } else {
            goal
        };
        let remaining = Cell::new(nodes);
        if let Err(status) = watch
            .for_subgraph(search.lower_bound(), &remaining)
            .begin(nodes)
        {
            return Ok(status);
        }
        if !search.seeded && nodes.is_multiple_of(2) {
            let seed = |search: &mut Search| {
                search.distances.seed(
                    nodes,
                    search.part,
                    &mut search.found,
                    &mut search.first_bound,
                )
            };
            if let Some(status) = search.go_through(nodes, watch, seed)? {
                return Ok(status);
            }
            let present = self.present_pairs()?;
            search
                .found
                .retain(|pair| present.binary_search(pair).is_err());
            self.take_finds(search)?;
            search.seeded = true;
        }
        while search.lower_bound() <= watch.cutoff() {
            let watch = &watch.for_subgraph(search.lower_bound(), &remaining);
            self.status = match search.unpriced.take() {
                Some(status) => status,
                None => self.run_backend(goal, watch)?,
            };
            match self.status {
                Status::Infeasible => {
                    search.found = search
                        .distances
                        .across_barrier(&self.graph, self.barrier_members()?)?
                }
                Status::Optimal | Status::Fractional => {
                    let distances = search.distances.clone();
                    let round = self.round("duals")?;
                    let pricing = Pricing::new(&distances, &self.graph, round)?;
                    let shortfall = Shortfall::new(&distances, round)?;
                    if search.part == 0 {
                        search.shortfall = 0.0;
                    }
                    let price = |search: &mut Search| {
                        let first = search.found.len();
                        pricing.price(search.part, &mut search.found)?;
                        search.shortfall += shortfall.of_part(&search.found[first..])?;
                        Ok(())
                    };
                    if let Some(status) = search.go_through(nodes, watch, price)? {
                        search.unpriced = Some(self.status);
                        return Ok(status);
                    }
                    search.part = 0;
                    if goal == Goal::Optimum && !search.found.is_empty() {
                        search.proven = search.proven.max(shortfall.bound(search.shortfall));
                    }
                }
                stop => return Ok(stop),
            }
            if !search.found.is_empty() {
                self.take_finds(search)?;
                continue;
            }
            // New pairs lower the duals, so a round can fall behind one that was reported.
            let bound = self.lower_bound()?;
            let counts =
                self.status != Status::Fractional || goal == Goal::Round && bound >= search.proven;
            search.proven = search.proven.max(bound);
            if counts {
                return Ok(self.status);
            }
        }
        Ok(Status::Cutoff)
    }

    fn take_finds(&mut self, search: &mut Search) -> Result<()> {
        search.found.sort_unstable();
        search.found.dedup();
        let mut edges = memory::with_capacity(search.found.len())?;
        for &pair in &search.found {
            edges.push((pair, search.distances.of(pair)?));
        }
        edges.retain(|&(_, distance)| distance < f64::INFINITY);
        if search.seeded {
            // Pricing never finds a pair that is in use, unless its distance has changed.
            for &((u, v), distance) in &edges {
                if matches!(search.distances, Distances::Function(_))
                    && self.graph.find_edge(u, v)?.is_some()
                {
                    return Err(Error::Argument(text!(
                        "the distance of nodes {u} and {v} is now {distance}, but it must not change"
                    )));
                }
            }
        }
        self.graph.add_edges(
            edges
                .into_iter()
                .map(|((u, v), distance)| (u as usize, v as usize, distance)),
        )?;
        self.changed();
        (search.part, search.found) = (0, Vec::new());
        Ok(())
    }

    /// The pairs that are edges, in order.
    pub(super) fn present_pairs(&self) -> Result<Vec<Pair>> {
        let mut present = memory::collect(self.graph.edges().iter().map(|edge| (edge.u, edge.v)))?;
        present.sort_unstable();
        Ok(present)
    }

    /// Checks that no pair has a negative reduced cost. The round must have passed the checker.
    pub(crate) fn check_all_pairs(&self, round: &Round) -> Result<()> {
        let Some(Search { distances, .. }) = &self.pairs else {
            return Ok(());
        };
        let (pricing, mut found) = (Pricing::new(distances, &self.graph, round)?, Vec::new());
        for part in 0..distances.parts(self.node_count()) {
            pricing.price(part, &mut found)?;
            if let Some((u, v)) = found.first() {
                return Err(Error::Certificate(text!(
                    "the pair of nodes {u} and {v} has a negative reduced cost"
                )));
            }
        }
        Ok(())
    }

    /// Checks that no pair joins two components that a barrier leaves.
    pub(crate) fn check_barrier_on_all_pairs(&self, members: &[bool]) -> Result<()> {
        let Some(Search { distances, .. }) = &self.pairs else {
            return Ok(());
        };
        match distances.across_barrier(&self.graph, members)?.first() {
            None => Ok(()),
            Some((u, v)) => Err(Error::Certificate(text!(
                "the pair of nodes {u} and {v} joins two components of the barrier"
            ))),
        }
    }
}
