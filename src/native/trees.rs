//! The alternating trees: planting, growing, augmenting, and what happens on an odd cycle.

use super::duals::Rate;
use super::engine::{Engine, Link, OnCycle, Ring};
use super::width::Int;
use crate::model::edge::NONE;

impl<W: Int> Engine<W> {
    /// Makes an exposed top the root of a tree. For a half cycle, this adds its cut to the family.
    pub fn plant(&mut self, top: u32) {
        self.nodes[top].inner = Ring {
            prev: top,
            next: top,
        };
        if self.is_half(top) {
            self.cuts[self.nodes[top].cut].half = false;
            self.tally.shrinks += 1;
        }
        self.trees += 1;
        self.make_outer(top, top);
    }

    #[inline]
    fn make_outer(&mut self, top: u32, tree: u32) {
        self.nodes[top].tree = tree;
        self.duals.set_rate(top, Rate::Plus);
        self.rouse(top);
    }

    #[inline]
    fn make_inner(&mut self, top: u32, parent: Link, tree: u32) {
        let last = std::mem::replace(&mut self.nodes[tree].inner.prev, top);
        self.nodes[last].inner.next = top;
        let node = &mut self.nodes[top];
        (node.tree, node.parent, node.inner) = (
            tree,
            parent,
            Ring {
                prev: last,
                next: tree,
            },
        );
        if node.cut == NONE {
            node.due = W::NEVER;
        } else {
            self.make_ready(top);
        }
        self.duals.set_rate(top, Rate::Minus);
    }

    #[inline]
    fn unlink_inner(&mut self, top: u32) {
        let Ring { prev, next } = self.nodes[top].inner;
        self.nodes[prev].inner.next = next;
        self.nodes[next].inner.prev = prev;
    }

    /// A tight edge from an outer top to a top in no tree.
    #[inline]
    pub fn reach_still(&mut self, link: Link) {
        let inner = self.top(link.to);
        if self.is_exposed(inner) {
            return self.augment(link);
        }
        self.tally.grows += 1;
        let tree = self.nodes[self.top(link.from)].tree;
        self.make_inner(inner, link.reversed(), tree);
        self.make_outer(self.top(self.nodes[inner].mate.to), tree);
    }

    /// Cases I(a) and I(b): a tree meets another tree, an exposed top or a half cycle.
    pub fn augment(&mut self, link: Link) {
        for link in [link, link.reversed()] {
            let top = self.top(link.from);
            if self.duals.rate(top) == Rate::Plus {
                self.fell(self.nodes[top].tree);
            }
            self.flip_path(top, link);
        }
        let top = self.top(link.to);
        if self.is_half(top) {
            self.dissolve(top);
        }
    }

    /// Takes a tree apart. The edges towards the root stay, for [`Self::flip_path`].
    pub fn fell(&mut self, tree: u32) {
        self.trees -= 1;
        self.duals.set_rate(self.top(tree), Rate::Still);
        let mut inner = self.nodes[tree].inner.next;
        while inner != tree {
            let node = &self.nodes[inner];
            let (outer, next) = (self.top(node.mate.to), node.inner.next);
            self.duals.set_rate(outer, Rate::Still);
            self.duals.set_rate(inner, Rate::Still);
            self.rouse(inner);
            inner = next;
        }
    }

    /// Gives an outer top a new mate, and swaps the edges on its path to the root.
    fn flip_path(&mut self, mut outer: u32, mut mate: Link) {
        loop {
            let old = std::mem::replace(&mut self.nodes[outer].mate, mate);
            if old.to == NONE {
                return;
            }
            let inner = self.top(old.to);
            let parent = self.nodes[inner].parent;
            self.nodes[inner].mate = parent;
            (outer, mate) = (self.top(parent.to), parent.reversed());
        }
    }

