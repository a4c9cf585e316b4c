//! The laminar family F. Its *sets* are the nodes, and after them the cuts.

use super::Failure;
use super::piece::ends_of;
use super::support::{Cycle, Halves};
use crate::base::error::Result;
use crate::base::memory;
use crate::model::edge::NONE;
use crate::model::graph::Graph;

#[derive(Debug)]
pub(super) struct Family {
    pub nodes: usize,
    /// By set: the smallest cut around it, which has a higher number, or `NONE`.
    pub parents: Vec<u32>,
    pub sizes: Vec<u32>,
    /// By set inside a cut: its place on the odd cycle that gave that cut.
    links: Vec<Link>,
}

/// The edge to the next set on a cycle, and that edge's node in this one.
#[derive(Debug, Clone, Copy)]
struct Link {
    next: u32,
    edge: u32,
    from: u32,
}

const NO_LINK: Link = Link {
    next: NONE,
    edge: NONE,
    from: NONE,
};

impl Family {
    /// The family with no cuts.
    pub fn new(nodes: usize) -> Result<Self> {
        Ok(Self {
            nodes,
            parents: memory::filled(NONE, nodes)?,
            sizes: memory::filled(1, nodes)?,
            links: memory::filled(NO_LINK, nodes)?,
        })
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            parents: memory::copy(&self.parents)?,
            sizes: memory::copy(&self.sizes)?,
            links: memory::copy(&self.links)?,
            ..*self
        })
    }

    /// Some `sets` in rising order, with all cuts around them, numbered from 0. It has no cycles.
    pub fn part(&self, sets: &[u32]) -> Result<Self> {
        let parent = |&set: &u32| place_among(sets, self.parents[set as usize]);
        Ok(Self {
            nodes: sets.partition_point(|&set| (set as usize) < self.nodes),
            parents: memory::collect(sets.iter().map(parent))?,
            sizes: memory::collect(sets.iter().map(|&set| self.sizes[set as usize]))?,
            links: Vec::new(),
        })
    }

    pub fn len(&self) -> usize {
        self.parents.len()
    }

    /// The sets that an edge between these two leaves. One of them may be `NONE`.
    pub fn left_by(&self, mut ends: [u32; 2]) -> impl Iterator<Item = usize> + '_ {
        std::iter::from_fn(move || {
            let inner = usize::from(ends[1] < ends[0]);
            let set = (ends[0] != ends[1]).then_some(ends[inner] as usize)?;
            ends[inner] = self.parents[set];
            Some(set)
        })
    }

    /// By set: the largest that holds it, which may be itself.
    pub fn maximal_sets(&self) -> Result<Vec<u32>> {
        let mut maximal = memory::filled(NONE, self.len())?;
        for set in (0..self.len()).rev() {
            let parent = self.parents[set] as usize;
            maximal[set] = maximal.get(parent).copied().unwrap_or(set as u32);
        }
        Ok(maximal)
    }

    /// The smallest cut that holds both, or `NONE`.
    pub fn around(&self, ends: [u32; 2]) -> u32 {
        self.left_by(ends)
            .last()
            .map_or(NONE, |set| self.parents[set])
    }

    /// By set: the edges of `x` that leave it, or `NONE`. It must leave no set more than once.
    pub fn exits(&self, graph: &Graph, x: &[Halves]) -> Result<Vec<Halves>> {
        let mut exits = memory::filled([NONE; 2], self.len())?;
        for (node, halves) in (0..).zip(x) {
            for &edge in halves
                .iter()
                .filter(|&&edge| edge != NONE && graph.edge(edge).u == node)
            {
                for set in self.left_by(ends_of(graph, edge)) {
                    exits[set] = [edge, exits[set][0]];
                }
            }
        }
        Ok(exits)
    }

    /// Shows `take` each node of a set with its edge in the critical matching for the node `base`,
    /// which itself gets the given edge.
    pub fn match_from(
        &self,
        graph: &Graph,
        set: u32,
        (base, edge): (u32, u32),
        mut take: impl FnMut(u32, u32),
    ) -> Result<()> {
        let mut waiting = Vec::new();
        memory::push(&mut waiting, (set, base, edge))?;
        while let Some((whole, base, edge)) = waiting.pop() {
            take(base, edge);
            // On each cycle from the base outwards, the other sets are matched in pairs.
            let mut own = base;
            while own != whole {
                let mut one = self.links[own as usize].next;
                while one != own {
                    let Link { next, edge, from } = self.links[one as usize];
                    let [u, v] = ends_of(graph, edge);
                    waiting.try_reserve(2)?;
                    waiting.extend([(one, from, edge), (next, u ^ v ^ from, edge)]);
                    one = self.links[next as usize].next;
                }
                own = self.parents[own as usize];
            }
        }
        Ok(())
    }

    /// Step 3(b): H', the cuts that are `kept`. Also gives each set's new number, or `NONE`.
    pub fn keep(&self, kept: impl Fn(u32) -> bool) -> Result<(Self, Vec<u32>), Failure> {
        let mut numbers = memory::filled(NONE, self.len())?;
        let mut old = memory::with_capacity(self.len())?;
        for set in (0..self.len()).filter(|&set| set < self.nodes || kept(set as u32)) {
            numbers[set] = old.len() as u32;
            old.push(set);
        }
        let number = |set: u32| numbers.get(set as usize).copied().unwrap_or(NONE);
        // The dual inside a cut that is kept is Γ, which is positive there.
        if (0..self.len()).any(|set| numbers[set] == NONE && number(self.parents[set]) != NONE) {
            return Err(Failure::Broken("a cut is kept, and one inside it is not"));
        }
        let link = |&set: &usize| Link {
            next: number(self.links[set].next),
            ..self.links[set]
        };
        let family = Self {
            nodes: self.nodes,
            parents: memory::collect(old.iter().map(|&set| number(self.parents[set])))?,
            sizes: memory::collect(old.iter().map(|&set| self.sizes[set]))?,
            links: memory::collect(old.iter().map(link))?,
        };
        Ok((family, numbers))
    }

    /// Step 3(c): H'', for each odd cycle the union of its nodes and the maximal cuts that it meets.
    pub fn add_cycles(&mut self, cycles: &[Cycle]) -> Result<(), Failure> {
        let maximal = self.maximal_sets()?;
        for cycle in cycles {
            let (cut, mut size, mut parts) = (self.len() as u32, 0, 0);
            for (&(from, edge), &(to, _)) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                let (set, next) = (maximal[from as usize] as usize, maximal[to as usize]);
                if set == next as usize {
                    continue;
                }
                if std::mem::replace(&mut self.parents[set], cut) != NONE {
                    return Err(Failure::Broken("two new cuts overlap"));
                }
                self.links[set] = Link { next, edge, from };
                (size, parts) = (size + self.sizes[set], parts + 1);
            }
            if parts < 3 || parts % 2 == 0 {
                return Err(Failure::Broken("an odd cycle gives no new odd cut"));
            }
            memory::push(&mut self.parents, NONE)?;
            memory::push(&mut self.sizes, size)?;
            memory::push(&mut self.links, NO_LINK)?;
        }
        Ok(())
    }
}

/// The place of a set among some in rising order, or `NONE`.
pub(super) fn place_among(sets: &[u32], set: u32) -> u32 {
    sets.binary_search(&set).map_or(NONE, |place| place as u32)
}
