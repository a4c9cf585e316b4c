//! The native engine on a list of edges, with the help that the list needs.
//!
//! A dense list is *sifted*: the engine sees a core of a few edges at each node, and the others are
//! priced. Where the cheap start proves bad, on any list, an auction gives a better one. The caller
//! sees neither: results speak of all edges, by their own numbers.

mod core;
mod near;
mod picks;
mod sale;
mod sieve;

use crate::base::error::Result;
use crate::base::memory::Boxed;
use crate::model::backend::{Counts, RoundSolver};
use crate::model::graph::Graph;
use crate::model::partners::Partners;
use crate::model::round::{Goal, Round, Status};
use crate::model::watch::Watch;
use crate::native::{Native, Tally};
use sale::Sale;
use sieve::Sieve;

/// Edges for each node from which a list is sifted. Below that, loading them all is as quick.
const DENSE: usize = 48;

#[derive(Default)]
pub(crate) struct Sifting {
    native: Native,
    /// Without one, the engine sees all edges.
    sieve: Option<Sieve>,
    start: Start,
    /// Whether the graph has changed since the last run, or there was none.
    is_current: bool,
    /// Whether the engine is always to see all edges, and to start as it is told.
    is_plain: bool,
    /// Whether the caller has suggested totals for the next start.
    has_suggestion: bool,
    /// What an attempt that was given up has proved, if any.
    reached: Option<(f64, usize)>,
}

#[derive(Default)]
enum Start {
    #[default]
    Cheap,
    Auction(Boxed<Sale>),
    Auctioned,
}

impl Sifting {
    /// For a caller that does its own pricing.
    pub fn plain() -> Self {
        Self {
            is_plain: true,
            ..Self::default()
        }
    }

    /// An auction that was stopped starts again in the copy.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            native: self.native.try_clone()?,
            sieve: self.sieve.as_ref().map(Sieve::try_clone).transpose()?,
            start: match self.start {
                Start::Auctioned => Start::Auctioned,
                _ => Start::Cheap,
            },
            ..*self
        })
    }

    pub fn tally(&self) -> Tally {
        self.native.tally()
    }

    /// The graph that the engine has.
    fn seen<'a>(&'a self, graph: &'a Graph) -> &'a Graph {
        match &self.sieve {
            Some(sieve) if !graph.is_plainly_infeasible() => sieve.core(),
            _ => graph,
        }
    }

    /// Keeps to the present way while it is warm, and otherwise chooses one.
    fn take_changes(&mut self, graph: &Graph) -> Result<()> {
        let is_warm = match &self.sieve {
            Some(sieve) => sieve.is_warm(graph),
            None => self.native.is_warm(graph),
        };
        if !is_warm {
            if !std::mem::take(&mut self.has_suggestion) {
                self.native.suggest(Vec::new());
            }
            self.see_all_edges();
            if graph.edges().len() / DENSE > graph.node_count()
                && graph.edge_remainders.are_none()
                && graph.penalty_remainders.are_none()
            {
                self.sieve = Some(Sieve::new(graph, None)?);
            }
        }
        Ok(())
    }

    fn see_all_edges(&mut self) {
        self.sieve = None;
        self.native.forget();
    }

    fn solve(&mut self, graph: &Graph, watch: &Watch<'_>) -> Result<Status> {
        if !self.is_current {
            self.take_changes(graph)?;
            self.is_current = true;
        }
        loop {
            if let Some((bound, remaining)) = self.reached {
                watch.note_reached(bound, remaining);
            }
            if let Some(stop) = self.finish_auction(graph, watch)? {
                return Ok(stop);
            }
            let is_cheap = matches!(self.start, Start::Cheap);
            let status = match &mut self.sieve {
                Some(sieve) => sieve.solve(&mut self.native, graph, is_cheap, watch)?,
                None => self.native.try_run(is_cheap, graph, Goal::Optimum, watch)?,
            };
            if let Some(status) = status {
                return Ok(status);
            }
            self.reached = Some((self.lower_bound(graph), self.native.remaining()));
            match is_cheap {
                true => self.start = Start::Auction(Boxed::new(Sale::new(graph)?)?),
                false => self.see_all_edges(),
            }
        }
    }

    /// Starts afresh from the result of the auction, if one is under way, unless a stop comes first.
    fn finish_auction(&mut self, graph: &Graph, watch: &Watch<'_>) -> Result<Option<Status>> {
        let Start::Auction(sale) = &mut self.start else {
            return Ok(None);
        };
        if let Some(stop) = sale.run(graph, watch)? {
            return Ok(Some(stop));
        }
        let auction = sale.auction();
        if !auction.has_failed() {
            if self.sieve.is_some() {
                self.sieve = Some(Sieve::new(graph, Some(auction))?);
            }
            self.native.forget();
            self.native.suggest(auction.totals()?);
        }
        self.start = Start::Auctioned;
        Ok(None)
    }
}

impl RoundSolver for Sifting {
    /// A whole solve counts as one round.
    fn run(
        &mut self,
        graph: &Graph,
        goal: Goal,
        watch: &Watch<'_>,
        counts: &mut Counts,
    ) -> Result<Status> {
        // The rounds of a core are not those of the graph.
        if goal == Goal::Round && !self.is_plain {
            if self.sieve.is_some() {
                self.see_all_edges();
            }
            (self.start, self.is_current, self.reached) = (Start::Auctioned, true, None);
        }
        let status = match self.is_plain || goal == Goal::Round || graph.is_plainly_infeasible() {
            true => self.native.run(graph, goal, watch)?,
            // An error can leave a core half changed.
            false => self.solve(graph, watch).inspect_err(|_| self.forget())?,
        };
        counts.rounds += u64::from(matches!(status, Status::Fractional | Status::Optimal));
        Ok(status)
    }

    fn suggest(&mut self, totals: Vec<f64>) {
        self.native.suggest(totals);
        self.has_suggestion = true;
    }

    #[inline]
    fn note_change(&mut self, graph: &Graph, edge: usize) {
        match &mut self.sieve {
            Some(sieve) => sieve.note_change(edge),
            None => self.native.note_change(graph, edge),
        }
    }

    fn note_new_rules(&mut self) {
        self.native.note_new_rules();
    }

    fn drop_rounds(&mut self) {
        (self.start, self.is_current, self.reached) = (Start::Cheap, false, None);
        if let Some(sieve) = &mut self.sieve {
            sieve.forget_result();
        }
    }

    fn forget(&mut self) {
        self.see_all_edges();
        self.drop_rounds();
    }

    fn lower_bound(&self, graph: &Graph) -> f64 {
        let bound = match &self.sieve {
            Some(sieve) => sieve.lower_bound(&self.native),
            None => self.native.lower_bound(graph),
        };
        self.reached
            .map_or(bound, |(reached, _)| bound.max(reached))
    }

    fn is_exact(&self) -> bool {
        self.native.is_exact()
    }

    fn partners(&self, _: &Graph, out: &mut Partners) -> Result<()> {
        self.native.partners(out)
    }

    /// The engine knows x by its nodes alone, so the edges are found in the whole list.
    fn round(&self, graph: &Graph, partners: &Partners, out: &mut Round) -> Result<()> {
        self.native.round(graph, partners, out)
    }

    fn barrier(&self, graph: &Graph, out: &mut Vec<bool>) -> Result<()> {
        self.native.barrier(self.seen(graph), out)
    }
}
