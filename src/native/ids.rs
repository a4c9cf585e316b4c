//! The kinds of thing that the engine numbers. Each has its own type, so that none passes for another.

pub(super) trait Id: Copy + Eq {
    fn from_index(index: usize) -> Self;
    fn index(self) -> usize;
}

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub(super) struct $name(u32);

        impl Id for $name {
            #[inline(always)]
            fn from_index(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl $name {
            /// Stands for none in a table, where an `Option` would take twice the room.
            pub const NONE: Self = Self(u32::MAX);

            #[inline(always)]
            #[allow(dead_code)]
            pub fn some(self) -> Option<Self> {
                (self != Self::NONE).then_some(self)
            }
        }
    )*};
}

ids! {
    /// A node, in the engine's own numbering.
    Node,
    /// An odd set of nodes that is shrunk: a cut of the paper's laminar family.
    Blossom,
    /// A node in no blossom, or an outermost blossom: a vertex of the shrunk graph. It has the
    /// number of one of its nodes, its *representative*.
    Top,
    /// An alternating tree. It has the number of the top at which it was planted.
    Tree,
}

impl Node {
    /// The top that this node represents, or would if it were in no blossom.
    #[inline(always)]
    pub fn as_top(self) -> Top {
        Top(self.0)
    }
}

impl Top {
    #[inline(always)]
    pub fn representative(self) -> Node {
        Node(self.0)
    }

    #[inline(always)]
    pub fn as_tree(self) -> Tree {
        Tree(self.0)
    }
}

impl Tree {
    /// The top at which it was planted. Its representative stays in the root, which may grow.
    #[inline(always)]
    pub fn seed(self) -> Top {
        Top(self.0)
    }
}

/// A node or a blossom, as one petal of a larger blossom.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Set(u32);

pub(super) enum SetKind {
    Node(Node),
    Blossom(Blossom),
}

impl Set {
    pub const NONE: Self = Self(u32::MAX);
    const BLOSSOM: u32 = 1 << 31;

    #[inline]
    pub fn kind(self) -> SetKind {
        match self.0 & Self::BLOSSOM {
            0 => SetKind::Node(Node(self.0)),
            _ => SetKind::Blossom(Blossom(self.0 & !Self::BLOSSOM)),
        }
    }
}

impl From<Node> for Set {
    fn from(node: Node) -> Self {
        Self(node.0)
    }
}

impl From<Blossom> for Set {
    fn from(blossom: Blossom) -> Self {
        Self(blossom.0 | Self::BLOSSOM)
    }
}

/// A tight edge, from a node of this top or petal to a node of another.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Link {
    pub from: Node,
    pub to: Node,
}

impl Link {
    pub const NONE: Self = Self {
        from: Node::NONE,
        to: Node::NONE,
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
pub(super) struct Ring<I> {
    pub prev: I,
    pub next: I,
}

impl<I: Copy> Ring<I> {
    pub const fn around(item: I) -> Self {
        Self {
            prev: item,
            next: item,
        }
    }
}

/// The tops around an odd cycle, each with its edge to the next.
pub(super) type Cycle = Vec<(Top, Link)>;

/// From the numbers of a region's engine to those of the whole graph's.
#[derive(Debug, Clone, Copy)]
pub(super) struct Offset {
    pub nodes: u32,
    pub blossoms: u32,
}

impl Offset {
    #[inline]
    pub fn node(self, node: Node) -> Node {
        Node(node.0.saturating_add(self.nodes))
    }

    #[inline]
    pub fn blossom(self, blossom: Blossom) -> Blossom {
        Blossom(blossom.0.saturating_add(self.blossoms))
    }

    #[inline]
    pub fn set(self, set: Set) -> Set {
        let is_node = set.0 & Set::BLOSSOM == 0;
        Set((set.0).saturating_add(if is_node { self.nodes } else { self.blossoms }))
    }

    #[inline]
    pub fn link(self, Link { from, to }: Link) -> Link {
        Link {
            from: self.node(from),
            to: self.node(to),
        }
    }
}
