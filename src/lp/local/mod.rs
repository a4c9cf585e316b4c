//! The relaxation of a large graph, from LPs on the parts that the round can change.
//!
//! A *region* is a set of tops that no edge of the last x leaves. Each is solved as a graph of its
//! own. Outside the regions, x and the dual stay, and are as near to Γ as they can be. If no edge then
//! has a negative slack, x is optimal and the dual is extremal for the whole graph: any other
//! optimal dual is one for each region too, and so is no nearer.
//!
//! A cut stays contracted while its dual stays positive. The extremal dual then equals Γ inside it, by
//! the paper's lemma on extremal duals, and x there follows from its critical matchings.

mod blocks;
mod growth;
mod layout;
mod reach;
mod regions;
#[cfg(test)]
mod tests;

use super::Failure;
use super::dual::Dual;
use super::piece::{Piece, ends_of};
use super::relaxation::{Optimum, Relaxation, Solution, Start};
use super::solvers::Session;
use super::support::{self, Halves};
use super::view::View;
use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::graph::Graph;
use layout::Layout;
use regions::{Region, Regions};

/// A region that has failed so often doubles with each further failure.
const PATIENT_TRIES: u32 = 4;

/// By node: its edges and its penalty edge.
pub(super) fn edges_at_nodes(graph: &Graph) -> Result<Adjacency<u32>> {
    let mut ends = memory::with_capacity(2 * graph.edges().len() + graph.penalties().end())?;
    for (number, edge) in graph.columns() {
        ends.extend(edge.ends().map(|node| (node, number as u32)));
    }
    Adjacency::new(graph.node_count(), ends.iter().copied())
}

/// From the last round's `x` and Γ. Small regions share an LP, up to about `size` tops.
pub(super) fn solve(
    relaxation: &Relaxation<'_>,
    (x, edges): (&[Halves], &Adjacency<u32>),
    size: usize,
    view: &mut View,
    session: &mut Session<'_>,
) -> Result<Solution, Failure> {
    let Relaxation { graph, family, .. } = *relaxation;
    let layout = Layout::new(graph, family, edges)?;
    let first;
    let (x, dual) = match relaxation.round {
        1 if !view.is_whole() => return relaxation.solve_whole(x, view, session),
        1 => {
            first = blocks::solve(relaxation, &layout, size, session)?;
            (first.x.as_slice(), &first.dual)
        }
        _ => (x, relaxation.gamma),
    };
    let totals = &dual.totals(family)?;
    let exits = family.exits(graph, x)?;
    let mut round = Local {
        relaxation,
        start: Start { x, dual, totals },
        exits: &exits,
        view,
        layout,
        regions: Regions::new(family.len())?,
        likely: None,
        dual: dual.try_clone()?,
        new_exits: memory::copy(&exits)?,
    };
    round.find_first_regions()?;
    while round.solve_changed_regions(size, session)? {}
    Ok(round.into_solution()?)
}

struct Local<'a> {
    relaxation: &'a Relaxation<'a>,
    start: Start<'a>,
    /// By set: the edges of the last x that leave it.
    exits: &'a [Halves],
    view: &'a mut View,
    layout: Layout<'a>,
    regions: Regions,
    /// By edge, until the regions have had their first try: whether it is likely to matter.
    likely: Option<Vec<bool>>,
    /// What the regions have come to so far. The exits hold for leaves.
    dual: Dual,
    new_exits: Vec<Halves>,
}

