//! From a graph to the engine's first state: arcs, feasible duals and a greedy matching.
//!
//! It goes in short steps, so that a solve can stop between any two and go on later.

use std::hint::select_unpredictable;
use std::mem;
use std::ops::Range;

use super::arcs::Arc;
use super::bids::Bids;
use super::engine::Engine;
use super::ids::{Id, Link, Node};
use super::numbering::{Balls, Numbering};
use super::plan::Plan;
use super::run::Run;
use super::tuning::{BLOCK, CACHED_BYTES, EDGES_IN_A_BATCH, EDGES_IN_A_STEP, RENUMBERED_SIZE};
use super::width::Int;
use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::cost::Scale;
use crate::model::graph::Graph;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
enum Stage {
    /// Count the edges at each node.
    Degrees,
    /// Write the arcs of each node in a row.
    Arcs,
    /// Number a large graph's nodes anew, and copy their arcs in that order.
    Numbers,
    /// Give each node its first dual.
    Nodes,
    /// Match greedily.
    Matching,
    /// Let the nodes that are still exposed bid for mates.
    Bids,
    #[default]
    Done,
}

#[derive(Debug, Default)]
pub(super) struct Loader<W: Copy> {
    stage: Stage,
    /// How many nodes or edges this stage has done.
    done: usize,
    lists: Adjacency<Arc<W>>,
    /// The search for a new numbering, and the lists in its order.
    balls: Balls,
    reordered: Adjacency<Arc<W>>,
    /// Whether the arcs of the nodes yet to be made lead to the caller's numbers.
    leads_to_names: bool,
    bids: Bids<W>,
}

impl<W: Int> Engine<W> {
    /// Starts afresh, in the storage that the engine already has.
    pub fn begin_loading(&mut self, graph: &Graph, scale: Scale) -> Result<()> {
        if !self.is_loaded() {
            self.numbering.make_identity();
        }
        (self.numbering).adapt_to((graph.node_count(), graph.edges().len()));
        (self.scale, self.run) = (scale, Run::default());
        self.plan = Plan::new(self.tally.work.done());
        let mut lists = mem::take(&mut self.loader.lists);
        if self.loader.stage >= Stage::Nodes {
            self.arcs.swap_with(&mut lists);
        }
        self.loader = Loader {
            stage: Stage::Degrees,
            lists,
            bids: mem::take(&mut self.loader.bids),
            ..Loader::default()
        };
        self.loader.lists.begin(graph.node_count())
    }

    pub fn is_loaded(&self) -> bool {
        self.loader.stage == Stage::Done
    }

    /// Takes one step. The nodes start near the `suggested` totals, if there is one for each.
    pub fn load_some(&mut self, graph: &Graph, suggested: &[f64]) -> Result<()> {
        let (stage, nodes) = (self.loader.stage, graph.node_count());
        let (len, step) = match stage {
            Stage::Degrees | Stage::Arcs => (graph.edges().len(), EDGES_IN_A_STEP),
            _ => (nodes, BLOCK),
        };
        let part = self.loader.done..len.min(self.loader.done + step);
        let is_first = mem::replace(&mut self.loader.done, part.end) == 0;
        match stage {
            Stage::Degrees => self.loader.count_degrees(graph, part, &self.numbering),
            Stage::Arcs => self
                .loader
                .place_arcs(graph, part, &self.numbering, self.scale),
            Stage::Numbers => self.loader.number_block(part, &mut self.numbering),
            Stage::Nodes => self.make_nodes(part, Some(suggested).filter(|all| all.len() == nodes)),
            Stage::Matching => self.match_greedily(part),
            Stage::Bids | Stage::Done => (),
        }
        let next = match stage {
            Stage::Bids => {
                let mut bids = mem::take(&mut self.loader.bids);
                let goes_on = self.take_bids(&mut bids);
                self.loader.bids = bids;
                if goes_on {
                    return Ok(());
                }
                Stage::Done
            }
            Stage::Numbers if is_first && self.loader.balls.is_futile() => {
                self.numbering.make_identity();
                Stage::Nodes
            }
            _ if self.loader.done < len => return Ok(()),
            Stage::Degrees => Stage::Arcs,
            // With fewer arcs than nodes, there are hardly any neighbours to bring together.
            Stage::Arcs
                if (RENUMBERED_SIZE + 1..=self.loader.lists.items().len()).contains(&nodes)
                    && self.numbering.is_identity() =>
            {
                Stage::Numbers
            }
            Stage::Arcs | Stage::Numbers => Stage::Nodes,
            Stage::Nodes => Stage::Matching,
            // Bids would spoil totals that are nearly right.
            Stage::Matching if suggested.is_empty() => Stage::Bids,
            Stage::Matching | Stage::Done => Stage::Done,
        };
        self.enter(next, graph)
    }

    fn enter(&mut self, stage: Stage, graph: &Graph) -> Result<()> {
        let (loader, nodes) = (&mut self.loader, graph.node_count());
        let last = mem::replace(&mut loader.stage, stage);
        loader.done = 0;
        match stage {
            Stage::Arcs => loader.lists.make_room(Arc::HOLE)?,
            Stage::Numbers => {
                loader.balls = Balls::new(nodes, &mut self.numbering)?;
                loader.reordered = Adjacency::with_room(nodes, loader.lists.items().len())?;
            }
            Stage::Nodes => {
                loader.leads_to_names = last == Stage::Numbers && !self.numbering.is_identity();
                if loader.leads_to_names {
                    mem::swap(&mut loader.lists, &mut loader.reordered);
                }
                (loader.balls, loader.reordered) = Default::default();
                self.arcs.swap_with(&mut loader.lists);
                self.clear();
                self.make_room(nodes)?;
            }
            Stage::Matching => self.load_rules(graph)?,
            Stage::Bids => {
                self.duals.tighten_bound();
                let mut bids = mem::take(&mut self.loader.bids);
                self.open_bids(&mut bids)?;
                self.loader.bids = bids;
            }
            Stage::Done => self.duals.tighten_bound(),
            Stage::Degrees => (),
        }
        Ok(())
    }

