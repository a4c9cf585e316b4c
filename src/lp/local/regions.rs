//! Which tops lie in which region, and which regions have yet to be solved as they now are.

use crate::base::error::Result;
use crate::base::memory;
use crate::base::partition::Partition;

/// Regions only grow. Two that come to share a top are one.
pub(super) struct Regions {
    partition: Partition,
    members: Vec<u32>,
    /// By top: none outside the regions, and otherwise how often a region that held it was solved.
    tries: Vec<Option<u32>>,
    /// A top of each region that has changed.
    changed: Vec<u32>,
}

pub(super) struct Region {
    pub tops: Vec<u32>,
    /// How often it, or a part of it, has been solved before.
    pub tries: u32,
}

impl Regions {
    pub fn new(sets: usize) -> Result<Self> {
        Ok(Self {
            partition: Partition::new(sets)?,
            members: Vec::new(),
            tries: memory::filled(None, sets)?,
            changed: Vec::new(),
        })
    }

    pub fn members(&self) -> &[u32] {
        &self.members
    }

    pub fn are_together(&mut self, one: u32, other: u32) -> bool {
        self.partition.root(one as usize) == self.partition.root(other as usize)
    }

    /// Puts `top` in the region of `owner`, or starts one if they are the same. Returns whether it
    /// was in none.
    pub fn add(&mut self, owner: u32, top: u32) -> Result<bool> {
        self.partition.join(top as usize, owner as usize);
        self.note_change(owner)?;
        let is_new = self.tries[top as usize].is_none();
        if is_new {
            self.tries[top as usize] = Some(0);
            memory::push(&mut self.members, top)?;
        }
        Ok(is_new)
    }

    /// The region of this top is to be solved again.
    pub fn note_change(&mut self, top: u32) -> Result<()> {
        if self.changed.last() != Some(&top) {
            memory::push(&mut self.changed, top)?;
        }
        Ok(())
    }

    /// Those that have changed since the last call.
    pub fn take_changed(&mut self) -> Result<Vec<Region>> {
        let mut root = |&top: &u32| self.partition.root(top as usize);
        let mut roots = memory::collect(self.changed.iter().map(&mut root))?;
        let mut members = memory::collect(self.members.iter().map(|top| (root(top), *top)))?;
        self.changed.clear();
        roots.sort_unstable();
        members.retain(|(root, _)| roots.binary_search(root).is_ok());
        members.sort_unstable();
        let mut regions = Vec::new();
        for region in members.chunk_by(|one, other| one.0 == other.0) {
            let tops = memory::collect(region.iter().map(|&(_, top)| top))?;
            let tries = tops
                .iter()
                .filter_map(|&top| self.tries[top as usize])
                .fold(0, u32::max);
            self.tries[tops[0] as usize] = Some(tries + 1);
            memory::push(&mut regions, Region { tops, tries })?;
        }
        Ok(regions)
    }
}
