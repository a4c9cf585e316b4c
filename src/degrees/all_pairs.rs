//! Degrees on points or distances: solve on the pairs in use, price the rest, and again.
//!
//! A pair that is not in use is priced as if each copy of one end were joined to each of the other.
//! That lets it be chosen more than once, so it only makes the bound weaker.

use std::cell::Cell;

use super::gadget::Gadget;
use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::backend::Runner;
use crate::model::edge::{NONE, pair};
use crate::model::form::Rest;
use crate::model::laminar::Laminar;
use crate::model::problem::Problem;
use crate::model::round::{Goal, Round, Status};
use crate::model::watch::Watch;
use crate::pricing::{self, Finder};

/// Pairs that a node starts with beyond its least degree.
const SPARE_PAIRS: usize = 2;

#[derive(Clone, Copy, Default)]
pub(super) struct Pricing {
    is_widened: bool,
    /// The status of a result that is still being priced.
    unpriced: Option<Status>,
    proven: Option<f64>,
}

impl Pricing {
    pub fn lower_bound(&self) -> f64 {
        self.proven.unwrap_or(f64::NEG_INFINITY)
    }

    pub fn solve(
        &mut self,
        gadget: &mut Gadget,
        problem: &mut Problem,
        finder: &mut Finder,
        runner: &mut Runner<'_>,
        watch: &Watch<'_>,
    ) -> Result<Status> {
        let remaining = Cell::new(problem.graph().node_count());
        let watch = &watch.for_subgraph(f64::NEG_INFINITY, &remaining);
        if !finder.is_seeded()
            && let Some(stop) = finder.seed(problem, &mut Vec::new(), watch)?
        {
            return Ok(stop);
        }
        while !self.is_widened {
            self.is_widened = !widen(problem)?;
            if let Err(stop) = watch.poll(f64::NEG_INFINITY, usize::MAX) {
                return Ok(stop);
            }
        }
        loop {
            let source = problem.graph();
            if let Some(stop) = gadget.follow(source, runner, watch)? {
                return Ok(stop);
            }
            let graph = gadget.graph();
            let status = match self.unpriced.take() {
                Some(status) => status,
                None => runner.run(graph, Goal::Optimum, watch)?,
            };
            let stop = match status {
                // More pairs would not change that, as each adds an even number of nodes.
                Status::Infeasible
                    if graph.is_infeasible_by_nodes()
                        && gadget.forms().iter().all(|form| form.is_plain()) =>
                {
                    None
                }
                Status::Infeasible => {
                    finder.cross(source, &labels(gadget, runner.barrier(graph)?)?, watch)?
                }
                Status::Optimal => {
                    finder.price(source, &duals(gadget, runner.round(graph)?)?, watch)?
                }
                stop => return Ok(stop),
            };
            if let Some(stop) = stop {
                self.unpriced = Some(status);
                return Ok(stop);
            }
            if !finder.has_finds() {
                self.proven = Some(runner.backend().lower_bound(graph));
                return Ok(status);
            }
            finder.take_finds(problem, watch.threads())?;
        }
    }
}

/// Gives the nodes that have too few pairs the nearest of their neighbours' neighbours. False if
/// there are none to give.
fn widen(problem: &mut Problem) -> Result<bool> {
    let (graph, nodes) = (problem.graph(), problem.graph().node_count());
    let arcs = graph
        .edges()
        .iter()
        .flat_map(|edge| [(edge.u as usize, edge.v), (edge.v as usize, edge.u)]);
    let (arcs, mut seen_by) = (Adjacency::new(nodes, arcs)?, memory::filled(NONE, nodes)?);
    let (mut found, mut candidates) = (Vec::new(), Vec::new());
    for node in 0..nodes as u32 {
        let (own, least) = (
            arcs.of(node as usize),
            graph.degrees().get(node as usize).least,
        );
        let missing = (least + SPARE_PAIRS).saturating_sub(own.len());
        if missing == 0 || least == 0 {
            continue;
        }
        own.iter()
            .chain([&node])
            .for_each(|&other| seen_by[other as usize] = node);
        // A hub's neighbours would be many, and no nearer than others.
        let further = |&other: &u32| {
            arcs.of(other as usize)
                .iter()
                .take(4 * (least + SPARE_PAIRS))
        };
        for &other in own.iter().flat_map(further) {
            if std::mem::replace(&mut seen_by[other as usize], node) != node {
                let distance = problem.distance(node as usize, other as usize)?;
                memory::push(&mut candidates, (pair(node, other), distance))?;
            }
        }
        candidates.sort_unstable_by(|a, b| a.1.total_cmp(&b.1).then(a.0.cmp(&b.0)));
        found.try_reserve(missing)?;
        found.extend(
            candidates
                .drain(..)
                .take(missing)
                .filter(|found| found.1 < f64::INFINITY),
        );
    }
    found.sort_unstable_by_key(|found| found.0);
    found.dedup_by_key(|found| found.0);
    problem.add_pairs(&found)?;
    Ok(!found.is_empty())
}

/// Duals of the caller's nodes that load each pair at least as the gadget's do any two of its copies.
fn duals(gadget: &Gadget, round: &Round) -> Result<Round> {
    let (family, nodes) = (Laminar::new(round)?, gadget.forms().len());
    let (mut node_duals, mut node_cuts) =
        (memory::with_capacity(nodes)?, memory::with_capacity(nodes)?);
    for (node, form) in gadget.forms().iter().enumerate() {
        // A stub that stays out is as good as a copy with no dual.
        let mut widest = (form.rest == Rest::Any).then_some((0, NONE));
        for copy in gadget.inner_nodes(node) {
            let (total, cut) = (family.node_total(copy as u32)?, round.node_cuts[copy]);
            widest = Some(widest.map_or((total, cut), |(most, around)| {
                (total.max(most), family.around_both(cut, around))
            }));
        }
        let (total, cut) = widest.unwrap_or((0, NONE));
        node_duals.push(total - family.total(cut));
        node_cuts.push(cut);
    }
    Ok(Round {
        exponent: round.exponent,
        node_duals,
        node_cuts,
        cuts: memory::copy(&round.cuts)?,
        ..Round::default()
    })
}

/// By the caller's node: the one component that its copies lie in, `NONE` if they are all members,
/// or else a label of its own.
fn labels(gadget: &Gadget, members: &[bool]) -> Result<Vec<u32>> {
    let labels = pricing::labels(gadget.graph(), members)?;
    memory::collect(gadget.forms().iter().enumerate().map(|(node, form)| {
        let own = (labels.len() + node) as u32;
        let open = labels[gadget.inner_nodes(node)]
            .iter()
            .copied()
            .filter(|&label| label != NONE);
        let all = open.chain((form.rest == Rest::Any).then_some(own));
        all.reduce(|one, other| if one == other { one } else { own })
            .unwrap_or(NONE)
    }))
}
