//! The state of the engine. The steps that act on it have a file each.
//!
//! Between steps these invariants hold:
//! 1. No edge has a negative slack, and no cut a negative dual.
//! 2. The edges of mates, of trees and of the cycle of each cut are tight.
//! 3. Costs are even, and the totals in all trees have one parity. So every event time is whole.
//! 4. An edge whose slack is falling has an end that is waiting for a scan, or due for one no later
//!    than the edge becomes tight. A falling cut is likewise due when its dual reaches 0.

use super::duals::Duals;
use super::load::Loading;
use super::locality::Numbering;
use super::plan::Plan;
use super::table::{Fifo, Table};
use super::wheel::Wheel;
use super::width::Int;
use crate::model::cost::Scale;
use crate::model::edge::NONE;

/// An edge as seen from one end. It has no number: that is looked up when a result is read.
#[derive(Debug, Clone, Copy)]
#[repr(C, packed(4))]
pub(super) struct Arc<W: Copy> {
    pub to: u32,
    pub cost: W,
}

/// A tight edge, from a node of this top or petal to a node of another.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Link {
    pub from: u32,
    pub to: u32,
}

impl Link {
    pub const NONE: Self = Self {
        from: NONE,
        to: NONE,
    };

    pub fn reversed(self) -> Self {
        Self {
            from: self.to,
            to: self.from,
        }
    }
}

/// A place in a circular list.
#[derive(Debug, Clone, Copy)]
pub(super) struct Ring {
    pub prev: u32,
    pub next: u32,
}

impl Ring {
    pub const NONE: Self = Self {
        prev: NONE,
        next: NONE,
    };
}

/// A node, and the top that it labels, if any.
#[derive(Debug, Clone, Copy)]
#[repr(C, packed(4))]
pub(super) struct Node<W: Copy> {
    pub first_arc: u32,
    pub end_arc: u32,
    /// When the node must next be scanned.
    pub due: W,
    /// Whether it is in [`Engine::ready`], and in [`Engine::closing`].
    pub ready: bool,
    pub closing: bool,
    /// Set and cleared within one step.
    pub marked: bool,
    /// The cut that this top is, or `NONE` for a lone node.
    pub cut: u32,
    /// `Link::NONE` for an exposed top. The matching inside a cut follows from this edge.
    pub mate: Link,
    /// For an inner top: the edge towards the root.
    pub parent: Link,
    /// For a top in a tree: the node at which the tree was planted.
    pub tree: u32,
    /// The inner tops of a tree form a ring with that node.
    pub inner: Ring,
}

impl<W: Int> Node<W> {
    pub const LONE: Self = Self {
        first_arc: 0,
        end_arc: 0,
        due: W::NEVER,
        ready: false,
        closing: false,
        marked: false,
        cut: NONE,
        mate: Link::NONE,
        parent: Link::NONE,
        tree: NONE,
        inner: Ring::NONE,
    };
}

/// A node or a cut, as a member of a larger cut.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Set(pub u32);

pub(super) enum SetKind {
    Node(u32),
    Cut(u32),
}

impl Set {
    const CUT: u32 = 1 << 31;

    pub fn node(node: u32) -> Self {
        Self(node)
    }

    pub fn cut(cut: u32) -> Self {
        Self(cut | Self::CUT)
    }

    #[inline]
    pub fn kind(self) -> SetKind {
        match self.0 & Self::CUT {
            0 => SetKind::Node(self.0),
            _ => SetKind::Cut(self.0 & !Self::CUT),
        }
    }
}

/// The place of a set on the odd cycle from which a cut was made.
#[derive(Debug, Clone, Copy)]
pub(super) struct Petal {
    /// That cut, or `NONE` for a top.
    pub owner: u32,
    pub next: Set,
    /// The edge to the next petal.
    pub link: Link,
}

impl Petal {
    pub const NONE: Self = Self {
        owner: NONE,
        next: Set(NONE),
        link: Link::NONE,
    };
}

/// What a node needs only while it is in a cut.
#[derive(Debug, Clone, Copy)]
pub(super) struct Member {
    pub petal: Petal,
    /// Its place on the border of its top, or among the nodes that sleep in a cut.
    pub ring: Ring,
    /// The cut in which it sleeps, or `NONE`. None of its edges leaves that cut.
    pub asleep_in: u32,
}

