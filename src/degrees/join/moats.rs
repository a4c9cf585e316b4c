//! One search from all terminals at once, each with a head start of its total.
//!
//! The *depth* of a node is the most that any terminal has left on reaching it, and that terminal
//! is its *source*. With equal totals this gives the Voronoi diagram.

use std::collections::BinaryHeap;

use super::network::{LONGEST, Length, Network};
use super::pairs::Way;
use super::walks::{Walk, Walks};
use crate::base::error::Result;
use crate::base::memory;
use crate::model::edge::NONE;
use crate::model::graph::{Graph, MAX_NODES};
use crate::model::round::Status;
use crate::model::watch::Watch;

const NODE_BITS: u32 = MAX_NODES.ilog2();
/// Arcs between two polls for a stop.
const ARCS_IN_A_STEP: usize = 1 << 15;

#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Place {
    /// 0 for a node that no moat reaches.
    depth: Length,
    /// A terminal, or `NONE` for the boundary.
    source: u32,
    /// The edge by which it was reached, or `NONE` at the source.
    via: u32,
}

const DRY: Place = Place {
    depth: 0,
    source: NONE,
    via: NONE,
};

#[derive(Default)]
pub(super) struct Moats {
    totals: Vec<Length>,
    places: Vec<Place>,
    /// Each entry is a depth, with a node in its last bits.
    queue: BinaryHeap<u128>,
    /// By node: the walk from its source, once that is laid.
    laid: Vec<u32>,
}

/// A way from the source of a node: to another terminal at that node, or over an edge to the source
/// of its other end.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Find {
    ends: [u32; 2],
    length: Length,
    node: u32,
    edge: u32,
}

