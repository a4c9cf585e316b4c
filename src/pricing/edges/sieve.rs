//! Solving a dense list: solve on the core, price the rest, add the cheap edges, and again.

use std::cell::Cell;
use std::ops::Range;

use super::core::Core;
use super::near::{self, Near};
use super::picks::Picks;
use crate::base::error::Result;
use crate::base::exact::{self, ExactSum};
use crate::base::memory;
use crate::model::edge::NONE;
use crate::model::graph::Graph;
use crate::model::laminar::Laminar;
use crate::model::partners::Partners;
use crate::model::round::{Goal, Round, Status};
use crate::model::rules::PairCount;
use crate::model::watch::Watch;
use crate::native::Native;
use crate::pricing::auction::Auction;
use crate::pricing::{barrier, shortfall, spoiled};

/// Edges between two polls for a stop.
pub(super) const EDGES_IN_A_STEP: usize = 1 << 15;
/// With changes to more than one in so many edges, a new core is better than the old.
const CHANGED_ONE_IN: usize = 8;
/// The cheap start is given up when pricing has added so many edges for each node, or after so many
/// rounds.
const CHEAP_ADDED: usize = 3;
const CHEAP_ROUNDS: usize = 24;
/// Sifting is given up when pricing has added one in so many edges, or after so many rounds.
const ADDED_ONE_IN: usize = 4;
const MOST_ROUNDS: usize = 200;
/// Edges that a node brings in across a barrier. One would do for a large component.
const CROSSINGS: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// Pick the first edges of the core.
    Seed,
    Solve,
    /// Look for edges that the barrier does not hold for. The core is infeasible, or has a largest
    /// matching that leaves nodes out.
    Cross {
        is_feasible: bool,
    },
    Price,
    Solved,
}

/// A solve that is stopped goes on from here.
pub(super) struct Sieve {
    core: Core,
    near: Near,
    stage: Stage,
    /// How many edges this stage has looked at, and what it has picked.
    next: usize,
    picks: Picks,
    guess: Option<Guess>,
    /// By node: how far its total is likely to rise.
    margins: Vec<f64>,
    /// The edges that the graph had when the core was seeded, and the changes since the last solve.
    edges: usize,
    changes: usize,
    has_followed: bool,
    /// The rounds of this solve, and the edges that they have added.
    rounds: usize,
    added: usize,
    proven: f64,
}

/// What an auction has found.
struct Guess {
    totals: Vec<f64>,
    owners: Vec<u32>,
    blur: f64,
}

/// Ends a stage early.
type Stop = Option<Status>;

impl Sieve {
    pub fn new(graph: &Graph, auction: Option<&Auction>) -> Result<Self> {
        let guess = |auction: &Auction| -> Result<Guess> {
            Ok(Guess {
                totals: auction.totals()?,
                owners: memory::copy(auction.owners())?,
                blur: auction.blur(),
            })
        };
        Ok(Self {
            core: Core::default(),
            near: Near::default(),
            stage: Stage::Seed,
            next: 0,
            picks: Picks::default(),
            guess: auction.map(guess).transpose()?,
            margins: Vec::new(),
            edges: graph.edges().len(),
            changes: 0,
            has_followed: false,
            rounds: 0,
            added: 0,
            proven: f64::NEG_INFINITY,
        })
    }

    pub fn try_clone(&self) -> Result<Self> {
        let guess = |guess: &Guess| -> Result<Guess> {
            Ok(Guess {
                totals: memory::copy(&guess.totals)?,
                owners: memory::copy(&guess.owners)?,
                ..*guess
            })
        };
        Ok(Self {
            core: self.core.try_clone()?,
            near: self.near.try_clone()?,
            picks: self.picks.try_clone()?,
            guess: self.guess.as_ref().map(guess).transpose()?,
            margins: memory::copy(&self.margins)?,
            ..*self
        })
    }

    pub fn core(&self) -> &Graph {
        self.core.graph()
    }

    #[inline]
    pub fn note_change(&mut self, edge: usize) {
        self.changes += 1;
        if self.changes <= self.edges / CHANGED_ONE_IN {
            self.near.note_change(edge);
        }
    }

    pub fn forget_result(&mut self) {
        if self.stage != Stage::Seed {
            self.enter(Stage::Solve);
        }
        (self.has_followed, self.rounds, self.added) = (false, 0, 0);
        self.proven = f64::NEG_INFINITY;
    }

    /// After changes: whether the core is still worth keeping.
    pub fn is_warm(&self, graph: &Graph) -> bool {
        let changes = self.changes + graph.edges().len() - self.edges;
        self.stage != Stage::Seed && changes <= self.edges / CHANGED_ONE_IN
    }

