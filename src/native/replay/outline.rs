//! The shape of a solution: what is left of it when all costs have changed.

use std::iter::successors;

use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::base::{exact, memory};
use crate::model::graph::Graph;
use crate::native::engine::Engine;
use crate::native::ids::{Blossom, Id, Link, Node};
use crate::native::tuning::{
    DRIFTS_IN_A_FIRM_DUAL, DRIFTS_IN_A_GAP, FEWEST_NODES_TO_REPLAY, GAP_PERCENTILE, SAMPLED_EDGES,
};
use crate::native::width::Int;

/// It holds for integers of any width, but only in the numbering that it was taken in.
#[derive(Debug, Default)]
pub(in crate::native) struct Outline {
    /// By blossom, each after its petals: the edges of its cycle, from the largest petal on. If that
    /// petal is a blossom, it comes just before.
    pub(super) cycles: Adjacency<Link>,
    /// By blossom: whether it is likely to outlast the change, or is no largest petal.
    pub(super) is_firm: Vec<bool>,
    /// Each matched edge between two tops, or an exposed top's node and none. With it, the total of
    /// its first end.
    pub(super) pairs: Vec<(Link, f64)>,
    /// See [`Change::drift`].
    pub(super) drift: f64,
    /// The work that a solve from nothing took.
    pub(super) cold: u64,
}

/// How the costs have moved.
struct Change {
    /// What they have all been multiplied by, as when a multiplier gets a new denominator.
    factor: f64,
    /// How far each has moved beyond that, in the mean.
    drift: f64,
}

impl<W: Int> Engine<W> {
    /// There is none until a solve has ended, or if the graph's costs are far from the engine's. It
    /// takes any trees apart.
    pub fn outline(&mut self, graph: &Graph) -> Result<Option<Outline>> {
        let cold = self
            .plan
            .cold()
            .filter(|_| graph.node_count() >= FEWEST_NODES_TO_REPLAY);
        let Some((cold, Change { factor, drift })) =
            cold.and_then(|cold| Some((cold, self.change(graph)?)))
        else {
            return Ok(None);
        };
        self.rest(0);
        let mut pairs = memory::with_capacity(self.arcs.node_count())?;
        for from in self
            .arcs
            .nodes()
            .filter(|&node| self.duals.top(node) == node.as_top())
        {
            let link = match self.forest.mate(from.as_top()) {
                Link::NONE => Link {
                    from,
                    to: Node::NONE,
                },
                mate => mate,
            };
            if link.from < link.to {
                pairs.push((link, factor * self.to_f64(self.duals.total(link.from))));
            }
        }
        let mut outline = Outline {
            pairs,
            drift,
            cold,
            ..Outline::default()
        };
        self.list_cycles(&mut outline, drift / factor * DRIFTS_IN_A_FIRM_DUAL)?;
        Ok(Some(outline))
    }

    fn to_f64(&self, units: W) -> f64 {
        exact::to_f64(units.into(), self.exponent())
    }

    /// What a sample of the edges shows, if the drift is small beside the usual gap.
    fn change(&self, graph: &Graph) -> Option<Change> {
        let (mut costs, mut gaps, mut count) =
            ([[0.0; 2]; SAMPLED_EDGES], [W::ZERO; SAMPLED_EDGES], 0);
        let numbers = (0..graph.edges().len()).step_by(graph.edges().len() / SAMPLED_EDGES + 1);
        for number in numbers.filter(|&number| graph.is_usable(number)) {
            let edge = graph.edges()[number];
            let [from, to] = [edge.u, edge.v].map(self.numbering.numberer());
            if let Ok(old) = self.cost_of(Link { from, to }) {
                gaps[count] = old - self.arcs.of(from).iter().map(|arc| arc.cost).min()?;
                costs[count] = [self.to_f64(old), edge.cost];
                count += 1;
            }
        }
        let sum = |term: &dyn Fn(f64, f64) -> f64| {
            costs.iter().map(|&[old, new]| term(old, new)).sum::<f64>()
        };
        let factor = sum(&|_, new| new.abs()) / sum(&|old, _| old.abs());
        let drift = sum(&|old, new| (new - factor * old).abs()) / count as f64;
        gaps[..count].sort_unstable();
        let gap = factor * self.to_f64(gaps[count * GAP_PERCENTILE / 100]);
        (drift * DRIFTS_IN_A_GAP < gap).then_some(Change { factor, drift })
    }

    /// The blossoms with one representative form a *path*, each the largest petal of the next. A path
    /// is listed whole, once those of all its other petals are.
    fn list_cycles(&self, outline: &mut Outline, firm: f64) -> Result<()> {
        let (nest, nodes) = (&self.nest, self.arcs.node_count());
        let path = |blossom: Blossom| nest.as_top(blossom).representative();
        let owner = |blossom: &Blossom| nest.petal((*blossom).into()).owner.some();
        let is_last =
            |blossom: Blossom| owner(&blossom).is_none_or(|owner| path(owner) != path(blossom));
        // By path: how many others it waits for, and 1 for its own turn.
        let mut waits = memory::filled(1_u32, nodes)?;
        for blossom in nest.blossoms().filter(|&blossom| is_last(blossom)) {
            if let Some(owner) = owner(&blossom) {
                waits[path(owner).index()] += 1;
            }
        }
        outline.cycles = Adjacency::with_room(nest.slot_count(), nodes + nest.slot_count())?;
        outline.is_firm = memory::with_capacity(nest.slot_count())?;
        for last in nest.blossoms().filter(|&blossom| is_last(blossom)) {
            let mut next = Some(path(last));
            while let Some(node) = next.take() {
                waits[node.index()] -= 1;
                if waits[node.index()] > 0 {
                    break;
                }
                let first = nest.petal(node.into()).owner.some();
                for blossom in successors(first, owner).take_while(|&blossom| path(blossom) == node)
                {
                    outline
                        .cycles
                        .push_from(nest.petals_of(blossom).map(|set| nest.petal(set).link));
                    let dual = || self.to_f64(nest.dual(&self.duals, blossom));
                    outline.is_firm.push(is_last(blossom) || dual() > firm);
                    next = owner(&blossom).map(path);
                }
            }
        }
        Ok(())
    }
}
