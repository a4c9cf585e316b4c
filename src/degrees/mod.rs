//! Choosing edges under degrees, by a matching problem that the caller never sees.
//!
//! Where the degrees are only parities, `join/` matches the odd nodes by the paths between them.
//! Otherwise `gadget.rs` gives each node a small graph of its own, and on points or distances
//! `all_pairs.rs` prices the pairs that are not in use. `tour.rs` makes a postman's walk.

mod all_pairs;
mod forms;
mod gadget;
mod join;
mod start;
pub(crate) mod tour;

use crate::base::error::Result;
use crate::base::exact::ExactSum;
use crate::base::memory;
use crate::model::backend::{RoundSolver, Runner};
use crate::model::edge::pair;
use crate::model::graph::Graph;
use crate::model::problem::Problem;
use crate::model::round::{Goal, Status};
use crate::model::states::EdgeState;
use crate::model::watch::Watch;
use crate::pricing::Finder;
use all_pairs::Pricing;
pub(crate) use gadget::Gadget;
pub(crate) use join::Join;

/// The matching problem that stands for the caller's.
#[derive(Default)]
#[allow(
    clippy::large_enum_variant,
    reason = "a `Box` aborts when memory runs out"
)]
pub(crate) enum Route {
    /// None is needed yet, or the problem is plainly infeasible.
    #[default]
    None,
    Join(Join),
    Gadget(Gadget),
}

/// How far a solve under degrees has come. One that is stopped goes on from here.
#[derive(Default)]
pub(crate) struct Subgraph {
    route: Route,
    pub avoids_joins: bool,
    /// Whether the route has been brought up to the last change.
    is_current: bool,
    pricing: Pricing,
    /// By edge, at the optimum: whether it is chosen.
    chosen: Vec<bool>,
    cost: f64,
}

impl Subgraph {
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            route: match &self.route {
                Route::None => Route::None,
                Route::Join(join) => Route::Join(join.try_clone()?),
                Route::Gadget(gadget) => Route::Gadget(gadget.try_clone()?),
            },
            chosen: memory::copy(&self.chosen)?,
            ..*self
        })
    }

    /// The cost or the state of an edge is about to change.
    #[inline]
    pub fn note_change(&mut self, edge: usize) {
        if let Route::Gadget(gadget) = &mut self.route {
            gadget.note_change(edge);
        }
    }

    pub fn note_new_degrees(&mut self) {
        if let Route::Gadget(_) = self.route {
            self.route = Route::None;
        }
    }

    /// Follows any change.
    pub fn forget_result(&mut self) {
        (self.is_current, self.pricing) = (false, Pricing::default());
    }

    /// There is a `finder` for all pairs. Only a backend that `is_native` can add up paths exactly.
    pub fn solve(
        &mut self,
        problem: &mut Problem,
        finder: Option<&mut Finder>,
        is_native: bool,
        runner: &mut Runner<'_>,
        watch: &Watch<'_>,
    ) -> Result<Status> {
        let nodes = problem.graph().node_count();
        // The matching problem has nodes of its own, which are not the caller's to count.
        watch.note_reached(f64::NEG_INFINITY, nodes);
        if let Err(stop) = watch.begin(nodes) {
            return Ok(stop);
        }
        if !self.is_current {
            self.choose_route(problem, is_native && finder.is_none(), runner)?;
            self.is_current = true;
        }
        if let Route::Join(join) = &mut self.route {
            match join.solve(problem.graph(), runner, watch)? {
                Some(Status::Optimal) => join.choose(problem.graph(), runner, &mut self.chosen)?,
                Some(status) => return Ok(status),
                None => self.take_gadget(problem, runner)?,
            }
        }
        match (&mut self.route, finder) {
            (Route::None, _) => return Ok(Status::Infeasible),
            (Route::Join(_), _) => (),
            (Route::Gadget(gadget), finder) => {
                let status = match finder {
                    Some(finder) => self.pricing.solve(gadget, problem, finder, runner, watch)?,
                    None => match gadget.follow(problem.graph(), runner, watch)? {
                        Some(stop) => stop,
                        None => runner.run(gadget.graph(), Goal::Optimum, watch)?,
                    },
                };
                if status != Status::Optimal {
                    return Ok(status);
                }
                gadget.choose(
                    problem.graph(),
                    runner.partners(gadget.graph())?,
                    &mut self.chosen,
                )?;
            }
        }
        if matches!(self.route, Route::Gadget(_)) && !runner.backend().is_exact() {
            prefer_cheapest(problem.graph(), &mut self.chosen)?;
        }
        let mut cost = ExactSum::default();
        for (edge, _) in problem
            .graph()
            .edges()
            .iter()
            .zip(&self.chosen)
            .filter(|(_, chosen)| **chosen)
        {
            cost.add_f64(edge.cost, 0);
        }
        self.cost = cost.nearest();
        Ok(Status::Optimal)
    }

    /// Keeps the present route if it still serves.
    fn choose_route(
        &mut self,
        problem: &Problem,
        may_join: bool,
        runner: &mut Runner<'_>,
    ) -> Result<()> {
        let old = match std::mem::take(&mut self.route) {
            _ if forces_a_loop(problem.graph()) => return Ok(()),
            Route::Gadget(gadget) if gadget.serves(problem) => {
                self.route = Route::Gadget(gadget);
                return Ok(());
            }
            Route::Join(join) => Some(join),
            _ => None,
        };
        if may_join
            && !self.avoids_joins
            && let Some(join) = Join::new(problem.graph(), old, runner)?
        {
            self.route = Route::Join(join);
            return Ok(());
        }
        self.take_gadget(problem, runner)
    }

    fn take_gadget(&mut self, problem: &Problem, runner: &mut Runner<'_>) -> Result<()> {
        self.route = Route::None;
        runner.backend_mut().forget();
        runner.drop_result();
        self.route = Gadget::new(problem)?.map_or(Route::None, Route::Gadget);
        Ok(())
    }
}

