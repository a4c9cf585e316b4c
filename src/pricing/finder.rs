//! Finding the pairs that are to come into use: the first ones, those that undercut some duals, and
//! those that cross a barrier. A pass that is stopped goes on with the next call.

use super::auction::Auction;
use super::barrier::Crossings;
use super::line_scan::LineScan;
use super::parts::Parts;
use super::pass::{Haul, Pass};
use super::paths::Paths;
use super::tree_scan::TreeScan;
use crate::base::error::{Error, Result};
use crate::base::exact::ExactSum;
use crate::base::memory::{self, text};
use crate::base::threads::Threads;
use crate::model::distances::Distances;
use crate::model::edge::pair;
use crate::model::graph::Graph;
use crate::model::problem::Problem;
use crate::model::round::{Round, Status};
use crate::model::watch::Watch;

/// Pairs whose distances one thread looks up at a time.
const PAIRS_IN_A_JOB: usize = 1 << 15;

/// Each pass returns the stop, if one comes before its end.
pub(crate) struct Finder {
    parts: Parts,
    /// The pass at hand, or the last, with the pairs that are found.
    pass: Pass,
    is_seeded: bool,
    /// What seeds the pairs where there is no tree, while it runs.
    auction: Option<Auction>,
    paths: Option<Paths>,
    /// Half of the cheapest pair at each node, summed.
    first_bound: ExactSum,
}

impl Finder {
    pub fn new(distances: &Distances, nodes: usize) -> Result<Self> {
        Ok(Self {
            parts: Parts::new(distances, nodes)?,
            pass: Pass::default(),
            is_seeded: false,
            auction: None,
            paths: None,
            first_bound: ExactSum::default(),
        })
    }

    /// Seeding from lines that was stopped starts again in the copy.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            parts: self.parts.copy(),
            auction: None,
            paths: None,
            pass: self.pass.try_clone()?,
            first_bound: self.first_bound.clone(),
            ..*self
        })
    }

    /// The problem has changed. Only seeding by the tree goes on.
    pub fn forget_pass(&mut self) {
        (self.auction, self.paths) = (None, None);
        if self.is_seeded {
            self.pass = Pass::default();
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
        self.pass.haul.sum.round_up()
    }

    pub fn has_finds(&self) -> bool {
        !self.pass.haul.pairs.is_empty()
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
            Some(points) => {
                let seed =
                    |part, haul: &mut Haul| points.seed(part, &mut haul.pairs, &mut haul.sum);
                let parts = (points.tree.leaves, nodes);
                let stop = (self.pass).go_through(parts, (watch, watch.threads()), || Ok(seed))?;
                self.first_bound = self.pass.haul.sum.clone();
                stop
            }
            None => self.seed_from_lines(problem.graph(), totals, watch)?,
        };
        if stop.is_none() {
            let in_use = problem.pairs_in_use()?;
            self.pass
                .haul
                .pairs
                .retain(|pair| in_use.binary_search(pair).is_err());
            self.take_finds(problem, watch.threads())?;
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
                (self.pass.haul.pairs, self.first_bound) = (paths.pairs, paths.bound);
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
        let threads = self.parts.distances.threads(watch.threads());
        loop {
            auction.read_ahead(threads, || self.parts.lines())?;
            auction.step(&mut lines)?;
            if auction.is_done() {
                break;
            }
            if let Err(stop) = watch.poll(f64::NEG_INFINITY, nodes) {
                self.auction = Some(auction);
                return Ok(Some(stop));
            }
        }
        self.pass.haul.pairs.clear();
        auction
            .deals()
            .try_for_each(|(u, v)| memory::push(&mut self.pass.haul.pairs, pair(u, v)))?;
        if graph.row_count().is_none() {
            // These make sure of one perfect matching, where all pairs are edges.
            for node in (1..nodes as u32).step_by(2) {
                memory::push(&mut self.pass.haul.pairs, (node - 1, node))?;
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
        let parts = (crossings.part_count(), graph.node_count());
        (self.pass).go_alone(parts, watch, |part, haul| {
            crossings.find(part, &mut haul.pairs)
        })
    }

    /// Finds pairs that undercut the duals of `round`.
    pub fn price(
        &mut self,
        graph: &Graph,
        round: &Round,
        watch: &Watch<'_>,
    ) -> Result<Option<Status>> {
        let (nodes, threads) = (
            graph.node_count(),
            self.parts.distances.threads(watch.threads()),
        );
        let note = |shortfall: f64, haul: &mut Haul| haul.sum.add_f64(shortfall.min(f64::MAX), 0);
        if let Some(points) = self.parts.points() {
            let scan = TreeScan::new(points, graph, round)?;
            let price = |part, haul: &mut Haul| {
                scan.price(part, &mut haul.pairs)
                    .map(|more| note(more, haul))
            };
            return (self.pass)
                .go_through((points.tree.leaves, nodes), (watch, threads), || Ok(price));
        }
        let parts = LineScan::part_count(&self.parts.lines(), round);
        self.pass.go_through((parts, nodes), (watch, threads), || {
            let mut scan = LineScan::new(self.parts.lines(), graph, round)?;
            Ok(move |part, haul: &mut Haul| {
                scan.price(part, &mut haul.pairs)
                    .map(|more| note(more, haul))
            })
        })
    }

    pub fn take_finds(&mut self, problem: &mut Problem, threads: Threads) -> Result<()> {
        let (found, distances) = (&mut self.pass.haul.pairs, &self.parts.distances);
        found.sort_unstable_by_key(|&(u, v)| u64::from(u) << 32 | u64::from(v));
        found.dedup();
        let mut pairs = memory::collect(found.iter().map(|&pair| (pair, 0.0)))?;
        distances
            .threads(threads)
            .share(pairs.chunks_mut(PAIRS_IN_A_JOB), |job| {
                job.iter_mut()
                    .try_for_each(|(pair, distance)| distances.of(*pair).map(|own| *distance = own))
            })?;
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
        self.pass.haul.pairs = Vec::new();
        Ok(())
    }
}
