//! The postman's problem: a shortest closed walk over every edge. The edges to walk twice are a
//! join of the nodes that have an odd number of edges.

use std::fmt::Display;

use super::forms;
use crate::base::adjacency::Adjacency;
use crate::base::error::{Error, Result};
use crate::base::exact::ExactSum;
use crate::base::memory::{self, text};
use crate::base::partition::Partition;
use crate::base::shown::Shown;
use crate::model::degree::Degree;
use crate::model::edge::{Edge, NONE};
use crate::model::graph::Graph;

/// A closed walk, from [`Solver::tour`](crate::Solver::tour).
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Tour {
    /// The exact sum of the costs of its steps, rounded once.
    pub cost: f64,
    /// The nodes in order. The last is the first again.
    pub nodes: Vec<usize>,
    /// The edge of each step, from `nodes[i]` to `nodes[i + 1]`.
    pub edges: Vec<usize>,
}

/// By node: the parity of its edges. Fails if the graph has no shortest tour.
pub(crate) fn degrees<N: Display>(graph: &Graph, name: impl Fn(usize) -> N) -> Result<Vec<Degree>> {
    let name = |node: u32| Shown(name(node as usize));
    let mut parts = Partition::new(graph.node_count())?;
    for &Edge { u, v, cost } in graph.edges() {
        if cost < 0.0 {
            return Err(Error::Argument(text!(
                "the street from {} to {} has the negative length {cost}, so no tour is shortest",
                name(u),
                name(v)
            )));
        }
        parts.join(u as usize, v as usize);
    }
    let mut ends = graph
        .edges()
        .iter()
        .map(|edge| (edge.u, parts.root(edge.u as usize)));
    if let Some((first, part)) = ends.next()
        && let Some((other, _)) = ends.find(|end| end.1 != part)
    {
        return Err(Error::Argument(text!(
            "the streets are not connected: no way leads from {} to {}",
            name(first),
            name(other)
        )));
    }
    let parity = |count| {
        if count % 2 == 1 {
            Degree::ODD
        } else {
            Degree::EVEN
        }
    };
    memory::collect(forms::count_edges(graph)?.into_iter().map(parity))
}

/// Hierholzer's walk over each edge, and once more over those that are chosen.
pub(crate) fn walk(graph: &Graph, chosen: &[bool], start: Option<usize>) -> Result<Tour> {
    let (edges, nodes) = (graph.edges(), graph.node_count());
    if let Some(edge) = edges.iter().position(|edge| edge.cost < 0.0) {
        return Err(Error::State(text!(
            "no tour: edge {edge} now has a negative length, so no tour is shortest"
        )));
    }
    let arcs = (0..).zip(edges).flat_map(|(number, edge)| {
        [
            (edge.u as usize, (edge.v, number)),
            (edge.v as usize, (edge.u, number)),
        ]
    });
    let arcs = Adjacency::<(u32, u32)>::new(nodes, arcs)?;
    let mut left = memory::collect(chosen.iter().map(|&chosen| 1 + u8::from(chosen)))?;
    let steps = left.iter().map(|&times| usize::from(times)).sum::<usize>();
    let mut tour = Tour {
        cost: 0.0,
        nodes: memory::with_capacity(steps + 1)?,
        edges: memory::with_capacity(steps)?,
    };
    let start = start.or(edges.first().map(|edge| edge.u as usize));
    if let Some(start) = start.filter(|&start| steps > 0 && arcs.of(start).is_empty()) {
        return Err(Error::Argument(text!(
            "the tour cannot start at node {start}, which has no street"
        )));
    }
    let is_odd = |node| {
        arcs.of(node)
            .iter()
            .map(|arc| usize::from(left[arc.1 as usize]))
            .sum::<usize>()
            % 2
            == 1
    };
    if (0..nodes).any(is_odd) {
        return Err(no_tour());
    }
    let (mut used, mut path) = (
        memory::filled(0u32, nodes)?,
        memory::with_capacity(steps + 1)?,
    );
    path.extend(start.map(|start| (start as u32, NONE)));
    let mut cost = ExactSum::default();
    while let Some(&(node, came_by)) = path.last() {
        let (own, used) = (arcs.of(node as usize), &mut used[node as usize]);
        match own.get(*used as usize) {
            Some(&(_, edge)) if left[edge as usize] == 0 => *used += 1,
            Some(&(to, edge)) => {
                left[edge as usize] -= 1;
                path.push((to, edge));
            }
            None => {
                path.pop();
                tour.nodes.push(node as usize);
                tour.edges
                    .extend((came_by != NONE).then_some(came_by as usize));
            }
        }
    }
    if tour.edges.len() < steps {
        return Err(no_tour());
    }
    for (edge, &chosen) in edges.iter().zip(chosen) {
        cost.add_f64(edge.cost, i32::from(chosen));
    }
    Ok(Tour {
        cost: cost.nearest(),
        ..tour
    })
}

fn no_tour() -> Error {
    Error::State(text!(
        "no tour: the edges and the chosen edges do not make one closed walk. Set the postman's \
         degrees after the last edge is added"
    ))
}
