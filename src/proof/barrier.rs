//! Tutte's theorem: there is no perfect matching if removing some nodes, the *members* of a
//! barrier, leaves more odd components than there are members.

use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::model::distances::RuledOut;
use crate::model::edge::{Pair, pair};
use crate::model::graph::Graph;
use crate::model::problem::Problem;

/// Checks a solver's barrier. Of all pairs, those in use must already form its components.
pub(crate) fn check_barrier(problem: &Problem, members: &[bool]) -> Result<()> {
    let mut components = Components::of_edges(problem.graph(), members)?;
    components.check_count()?;
    match components.join_by_pairs(problem)? {
        None => Ok(()),
        Some((u, v)) => Err(Error::Certificate(text!(
            "the pair of nodes {u} and {v} joins two components of the barrier"
        ))),
    }
}

/// Checks a stored barrier, whichever pairs are in use.
pub(super) fn check_stored(problem: &Problem, barrier: &[usize]) -> Result<()> {
    let (nodes, edges) = (problem.graph().node_count(), problem.graph().edges().len());
    // Where the counts alone show an odd component, no node need be visited.
    let lacks_edges = problem.distances().is_none() && 2 * edges < nodes;
    if barrier.is_empty() && (nodes % 2 == 1 || lacks_edges) {
        return Ok(());
    }
    let mut members = memory::filled(false, nodes)?;
    for &node in barrier {
        require!(
            members.get(node) == Some(&false),
            "the barrier names node {node} twice, or there is no such node"
        );
        members[node] = true;
    }
    let mut components = Components::of_edges(problem.graph(), &members)?;
    components.join_by_pairs(problem)?;
    components.check_count()
}

/// What is left without the members. This union-find is the checker's own.
struct Components<'a> {
    members: &'a [bool],
    links: Vec<u32>,
    /// By node: the size of its component if it is the root, and otherwise 0.
    sizes: Vec<u32>,
}

impl<'a> Components<'a> {
    fn of_edges(graph: &Graph, members: &'a [bool]) -> Result<Self> {
        let (nodes, len) = (graph.node_count(), members.len());
        require!(len == nodes, "the barrier covers {len} nodes of {nodes}");
        let mut components = Self {
            members,
            links: memory::collect(0..nodes as u32)?,
            sizes: memory::filled(1, nodes)?,
        };
        for (_, edge) in graph.usable_edges() {
            if !members[edge.u as usize] && !members[edge.v as usize] {
                components.join(edge.u, edge.v);
            }
        }
        Ok(components)
    }

    /// Joins all that the pairs join, and gives the first pair that made a difference.
    ///
    /// A node is looked at until it is reached. So the time is linear but for the pairs that are no
    /// edge, and between points those are only the forbidden ones.
    fn join_by_pairs(&mut self, problem: &Problem) -> Result<Option<Pair>> {
        let nodes = self.members.len();
        let Some(distances) = problem.distances() else {
            return Ok(None);
        };
        if nodes % 2 == 1 && !self.members.contains(&true) {
            // Some component is odd, whatever the pairs.
            return Ok(None);
        }
        let ruled_out = RuledOut::new(problem.graph())?;
        let is_open = |&node: &u32| !self.members[node as usize] && !ruled_out.takes(node);
        let mut unreached = memory::with_capacity(nodes)?;
        unreached.extend((0..nodes as u32).rev().filter(is_open));
        let (mut pending, mut first) = (memory::with_capacity(nodes)?, None);
        while let Some(u) = pending.pop().or_else(|| unreached.pop()) {
            for place in (0..unreached.len()).rev() {
                let (v, ends) = (unreached[place], pair(u, unreached[place]));
                if self.root(u) != self.root(v) {
                    if ruled_out.has(ends) || distances.of(ends)? == f64::INFINITY {
                        continue;
                    }
                    self.join(u, v);
                    first = first.or(Some(ends));
                }
                pending.push(unreached.swap_remove(place));
            }
        }
        Ok(first)
    }

    fn check_count(&self) -> Result<()> {
        let removed = self.members.iter().filter(|&&member| member).count();
        let is_odd_root = |&(&member, size): &(&bool, &u32)| !member && size % 2 == 1;
        let odd = self
            .members
            .iter()
            .zip(&self.sizes)
            .filter(is_odd_root)
            .count();
        require!(
            odd > removed,
            "removing the barrier's {removed} nodes leaves only {odd} odd components"
        );
        Ok(())
    }

    fn join(&mut self, u: u32, v: u32) {
        let (a, b) = (self.root(u), self.root(v));
        if a != b {
            let (small, large) = if self.sizes[a] < self.sizes[b] {
                (a, b)
            } else {
                (b, a)
            };
            self.links[small] = large as u32;
            self.sizes[large] += std::mem::take(&mut self.sizes[small]);
        }
    }

    fn root(&mut self, node: u32) -> usize {
        let (links, mut node) = (&mut self.links, node as usize);
        while links[node] as usize != node {
            links[node] = links[links[node] as usize];
            node = links[node] as usize;
        }
        node
    }
}
