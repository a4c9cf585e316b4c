//! The first pairs of a join, from the neighbours in the Voronoi diagram.

use super::network::Network;
use super::pairs::{self, Way};
use super::walks::{Walk, Walks};
use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::base::memory;
use crate::model::edge::NONE;

/// Adds ways over a terminal, and enough for one matching. None if there is no matching at all.
pub(super) fn complete(
    network: &Network,
    mut ways: Vec<Way>,
    walks: &mut Walks,
) -> Result<Option<Vec<Way>>> {
    // The last list is that of the boundary.
    let terminals = network.terminals.len();
    let ends = (0u32..)
        .zip(&ways)
        .flat_map(|(number, way)| way.ends.map(|end| ((end as usize).min(terminals), number)));
    let mut at = Adjacency::new(terminals + 1, ends)?;
    for terminal in 0..terminals {
        let places = at.places(terminal..terminal + 1);
        let own = &mut at.items_mut()[places];
        own.sort_unstable_by_key(|&way| (ways[way as usize].walk.length, way));
        // Without this way, the terminal could keep its nearest two apart by a negative dual.
        if let [first, second, ..] = *own {
            let [one, other] = [first, second].map(|way| ways[way as usize]);
            let [a, b] = [one, other].map(|way| way.ends[0] ^ way.ends[1] ^ terminal as u32);
            memory::push(
                &mut ways,
                Way::between(a, b, walks.join(one.walk, other.walk)?),
            )?;
        }
    }
    if !add_matching(&at, &mut ways, walks)? {
        return Ok(None);
    }
    ways.sort_unstable_by_key(|way| (pairs::key(way.ends), way.walk.length));
    ways.dedup_by_key(|way| way.ends);
    Ok(Some(ways))
}

/// Pairs the terminals along a spanning forest, from the leaves up. False if one is left over at a
/// root other than the boundary.
fn add_matching(at: &Adjacency<u32>, ways: &mut Vec<Way>, walks: &mut Walks) -> Result<bool> {
    let boundary = at.len() - 1;
    let (mut order, mut is_reached) = (
        memory::with_capacity(at.len())?,
        memory::filled(false, at.len())?,
    );
    for root in (0..=boundary).rev() {
        let mut next = order.len();
        if !std::mem::replace(&mut is_reached[root], true) {
            order.push((root, root, NONE));
        }
        while let Some(&(parent, ..)) = order.get(next) {
            for &way in at.of(parent) {
                let [one, other] = ways[way as usize]
                    .ends
                    .map(|end| (end as usize).min(boundary));
                if !std::mem::replace(&mut is_reached[one ^ other ^ parent], true) {
                    order.push((one ^ other ^ parent, parent, way));
                }
            }
            next += 1;
        }
    }
    // By terminal: one that waits there for a mate, with its walk so far.
    let mut waiting = memory::collect((0..boundary as u32).map(|own| Some((own, Walk::EMPTY))))?;
    for &(child, parent, way) in order.iter().rev().filter(|step| step.0 != boundary) {
        let Some((terminal, walk)) = waiting[child] else {
            continue;
        };
        if way == NONE {
            return Ok(false);
        }
        let walk = walks.join(walk, ways[way as usize].walk)?;
        match waiting.get_mut(parent).map(Option::take) {
            None => memory::push(ways, Way::between(terminal, NONE, walk))?,
            Some(Some((mate, rest))) => {
                memory::push(ways, Way::between(terminal, mate, walks.join(walk, rest)?))?
            }
            Some(None) => waiting[parent] = Some((terminal, walk)),
        }
    }
    Ok(true)
}
