//! Violated odd cuts for any x: the odd components of its support, then the method of Padberg and
//! Rao on the even ones. docs/separation.md has the argument.

mod blossoms;
mod gomory_hu;
mod models;
mod network;
mod odd_sides;
mod support;

use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::base::memory;
pub use blossoms::{separate_blossoms, separate_parities};
use support::Support;

/// The degree constraints of the caller's model, which decide the form of its odd-set inequalities.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Model {
    /// x(δ(v)) = 1 for each node, and x(δ(S)) ≥ 1 for each odd set S.
    Perfect,
    /// x(δ(v)) ≤ 1 for each node, and x(E(S)) ≤ (|S| − 1)/2 for each odd set S.
    AtMostOne,
}

/// Disjoint sets of nodes, each in rising order, and ordered by their first nodes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ViolatedCuts {
    starts: Vec<usize>,
    nodes: Vec<usize>,
    /// The same for their edges. Both are empty if no set can have any.
    edge_starts: Vec<usize>,
    edges: Vec<usize>,
}

impl ViolatedCuts {
    /// The number of sets.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Whether x satisfies every odd-set inequality, to within the tolerance.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The nodes of each set.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[usize]> {
        self.starts.windows(2).map(|at| &self.nodes[at[0]..at[1]])
    }

    /// The edges F that go with each set, in rising order. [`separate`] gives none.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = &[usize]> {
        (0..self.len()).map(|set| match self.edge_starts.get(set..set + 2) {
            Some(at) => &self.edges[at[0]..at[1]],
            None => &[],
        })
    }

    pub(crate) fn edges_as_arrays(&self) -> (&[usize], &[usize]) {
        (&self.edge_starts, &self.edges)
    }

    /// Where each set starts and the last ends, and the nodes of all sets.
    pub(crate) fn as_arrays(&self) -> (&[usize], &[usize]) {
        (&self.starts, &self.nodes)
    }

    /// Gathers the nodes that have the same label, which is below `labels`.
    fn gather(
        label_of: impl Iterator<Item = Option<usize>> + Clone,
        labels: usize,
    ) -> Result<Self> {
        // By label: the number of its set.
        let (mut sets, mut count) = (memory::filled(None, labels)?, 0);
        for label in label_of.clone().flatten() {
            if sets[label].is_none() {
                (sets[label], count) = (Some(count), count + 1);
            }
        }
        let members = label_of
            .enumerate()
            .filter_map(|(node, label)| Some((sets[label?]?, node)));
        let (starts, nodes) = lists(count, members)?;
        Ok(Self {
            starts,
            nodes,
            edge_starts: Vec::new(),
            edges: Vec::new(),
        })
    }
}

/// Where each of so many lists starts and the last ends, and all their items.
fn lists(
    count: usize,
    items: impl Iterator<Item = (usize, usize)> + Clone,
) -> Result<(Vec<usize>, Vec<usize>)> {
    let lists = Adjacency::new(count, items)?;
    let starts = memory::collect((0..count + 1).map(|list| lists.places(0..list).end))?;
    Ok((starts, memory::copy(lists.items())?))
}

/// Odd sets whose inequality x violates by more than `tolerance`: at least one, if there is any.
///
/// `edges` gives the two ends and the value of each edge; those at 0 may be left out. Loops are
/// ignored. An LP solver's noise is allowed for: a value down to -0.001 counts as 0, and under
/// [`Model::AtMostOne`] the values at a node may sum to 1.001, though the part of a violation that
/// is owed to such an excess goes unseen. [`Model::Perfect`] asks nothing of these sums, and
/// returns a single node where its sum is too low. Values below about 1e-13 count as 0, and no
/// violation below about 1e-10 is reported.
///
/// ```
/// use oddcut::{Model, separate};
///
/// let x = [(0, 1, 0.5), (1, 2, 0.5), (0, 2, 0.5), (3, 4, 1.0)];
/// let cuts = separate(5, x, Model::AtMostOne, 1e-6)?;
/// assert!(cuts.iter().eq([[0, 1, 2]]));
/// # Ok::<(), oddcut::Error>(())
/// ```
pub fn separate(
    nodes: usize,
    edges: impl IntoIterator<Item = (usize, usize, f64)>,
    model: Model,
    tolerance: f64,
) -> Result<ViolatedCuts> {
    find_sets(models::of_matching(nodes, edges, model, tolerance)?, nodes)
}

fn find_sets(mut support: Support, nodes: usize) -> Result<ViolatedCuts> {
    if support.threshold == 0 {
        return ViolatedCuts::gather(std::iter::empty(), 0);
    }
    // Without the faint edges every cut is lighter, so none is missed. They are needed only when
    // they make up the difference for each cut found. The second pass has none left out.
    loop {
        let forest = gomory_hu::build(&support)?;
        let side_of = odd_sides::find(&support, &forest)?;
        let mut label_of = memory::collect(forest.piece.iter().map(|&piece| side_of[piece]))?;
        let has_candidates = label_of.iter().any(Option::is_some);
        support.keep_violated(&mut label_of, forest.pieces)?;
        let is_settled = !has_candidates || label_of.iter().any(Option::is_some);
        if is_settled || support.faint_edges.is_empty() {
            let labels = support.shrunk[..nodes].iter().map(|&node| label_of[node]);
            return ViolatedCuts::gather(labels, forest.pieces);
        }
        support.admit_faint_edges()?;
    }
}
