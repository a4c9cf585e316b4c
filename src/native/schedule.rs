//! Which trees grow when: in waves for a solve, or block by block for a first round, and last all on
//! one clock.

use super::engine::Engine;
use super::ids::{Id, Node};
use super::run::{Halt, OnCycle, Scope};
use super::tuning::{
    BLOCK, BLOCK_LEAVES, BLOCK_LEAVES_ONE_IN, CRAWL_BLOSSOMS_ONE_IN, CRAWL_LEAVES_ONE_IN,
    CRAWL_PASSES, LEAST_CRAWL, NEAR_PACE, SCAN_OVERHEAD,
};
use super::waves::{Order, Pace};
use super::width::Int;
use crate::model::round::{Goal, Status};
use crate::model::watch::Watch;

impl<W: Int> Engine<W> {
    /// Solves the next relaxation, or the last.
    pub fn advance(&mut self, goal: Goal, watch: &Watch<'_>) -> Result<Status, Halt> {
        if goal == Goal::Round {
            // Starting again would be a step back.
            self.plan.lift_budget();
        }
        loop {
            if !self.run.is_unfinished() {
                let scope = self.next_scope(goal);
                self.start_run(scope);
            }
            let is_optimal = match self.finish_run(watch) {
                Err(Halt::Infeasible) if self.has_most_pairs() => true,
                Err(halt) => return Err(halt),
                Ok(()) if !self.run.scope().is_whole => continue,
                Ok(()) => self.forest.roots().is_empty() && self.meets_count()?,
            };
            if goal == Goal::Round || is_optimal {
                self.plan.note_solved(self.tally.work.done(), is_optimal);
                return Ok(if is_optimal {
                    Status::Optimal
                } else {
                    Status::Fractional
                });
            }
        }
    }

    /// Grows the trees of all waves, but not the last few on one clock.
    pub fn grow_in_waves(&mut self, watch: &Watch<'_>) -> Result<(), Halt> {
        self.next_block(self.arcs.node_count(), OnCycle::Shrink);
        loop {
            if !self.run.is_unfinished() {
                let Some(scope) = self.next_in_waves(NEAR_PACE) else {
                    return Ok(());
                };
                self.start_run(scope);
            }
            self.finish_run(watch)?;
        }
    }

    fn next_scope(&mut self, goal: Goal) -> Scope {
        let on_cycle = self.plan.on_cycle(goal, self.tally.work.done());
        let (nodes, is_local) = (self.arcs.node_count(), !self.numbering.is_identity());
        let size = if is_local && goal == Goal::Round {
            BLOCK
        } else {
            nodes
        };
        let scope = self.next_block(size, on_cycle).or_else(|| match goal {
            Goal::Optimum => self.next_in_waves(self.plan.pace(is_local)),
            Goal::Round => None,
        });
        scope.unwrap_or_else(|| self.all_roots(on_cycle))
    }

    /// Lists the exposed nodes of the next block as roots. It gets a run of its own, unless it is
    /// the whole graph: the easy part of a first round is then done while the block is in the cache.
    fn next_block(&mut self, size: usize, on_cycle: OnCycle) -> Option<Scope> {
        let (nodes, first_root) = (self.arcs.node_count(), self.forest.roots().len());
        let block = self.plan.take_block(nodes, size)?;
        for node in block.clone().map(Node::from_index) {
            let top = node.as_top();
            // One branch, as either half alone is hard to predict.
            if self.is_exposed_top(node) & !self.is_left_out(top) && !self.nest.has_halves(top) {
                self.forest.add_root(node);
            }
        }
        let trees = self.forest.roots().len() - first_root;
        (size < nodes).then_some(Scope {
            first_root,
            on_cycle,
            trees_left: (trees / BLOCK_LEAVES_ONE_IN).max(BLOCK_LEAVES) as u32,
            ..Scope::default()
        })
    }

    fn next_in_waves(&mut self, pace: Pace) -> Option<Scope> {
        let (first_root, odd_first, scans) = loop {
            let roots = self.forest.roots();
            let is_odd = |&root: &Node| self.duals.total(root).is_odd();
            match (self.plan)
                .next_in_waves((self.arcs.node_count(), pace), roots.iter().map(is_odd))
            {
                Order::Alone { root, scans }
                    if self.forest.is_exposed(self.duals.top(roots[root])) =>
                {
                    let found = (roots.len() - 1, is_odd(&roots[root]), scans);
                    self.forest.move_root_to_end(root);
                    break found;
                }
                Order::Alone { .. } => (),
                Order::Tidy => self.rest(0),
                Order::Together { odd_first, scans } => break (0, odd_first, scans),
                Order::Finish => return None,
            }
        };
        let mean_degree = self.arcs.len() as u32 / self.arcs.node_count() as u32;
        Some(Scope {
            first_root,
            on_cycle: OnCycle::Shrink,
            odd_first,
            until: Some(self.tally.work.done() + scans * (u64::from(mean_degree) + SCAN_OVERHEAD)),
            ..Scope::default()
        })
    }

    fn all_roots(&mut self, on_cycle: OnCycle) -> Scope {
        self.plan.forget_waves();
        self.rest(0);
        Scope {
            on_cycle,
            is_whole: true,
            ..Scope::default()
        }
    }

    /// Whether much work has left many nodes exposed, and blossoms are not the cause.
    pub fn is_crawling(&self) -> bool {
        let Some(work) = self.plan.work_on_trial(self.tally.work.done()) else {
            return false;
        };
        let (nodes, passes) = (self.arcs.node_count(), work / self.arcs.len().max(1) as u64);
        work > LEAST_CRAWL
            && passes >= CRAWL_PASSES
            && self.nest.slot_count() < nodes / CRAWL_BLOSSOMS_ONE_IN
            && self.remaining() as u64 * passes > nodes as u64 / CRAWL_LEAVES_ONE_IN
    }

    /// The odd cycles and exposed nodes that are left, taking a node not yet looked at for exposed.
    pub fn remaining(&self) -> usize {
        let unseen = self.plan.nodes_in_later_blocks(self.arcs.node_count());
        let waiting = match self.run.is_unfinished() {
            true => self.run.scope().first_root,
            false => self.forest.roots().len(),
        };
        let staying = match self.penalties.is_rising() {
            true => self.run.scope().trees_left,
            false => 0,
        };
        unseen + waiting + self.forest.tree_count().saturating_sub(staying) as usize
    }
}