impl Local<'_> {
    /// Solves them, and enlarges those that prove too small. Returns whether there were any.
    fn solve_changed_regions(
        &mut self,
        size: usize,
        session: &mut Session<'_>,
    ) -> Result<bool, Failure> {
        let regions = self.regions.take_changed()?;
        // By region: why it has no result.
        let mut failures = memory::with_capacity(regions.len())?;
        while failures.len() < regions.len() {
            let (rest, mut tops) = (&regions[failures.len()..], 0);
            let fitting = rest.iter().take_while(|region| {
                tops += region.tops.len();
                tops <= size
            });
            self.solve_batch(&rest[..fitting.count().max(1)], &mut failures, session)?;
        }
        let totals = self.dual.totals(self.relaxation.family)?;
        let lacked_edges = self.likely.take().is_some();
        for (region, failure) in regions.iter().zip(failures) {
            let Some(failure) = failure else {
                if self.mend(region, &totals)? && region.tries >= PATIENT_TRIES {
                    self.double(region)?;
                }
                continue;
            };
            // The paper's guarantees hold for any region, but not for any contraction.
            let has_changed = match failure {
                _ if lacked_edges => self.regions.note_change(region.tops[0]).map(|()| true)?,
                Failure::Broken(_) => self.open_leaves(region, |_, _| true)?,
                _ => self.double(region)?,
            };
            if !has_changed {
                return Err(failure);
            }
        }
        Ok(!regions.is_empty())
    }

    /// Solves some regions in one piece, and notes for each how it fails for being too small.
    fn solve_batch(
        &mut self,
        batch: &[Region],
        failures: &mut Vec<Option<Failure>>,
        session: &mut Session<'_>,
    ) -> Result<(), Failure> {
        let tops = batch.iter().flat_map(|region| &region.tops).copied();
        let piece = self.layout.piece(tops, |edge, [one, other]| {
            let is_tight =
                || (self.relaxation).slack(0, self.layout.column(edge), self.start.totals) == 0;
            self.view.has(edge)
                && self.regions.are_together(one, other)
                && (self.likely.as_ref()).is_none_or(|likely| likely[edge as usize] || is_tight())
        })?;
        match (
            self.relaxation
                .solve(&piece, self.start, &self.dual, session),
            batch,
        ) {
            (Ok(optimum), _) => {
                self.take_over(&piece, &optimum)?;
                failures.extend(batch.iter().map(|_| None));
            }
            (Err(Failure::Halt(halt)), _) => return Err(halt.into()),
            (Err(failure), [_]) => failures.push(Some(failure)),
            (Err(_), _) => {
                let (left, right) = batch.split_at(batch.len() / 2);
                self.solve_batch(left, failures, session)?;
                self.solve_batch(right, failures, session)?;
            }
        }
        Ok(())
    }

    fn take_over(&mut self, piece: &Piece, optimum: &Optimum) -> Result<(), Failure> {
        for level in 0..self.relaxation.levels.count {
            for (own, &set) in (0..).zip(&piece.sets) {
                self.dual.set(level, set, optimum.dual.get(level, own))?;
            }
        }
        // Where a cut must yet be opened, x may leave it more than once.
        let mut is_final = memory::filled(true, piece.sets.len())?;
        for (leaf, spent) in piece.leaves().map(|leaf| (leaf, piece.sets[leaf])) {
            if is_final[leaf] && self.is_spent(spent) {
                for (is_final, &set) in is_final.iter_mut().zip(&piece.sets) {
                    *is_final &=
                        !(self.regions).are_together(self.layout.top(set), self.layout.top(spent));
                }
            }
        }
        let support = support::at_leaves(piece, &optimum.x, |leaf| is_final[leaf])?;
        for leaf in piece.leaves().filter(|&leaf| is_final[leaf]) {
            let edges = support[leaf].map(|half| piece.columns[half as usize].edge);
            self.new_exits[piece.sets[leaf] as usize] = edges;
        }
        Ok(())
    }

    /// Whether a leaf is a cut with no dual left, which must be opened.
    fn is_spent(&self, leaf: u32) -> bool {
        self.layout.is_cut(leaf) && self.dual.sign(leaf).is_le()
    }

    fn into_solution(self) -> Result<Solution> {
        let Relaxation { graph, family, .. } = *self.relaxation;
        let mut x = memory::copy(self.start.x)?;
        for leaf in self
            .layout
            .leaves_of(self.regions.members().iter().copied())?
        {
            for (half, edge) in self.new_exits[leaf as usize].into_iter().enumerate() {
                let [u, v] = ends_of(graph, edge);
                let base = if self.layout.holds(leaf, u) { u } else { v };
                family.match_from(graph, leaf, (base, edge), |node, edge| {
                    x[node as usize][half] = edge
                })?;
            }
        }
        Ok(Solution { x, dual: self.dual })
    }
}