/// The results.
impl Subgraph {
    pub fn route(&self) -> &Route {
        &self.route
    }

    /// The last solve must have ended at the optimum.
    pub fn chosen(&self) -> &[bool] {
        &self.chosen
    }

    /// Likewise.
    pub fn cost(&self) -> f64 {
        self.cost
    }

    pub fn lower_bound(&self, graph: &Graph, backend: &dyn RoundSolver) -> f64 {
        match &self.route {
            _ if !self.is_current => f64::NEG_INFINITY,
            Route::Join(join) if join.is_solved() => self.cost,
            Route::Join(join) => join.lower_bound(),
            Route::Gadget(gadget) if gadget.has_all_pairs() => self.pricing.lower_bound(),
            Route::Gadget(gadget) if gadget.has_followed(graph) => {
                backend.lower_bound(gadget.graph())
            }
            _ => f64::NEG_INFINITY,
        }
    }
}

/// A loop is never chosen, so that is infeasible.
fn forces_a_loop(graph: &Graph) -> bool {
    let mut edges = graph.edges().iter().enumerate();
    graph.has_states()
        && edges.any(|(number, edge)| edge.u == edge.v && graph.state(number) == EdgeState::Forced)
}

/// Among free parallel edges, moves the choice to the cheapest. Rounding can hide which those are.
fn prefer_cheapest(graph: &Graph, chosen: &mut [bool]) -> Result<()> {
    let ends = |&number: &usize| pair(graph.edges()[number].u, graph.edges()[number].v);
    let cost = |&number: &usize| graph.edges()[number].cost;
    let mut free = memory::with_capacity(chosen.len())?;
    free.extend((0..chosen.len()).filter(|&number| graph.state(number) == EdgeState::Free));
    free.sort_unstable_by(|a, b| ends(a).cmp(&ends(b)).then(cost(a).total_cmp(&cost(b))));
    for parallel in free.chunk_by(|a, b| ends(a) == ends(b)) {
        let count = parallel.iter().filter(|&&number| chosen[number]).count();
        for (rank, &number) in parallel.iter().enumerate() {
            chosen[number] = rank < count;
        }
    }
    Ok(())
}
