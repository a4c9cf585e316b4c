//! The *border* of each outermost blossom: its nodes that may have an edge that leaves it.
//!
//! Only those need a scan. A node that a scan finds to have no such edge is *interior*, and is left
//! alone until that blossom is opened. A border is two rings, scanned and unscanned, so that marking
//! all of it for a scan is one splice.

use std::mem;

use super::ids::{Blossom, Id, Node, Offset, Ring};
use super::table::Table;
use super::tuning::BORDER_NODES_AT_A_TIME;
use crate::base::error::Result;

#[derive(Debug, Clone, Copy)]
struct Place {
    /// On the border of its top, or among the interior nodes of a blossom.
    ring: Ring<Node>,
    /// The blossom that none of its edges leaves, if one is known.
    interior_of: Blossom,
}

/// The first node of each of a blossom's rings.
#[derive(Debug, Clone, Copy)]
struct Rings {
    unscanned: Node,
    scanned: Node,
    interior: Node,
}

#[derive(Debug, Default)]
pub(super) struct Borders {
    places: Table<Node, Place>,
    rings: Table<Blossom, Rings>,
}

impl Borders {
    pub fn clear(&mut self) {
        self.places.clear();
        self.rings.clear();
    }

    pub fn make_room(&mut self, nodes: usize) -> Result<()> {
        self.places.make_room(nodes)?;
        self.rings.make_room(nodes / 2)
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            places: self.places.try_clone()?,
            rings: self.rings.try_clone()?,
        })
    }

    /// Adds nodes that are in no blossom, up to so many in all.
    pub fn extend_to(&mut self, nodes: usize) {
        let place = Place {
            ring: Ring::around(Node::NONE),
            interior_of: Blossom::NONE,
        };
        self.places.extend_to(nodes, place);
    }

    /// Adds the nodes and blossoms of a region.
    pub fn append(&mut self, region: &Self, offset: Offset) {
        self.places
            .append(&region.places, |Place { ring, interior_of }| Place {
                ring: Ring {
                    prev: offset.node(ring.prev),
                    next: offset.node(ring.next),
                },
                interior_of: offset.blossom(interior_of),
            });
        self.rings.append(&region.rings, |rings| Rings {
            unscanned: offset.node(rings.unscanned),
            scanned: offset.node(rings.scanned),
            interior: offset.node(rings.interior),
        });
    }

    #[inline]
    pub fn prefetch(&self, node: Node) {
        self.places.prefetch(node);
    }

    /// Gives a new blossom an empty border.
    #[inline]
    pub fn add_blossom(&mut self, blossom: Blossom) {
        let empty = Rings {
            unscanned: Node::NONE,
            scanned: Node::NONE,
            interior: Node::NONE,
        };
        match blossom.index() < self.rings.len() {
            true => self.rings[blossom] = empty,
            false => drop(self.rings.add(empty)),
        }
    }

    /// Puts a node on a border, among the scanned nodes.
    #[inline]
    pub fn enter(&mut self, blossom: Blossom, node: Node) {
        self.join(node, node);
        self.rings[blossom].scanned = self.splice(self.rings[blossom].scanned, node);
    }

    /// Takes a node out of whichever of the blossom's rings it is in.
    #[inline]
    pub fn leave(&mut self, blossom: Blossom, node: Node) {
        let Ring { prev, next } = self.places[node].ring;
        self.join(prev, next);
        let rings = &mut self.rings[blossom];
        for first in [
            &mut rings.scanned,
            &mut rings.unscanned,
            &mut rings.interior,
        ] {
            if *first == node {
                *first = if next == node { Node::NONE } else { next };
            }
        }
    }

    /// Moves the whole border of one blossom to another.
    pub fn hand_over(&mut self, from: Blossom, to: Blossom) {
        let scanned = mem::replace(&mut self.rings[from].scanned, Node::NONE);
        let unscanned = mem::replace(&mut self.rings[from].unscanned, Node::NONE);
        self.rings[to].scanned = self.splice(self.rings[to].scanned, scanned);
        self.rings[to].unscanned = self.splice(self.rings[to].unscanned, unscanned);
    }

    #[inline]
    fn join(&mut self, prev: Node, next: Node) {
        self.places[prev].ring.next = next;
        self.places[next].ring.prev = prev;
    }

    /// One ring after another, given their first nodes.
    #[inline]
    fn splice(&mut self, first: Node, second: Node) -> Node {
        if first == Node::NONE || second == Node::NONE {
            return first.min(second);
        }
        let lasts = [first, second].map(|node| self.places[node].ring.prev);
        self.join(lasts[0], second);
        self.join(lasts[1], first);
        first
    }
}

