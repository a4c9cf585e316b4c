//! The graph with its maximal cuts, the *tops*, contracted. Cuts are opened as the need arises.

use crate::base::adjacency::Adjacency;
use crate::base::error::Result;
use crate::base::memory;
use crate::lp::family::{Family, place_among};
use crate::lp::piece::{Column, Piece, ends_of};
use crate::model::edge::NONE;
use crate::model::graph::Graph;

pub(super) struct Layout<'a> {
    graph: &'a Graph,
    family: &'a Family,
    /// By node: its edges, in view or not.
    edges: &'a Adjacency<u32>,
    /// By cut: the maximal sets inside it.
    petals: Adjacency<u32>,
    /// The nodes in an order in which each set is one stretch, and by set where that starts.
    order: Vec<u32>,
    starts: Vec<u32>,
    /// By set.
    tops: Vec<u32>,
    is_open: Vec<bool>,
    /// In that order: the largest set around each node that is not open.
    leaves: Vec<u32>,
}

impl<'a> Layout<'a> {
    pub fn new(graph: &'a Graph, family: &'a Family, edges: &'a Adjacency<u32>) -> Result<Self> {
        let nested = family
            .parents
            .iter()
            .zip(0..)
            .filter(|&(&parent, _)| parent != NONE);
        let nested = nested.map(|(&parent, set)| (parent as usize - family.nodes, set));
        let mut layout = Self {
            graph,
            family,
            edges,
            petals: Adjacency::new(family.len() - family.nodes, nested)?,
            order: memory::filled(NONE, family.nodes)?,
            starts: memory::filled(0, family.len())?,
            tops: family.maximal_sets()?,
            is_open: memory::filled(false, family.len())?,
            leaves: memory::filled(NONE, family.nodes)?,
        };
        // By set, and last for the whole graph: where its next part goes.
        let mut next = memory::filled(0, family.len() + 1)?;
        for set in (0..family.len()).rev() {
            let parent = family.len().min(family.parents[set] as usize);
            (layout.starts[set], next[set]) = (next[parent], next[parent]);
            next[parent] += family.sizes[set];
            if set < family.nodes {
                let place = layout.starts[set] as usize;
                (layout.order[place], layout.leaves[place]) = (set as u32, layout.tops[set]);
            }
        }
        Ok(layout)
    }

    pub fn top(&self, set: u32) -> u32 {
        self.tops[set as usize]
    }

    /// `NONE` for the missing end of a penalty edge.
    #[inline]
    pub fn leaf(&self, node: u32) -> u32 {
        let place = self.starts.get(node as usize);
        place.map_or(NONE, |&place| self.leaves[place as usize])
    }

    pub fn is_cut(&self, set: u32) -> bool {
        set as usize >= self.family.nodes
    }

    pub fn holds(&self, set: u32, node: u32) -> bool {
        let place = self.starts.get(node as usize);
        place.is_some_and(|&place| self.stretch(set).contains(&(place as usize)))
    }

    fn stretch(&self, set: u32) -> std::ops::Range<usize> {
        let start = self.starts[set as usize] as usize;
        start..start + self.family.sizes[set as usize] as usize
    }

    /// Makes leaves of the petals of a cut that is one.
    pub fn open(&mut self, cut: u32) {
        if self.is_cut(cut) && !std::mem::replace(&mut self.is_open[cut as usize], true) {
            for &petal in self.petals.of(cut as usize - self.family.nodes) {
                let stretch = self.stretch(petal);
                self.leaves[stretch].fill(petal);
            }
        }
    }

    /// The edges that leave a set, each with its node outside, or `NONE` for a penalty.
    pub fn edges_out_of(&self, set: u32) -> impl Iterator<Item = (u32, u32)> + '_ {
        let at_nodes = self.order[self.stretch(set)].iter().flat_map(move |&node| {
            let edges = self.edges.of(node as usize).iter();
            edges.map(move |&edge| (edge, self.other_end(edge, node)))
        });
        at_nodes.filter(move |&(_, other)| !self.holds(set, other))
    }

    #[inline]
    fn other_end(&self, edge: u32, node: u32) -> u32 {
        let [u, v] = ends_of(self.graph, edge);
        u ^ v ^ node
    }

    /// An edge between two leaves, by their numbers in the whole family.
    pub fn column(&self, edge: u32) -> Column {
        let ends = ends_of(self.graph, edge).map(|node| self.leaf(node));
        Column::between(self.family, edge, ends)
    }

    /// These tops, and the sets that their opening has brought to light.
    fn unfold(&self, tops: impl Iterator<Item = u32>) -> Result<Vec<u32>> {
        let (mut sets, mut read) = (Vec::new(), 0);
        for top in tops {
            memory::push(&mut sets, top)?;
        }
        while let Some(&set) = sets.get(read) {
            read += 1;
            if self.is_open[set as usize] {
                let petals = self.petals.of(set as usize - self.family.nodes);
                sets.try_reserve(petals.len())?;
                sets.extend(petals);
            }
        }
        Ok(sets)
    }

    pub fn leaves_of(&self, tops: impl Iterator<Item = u32>) -> Result<Vec<u32>> {
        let mut sets = self.unfold(tops)?;
        sets.retain(|&set| !self.is_open[set as usize]);
        Ok(sets)
    }

    /// The piece on these tops. It has their penalties, and the edges that are `wanted`, given the top
    /// at each end. Of those, one that leaves the piece has a single end.
    pub fn piece(
        &self,
        tops: impl Iterator<Item = u32>,
        mut wanted: impl FnMut(u32, [u32; 2]) -> bool,
    ) -> Result<Piece> {
        let mut sets = self.unfold(tops)?;
        sets.sort_unstable();
        let is_leaf = memory::collect(sets.iter().map(|&set| !self.is_open[set as usize]))?;
        let mut columns = Vec::new();
        for (own, &leaf) in (0..).zip(&sets).filter(|&(own, _)| is_leaf[own as usize]) {
            for (edge, other) in self.edges_out_of(leaf) {
                if other == NONE || wanted(edge, [self.top(leaf), self.top(other)]) {
                    let ends = [own, place_among(&sets, self.leaf(other))];
                    if ends[0] < ends[1] {
                        memory::push(
                            &mut columns,
                            Column {
                                ends,
                                ..self.column(edge)
                            },
                        )?;
                    }
                }
            }
        }
        columns.sort_unstable_by_key(|column| column.edge);
        let family = self.family.part(&sets)?;
        Ok(Piece {
            family,
            sets,
            is_leaf,
            columns,
        })
    }
}
