//! Degrees that are only parities: a T-join. It is a matching of the odd nodes, the *terminals*, in
//! which a pair costs the length of a shortest path. A terminal may instead go to the boundary.
//!
//! The first pairs are neighbours in the Voronoi diagram of the terminals. The duals of a matching
//! are then grown in the graph as moats. Where two moats overlap there is a better path, which joins
//! the pairs. Where none do, the moats prove the optimum.

mod front;
mod moats;
mod network;
mod pairs;
mod seeds;
mod walks;

use std::cell::Cell;

use crate::base::error::Result;
use crate::base::exact::ExactSum;
use crate::base::memory;
use crate::model::backend::Runner;
use crate::model::edge::NONE;
use crate::model::graph::Graph;
use crate::model::laminar::Laminar;
use crate::model::round::{Goal, Round, Status};
use crate::model::watch::Watch;
use crate::proof::degrees::Moats as Witness;
use moats::{Find, Moats};
use network::{Length, Network};
use pairs::Pairs;

/// After so many rounds of pricing, or with so many pairs for each edge, a gadget is the safer way.
const MOST_ROUNDS: usize = 60;
const MOST_PAIRS_FOR_AN_EDGE: usize = 4;
/// With a new way for more than one in so many terminals, and not just a few, matching afresh is
/// quicker than mending.
const WARM_ONE_IN: usize = 32;
const FEW_WAYS: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// Find the nearest terminal of each node.
    Voronoi,
    /// Make the first pairs of the ways between neighbours.
    Seed,
    Match,
    /// Grow the moats of the matching.
    Sweep,
    Solved,
    Infeasible,
}

pub(crate) struct Join {
    network: Network,
    pairs: Pairs,
    moats: Moats,
    stage: Stage,
    /// What the stage `Seed` starts from.
    neighbours: Vec<pairs::Way>,
    rounds: usize,
    lower_bound: f64,
}

impl Join {
    /// None if the degrees are not all parities, or the lengths of paths need too many bits. It
    /// goes on from the `old` join if that had the same edges and terminals.
    pub(super) fn new(
        graph: &Graph,
        old: Option<Self>,
        runner: &mut Runner<'_>,
    ) -> Result<Option<Self>> {
        let (old_network, old) = old
            .map(|old| (old.network, (old.pairs, old.moats, old.stage)))
            .unzip();
        let Some((network, is_alike)) = Network::new(graph, old_network)? else {
            return Ok(None);
        };
        let (pairs, moats, stage) = match old {
            Some((mut pairs, mut moats, Stage::Match | Stage::Sweep | Stage::Solved))
                if is_alike =>
            {
                pairs.measure_again(&network, graph, runner.backend_mut())?;
                moats.forget();
                (pairs, moats, Stage::Match)
            }
            old => {
                runner.backend_mut().forget();
                let mut moats = old.map(|old| old.1).unwrap_or_default();
                moats.begin_voronoi(&network)?;
                (Pairs::new(&network, graph)?, moats, Stage::Voronoi)
            }
        };
        runner.drop_result();
        Ok(Some(Self {
            network,
            pairs,
            moats,
            stage,
            neighbours: Vec::new(),
            rounds: 0,
            lower_bound: f64::NEG_INFINITY,
        }))
    }

