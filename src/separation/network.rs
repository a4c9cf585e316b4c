//! A residual network that finds light cuts between a node and a set, and splits along them.
//!
//! The flow of a search that reaches the threshold is left in place. Its source then joins the
//! sinks, which no later cut divides, so that flow changes the weight of no cut. It does shorten
//! later paths: a long cycle is walked once, and not once for each node.

use std::ops::Range;

use super::support::{Support, Weight};
use crate::base::adjacency::Adjacency;
use crate::base::error::{Error, Result};
use crate::base::memory;

#[derive(Clone, Copy)]
struct Arc {
    head: usize,
    twin: usize,
    room: Weight,
}

/// The ends from which a search sets out.
const SOURCE: usize = 0;
const SINKS: usize = 1;

/// Most paths are found within this many arcs, before the search from the sinks has begun.
const HEAD_START: usize = 256;

#[derive(Clone, Copy, Default)]
struct Visit {
    /// The last search that came here from each end.
    search: [u64; 2],
    /// The arc by which it came from the source.
    by: usize,
    is_sink: bool,
}

enum Found {
    PathTo(usize),
    /// All that can be reached from this end is in its queue.
    Side(usize),
}

pub(super) struct Network {
    /// By node: the arcs that leave it.
    arcs: Adjacency<Arc>,
    visits: Vec<Visit>,
    sinks: Vec<usize>,
    search: u64,
    queues: [Vec<usize>; 2],
    /// A search passes over arcs with less room than this. Wide paths go first, or the crumbs of
    /// room that earlier flows leave would each take a search.
    least_room: Weight,
    /// The most room that the search from each end has passed over.
    passed_over: [Weight; 2],
    /// What the present source has sent along which arc.
    sent: Vec<(usize, Weight)>,
    /// The end whose queue holds a side of the last light cut.
    side: usize,
}

impl Network {
    pub fn new(support: &Support) -> Result<Self> {
        let nodes = support.sizes.len();
        Ok(Self {
            arcs: list_arcs(nodes, &support.edges)?,
            visits: memory::filled(Visit::default(), nodes)?,
            sinks: Vec::new(),
            search: 0,
            queues: Default::default(),
            least_room: 1,
            passed_over: [0; 2],
            sent: Vec::new(),
            side: SOURCE,
        })
    }

    fn leaving(&self, node: usize) -> Range<usize> {
        self.arcs.places(node..node + 1)
    }

    fn arc(&self, arc: usize) -> Arc {
        self.arcs.items()[arc]
    }

    pub fn neighbours(&self, node: usize) -> impl Iterator<Item = usize> {
        self.arcs.of(node).iter().map(|arc| arc.head)
    }

    /// Makes `node` the only sink. No path may lead from it to an earlier one.
    pub fn start_at(&mut self, node: usize) -> Result<()> {
        self.sinks.clear();
        self.add_sink(node)
    }

    fn add_sink(&mut self, node: usize) -> Result<()> {
        self.visits[node].is_sink = true;
        memory::push(&mut self.sinks, node)
    }

    /// Makes `source` a sink if no cut lighter than `threshold` parts it from the sinks. Otherwise
    /// returns false, and holds a minimum cut for `side` and `split`.
    pub fn absorb(&mut self, source: usize, threshold: Weight) -> Result<bool> {
        self.sent.clear();
        let mut missing = threshold;
        self.least_room = Weight::MAX;
        while missing > 0 {
            self.least_room = self.least_room.min(missing.div_ceil(8));
            match self.find_path(source)? {
                Found::PathTo(sink) => {
                    missing = missing.saturating_sub(self.augment(source, sink)?)
                }
                Found::Side(end) if self.passed_over[end] > 0 => {
                    self.least_room = self.passed_over[end].div_ceil(4);
                }
                Found::Side(end) => {
                    self.side = end;
                    while let Some((arc, amount)) = self.sent.pop() {
                        self.send(self.arc(arc).twin, amount);
                    }
                    return Ok(false);
                }
            }
        }
        self.add_sink(source)?;
        Ok(true)
    }

    /// Searches from both ends in step, so that a cut costs only as much as its smaller side.
    fn find_path(&mut self, source: usize) -> Result<Found> {
        self.search += 1;
        self.passed_over = [0; 2];
        self.queues.iter_mut().for_each(Vec::clear);
        self.visit(SOURCE, source)?;
        let (mut done, mut work, mut seeded) = ([0, 0], [0, HEAD_START], 0);
        loop {
            let end = if work[SOURCE] <= work[SINKS] {
                SOURCE
            } else {
                SINKS
            };
            if end == SINKS && seeded < self.sinks.len() {
                self.visit(SINKS, self.sinks[seeded])?;
                seeded += 1;
                work[SINKS] += 1;
                continue;
            }
            let Some(&node) = self.queues[end].get(done[end]) else {
                return Ok(Found::Side(end));
            };
            done[end] += 1;
            work[end] += self.leaving(node).len();
            if end == SINKS {
                if self.scan_backward(node, source)? {
                    work[SINKS] = usize::MAX;
                }
            } else if let Some(sink) = self.scan_forward(node)? {
                return Ok(Found::PathTo(sink));
            }
        }
    }

