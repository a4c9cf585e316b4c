//! The border of a cut: the nodes that may have an edge that leaves it. A node that a scan finds to
//! have none sleeps until the cut is opened.
//!
//! A border is two rings, scanned and unscanned, so that marking it all for a scan is one splice.
//! The scan then goes a few nodes at a time, and is dropped if the cut starts to fall meanwhile.

use super::duals::Rate;
use super::engine::{Engine, Ring};
use super::width::Int;
use crate::model::edge::NONE;

const NODES_AT_A_TIME: usize = 16;

impl<W: Int> Engine<W> {
    /// Has a top scanned, as it must be whenever its rate goes up.
    #[inline]
    pub fn rouse(&mut self, top: u32) {
        match self.nodes[top].cut {
            NONE => self.make_ready(top),
            cut => {
                let scanned = std::mem::replace(&mut self.cuts[cut].scanned, NONE);
                self.cuts[cut].unscanned = self.splice(self.cuts[cut].unscanned, scanned);
                self.keep_waking(cut);
            }
        }
    }

    pub fn keep_waking(&mut self, cut: u32) {
        let state = &mut self.cuts[cut];
        if !state.waking && state.unscanned != NONE {
            state.waking = true;
            self.waking.push(cut);
        }
    }

    /// Makes the next few unscanned nodes of a cut ready.
    pub fn wake_some(&mut self, cut: u32) {
        self.cuts[cut].waking = false;
        let first = self.cuts[cut].unscanned;
        if first == NONE || self.duals.rate(self.cuts[cut].label) == Rate::Minus {
            return;
        }
        let (mut last, mut rest) = (first, first);
        for _ in 0..NODES_AT_A_TIME {
            self.make_ready(rest);
            (last, rest) = (rest, self.members[rest].ring.next);
            if rest == first {
                break;
            }
        }
        if rest == first {
            rest = NONE;
        } else {
            self.join(self.members[first].ring.prev, rest);
            self.join(last, first);
        }
        self.cuts[cut].unscanned = rest;
        self.cuts[cut].scanned = self.splice(self.cuts[cut].scanned, first);
        self.keep_waking(cut);
    }

    /// Takes a node off the border of its top.
    #[inline]
    pub fn put_to_sleep(&mut self, cut: u32, node: u32) {
        if self.members[node].asleep_in == NONE {
            self.leave_ring(cut, node);
            self.members[node].asleep_in = cut;
            self.join(node, node);
            self.cuts[cut].asleep = self.splice(self.cuts[cut].asleep, node);
        }
    }

    /// Puts a node back on the border of its top, if it sleeps.
    pub fn wake(&mut self, node: u32) {
        let cut = std::mem::replace(&mut self.members[node].asleep_in, NONE);
        if cut != NONE {
            self.leave_ring(cut, node);
            self.enter_border(self.nodes[self.top(node)].cut, node);
        }
    }

    /// Puts all nodes that sleep in a top on its border.
    pub fn wake_all(&mut self, cut: u32) {
        let first = std::mem::replace(&mut self.cuts[cut].asleep, NONE);
        let mut node = first;
        while node != NONE && self.members[node].asleep_in != NONE {
            self.members[node].asleep_in = NONE;
            node = self.members[node].ring.next;
        }
        self.cuts[cut].scanned = self.splice(self.cuts[cut].scanned, first);
    }

    /// Puts a node among the scanned nodes of a cut's border.
    #[inline]
    pub fn enter_border(&mut self, cut: u32, node: u32) {
        self.join(node, node);
        self.cuts[cut].scanned = self.splice(self.cuts[cut].scanned, node);
    }

    /// Takes a node out of whichever of the cut's rings it is in.
    #[inline]
    pub fn leave_ring(&mut self, cut: u32, node: u32) {
        let Ring { prev, next } = self.members[node].ring;
        self.join(prev, next);
        let state = &mut self.cuts[cut];
        for head in [&mut state.scanned, &mut state.unscanned, &mut state.asleep] {
            if *head == node {
                *head = if next == node { NONE } else { next };
            }
        }
    }

    /// Moves the whole border of one cut to another.
    pub fn move_border(&mut self, from: u32, to: u32) {
        let scanned = std::mem::replace(&mut self.cuts[from].scanned, NONE);
        let unscanned = std::mem::replace(&mut self.cuts[from].unscanned, NONE);
        self.cuts[to].scanned = self.splice(self.cuts[to].scanned, scanned);
        self.cuts[to].unscanned = self.splice(self.cuts[to].unscanned, unscanned);
    }

    #[inline]
    fn join(&mut self, prev: u32, next: u32) {
        self.members[prev].ring.next = next;
        self.members[next].ring.prev = prev;
    }

    /// One ring after another, given their first nodes.
    #[inline]
    fn splice(&mut self, first: u32, second: u32) -> u32 {
        if first == NONE || second == NONE {
            return first.min(second);
        }
        let lasts = [first, second].map(|node| self.members[node].ring.prev);
        self.join(lasts[0], second);
        self.join(lasts[1], first);
        first
    }
}
