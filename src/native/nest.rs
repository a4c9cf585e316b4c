//! The nest of blossoms: the laminar family, with the odd cycle that each blossom was made from.
//!
//! The nodes and blossoms on that cycle are its *petals*. A new blossom keeps the representative
//! and the border of its largest petal, so shrinking or opening it only touches the nodes of the
//! other petals. Nests are thousands deep, so nothing here recurses.

use std::mem;

use super::borders::Borders;
use super::duals::Duals;
use super::ids::{Blossom, Cycle, Link, Node, Offset, Set, SetKind, Top};
use super::table::{self, Sparse, Table};
use super::width::Int;
use super::work::Work;
use crate::base::error::Result;
use crate::base::memory;

/// The place of a set on the cycle of the blossom around it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Petal {
    /// That blossom, or none for a top.
    pub owner: Blossom,
    pub next: Set,
    /// The edge to the next petal.
    pub link: Link,
}

const NO_PETAL: Petal = Petal {
    owner: Blossom::NONE,
    next: Set::NONE,
    link: Link::NONE,
};

#[derive(Debug, Clone, Copy)]
struct State<W> {
    /// Inside another blossom: its dual. For a top, whose dual moves with the clock: the total
    /// that its representative would have if that dual were 0.
    dual_or_floor: W,
    petal: Petal,
    largest_petal: Set,
    /// Its nodes are those of the chain from its representative to `last`.
    representative: Node,
    last: Node,
    /// The count of its nodes, or 0 for a spare slot.
    size: u32,
    /// Whether it is still only an odd cycle with halves on it: exposed, and with no dual.
    has_halves: bool,
}

#[derive(Debug, Default)]
pub(super) struct Nest<W> {
    /// The blossom that a top is, if it is one.
    outermost: Sparse<Top, Blossom>,
    petals: Table<Node, Petal>,
    /// The next node of the same top. Each blossom is one stretch of this list.
    chain: Table<Node, Node>,
    blossoms: Table<Blossom, State<W>>,
    spare: Vec<Blossom>,
}

impl<W: Int> Nest<W> {
    pub fn clear(&mut self) {
        self.outermost.clear();
        self.petals.clear();
        self.chain.clear();
        self.blossoms.clear();
        self.spare.clear();
    }

    pub fn make_room(&mut self, nodes: usize) -> Result<()> {
        self.outermost.make_room(nodes)?;
        self.petals.make_room(nodes)?;
        self.chain.make_room(nodes)?;
        self.blossoms.make_room(nodes / 2)?;
        table::make_room(&mut self.spare, nodes / 2)
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            outermost: self.outermost.try_clone()?,
            petals: self.petals.try_clone()?,
            chain: self.chain.try_clone()?,
            blossoms: self.blossoms.try_clone()?,
            spare: table::copy(&self.spare)?,
        })
    }

    /// Adds nodes that are in no blossom, up to so many in all.
    pub fn extend_to(&mut self, nodes: usize) {
        self.outermost.extend_to(nodes);
        self.petals.extend_to(nodes, NO_PETAL);
        self.chain.extend_to(nodes, Node::NONE);
    }

    /// Adds the nodes and blossoms of a region.
    pub fn append(&mut self, region: &Self, offset: Offset) {
        let petal = |petal: Petal| Petal {
            owner: offset.blossom(petal.owner),
            next: offset.set(petal.next),
            link: offset.link(petal.link),
        };
        self.outermost
            .append(&region.outermost, |blossom| offset.blossom(blossom));
        self.petals.append(&region.petals, petal);
        self.chain.append(&region.chain, |node| offset.node(node));
        self.blossoms.append(&region.blossoms, |state| State {
            petal: petal(state.petal),
            largest_petal: offset.set(state.largest_petal),
            representative: offset.node(state.representative),
            last: offset.node(state.last),
            ..state
        });
        self.spare
            .extend(region.spare.iter().map(|&slot| offset.blossom(slot)));
    }
}

/// Questions.
impl<W: Int> Nest<W> {
    #[inline]
    pub fn blossom(&self, top: Top) -> Option<Blossom> {
        self.outermost.get(top)
    }

    #[inline]
    pub fn set_of(&self, top: Top) -> Set {
        self.blossom(top)
            .map_or(top.representative().into(), Set::from)
    }

    /// The top that a blossom is, or would be if it were outermost.
    #[inline]
    pub fn as_top(&self, blossom: Blossom) -> Top {
        self.blossoms[blossom].representative.as_top()
    }