impl Member {
    pub const NONE: Self = Self {
        petal: Petal::NONE,
        ring: Ring::NONE,
        asleep_in: NONE,
    };
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Cut<W> {
    /// For a top: the total that its label would have if this cut's dual were 0.
    pub floor: W,
    /// Inside another cut: its dual.
    pub dual: W,
    pub petal: Petal,
    /// Its largest petal, whose label it shares.
    pub heavy: Set,
    /// Its nodes are those of [`Engine::chain`] from `label` to `last`.
    pub label: u32,
    pub last: u32,
    /// The count of its nodes, or 0 for a spare slot.
    pub size: u32,
    /// For a top: the border nodes that wait for a scan, and the others.
    pub unscanned: u32,
    pub scanned: u32,
    /// The nodes that sleep until this cut is opened.
    pub asleep: u32,
    /// Whether it is in [`Engine::waking`].
    pub waking: bool,
    /// An odd cycle with halves on it. It is exposed and has no dual until a round plants it.
    pub half: bool,
}

/// What a tree does with an odd cycle that it closes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(super) enum OnCycle {
    /// Case I(c) of the paper: lay halves on it, and retire. No cut is added.
    #[default]
    LayHalves,
    /// Add its cut at once, and go on.
    Shrink,
    /// Shrink until the dual has risen and the work has reached this count. Then lay halves.
    ShrinkUntil(u64),
}

/// How much the engine has done.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Tally {
    pub grows: u64,
    pub shrinks: u64,
    pub expansions: u64,
    /// Arcs read and nodes moved: a measure of time that is the same on every run.
    pub work: u64,
    /// The work at which to see next whether the solve must stop.
    pub next_look: u64,
    /// The work at which to measure [`Engine::reach`] again, for nodes of high degree.
    pub next_reach: u64,
}

#[derive(Debug, Default)]
pub(super) struct Engine<W: Int> {
    pub scale: Scale,
    pub numbering: Numbering,
    pub loading: Loading<W>,
    /// Grouped by node. Changes leave holes, which lead to `NONE`.
    pub arcs: Table<Arc<W>>,
    pub nodes: Table<Node<W>>,
    pub duals: Duals<W>,
    /// No total is larger in size than this.
    pub reach: W,

    pub members: Table<Member>,
    /// By node: the next node of its top. Each cut is one stretch of this list.
    pub chain: Table<u32>,
    pub cuts: Table<Cut<W>>,
    pub spare_cuts: Table<u32>,

    /// Nodes to scan before the clock moves.
    pub ready: Fifo,
    /// Cuts with unscanned border nodes, which follow those.
    pub waking: Fifo,
    /// Nodes with a tight edge that closes an odd cycle. They come last, because with many equal
    /// costs an augmenting path often makes the cut needless.
    pub closing: Fifo,
    pub wheel: Wheel<W>,

    /// A node of each exposed top, among others that have since been matched.
    pub roots: Table<u32>,
    pub trees: u32,
    pub on_cycle: OnCycle,
    /// Whether the dual has risen since the trees were planted.
    pub risen: bool,
    pub plan: Plan,
    pub tally: Tally,

    /// Scratch: the tops around a cycle, each with its edge to the next; and some nodes.
    pub cycle: Table<(u32, Link)>,
    pub scratch: Table<u32>,
}

impl<W: Int> Engine<W> {
    #[inline]
    pub fn top(&self, node: u32) -> u32 {
        self.duals.top(node)
    }

    #[inline]
    pub fn arc_range(&self, node: u32) -> std::ops::Range<usize> {
        self.nodes[node].first_arc as usize..self.nodes[node].end_arc as usize
    }

    #[inline]
    pub fn arcs_of(&self, node: u32) -> &[Arc<W>] {
        &self.arcs.as_slice()[self.arc_range(node)]
    }

    #[inline]
    pub fn is_exposed(&self, top: u32) -> bool {
        self.nodes[top].mate.to == NONE
    }

    pub fn is_half(&self, top: u32) -> bool {
        let cut = self.nodes[top].cut;
        cut != NONE && self.cuts[cut].half
    }

    /// The dual of a top that is a cut.
    #[inline]
    pub fn cut_dual(&self, top: u32) -> W {
        self.duals.level(top) - self.cuts[self.nodes[top].cut].floor
    }

    #[inline]
    pub fn petal(&self, set: Set) -> Petal {
        match set.kind() {
            SetKind::Node(node) => self.members[node].petal,
            SetKind::Cut(cut) => self.cuts[cut].petal,
        }
    }

    /// The count of nodes in a top.
    #[inline]
    pub fn size_of(&self, top: u32) -> u32 {
        self.cuts
            .get(self.nodes[top].cut as usize)
            .map_or(1, |cut| cut.size)
    }

    /// The sum of the duals, rounded as an objective is.
    pub fn lower_bound(&self) -> f64 {
        self.duals.sum.nearest(self.scale.exponent - 1)
    }
}
