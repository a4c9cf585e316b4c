//! The start of a large graph that falls into *regions* with few edges between them.
//!
//! Each region is solved by an engine of its own, on any thread. An edge that leaves it becomes a
//! penalty of half its cost, so the duals of all regions together are feasible. The whole graph's
//! engine takes over their matchings, blossoms and duals, and grows trees from what was left out.
//! The regions follow from the graph alone, so the result does not depend on the threads.

use std::ops::Range;
use std::sync::Mutex;

use super::arcs::Arcs;
use super::bids::Bids;
use super::borders::Borders;
use super::duals::Duals;
use super::engine::Engine;
use super::forest::Forest;
use super::ids::{Id, Node, Offset};
use super::nest::Nest;
use super::penalties::Penalties;
use super::plan::Plan;
use super::run::{Halt, Run};
use super::width::Int;
use super::work::Tally;
use crate::base::error::Result;
use crate::base::memory;
use crate::base::threads::{Threads, lock};
use crate::model::watch::{Limits, Watch};

#[derive(Debug, Default)]
pub(super) struct Regions<W: Int> {
    /// The first node of the next region to begin, and of the next to be taken over.
    begun: usize,
    taken: usize,
    /// Those between the two that no thread has, and the storage of earlier ones.
    idle: Vec<Region<W>>,
    /// The work of the regions whose start has proved bad.
    crawled: u64,
}

#[derive(Debug, Default)]
struct Region<W: Int> {
    nodes: Range<usize>,
    stage: Stage,
    engine: Engine<W>,
    bids: Bids<W>,
    /// The nodes with an edge that leaves the region.
    rim: Vec<Node>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
enum Stage {
    #[default]
    Spare,
    Start,
    Bids,
    Trees,
    Done {
        has_crawled: bool,
    },
}

/// The parts of the whole graph's engine that the regions fill.
struct Whole<'a, W: Int> {
    duals: &'a mut Duals<W>,
    forest: &'a mut Forest,
    nest: &'a mut Nest<W>,
    borders: &'a mut Borders,
    tally: &'a mut Tally,
}

impl<W: Int> Engine<W> {
    /// Works on the regions for a short while, and returns whether all are done. At first the engine
    /// must have only its arcs and penalties.
    pub fn solve_regions(&mut self, regions: &mut Regions<W>, threads: Threads) -> Result<bool> {
        let Self {
            arcs,
            penalties,
            duals,
            forest,
            nest,
            borders,
            tally,
            ..
        } = self;
        let (nodes, size) = (arcs.node_count(), self.numbering.region_size());
        let threads = threads.at_most((nodes - regions.taken).div_ceil(size));
        let seconds = threads.turn().as_secs_f64();
        let limits = Limits {
            seconds,
            ..Limits::default()
        };
        let shared = Mutex::new((
            &mut *regions,
            Whole {
                duals,
                forest,
                nest,
                borders,
                tally,
            },
        ));
        let next = || lock(&shared).0.next(nodes, size);
        threads.share(0..threads.count(), |_| {
            let turn = Watch::new(&limits, None);
            while let Some(mut region) = next() {
                region.work(arcs, penalties, &turn)?;
                let (regions, whole) = &mut *lock(&shared);
                regions.put_back(region, whole)?;
                if is_over(&turn) {
                    break;
                }
            }
            Ok(())
        })?;
        if regions.taken < nodes {
            return Ok(false);
        }
        self.queue.extend_to(nodes);
        self.plan
            .begin_trial(self.tally.work.done() - regions.crawled);
        self.find_exits()?;
        Ok(true)
    }
}

fn is_over(turn: &Watch<'_>) -> bool {
    turn.poll(0.0, 0).is_err()
}

impl<W: Int> Regions<W> {
    /// One that is under way, or else a new one.
    fn next(&mut self, nodes: usize, size: usize) -> Option<Region<W>> {
        let under_way = self.take(|region| matches!(region.stage, Stage::Bids | Stage::Trees));
        if under_way.is_some() || self.begun == nodes {
            return under_way;
        }
        let spare = self.take(|region| region.stage == Stage::Spare);
        let mut region = spare.unwrap_or_default();
        region.nodes = self.begun..nodes.min(self.begun + size);
        (self.begun, region.stage) = (region.nodes.end, Stage::Start);
        Some(region)
    }