    /// The count of nodes in a top.
    #[inline]
    pub fn size_of(&self, top: Top) -> u32 {
        self.blossom(top).map_or(1, |blossom| self.size(blossom))
    }

    #[inline]
    pub fn size(&self, blossom: Blossom) -> u32 {
        self.blossoms[blossom].size
    }

    #[inline]
    pub fn petal(&self, set: Set) -> Petal {
        match set.kind() {
            SetKind::Node(node) => self.petals[node],
            SetKind::Blossom(blossom) => self.blossoms[blossom].petal,
        }
    }

    #[inline]
    pub fn prefetch(&self, node: Node) {
        self.petals.prefetch(node);
        self.chain.prefetch(node);
    }

    /// The nodes of a top.
    #[inline]
    pub fn nodes_of(&self, top: Top) -> impl Iterator<Item = Node> + '_ {
        let mut next = top.representative();
        (0..self.size_of(top)).map(move |_| {
            let after = self.chain[next];
            mem::replace(&mut next, after)
        })
    }

    /// The petals of a blossom, in the order of its cycle.
    pub fn petals_of(&self, blossom: Blossom) -> impl Iterator<Item = Set> + '_ {
        let first = self.blossoms[blossom].largest_petal;
        let next = move |&set: &Set| Some(self.petal(set).next).filter(|&next| next != first);
        std::iter::successors(Some(first), next)
    }

    /// No blossom has this number, or a higher one.
    pub fn slot_count(&self) -> usize {
        self.blossoms.len()
    }

    /// All blossoms: the laminar family, and the cycles of halves.
    pub fn blossoms(&self) -> impl Iterator<Item = Blossom> + '_ {
        (self.blossoms.ids()).filter(|&blossom| self.size(blossom) > 0)
    }

    /// Whether a blossom is in the laminar family, and not a cycle of halves.
    pub fn is_cut(&self, blossom: Blossom) -> bool {
        !self.blossoms[blossom].has_halves
    }

    /// The blossoms that are `wanted`, each after its petals.
    pub fn by_size(&self, wanted: impl Fn(Blossom) -> bool) -> Result<Vec<Blossom>> {
        let mut order = memory::with_capacity(self.slot_count())?;
        order.extend(self.blossoms().filter(|&blossom| wanted(blossom)));
        order.sort_unstable_by_key(|&blossom| (self.size(blossom), blossom));
        Ok(order)
    }

    #[inline]
    pub fn dual(&self, duals: &Duals<W>, blossom: Blossom) -> W {
        let state = &self.blossoms[blossom];
        match state.petal.owner {
            Blossom::NONE => duals.total_of(self.as_top(blossom)) - state.dual_or_floor,
            _ => state.dual_or_floor,
        }
    }

    #[inline]
    pub fn has_halves(&self, top: Top) -> bool {
        (self.blossom(top)).is_some_and(|blossom| self.blossoms[blossom].has_halves)
    }

    pub fn set_halves(&mut self, top: Top, has_halves: bool) {
        if let Some(blossom) = self.blossom(top) {
            self.blossoms[blossom].has_halves = has_halves;
        }
    }

    /// For an edge within one top: the duals of the blossoms around both its ends, and whether the
    /// cycle of the smallest has an edge with the same ends.
    pub fn around_both(&self, duals: &Duals<W>, link: Link, work: &mut Work) -> (W, bool) {
        let mut petals = [link.from, link.to].map(|node| self.petals[node]);
        while petals[0].owner != petals[1].owner {
            let [one, other] = petals.map(|petal| self.size(petal.owner));
            let inner = &mut petals[usize::from(other < one)];
            *inner = self.blossoms[inner.owner].petal;
            work.add(1);
        }
        let is_on_cycle = petals[0].link == link || petals[1].link == link.reversed();
        let mut blossom = petals[0].owner;
        let mut shared = self.dual(duals, blossom);
        while let Some(owner) = self.blossoms[blossom].petal.owner.some() {
            blossom = owner;
            shared += self.dual(duals, blossom);
            work.add(1);
        }
        (shared, is_on_cycle)
    }
}

/// The other parts that change when nodes change their top.
pub(super) struct Movers<'a, W: Copy> {
    pub duals: &'a mut Duals<W>,
    pub borders: &'a mut Borders,
    pub work: &'a mut Work,
}

