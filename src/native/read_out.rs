//! Reading results out of the engine. The matching inside the blossoms is worked out only here.

use std::ops::Range;

use super::duals::Label;
use super::engine::Engine;
use super::ids::{Blossom, Id, Link, Node, Set, SetKind, Top};
use super::width::Int;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::edge::NONE;
use crate::model::graph::Graph;
use crate::model::partners::Partners;
use crate::model::round::{Cut, Round};

impl<W: Int> Engine<W> {
    pub fn partners(&self, out: &mut Partners) -> Result<()> {
        memory::refill(&mut out.ends, [NONE; 2], self.arcs.node_count())?;
        out.scratch.try_reserve(self.nest.slot_count() + 1)?;
        let tops = self.arcs.nodes().map(Node::as_top);
        for top in tops.filter(|&top| self.duals.top(top.representative()) == top) {
            match self.nest.blossom(top).filter(|_| self.nest.has_halves(top)) {
                None => self.match_set(self.nest.set_of(top), self.way_out(top), 0..2, out),
                // The halves of an odd cycle are the mean of going round it one way and the other.
                Some(blossom) => self.nest.petals_of(blossom).for_each(|set| {
                    let petal = self.nest.petal(set);
                    self.match_set(set, petal.link, 0..1, out);
                    self.match_set(petal.next, petal.link.reversed(), 1..2, out);
                }),
            }
        }
        Ok(())
    }

    /// The edge to the mate of a top. For one that is left out, from its exit to that same node.
    #[inline]
    fn way_out(&self, top: Top) -> Link {
        if !self.forest.is_exposed(top) {
            return self.forest.mate(top);
        }
        let exit = self.penalties.exit(self.nest.set_of(top));
        let from = exit.expect("an exposed top of a solved relaxation is left out");
        Link { from, to: from }
    }

    /// Matches a set to the outside by `link`, and its other nodes within it, in the given halves.
    #[inline]
    fn match_set(&self, set: Set, link: Link, halves: Range<usize>, out: &mut Partners) {
        // Blossoms wait there, each with its base: the node by which it is matched to the outside.
        let Partners {
            ends,
            scratch: waiting,
        } = out;
        let mut enter = |set: Set, link: Link, waiting: &mut Vec<[u32; 2]>| {
            let [from, to] = [link.from, link.to].map(|node| self.numbering.name(node));
            ends[from][halves.clone()].fill(to as u32);
            if let SetKind::Blossom(blossom) = set.kind() {
                waiting.push([blossom.index() as u32, link.from.index() as u32]);
            }
        };
        enter(set, link, waiting);
        while let Some([whole, base]) = waiting.pop() {
            // On each cycle from the base outwards, the other petals are matched in pairs.
            let mut set = Set::from(Node::from_index(base as usize));
            while set != Blossom::from_index(whole as usize).into() {
                let own = self.nest.petal(set);
                let mut one = own.next;
                while one != set {
                    let petal = self.nest.petal(one);
                    enter(one, petal.link, waiting);
                    enter(petal.next, petal.link.reversed(), waiting);
                    one = self.nest.petal(petal.next).next;
                }
                set = own.owner.into();
            }
        }
    }

    pub fn round(&self, graph: &Graph, partners: &Partners, out: &mut Round) -> Result<()> {
        partners.find_support(graph, &mut out.support)?;
        out.exponent = self.exponent();
        out.shift = self.penalties.shift(&self.duals).into();
        let (order, numbers) = self.number_cuts()?;
        let cut_around = |set: Set| {
            numbers
                .get(self.nest.petal(set).owner.index())
                .copied()
                .unwrap_or(NONE)
        };

        // By cut: the sum of its dual and those around it.
        let mut sums = memory::filled(0_i128, order.len())?;
        memory::refill(
            &mut out.cuts,
            Cut {
                parent: NONE,
                dual: 0,
            },
            order.len(),
        )?;
        for (place, &blossom) in order.iter().enumerate().rev() {
            let (parent, dual) = (
                cut_around(blossom.into()),
                self.nest.dual(&self.duals, blossom).into(),
            );
            sums[place] = dual + sums.get(parent as usize).unwrap_or(&0);
            out.cuts[place] = Cut { parent, dual };
        }
        memory::refill(&mut out.node_cuts, NONE, self.arcs.node_count())?;
        memory::refill(&mut out.node_duals, 0, self.arcs.node_count())?;
        for node in self.arcs.nodes() {
            let (name, cut) = (self.numbering.name(node), cut_around(node.into()));
            out.node_cuts[name] = cut;
            out.node_duals[name] =
                self.duals.total(node).into() - sums.get(cut as usize).unwrap_or(&0);
        }
        Ok(())
    }

    /// The cuts of the family from the smallest to the largest, and each one's place in that order.
    fn number_cuts(&self) -> Result<(Vec<Blossom>, Vec<u32>)> {
        let order = self.nest.by_size(|blossom| self.nest.is_cut(blossom))?;
        let mut numbers = memory::filled(NONE, self.nest.slot_count())?;
        for (place, blossom) in order.iter().enumerate() {
            numbers[blossom.index()] = place as u32;
        }
        Ok((order, numbers))
    }

    /// Marks the inner nodes of the trees, once nothing bounds the dual.
    pub fn mark_barrier(&self, members: &mut [bool]) {
        for node in self.arcs.nodes() {
            members[self.numbering.name(node)] =
                self.duals.label(self.duals.top(node)) == Label::Inner;
        }
    }
}
