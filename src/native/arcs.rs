//! The graph as the engine reads it: the arcs of each node in a row, with room for changes.

use std::ops::Range;

use super::ids::{Id, Node};
use super::table::{self, Table};
use super::width::Int;
use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::base::memory::prefetch;

/// An edge as seen from one end. It has no number: that is looked up when a result is read.
#[derive(Debug, Clone, Copy)]
#[repr(C, packed(4))]
pub(super) struct Arc<W: Copy> {
    pub to: Node,
    /// Twice the edge's cost, in the units of the scale.
    pub cost: W,
}

impl<W: Int> Arc<W> {
    /// What a change leaves where an arc was.
    pub const HOLE: Self = Self {
        to: Node::NONE,
        cost: W::ZERO,
    };
}

#[derive(Debug, Default)]
pub(super) struct Arcs<W: Copy> {
    /// By node: the place of its first arc, and the place after its last.
    spans: Table<Node, [u32; 2]>,
    arcs: Vec<Arc<W>>,
}

impl<W: Int> Arcs<W> {
    /// Trades storage with the lists, and forgets all nodes.
    pub fn swap_with(&mut self, lists: &mut Adjacency<Arc<W>>) {
        lists.swap_items(&mut self.arcs);
        self.spans.clear();
    }

    pub fn make_room(&mut self, nodes: usize) -> Result<()> {
        self.spans.make_room(nodes)
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            spans: self.spans.try_clone()?,
            arcs: table::copy(&self.arcs)?,
        })
    }

    /// Adds a node whose arcs stand at these places.
    #[inline]
    pub fn add_node(&mut self, places: Range<usize>) -> Node {
        self.spans.add([places.start as u32, places.end as u32])
    }

    /// Forgets all nodes, and makes room for these of another graph, whose arcs stand in order.
    pub fn make_room_for_part(&mut self, whole: &Self, part: Range<usize>) -> Result<()> {
        let [first, last] = [part.start, part.end - 1].map(Node::from_index);
        self.spans.clear();
        self.arcs.clear();
        table::make_room(
            &mut self.arcs,
            whole.places(last).end - whole.places(first).start,
        )
    }

    /// Adds a node with those of its arcs that stay in the `part`, which is numbered from 0 here.
    /// Also returns the least cost of those, and of the others.
    #[inline]
    pub fn add_part(&mut self, arcs: &[Arc<W>], part: Range<usize>) -> (Node, [W; 2]) {
        let (start, mut inside, mut outside) = (self.arcs.len(), W::NEVER, W::NEVER);
        for &Arc { to, cost } in arcs {
            if part.contains(&to.index()) {
                let to = Node::from_index(to.index() - part.start);
                table::add(&mut self.arcs, Arc { to, cost });
                inside = inside.min(cost);
            } else {
                outside = outside.min(cost);
            }
        }
        (self.add_node(start..self.arcs.len()), [inside, outside])
    }

    /// Gives the arcs at these places new ends.
    pub fn renumber(&mut self, places: Range<usize>, number: impl Fn(u32) -> Node) {
        for arc in &mut self.arcs[places] {
            arc.to = number(arc.to.index() as u32);
        }
    }

    #[inline]
    pub fn node_count(&self) -> usize {
        self.spans.len()
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node> + use<W> {
        self.spans.ids()
    }

    /// The count of arcs and holes.
    pub fn len(&self) -> usize {
        self.arcs.len()
    }

    #[inline]
    pub fn places(&self, node: Node) -> Range<usize> {
        let [first, end] = self.spans[node];
        first as usize..end as usize
    }

    #[inline]
    pub fn degree(&self, node: Node) -> usize {
        self.places(node).len()
    }

    #[inline]
    pub fn at(&self, places: Range<usize>) -> &[Arc<W>] {
        &self.arcs[places]
    }

    #[inline]
    pub fn of(&self, node: Node) -> &[Arc<W>] {
        self.at(self.places(node))
    }

    #[inline]
    pub fn prefetch_span(&self, node: Node) {
        self.spans.prefetch(node);
    }

    /// Starts to bring the first, the middle and the last arc of a node into the cache.
    #[inline]
    pub fn prefetch(&self, node: Node) {
        let (arcs, places) = (self.arcs.as_ptr(), self.places(node));
        prefetch(arcs.wrapping_add(places.start));
        prefetch(arcs.wrapping_add((places.start + places.end) / 2));
        prefetch(arcs.wrapping_add(places.end).wrapping_byte_sub(1));
    }

    /// Leaves a hole after the node's last arc.
    pub fn remove(&mut self, from: Node, to: Node, cost: W) {
        let places = self.places(from);
        let arcs = &mut self.arcs[places];
        let is_it = |arc: &Arc<W>| arc.to == to && { arc.cost } == cost;
        if let Some(place) = arcs.iter().position(is_it) {
            let last = arcs.len() - 1;
            (arcs[place], arcs[last]) = (arcs[last], Arc::HOLE);
            self.spans[from][1] -= 1;
        }
    }

    /// Fills the hole after the node's last arc. With none there, its arcs move to the end, and get
    /// room to grow by half.
    pub fn insert(&mut self, from: Node, arc: Arc<W>) -> Result<()> {
        let old = self.places(from);
        if self
            .arcs
            .get(old.end)
            .is_none_or(|next| next.to != Node::NONE)
        {
            let (start, room) = (self.arcs.len(), old.len() + old.len() / 2 + 2);
            self.arcs.try_reserve(room)?;
            self.arcs.extend_from_within(old.clone());
            self.arcs.resize(start + room, Arc::HOLE);
            self.arcs[old.clone()].fill(Arc::HOLE);
            self.spans[from] = [start as u32, (start + old.len()) as u32];
        }
        let end = &mut self.spans[from][1];
        self.arcs[*end as usize] = arc;
        *end += 1;
        Ok(())
    }
}