    fn take(&mut self, wanted: impl Fn(&Region<W>) -> bool) -> Option<Region<W>> {
        let place = self.idle.iter().position(wanted)?;
        Some(self.idle.swap_remove(place))
    }

    /// Those that are done go to the whole in the order of their nodes.
    fn put_back(&mut self, region: Region<W>, whole: &mut Whole<'_, W>) -> Result<()> {
        memory::push(&mut self.idle, region)?;
        while let Some(region) = self
            .idle
            .iter_mut()
            .find(|region| region.nodes.start == self.taken)
            && let Stage::Done { has_crawled } = region.stage
        {
            whole.take_over(&region.engine, self.taken);
            self.crawled += u64::from(has_crawled) * region.engine.tally.work.done();
            (self.taken, region.stage) = (region.nodes.end, Stage::Spare);
        }
        Ok(())
    }
}

impl<W: Int> Whole<'_, W> {
    fn take_over(&mut self, region: &Engine<W>, first_node: usize) {
        let offset = Offset {
            nodes: first_node as u32,
            blossoms: self.nest.slot_count() as u32,
        };
        self.duals.append(&region.duals, offset);
        self.forest.append(&region.forest, offset);
        self.nest.append(&region.nest, offset);
        self.borders.append(&region.borders, offset);
        self.tally.add(region.tally);
    }
}

impl<W: Int> Region<W> {
    /// Goes on until it is done, or the turn is over.
    fn work(&mut self, arcs: &Arcs<W>, penalties: &Penalties<W>, turn: &Watch<'_>) -> Result<()> {
        loop {
            self.stage = match self.stage {
                Stage::Start => self.start(arcs, penalties).map(|()| Stage::Bids)?,
                Stage::Bids if self.engine.take_bids(&mut self.bids) => Stage::Bids,
                Stage::Bids => {
                    self.engine.duals.tighten_bound();
                    Stage::Trees
                }
                Stage::Trees => match self.engine.grow_in_waves(turn) {
                    Err(Halt::Stopped(_)) => Stage::Trees,
                    // Any other trouble is the whole graph's to meet again.
                    outcome => self.finish(outcome == Err(Halt::Crawling)),
                },
                Stage::Done { .. } | Stage::Spare => return Ok(()),
            };
            if is_over(turn) {
                return Ok(());
            }
        }
    }

    fn start(&mut self, arcs: &Arcs<W>, penalties: &Penalties<W>) -> Result<()> {
        let (engine, len) = (&mut self.engine, self.nodes.len());
        engine.clear();
        (engine.run, engine.plan, engine.tally) = (Run::default(), Plan::new(0), Tally::default());
        engine.plan.allow_giving_up(true);
        engine.make_room(len)?;
        engine.penalties.cut_from(penalties, self.nodes.clone())?;
        engine.arcs.make_room_for_part(arcs, self.nodes.clone())?;
        self.rim.clear();
        memory::reserve(&mut self.rim, len)?;
        for name in self.nodes.clone().map(Node::from_index) {
            let (node, [inside, outside]) = engine.arcs.add_part(arcs.of(name), self.nodes.clone());
            if outside != W::NEVER {
                engine.penalties.cap(node, outside >> 1);
                self.rim.push(node);
            }
            let half = Some(inside)
                .filter(|&cost| cost != W::NEVER)
                .map(|cost| cost >> 1);
            let total = half.into_iter().chain(engine.penalties.of(node)).min();
            engine.duals.add_node(total.unwrap_or_default());
        }
        engine.take_in_nodes();
        engine.match_greedily(0..len);
        engine.open_bids(&mut self.bids)
    }

    fn finish(&mut self, has_crawled: bool) -> Stage {
        let engine = &mut self.engine;
        engine.rest(0);
        for &node in &self.rim {
            engine.restore_to_border(node);
        }
        Stage::Done { has_crawled }
    }
}
