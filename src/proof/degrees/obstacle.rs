//! The plain reasons for which degrees cannot be met. Each is its own proof.

use crate::base::error::Result;
use crate::base::memory;
use crate::base::partition::Partition;
use crate::model::problem::Problem;
use crate::model::states::EdgeState;

pub(crate) enum Obstacle {
    /// A loop at this node is forced.
    Loop(usize),
    /// With so many forced edges, and so many free ones, the node has no allowed degree.
    Node {
        node: usize,
        forced: usize,
        free: usize,
    },
    /// No free edge leaves these nodes, and the free edges that they need have an odd number of ends.
    Parity(Vec<usize>),
}

pub(crate) fn find_obstacle(problem: &Problem) -> Result<Option<Obstacle>> {
    let (graph, nodes) = (problem.graph(), problem.graph().node_count());
    // By node: its forced and its free edges. Each pair that is not in use may be a free one.
    let unused = if problem.distances().is_some() {
        nodes.saturating_sub(1)
    } else {
        0
    };
    let (mut counts, mut parts) = (memory::filled([0, unused], nodes)?, Partition::new(nodes)?);
    for (number, edge) in graph.edges().iter().enumerate() {
        let (ends, state) = ([edge.u as usize, edge.v as usize], graph.state(number));
        match state {
            EdgeState::Forced if edge.u == edge.v => return Ok(Some(Obstacle::Loop(ends[0]))),
            _ if edge.u == edge.v => continue,
            EdgeState::Free => parts.join(ends[0], ends[1]),
            _ => (),
        }
        for node in ends {
            counts[node][0] += usize::from(state == EdgeState::Forced);
            counts[node][1] =
                counts[node][1] + usize::from(state == EdgeState::Free) - unused.min(1);
        }
    }
    (0..unused).for_each(|node| parts.join(node, node + 1));

    // By part: whether it needs an odd number of ends, unless some node can take either.
    let mut is_odd = memory::filled(Some(false), nodes)?;
    for (node, &[forced, free]) in counts.iter().enumerate() {
        let degree = graph.degrees().get(node);
        let first = forced.max(degree.least);
        let mut allowed = (first..=(forced + free).min(first.saturating_add(1)))
            .filter(|&count| degree.allows(count));
        let Some(count) = allowed.next() else {
            return Ok(Some(Obstacle::Node { node, forced, free }));
        };
        let part = &mut is_odd[parts.root(node)];
        *part = part
            .filter(|_| allowed.next().is_none())
            .map(|is_odd| is_odd ^ ((count - forced) % 2 == 1));
    }
    let Some(root) = is_odd.iter().position(|&is_odd| is_odd == Some(true)) else {
        return Ok(None);
    };
    let mut members = Vec::new();
    for node in (0..nodes).filter(|&node| parts.root(node) == root) {
        memory::push(&mut members, node)?;
    }
    Ok(Some(Obstacle::Parity(members)))
}