    /// A tight edge between two outer tops of one tree.
    pub fn close_cycle(&mut self, link: Link) {
        let base = self.trace_cycle(link);
        let (tree, mate) = (self.nodes[base].tree, self.nodes[base].mate);
        let lay_halves = match self.on_cycle {
            OnCycle::LayHalves => true,
            OnCycle::Shrink => false,
            OnCycle::ShrinkUntil(work) => self.risen && self.tally.work >= work,
        };
        if lay_halves {
            self.fell(tree);
            self.flip_path(base, Link::NONE);
            let top = self.shrink(Link::NONE);
            self.cuts[self.nodes[top].cut].half = true;
            self.roots.add(top);
            return;
        }
        for place in 0..self.cycle.count() {
            let top = self.cycle[place].0;
            if self.duals.rate(top) == Rate::Minus {
                self.unlink_inner(top);
                self.rouse(top);
            }
            self.duals.set_rate(top, Rate::Still);
        }
        self.tally.shrinks += 1;
        let top = self.shrink(mate);
        self.nodes[top].tree = tree;
        self.duals.set_rate(top, Rate::Plus);
    }

    /// The outer top above this one, or `NONE` at the root.
    #[inline]
    fn grandparent(&self, outer: u32) -> u32 {
        match self.nodes[outer].mate.to {
            NONE => NONE,
            node => self.top(self.nodes[self.top(node)].parent.to),
        }
    }

    /// Where the paths from two outer tops to the root meet. They are climbed in turn, so that the
    /// time follows the length of the cycle and not the depth of the tree.
    fn meeting_point(&mut self, mut one: u32, mut other: u32) -> u32 {
        self.scratch.clear();
        while one == NONE || !self.nodes[one].marked {
            if one != NONE {
                self.nodes[one].marked = true;
                self.scratch.add(one);
                one = self.grandparent(one);
            }
            (one, other) = (other, one);
        }
        for &top in self.scratch.iter() {
            self.nodes[top].marked = false;
        }
        one
    }

    /// Writes the odd cycle that `link` closes to `self.cycle`, and returns its highest top.
    fn trace_cycle(&mut self, link: Link) -> u32 {
        let ends = [link.from, link.to].map(|node| self.top(node));
        let base = self.meeting_point(ends[0], ends[1]);
        self.cycle.clear();
        self.cycle.add((ends[0], link));
        for (mut outer, downwards) in [(ends[0], true), (ends[1], false)] {
            while outer != base {
                let mate = self.nodes[outer].mate;
                let inner = self.top(mate.to);
                let parent = self.nodes[inner].parent;
                let above = self.top(parent.to);
                if downwards {
                    self.cycle
                        .extend([(inner, mate.reversed()), (above, parent.reversed())]);
                } else {
                    self.cycle.extend([(outer, mate), (inner, parent)]);
                }
                outer = above;
            }
            if downwards {
                self.cycle.reverse();
            }
        }
        base
    }

    /// Case II: drops an inner cut whose dual has fallen to 0. The even way round its cycle stays
    /// in the tree.
    pub fn expand(&mut self, top: u32) {
        self.tally.expansions += 1;
        let (tree, mut parent) = (self.nodes[top].tree, self.nodes[top].parent);
        self.unlink_inner(top);
        self.duals.set_rate(top, Rate::Still);
        self.open(top, self.nodes[top].mate.from);
        let (len, entry) = (self.cycle.count(), self.place_on_cycle(parent.from));
        let mut place = entry;
        loop {
            self.make_inner(self.cycle[place].0, parent, tree);
            if place == 0 {
                break;
            }
            let outer = if entry % 2 == 1 { place + 1 } else { place - 1 };
            self.make_outer(self.cycle[outer].0, tree);
            (place, parent) = if entry % 2 == 1 {
                ((outer + 1) % len, self.cycle[outer].1.reversed())
            } else {
                (outer - 1, self.cycle[outer - 1].1)
            };
        }
        for place in if entry % 2 == 1 {
            1..entry
        } else {
            entry + 1..len
        } {
            self.rouse(self.cycle[place].0);
        }
    }

    /// Drops a matched cut that is in no tree and has no dual.
    fn dissolve(&mut self, top: u32) {
        self.open(top, self.nodes[top].mate.from);
        for place in 0..self.cycle.count() {
            self.rouse(self.cycle[place].0);
        }
    }
}
