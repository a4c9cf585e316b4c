//! From a graph to the engine's first state: its arcs, and then one of three starts, each of which
//! ends with feasible duals and a matching on tight edges.
//!
//! It goes in short steps, so that a solve can stop between any two and go on later.

use std::mem;

use super::bids::Bids;
use super::engine::Engine;
use super::lists::Lists;
use super::numbering::Numbering;
use super::plan::Plan;
use super::quota::Quota;
use super::regions::Regions;
use super::replay::{Outline, Replay, Unfit};
use super::run::Run;
use super::tuning::{BLOCK, EDGES_IN_A_SHARED_STEP, EDGES_IN_A_STEP, RENUMBERED_SIZE};
use super::width::Int;
use crate::base::error::Result;
use crate::base::threads::Threads;
use crate::model::cost::Scale;
use crate::model::graph::Graph;
use crate::model::round::Goal;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
enum Stage {
    /// Count the edges at each node.
    Degrees,
    /// Write the arcs of each node in a row.
    Arcs,
    /// Number a large graph's nodes anew, and copy their arcs in that order.
    Numbers,
    /// Hand the arcs to the engine.
    Spans,
    /// The plain start: give each node its first dual.
    Nodes,
    /// Then match greedily.
    Matching,
    /// Then let the nodes that are still exposed bid for mates.
    Bids,
    /// The second start: solve each region as a graph of its own.
    Regions,
    /// The third: make the last solution again.
    Replay,
    #[default]
    Done,
}

#[derive(Debug, Default)]
pub(super) struct Loader<W: Int> {
    stage: Stage,
    /// How many nodes or edges this stage has done.
    done: usize,
    lists: Lists<W>,
    outline: Option<Outline>,
    bids: Bids<W>,
    regions: Regions<W>,
    replay: Replay<W>,
}

/// What a run brings to the loading, beside the graph.
#[derive(Clone, Copy)]
pub(super) struct Start<'a> {
    /// The nodes start near these totals, if there is one for each.
    pub suggested: &'a [f64],
    pub goal: Goal,
    pub threads: Threads,
}

impl<W: Int> Engine<W> {
    /// Starts afresh, in the storage that the engine already has. Any `outline` must have been taken
    /// in its numbering.
    pub fn begin_loading(
        &mut self,
        graph: &Graph,
        scale: Scale,
        outline: Option<Outline>,
    ) -> Result<()> {
        (self.numbering).adapt_to((graph.node_count(), graph.edges().len()));
        (self.scale, self.run) = (scale, Run::default());
        self.plan = Plan::new(self.tally.work.done());
        let loader = &mut self.loader;
        let has_arcs = mem::replace(&mut loader.stage, Stage::Degrees) >= Stage::Spans;
        (loader.done, loader.outline) = (0, outline);
        (loader.regions, loader.replay) = Default::default();
        (loader.lists).begin(graph.node_count(), has_arcs.then_some(&mut self.arcs))
    }

    /// One that is half made is of no use.
    pub fn take_numbering(&mut self) -> Numbering {
        if !self.is_loaded() {
            self.numbering.make_identity();
        }
        mem::take(&mut self.numbering)
    }

    pub fn is_loaded(&self) -> bool {
        self.loader.stage == Stage::Done
    }

    /// Takes one step.
    pub fn load_some(&mut self, graph: &Graph, start: Start<'_>) -> Result<()> {
        let next = match self.loader.stage {
            Stage::Degrees | Stage::Arcs => self.take_edges(graph, start.threads)?,
            Stage::Numbers | Stage::Spans | Stage::Nodes | Stage::Matching => {
                self.take_nodes(graph, start)?
            }
            Stage::Bids => {
                let goes_on = self.with(|loader| &mut loader.bids, Self::take_bids);
                (!goes_on).then_some(Stage::Done)
            }
            Stage::Regions => {
                let solve = |engine: &mut Self, regions: &mut _| {
                    engine.solve_regions(regions, start.threads)
                };
                self.with(|loader| &mut loader.regions, solve)?
                    .then_some(Stage::Done)
            }
            Stage::Replay => match self.with(|loader| &mut loader.replay, Self::replay_some) {
                Ok(is_done) => is_done.then_some(Stage::Done),
                Err(Unfit) => {
                    self.clear();
                    self.run = Run::default();
                    self.plan.start_again(self.tally.work.done());
                    Some(self.choose_start(graph, start))
                }
            },
            Stage::Done => None,
        };
        next.map_or(Ok(()), |stage| self.enter(stage, graph))
    }

