//! Finding the pairs that are to come into use: the first ones, those that undercut some duals, and
//! those that cross a barrier. A pass that is stopped goes on with the next call.

use super::auction::Auction;
use super::barrier::Crossings;
use super::line_scan::LineScan;
use super::parts::Parts;
use super::paths::Paths;
use super::tree_scan::TreeScan;
use crate::base::error::{Error, Result};
use crate::base::exact::ExactSum;
use crate::base::memory::{self, text};
use crate::model::distances::Distances;
use crate::model::edge::{Pair, pair};
use crate::model::graph::Graph;
use crate::model::problem::Problem;
use crate::model::round::{Round, Status};
use crate::model::watch::Watch;

/// Each pass returns the stop, if one comes before its end.
pub(crate) struct Finder {
    parts: Parts,
    /// The next part of the pass at hand.
    part: usize,
    is_seeded: bool,
    /// What seeds the pairs where there is no tree, while it runs.
    auction: Option<Auction>,
    paths: Option<Paths>,
    found: Vec<Pair>,
    /// Half of the cheapest pair at each node, summed.
    first_bound: ExactSum,
    /// How far a matching can undercut the duals, by the parts priced so far.
    shortfall: f64,
}

impl Finder {
    pub fn new(distances: &Distances, nodes: usize) -> Result<Self> {
        Ok(Self {
            parts: Parts::new(distances, nodes)?,
            part: 0,
            is_seeded: false,
            auction: None,
            paths: None,
            found: Vec::new(),
            first_bound: ExactSum::default(),
            shortfall: 0.0,
        })
    }

    /// Seeding from lines that was stopped starts again in the copy.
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

    /// The problem has changed. Only seeding by the tree goes on.
    pub fn forget_pass(&mut self) {
        (self.auction, self.paths) = (None, None);
        if self.is_seeded {
            (self.part, self.found) = (0, Vec::new());
        }
    }

    pub fn is_seeded(&self) -> bool {
        self.is_seeded
    }

    /// No perfect matching costs less.
    pub fn first_bound(&self) -> f64 {
        match self.is_seeded {
            true => self.first_bound.nearest(),
            false => f64::NEG_INFINITY,
        }
    }

    /// After pricing: how far a matching can undercut those duals.
    pub fn shortfall(&self) -> f64 {
        self.shortfall
    }

    pub fn has_finds(&self) -> bool {
        !self.found.is_empty()
    }

    /// Takes the first pairs into use. Any guess at the totals of a matching goes to `totals`.
    pub fn seed(
        &mut self,
        problem: &mut Problem,
        totals: &mut Vec<f64>,
        watch: &Watch<'_>,
    ) -> Result<Option<Status>> {
        let nodes = problem.graph().node_count();
        let stop = match self.parts.points() {
            Some(points) => go_through(&mut self.part, points.tree.leaves, nodes, watch, |part| {
                points.seed(part, &mut self.found, &mut self.first_bound)
            })?,
            None => self.seed_from_lines(problem.graph(), totals, watch)?,
        };
        if stop.is_none() {
            let in_use = problem.pairs_in_use()?;
            self.found
                .retain(|pair| in_use.binary_search(pair).is_err());
            self.take_finds(problem)?;
            self.is_seeded = true;
        }
        Ok(stop)
    }

    fn seed_from_lines(
        &mut self,
        graph: &Graph,
        totals: &mut Vec<f64>,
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
                *totals = paths.totals()?;
                (self.found, self.first_bound) = (paths.pairs, paths.bound);
                return Ok(None);
            }
        }
        self.hold_auction(graph, totals, watch)
    }

    fn hold_auction(
        &mut self,
        graph: &Graph,
        totals: &mut Vec<f64>,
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
        *totals = auction.totals()?;
        self.first_bound = auction.bound().clone();
        Ok(None)
    }

    /// Finds pairs that join two components. The label of a node is its component, or `NONE`.
    pub fn cross(
        &mut self,
        graph: &Graph,
        labels: &[u32],
        watch: &Watch<'_>,
    ) -> Result<Option<Status>> {
        let mut crossings = Crossings::new(self.parts.lines(), graph, labels)?;
        let (parts, nodes) = (crossings.part_count(), graph.node_count());
        go_through(&mut self.part, parts, nodes, watch, |part| {
            crossings.find(part, &mut self.found)
        })
    }

    /// Finds pairs that undercut the duals of `round`.
    pub fn price(
        &mut self,
        graph: &Graph,
        round: &Round,
        watch: &Watch<'_>,
    ) -> Result<Option<Status>> {
        if self.part == 0 {
            self.shortfall = 0.0;
        }
        let (nodes, found, shortfall) = (graph.node_count(), &mut self.found, &mut self.shortfall);
        match self.parts.points() {
            Some(points) => {
                let scan = TreeScan::new(points, graph, round)?;
                go_through(&mut self.part, points.tree.leaves, nodes, watch, |part| {
                    scan.price(part, found).map(|more| *shortfall += more)
                })
            }
            None => {
                let mut scan = LineScan::new(self.parts.lines(), graph, round)?;
                go_through(&mut self.part, scan.part_count(), nodes, watch, |part| {
                    scan.price(part, found).map(|more| *shortfall += more)
                })
            }
        }
    }

    pub fn take_finds(&mut self, problem: &mut Problem) -> Result<()> {
        self.found
            .sort_unstable_by_key(|&(u, v)| u64::from(u) << 32 | u64::from(v));
        self.found.dedup();
        let mut pairs = memory::with_capacity(self.found.len())?;
        for &pair in &self.found {
            pairs.push((pair, self.parts.distances.of(pair)?));
        }
        pairs.retain(|&(_, distance)| distance < f64::INFINITY);
        if self.is_seeded && self.parts.distances.coordinates().is_none() {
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
