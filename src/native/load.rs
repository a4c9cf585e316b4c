//! From a graph to the engine's first state: arcs, feasible duals and a greedy matching.
//!
//! It goes in short steps, so that a solve can stop between any two and go on later.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::engine::{Arc, Engine, Link, Member, Node};
use super::locality::{BLOCK, Balls};
use super::plan::Plan;
use super::table::Table;
use super::width::Int;
use crate::base::error::Result;
use crate::base::memory::prefetch;
use crate::model::cost::Scale;
use crate::model::edge::NONE;
use crate::model::graph::Graph;

const STEP: usize = 1 << 15;
const BATCH: usize = 32;
const CACHE: usize = 1 << 20;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
enum Stage {
    Degrees,
    Arcs,
    Numbers,
    Nodes,
    Matching,
    #[default]
    Done,
}

#[derive(Debug, Default)]
pub(super) struct Loading<W: Copy> {
    stage: Stage,
    /// How many nodes or edges this stage has done.
    done: usize,
    balls: Balls,
    /// The arcs and the start of each node's, in the new order.
    arcs: Table<Arc<W>>,
    starts: Table<u32>,
    /// Whether the arcs of the nodes yet to be made lead to the caller's numbers.
    has_names: bool,
}

impl<W: Int> Engine<W> {
    /// Starts afresh, in the storage that the engine already has.
    pub fn begin_loading(&mut self, graph: &Graph, scale: Scale) -> Result<()> {
        let size = (graph.node_count(), graph.edges().len());
        // With only new costs, the old numbering still serves.
        if std::mem::replace(&mut self.numbering.made_for, size) != size || !self.is_loaded() {
            self.numbering.make_identity();
        }
        (self.scale, self.trees, self.plan) = (scale, 0, Plan::new(self.tally.work));
        self.loading = Loading {
            stage: Stage::Degrees,
            ..Loading::default()
        };
        // Until the nodes exist, this holds where the arcs of each start, and the end of the last.
        self.scratch.refill(0, graph.node_count() + 1)
    }

    pub fn is_loaded(&self) -> bool {
        self.loading.stage == Stage::Done
    }

    pub fn load_some(&mut self, graph: &Graph) -> Result<()> {
        let (stage, nodes) = (self.loading.stage, graph.node_count());
        let (len, step) = match stage {
            Stage::Degrees | Stage::Arcs => (graph.edges().len(), STEP),
            _ => (nodes, BLOCK as usize),
        };
        let part = self.loading.done..len.min(self.loading.done + step);
        self.loading.done = part.end;
        let range = part.start as u32..part.end as u32;
        match stage {
            Stage::Degrees => self.count_degrees(graph, part),
            Stage::Arcs => self.place_arcs(graph, part),
            Stage::Numbers => {
                self.loading
                    .balls
                    .fill_block(&self.scratch, &self.arcs, &mut self.numbering);
                self.reorder(range.clone());
            }
            Stage::Nodes => self.make_nodes(range.clone()),
            Stage::Matching => self.match_greedily(range.clone()),
            Stage::Done => (),
        }
        if stage == Stage::Numbers && range.start == 0 && self.loading.balls.is_futile() {
            self.numbering.make_identity();
            self.enter(Stage::Nodes, nodes)?;
        } else if self.loading.done == len {
            let next = match stage {
                Stage::Degrees => Stage::Arcs,
                Stage::Arcs if nodes > 4 * BLOCK as usize && self.numbering.is_identity() => {
                    Stage::Numbers
                }
                Stage::Arcs | Stage::Numbers => Stage::Nodes,
                Stage::Nodes => Stage::Matching,
                Stage::Matching | Stage::Done => Stage::Done,
            };
            self.enter(next, nodes)?;
        }
        Ok(())
    }

    fn enter(&mut self, stage: Stage, nodes: usize) -> Result<()> {
        let last = std::mem::replace(
            &mut self.loading,
            Loading {
                stage,
                ..Loading::default()
            },
        );
        match stage {
            Stage::Arcs => {
                let mut sum = 0;
                for next in &mut self.scratch.as_mut_slice()[1..] {
                    (*next, sum) = (sum, sum + *next);
                }
                self.arcs.refill(
                    Arc {
                        to: 0,
                        cost: W::ZERO,
                    },
                    sum as usize,
                )?;
            }
            Stage::Numbers => {
                self.loading.balls = Balls::new(nodes, &mut self.numbering)?;
                self.loading.arcs.reset(self.arcs.len())?;
                self.loading.starts.reset(nodes + 1)?;
                self.loading.starts.add(0);
            }
            Stage::Nodes => {
                if last.stage == Stage::Numbers && !self.numbering.is_identity() {
                    self.loading.has_names = true;
                    (self.scratch, self.arcs) = (last.starts, last.arcs);
                }
                self.clear();
                self.make_room(nodes)?;
            }
            Stage::Done => self.reach = self.duals.reach(),
            Stage::Degrees | Stage::Matching => (),
        }
        Ok(())
    }

