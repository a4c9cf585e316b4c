//! A barrier of the pairs in use holds for all pairs only if none of the others joins two of the
//! components that it leaves.

use super::auction::Market;
use super::lines::Lines;
use super::noise::Noise;
use super::select::Selection;
use super::spoiled;
use crate::base::error::Result;
use crate::base::memory;
use crate::base::partition::Partition;
use crate::model::distances::RuledOut;
use crate::model::edge::{NONE, Pair, pair};
use crate::model::graph::Graph;

/// A node brings in so many of its nearest pairs, and as many at random. The nearest alone could
/// all lead to the same few nodes.
const FINDS: usize = 2;

/// The scan for pairs that join such components. If it finds none, the barrier holds.
pub(super) struct Crossings {
    lines: Lines,
    ruled_out: RuledOut,
    /// The nodes that a new pair can have, each after its component, in order.
    open: Vec<(u32, u32)>,
    /// By node: 0 if a pair may lead there, or else infinity.
    prices: Vec<f64>,
    /// The component that the prices bar, and whether a pair has been found at it.
    component: Option<(u32, bool)>,
    row: Selection,
}

impl Crossings {
    pub fn new(lines: Lines, graph: &Graph, labels: &[u32]) -> Result<Self> {
        let ruled_out = RuledOut::new(graph)?;
        let mut open = memory::with_capacity(graph.node_count())?;
        let mut prices = memory::filled(f64::INFINITY, graph.node_count())?;
        for node in 0..graph.node_count() {
            if labels[node] != NONE && !ruled_out.takes(node as u32) {
                open.push((labels[node], node as u32));
                prices[node] = 0.0;
            }
        }
        open.sort_unstable();
        if open.first().map(|first| first.0) == open.last().map(|last| last.0) {
            open.clear();
        }
        Ok(Self {
            lines,
            ruled_out,
            open,
            prices,
            component: None,
            row: Selection::default(),
        })
    }

    pub fn part_count(&self) -> usize {
        self.open.len()
    }

    /// Adds some pairs at one node, unless its component has some already.
    pub fn find(&mut self, part: usize, found: &mut Vec<Pair>) -> Result<()> {
        let (component, node) = self.open[part];
        if self.component == Some((component, true)) {
            return Ok(());
        }
        if self.component != Some((component, false)) {
            if let Some((last, _)) = self.component {
                self.set_prices(last, 0.0);
            }
            self.set_prices(component, f64::INFINITY);
        }
        let (before, noise) = (found.len(), Noise::of(node as usize));
        self.lines
            .read_keys(node as usize, &self.prices, &mut self.row)?;
        let first = self.lines.partners(node as usize).start as u32;
        for (other, key) in (first..).zip(&mut self.row.keys) {
            let is_barred = *key < f64::INFINITY && self.ruled_out.has(pair(node, other));
            *key = if is_barred {
                f64::INFINITY
            } else {
                spoiled(*key)
            };
        }
        for _nearest_then_random in 0..2 {
            self.row.select(noise)?;
            self.row.keep_least(FINDS);
            for &(_, place) in &self.row.chosen {
                memory::push(found, pair(node, first + place))?;
            }
            for (place, key) in self.row.keys.iter_mut().enumerate() {
                *key = if *key < f64::INFINITY {
                    noise.at(place)
                } else {
                    f64::INFINITY
                };
            }
        }
        self.component = Some((component, found.len() > before));
        Ok(())
    }

    fn set_prices(&mut self, component: u32, price: f64) {
        let start = self.open.partition_point(|open| open.0 < component);
        for &(_, node) in self.open[start..]
            .iter()
            .take_while(|open| open.0 == component)
        {
            self.prices[node as usize] = price;
        }
    }
}

/// By node: `NONE` for a member, or else a node that stands for its component without the members.
pub(crate) fn labels(graph: &Graph, members: &[bool]) -> Result<Vec<u32>> {
    let mut components = Partition::new(graph.node_count())?;
    for (_, edge) in graph.usable_edges() {
        if !members[edge.u as usize] && !members[edge.v as usize] {
            components.join(edge.u as usize, edge.v as usize);
        }
    }
    let label = |node| {
        if members[node] {
            NONE
        } else {
            components.root(node) as u32
        }
    };
    memory::collect((0..members.len()).map(label))
}
