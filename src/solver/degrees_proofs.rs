//! Proofs under degrees: what the checker is handed, and what is stored.

use super::{Solver, gap};
use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::degrees::{Gadget, Route};
use crate::model::edge::pair;
use crate::model::graph::Graph;
use crate::model::readout;
use crate::model::round::{Round, Status};
use crate::model::states::EdgeState;
use crate::proof::degrees::{self, Witness};
use crate::proof::stored::{Proof, Proven};

impl Solver {
    /// The duals of the matching problem that stands for this one.
    fn inner_round(&self, graph: &Graph) -> Result<&Round> {
        self.outcome.round(self.backend.chosen(), graph, "duals")
    }

    pub(super) fn error_bound_under_degrees(&self) -> Result<f64> {
        match self.subgraph("error bound")?.route() {
            Route::Gadget(gadget) => Ok(readout::error_bound(
                gadget.graph(),
                self.inner_round(gadget.graph())?,
            )),
            _ => Ok(0.0),
        }
    }

    /// The status must be infeasible. None if the reason is a plain one.
    pub(super) fn gadget_barrier(&self) -> Result<Option<(&Gadget, &[bool])>> {
        let Route::Gadget(gadget) = self.backend.subgraph().route() else {
            return Ok(None);
        };
        Ok(Some((
            gadget,
            self.outcome
                .barrier(self.backend.chosen(), gadget.graph())?,
        )))
    }

    /// The cost of any choice, and the gap that the present duals leave it.
    fn judge(&self, chosen: &[bool]) -> Result<(f64, f64)> {
        let witness = match self.subgraph("result to verify")?.route() {
            Route::Join(join) => Witness::Join(join.witness()?, self.inner_round(join.graph())?),
            Route::Gadget(gadget) => {
                Witness::Gadget(gadget.forms(), self.inner_round(gadget.graph())?)
            }
            Route::None => unreachable!("an optimum has a route"),
        };
        degrees::check_choice(&self.problem, chosen, &witness)
    }

    pub(super) fn verify_under_degrees(&self) -> Result<()> {
        if self.status() == Status::Infeasible {
            let barrier = self
                .gadget_barrier()?
                .map(|(gadget, members)| (gadget.forms(), members));
            return degrees::check_infeasible(&self.problem, barrier);
        }
        let (cost, gap) = self.judge(self.subgraph("result to verify")?.chosen())?;
        let (objective, bound) = (self.objective()?, self.error_bound()?);
        if cost != objective || gap > bound {
            return Err(Error::Certificate(text!(
                "the objective is {objective:?} to within {bound:?}, but the chosen edges cost \
                 {cost:?}, which is {gap:?} more than the duals prove"
            )));
        }
        Ok(())
    }

    pub(super) fn proof_under_degrees(&self) -> Result<Proof> {
        if self.status() == Status::Infeasible {
            return Ok(Proof::Infeasible {
                barrier: Vec::new(),
            });
        }
        let edges = listed(self.graph(), self.subgraph("proof")?.chosen())?;
        let edges = memory::collect(edges.into_iter().map(|(u, v, _)| (u, v)))?;
        Ok(Proof::Chosen { edges })
    }

    pub(super) fn check_under_degrees(&self, proof: &Proof) -> Result<Option<Proven>> {
        let refuse = |message| Err(Error::Certificate(message));
        let edges = match proof {
            Proof::Chosen { edges } => Some(edges),
            Proof::Infeasible { barrier } if barrier.is_empty() => None,
            _ => {
                return refuse(text!(
                    "the proof is for a matching, but this problem has degrees"
                ));
            }
        };
        let mut solved = Self::on(self.problem.try_clone()?)?;
        for &(u, v) in edges.into_iter().flatten().filter(|_| self.has_all_pairs()) {
            match solved.pair_edge(u, v) {
                Err(Error::Argument(_)) => return Err(no_edge(u, v)),
                other => other?,
            };
        }
        let (status, Some(edges)) = (solved.solve()?, edges) else {
            return match solved.status() {
                Status::Infeasible => solved.verify().map(|()| None),
                _ => refuse(text!(
                    "the proof says that the degrees cannot be met, but they can"
                )),
            };
        };
        if status == Status::Infeasible {
            return refuse(text!(
                "the proof has a choice of edges, but the degrees cannot be met"
            ));
        }
        let chosen = find_edges(solved.graph(), edges)?;
        let (value, error_bound) = solved.judge(&chosen)?;
        let best = solved.subgraph("proof")?.chosen();
        if error_bound > solved.error_bound()?
            && error_bound > gap::of_rounding(&solved.problem, [&chosen, best])?
        {
            let optimum = solved.objective()?;
            return refuse(text!(
                "the chosen edges cost {value:?}, but others cost only {optimum:?}"
            ));
        }
        Ok(Some(Proven {
            pairs: listed(solved.graph(), &chosen)?,
            value,
            error_bound,
        }))
    }
}

/// The chosen edges as `(u, v, cost)` with u < v, in order.
fn listed(graph: &Graph, chosen: &[bool]) -> Result<Vec<(usize, usize, f64)>> {
    let mut edges = Vec::new();
    for (edge, _) in graph
        .edges()
        .iter()
        .zip(chosen)
        .filter(|(_, chosen)| **chosen)
    {
        let (u, v) = pair(edge.u, edge.v);
        memory::push(&mut edges, (u as usize, v as usize, edge.cost))?;
    }
    edges.sort_unstable_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1)).then(a.2.total_cmp(&b.2)));
    Ok(edges)
}

/// By edge: whether these ends stand for it.
fn find_edges(graph: &Graph, ends: &[(usize, usize)]) -> Result<Vec<bool>> {
    let ends_of = |number: usize| {
        let edge = graph.edges()[number];
        (edge.u.min(edge.v) as usize, edge.u.max(edge.v) as usize)
    };
    let mut open = memory::with_capacity(graph.edges().len())?;
    open.extend((0..graph.edges().len()).filter(|&edge| graph.state(edge) != EdgeState::Forbidden));
    let key = |edge| (ends_of(edge), graph.state(edge) != EdgeState::Forced);
    open.sort_unstable_by(|&a, &b| {
        key(a)
            .cmp(&key(b))
            .then(graph.edges()[a].cost.total_cmp(&graph.edges()[b].cost))
    });
    let mut wanted = memory::collect(ends.iter().map(|&(u, v)| (u.min(v), u.max(v))))?;
    wanted.sort_unstable();
    let (mut open, mut chosen) = (
        open.into_iter(),
        memory::filled(false, graph.edges().len())?,
    );
    for (u, v) in wanted {
        chosen[open
            .find(|&edge| ends_of(edge) == (u, v))
            .ok_or_else(|| no_edge(u, v))?] = true;
    }
    Ok(chosen)
}

fn no_edge(u: usize, v: usize) -> Error {
    Error::Certificate(text!(
        "the proof chooses more edges between the nodes {u} and {v} than are usable"
    ))
}

#[cfg(test)]
mod tests;
