//! Where the first round starts from: the graph is solved in *blocks*, one after the other.
//!
//! An edge that leaves a block counts as a penalty, which costs its slack. So the dual stays
//! feasible, and x is complementary to it. Only the few nodes that chose such an edge stay exposed.

use super::layout::Layout;
use crate::base::error::Result;
use crate::base::memory;
use crate::lp::Failure;
use crate::lp::dual::Dual;
use crate::lp::relaxation::{Relaxation, Solution, Start};
use crate::lp::solvers::Session;
use crate::lp::support;
use crate::model::edge::NONE;

/// There must be no cuts. A block has `size` nodes.
pub(super) fn solve(
    relaxation: &Relaxation<'_>,
    layout: &Layout<'_>,
    size: usize,
    session: &mut Session<'_>,
) -> Result<Solution, Failure> {
    let mut x = memory::filled([NONE; 2], relaxation.family.nodes)?;
    let mut dual = first_dual(relaxation, layout)?;
    for block in order(layout, x.len(), size)?.chunks(size) {
        let piece = layout.piece(block.iter().copied(), |_, _| true)?;
        let start = Start {
            x: &x,
            dual: &dual,
            totals: &dual,
        };
        let optimum = relaxation.solve(&piece, start, &dual, session)?;
        let support = support::at_leaves(&piece, &optimum.x, |_| true)?;
        for (own, (&node, halves)) in (0..).zip(piece.sets.iter().zip(support)) {
            let [one, other] = halves.map(|half| piece.columns[half as usize]);
            if one.ends[1] != NONE || relaxation.graph.edge(one.edge).is_penalty() {
                x[node as usize] = [one.edge, other.edge];
            }
            for level in 0..relaxation.levels.count {
                dual.set(level, node, optimum.dual.get(level, own))?;
            }
        }
    }
    Ok(Solution { x, dual })
}

/// Each node takes half of its cheapest edge, or its penalty if that is less.
fn first_dual(relaxation: &Relaxation<'_>, layout: &Layout<'_>) -> Result<Dual> {
    let Relaxation {
        graph,
        levels,
        family,
        ..
    } = *relaxation;
    let room = |(edge, other): (u32, u32)| {
        let levels_of = 0..levels.count;
        levels_of.map(move |level| levels.cost(graph, level, edge) << u8::from(other == NONE))
    };
    let mut dual = Dual::default();
    for node in 0..family.nodes as u32 {
        let cheapest = layout
            .edges_out_of(node)
            .min_by(|&a, &b| room(a).cmp(room(b)));
        for (level, value) in cheapest.into_iter().flat_map(room).enumerate() {
            dual.set(level, node, value)?;
        }
    }
    Ok(dual)
}

/// The nodes in breadth-first balls of this size.
fn order(layout: &Layout<'_>, nodes: usize, size: usize) -> Result<Vec<u32>> {
    let (mut order, mut is_placed) = (memory::with_capacity(nodes)?, memory::filled(false, nodes)?);
    // Where later balls start: next to the earlier ones, or else anywhere.
    let (mut rim, mut next_on_rim, mut anywhere) = (Vec::new(), 0, 0..nodes as u32);
    let mut read = 0;
    while let Some(seed) = rim.get(next_on_rim).copied().or_else(|| anywhere.next()) {
        next_on_rim = rim.len().min(next_on_rim + 1);
        if std::mem::replace(&mut is_placed[seed as usize], true) {
            continue;
        }
        order.push(seed);
        while let Some(&node) = order.get(read) {
            read += 1;
            for (_, other) in layout.edges_out_of(node) {
                match is_placed.get_mut(other as usize) {
                    Some(false) if order.len() % size == 0 => memory::push(&mut rim, other)?,
                    Some(is_placed @ false) => {
                        *is_placed = true;
                        order.push(other);
                    }
                    _ => (),
                }
            }
        }
    }
    Ok(order)
}