    /// Each node starts with half of its cheapest edge, or else with as much of its suggested total
    /// as the earlier nodes leave room for.
    fn make_nodes(&mut self, nodes: Range<usize>, suggested: Option<&[f64]>) {
        let lists = &self.loader.lists;
        if self.loader.leads_to_names {
            (self.arcs).renumber(lists.places(nodes.clone()), self.numbering.numberer());
        }
        if let Some(totals) = suggested {
            let names = nodes
                .clone()
                .map(|number| self.numbering.name(Node::from_index(number)));
            names.for_each(|name| memory::prefetch(&totals[name]));
        }
        for number in nodes {
            let places = lists.places(number..number + 1);
            let arcs = self.arcs.at(places.clone()).iter();
            self.duals.add_node(match suggested {
                _ if places.is_empty() => W::ZERO,
                None => arcs.map(|arc| arc.cost).fold(W::NEVER, W::min) >> 1,
                Some(totals) => {
                    let total = totals[self.numbering.name(Node::from_index(number))];
                    let earlier = arcs.filter(|arc| arc.to.index() < number);
                    let rooms = earlier.map(|arc| { arc.cost } - self.duals.total_of_lone(arc.to));
                    rooms.fold(W::narrow(self.scale.nearest_halves(total)), W::min)
                }
            });
            self.arcs.add_node(places);
        }
        self.take_in_nodes();
    }

    /// Each exposed node takes its least slack, and a mate if an edge to an exposed node is tight.
    fn match_greedily(&mut self, nodes: Range<usize>) {
        let Self {
            arcs,
            duals,
            forest,
            penalties,
            ..
        } = self;
        for node in nodes.map(Node::from_index) {
            let (top, arcs) = (node.as_top(), arcs.of(node));
            if !forest.is_exposed(top) || arcs.is_empty() {
                continue;
            }
            let room = |arc: &Arc<W>| { arc.cost } - duals.total_of_lone(arc.to);
            let (mut total, mut first) = (W::NEVER, 0);
            for (place, arc) in arcs.iter().enumerate() {
                first = select_unpredictable(room(arc) < total, place, first);
                total = total.min(room(arc));
            }
            if let Some(slack) = penalties.slack(duals, node) {
                total = total.min(duals.total_of_lone(node) + slack);
            }
            let is_mate = |arc: &&Arc<W>| room(arc) == total && forest.is_exposed(arc.to.as_top());
            if let Some(&Arc { to, .. }) = arcs[first..].iter().find(is_mate) {
                let link = Link { from: node, to };
                forest.set_mate(top, link);
                forest.set_mate(to.as_top(), link.reversed());
            }
            duals.raise(top, total - duals.total_of_lone(node));
        }
    }
}

impl<W: Int> Loader<W> {
    fn count_degrees(&mut self, graph: &Graph, edges: Range<usize>, numbering: &Numbering) {
        let (number, mut count) = (numbering.numberer(), self.lists.counter());
        graph.for_each_usable(edges, |edge| {
            count(number(edge.u).index());
            count(number(edge.v).index());
        });
    }

    fn place_arcs(
        &mut self,
        graph: &Graph,
        edges: Range<usize>,
        numbering: &Numbering,
        scale: Scale,
    ) {
        let number = numbering.numberer();
        match scale.quick_units() {
            _ if !graph.edge_remainders.are_none() => {
                let mut lists = self.lists.placer();
                for (place, edge) in graph.usable_among(edges) {
                    let (u, v) = (number(edge.u), number(edge.v));
                    let units = scale.whole_units([edge.cost, graph.edge_remainders.get(place)]);
                    let cost = W::narrow(2 * units);
                    lists.place(u.index(), Arc { to: v, cost });
                    lists.place(v.index(), Arc { to: u, cost });
                }
            }
            Some(units) => self.place_scaled(graph, edges, number, |cost| units(cost).into()),
            None => self.place_scaled(graph, edges, number, |cost| scale.units(cost)),
        }
    }

    #[inline(never)]
    fn place_scaled(
        &mut self,
        graph: &Graph,
        edges: Range<usize>,
        number: impl Fn(u32) -> Node,
        units: impl Fn(f64) -> i128,
    ) {
        let is_large = size_of_val(self.lists.items()) > CACHED_BYTES;
        let mut lists = self.lists.placer();
        for start in edges.clone().step_by(EDGES_IN_A_BATCH) {
            let batch = start..edges.end.min(start + EDGES_IN_A_BATCH);
            if is_large {
                graph.for_each_usable(batch.clone(), |edge| {
                    lists.announce(number(edge.u).index());
                    lists.announce(number(edge.v).index());
                });
            }
            graph.for_each_usable(batch, |edge| {
                let (u, v) = (number(edge.u), number(edge.v));
                let cost = W::narrow(2 * units(edge.cost));
                lists.place(u.index(), Arc { to: v, cost });
                lists.place(v.index(), Arc { to: u, cost });
            });
        }
    }

    /// Numbers a block, and copies its arcs while they are in the cache.
    fn number_block(&mut self, nodes: Range<usize>, numbering: &mut Numbering) {
        self.balls.fill_block(&self.lists, numbering);
        for node in nodes.map(Node::from_index) {
            self.reordered.push(self.lists.of(numbering.name(node)));
        }
    }
}
