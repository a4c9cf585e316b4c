//! The engine: its parts, and what holds of them between two events.
//!
//! 1. No edge or penalty has a negative slack, and no blossom a negative dual.
//! 2. The edges of mates, of trees and of the cycle of each blossom are tight.
//! 3. Costs are even, and the totals in all trees have the parity of the clock. So every event
//!    comes at a whole time.
//! 4. An edge whose slack is falling has an end that waits for a scan, or is due for one no later
//!    than the edge becomes tight. An inner blossom is likewise due when its dual reaches 0,
//!    and the exit of an outer top when its total reaches its penalty.
//! 5. Each tree has one exposed top, its root, and each of its inner tops has an outer mate.
//! 6. No edge of an interior node leaves its top.
//! 7. No node of a blossom is nearer to its penalty than the exit.
//!
//! `invariants.rs` checks them, and tests run that after each event.

use super::arcs::Arcs;
use super::borders::Borders;
use super::duals::Duals;
use super::forest::Forest;
use super::ids::Cycle;
use super::load::Loader;
use super::nest::Nest;
use super::numbering::Numbering;
use super::penalties::Penalties;
use super::plan::Plan;
use super::queue::Queue;
use super::quota::Quota;
use super::run::Run;
use super::table;
use super::width::Int;
use super::work::Tally;
use crate::base::error::Result;
use crate::model::cost::Scale;

/// It counts in the integers `W`.
#[derive(Debug, Default)]
pub(super) struct Engine<W: Int> {
    // The graph, and how it gets here.
    pub scale: Scale,
    pub numbering: Numbering,
    pub loader: Loader<W>,
    pub arcs: Arcs<W>,
    pub penalties: Penalties<W>,
    pub quota: Quota,

    // The solution so far.
    pub duals: Duals<W>,
    pub forest: Forest,
    pub nest: Nest<W>,
    pub borders: Borders,

    // The work at hand.
    pub queue: Queue<W>,
    pub run: Run,
    pub plan: Plan,
    pub tally: Tally,
    /// Scratch for one event.
    pub cycle: Cycle,
}

impl<W: Int> Engine<W> {
    /// Forgets the solution, and keeps its storage.
    pub fn clear(&mut self) {
        self.penalties.clear();
        self.duals.clear();
        self.forest.clear();
        self.nest.clear();
        self.borders.clear();
        self.queue.clear();
    }

    /// Makes all the room that a graph of so many nodes can need, so that no event can fail.
    pub fn make_room(&mut self, nodes: usize) -> Result<()> {
        self.arcs.make_room(nodes)?;
        self.duals.make_room(nodes)?;
        self.forest.make_room(nodes)?;
        self.nest.make_room(nodes)?;
        self.borders.make_room(nodes)?;
        self.queue.make_room(nodes)?;
        table::make_room(&mut self.cycle, nodes)
    }

    /// Brings the other parts up to the nodes that have duals.
    pub fn take_in_nodes(&mut self) {
        let nodes = self.duals.node_count();
        self.forest.extend_to(nodes);
        self.nest.extend_to(nodes);
        self.borders.extend_to(nodes);
        self.queue.extend_to(nodes);
    }

    /// The engine must be loaded.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            numbering: self.numbering.try_clone()?,
            loader: Loader::default(),
            arcs: self.arcs.try_clone()?,
            penalties: self.penalties.try_clone()?,
            duals: self.duals.try_clone()?,
            forest: self.forest.try_clone()?,
            nest: self.nest.try_clone()?,
            borders: self.borders.try_clone()?,
            queue: self.queue.try_clone()?,
            cycle: table::copy(&self.cycle)?,
            ..*self
        })
    }

    /// Duals count in units of 2 to this power, as costs are doubled.
    pub fn exponent(&self) -> i32 {
        self.scale.exponent - 1
    }
}
