//! The matching of the tops, and the alternating trees that grow from the exposed ones.
//!
//! An outer top's way to its root is its mate, and an inner top's is its parent. No top knows its
//! children: a tree is a ring of its inner tops, whose mates are the outer ones.

use std::mem;

use super::duals::{Duals, Label};
use super::ids::{Cycle, Link, Node, Offset, Ring, Top, Tree};
use super::table::{self, Table};
use super::width::Int;
use crate::base::error::Result;

#[derive(Debug, Clone, Copy)]
struct Place {
    /// `Link::NONE` for an exposed top. The matching inside a blossom follows from this edge.
    mate: Link,
    /// For an inner top: the edge towards the root.
    parent: Link,
    /// For a top in a tree.
    tree: Tree,
    /// The inner tops of a tree form a ring with its seed.
    ring: Ring<Top>,
    /// Set and cleared within one call.
    marked: bool,
}

const EXPOSED: Place = Place {
    mate: Link::NONE,
    parent: Link::NONE,
    tree: Tree::NONE,
    ring: Ring::around(Top::NONE),
    marked: false,
};

#[derive(Debug, Default)]
pub(super) struct Forest {
    places: Table<Top, Place>,
    /// A node of each exposed top that is listed so far, among others that have since been matched.
    roots: Vec<Node>,
    trees: u32,
    /// Scratch: the tops that are marked.
    marked: Vec<Top>,
}

impl Forest {
    pub fn clear(&mut self) {
        self.places.clear();
        self.roots.clear();
        self.trees = 0;
    }

    pub fn make_room(&mut self, nodes: usize) -> Result<()> {
        self.places.make_room(nodes)?;
        // A node can stand there for a change, for its block and for a cycle of halves.
        table::make_room(&mut self.roots, 3 * nodes + 2)?;
        table::make_room(&mut self.marked, nodes)
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            places: self.places.try_clone()?,
            roots: table::copy(&self.roots)?,
            trees: self.trees,
            marked: table::copy(&self.marked)?,
        })
    }

    /// Adds exposed nodes, up to so many in all.
    pub fn extend_to(&mut self, nodes: usize) {
        self.places.extend_to(nodes, EXPOSED);
    }

    /// Adds the nodes of a region that is at rest.
    pub fn append(&mut self, region: &Self, offset: Offset) {
        self.places.append(&region.places, |place| Place {
            mate: offset.link(place.mate),
            ..EXPOSED
        });
    }
}

/// The matching.
impl Forest {
    #[inline]
    pub fn mate(&self, top: Top) -> Link {
        self.places[top].mate
    }

    #[inline]
    pub fn is_exposed(&self, top: Top) -> bool {
        self.places[top].mate.to == Node::NONE
    }

    #[inline]
    pub fn prefetch(&self, top: Top) {
        self.places.prefetch(top);
    }

    /// Sets one side of a pair.
    #[inline]
    pub fn set_mate(&mut self, top: Top, mate: Link) {
        self.places[top].mate = mate;
    }

    /// Gives the first top of an odd cycle this mate, and matches the others in pairs.
    #[inline]
    pub fn match_around(&mut self, cycle: &Cycle, mate: Link) {
        self.set_mate(cycle[0].0, mate);
        for pair in cycle[1..].chunks_exact(2) {
            let link = pair[0].1;
            self.set_mate(pair[0].0, link);
            self.set_mate(pair[1].0, link.reversed());
        }
    }

    /// Gives a top that is or was outer a new mate, and swaps the edges on its path to the root.
    pub fn flip_path<W: Int>(&mut self, duals: &Duals<W>, mut outer: Top, mut mate: Link) {
        while let Some(node) = mem::replace(&mut self.places[outer].mate, mate).to.some() {
            let inner = &mut self.places[duals.top(node)];
            inner.mate = inner.parent;
            (outer, mate) = (duals.top(inner.parent.to), inner.parent.reversed());
        }
    }
}

/// The list of exposed tops.
impl Forest {
    #[inline]
    pub fn roots(&self) -> &[Node] {
        &self.roots
    }

    #[inline]
    pub fn add_root(&mut self, node: Node) {
        table::add(&mut self.roots, node);
    }

    pub fn clear_roots(&mut self) {
        self.roots.clear();
    }

    pub fn move_root_to_end(&mut self, place: usize) {
        let last = self.roots.len() - 1;
        self.roots.swap(place, last);
    }

