//! Barriers. Remove some nodes, the *members*. Each odd component that is left then has a node that
//! stays out or is matched to a member. Counting them can show three things:
//!
//! - There is no matching, if the components whose nodes must all be matched outnumber the members.
//! - A count of pairs is too high, by the formula of Tutte and Berge.
//! - A count is too low, as those components bring in members that need not have been matched.

use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::model::distances::RuledOut;
use crate::model::edge::{Pair, pair};
use crate::model::graph::Graph;
use crate::model::problem::Problem;
use crate::model::rules::PairCount;

/// Checks a solver's barrier. Of all pairs, those in use must already form its components.
pub(crate) fn check_barrier(problem: &Problem, members: &[bool]) -> Result<()> {
    let mut components = Components::of_edges(problem.graph(), members)?;
    components.check_count(problem.graph())?;
    if !members.contains(&true) && needs_no_edges(problem.graph()) {
        return Ok(());
    }
    match components.join_by_pairs(problem)? {
        None => Ok(()),
        Some((u, v)) => Err(Error::Certificate(text!(
            "the pair of nodes {u} and {v} joins two components of the barrier"
        ))),
    }
}

/// Checks a barrier against the edges alone. Returns by node the root of its component.
pub(super) fn check_on_edges(graph: &Graph, members: &[bool]) -> Result<Vec<usize>> {
    let mut components = Components::of_edges(graph, members)?;
    components.check_count(graph)?;
    memory::collect((0..members.len() as u32).map(|node| components.root(node)))
}

/// Checks a stored barrier, whichever pairs are in use.
pub(super) fn check_stored(problem: &Problem, barrier: &[usize]) -> Result<()> {
    let graph = problem.graph();
    // Where the counts alone show an odd component, no node need be visited.
    let lacks_edges = problem.distances().is_none()
        && !graph.has_penalties()
        && 2 * graph.edges().len() < graph.node_count();
    if barrier.is_empty() && (needs_no_edges(graph) || lacks_edges) {
        return Ok(());
    }
    let members = members(graph, barrier)?;
    let mut components = Components::of_edges(graph, &members)?;
    components.join_by_pairs(problem)?;
    components.check_count(graph)
}

/// Checks that no matching has more than so many pairs.
pub(crate) fn check_largest(problem: &Problem, members: &[bool], pairs: usize) -> Result<()> {
    if pairs == problem.graph().node_count() / 2 {
        return Ok(());
    }
    let mut components = Components::of_edges(problem.graph(), members)?;
    components.join_by_pairs(problem)?;
    let most = components.most_pairs();
    require!(
        most <= pairs,
        "the matching has {pairs} pairs, but the barrier leaves room for {most}"
    );
    Ok(())
}

/// By node: whether the barrier names it.
pub(super) fn members(graph: &Graph, barrier: &[usize]) -> Result<Vec<bool>> {
    let mut members = memory::filled(false, graph.node_count())?;
    for &node in barrier {
        require!(
            members.get(node) == Some(&false),
            "the barrier names node {node} twice, or there is no such node"
        );
        members[node] = true;
    }
    Ok(members)
}

/// Whether even a complete graph on these nodes would have no matching.
fn needs_no_edges(graph: &Graph) -> bool {
    let (nodes, optional) = (graph.node_count(), graph.penalty_edges().count());
    match graph.pair_count() {
        PairCount::Exactly(pairs) => !((nodes - optional).div_ceil(2)..=nodes / 2).contains(&pairs),
        _ => optional == 0 && nodes % 2 == 1,
    }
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

    fn removed(&self) -> usize {
        self.members.iter().filter(|&&member| member).count()
    }

    fn odd_roots(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.members.len()).filter(|&node| !self.members[node] && self.sizes[node] % 2 == 1)
    }

    fn most_pairs(&self) -> usize {
        (self.members.len() + self.removed() - self.odd_roots().count()) / 2
    }

    /// Checks that the components leave no matching that the graph's rules allow.
    fn check_count(&mut self, graph: &Graph) -> Result<()> {
        let (nodes, removed) = (self.members.len(), self.removed());
        // By root: whether a node of its component may stay out.
        let mut has_way_out = memory::filled(false, nodes)?;
        let (mut needing, mut needing_members) = (nodes, removed);
        for (_, edge) in graph.penalty_edges() {
            has_way_out[self.root(edge.u)] = true;
            needing -= 1;
            needing_members -= usize::from(self.members[edge.u as usize]);
        }
        let odd = self.odd_roots().filter(|&root| !has_way_out[root]).count();
        match graph.pair_count() {
            _ if odd > removed => Ok(()),
            PairCount::Exactly(pairs) => {
                let least = (needing + odd.saturating_sub(needing_members)).div_ceil(2);
                require!(
                    !(least..=self.most_pairs()).contains(&pairs),
                    "the barrier does not rule out a matching of {pairs} pairs"
                );
                Ok(())
            }
            _ => Err(Error::Certificate(text!(
                "removing the barrier's {removed} nodes leaves only {odd} odd components{}",
                if needing < nodes {
                    " whose nodes must all be matched"
                } else {
                    ""
                }
            ))),
        }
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
