//! Inequalities that have a set W of nodes and a set F of the edges that leave it.

use super::models::{self, Bounded, is_nearly_full, weight};
use super::{ViolatedCuts, find_sets, lists};
use crate::base::error::Result;
use crate::base::memory;

/// Blossom inequalities of capacitated b-matching that x violates by more than `tolerance`: at least
/// one, if there is any.
///
/// The model has x(δ(v)) ≤ `degrees[v]`, or equality, and 0 ≤ x ≤ capacity. `edges` gives the ends, the
/// value and the capacity of each edge. Each result is a set W and its [edges](ViolatedCuts::edges) F.
/// Their degrees and capacities have an odd sum s, and the inequality is x(E(W)) + x(F) ≤ (s − 1)/2.
/// Loops and noise are treated as in [`separate`](super::separate).
///
/// ```
/// // Two triangles of halves, joined by three whole edges, are no mixture of 2-matchings.
/// let halves = [(0, 1), (1, 2), (0, 2), (3, 4), (4, 5), (3, 5)].map(|(u, v)| (u, v, 0.5, 1));
/// let wholes = [(0, 3, 1.0, 1), (1, 4, 1.0, 1), (2, 5, 1.0, 1)];
/// let cuts = oddcut::separate_blossoms(&[2; 6], halves.into_iter().chain(wholes), 1e-6)?;
/// assert!(cuts.iter().eq([[0, 1, 2], [3, 4, 5]]));
/// assert!(cuts.edges().eq([[6, 7, 8], [6, 7, 8]]));
/// # Ok::<(), oddcut::Error>(())
/// ```
pub fn separate_blossoms(
    degrees: &[usize],
    edges: impl IntoIterator<Item = (usize, usize, f64, usize)>,
    tolerance: f64,
) -> Result<ViolatedCuts> {
    let is_odd = memory::collect(degrees.iter().map(|degree| degree % 2 == 1))?;
    find(&is_odd, Some(degrees), edges, tolerance)
}

/// Parity, or cocircuit, inequalities that x violates by more than `tolerance`: at least one, if
/// there is any.
///
/// The model has 0 ≤ x ≤ 1, and asks for an odd number of edges just at the nodes that are `odd`. Each
/// result is a set W and its [edges](ViolatedCuts::edges) F. The odd nodes of W and the edges of F are
/// an odd number together, and the inequality is x(δ(W) ∖ F) − x(F) ≥ 1 − |F|.
pub fn separate_parities(
    odd: &[bool],
    edges: impl IntoIterator<Item = (usize, usize, f64)>,
    tolerance: f64,
) -> Result<ViolatedCuts> {
    find(
        odd,
        None,
        edges.into_iter().map(|(u, v, x)| (u, v, x, 1)),
        tolerance,
    )
}

fn find(
    is_odd: &[bool],
    degrees: Option<&[usize]>,
    given: impl IntoIterator<Item = Bounded>,
    tolerance: f64,
) -> Result<ViolatedCuts> {
    let mut edges = Vec::new();
    given
        .into_iter()
        .try_for_each(|edge| memory::push(&mut edges, edge))?;
    let support = models::of_bounded(memory::copy(is_odd)?, degrees, &edges, tolerance)?;
    let mut cuts = find_sets(support, is_odd.len())?;
    (cuts.edge_starts, cuts.edges) = best_edges(&cuts, is_odd, &edges)?;
    Ok(cuts)
}

/// For each set, the edges that leave it and are nearly full. If that gives the wrong parity, the
/// edge that is nearest to a half changes sides.
fn best_edges(
    cuts: &ViolatedCuts,
    is_odd: &[bool],
    edges: &[Bounded],
) -> Result<(Vec<usize>, Vec<usize>)> {
    let (mut set_of, mut is_right) = (
        memory::filled(None, is_odd.len())?,
        memory::filled(false, cuts.len())?,
    );
    for (set, nodes) in cuts.iter().enumerate() {
        for &node in nodes {
            set_of[node] = Some(set);
            is_right[set] ^= is_odd[node];
        }
    }
    let leaving = edges.iter().enumerate().flat_map(|(number, &(u, v, ..))| {
        let sets = if set_of[u] == set_of[v] {
            [None; 2]
        } else {
            [set_of[u], set_of[v]]
        };
        sets.into_iter().flatten().map(move |set| (set, number))
    });
    let mut flips = memory::filled(None, cuts.len())?;
    for (set, number) in leaving.clone() {
        let edge @ (.., capacity) = edges[number];
        is_right[set] ^= is_nearly_full(edge) && capacity % 2 == 1;
        if capacity == 1 {
            flips[set] = flips[set].max(Some((weight(edge), number)));
        }
    }
    let is_flipped =
        |set: usize, number| !is_right[set] && flips[set].is_some_and(|flip| flip.1 == number);
    lists(
        cuts.len(),
        leaving.filter(|&(set, number)| is_nearly_full(edges[number]) != is_flipped(set, number)),
    )
}