impl Moats {
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            totals: memory::copy(&self.totals)?,
            places: memory::copy(&self.places)?,
            queue: memory::copy(self.queue.as_slice())?.into(),
            laid: memory::copy(&self.laid)?,
        })
    }

    pub fn begin_voronoi(&mut self, network: &Network) -> Result<()> {
        self.begin(network, memory::filled(LONGEST, network.terminals.len())?)?;
        self.queue.try_reserve(network.boundary.len())?;
        for &node in &network.boundary {
            self.places[node as usize].depth = LONGEST;
            self.queue.push(entry(LONGEST, node));
        }
        Ok(())
    }

    pub fn begin(&mut self, network: &Network, totals: Vec<Length>) -> Result<()> {
        memory::refill(&mut self.places, DRY, network.arcs.len())?;
        memory::refill(&mut self.laid, NONE, network.arcs.len())?;
        let mut entries = std::mem::take(&mut self.queue).into_vec();
        entries.clear();
        memory::reserve(&mut entries, totals.len())?;
        for (source, (&node, &depth)) in (0..).zip(network.terminals.iter().zip(&totals)) {
            if depth > 0 {
                self.places[node as usize] = Place {
                    depth,
                    source,
                    via: NONE,
                };
                entries.push(entry(depth, node));
            }
        }
        (self.totals, self.queue) = (totals, entries.into());
        Ok(())
    }

    /// Goes on to the end, unless a stop comes first.
    pub fn grow(&mut self, network: &Network, watch: &Watch<'_>) -> Result<Result<(), Status>> {
        let mut work = 0;
        while let Some(next) = self.queue.pop() {
            let node = next as usize & (MAX_NODES - 1);
            let (Place { depth, source, .. }, arcs) = (self.places[node], network.arcs.of(node));
            if depth != (next >> NODE_BITS) as Length {
                continue;
            }
            self.queue.try_reserve(arcs.len())?;
            for arc in arcs {
                let (depth, place) = (depth - arc.length, &mut self.places[arc.to as usize]);
                if depth > place.depth {
                    *place = Place {
                        depth,
                        source,
                        via: arc.edge,
                    };
                    self.queue.push(entry(depth, arc.to));
                }
            }
            work += arcs.len() + 1;
            if work > ARCS_IN_A_STEP {
                work = 0;
                if let Err(stop) = watch.poll(f64::NEG_INFINITY, usize::MAX) {
                    return Ok(Err(stop));
                }
            }
        }
        Ok(Ok(()))
    }

    /// The shortest way over each border of the Voronoi diagram.
    pub fn borders(&self, network: &Network) -> Result<Vec<Find>> {
        let mut finds = Vec::new();
        self.find_on_edges(network, &mut finds, |_, _| true)?;
        Ok(shortest(finds))
    }

    /// Ways that are shorter than their loads. If there are none, no path is. `shared` gives the
    /// duals of the cuts around two terminals.
    pub fn overlaps(
        &self,
        network: &Network,
        shared: impl Fn(u32, u32) -> Length,
    ) -> Result<Vec<Find>> {
        let mut finds = Vec::new();
        let is_short = |[one, other]: [u32; 2], overlap: Length| {
            overlap > 0 && overlap > 2 * shared(one, other)
        };
        self.find_on_edges(network, &mut finds, is_short)?;
        let terminals = network.terminals.iter().copied().zip(0..);
        for (node, own) in terminals.chain(network.boundary.iter().map(|&node| (node, NONE))) {
            let Place { depth, source, .. } = self.places[node as usize];
            let ends = [own.min(source), own.max(source)];
            if depth > 0
                && source != own
                && (own == NONE || is_short(ends, depth + self.total(own)))
            {
                let length = self.total(source) - depth;
                memory::push(
                    &mut finds,
                    Find {
                        ends,
                        length,
                        node,
                        edge: NONE,
                    },
                )?;
            }
        }
        Ok(shortest(finds))
    }

    /// Lists the edges between two moats that are `wanted`, given their sources and their overlap.
    fn find_on_edges(
        &self,
        network: &Network,
        finds: &mut Vec<Find>,
        wanted: impl Fn([u32; 2], Length) -> bool,
    ) -> Result<()> {
        for (node, own) in (0..).zip(&self.places).filter(|(_, own)| own.depth > 0) {
            for arc in network.arcs.of(node as usize) {
                let other = self.places[arc.to as usize];
                let (ends, overlap) = (
                    [own.source, other.source],
                    own.depth + other.depth - arc.length,
                );
                if (ends[0] < ends[1]) & (other.depth > 0) && wanted(ends, overlap) {
                    let length = self.total(ends[0]) + self.total(ends[1]) - overlap;
                    memory::push(
                        finds,
                        Find {
                            ends,
                            length,
                            node,
                            edge: arc.edge,
                        },
                    )?;
                }
            }
        }
        Ok(())
    }

    /// The boundary is a source only in the Voronoi diagram.
    #[inline]
    fn total(&self, source: u32) -> Length {
        self.totals.get(source as usize).copied().unwrap_or(LONGEST)
    }

    pub fn lay(&mut self, find: &Find, graph: &Graph, walks: &mut Walks) -> Result<Way> {
        let mut walk = self.walk_to(find.node, graph, walks)?;
        if find.edge != NONE {
            let edge = graph.edges()[find.edge as usize];
            let rest = self.walk_to(edge.u ^ edge.v ^ find.node, graph, walks)?;
            walk = walks.join(
                walk,
                Walk {
                    id: find.edge,
                    length: 0,
                },
            )?;
            walk = walks.join(walk, rest)?;
        }
        Ok(Way {
            ends: find.ends,
            walk: Walk {
                length: find.length,
                ..walk
            },
        })
    }

    /// The walk from a node's source to the node, with no length.
    fn walk_to(&mut self, mut node: u32, graph: &Graph, walks: &mut Walks) -> Result<Walk> {
        let across = |node: u32, via: u32| {
            graph.edges()[via as usize].u ^ graph.edges()[via as usize].v ^ node
        };
        // Back to the part that is laid. Meanwhile each node holds the one that it leads to.
        let mut last = NONE;
        while self.laid[node as usize] == NONE && self.places[node as usize].via != NONE {
            self.laid[node as usize] = last;
            (last, node) = (node, across(node, self.places[node as usize].via));
        }
        let mut walk = Walk {
            id: self.laid[node as usize],
            length: 0,
        };
        while last != NONE {
            walk = walks.join(
                walk,
                Walk {
                    id: self.places[last as usize].via,
                    length: 0,
                },
            )?;
            last = std::mem::replace(&mut self.laid[last as usize], walk.id);
        }
        Ok(walk)
    }

    /// By node: its depth and its source.
    pub fn places(&self) -> Result<Vec<(i128, u32)>> {
        memory::collect(
            self.places
                .iter()
                .map(|place| (i128::from(place.depth), place.source)),
        )
    }
}

#[inline]
fn entry(depth: Length, node: u32) -> u128 {
    (depth as u128) << NODE_BITS | u128::from(node)
}

/// One for each two ends.
fn shortest(mut finds: Vec<Find>) -> Vec<Find> {
    finds.sort_unstable();
    finds.dedup_by_key(|find| find.ends);
    finds
}
