//! Making and opening cuts. The largest petal lends its label and its border, so either step costs
//! only the size of the other petals.

use super::engine::{Cut, Engine, Link, Petal, Set, SetKind};
use super::width::Int;
use crate::model::edge::NONE;

impl<W: Int> Engine<W> {
    /// Makes a cut of the still tops in `self.cycle`, and returns its label.
    pub fn shrink(&mut self, mate: Link) -> u32 {
        let (mut label, mut largest, mut size) = (NONE, 0, 0);
        for &(top, _) in self.cycle.iter() {
            let own = self.size_of(top);
            size += own;
            if own > largest {
                (label, largest) = (top, own);
            }
        }
        let (cut, floor) = (self.new_cut(label, size), self.duals.level(label));
        let mut next = self.set_of(self.cycle[0].0);
        for place in (0..self.cycle.count()).rev() {
            let (top, link) = self.cycle[place];
            let (set, petal) = (
                self.set_of(top),
                Petal {
                    owner: cut,
                    next,
                    link,
                },
            );
            match set.kind() {
                SetKind::Node(node) => {
                    self.members[node].petal = petal;
                    self.enter_border(cut, node);
                }
                SetKind::Cut(inner) => {
                    self.cuts[inner].dual = self.cut_dual(top);
                    self.cuts[inner].petal = petal;
                    self.move_border(inner, cut);
                }
            }
            if top != label {
                let level = self.duals.level(top);
                let last = self.for_each_node(top, self.size_of(top), |engine, node| {
                    let shift = if node == top { -floor } else { level - floor };
                    engine.duals.relabel(node, label, shift);
                });
                self.chain[std::mem::replace(&mut self.cuts[cut].last, last)] = top;
            }
            next = set;
        }
        (self.nodes[label].cut, self.nodes[label].mate) = (cut, mate);
        self.keep_waking(cut);
        label
    }

    fn new_cut(&mut self, label: u32, size: u32) -> u32 {
        let state = Cut {
            floor: self.duals.level(label),
            dual: W::ZERO,
            petal: Petal::NONE,
            heavy: self.set_of(label),
            label,
            last: self
                .cuts
                .get(self.nodes[label].cut as usize)
                .map_or(label, |heavy| heavy.last),
            size,
            unscanned: NONE,
            scanned: NONE,
            asleep: NONE,
            waking: false,
            half: false,
        };
        let Some(cut) = self.spare_cuts.pop() else {
            return self.cuts.add(state);
        };
        self.cuts[cut] = Cut {
            waking: self.cuts[cut].waking,
            ..state
        };
        cut
    }

    /// Makes tops of the petals of a still cut whose dual is 0, and writes them to `self.cycle`.
    /// The first holds the node `base` and takes over the mate; the others are matched in pairs.
    pub fn open(&mut self, top: u32, base: u32) {
        let (cut, mate) = (self.nodes[top].cut, self.nodes[top].mate);
        let (heavy, level) = (self.cuts[cut].heavy, self.duals.level(top));
        self.cycle.clear();
        self.wake_all(cut);
        let mut set = heavy;
        loop {
            let petal = self.petal(set);
            let label = self.release(set, cut, level);
            self.cycle.add((label, petal.link));
            set = petal.next;
            if set == heavy {
                break;
            }
        }
        match heavy.kind() {
            SetKind::Node(node) => self.leave_ring(cut, node),
            SetKind::Cut(inner) => self.move_border(cut, inner),
        }
        self.cuts[cut].size = 0;
        self.spare_cuts.add(cut);

        let first = self.place_on_cycle(base);
        self.cycle.rotate_left(first as usize);
        self.nodes[self.cycle[0].0].mate = mate;
        for pair in self.cycle.as_slice()[1..].chunks_exact(2) {
            self.nodes[pair[0].0].mate = pair[0].1;
            self.nodes[pair[1].0].mate = pair[0].1.reversed();
        }
    }

    /// Makes a top of one petal of `cut`, whose label has the total `level`.
    fn release(&mut self, set: Set, cut: u32, level: W) -> u32 {
        let (label, inner) = match set.kind() {
            SetKind::Node(node) => (node, NONE),
            SetKind::Cut(inner) => (self.cuts[inner].label, inner),
        };
        self.nodes[label].cut = inner;
        if set != self.cuts[cut].heavy {
            let above = self.duals.entries()[label as usize].value();
            self.for_each_node(label, self.size_of(label), |engine, node| {
                let shift = if node == label { level } else { -above };
                engine.duals.relabel(node, label, shift);
                if engine.members[node].asleep_in == NONE {
                    engine.leave_ring(cut, node);
                    if inner != NONE {
                        engine.enter_border(inner, node);
                    }
                }
            });
        }
        if inner == NONE {
            self.members[label].petal.owner = NONE;
        } else {
            let state = &mut self.cuts[inner];
            (state.petal.owner, state.floor) = (NONE, self.duals.level(label) - state.dual);
        }
        label
    }

    /// The place in `self.cycle` of the top that holds `node`.
    pub fn place_on_cycle(&self, node: u32) -> u32 {
        let top = self.top(node);
        self.cycle.iter().take_while(|entry| entry.0 != top).count() as u32
    }

    #[inline]
    pub fn set_of(&self, top: u32) -> Set {
        match self.nodes[top].cut {
            NONE => Set::node(top),
            cut => Set::cut(cut),
        }
    }

    /// Acts on the `size` nodes of the set with this label, and returns the last.
    #[inline]
    fn for_each_node(&mut self, label: u32, size: u32, mut act: impl FnMut(&mut Self, u32)) -> u32 {
        self.tally.work += u64::from(size);
        let mut node = label;
        act(self, node);
        for _ in 1..size {
            node = self.chain[node];
            act(self, node);
        }
        node
    }
}
