//! Reading results out of the engine. The matching inside the cuts is worked out only here.

use super::duals::Rate;
use super::engine::{Engine, Set, SetKind};
use super::width::Int;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::edge::NONE;
use crate::model::graph::Graph;
use crate::model::partners::Partners;
use crate::model::round::{self, Round};

impl<W: Int> Engine<W> {
    pub fn partners(&self, out: &mut Partners) -> Result<()> {
        memory::refill(&mut out.ends, [NONE; 2], self.nodes.len())?;
        out.scratch.try_reserve(self.cuts.len() + 1)?;
        for top in (0..self.nodes.count()).filter(|&node| self.top(node) == node) {
            if !self.is_half(top) {
                let mate = self.nodes[top].mate;
                self.match_set(self.set_of(top), mate.from, mate.to, 0..2, out);
                continue;
            }
            // The halves of an odd cycle are the mean of going round it one way and the other.
            let first = self.cuts[self.nodes[top].cut].heavy;
            let mut set = first;
            loop {
                let petal = self.petal(set);
                self.match_set(set, petal.link.from, petal.link.to, 0..1, out);
                self.match_set(petal.next, petal.link.to, petal.link.from, 1..2, out);
                set = petal.next;
                if set == first {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Matches `base` to `outside` and the rest of `set` within itself, in the given halves.
    #[inline]
    fn match_set(
        &self,
        set: Set,
        base: u32,
        outside: u32,
        halves: std::ops::Range<usize>,
        out: &mut Partners,
    ) {
        let Partners {
            ends,
            scratch: pending,
        } = out;
        let mut enter = |set: Set, from: u32, to: u32, pending: &mut Vec<[u32; 2]>| {
            ends[self.numbering.name(from) as usize][halves.clone()].fill(self.numbering.name(to));
            if let SetKind::Cut(_) = set.kind() {
                pending.push([set.0, from]);
            }
        };
        enter(set, base, outside, pending);
        while let Some([whole, base]) = pending.pop() {
            let whole = Set(whole);
            let mut set = Set::node(base);
            while set != whole {
                let own = self.petal(set);
                let mut one = own.next;
                while one != set {
                    let petal = self.petal(one);
                    enter(one, petal.link.from, petal.link.to, pending);
                    enter(petal.next, petal.link.to, petal.link.from, pending);
                    one = self.petal(petal.next).next;
                }
                set = Set::cut(own.owner);
            }
        }
    }

    pub fn extract(&self, graph: &Graph, partners: &Partners, out: &mut Round) -> Result<()> {
        partners.find_support(graph, &mut out.support)?;
        out.exponent = self.scale.exponent - 1;
        let (order, numbers) = self.number_cuts()?;
        let number = |cut: u32| numbers.get(cut as usize).copied().unwrap_or(NONE);

        // By cut: the sum of its dual and those around it.
        let mut sums = memory::filled(0_i128, order.len())?;
        memory::refill(
            &mut out.cuts,
            round::Cut {
                parent: NONE,
                dual: 0,
            },
            order.len(),
        )?;
        for (place, &cut) in order.iter().enumerate().rev() {
            let state = &self.cuts[cut];
            let dual = match state.petal.owner {
                NONE => self.cut_dual(state.label).into(),
                _ => state.dual.into(),
            };
            let parent = number(state.petal.owner);
            sums[place] = dual + sums.get(parent as usize).unwrap_or(&0);
            out.cuts[place] = round::Cut { parent, dual };
        }
        memory::refill(&mut out.node_cuts, NONE, self.nodes.len())?;
        memory::refill(&mut out.node_duals, 0, self.nodes.len())?;
        for node in 0..self.nodes.count() {
            let (name, cut) = (
                self.numbering.name(node) as usize,
                number(self.members[node].petal.owner),
            );
            out.node_cuts[name] = cut;
            out.node_duals[name] =
                self.duals.total(node).into() - sums.get(cut as usize).unwrap_or(&0);
        }
        Ok(())
    }

    /// The cuts of the family from the smallest to the largest, and each one's place in that order.
    fn number_cuts(&self) -> Result<(Vec<u32>, Vec<u32>)> {
        let mut order = memory::with_capacity(self.cuts.len())?;
        order.extend(
            (0..self.cuts.count()).filter(|&cut| self.cuts[cut].size > 0 && !self.cuts[cut].half),
        );
        order.sort_unstable_by_key(|&cut| (self.cuts[cut].size, cut));
        let mut numbers = memory::filled(NONE, self.cuts.len())?;
        for (place, &cut) in order.iter().enumerate() {
            numbers[cut as usize] = place as u32;
        }
        Ok((order, numbers))
    }

    /// Marks the inner nodes of the trees, once nothing bounds the dual.
    pub fn mark_barrier(&self, members: &mut [bool]) {
        for node in 0..self.nodes.count() {
            members[self.numbering.name(node) as usize] =
                self.duals.rate(self.top(node)) == Rate::Minus;
        }
    }
}
