//! Why a graph has no matching that its rules allow, in words.
//!
//! A header can promise millions of nodes that no edge touches, so the work follows the edges.

mod degrees;
mod hall;
mod words;

use std::fmt::Display;

use crate::base::error::Result;
use crate::base::memory::{self, text};
use crate::base::partition::Partition;
use crate::model::graph::Graph;
use crate::model::problem::Problem;
use crate::model::rules::PairCount;
use crate::model::states::EdgeState;
pub(super) use degrees::explain as of_degrees;
use words::{Group, SHOWN, count_nodes, list, word};

/// Forced edges that meet, if any do. That needs no solve, so it serves for maximum weight too.
pub(super) fn of_clash<N: Display>(
    graph: &Graph,
    name: impl Fn(usize) -> N,
) -> Result<Option<String>> {
    Ok(clashing_node(graph)?.map(|node| {
        let (side, name) = (hall::side(graph, node), word(name(node)));
        text!(
            "no matching: fixed edges meet at {} {name}",
            side.unwrap_or("node")
        )
    }))
}

/// What the barrier with these `members` shows. The slice may stop after the last of them.
pub(super) fn of_barrier<N: Display>(
    problem: &Problem,
    members: &[bool],
    name: impl Fn(usize) -> N,
) -> Result<String> {
    let (graph, name) = (problem.graph(), |node| word(name(node)));
    if let Some(cause) = hall::explain(problem, members, &name)? {
        return Ok(text!("no assignment: {cause}"));
    }
    let name = |node| match hall::side(graph, node) {
        Some(side) => text!("{side} {}", name(node)),
        None => name(node),
    };
    let (nodes, needing) = (
        graph.node_count(),
        graph.node_count() - graph.penalty_edges().count(),
    );
    let must_match = |node| graph.penalty(node).is_none();
    let cause = match graph.pair_count() {
        PairCount::Exactly(pairs) if pairs > nodes / 2 => {
            let (nodes, most) = (count_nodes(nodes), nodes / 2);
            text!("the count of pairs is {pairs}, but {nodes} can make at most {most}")
        }
        PairCount::Exactly(pairs) if 2 * pairs < needing => text!(
            "the count of pairs is {pairs}, but {} must be matched, for lack of a penalty or because \
             of a forced edge",
            count_nodes(needing)
        ),
        count => {
            let needy = parts(problem, members, must_match)?;
            match count {
                PairCount::Exactly(pairs) if needy.deficit() == 0 => {
                    let all = parts(problem, members, |_| true)?;
                    match (nodes - all.deficit()) / 2 {
                        most if most < pairs => text!(
                            "the count of pairs is {pairs}, but there can be at most {most}: {}",
                            all.tutte("", &name)
                        ),
                        _ => too_few_pairs(problem, members, pairs, needing, &name)?,
                    }
                }
                _ => needy.unmatched(graph, &name),
            }
        }
    };
    let kind = if graph.has_rules() { "" } else { "perfect " };
    Ok(text!("no {kind}matching: {cause}"))
}

/// The barrier holds all nodes that may stay out, and the `needing` others need too many of them.
fn too_few_pairs(
    problem: &Problem,
    members: &[bool],
    pairs: usize,
    needing: usize,
    name: &impl Fn(usize) -> String,
) -> Result<String> {
    let graph = problem.graph();
    let mut among = parts(problem, members, |node| graph.penalty(node).is_none())?;
    among.barrier = Group::default();
    for node in (0..members.len()).filter(|&node| members[node] && graph.penalty(node).is_none()) {
        among.barrier.add(node)?;
    }
    let (outside, removed) = (among.deficit(), among.barrier.list(name));
    let without = match among.barrier.count {
        0 => String::new(),
        _ => text!("without {{{removed}}} "),
    };
    Ok(text!(
        "the count of pairs is {pairs}, but the {needing} nodes that must be matched need at least \
         {} pairs. At least {outside} of them must take a partner that could have stayed out, as \
         {without}they fall into {} groups of odd size with no edge between them: {}",
        (needing + outside) / 2,
        among.count(),
        among.groups(name)
    ))
}

/// A node at which two ends of forced edges meet.
fn clashing_node(graph: &Graph) -> Result<Option<usize>> {
    let mut ends = Vec::new();
    for (number, edge) in graph.edges().iter().enumerate() {
        if graph.state(number) == EdgeState::Forced {
            ends.try_reserve(2)?;
            ends.extend([edge.u as usize, edge.v as usize]);
        }
    }
    ends.sort_unstable();
    let twice = ends.windows(2).find(|pair| pair[0] == pair[1]);
    Ok(twice.map(|pair| pair[0]))
}

