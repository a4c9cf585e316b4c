//! The order of work: which trees grow when, for one round and for a whole solve.

use super::engine::{Engine, OnCycle};
use super::locality::BLOCK;
use super::run::Halt;
use super::width::Int;

/// Rounds keep to the paper for at least this much work, which small graphs never reach.
const LEAST_ALLOWANCE: u64 = 1 << 18;

impl<W: Int> Engine<W> {
    /// Solves one relaxation.
    pub fn round(&mut self) -> Result<(), Halt> {
        if !self.past_first_round {
            self.run_blocks(OnCycle::LayHalves)?;
            self.run(0, OnCycle::LayHalves, 0)?;
            self.past_first_round = true;
            self.allowance = (3 * self.tally.work).max(LEAST_ALLOWANCE);
            return Ok(());
        }
        // Each round grows its trees anew. Once that has used up the allowance, rounds get longer
        // by a constant factor, which keeps their sum within a constant factor of a solve.
        let early = self.tally.work.saturating_sub(self.allowance);
        self.run(0, OnCycle::ShrinkUntil(self.tally.work + early), 0)
    }

    pub fn solve(&mut self) -> Result<(), Halt> {
        if !self.past_first_round {
            self.run_blocks(OnCycle::Shrink)?;
            self.past_first_round = true;
        }
        self.run(0, OnCycle::Shrink, 0)
    }

    /// Does the easy part of the work one block of nodes at a time, while the block is in the cache.
    fn run_blocks(&mut self, on_cycle: OnCycle) -> Result<(), Halt> {
        let count = self.nodes.count();
        let block = if self.names.is_empty() {
            count.max(1)
        } else {
            BLOCK
        };
        for start in (0..count).step_by(block as usize) {
            let first = self.roots.count();
            for node in start..count.min(start + block) {
                if self.top(node) == node && self.is_exposed(node) && !self.is_half(node) {
                    self.roots.add(node);
                }
            }
            let leave = if block < count {
                (self.roots.count() - first) as usize / 16
            } else {
                0
            };
            self.run(first, on_cycle, leave)?;
        }
        self.rest(0);
        Ok(())
    }
}