    /// From `first` on, keeps each exposed top that is not left out once, as its representative.
    #[inline]
    pub fn tidy_roots<W: Int>(
        &mut self,
        duals: &Duals<W>,
        first: usize,
        is_left_out: impl Fn(Top) -> bool,
    ) {
        let mut kept = first;
        for place in first..self.roots.len() {
            let top = duals.top(self.roots[place]);
            if self.is_exposed(top)
                && !is_left_out(top)
                && !mem::replace(&mut self.places[top].marked, true)
            {
                self.roots[kept] = top.representative();
                kept += 1;
            }
        }
        self.roots.truncate(kept);
        for root in &self.roots[first..] {
            self.places[root.as_top()].marked = false;
        }
    }
}

/// The trees. The labels of their tops are with the duals.
impl Forest {
    #[inline]
    pub fn tree_count(&self) -> u32 {
        self.trees
    }

    #[inline]
    pub fn tree(&self, top: Top) -> Tree {
        self.places[top].tree
    }

    #[inline]
    pub fn parent(&self, inner: Top) -> Link {
        self.places[inner].parent
    }

    /// A new tree with no tops yet.
    #[inline]
    pub fn plant(&mut self, root: Top) -> Tree {
        self.trees += 1;
        self.places[root].ring = Ring::around(root);
        root.as_tree()
    }

    #[inline]
    pub fn add_outer(&mut self, top: Top, tree: Tree) {
        self.places[top].tree = tree;
    }

    #[inline]
    pub fn add_inner(&mut self, top: Top, parent: Link, tree: Tree) {
        let next = tree.seed();
        let prev = mem::replace(&mut self.places[next].ring.prev, top);
        self.places[prev].ring.next = top;
        let place = &mut self.places[top];
        (place.tree, place.parent, place.ring) = (tree, parent, Ring { prev, next });
    }

    #[inline]
    pub fn remove_inner(&mut self, top: Top) {
        let Ring { prev, next } = self.places[top].ring;
        self.places[prev].ring.next = next;
        self.places[next].ring.prev = prev;
    }

    /// Takes a tree apart, and shows `release` each inner top with the edge to its mate. The edges
    /// towards the root stay, for [`Self::flip_path`].
    #[inline]
    pub fn fell(&mut self, tree: Tree, mut release: impl FnMut(Top, Link)) {
        self.trees -= 1;
        let mut inner = self.places[tree.seed()].ring.next;
        while inner != tree.seed() {
            let Place { mate, ring, .. } = self.places[inner];
            release(inner, mate);
            inner = ring.next;
        }
    }

    /// Writes the odd cycle that `link` closes between two outer tops of one tree, and returns its
    /// *base*: the top on it that is nearest to the root.
    pub fn trace_cycle<W: Int>(&mut self, duals: &Duals<W>, link: Link, cycle: &mut Cycle) -> Top {
        let ends = [link.from, link.to].map(|node| duals.top(node));
        debug_assert!(ends.iter().all(|&end| duals.label(end) == Label::Outer));
        let base = self.meeting_point(duals, ends);
        cycle.clear();
        table::add(cycle, (ends[0], link));
        for (mut outer, downwards) in [(ends[0], true), (ends[1], false)] {
            while outer != base {
                let mate = self.mate(outer);
                let inner = duals.top(mate.to);
                let parent = self.parent(inner);
                let above = duals.top(parent.to);
                cycle.extend(match downwards {
                    true => [(inner, mate.reversed()), (above, parent.reversed())],
                    false => [(outer, mate), (inner, parent)],
                });
                outer = above;
            }
            if downwards {
                cycle.reverse();
            }
        }
        base
    }

    /// Where the paths from two outer tops to the root meet. They are climbed in turn, so that the
    /// time follows the length of the cycle and not the depth of the tree.
    fn meeting_point<W: Int>(&mut self, duals: &Duals<W>, [mut one, mut other]: [Top; 2]) -> Top {
        while one == Top::NONE || !self.places[one].marked {
            if one != Top::NONE {
                self.places[one].marked = true;
                table::add(&mut self.marked, one);
                one = self.grandparent(duals, one);
            }
            (one, other) = (other, one);
        }
        for top in self.marked.drain(..) {
            self.places[top].marked = false;
        }
        one
    }

    /// The outer top above this one, or none at the root.
    #[inline]
    fn grandparent<W: Int>(&self, duals: &Duals<W>, outer: Top) -> Top {
        match self.mate(outer).to.some() {
            Some(node) => duals.top(self.parent(duals.top(node)).to),
            None => Top::NONE,
        }
    }
}
