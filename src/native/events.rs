//! What happens when an edge or a penalty becomes tight, or the dual of an inner blossom reaches 0.
//!
//! The cases are those of the paper's half-integral matching procedure. A top whose label goes up,
//! from inner to free or from either to outer, has edges that now fall faster, so it is queued.

use super::duals::Label;
use super::engine::Engine;
use super::ids::{Link, Node, Top, Tree};
use super::nest::Movers;
use super::scan::Scans;
use super::width::Int;

impl<W: Int> Engine<W> {
    /// Makes an exposed top the root of a tree. For a cycle of halves, this adds its cut.
    pub fn plant(&mut self, top: Top) {
        if self.nest.has_halves(top) {
            self.nest.set_halves(top, false);
            self.tally.shrinks += 1;
        }
        let tree = self.forest.plant(top);
        self.make_outer(top, tree);
    }

    /// A tight edge from an outer top to a free one.
    #[inline]
    pub fn grow_or_augment(&mut self, link: Link) {
        let inner = self.duals.top(link.to);
        if self.forest.is_exposed(inner) {
            return self.augment(link);
        }
        self.tally.grows += 1;
        let tree = self.forest.tree(self.duals.top(link.from));
        self.make_inner(inner, link.reversed(), tree);
        self.make_outer(self.duals.top(self.forest.mate(inner).to), tree);
    }

    /// Cases I(a) and I(b): a tree meets another tree, an exposed top or a cycle of halves.
    pub fn augment(&mut self, link: Link) {
        for link in [link, link.reversed()] {
            let top = self.duals.top(link.from);
            if self.duals.label(top) == Label::Outer {
                self.fell(self.forest.tree(top));
            }
            self.forest.flip_path(&self.duals, top, link);
        }
        let top = self.duals.top(link.to);
        if self.nest.has_halves(top) {
            self.open(top, link.to);
            self.queue_cycle(0..self.cycle.len());
        }
    }

    /// An outer top has reached a penalty. It takes the root's place as the exposed top, for good.
    pub fn leave_out(&mut self, top: Top) {
        self.fell(self.forest.tree(top));
        self.forest.flip_path(&self.duals, top, Link::NONE);
    }

    /// Case I(c): a tight edge between two outer tops of one tree.
    pub fn close_cycle(&mut self, link: Link) {
        let base = self.forest.trace_cycle(&self.duals, link, &mut self.cycle);
        match self.run.lays_halves(self.tally.work.done()) {
            true => self.lay_halves(base),
            false => self.shrink_in_tree(base),
        }
    }

    /// The paper's step: the cycle takes the root's place as the exposed top, and its tree is done.
    fn lay_halves(&mut self, base: Top) {
        self.fell(self.forest.tree(base));
        self.forest.flip_path(&self.duals, base, Link::NONE);
        let top = self.shrink(Link::NONE);
        self.nest.set_halves(top, true);
        self.forest.add_root(top.representative());
    }

    /// Edmonds' step: the cycle becomes an outer blossom, and its tree grows on.
    fn shrink_in_tree(&mut self, base: Top) {
        let (tree, mate) = (self.forest.tree(base), self.forest.mate(base));
        for place in 0..self.cycle.len() {
            let top = self.cycle[place].0;
            if self.duals.label(top) == Label::Inner {
                self.forest.remove_inner(top);
                self.queue_outer(top);
            }
            self.duals.set_label(top, Label::Free);
        }
        self.tally.shrinks += 1;
        let top = self.shrink(mate);
        self.forest.add_outer(top, tree);
        self.duals.set_label(top, Label::Outer);
        if self.nest.size_of(top) == self.run.scope().goal_size {
            self.fell(tree);
        }
    }

