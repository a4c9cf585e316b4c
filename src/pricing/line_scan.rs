//! The scan of all lines for pairs that cost less than their loads.

use super::grid;
use super::lines::Lines;
use super::loads::Loads;
use super::noise::Noise;
use super::select::Selection;
use super::spoiled;
use crate::base::error::Result;
use crate::base::exact;
use crate::base::lanes::{self, vectorised};
use crate::base::memory;
use crate::model::distances::RuledOut;
use crate::model::edge::Pair;
use crate::model::graph::Graph;
use crate::model::laminar::Laminar;
use crate::model::round::Round;

/// Each line brings in only a few of its worst pairs, which keeps the memory linear.
const FINDS: usize = 4;

pub(super) struct LineScan<'a> {
    lines: Lines,
    loads: Loads<'a>,
    family: Laminar<'a>,
    exponent: i32,
    ruled_out: RuledOut,
    row: Selection,
}

impl<'a> LineScan<'a> {
    pub fn new(lines: Lines, graph: &Graph, round: &'a Round) -> Result<Self> {
        let (family, ruled_out) = (Laminar::new(round)?, RuledOut::new(graph)?);
        Ok(Self {
            lines,
            loads: Loads::new(round, &family, &ruled_out)?,
            family,
            exponent: round.exponent,
            ruled_out,
            row: Selection::default(),
        })
    }

    /// Without cuts the parts are the nodes in order, and the columns of an assignment need none.
    pub fn part_count(lines: &Lines, round: &Round) -> usize {
        match round.cuts.is_empty() {
            true => lines.count(),
            false => round.node_cuts.len(),
        }
    }

    /// Prices the pairs from one node to the later ones, and adds some to `found`. If it adds none,
    /// there are none. Returns how far the worst undercuts its load, or more.
    pub fn price(&mut self, part: usize, found: &mut Vec<Pair>) -> Result<f64> {
        let node = self.loads.go_to(part);
        if node >= self.lines.count() {
            return Ok(0.0);
        }
        let partners = self.lines.later_partners(node);
        let costs = self.lines.read(node, partners.clone())?;
        let (total, loads) = (self.loads.total(node), self.loads.of(partners.clone()));
        if !may_undercut(costs, total, loads) {
            return Ok(0.0);
        }
        let keys = self.row.resize(costs.len())?;
        excesses(costs, total, loads, keys);
        let (worst, before) = (lanes::least(keys), found.len());
        if worst >= 0.0 {
            return Ok(0.0);
        }
        blur_negatives(keys, Noise::of(node));
        self.row.select(Noise::of(node))?;
        self.row.keep_least(FINDS);
        let judge = |place: usize, found: &mut Vec<Pair>| {
            let (u, v) = (node as u32, (partners.start + place) as u32);
            let load = self.family.load(u, v)?;
            match exact::compare(costs[place], load, self.exponent).is_lt()
                && !self.ruled_out.has((u, v))
            {
                true => memory::push(found, (u, v)),
                false => Ok(()),
            }
        };
        for &(_, place) in &self.row.chosen {
            judge(place as usize, found)?;
        }
        // Forbidden pairs, or loads that were rounded up, can hide the true finds.
        if found.len() == before {
            for place in (0..costs.len()).filter(|&place| self.row.keys[place] < f64::INFINITY) {
                if found.len() < before + FINDS {
                    judge(place, found)?;
                }
            }
        }
        Ok(if found.len() == before {
            0.0
        } else {
            self.loads.error() - worst
        })
    }
}

vectorised! {
    /// Whether any excess is negative.
    fn may_undercut(costs: &[f64], total: [f64; 2], [coarse, rest]: [&[f64]; 2]) -> bool {
        let mut any = 0;
        for ((&cost, coarse), rest) in costs.iter().zip(coarse).zip(rest) {
            let load = [total[0] + coarse, total[1] + rest];
            any |= u64::from(grid::excess(spoiled(cost), load) < 0.0);
        }
        any != 0
    }
}

vectorised! {
    fn excesses(costs: &[f64], total: [f64; 2], [coarse, rest]: [&[f64]; 2], out: &mut [f64]) {
        for (((out, &cost), coarse), rest) in out.iter_mut().zip(costs).zip(coarse).zip(rest) {
            *out = grid::excess(spoiled(cost), [total[0] + coarse, total[1] + rest]);
        }
    }
}

vectorised! {
    /// Lets any negative key within half of the least be selected, and no key that is not negative.
    fn blur_negatives(keys: &mut [f64], noise: Noise) {
        for (place, key) in keys.iter_mut().enumerate() {
            *key = if *key < 0.0 { *key * (1.0 + noise.at(place)) } else { f64::INFINITY };
        }
    }
}
