//! A Gomory–Hu tree for each even component, with its edges at or above the threshold shrunk.

use super::network::Network;
use super::support::{Support, Weight};
use crate::base::error::Result;
use crate::base::memory;
use crate::base::partition::Partition;

/// A forest on pieces of the support. The two sides of each link make a cut lighter than the
/// threshold, and no such cut divides a piece, unless the piece is a whole odd component.
pub(super) struct Forest {
    /// The piece of each shrunk node.
    pub piece: Vec<usize>,
    pub pieces: usize,
    pub links: Vec<[usize; 2]>,
}

pub(super) fn build(support: &Support) -> Result<Forest> {
    let nodes = support.sizes.len();
    let mut components = Partition::new(nodes)?;
    for &(u, v, _) in &support.edges {
        components.join(u, v);
    }
    let (piece, pieces) = components.into_labels();
    let roots = roots(support, &piece, pieces)?;
    let mut forest = Forest {
        piece,
        pieces,
        links: Vec::new(),
    };
    if roots.is_empty() {
        return Ok(forest);
    }

    let mut builder = Builder {
        network: Network::new(support)?,
        threshold: support.threshold,
        nodes,
        roots,
        stack: Vec::new(),
        stacked_by: memory::filled(usize::MAX, nodes)?,
        forest: &mut forest,
    };
    while let Some(root) = builder.roots.pop() {
        builder.finish_piece(root)?;
    }
    // Links have joined stand-ins so far, because later cuts move those between pieces.
    for end in forest.links.as_flattened_mut() {
        *end = forest.piece[*end];
    }
    forest.piece.truncate(nodes);
    Ok(forest)
}

/// A node of each component that has an edge and is not itself a violated set.
fn roots(support: &Support, component: &[usize], count: usize) -> Result<Vec<usize>> {
    let mut settled = memory::filled(false, count)?;
    for (&component, size) in component.iter().zip(&support.sizes) {
        settled[component] ^= size % 2 == 1;
    }
    let mut roots = Vec::new();
    if let Some(outside) = support.outside {
        settled[component[outside]] = true;
        memory::push(&mut roots, outside)?;
    }
    for &(node, _, _) in &support.edges {
        if !std::mem::replace(&mut settled[component[node]], true) {
            memory::push(&mut roots, node)?;
        }
    }
    Ok(roots)
}

struct Builder<'a> {
    network: Network,
    threshold: Weight,
    /// The network's nodes from this number on are stand-ins for what lies beyond a link.
    nodes: usize,
    /// A node of each piece that may still have to be split.
    roots: Vec<usize>,
    stack: Vec<usize>,
    /// The last root that stacked each node.
    stacked_by: Vec<usize>,
    forest: &'a mut Forest,
}

impl Builder<'_> {
    /// Shrinks each node of the root's piece into the root, or splits it off. Depth first, so that
    /// each node can reuse the flow of the one before.
    fn finish_piece(&mut self, root: usize) -> Result<()> {
        self.network.start_at(root)?;
        self.stacked_by[root] = root;
        memory::push(&mut self.stack, root)?;
        while let Some(node) = self.stack.pop() {
            if self.forest.piece[node] != self.forest.piece[root] {
                continue;
            }
            if node != root && node < self.nodes && !self.network.absorb(node, self.threshold)? {
                self.split(root)?;
                memory::push(&mut self.roots, node)?;
                continue;
            }
            for next in self.network.neighbours(node) {
                if std::mem::replace(&mut self.stacked_by[next], root) != root {
                    memory::push(&mut self.stack, next)?;
                }
            }
        }
        Ok(())
    }

    /// Splits the root's piece along the cut just found.
    fn split(&mut self, root: usize) -> Result<()> {
        let forest = &mut *self.forest;
        let parts = [forest.pieces, forest.piece[root]];
        forest.pieces += 1;
        for &node in self.network.side() {
            forest.piece[node] = parts[0];
        }
        let stand_ins = self.network.split()?;
        for (stand_in, part) in stand_ins.into_iter().zip(parts) {
            memory::push(&mut forest.piece, part)?;
            memory::push(&mut self.stacked_by, root)?;
            memory::push(&mut self.stack, stand_in)?;
        }
        memory::push(&mut forest.links, stand_ins)
    }
}
