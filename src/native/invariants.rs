//! The invariants that `engine.rs` states, checked from scratch. Tests run this after each event.

use super::duals::Label;
use super::engine::Engine;
use super::ids::{Link, Node, Set, Top};
use super::queue::Task;
use super::width::Int;
use super::work::Work;

/// Larger graphs are not checked, as each check reads the whole graph.
const CHECKED_NODES: usize = 128;

type Verdict = Result<(), String>;

macro_rules! require {
    ($holds:expr, $($message:tt)+) => {
        let holds: bool = $holds;
        if !holds {
            return Err(format!($($message)+));
        }
    };
}

impl<W: Int> Engine<W> {
    pub fn assert_invariants(&self) {
        // A replay has frozen tops, and is checked when it has ended.
        if !self.is_loaded() {
            return;
        }
        if self.arcs.node_count() <= CHECKED_NODES {
            assert_eq!(self.check_invariants(), Ok(()));
        }
    }

    /// The message starts with the number of an invariant that does not hold.
    pub fn check_invariants(&self) -> Verdict {
        self.check_feasible()?;
        self.check_tight()?;
        self.check_parities()?;
        self.check_events()?;
        self.check_trees()?;
        self.check_interiors()?;
        self.check_exits()
    }

    fn tops(&self) -> impl Iterator<Item = Top> + '_ {
        let tops = self.arcs.nodes().map(Node::as_top);
        tops.filter(|&top| self.duals.top(top.representative()) == top)
    }

    fn label_at(&self, node: Node) -> Label {
        self.duals.label(self.duals.top(node))
    }

    /// Each arc, with its slack.
    fn slacks(&self, from: Node) -> impl Iterator<Item = (Link, W)> + '_ {
        self.arcs.of(from).iter().map(move |&arc| {
            let link = Link { from, to: arc.to };
            let mut slack = arc.cost - self.duals.total(from) - self.duals.total(arc.to);
            if !self.leaves_top(link) {
                let (shared, _) = (self.nest).around_both(&self.duals, link, &mut Work::default());
                slack += shared + shared;
            }
            (link, slack)
        })
    }

    fn all_slacks(&self) -> impl Iterator<Item = (Link, W)> + '_ {
        self.arcs.nodes().flat_map(|node| self.slacks(node))
    }

    fn leaves_top(&self, link: Link) -> bool {
        self.duals.top(link.from) != self.duals.top(link.to)
    }

    fn check_feasible(&self) -> Verdict {
        for (link, slack) in self.all_slacks() {
            require!(slack >= W::ZERO, "1: {link:?} has the slack {slack:?}");
        }
        for node in self.arcs.nodes() {
            let slack = self.penalties.slack(&self.duals, node).unwrap_or_default();
            require!(slack >= W::ZERO, "1: {node:?} has the slack {slack:?}");
        }
        for blossom in self.nest.blossoms() {
            let dual = self.nest.dual(&self.duals, blossom);
            require!(dual >= W::ZERO, "1: {blossom:?} has the dual {dual:?}");
        }
        Ok(())
    }

    fn check_tight(&self) -> Verdict {
        let matched = self.tops().filter(|&top| !self.forest.is_exposed(top));
        let inner = (self.tops()).filter(|&top| self.duals.label(top) == Label::Inner);
        let petals = (self.nest.blossoms()).flat_map(|blossom| self.nest.petals_of(blossom));
        let links = (matched.map(|top| self.forest.mate(top)))
            .chain(inner.map(|top| self.forest.parent(top)))
            .chain(petals.map(|set: Set| self.nest.petal(set).link));
        for link in links {
            let is_tight = self.slacks(link.from).any(|arc| arc == (link, W::ZERO));
            require!(is_tight, "2: {link:?} is no tight edge");
        }
        Ok(())
    }

    fn check_parities(&self) -> Verdict {
        for node in self.arcs.nodes() {
            let are_even = self.arcs.of(node).iter().all(|arc| !{ arc.cost }.is_odd());
            require!(are_even, "3: {node:?} has an odd cost");
            let is_in_step = self.duals.total(node).is_odd() == self.duals.now().is_odd();
            let is_free = self.label_at(node) == Label::Free;
            require!(
                is_free || is_in_step,
                "3: {node:?} is out of step with the clock"
            );
        }
        Ok(())
    }

    fn check_events(&self) -> Verdict {
        let now = self.duals.now();
        for (link, slack) in self.all_slacks().filter(|&(link, _)| self.leaves_top(link)) {
            let wait = match (self.label_at(link.from), self.label_at(link.to)) {
                (Label::Outer, Label::Outer) => slack >> 1,
                (Label::Outer, Label::Free) => slack,
                _ => continue,
            };
            let is_seen = [link.from, link.to]
                .iter()
                .any(|&end| self.is_scanned_by(end, now + wait));
            require!(is_seen, "4: no scan will see {link:?} become tight");
        }
        for top in (self.tops()).filter(|&top| self.duals.label(top) == Label::Outer) {
            if let Some(exit) = self.penalties.exit(self.nest.set_of(top))
                && let Some(wait) = self.penalties.wait(&self.duals, exit)
            {
                let is_seen = self.is_scanned_by(exit, now + wait);
                require!(is_seen, "4: no scan will see {exit:?} reach its penalty");
            }
        }
        for top in self
            .tops()
            .filter(|&top| self.duals.label(top) == Label::Inner)
        {
            if let Some(blossom) = self.nest.blossom(top) {
                let time = now + self.nest.dual(&self.duals, blossom);
                let is_seen = self.is_scanned_by(top.representative(), time);
                require!(
                    is_seen,
                    "4: no scan will see the dual of {blossom:?} reach 0"
                );
            }
        }
        Ok(())
    }

    fn is_scanned_by(&self, node: Node, time: W) -> bool {
        let waits_on = |blossom| {
            self.queue.has(Task::Border(blossom))
                && self.borders.unscanned(blossom).any(|other| other == node)
        };
        self.queue.has(Task::Scan(node))
            || self.queue.has(Task::Close(node))
            || self.queue.due(node) <= time
            || self.label_at(node) != Label::Inner
                && self
                    .nest
                    .blossom(self.duals.top(node))
                    .is_some_and(waits_on)
    }

    fn check_trees(&self) -> Verdict {
        let mut roots = 0;
        for top in self.tops() {
            let (label, mate) = (self.duals.label(top), self.forest.mate(top));
            if self.forest.is_exposed(top) {
                require!(label != Label::Inner, "5: {top:?} is inner and exposed");
                roots += u32::from(label == Label::Outer);
                continue;
            }
            let other = self.duals.top(mate.to);
            let are_mates =
                self.duals.top(mate.from) == top && self.forest.mate(other) == mate.reversed();
            require!(
                are_mates,
                "5: {top:?} and {other:?} disagree on their mates"
            );
            let is_beside = |other: Top, label: Label| {
                self.duals.label(other) == label && self.forest.tree(other) == self.forest.tree(top)
            };
            let alternates = match label {
                Label::Free => self.duals.label(other) == Label::Free,
                Label::Outer => is_beside(other, Label::Inner),
                Label::Inner => {
                    let parent = self.duals.top(self.forest.parent(top).to);
                    is_beside(other, Label::Outer) && is_beside(parent, Label::Outer)
                }
            };
            require!(alternates, "5: the tree does not alternate at {top:?}");
        }
        let trees = self.forest.tree_count();
        require!(
            roots == trees,
            "5: there are {roots} roots for {trees} trees"
        );
        Ok(())
    }

    fn check_exits(&self) -> Verdict {
        let slack = |set| self.penalties.slack(&self.duals, self.penalties.exit(set)?);
        for blossom in self.nest.blossoms() {
            let least = self.nest.petals_of(blossom).filter_map(slack).min();
            require!(
                slack(blossom.into()) == least,
                "7: {blossom:?} has the wrong exit"
            );
        }
        Ok(())
    }

    fn check_interiors(&self) -> Verdict {
        for (link, _) in self.all_slacks() {
            let is_hidden = self.borders.is_interior(link.from) && self.leaves_top(link);
            require!(
                !is_hidden,
                "6: {link:?} leaves its top from an interior node"
            );
        }
        Ok(())
    }
}