    /// Case II: drops an inner blossom whose dual has fallen to 0. The even way round its cycle,
    /// from where the tree enters it to its base, stays in the tree.
    pub fn expand(&mut self, top: Top) {
        self.tally.expansions += 1;
        let (tree, mut parent) = (self.forest.tree(top), self.forest.parent(top));
        self.forest.remove_inner(top);
        self.duals.set_label(top, Label::Free);
        self.open(top, self.forest.mate(top).from);
        let (len, entry) = (self.cycle.len(), self.place_on_cycle(parent.from));
        let (mut place, forwards) = (entry, entry % 2 == 1);
        loop {
            self.make_inner(self.cycle[place].0, parent, tree);
            if place == 0 {
                break;
            }
            let outer = if forwards { place + 1 } else { place - 1 };
            self.make_outer(self.cycle[outer].0, tree);
            (place, parent) = match forwards {
                true => ((outer + 1) % len, self.cycle[outer].1.reversed()),
                false => (outer - 1, self.cycle[outer - 1].1),
            };
        }
        self.queue_cycle(if forwards { 1..entry } else { entry + 1..len });
    }
}

/// The steps that events share.
impl<W: Int> Engine<W> {
    #[inline(always)]
    fn make_outer(&mut self, top: Top, tree: Tree) {
        self.forest.add_outer(top, tree);
        self.duals.set_label(top, Label::Outer);
        self.queue_outer(top);
    }

    /// The exit of a blossom need not be on its border.
    #[inline(always)]
    fn queue_outer(&mut self, top: Top) {
        self.scans().queue_top(top);
        if !self.penalties.are_none()
            && let Some(blossom) = self.nest.blossom(top)
            && let Some(exit) = self.penalties.exit(blossom.into())
        {
            self.scans().queue_node(exit);
        }
    }

    /// No edge of an inner top falls. A blossom's dual does, and a scan says when it reaches 0.
    #[inline(always)]
    fn make_inner(&mut self, top: Top, parent: Link, tree: Tree) {
        self.forest.add_inner(top, parent, tree);
        match self.nest.blossom(top) {
            None => self.queue.cancel(top.representative()),
            Some(_) => self.scans().queue_node(top.representative()),
        }
        self.duals.set_label(top, Label::Inner);
    }

    /// Takes a tree apart: all its tops become free.
    pub fn fell(&mut self, tree: Tree) {
        let Self {
            duals,
            forest,
            arcs,
            nest,
            borders,
            queue,
            ..
        } = self;
        let mut scans = Scans {
            arcs,
            nest,
            borders,
            queue,
        };
        duals.set_label(duals.top(tree.seed().representative()), Label::Free);
        forest.fell(tree, |inner, mate| {
            duals.set_label(duals.top(mate.to), Label::Free);
            duals.set_label(inner, Label::Free);
            scans.queue_top(inner);
        });
    }

    /// Makes one free top with this mate of the free tops on the cycle.
    pub fn shrink(&mut self, mate: Link) -> Top {
        let (duals, borders, work) = (&mut self.duals, &mut self.borders, &mut self.tally.work);
        let blossom = self.nest.shrink(
            &self.cycle,
            Movers {
                duals,
                borders,
                work,
            },
        );
        if !self.penalties.are_none() {
            self.penalties.find_exit(&self.nest, &self.duals, blossom);
        }
        let top = self.nest.as_top(blossom);
        self.forest.set_mate(top, mate);
        self.scans().queue_border(blossom);
        top
    }

    /// Makes free tops of the petals of a free blossom whose dual is 0, and writes their cycle. The
    /// first holds the node `base` and takes over the mate; the others are matched in pairs.
    pub fn open(&mut self, top: Top, base: Node) {
        let (duals, borders, work) = (&mut self.duals, &mut self.borders, &mut self.tally.work);
        self.nest.open(
            top,
            &mut self.cycle,
            Movers {
                duals,
                borders,
                work,
            },
        );
        let first = self.place_on_cycle(base);
        self.cycle.rotate_left(first);
        self.forest.match_around(&self.cycle, self.forest.mate(top));
    }

    /// The place on the cycle of the top that holds `node`.
    fn place_on_cycle(&self, node: Node) -> usize {
        let top = self.duals.top(node);
        self.cycle.iter().take_while(|entry| entry.0 != top).count()
    }

    fn queue_cycle(&mut self, places: std::ops::Range<usize>) {
        for place in places {
            let top = self.cycle[place].0;
            self.scans().queue_top(top);
        }
    }
}
