//! The engine's memory as a whole: emptied, enlarged or copied.

use super::engine::Engine;
use super::width::Int;
use crate::base::error::Result;

impl<W: Int> Engine<W> {
    /// Forgets all but the arcs.
    pub fn clear(&mut self) {
        self.nodes.clear();
        self.members.clear();
        self.chain.clear();
        self.duals.clear();
        self.cuts.clear();
        self.spare_cuts.clear();
        self.ready.clear();
        self.waking.clear();
        self.closing.clear();
        self.wheel.clear();
        self.roots.clear();
    }

    /// Makes all the room that a graph of so many nodes can need.
    pub fn make_room(&mut self, nodes: usize) -> Result<()> {
        self.nodes.make_room(nodes)?;
        self.members.make_room(nodes)?;
        self.chain.make_room(nodes)?;
        self.duals.make_room(nodes)?;
        self.cuts.make_room(nodes / 2)?;
        self.spare_cuts.make_room(nodes / 2)?;
        self.ready.make_room(nodes)?;
        self.waking.make_room(nodes / 2)?;
        self.closing.make_room(nodes)?;
        self.wheel.make_room(nodes)?;
        // A node can stand there for a change, for its block and for a cycle of halves.
        self.roots.make_room(3 * nodes + 2)?;
        self.cycle.make_room(nodes)?;
        self.scratch.make_room(nodes)
    }

    /// The engine must be loaded.
    pub fn try_clone(&self) -> Result<Self> {
        let mut copy = Self {
            numbering: self.numbering.try_clone()?,
            loading: Default::default(),
            arcs: self.arcs.try_clone()?,
            nodes: self.nodes.try_clone()?,
            duals: self.duals.try_clone()?,
            members: self.members.try_clone()?,
            chain: self.chain.try_clone()?,
            cuts: self.cuts.try_clone()?,
            spare_cuts: self.spare_cuts.try_clone()?,
            ready: self.ready.try_clone()?,
            waking: self.waking.try_clone()?,
            closing: self.closing.try_clone()?,
            wheel: self.wheel.try_clone()?,
            roots: self.roots.try_clone()?,
            cycle: Default::default(),
            scratch: Default::default(),
            ..*self
        };
        copy.make_room(self.nodes.len())?;
        Ok(copy)
    }
}