    /// Lets a method of the engine work on a part of its loader.
    fn with<P: Default, T>(
        &mut self,
        part: impl Fn(&mut Loader<W>) -> &mut P,
        work: impl FnOnce(&mut Self, &mut P) -> T,
    ) -> T {
        let mut taken = mem::take(part(&mut self.loader));
        let outcome = work(self, &mut taken);
        *part(&mut self.loader) = taken;
        outcome
    }

    /// Returns the next stage, if this one has ended.
    fn take_edges(&mut self, graph: &Graph, threads: Threads) -> Result<Option<Stage>> {
        let (
            Loader {
                stage,
                done,
                lists,
                outline,
                ..
            },
            len,
        ) = (&mut self.loader, graph.edges().len());
        let threads = threads.at_most(if *stage == Stage::Arcs {
            len / (2 * EDGES_IN_A_STEP)
        } else {
            1
        });
        let step = if threads == Threads::ONE {
            EDGES_IN_A_STEP
        } else {
            EDGES_IN_A_SHARED_STEP
        };
        let edges = *done..len.min(*done + step);
        *done = edges.end;
        if *stage == Stage::Degrees {
            lists.count_degrees(graph, edges, &self.numbering);
            return Ok((*done == len).then_some(Stage::Arcs));
        }
        lists.place_arcs(graph, edges, (&self.numbering, self.scale), threads)?;
        // With fewer arcs than nodes, there are hardly any neighbours to bring together.
        let is_to_number = (RENUMBERED_SIZE + 1..=lists.arc_count()).contains(&graph.node_count())
            && self.numbering.is_identity()
            && outline.is_none();
        Ok((*done == len).then_some(if is_to_number {
            Stage::Numbers
        } else {
            Stage::Spans
        }))
    }

    /// The same for the stages that go by nodes.
    fn take_nodes(&mut self, graph: &Graph, start: Start<'_>) -> Result<Option<Stage>> {
        let (loader, len) = (&mut self.loader, graph.node_count());
        let nodes = loader.done..len.min(loader.done + BLOCK);
        let is_last = nodes.end == len;
        loader.done = nodes.end;
        Ok(match loader.stage {
            Stage::Numbers => {
                let helps = loader.lists.number_block(nodes, &mut self.numbering)?;
                (is_last || !helps).then_some(Stage::Spans)
            }
            Stage::Spans => {
                loader
                    .lists
                    .hand_over(nodes, &self.numbering, &mut self.arcs);
                is_last.then(|| self.choose_start(graph, start))
            }
            Stage::Nodes => {
                self.make_nodes(nodes, Some(start.suggested).filter(|all| all.len() == len));
                is_last.then_some(Stage::Matching)
            }
            _ => {
                self.match_greedily(nodes);
                // Bids would spoil totals that are nearly right.
                is_last.then_some(if start.suggested.is_empty() {
                    Stage::Bids
                } else {
                    Stage::Done
                })
            }
        })
    }

    fn choose_start(&self, graph: &Graph, start: Start<'_>) -> Stage {
        // Only the plain start adds no cuts, knows of a count, and takes suggestions.
        if start.goal == Goal::Round || graph.has_count() || !start.suggested.is_empty() {
            Stage::Nodes
        } else if self.loader.outline.is_some() {
            Stage::Replay
        } else if self.numbering.has_regions() {
            Stage::Regions
        } else {
            Stage::Nodes
        }
    }

    fn enter(&mut self, stage: Stage, graph: &Graph) -> Result<()> {
        let last = mem::replace(&mut self.loader.stage, stage);
        self.loader.done = 0;
        match last {
            Stage::Bids => self.loader.bids = Bids::default(),
            Stage::Regions => self.loader.regions = Regions::default(),
            Stage::Replay => self.loader.replay = Replay::default(),
            _ => (),
        }
        match stage {
            Stage::Degrees | Stage::Nodes => (),
            Stage::Arcs => self.loader.lists.make_room()?,
            Stage::Numbers => self.loader.lists.begin_numbering(&mut self.numbering)?,
            Stage::Spans => {
                self.loader.lists.begin_handing_over(&mut self.arcs);
                self.clear();
                self.make_room(graph.node_count())?;
                self.quota = Quota::new(graph);
            }
            Stage::Matching => self.load_rules(graph)?,
            Stage::Bids => self.with(|loader| &mut loader.bids, Self::open_bids)?,
            Stage::Regions if graph.has_penalties() => self.copy_penalties(graph)?,
            Stage::Regions => (),
            Stage::Replay => {
                let outline = self.loader.outline.take().unwrap_or_default();
                self.loader.replay = self.begin_replay(outline)?;
            }
            Stage::Done => {
                if last == Stage::Replay {
                    self.change_rules(graph)?;
                    self.forest.clear_roots();
                }
                self.loader.outline = None;
                self.duals.tighten_bound();
            }
        }
        Ok(())
    }
}