    fn count_degrees(&mut self, graph: &Graph, edges: Range<usize>) {
        let (degrees, number) = (
            &mut self.scratch.as_mut_slice()[1..],
            self.numbering.numberer(),
        );
        graph.for_each_usable(edges, |edge| {
            degrees[number(edge.u) as usize] += 1;
            degrees[number(edge.v) as usize] += 1;
        });
    }

    fn place_arcs(&mut self, graph: &Graph, edges: Range<usize>) {
        let scale = self.scale;
        match scale.quick_units() {
            Some(units) => self.place_scaled(graph, edges, |cost| units(cost).into()),
            None => self.place_scaled(graph, edges, |cost| scale.units(cost)),
        }
    }

    #[inline(never)]
    fn place_scaled(&mut self, graph: &Graph, edges: Range<usize>, units: impl Fn(f64) -> i128) {
        let (next, arcs) = (
            &mut self.scratch.as_mut_slice()[1..],
            self.arcs.as_mut_slice(),
        );
        let number = self.numbering.numberer();
        // Only scattered writes beyond the cache are worth announcing.
        let is_large = size_of_val(arcs) > CACHE;
        for start in edges.clone().step_by(BATCH) {
            let batch = start..edges.end.min(start + BATCH);
            if is_large {
                graph.for_each_usable(batch.clone(), |edge| {
                    for node in [edge.u, edge.v] {
                        prefetch(
                            arcs.as_ptr()
                                .wrapping_add(next[number(node) as usize] as usize),
                        );
                    }
                });
            }
            graph.for_each_usable(batch, |edge| {
                let (u, v, cost) = (
                    number(edge.u),
                    number(edge.v),
                    W::narrow(2 * units(edge.cost)),
                );
                for (from, to) in [(u, v), (v, u)] {
                    let place = &mut next[from as usize];
                    arcs[*place as usize] = Arc { to, cost };
                    *place += 1;
                }
            });
        }
    }

    /// Copies the arcs of a block that was just numbered, while they are in the cache. They still
    /// lead to the caller's numbers.
    fn reorder(&mut self, nodes: Range<u32>) {
        let Loading { arcs, starts, .. } = &mut self.loading;
        for name in nodes.map(|node| self.numbering.names[node]) {
            let old =
                &self.arcs.as_slice()[self.scratch[name] as usize..self.scratch[name + 1] as usize];
            arcs.extend_from_slice(old);
            starts.add(arcs.count());
        }
    }

    /// Each node starts with half of its cheapest edge.
    fn make_nodes(&mut self, nodes: Range<u32>) {
        if self.loading.has_names {
            let arcs = self.scratch[nodes.start] as usize..self.scratch[nodes.end] as usize;
            for arc in &mut self.arcs.as_mut_slice()[arcs] {
                arc.to = self.numbering.numbers[arc.to];
            }
        }
        for node in nodes {
            let (first_arc, end_arc) = (self.scratch[node], self.scratch[node + 1]);
            self.nodes.add(Node {
                first_arc,
                end_arc,
                ..Node::LONE
            });
            self.members.add(Member::NONE);
            self.chain.add(NONE);
            let cheapest = self
                .arcs_of(node)
                .iter()
                .fold(W::NEVER, |least, arc| least.min(arc.cost));
            self.duals.add(if first_arc == end_arc {
                W::ZERO
            } else {
                cheapest >> 1
            });
        }
    }

    /// Each exposed node takes its least slack, and a mate if an edge to an exposed node is tight.
    fn match_greedily(&mut self, nodes: Range<u32>) {
        for node in nodes {
            if !self.is_exposed(node) {
                continue;
            }
            let entries = self.duals.entries();
            let room = |arc: &Arc<W>| { arc.cost } - entries[arc.to as usize].value();
            let arcs = self.arcs_of(node);
            let (mut total, mut first) = (W::NEVER, 0);
            for (place, arc) in arcs.iter().enumerate() {
                first = select_unpredictable(room(arc) < total, place, first);
                total = total.min(room(arc));
            }
            if arcs.is_empty() {
                continue;
            }
            let mate = arcs[first..]
                .iter()
                .find(|arc| room(arc) == total && self.is_exposed(arc.to));
            if let Some(&Arc { to, .. }) = mate {
                self.nodes[node].mate = Link { from: node, to };
                self.nodes[to].mate = Link { from: to, to: node };
            }
            self.duals.raise(node, total - self.duals.level(node));
        }
    }
}
