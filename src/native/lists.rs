//! From the edges of a graph to the arcs of each node in a row, in an order that suits the cache.

use std::mem;
use std::ops::Range;

use super::arcs::{Arc, Arcs};
use super::ids::{Id, Node};
use super::numbering::{Balls, Numbering};
use super::tuning::{CACHED_BYTES, EDGES_IN_A_BATCH, RENUMBERED_SIZE};
use super::width::Int;
use crate::base::adjacency::{Adjacency, Placer};
use crate::base::error::Result;
use crate::base::threads::Threads;
use crate::model::cost::Scale;
use crate::model::edge::Edge;
use crate::model::graph::Graph;

/// Its methods stand in the order in which they are called.
#[derive(Debug, Default)]
pub(super) struct Lists<W: Copy> {
    lists: Adjacency<Arc<W>>,
    /// The search for a new numbering, and the lists in its order.
    balls: Balls,
    reordered: Adjacency<Arc<W>>,
    /// Whether the arcs that are yet to be handed over lead to the caller's numbers.
    leads_to_names: bool,
}

impl<W: Int> Lists<W> {
    /// It takes back the storage of any `old` arcs.
    pub fn begin(&mut self, nodes: usize, old: Option<&mut Arcs<W>>) -> Result<()> {
        if let Some(arcs) = old {
            arcs.swap_with(&mut self.lists);
        }
        (self.balls, self.reordered, self.leads_to_names) = Default::default();
        self.lists.begin(nodes)
    }

    pub fn count_degrees(&mut self, graph: &Graph, edges: Range<usize>, numbering: &Numbering) {
        let (number, mut count) = (numbering.numberer(), self.lists.counter());
        graph.for_each_usable(edges, |edge| {
            count(number(edge.u).index());
            count(number(edge.v).index());
        });
    }

    pub fn make_room(&mut self) -> Result<()> {
        self.lists.make_room(Arc::HOLE)
    }

    pub fn arc_count(&self) -> usize {
        self.lists.items().len()
    }

    /// Each thread reads all these edges, and writes the arcs of its own nodes.
    pub fn place_arcs(
        &mut self,
        graph: &Graph,
        edges: Range<usize>,
        (numbering, scale): (&Numbering, Scale),
        threads: Threads,
    ) -> Result<()> {
        let (number, is_large) = (
            numbering.numberer(),
            size_of_val(self.lists.items()) > CACHED_BYTES
                && (self.lists.len() > RENUMBERED_SIZE || threads != Threads::ONE),
        );
        threads.share(self.lists.placers(threads.count()), |lists| {
            let part = Part {
                graph,
                edges: edges.clone(),
                lists,
                is_large,
            };
            match scale.quick_units() {
                _ if !graph.edge_remainders.are_none() => part.place_whole(number, scale),
                Some(units) => part.place(number, |cost| units(cost).into()),
                None => part.place(number, |cost| scale.units(cost)),
            }
            Ok(())
        })
    }

    pub fn begin_numbering(&mut self, numbering: &mut Numbering) -> Result<()> {
        self.balls = Balls::new(self.lists.len(), numbering)?;
        self.reordered = Adjacency::with_room(self.lists.len(), self.arc_count())?;
        Ok(())
    }

    /// Numbers a block, and copies its arcs while they are in the cache. False, with the caller's
    /// numbers kept, if the first block shows that no numbering helps.
    pub fn number_block(&mut self, nodes: Range<usize>, numbering: &mut Numbering) -> Result<bool> {
        self.balls.fill_block(&self.lists, numbering)?;
        self.leads_to_names = nodes.start > 0 || !self.balls.is_futile();
        if !self.leads_to_names {
            numbering.make_identity();
            return Ok(false);
        }
        for node in nodes.map(Node::from_index) {
            self.reordered.push(self.lists.of(numbering.name(node)));
        }
        Ok(true)
    }

    pub fn begin_handing_over(&mut self, arcs: &mut Arcs<W>) {
        if self.leads_to_names {
            mem::swap(&mut self.lists, &mut self.reordered);
        }
        (self.balls, self.reordered) = Default::default();
        arcs.swap_with(&mut self.lists);
    }

    pub fn hand_over(&self, nodes: Range<usize>, numbering: &Numbering, arcs: &mut Arcs<W>) {
        if self.leads_to_names {
            arcs.renumber(self.lists.places(nodes.clone()), numbering.numberer());
        }
        for number in nodes {
            arcs.add_node(self.lists.places(number..number + 1));
        }
    }
}

/// One thread's part of placing some edges.
struct Part<'a, W: Copy> {
    graph: &'a Graph,
    edges: Range<usize>,
    lists: Placer<'a, Arc<W>>,
    is_large: bool,
}

impl<W: Int> Part<'_, W> {
    #[inline(never)]
    fn place(mut self, number: impl Fn(u32) -> Node, units: impl Fn(f64) -> i128) {
        let arcs_of = |edge: Edge| both_arcs(edge, &number, units(edge.cost));
        if !self.is_large {
            let (graph, edges) = (self.graph, self.edges.clone());
            return graph.for_each_usable(edges, |edge| self.place_own(arcs_of(edge)));
        }
        let mut own = [(0, Arc::HOLE); 2 * EDGES_IN_A_BATCH];
        for start in self.edges.clone().step_by(EDGES_IN_A_BATCH) {
            let (batch, mut len) = (start..self.edges.end.min(start + EDGES_IN_A_BATCH), 0);
            // With no branch, as whose node it is cannot be predicted.
            self.graph.for_each_usable(batch, |edge| {
                for (from, arc) in arcs_of(edge) {
                    own[len % own.len()] = (from.index() as u32, arc);
                    len += usize::from(self.lists.has(from.index()));
                }
            });
            for &(from, _) in &own[..len] {
                self.lists.announce(from as usize);
            }
            for &(from, arc) in &own[..len] {
                self.lists.place(from as usize, arc);
            }
        }
    }

    /// For costs with remainders.
    fn place_whole(mut self, number: impl Fn(u32) -> Node, scale: Scale) {
        for (place, edge) in self.graph.usable_among(self.edges.clone()) {
            let units = scale.whole_units([edge.cost, self.graph.edge_remainders.get(place)]);
            self.place_own(both_arcs(edge, &number, units));
        }
    }

    #[inline(always)]
    fn place_own(&mut self, arcs: [(Node, Arc<W>); 2]) {
        for (from, arc) in arcs {
            if self.lists.has(from.index()) {
                self.lists.place(from.index(), arc);
            }
        }
    }
}

/// Each with the node that it leaves.
#[inline(always)]
fn both_arcs<W: Int>(edge: Edge, number: impl Fn(u32) -> Node, units: i128) -> [(Node, Arc<W>); 2] {
    let (u, v, cost) = (number(edge.u), number(edge.v), W::narrow(2 * units));
    [(u, Arc { to: v, cost }), (v, Arc { to: u, cost })]
}
