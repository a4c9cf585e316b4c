//! Why no set of edges meets the degrees, in terms of the caller's nodes.

use std::fmt::Display;

use super::hall;
use super::words::{Group, word};
use crate::base::error::Result;
use crate::base::memory::{self, text};
use crate::degrees::Gadget;
use crate::model::degree::Degree;
use crate::model::edge::NONE;
use crate::model::graph::Graph;
use crate::model::problem::Problem;
use crate::model::states::EdgeState;
use crate::pricing;
use crate::proof::degrees::{Obstacle, find_obstacle};

/// There is a barrier unless the reason is a plain one.
pub(crate) fn explain<N: Display>(
    problem: &Problem,
    barrier: Option<(&Gadget, &[bool])>,
    name: impl Fn(usize) -> N,
) -> Result<String> {
    let graph = problem.graph();
    let name = |node| match hall::side(graph, node) {
        Some(side) => text!("{side} {}", word(name(node))),
        None => word(name(node)),
    };
    let cause = match (find_obstacle(problem)?, barrier) {
        (Some(Obstacle::Loop(node)), _) => text!(
            "a loop at node {} is forced, but a loop is never chosen",
            name(node)
        ),
        (Some(Obstacle::Node { node, forced, free }), _) => {
            let has = match forced {
                0 => text!("it has only {}", edges(free)),
                _ => text!("it has {forced} forced and {free} free"),
            };
            text!(
                "node {} must have {}, but {has}",
                name(node),
                range(graph.degrees().get(node))
            )
        }
        (Some(Obstacle::Parity(nodes)), _) => text!(
            "the degrees of the nodes {{{}}} add up to an odd number{}, but each edge has two ends, and no \
             free edge leads to another node",
            group(nodes)?.list(&name),
            if graph.has_states() {
                " beside their forced edges"
            } else {
                ""
            },
        ),
        (None, Some((gadget, members))) => shortage(problem, gadget, members, &name)?,
        (None, None) => unreachable!("only a plain obstacle needs no gadget"),
    };
    Ok(text!("the degrees cannot be met: {cause}"))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    None,
    /// It takes part in the conflict, in neither of the following ways.
    Involved,
    /// It cannot get enough edges.
    Needy,
    /// It cannot take more.
    Full,
}

fn shortage(
    problem: &Problem,
    gadget: &Gadget,
    members: &[bool],
    name: &impl Fn(usize) -> String,
) -> Result<String> {
    let (graph, roles) = (problem.graph(), roles(problem.graph(), gadget, members)?);
    let with = |role| {
        (0..roles.len())
            .zip(&roles)
            .filter(move |(_, own)| **own == role)
            .map(|(node, _)| node)
    };
    // The count of Tutte's theorem on factors, but for its odd components.
    let need = with(Role::Needy)
        .map(|node| graph.degrees().get(node).least)
        .sum::<usize>();
    let room = with(Role::Full)
        .map(|node| graph.degrees().get(node).most)
        .fold(0, usize::saturating_add);
    let elsewhere = ends_elsewhere(problem, &roles)?;
    let (needy, full) = (group(with(Role::Needy))?, group(with(Role::Full))?);
    if need > elsewhere.saturating_add(room) {
        let among_full = match full.count {
            0 => String::new(),
            _ => text!(
                "the nodes {{{}}} can take only {room}, and ",
                full.list(name)
            ),
        };
        return Ok(text!(
            "the nodes {{{}}} need {} between them, but {among_full}their other edges give only {elsewhere}",
            needy.list(name),
            edges(need)
        ));
    }
    let all = group((0..roles.len()).filter(|&node| roles[node] != Role::None))?;
    Ok(text!(
        "the nodes {{{}}} cannot all have their degrees, whatever the other nodes have",
        all.list(name)
    ))
}

/// The ends at needy nodes of the edges that do not lead to a full one.
fn ends_elsewhere(problem: &Problem, roles: &[Role]) -> Result<usize> {
    let (graph, mut ends) = (problem.graph(), 0);
    let count = |u: usize, v: usize| {
        let gives = |own: usize, other: usize| {
            usize::from(roles[own] == Role::Needy && roles[other] != Role::Full)
        };
        if u == v { 0 } else { gives(u, v) + gives(v, u) }
    };
    for (number, edge) in graph.edges().iter().enumerate() {
        if graph.state(number) != EdgeState::Forbidden {
            ends += count(edge.u as usize, edge.v as usize);
        }
    }
    problem.for_each_unused(|edge| ends += count(edge.u as usize, edge.v as usize))?;
    Ok(ends)
}

/// By node. Those with a role own a part of an odd component that the barrier leaves.
fn roles(source: &Graph, gadget: &Gadget, members: &[bool]) -> Result<Vec<Role>> {
    let labels = pricing::labels(gadget.graph(), members)?;
    let mut is_odd = memory::filled(false, labels.len())?;
    labels
        .iter()
        .filter(|&&label| label != NONE)
        .for_each(|&label| is_odd[label as usize] ^= true);
    for (_, edge) in gadget
        .graph()
        .penalty_edges()
        .filter(|(_, edge)| !members[edge.u as usize])
    {
        is_odd[labels[edge.u as usize] as usize] = false;
    }
    let is_short = |node: usize| !members[node] && is_odd[labels[node] as usize];
    let mut roles = memory::filled(Role::None, source.node_count())?;
    for (number, edge) in source.edges().iter().enumerate() {
        if gadget.path(source, number).any(is_short) {
            (roles[edge.u as usize], roles[edge.v as usize]) = (Role::Involved, Role::Involved);
        }
    }
    for (node, form) in gadget.forms().iter().enumerate() {
        let inner = gadget.inner_nodes(node);
        let [lacks, is_full] = match form.takes_chosen {
            true => [Role::Needy, Role::Full],
            false => [Role::Full, Role::Needy],
        };
        if inner.clone().any(is_short) {
            roles[node] = lacks;
        } else if roles[node] == Role::Involved && inner.into_iter().all(|own| members[own]) {
            roles[node] = is_full;
        }
    }
    Ok(roles)
}

fn group(nodes: impl IntoIterator<Item = usize>) -> Result<Group> {
    let mut group = Group::default();
    nodes.into_iter().try_for_each(|node| group.add(node))?;
    Ok(group)
}

fn edges(count: usize) -> String {
    text!("{count} edge{}", if count == 1 { "" } else { "s" })
}

fn range(degree @ Degree { least, most, step }: Degree) -> String {
    let parity = ["even", "odd"][least % 2];
    match (most - least < step, most >= Degree::ANY.most, step) {
        (true, ..) => edges(least),
        (_, true, 1) => text!("at least {}", edges(least)),
        (_, false, 1) => text!("{least} to {}", edges(most)),
        _ if degree == Degree::EVEN || degree == Degree::ODD => {
            text!("an {parity} number of edges")
        }
        (_, true, _) => text!("an {parity} number of edges from {least} up"),
        _ => text!("an {parity} number of edges from {least} to {most}"),
    }
}
