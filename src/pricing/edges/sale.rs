//! An auction on a list of edges.

use super::sieve::EDGES_IN_A_STEP;
use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::model::graph::Graph;
use crate::model::round::Status;
use crate::model::watch::Watch;
use crate::pricing::auction::{Auction, Market};
use crate::pricing::select::Selection;

#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Arc {
    to: u32,
    cost: f64,
}

pub(super) struct Sale {
    auction: Auction,
    /// The edges at each bidder.
    arcs: Adjacency<Arc>,
    /// The edges that have been counted for that, and then placed.
    counted: usize,
    placed: usize,
}

impl Sale {
    pub fn new(graph: &Graph) -> Result<Self> {
        let mut arcs = Adjacency::default();
        arcs.begin(graph.node_count())?;
        Ok(Self {
            auction: Auction::new(graph)?,
            arcs,
            counted: 0,
            placed: 0,
        })
    }

    pub fn auction(&self) -> &Auction {
        &self.auction
    }

    /// Goes on to the end, or until the auction fails, unless a stop comes first.
    pub fn run(&mut self, graph: &Graph, watch: &Watch<'_>) -> Result<Option<Status>> {
        while !self.auction.is_done() && !self.auction.has_failed() {
            match self.placed < graph.edges().len() {
                true => self.list_some(graph)?,
                false => self.auction.step(&mut self.arcs)?,
            }
            if let Err(stop) = watch.poll(f64::NEG_INFINITY, graph.node_count()) {
                return Ok(Some(stop));
            }
        }
        Ok(None)
    }

    fn list_some(&mut self, graph: &Graph) -> Result<()> {
        let (edges, bidders) = (graph.edges().len(), self.auction.bidders());
        let is_counting = self.counted < edges;
        let next = if is_counting {
            &mut self.counted
        } else {
            &mut self.placed
        };
        let part = *next..edges.min(*next + EDGES_IN_A_STEP);
        *next = part.end;
        let bids = |node: u32| bidders.contains(&(node as usize));
        if is_counting {
            let mut count = self.arcs.counter();
            graph.for_each_usable(part, |edge| {
                for node in [edge.u, edge.v].into_iter().filter(|&node| bids(node)) {
                    count(node as usize);
                }
            });
        } else {
            if part.start == 0 {
                self.arcs.make_room(Arc { to: 0, cost: 0.0 })?;
            }
            let mut arcs = self.arcs.placer();
            graph.for_each_usable(part, |edge| {
                for (from, to) in [(edge.u, edge.v), (edge.v, edge.u)] {
                    if bids(from) {
                        arcs.place(
                            from as usize,
                            Arc {
                                to,
                                cost: edge.cost,
                            },
                        );
                    }
                }
            });
        }
        Ok(())
    }
}

impl Market for Adjacency<Arc> {
    fn read_keys(&mut self, node: usize, prices: &[f64], row: &mut Selection) -> Result<()> {
        let arcs = self.of(node);
        for (key, arc) in row.resize(arcs.len())?.iter_mut().zip(arcs) {
            *key = { arc.cost } + prices[arc.to as usize];
        }
        Ok(())
    }

    #[inline]
    fn partner(&self, node: usize, place: u32) -> u32 {
        self.of(node)[place as usize].to
    }
}