/// Shrinking and opening.
impl<W: Int> Nest<W> {
    /// Makes a blossom with the dual 0 of the free tops of an odd cycle.
    pub fn shrink(&mut self, cycle: &Cycle, movers: Movers<'_, W>) -> Blossom {
        let Movers {
            duals,
            borders,
            work,
        } = movers;
        let (mut largest, mut most, mut size) = (Top::NONE, 0, 0);
        for &(top, _) in cycle {
            let own = self.size_of(top);
            size += own;
            if own > most {
                (largest, most) = (top, own);
            }
        }
        let owner = self.add_blossom(largest, size, duals.total_of(largest));
        borders.add_blossom(owner);
        let mut next = self.set_of(cycle[0].0);
        for &(top, link) in cycle.iter().rev() {
            let (set, petal) = (self.set_of(top), Petal { owner, next, link });
            match set.kind() {
                SetKind::Node(node) => {
                    self.petals[node] = petal;
                    borders.enter(owner, node);
                }
                SetKind::Blossom(inner) => {
                    let dual = self.dual(duals, inner);
                    let state = &mut self.blossoms[inner];
                    (state.dual_or_floor, state.petal) = (dual, petal);
                    borders.hand_over(inner, owner);
                }
            }
            if top != largest {
                let how = duals.merging(top, largest);
                let last = self.for_each_node(top, work, |node| duals.move_node(node, how));
                let end = mem::replace(&mut self.blossoms[owner].last, last);
                self.chain[end] = top.representative();
            }
            next = set;
        }
        self.outermost.set(largest, Some(owner));
        owner
    }

    fn add_blossom(&mut self, largest: Top, size: u32, floor: W) -> Blossom {
        let representative = largest.representative();
        let last = |blossom| self.blossoms[blossom].last;
        let state = State {
            dual_or_floor: floor,
            petal: NO_PETAL,
            largest_petal: self.set_of(largest),
            representative,
            last: self.blossom(largest).map_or(representative, last),
            size,
            has_halves: false,
        };
        let Some(blossom) = self.spare.pop() else {
            return self.blossoms.add(state);
        };
        self.blossoms[blossom] = state;
        blossom
    }

    /// Makes free tops of the petals of a free top whose dual is 0, and writes their cycle.
    pub fn open(&mut self, top: Top, cycle: &mut Cycle, mut movers: Movers<'_, W>) {
        let blossom = self.blossom(top).expect("only a blossom is opened");
        let largest = self.blossoms[blossom].largest_petal;
        movers.borders.restore_all(blossom);
        cycle.clear();
        let mut set = largest;
        loop {
            let petal = self.petal(set);
            table::add(cycle, (self.release(set, blossom, &mut movers), petal.link));
            set = petal.next;
            if set == largest {
                break;
            }
        }
        // What is left of the border is the largest petal's.
        match largest.kind() {
            SetKind::Node(node) => movers.borders.leave(blossom, node),
            SetKind::Blossom(inner) => movers.borders.hand_over(blossom, inner),
        }
        self.blossoms[blossom].size = 0;
        table::add(&mut self.spare, blossom);
    }

    /// Makes a top of one petal of `owner`.
    #[inline]
    fn release(&mut self, set: Set, owner: Blossom, movers: &mut Movers<'_, W>) -> Top {
        let Movers {
            duals,
            borders,
            work,
        } = movers;
        let (top, inner) = match set.kind() {
            SetKind::Node(node) => (node.as_top(), Blossom::NONE),
            SetKind::Blossom(inner) => (self.as_top(inner), inner),
        };
        self.outermost.set(top, inner.some());
        if set != self.blossoms[owner].largest_petal {
            let how = duals.splitting(top.representative());
            self.for_each_node(top, work, |node| {
                duals.move_node(node, how);
                if !borders.is_interior(node) {
                    borders.leave(owner, node);
                    if inner != Blossom::NONE {
                        borders.enter(inner, node);
                    }
                }
            });
        }
        match self.blossoms.get_mut(inner) {
            None => self.petals[top.representative()].owner = Blossom::NONE,
            Some(state) => {
                state.petal.owner = Blossom::NONE;
                state.dual_or_floor = duals.total_of(top) - state.dual_or_floor;
            }
        }
        top
    }

    /// Acts on each node of a top, and returns the last.
    #[inline]
    fn for_each_node(&self, top: Top, work: &mut Work, mut act: impl FnMut(Node)) -> Node {
        let (size, mut node) = (self.size_of(top), top.representative());
        work.add(size.into());
        act(node);
        for _ in 1..size {
            node = self.chain[node];
            act(node);
        }
        node
    }
}

#[cfg(test)]
mod tests;