    pub fn lower_bound(&self, native: &Native) -> f64 {
        match self.stage {
            Stage::Solved => native.lower_bound(self.core()),
            _ => self.proven,
        }
    }

    /// None if it makes too little headway. It has less patience with the cheap start.
    pub fn solve(
        &mut self,
        native: &mut Native,
        graph: &Graph,
        is_cheap: bool,
        watch: &Watch<'_>,
    ) -> Result<Option<Status>> {
        let remaining = Cell::new(graph.node_count());
        if !self.has_followed {
            self.core.follow(graph, native)?;
            (self.has_followed, self.edges, self.changes) = (true, graph.edges().len(), 0);
        }
        while self.proven <= watch.cutoff() {
            let watch = &watch.for_subgraph(self.proven, &remaining);
            let end = match self.stage {
                Stage::Seed => self.seed(graph, watch)?,
                Stage::Solve if self.is_slow(graph, is_cheap) => return Ok(None),
                Stage::Solve => self.solve_core(native, watch)?,
                Stage::Cross { is_feasible } => self.cross(native, graph, is_feasible, watch)?,
                Stage::Price => self.price(native, graph, watch)?,
                Stage::Solved => Some(Status::Optimal),
            };
            if end.is_some() {
                return Ok(end);
            }
        }
        Ok(Some(Status::Cutoff))
    }

    fn is_slow(&self, graph: &Graph, is_cheap: bool) -> bool {
        let (added, rounds) = match is_cheap {
            true => (CHEAP_ADDED * graph.node_count(), CHEAP_ROUNDS),
            false => (graph.edges().len() / ADDED_ONE_IN, MOST_ROUNDS),
        };
        self.added > added || self.rounds > rounds
    }

    fn enter(&mut self, stage: Stage) {
        (self.stage, self.next) = (stage, 0);
    }

    /// Takes the edges of least cost at each node or, after an auction, those of least reduced cost.
    fn seed(&mut self, graph: &Graph, watch: &Watch<'_>) -> Result<Stop> {
        // The share by which noise can lower a cost, to choose among equal ones.
        const BLUR: f64 = 1e-12;
        let (picks, guess) = (&mut self.picks, &self.guess);
        if self.next == 0 {
            picks.clear(graph.node_count())?;
        }
        let stop = go_through(&mut self.next, graph.edges().len(), watch, |part| {
            let edges = graph.usable_among(part);
            match guess {
                None => edges.for_each(|(number, edge)| {
                    let blur = edge.cost.abs() * BLUR + 1e-290;
                    let least = edge.cost - blur;
                    picks.offer(number, edge, least, |noise| edge.cost - blur * noise);
                }),
                Some(Guess {
                    totals,
                    owners,
                    blur,
                }) => edges.for_each(|(number, edge)| {
                    let (u, v) = (edge.u as usize, edge.v as usize);
                    let is_sold = (owners[u] == edge.v) | (owners[v] == edge.u);
                    let least =
                        edge.cost - totals[u] - totals[v] - if is_sold { 8.0 * blur } else { 0.0 };
                    picks.offer(number, edge, least, |noise| least + blur * noise);
                }),
            }
            Ok(())
        })?;
        if stop.is_none() {
            if self.guess.take().is_none() {
                self.proven = first_bound(graph, picks);
            }
            self.margins = memory::collect(picks.spreads())?;
            self.core.add(graph, picks.edges(usize::MAX))?;
            self.enter(Stage::Solve);
        }
        Ok(stop)
    }

    fn solve_core(&mut self, native: &mut Native, watch: &Watch<'_>) -> Result<Stop> {
        let core = self.core.graph();
        let stage = match native.run(core, Goal::Optimum, watch)? {
            Status::Infeasible => Stage::Cross { is_feasible: false },
            // The duals bound only the matchings of this size, so the size comes first.
            Status::Optimal if core.pair_count() == PairCount::Most && leaves_out_two(native)? => {
                Stage::Cross { is_feasible: true }
            }
            Status::Optimal => Stage::Price,
            stop => return Ok(Some(stop)),
        };
        self.rounds += 1;
        self.enter(stage);
        Ok(None)
    }