/// Only the components count whose nodes are all `wanted`.
fn parts(problem: &Problem, members: &[bool], wanted: impl Fn(usize) -> bool) -> Result<Parts> {
    let (graph, nodes) = (problem.graph(), problem.graph().node_count());
    let mut parts = Parts::default();
    if problem.distances().is_some() && graph.is_infeasible_by_nodes() {
        // The solve has looked at no pair.
        for node in 0..nodes {
            if !has_finite_distance(problem, node)? {
                parts.lonely.add(node)?;
            }
        }
        return Ok(parts);
    }
    let is_member = |node: usize| members.get(node) == Some(&true);
    let mut touched = memory::with_capacity(2 * graph.edges().len() + members.len())?;
    touched.extend((0..members.len()).filter(|&node| is_member(node)));
    touched
        .iter()
        .try_for_each(|&node| parts.barrier.add(node))?;
    let edges = || {
        let edges = graph.usable_edges();
        edges.map(|(_, edge)| [edge.u as usize, edge.v as usize])
    };
    touched.extend(edges().flatten());
    touched.sort_unstable();
    touched.dedup();

    let lonely = (0..nodes).filter(|node| touched.binary_search(node).is_err());
    let optional = graph.penalty_edges().map(|(_, edge)| edge.u as usize);
    let unwanted = optional.filter(|&node| !wanted(node) && touched.binary_search(&node).is_err());
    for node in lonely.filter(|&node| wanted(node)).take(SHOWN) {
        parts.lonely.add(node)?;
    }
    parts.lonely.count = nodes - touched.len() - unwanted.count();

    let mut components = Partition::new(touched.len())?;
    for ends in edges().filter(|ends| !ends.iter().copied().any(is_member)) {
        let [u, v] = ends.map(|end| touched.partition_point(|&node| node < end));
        components.join(u, v);
    }
    let (labels, count) = components.into_labels();
    parts.odd = memory::filled(Group::default(), count)?;
    for (&node, &label) in touched.iter().zip(&labels) {
        if !is_member(node) {
            parts.odd[label].add(node)?;
        }
    }
    for (_, &label) in touched
        .iter()
        .zip(&labels)
        .filter(|&(&node, _)| !wanted(node))
    {
        parts.odd[label] = Group::default();
    }
    parts.odd.retain(|group| group.count % 2 == 1);
    parts
        .odd
        .sort_unstable_by_key(|group| (group.count, group.first[0]));
    Ok(parts)
}

fn has_finite_distance(problem: &Problem, node: usize) -> Result<bool> {
    for other in (0..problem.graph().node_count()).filter(|&other| other != node) {
        if problem.distance(node, other)? < f64::INFINITY {
            return Ok(true);
        }
    }
    Ok(false)
}

/// What a barrier cuts the graph into.
#[derive(Default)]
struct Parts {
    barrier: Group,
    /// The nodes with no usable edge. Each is an odd component too.
    lonely: Group,
    /// The other odd components, the smallest first.
    odd: Vec<Group>,
}

impl Parts {
    fn count(&self) -> usize {
        self.lonely.count + self.odd.len()
    }

    /// So many nodes of the components find no partner.
    fn deficit(&self) -> usize {
        self.count().saturating_sub(self.barrier.count)
    }

    fn groups(&self, name: &impl Fn(usize) -> String) -> String {
        let lonely = self.lonely.first.iter().map(|&node| name(node));
        let groups = lonely.chain(self.odd.iter().map(|group| group.list(name)));
        list(groups.map(|group| text!("{{{group}}}")), self.count())
    }

    /// Why some node stays unmatched that must not.
    fn unmatched(&self, graph: &Graph, name: &impl Fn(usize) -> String) -> String {
        let lonely = match self.lonely.count {
            0 => String::new(),
            1 => text!("node {} has no allowed partner; ", self.lonely.list(name)),
            count => text!(
                "{count} nodes have no allowed partner: {}; ",
                self.lonely.list(name)
            ),
        };
        let nodes = graph.node_count();
        let cause = match graph.has_penalties() {
            true if self.lonely.count > 0 => {
                text!("a node stays out only if it has a penalty and no forced edge")
            }
            true => self.tutte(", though none of these may", name),
            false if nodes % 2 == 1 => text!("the number of nodes is odd ({nodes})"),
            false => self.tutte("", name),
        };
        text!("{lonely}{cause}")
    }

    fn tutte(&self, ending: &str, name: &impl Fn(usize) -> String) -> String {
        let (count, groups) = (self.count(), self.groups(name));
        let cause = match self.barrier.count {
            0 if count == 1 => {
                text!("a group of nodes has an odd size and no edge to any other node: {groups}")
            }
            0 => text!(
                "{count} groups of nodes have an odd size and no edge to any other node: {groups}"
            ),
            partners => text!(
                "removing the nodes {{{}}} leaves {count} groups of odd size with no edge between \
                 them: {groups}. Each group needs a partner among the removed nodes, which number \
                 only {partners}",
                self.barrier.list(name)
            ),
        };
        match self.deficit() {
            1 => text!("{cause}. So at least 1 node stays unmatched{ending}"),
            nodes => text!("{cause}. So at least {nodes} nodes stay unmatched{ending}"),
        }
    }
}