    fn is_visited(&self, end: usize, node: usize) -> bool {
        self.visits[node].search[end] == self.search
    }

    fn admits(&mut self, end: usize, room: Weight) -> bool {
        if room < self.least_room {
            self.passed_over[end] = self.passed_over[end].max(room);
        }
        room >= self.least_room
    }

    fn visit(&mut self, end: usize, node: usize) -> Result<()> {
        self.visits[node].search[end] = self.search;
        memory::push(&mut self.queues[end], node)
    }

    /// Returns the sink that it reaches, if any.
    fn scan_forward(&mut self, node: usize) -> Result<Option<usize>> {
        for arc in self.leaving(node) {
            let Arc { head, room, .. } = self.arc(arc);
            if !self.is_visited(SOURCE, head) && self.admits(SOURCE, room) {
                self.visits[head].by = arc;
                if self.visits[head].is_sink {
                    return Ok(Some(head));
                }
                self.visit(SOURCE, head)?;
            }
        }
        Ok(None)
    }

    /// Returns whether it reaches the source, which leaves this end no cut to find.
    fn scan_backward(&mut self, node: usize, source: usize) -> Result<bool> {
        for arc in self.leaving(node) {
            let Arc { head, twin, .. } = self.arc(arc);
            if !self.is_visited(SINKS, head) && self.admits(SINKS, self.arc(twin).room) {
                if head == source {
                    return Ok(true);
                }
                self.visit(SINKS, head)?;
            }
        }
        Ok(false)
    }

    /// Sends what fits along the path just found, and returns how much that is.
    fn augment(&mut self, source: usize, sink: usize) -> Result<Weight> {
        let start = self.sent.len();
        let (mut node, mut amount) = (sink, Weight::MAX);
        while node != source {
            let arc = self.visits[node].by;
            memory::push(&mut self.sent, (arc, 0))?;
            amount = amount.min(self.arc(arc).room);
            node = self.arc(self.arc(arc).twin).head;
        }
        for step in start..self.sent.len() {
            self.sent[step].1 = amount;
            self.send(self.sent[step].0, amount);
        }
        Ok(amount)
    }

    fn send(&mut self, arc: usize, amount: Weight) {
        let arcs = self.arcs.items_mut();
        arcs[arc].room -= amount;
        arcs[arcs[arc].twin].room += amount;
    }

    /// The nodes on one side of the cut that `absorb` found.
    pub fn side(&self) -> &[usize] {
        &self.queues[self.side]
    }

    /// Parts the network along that cut. Each part gets a new node that stands for the whole of the
    /// other. Returns the new node in the part of `side`, then the other.
    pub fn split(&mut self) -> Result<[usize; 2]> {
        let mut crossing = Vec::new();
        for arc in self.side().iter().flat_map(|&node| self.leaving(node)) {
            if !self.is_visited(self.side, self.arc(arc).head) {
                memory::push(&mut crossing, [arc, self.arc(arc).twin])?;
            }
        }
        let stand_ins = [self.visits.len(), self.visits.len() + 1];
        for part in 0..2 {
            // The stand-in's arcs are copies of those that came from the other part.
            let copies = memory::collect(crossing.iter().map(|pair| self.arc(pair[1 - part])))?;
            self.arcs.try_push(&copies)?;
            memory::push(&mut self.visits, Visit::default())?;
        }
        for head in stand_ins {
            for copy in self.leaving(head) {
                let arcs = self.arcs.items_mut();
                let original = &mut arcs[arcs[copy].twin];
                (original.head, original.twin) = (head, copy);
            }
        }
        Ok(stand_ins)
    }
}

/// Two arcs for each edge, with the latest edge first at each node.
fn list_arcs(nodes: usize, edges: &[(usize, usize, Weight)]) -> Result<Adjacency<Arc>> {
    u32::try_from(2 * edges.len()).map_err(|_| Error::Memory)?;
    // Until they have their places, the arcs of edge e go by the numbers 2e and 2e + 1.
    let arcs = edges
        .iter()
        .enumerate()
        .rev()
        .flat_map(|(edge, &(u, v, room))| {
            [(u, v, 2 * edge + 1), (v, u, 2 * edge)]
                .map(|(tail, head, twin)| (tail, Arc { head, twin, room }))
        });
    let mut arcs = Adjacency::new(nodes, arcs)?;
    let mut places = memory::filled(0, arcs.items().len())?;
    for (place, arc) in (0u32..).zip(arcs.items()) {
        places[arc.twin ^ 1] = place;
    }
    for arc in arcs.items_mut() {
        arc.twin = places[arc.twin] as usize;
    }
    Ok(arcs)
}
