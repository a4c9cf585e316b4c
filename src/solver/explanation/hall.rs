//! Why an assignment fails, in the form of Hall's theorem: some nodes of one side have too few
//! partners between them.

use super::words::Group;
use crate::base::error::Result;
use crate::base::memory::{self, text};
use crate::base::partition::Partition;
use crate::model::distances::Distances;
use crate::model::graph::Graph;
use crate::model::problem::Problem;
use crate::model::states::EdgeState;

/// What a node of an assignment is called.
pub(super) fn side(graph: &Graph, node: usize) -> Option<&'static str> {
    Some(if node < graph.row_count()? {
        "row"
    } else {
        "column"
    })
}

/// None if the problem is no assignment, or if something else is at fault, such as a count.
pub(super) fn explain(
    problem: &Problem,
    members: &[bool],
    name: &impl Fn(usize) -> String,
) -> Result<Option<String>> {
    let graph = problem.graph();
    // Such a solve has looked at no pair.
    let is_unread = problem.distances().is_some() && graph.is_infeasible_by_nodes();
    if graph.row_count().is_none() || is_unread {
        return Ok(None);
    }
    let Some([needy, partners]) = smallest_shortage(problem, members)? else {
        return Ok(None);
    };
    let [own, other] = match side(graph, needy.first[0]) {
        Some("row") => ["row", "column"],
        _ => ["column", "row"],
    };
    let (count, nodes) = (needy.count, needy.list(name));
    Ok(Some(match partners.count {
        0 if count == 1 => text!("{own} {nodes} has no allowed {other}"),
        0 => text!("{count} {own}s have no allowed {other}: {nodes}"),
        1 => text!(
            "the {count} {own}s {{{nodes}}} can only take {other} {}",
            partners.list(name)
        ),
        few => text!(
            "the {count} {own}s {{{nodes}}} can only take the {few} {other}s {{{}}}",
            partners.list(name)
        ),
    }))
}

/// Nodes of one side that must be matched, and all their partners, which are fewer.
fn smallest_shortage(problem: &Problem, members: &[bool]) -> Result<Option<[Group; 2]>> {
    let lonely = lonely_nodes(problem)?;
    if lonely.count > 0 || members.is_empty() {
        return Ok((lonely.count > 0).then(|| [lonely, Group::default()]));
    }
    // The nodes that can only take members, in groups with the members that they share.
    let (graph, nodes) = (problem.graph(), 0..problem.graph().node_count());
    let must_match = |node: usize| !members[node] && graph.penalty(node).is_none();
    let mut is_needy = memory::collect(nodes.clone().map(must_match))?;
    for_each_partner(problem, |node, partner| is_needy[node] &= members[partner])?;
    let mut groups = Partition::new(nodes.len())?;
    for_each_partner(problem, |node, partner| {
        if is_needy[node] {
            groups.join(node, partner);
        }
    })?;
    let (labels, count) = groups.into_labels();
    let mut groups = memory::filled([Group::default(), Group::default()], count)?;
    for node in nodes {
        groups[labels[node]][usize::from(!is_needy[node])].add(node)?;
    }
    let short = groups
        .into_iter()
        .filter(|[needy, partners]| needy.count > partners.count);
    Ok(short.min_by_key(|[needy, _]| needy.count))
}

/// The rows, or else the columns, that must be matched and have no partner.
fn lonely_nodes(problem: &Problem) -> Result<Group> {
    let (graph, mut lonely) = (problem.graph(), Group::default());
    let (rows, nodes) = (graph.row_count().unwrap_or(0), graph.node_count());
    let mut has_partner = memory::filled(false, nodes)?;
    for_each_partner(problem, |node, _| has_partner[node] = true)?;
    for side in [0..rows, rows..nodes] {
        for node in side.filter(|&node| !has_partner[node] && graph.penalty(node).is_none()) {
            lonely.add(node)?;
        }
        if lonely.count > 0 {
            break;
        }
    }
    Ok(lonely)
}

/// Shows `act` the ends of each usable edge, in both orders.
fn for_each_partner(problem: &Problem, mut act: impl FnMut(usize, usize)) -> Result<()> {
    let mut both = |u, v| {
        act(u, v);
        act(v, u);
    };
    let graph = problem.graph();
    match problem.distances() {
        // Row by row is several times as quick.
        Some(Distances::Matrix(matrix))
            if (0..graph.edges().len()).all(|edge| graph.state(edge) == EdgeState::Free) =>
        {
            for row in 0..matrix.rows {
                let entries = matrix.row(row).iter().zip(matrix.rows..);
                entries
                    .filter(|entry| entry.0.is_finite())
                    .for_each(|(_, column)| both(row, column));
            }
            Ok(())
        }
        _ => problem.for_each_usable(|edge| both(edge.u as usize, edge.v as usize)),
    }
}
