//! One search from all terminals at once, each with a head start of its total.
//!
//! The *depth* of a node is the most that any terminal has left on reaching it, and that terminal
//! is its *source*. With equal totals this gives the Voronoi diagram.

mod crowds;

use super::front::Front;
use super::network::{LONGEST, Length, Network};
use super::pairs::{self, Way};
use super::walks::{Walk, Walks};
use crate::base::error::Result;
use crate::base::memory;
use crate::model::edge::NONE;
use crate::model::graph::Graph;
use crate::model::round::Status;
use crate::model::watch::Watch;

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
    /// By terminal. There are none in the Voronoi diagram.
    totals: Vec<Length>,
    places: Vec<Place>,
    front: Front,
    /// By node: the walk from its source, once that is laid.
    laid: Vec<u32>,
}

/// A way from the source of a node: to another terminal at that node, or over an edge to the source
/// of its other end.
#[derive(Clone, Copy)]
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
            front: self.front.try_clone()?,
            laid: memory::copy(&self.laid)?,
        })
    }

    pub fn begin_voronoi(&mut self, network: &Network) -> Result<()> {
        self.totals.clear();
        self.front
            .begin(network.arcs.len(), network.usual_length, Some(LONGEST))?;
        memory::refill(&mut self.places, DRY, network.arcs.len())?;
        memory::refill(&mut self.laid, NONE, network.arcs.len())?;
        let terminals = network.terminals.iter().copied().zip(0..);
        for (node, source) in terminals.chain(network.boundary.iter().map(|&node| (node, NONE))) {
            self.reach(
                node,
                Place {
                    depth: LONGEST,
                    source,
                    via: NONE,
                },
            )?;
        }
        Ok(())
    }

    /// The lengths have changed, so the next sweep starts from nothing.
    pub fn forget(&mut self) {
        self.totals.clear();
    }

    /// What the last sweep found stays, for the terminals whose totals do.
    pub fn begin(&mut self, network: &Network, totals: Vec<Length>) -> Result<()> {
        self.front
            .begin(network.arcs.len(), network.usual_length, None)?;
        self.laid.fill(NONE);
        let old = std::mem::replace(&mut self.totals, totals);
        if old.is_empty() {
            self.places.fill(DRY);
        } else {
            self.drain(network, &old)?;
        }
        for (source, &node) in (0..).zip(&network.terminals) {
            let depth = self.totals[source as usize];
            self.reach(
                node,
                Place {
                    depth,
                    source,
                    via: NONE,
                },
            )?;
        }
        Ok(())
    }

    /// Dries the moats whose totals have changed, and lets the others flow in.
    fn drain(&mut self, network: &Network, old: &[Length]) -> Result<()> {
        let has_changed =
            memory::collect(old.iter().zip(&self.totals).map(|(old, new)| old != new))?;
        let mut dried = Vec::new();
        for (node, place) in self.places.iter_mut().enumerate() {
            if has_changed.get(place.source as usize) == Some(&true) {
                *place = DRY;
                memory::push(&mut dried, node as u32)?;
            }
        }
        for node in dried {
            for arc in network.arcs.of(node as usize) {
                let Place { depth, source, .. } = self.places[arc.to as usize];
                self.reach(
                    node,
                    Place {
                        depth: depth - arc.length,
                        source,
                        via: arc.edge,
                    },
                )?;
            }
        }
        Ok(())
    }

    /// Gives a node this place, if that is deeper than its own.
    #[inline(always)]
    fn reach(&mut self, node: u32, place: Place) -> Result<()> {
        let own = &mut self.places[node as usize];
        if place.depth > own.depth {
            *own = place;
            self.front.push(place.depth, node)?;
        }
        Ok(())
    }

    /// Goes on to the end, unless a stop comes first.
    pub fn grow(&mut self, network: &Network, watch: &Watch<'_>) -> Result<Result<(), Status>> {
        let mut work = 0;
        while let Some((listed, node)) = self.front.pop() {
            if let Some(later) = self.front.later() {
                memory::prefetch(&self.places[later]);
                memory::prefetch(network.arcs.of(later).as_ptr());
            }
            let Place { depth, source, .. } = self.places[node];
            if depth != listed {
                continue;
            }
            let arcs = network.arcs.of(node);
            for arc in arcs {
                self.reach(
                    arc.to,
                    Place {
                        depth: depth - arc.length,
                        source,
                        via: arc.edge,
                    },
                )?;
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
            let rest = self.walk_to(across(graph, find.node, find.edge), graph, walks)?;
            walk = walks.join(walk, Walk::unmeasured(find.edge))?;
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
        // Back to the part that is laid. Meanwhile each node holds the one that it leads to.
        let mut last = NONE;
        while self.laid[node as usize] == NONE && self.places[node as usize].via != NONE {
            self.laid[node as usize] = last;
            (last, node) = (node, across(graph, node, self.places[node as usize].via));
        }
        let mut walk = Walk::unmeasured(self.laid[node as usize]);
        while last != NONE {
            walk = walks.join(walk, Walk::unmeasured(self.places[last as usize].via))?;
            last = std::mem::replace(&mut self.laid[last as usize], walk.id);
        }
        Ok(walk)
    }

    /// By node: its depth and its source.
    pub fn places(&self) -> Result<Vec<(i128, u32)>> {
        memory::collect(self.places.iter().map(|place| (place.depth, place.source)))
    }
}

/// The other end of an edge.
#[inline]
fn across(graph: &Graph, node: u32, edge: u32) -> u32 {
    let edge = graph.edges()[edge as usize];
    edge.u ^ edge.v ^ node
}

/// One for each two ends.
fn shortest(mut finds: Vec<Find>) -> Vec<Find> {
    finds.sort_unstable_by_key(|find| pairs::key(find.ends));
    finds.dedup_by(|later, kept| {
        let is_same = later.ends == kept.ends;
        if is_same && later.length < kept.length {
            *kept = *later;
        }
        is_same
    });
    finds
}
