//! What the engine has yet to look at: now, in three lines, and later, in a heap.
//!
//! There is one event for each node, and none for an edge. So the queue stays small, and a scan
//! reads the arcs in a row.

use std::mem;

use super::heap::Heap;
use super::ids::{Blossom, Node};
use super::table::{Fifo, Table};
use super::tuning::EVENTS_FOR_A_NODE;
use super::width::Int;
use crate::base::error::Result;

/// What is to be done before the clock moves, from the cheapest to the dearest.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Task {
    /// Scan a node.
    Scan(Node),
    /// Queue some more of the unscanned nodes on a blossom's border.
    Border(Blossom),
    /// Scan a node that has a tight edge which closes an odd cycle. These come last, because with
    /// many equal costs an augmenting path often makes the blossom needless.
    Close(Node),
}

#[derive(Debug, Clone, Copy)]
#[repr(C, packed(4))]
struct Slot<W: Copy> {
    /// The time of the node's next scan. An event in the heap with any other time is stale.
    due: W,
    is_to_scan: bool,
    is_to_close: bool,
}

#[derive(Debug, Default)]
pub(super) struct Queue<W: Copy> {
    slots: Table<Node, Slot<W>>,
    is_border_queued: Table<Blossom, bool>,
    scans: Fifo<Node>,
    borders: Fifo<Blossom>,
    closings: Fifo<Node>,
    later: Heap<W>,
}

impl<W: Int> Queue<W> {
    pub fn clear(&mut self) {
        self.slots.clear();
        self.is_border_queued.clear();
        self.scans.clear();
        self.borders.clear();
        self.closings.clear();
        self.later.restart(W::ZERO, |_| ());
    }

    pub fn make_room(&mut self, nodes: usize) -> Result<()> {
        self.slots.make_room(nodes)?;
        self.is_border_queued.make_room(nodes / 2)?;
        self.scans.make_room(nodes)?;
        self.borders.make_room(nodes / 2)?;
        self.closings.make_room(nodes)?;
        self.later.make_room(EVENTS_FOR_A_NODE * nodes)
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            slots: self.slots.try_clone()?,
            is_border_queued: self.is_border_queued.try_clone()?,
            scans: self.scans.try_clone()?,
            borders: self.borders.try_clone()?,
            closings: self.closings.try_clone()?,
            later: self.later.try_clone()?,
        })
    }

    /// Adds nodes that wait for nothing, up to so many in all.
    pub fn extend_to(&mut self, nodes: usize) {
        let idle = Slot {
            due: W::NEVER,
            is_to_scan: false,
            is_to_close: false,
        };
        self.slots.extend_to(nodes, idle);
        self.is_border_queued.extend_to(nodes / 2, false);
    }

    /// Drops every task and event, and sets the time.
    #[inline]
    pub fn restart(&mut self, time: W) {
        while self.pop().is_some() {}
        self.later.restart(time, |node| {
            if let Some(slot) = self.slots.get_mut(node) {
                slot.due = W::NEVER;
            }
        });
    }
}

/// Now.
impl<W: Int> Queue<W> {
    /// Adds a task, unless it is there. Returns whether it is new.
    #[inline(always)]
    pub fn push(&mut self, task: Task) -> bool {
        let is_new = !mem::replace(self.flag(task), true);
        match task {
            _ if !is_new => (),
            Task::Scan(node) => self.scans.push(node),
            Task::Border(blossom) => self.borders.push(blossom),
            Task::Close(node) => self.closings.push(node),
        }
        is_new
    }

    /// The oldest task of the cheapest kind.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<Task> {
        let task = (self.scans.pop().map(Task::Scan))
            .or_else(|| self.borders.pop().map(Task::Border))
            .or_else(|| self.closings.pop().map(Task::Close))?;
        *self.flag(task) = false;
        Some(task)
    }

    #[inline(always)]
    fn flag(&mut self, task: Task) -> &mut bool {
        match task {
            Task::Scan(node) => &mut self.slots[node].is_to_scan,
            Task::Border(blossom) => &mut self.is_border_queued[blossom],
            Task::Close(node) => &mut self.slots[node].is_to_close,
        }
    }

    #[cfg(test)]
    pub fn has(&self, task: Task) -> bool {
        match task {
            Task::Scan(node) => self.slots[node].is_to_scan,
            Task::Border(blossom) => self.is_border_queued[blossom],
            Task::Close(node) => self.slots[node].is_to_close,
        }
    }

    /// Whether nothing is left to do before cycles may close.
    #[inline]
    pub fn has_only_closings(&self) -> bool {
        self.scans.is_empty() && self.borders.is_empty()
    }
}

/// Later.
impl<W: Int> Queue<W> {
    #[inline]
    pub fn due(&self, node: Node) -> W {
        self.slots[node].due
    }

    /// Has `node` scanned at `time`, which may be never, and at no other that was set before.
    #[inline(always)]
    pub fn schedule(&mut self, node: Node, time: W) {
        if time == self.due(node) {
            return;
        }
        self.slots[node].due = time;
        if time == W::NEVER {
            return;
        }
        if self.later.is_full() {
            self.drop_stale_events();
        } else {
            self.later.push(time, node);
        }
    }

    #[inline]
    pub fn cancel(&mut self, node: Node) {
        self.slots[node].due = W::NEVER;
    }

    #[cold]
    fn drop_stale_events(&mut self) {
        self.later.restart(self.later.time(), |_| ());
        for node in self.slots.ids() {
            if self.due(node) != W::NEVER {
                self.later.push(self.due(node), node);
            }
        }
    }

    /// Goes on to the next time at which a node is due, or by `one_tick` in any case. The nodes of
    /// that time become tasks. None if no node is ever due.
    #[inline]
    pub fn advance(&mut self, one_tick: bool) -> Option<W> {
        if one_tick {
            self.later.push(self.later.time() + W::ONE, Node::NONE);
        }
        loop {
            let time = self.later.pop(|time, node| {
                if let Some(slot) = self.slots.get_mut(node)
                    && { slot.due } == time
                {
                    (slot.due, slot.is_to_scan) = (W::NEVER, true);
                    self.scans.push(node);
                }
            })?;
            if one_tick || !self.scans.is_empty() {
                return Some(time);
            }
        }
    }
}

#[cfg(test)]
mod tests;
