//! The bound of a join.
//!
//! Take the forced edges and the negative ones as chosen. Any allowed choice differs from that base
//! by free edges, each of which adds the size of its cost. Those hold a path from each *terminal*, a
//! node whose parity is wrong in the base, to another or to a node that has no parity. The paths
//! share no edge, so they match the terminals, and cost at least the duals if no path is shorter than
//! the duals that it leaves.
//!
//! To see that without a search, read the cuts as a tree, with the duals as its lengths. The witness
//! gives each node a place in that tree: a depth on the way from the root to some terminal. If no
//! edge is shorter than the way between the places of its ends, then no path is.

use crate::base::error::{Error, Result};
use crate::base::exact::{self, ExactSum};
use crate::base::memory;
use crate::model::graph::Graph;
use crate::model::laminar::Laminar;
use crate::model::round::Round;
use crate::model::states::EdgeState;

/// No depth or dual is larger in size, so that sums of a few fit.
const LARGEST: u128 = 1 << 120;

pub(crate) struct Moats<'a> {
    /// The node of each terminal, in rising order.
    pub terminals: &'a [u32],
    /// Depths count in units of 2 to this power.
    pub exponent: i32,
    /// By node: its depth, and unless that is 0 a terminal.
    pub places: Vec<(i128, u32)>,
}

/// Checks the moats, and takes the cost of the base from the `sum`.
pub(super) fn check(
    graph: &Graph,
    moats: &Moats<'_>,
    round: &Round,
    sum: &mut ExactSum,
) -> Result<()> {
    let tree = Tree::new(graph, moats, round)?;
    let (mut counts, mut is_odd) = (
        memory::filled(0, graph.node_count())?,
        memory::filled(false, graph.node_count())?,
    );
    for (number, edge) in graph
        .edges()
        .iter()
        .enumerate()
        .filter(|(_, edge)| edge.u != edge.v)
    {
        let (state, ends) = (graph.state(number), [edge.u as usize, edge.v as usize]);
        ends.iter().for_each(|&node| counts[node] += 1);
        if state == EdgeState::Forced || state == EdgeState::Free && edge.cost < 0.0 {
            ends.iter().for_each(|&node| is_odd[node] ^= true);
            sum.add_f64(-edge.cost, 0);
        }
        if state == EdgeState::Free {
            let [one, other] = ends.map(|node| moats.places[node]);
            let way = one.0 + other.0 - 2 * tree.fork(one, other)?;
            require!(
                exact::compare(edge.cost.abs(), way, moats.exponent).is_ge(),
                "the moats around the ends of edge {number} are wider than it is long"
            );
        }
    }
    let mut terminals = (0..).zip(moats.terminals).peekable();
    for (node, &place) in moats.places.iter().enumerate() {
        let degree = graph.degrees().get(node);
        let has_parity = degree.step == 2 || degree.least >= degree.most.min(counts[node]);
        let terminal = terminals.next_if(|terminal| *terminal.1 as usize == node);
        require!(
            terminal.is_some() == (has_parity && (degree.least % 2 == 1) != is_odd[node]),
            "the proof has the wrong parity for node {node}"
        );
        require!(
            has_parity || place.0 == 0,
            "a moat covers node {node}, which may have any degree"
        );
        if let Some((terminal, _)) = terminal {
            // Its place is as far from every other branch as its total is.
            let total = tree.scaled(tree.family.node_total(terminal)?)?;
            require!(
                place.0 + total <= 2 * tree.fork(place, (i128::MAX, terminal))?,
                "node {node} lies outside its own moats"
            );
        }
    }
    require!(terminals.next().is_none(), "the odd nodes are out of order");
    Ok(())
}

struct Tree<'a> {
    family: Laminar<'a>,
    /// From the units of the duals to those of the depths.
    shift: i32,
}

impl<'a> Tree<'a> {
    fn new(graph: &Graph, moats: &Moats<'_>, round: &'a Round) -> Result<Self> {
        super::check_unit(moats.exponent)?;
        let is_place = |&(depth, terminal): &(i128, u32)| {
            depth == 0
                || (1..LARGEST as i128).contains(&depth)
                    && (terminal as usize) < moats.terminals.len()
        };
        require!(
            moats.places.len() == graph.node_count() && moats.places.iter().all(is_place),
            "the moats are those of another problem"
        );
        Ok(Self {
            family: Laminar::new(round)?,
            shift: round.exponent - moats.exponent,
        })
    }

    fn scaled(&self, dual: i128) -> Result<i128> {
        let scaled = match self.shift {
            _ if dual == 0 => Some(0),
            0..120 => dual.checked_mul(1 << self.shift),
            -120..0 => Some(dual >> -self.shift).filter(|scaled| scaled << -self.shift == dual),
            _ => None,
        };
        let scaled = scaled.filter(|scaled| scaled.unsigned_abs() < LARGEST);
        scaled.ok_or_else(|| {
            Error::Certificate(memory::text!("a dual does not fit the unit of the moats"))
        })
    }

    /// The depth down to which the ways to two places run together.
    fn fork(&self, one: (i128, u32), other: (i128, u32)) -> Result<i128> {
        let depth = one.0.min(other.0);
        if depth == 0 || one.1 == other.1 {
            return Ok(depth);
        }
        Ok(depth.min(
            self.scaled(
                self.family
                    .total(self.family.lowest_common_cut(one.1, other.1)),
            )?,
        ))
    }
}
