//! Ways between the neighbours of a moat that has very many, as around a hub.
//!
//! A sweep shows each of them only the way to that moat's source, which can take just one. So each
//! also follows that way until it meets the track of another, and the two become a pair.

use std::cmp::Reverse;

use super::{Find, Moats, across};
use crate::base::error::Result;
use crate::base::memory;
use crate::degrees::join::network::Network;
use crate::degrees::join::pairs::Way;
use crate::degrees::join::walks::{Walk, Walks};
use crate::model::edge::NONE;
use crate::model::graph::Graph;

/// A moat with more finds than this is crowded. In the plane they have six on average.
const CROWD: u32 = 12;

impl Moats {
    pub fn link_crowds(
        &mut self,
        finds: &[Find],
        (network, graph): (&Network, &Graph),
        walks: &mut Walks,
        ways: &mut Vec<Way>,
    ) -> Result<()> {
        let mut counts = memory::filled(0, network.terminals.len())?;
        for end in finds
            .iter()
            .flat_map(|find| find.ends)
            .filter(|&end| end != NONE)
        {
            counts[end as usize] += 1;
        }
        // Each is a find, with its last node in a crowded moat.
        let mut entries = Vec::new();
        for find in finds {
            let far_end = (find.edge != NONE).then(|| across(graph, find.node, find.edge));
            for node in far_end.into_iter().chain([find.node]) {
                if counts.get(self.places[node as usize].source as usize) > Some(&CROWD) {
                    memory::push(&mut entries, (node, find))?;
                }
            }
        }
        if entries.is_empty() {
            return Ok(());
        }
        entries.sort_unstable_by_key(|&(node, find)| {
            (Reverse(self.places[node as usize].depth), find.length)
        });
        // By node: the last terminal that came by, with its walk.
        let mut tracks = memory::filled(None::<(u32, Walk)>, self.places.len())?;
        for (mut node, find) in entries {
            let (terminal, mut walk) = self.walk_into(node, find, graph, walks)?;
            let met = loop {
                let (met, via) = (
                    tracks[node as usize].replace((terminal, walk)),
                    self.places[node as usize].via,
                );
                if met.is_some() || via == NONE {
                    break met;
                }
                walk = walks.join(
                    walk,
                    Walk {
                        id: via,
                        length: network.length(graph, via),
                    },
                )?;
                node = across(graph, node, via);
            };
            if let Some((other, rest)) = met.filter(|met| met.0 != terminal) {
                memory::push(ways, Way::between(terminal, other, walks.join(walk, rest)?))?;
            }
        }
        Ok(())
    }

    /// The end of a find that is not the source of this node of it, and its walk to the node.
    fn walk_into(
        &mut self,
        node: u32,
        find: &Find,
        graph: &Graph,
        walks: &mut Walks,
    ) -> Result<(u32, Walk)> {
        let (place, mut walk) = (self.places[node as usize], Walk::EMPTY);
        if find.edge != NONE {
            walk = self.walk_to(across(graph, node, find.edge), graph, walks)?;
            walk = walks.join(walk, Walk::unmeasured(find.edge))?;
        }
        walk.length = find.length - (self.total(place.source) - place.depth);
        Ok((find.ends[0] ^ find.ends[1] ^ place.source, walk))
    }
}