/// Scanned and unscanned nodes.
impl Borders {
    #[inline]
    pub fn mark_unscanned(&mut self, blossom: Blossom) {
        let scanned = mem::replace(&mut self.rings[blossom].scanned, Node::NONE);
        self.rings[blossom].unscanned = self.splice(self.rings[blossom].unscanned, scanned);
    }

    #[inline]
    pub fn has_unscanned(&self, blossom: Blossom) -> bool {
        self.rings[blossom].unscanned != Node::NONE
    }

    /// Hands the next few unscanned nodes to `take`, and counts them as scanned. There must be one.
    #[inline]
    pub fn take_unscanned(&mut self, blossom: Blossom, mut take: impl FnMut(Node)) {
        let first = self.rings[blossom].unscanned;
        let (mut last, mut rest) = (first, first);
        for _ in 0..BORDER_NODES_AT_A_TIME {
            take(rest);
            (last, rest) = (rest, self.places[rest].ring.next);
            if rest == first {
                break;
            }
        }
        if rest == first {
            rest = Node::NONE;
        } else {
            self.join(self.places[first].ring.prev, rest);
            self.join(last, first);
        }
        self.rings[blossom].unscanned = rest;
        self.rings[blossom].scanned = self.splice(self.rings[blossom].scanned, first);
    }

    #[cfg(test)]
    pub fn unscanned(&self, blossom: Blossom) -> impl Iterator<Item = Node> + '_ {
        let first = self.rings[blossom].unscanned;
        let next =
            move |&node: &Node| Some(self.places[node].ring.next).filter(|&next| next != first);
        std::iter::successors(first.some(), next)
    }
}

/// Interior nodes.
impl Borders {
    #[inline]
    pub fn is_interior(&self, node: Node) -> bool {
        self.places[node].interior_of != Blossom::NONE
    }

    /// Takes a node off the border of its top, which is `blossom`.
    #[inline]
    pub fn make_interior(&mut self, blossom: Blossom, node: Node) {
        if !self.is_interior(node) {
            self.leave(blossom, node);
            self.places[node].interior_of = blossom;
            self.join(node, node);
            self.rings[blossom].interior = self.splice(self.rings[blossom].interior, node);
        }
    }

    /// Takes all nodes off the border, though they may have edges that leave it.
    pub fn seal(&mut self, blossom: Blossom) {
        self.mark_unscanned(blossom);
        let first = mem::replace(&mut self.rings[blossom].unscanned, Node::NONE);
        let mut node = first;
        while node != Node::NONE && !self.is_interior(node) {
            self.places[node].interior_of = blossom;
            node = self.places[node].ring.next;
        }
        self.rings[blossom].interior = self.splice(self.rings[blossom].interior, first);
    }

    /// Puts an interior node back on the border of its top, which is `blossom`.
    pub fn restore(&mut self, blossom: Blossom, node: Node) {
        if let Some(around) = mem::replace(&mut self.places[node].interior_of, Blossom::NONE).some()
        {
            self.leave(around, node);
            self.enter(blossom, node);
        }
    }

    /// Puts all the nodes that are interior to an outermost blossom back on its border.
    pub fn restore_all(&mut self, blossom: Blossom) {
        let first = mem::replace(&mut self.rings[blossom].interior, Node::NONE);
        let mut node = first;
        while node != Node::NONE && self.is_interior(node) {
            self.places[node].interior_of = Blossom::NONE;
            node = self.places[node].ring.next;
        }
        self.rings[blossom].scanned = self.splice(self.rings[blossom].scanned, first);
    }
}