    pub(super) fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            network: self.network.try_clone()?,
            pairs: self.pairs.try_clone()?,
            moats: self.moats.try_clone()?,
            neighbours: memory::copy(&self.neighbours)?,
            ..*self
        })
    }

    /// None if pricing makes too little headway.
    pub(super) fn solve(
        &mut self,
        graph: &Graph,
        runner: &mut Runner<'_>,
        watch: &Watch<'_>,
    ) -> Result<Option<Status>> {
        let remaining = Cell::new(self.network.terminals.len());
        while self.lower_bound <= watch.cutoff() {
            let watch = &watch.for_subgraph(self.lower_bound, &remaining);
            if matches!(self.stage, Stage::Voronoi | Stage::Sweep)
                && let Err(stop) = self.moats.grow(&self.network, watch)?
            {
                return Ok(Some(stop));
            }
            self.stage = match self.stage {
                Stage::Voronoi => {
                    self.neighbours = self.lay(graph, &self.moats.borders(&self.network)?)?;
                    Stage::Seed
                }
                Stage::Seed => self.seed(graph, runner)?,
                Stage::Match if self.is_slow(graph) => return Ok(None),
                Stage::Match => match runner.run(self.pairs.graph(), Goal::Optimum, watch)? {
                    Status::Optimal => match self.begin_sweep(runner)? {
                        true => Stage::Sweep,
                        false => return Ok(None),
                    },
                    Status::Infeasible => unreachable!("the first pairs hold a matching"),
                    stop => return Ok(Some(stop)),
                },
                Stage::Sweep => self.price(graph, runner)?,
                Stage::Solved => return Ok(Some(Status::Optimal)),
                Stage::Infeasible => return Ok(Some(Status::Infeasible)),
            };
            if !matches!(self.stage, Stage::Solved | Stage::Infeasible)
                && let Err(stop) = watch.poll(f64::NEG_INFINITY, usize::MAX)
            {
                return Ok(Some(stop));
            }
        }
        Ok(Some(Status::Cutoff))
    }

    fn is_slow(&self, graph: &Graph) -> bool {
        self.rounds > MOST_ROUNDS
            || self.pairs.graph().edges().len() / MOST_PAIRS_FOR_AN_EDGE > graph.edges().len()
    }

    fn seed(&mut self, graph: &Graph, runner: &mut Runner<'_>) -> Result<Stage> {
        let neighbours = std::mem::take(&mut self.neighbours);
        let Some(first) = seeds::complete(&self.network, neighbours, &mut self.pairs.walks)? else {
            return Ok(Stage::Infeasible);
        };
        let mut bound = self.network.base_cost(graph);
        self.add_first_bound(&mut bound, &first)?;
        self.lower_bound = bound.nearest();
        self.pairs
            .add(&self.network, &first, runner.backend_mut())?;
        Ok(Stage::Match)
    }

    /// Each terminal pays at least half of its shortest way to another, or to the boundary.
    fn add_first_bound(&self, bound: &mut ExactSum, first: &[pairs::Way]) -> Result<()> {
        let mut shortest = memory::filled(Length::MAX, self.network.terminals.len())?;
        for way in first {
            for end in way.ends.into_iter().filter(|&end| end != NONE) {
                shortest[end as usize] = shortest[end as usize].min(way.walk.length);
            }
        }
        bound.add_scaled(shortest.into_iter().sum(), self.network.exponent - 1);
        Ok(())
    }

    /// The total of each terminal, in the units of the network. None if one is too large.
    fn totals(&self, round: &Round, family: &Laminar<'_>) -> Result<Option<Vec<Length>>> {
        let mut totals = memory::with_capacity(round.node_duals.len())?;
        for terminal in 0..round.node_duals.len() as u32 {
            match self
                .network
                .length_of(family.node_total(terminal)?, round.exponent)
            {
                Some(total) => totals.push(total),
                None => return Ok(None),
            }
        }
        Ok(Some(totals))
    }

    fn begin_sweep(&mut self, runner: &Runner<'_>) -> Result<bool> {
        let round = runner.round(self.pairs.graph())?;
        let totals = self.totals(round, &Laminar::new(round)?)?;
        let Some(totals) = totals.filter(|_| runner.backend().is_exact()) else {
            return Ok(false);
        };
        self.moats.begin(&self.network, totals)?;
        Ok(true)
    }

    fn price(&mut self, graph: &Graph, runner: &mut Runner<'_>) -> Result<Stage> {
        let round = runner.round(self.pairs.graph())?;
        let family = Laminar::new(round)?;
        let shared = |one, other| {
            let shared = family.total(family.lowest_common_cut(one, other));
            self.network
                .length_of(shared, round.exponent)
                .unwrap_or(network::LONGEST)
        };
        let finds = self.moats.overlaps(&self.network, shared)?;
        if finds.is_empty() {
            return Ok(Stage::Solved);
        }
        let ways = self.lay(graph, &finds)?;
        if ways.len() > FEW_WAYS.max(self.network.terminals.len() / WARM_ONE_IN) {
            runner.backend_mut().forget();
        }
        self.pairs.add(&self.network, &ways, runner.backend_mut())?;
        runner.drop_result();
        self.rounds += 1;
        Ok(Stage::Match)
    }

    fn lay(&mut self, graph: &Graph, finds: &[Find]) -> Result<Vec<pairs::Way>> {
        let mut ways = memory::with_capacity(finds.len())?;
        for find in finds {
            ways.push(self.moats.lay(find, graph, &mut self.pairs.walks)?);
        }
        (self.moats).link_crowds(
            finds,
            (&self.network, graph),
            &mut self.pairs.walks,
            &mut ways,
        )?;
        Ok(ways)
    }
}

/// The results.
impl Join {
    pub(super) fn is_solved(&self) -> bool {
        self.stage == Stage::Solved
    }

    pub(super) fn lower_bound(&self) -> f64 {
        self.lower_bound
    }

    /// By edge: whether it is chosen.
    pub(super) fn choose(
        &self,
        graph: &Graph,
        runner: &Runner<'_>,
        chosen: &mut Vec<bool>,
    ) -> Result<()> {
        self.pairs
            .mark_edges(runner.partners(self.pairs.graph())?, chosen)?;
        for (number, chosen) in chosen.iter_mut().enumerate() {
            *chosen ^= network::is_in_base(graph, number);
        }
        Ok(())
    }

    /// The matching problem of the terminals.
    pub fn graph(&self) -> &Graph {
        self.pairs.graph()
    }

    /// What proves the optimum, together with the duals of the terminals.
    pub fn witness(&self) -> Result<Witness<'_>> {
        Ok(Witness {
            terminals: &self.network.terminals,
            exponent: self.network.exponent,
            places: self.moats.places()?,
        })
    }
}
