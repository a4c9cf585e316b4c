//! The one question that all models come to: which odd sets of nodes have a cut lighter than a
//! threshold? An even set counts too, if its cut is still lighter with one edge flipped.

use crate::base::error::Result;
use crate::base::memory;
use crate::base::partition::Partition;

/// Values in fixed point, so that flows are exact.
pub(super) type Weight = u64;
pub(super) const ONE: Weight = 1 << 52;

type Edges = Vec<(usize, usize, Weight)>;

/// Weights below this, about 1e-13, are the rounding errors of doubles, and count as 0.
const DUST: Weight = 1 << 9;
/// The least margin of a violation, about 1e-10, so that dropping dust does not make one.
const LEAST_MARGIN: Weight = 1 << 19;

/// Weights below this, about 1e-6, may be an LP solver's noise.
const FAINT: Weight = 1 << 32;

/// The edges with x > 0, after shrinking those that are too heavy to cross a violated cut.
pub(super) struct Support {
    /// A cut is violated when it is lighter than this.
    pub threshold: Weight,
    /// The shrunk node that holds each of the caller's nodes.
    pub shrunk: Vec<usize>,
    /// By shrunk node: about how many of the caller's nodes it holds, with the parity that it has.
    pub sizes: Vec<usize>,
    pub edges: Edges,
    /// The edges that are left out of `edges` at first: each would need a path of its own.
    pub faint_edges: Edges,
    /// Those of both kinds that may be *flipped*. That changes the parity of a cut, and makes the
    /// weight w of the edge 1 − w.
    pub flips: Edges,
    /// The node that takes up the slack of all others, if there is any. No set may hold it.
    pub outside: Option<usize>,
}

/// Takes the edges of a support one by one.
pub(super) struct Draft {
    nodes: usize,
    threshold: Weight,
    heavy: Partition,
    edges: Edges,
    flips: Edges,
}

impl Draft {
    /// If it `has_slack`, the outside is one more node. The cut of a set then weighs twice as much
    /// less than 1 as its inequality is violated.
    pub fn new(nodes: usize, has_slack: bool, tolerance: f64) -> Result<Self> {
        let margin = if has_slack { 2.0 } else { 1.0 } * tolerance;
        Ok(Self {
            nodes,
            threshold: ONE.saturating_sub(LEAST_MARGIN.max((margin * ONE as f64) as Weight)),
            heavy: Partition::new(nodes + usize::from(has_slack))?,
            edges: Vec::new(),
            flips: Vec::new(),
        })
    }

    #[inline]
    pub fn add(
        &mut self,
        edge @ (u, v, weight): (usize, usize, Weight),
        may_flip: bool,
    ) -> Result<()> {
        if weight >= self.threshold {
            self.heavy.join(u, v);
        } else if weight >= DUST {
            memory::push(&mut self.edges, edge)?;
            if may_flip {
                memory::push(&mut self.flips, edge)?;
            }
        }
        Ok(())
    }

    pub fn finish(self, is_odd: impl Fn(usize) -> bool) -> Result<Support> {
        let Self {
            nodes,
            threshold,
            heavy,
            mut edges,
            mut flips,
        } = self;
        let (shrunk, count) = heavy.into_labels();
        for list in [&mut edges, &mut flips] {
            list.retain_mut(|(u, v, _)| {
                (*u, *v) = (shrunk[*u], shrunk[*v]);
                u != v
            });
        }
        // With so small a margin, flipping a faint edge can be all that makes a violation.
        let faint = if flips.is_empty() || threshold <= ONE - FAINT {
            FAINT
        } else {
            0
        };
        let mut faint_edges = memory::with_capacity(edges.iter().filter(|e| e.2 < faint).count())?;
        faint_edges.extend(edges.extract_if(.., |e| e.2 < faint));
        let mut sizes = memory::filled(0, count)?;
        for (node, &shrunk) in shrunk[..nodes].iter().enumerate() {
            sizes[shrunk] += 2 - usize::from(is_odd(node));
        }
        Ok(Support {
            threshold,
            outside: shrunk.get(nodes).copied(),
            shrunk,
            sizes,
            edges,
            faint_edges,
            flips,
        })
    }
}

/// The edges that leave a set.
#[derive(Clone, Copy, Default)]
pub(super) struct Cut {
    weight: Weight,
    heaviest_flip: Weight,
}

impl Support {
    /// Adds each edge to the cuts that it crosses. Given its ends, `crossed` names those.
    pub fn weigh(
        &self,
        cuts: &mut [Cut],
        with_faint: bool,
        crossed: impl Fn([usize; 2], &mut dyn FnMut(usize)),
    ) {
        let faint_edges = if with_faint {
            &self.faint_edges[..]
        } else {
            &[]
        };
        for &(u, v, weight) in self.edges.iter().chain(faint_edges) {
            crossed([u, v], &mut |cut| {
                cuts[cut].weight = cuts[cut].weight.saturating_add(weight)
            });
        }
        for &(u, v, weight) in self
            .flips
            .iter()
            .filter(|flip| flip.2 >= FAINT || self.faint_edges.is_empty())
        {
            crossed([u, v], &mut |cut| {
                cuts[cut].heaviest_flip = cuts[cut].heaviest_flip.max(weight)
            });
        }
    }

    /// Whether a set of this size, with this cut, is violated.
    pub fn is_violated(&self, size: usize, cut: Cut) -> bool {
        let flip = if size % 2 == 1 {
            0
        } else {
            ONE.saturating_sub(2 * cut.heaviest_flip)
        };
        cut.weight.saturating_add(flip) < self.threshold
    }

    /// Takes away each label whose shrunk nodes are not violated once the faint edges count.
    pub fn keep_violated(&self, label_of: &mut [Option<usize>], labels: usize) -> Result<()> {
        let (mut cuts, mut sizes) = (
            memory::filled(Cut::default(), labels)?,
            memory::filled(0, labels)?,
        );
        self.weigh(&mut cuts, true, |[u, v], cross| {
            if label_of[u] != label_of[v] {
                [label_of[u], label_of[v]]
                    .into_iter()
                    .flatten()
                    .for_each(cross);
            }
        });
        for (label, size) in label_of.iter().zip(&self.sizes) {
            if let Some(label) = *label {
                sizes[label] += size;
            }
        }
        for label in label_of {
            *label = label.filter(|&label| self.is_violated(sizes[label], cuts[label]));
        }
        Ok(())
    }

    pub fn admit_faint_edges(&mut self) -> Result<()> {
        self.edges.try_reserve(self.faint_edges.len())?;
        self.edges.append(&mut self.faint_edges);
        Ok(())
    }
}
