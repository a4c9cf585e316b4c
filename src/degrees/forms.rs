//! The smallest gadget for each node.

use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::model::degree::Degree;
use crate::model::form::{Form, Rest};
use crate::model::graph::Graph;

/// Edges that the copies of all nodes may have. A solve takes some 50 bytes for each.
const MOST_EDGES: u64 = 1 << 28;
/// A form of copies alone has shorter edges too, which is worth so many copies.
const PLAIN_BONUS: u32 = 2;

impl Form {
    /// The form that takes so many of a node's `stubs`. The `most` must be allowed.
    fn taking(Degree { least, most, step }: Degree, stubs: usize, takes_chosen: bool) -> Self {
        let spare = (most - least) as u32;
        let (copies, rest) = match step {
            _ if spare == 0 => (least, Rest::Singles(0)),
            1 if most == stubs => (least, Rest::Any),
            1 => (least, Rest::Singles(spare)),
            _ if most + 1 >= stubs => (
                least & !1,
                Rest::Chain {
                    is_odd: least % 2 == 1,
                },
            ),
            _ => (least, Rest::Pairs(spare)),
        };
        Self {
            takes_chosen,
            copies: copies as u32,
            rest,
        }
    }

    /// Its copies, spare ones too.
    pub(super) fn all_copies(self) -> u32 {
        match self.rest {
            Rest::Singles(spare) | Rest::Pairs(spare) => self.copies + spare,
            _ => self.copies,
        }
    }

    /// Whether the end of a chosen edge is always matched to one of its copies.
    pub(super) fn is_plain(self) -> bool {
        self.takes_chosen && matches!(self.rest, Rest::Singles(_) | Rest::Pairs(_))
    }
}

/// By node: its edges, whatever their states. A loop is none.
pub(super) fn count_edges(graph: &Graph) -> Result<Vec<u32>> {
    let mut counts = memory::filled(0, graph.node_count())?;
    for edge in graph.edges().iter().filter(|edge| edge.u != edge.v) {
        counts[edge.u as usize] += 1;
        counts[edge.v as usize] += 1;
    }
    Ok(counts)
}

/// By node. None if some node has too few edges, of which `counts` has the number.
pub(super) fn of_edges(graph: &Graph, counts: &[u32]) -> Result<Option<Vec<Form>>> {
    let mut forms = memory::with_capacity(counts.len())?;
    for (node, &count) in counts.iter().enumerate() {
        let count = count as usize;
        let Some(chosen) = graph.degrees().get(node).within(count) else {
            return Ok(None);
        };
        let others = Degree {
            least: count - chosen.most,
            most: count - chosen.least,
            ..chosen
        };
        let (one, other) = (
            Form::taking(chosen, count, true),
            Form::taking(others, count, false),
        );
        let bonus = if one.is_plain() { PLAIN_BONUS } else { 0 };
        forms.push(if one.all_copies() < other.all_copies() + bonus {
            one
        } else {
            other
        });
    }
    check_size(&forms, |node| counts[node])?;
    Ok(Some(forms))
}

/// The same for all pairs, where edges come later. So no form may depend on their number.
pub(super) fn of_pairs(graph: &Graph) -> Result<Option<Vec<Form>>> {
    let (mut forms, others) = (
        memory::with_capacity(graph.node_count())?,
        graph.node_count() - 1,
    );
    for node in 0..=others {
        let Some(degree) = graph.degrees().get(node).within(others) else {
            return Ok(None);
        };
        forms.push(Form::taking(
            degree,
            if degree.step == 1 { others } else { usize::MAX },
            true,
        ));
    }
    check_size(&forms, |node| forms[node].all_copies()).map_err(|error| match error {
        Error::Limit(message) if forms.iter().any(|form| matches!(form.rest, Rest::Pairs(_))) => Error::Limit(text!(
            "{message}. On all pairs a parity counts as a large degree: give it a `most`, or list the edges"
        )),
        other => other,
    })?;
    Ok(Some(forms))
}

fn check_size(forms: &[Form], edges_at: impl Fn(usize) -> u32) -> Result<()> {
    let size = |node: usize| u64::from(forms[node].all_copies()) * u64::from(edges_at(node));
    let total = (0..forms.len()).map(size).fold(0, u64::saturating_add);
    match (0..forms.len()).max_by_key(|&node| size(node)) {
        Some(node) if total > MOST_EDGES => Err(Error::Limit(text!(
            "the degrees are too large: each node's edges times its degree add up to {total}, but \
             the limit is {MOST_EDGES}. Node {node} has the greatest share, {}",
            size(node)
        ))),
        _ => Ok(()),
    }
}
