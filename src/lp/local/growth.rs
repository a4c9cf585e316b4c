//! Where the regions start, and how one grows that proves too small.

use std::collections::HashSet;

use super::Local;
use super::reach::{Search, amount};
use super::regions::Region;
use crate::base::error::Result;
use crate::base::memory;
use crate::lp::dual::Dual;
use crate::lp::piece::ends_of;
use crate::lp::relaxation::Relaxation;
use crate::model::edge::NONE;

impl<'a> Local<'a> {
    /// Around each top that x does not leave: a new cut, or a node that the blocks left exposed. And
    /// in the first round, around each pair that might come nearer to Γ = 0, as its duals differ in sign.
    pub(super) fn find_first_regions(&mut self) -> Result<()> {
        let Relaxation {
            graph,
            family,
            round,
            ..
        } = *self.relaxation;
        let (dual, mut likely) = (self.start.dual, memory::filled(false, graph.edges().len())?);
        for top in (0..family.len() as u32).filter(|&set| family.parents[set as usize] == NONE) {
            let is_opposed = |edge| {
                ends_of(graph, edge)
                    .iter()
                    .any(|&end| dual.sign(end).is_gt())
            };
            let limit = match self.exits[top as usize] {
                [NONE, _] => f64::INFINITY,
                [edge, other]
                    if round == 1
                        && edge == other
                        && dual.sign(top).is_lt()
                        && is_opposed(edge) =>
                {
                    amount(|level| dual.get(level, top))
                }
                _ => continue,
            };
            self.claim(top, [top])?;
            let reach = self.search(limit).after_rise(top)?;
            self.claim(top, reach.leaves)?;
            for edge in reach
                .edges
                .into_iter()
                .filter(|&edge| !graph.edge(edge).is_penalty())
            {
                likely[edge as usize] = true;
            }
        }
        self.likely = Some(likely);
        // Their duals are 0, and may stay so.
        for &top in self.regions.members() {
            if self.exits[top as usize][0] == NONE {
                self.layout.open(top);
            }
        }
        Ok(())
    }

    /// Opens the spent cuts of a region that is solved, and takes in what its duals undercut.
    /// Returns whether there was any such thing.
    pub(super) fn mend(&mut self, region: &Region, totals: &Dual) -> Result<bool> {
        let (owner, leaves) = (
            region.tops[0],
            self.layout.leaves_of(region.tops.iter().copied())?,
        );
        let mut undercut = Vec::new();
        for (edge, other) in leaves
            .iter()
            .flat_map(|&leaf| self.layout.edges_out_of(leaf))
        {
            if let Some(shortfall) = self.relaxation.shortfall(self.layout.column(edge), totals) {
                memory::push(&mut undercut, (shortfall, edge, other))?;
            }
        }
        let has_opened = self.open_leaves(region, Self::is_spent)?;
        if undercut.is_empty() {
            return Ok(has_opened);
        }
        self.regions.note_change(owner)?;
        if !self.view.is_whole() {
            let edges = undercut
                .iter()
                .map(|&(shortfall, edge, _)| (shortfall, edge));
            self.view
                .price(self.relaxation.graph, memory::collect(edges)?)?;
        }
        for (shortfall, edge, other) in undercut {
            if self.view.has(edge) && !self.regions.are_together(owner, self.layout.top(other)) {
                let limit = amount(|level| if level == shortfall.0 { shortfall.1 } else { 0 });
                let reach = self.search(limit).after_fall(other)?;
                self.claim(owner, reach.leaves)?;
            }
        }
        Ok(true)
    }

    /// Opens those of a region's leaves that are cuts and `chosen`. Returns whether there were any.
    pub(super) fn open_leaves(
        &mut self,
        region: &Region,
        chosen: impl Fn(&Self, u32) -> bool,
    ) -> Result<bool> {
        let mut cuts = self.layout.leaves_of(region.tops.iter().copied())?;
        cuts.retain(|&leaf| self.layout.is_cut(leaf) && chosen(self, leaf));
        cuts.iter().for_each(|&cut| self.layout.open(cut));
        self.claim(region.tops[0], cuts.first().copied())?;
        Ok(!cuts.is_empty())
    }

    /// Adds half as many tops again, breadth first, and their mates. Returns whether there were any.
    pub(super) fn double(&mut self, region: &Region) -> Result<bool> {
        let (mut tops, mut met) = (memory::copy(&region.tops)?, HashSet::new());
        met.try_reserve(tops.len())?;
        met.extend(&tops);
        let (len, mut read) = (tops.len(), 0);
        while read < tops.len() && tops.len() <= len + len / 2 {
            for (edge, other) in self.layout.edges_out_of(tops[read]) {
                met.try_reserve(1)?;
                if other != NONE && self.view.has(edge) && met.insert(self.layout.top(other)) {
                    memory::push(&mut tops, self.layout.top(other))?;
                }
            }
            read += 1;
        }
        self.claim(tops[0], tops[len..].iter().copied())?;
        Ok(tops.len() > len)
    }

    fn search(&mut self, limit: f64) -> Search<'_, 'a> {
        Search::new(
            (self.relaxation, self.start, self.exits),
            self.view,
            &mut self.layout,
            limit,
        )
    }

    /// Puts the tops of these sets in the region of `owner`, with all that x joins them to.
    pub(super) fn claim(&mut self, owner: u32, sets: impl IntoIterator<Item = u32>) -> Result<()> {
        let mut waiting = Vec::new();
        for set in sets {
            memory::push(&mut waiting, set)?;
        }
        while let Some(top) = waiting.pop().map(|set| self.layout.top(set)) {
            if self.regions.add(owner, top)? {
                let exits = self.exits[top as usize]
                    .into_iter()
                    .filter(|&edge| edge != NONE);
                let ends = exits.flat_map(|edge| ends_of(self.relaxation.graph, edge));
                waiting.try_reserve(4)?;
                waiting.extend(ends.filter(|&end| end != NONE));
            }
        }
        Ok(())
    }
}