    fn cross(
        &mut self,
        native: &Native,
        graph: &Graph,
        is_feasible: bool,
        watch: &Watch<'_>,
    ) -> Result<Stop> {
        if self.core().is_infeasible_by_nodes() {
            return Ok(Some(Status::Infeasible));
        }
        let mut members = Vec::new();
        native.barrier(self.core(), &mut members)?;
        let (labels, picks) = (barrier::labels(self.core(), &members)?, &mut self.picks);
        if self.next == 0 {
            picks.clear(graph.node_count())?;
        }
        // The cheapest edges alone could all lead to the same few nodes.
        let is_random = self.rounds.is_multiple_of(2);
        let stop = go_through(&mut self.next, graph.edges().len(), watch, |part| {
            for (number, edge) in graph.usable_among(part) {
                let (one, other) = (labels[edge.u as usize], labels[edge.v as usize]);
                if one != other && one.max(other) != NONE {
                    let least = if is_random {
                        0.0
                    } else {
                        edge.cost.min(f64::MAX.next_down())
                    };
                    picks.offer(
                        number,
                        edge,
                        least,
                        |noise| if is_random { noise } else { least },
                    );
                }
            }
            Ok(())
        })?;
        if stop.is_some() {
            return Ok(stop);
        }
        match (self.take_picks(graph, CROSSINGS)?, is_feasible) {
            (true, _) => (),
            (false, true) => self.enter(Stage::Price),
            (false, false) => return Ok(Some(Status::Infeasible)),
        }
        Ok(None)
    }

    fn price(&mut self, native: &Native, graph: &Graph, watch: &Watch<'_>) -> Result<Stop> {
        let (mut partners, mut round) = (Partners::default(), Round::default());
        native.partners(&mut partners)?;
        native.round(self.core(), &partners, &mut round)?;
        let family = Laminar::new(&round)?;
        let totals = near::totals(&round, &family)?;
        let (near, core, picks) = (&mut self.near, &self.core, &mut self.picks);
        if self.next == 0 {
            near.admit(&totals, &self.margins)?;
            let Range { mut start, end } = near.unsorted(graph);
            let stop = go_through(&mut start, end, watch, |part| {
                near.sort_out(graph, core, part.end)
            })?;
            if stop.is_some() {
                return Ok(stop);
            }
            picks.clear(graph.node_count())?;
        }
        let stop = go_through(&mut self.next, near.edges.len(), watch, |part| {
            for number in near.edges[part].iter().map(|&number| number as usize) {
                let edge = graph.edges()[number];
                if !near::is_below(edge, &totals) || !graph.is_usable(number) {
                    continue;
                }
                let load = family.load(edge.u, edge.v)?;
                if exact::compare(spoiled(edge.cost), load, round.exponent).is_lt() {
                    // Any edge within half of the worst can be picked, and no key is too high.
                    let reduced = exact::difference(edge.cost, load, round.exponent).next_down();
                    picks.offer(number, edge, 2.0 * reduced, |noise| reduced * (1.0 + noise));
                }
            }
            Ok(())
        })?;
        if stop.is_none() {
            let shortfall = picks.least().map(|worst| -worst.min(0.0) / 2.0).sum();
            self.proven = self
                .proven
                .max(shortfall::bound(core.graph(), &round, shortfall));
            if !self.take_picks(graph, usize::MAX)? {
                self.enter(Stage::Solved);
                return Ok(Some(Status::Optimal));
            }
        }
        Ok(stop)
    }

    /// If there are any, they join the core, which is then to be solved again.
    fn take_picks(&mut self, graph: &Graph, each: usize) -> Result<bool> {
        let added = self.core.add(graph, self.picks.edges(each))?;
        if added > 0 {
            self.added += added;
            self.enter(Stage::Solve);
        }
        Ok(added > 0)
    }
}

/// Each node pays at least half of its cheapest edge, or its penalty. No key lies above its cost.
fn first_bound(graph: &Graph, picks: &Picks) -> f64 {
    let mut sum = ExactSum::default();
    for (node, least) in picks.least().enumerate() {
        match graph.penalty(node) {
            _ if least == f64::NEG_INFINITY => return least,
            Some(penalty) if 2.0 * penalty < least => sum.add_f64(penalty, 0),
            _ if least < f64::INFINITY => sum.add_f64(least, -1),
            _ => return f64::NEG_INFINITY,
        }
    }
    sum.nearest()
}

fn leaves_out_two(native: &Native) -> Result<bool> {
    let mut partners = Partners::default();
    native.partners(&mut partners)?;
    Ok(partners.mates().filter(Option::is_none).count() > 1)
}

/// Takes the items from `next` up to `end` in steps, and returns the stop if one comes first.
fn go_through(
    next: &mut usize,
    end: usize,
    watch: &Watch<'_>,
    mut take: impl FnMut(Range<usize>) -> Result<()>,
) -> Result<Stop> {
    while *next < end {
        let part = *next..end.min(*next + EDGES_IN_A_STEP);
        *next = part.end;
        take(part)?;
        if let Err(stop) = watch.poll(f64::NEG_INFINITY, usize::MAX) {
            return Ok(Some(stop));
        }
    }
    Ok(None)
}
