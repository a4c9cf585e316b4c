//! The checker's own gadget. Only the form of each node is taken from the solver, and that is held
//! against the node's degrees. Each allowed choice of edges then gives a matching of this graph at
//! the same cost, so its duals bound them all. docs/degrees.md has the construction.

use std::ops::Range;

use super::check_duals;
use crate::base::error::{Error, Result};
use crate::base::exact;
use crate::base::memory;
use crate::base::threads::Threads;
use crate::model::distances::RuledOut;
use crate::model::edge::NONE;
use crate::model::form::{Form, Rest};
use crate::model::graph::Graph;
use crate::model::laminar::Laminar;
use crate::model::problem::Problem;
use crate::model::round::Round;
use crate::model::states::EdgeState;
use crate::proof::{barrier, check_all_pairs};

pub(super) fn check(problem: &Problem, forms: &[Form], round: &Round) -> Result<()> {
    let Built { graph, copies, .. } = Built::new(problem, forms)?;
    check_duals(round, graph.node_count())?;
    let family = Laminar::new(round)?;
    for (_, edge) in graph.columns() {
        let load = if edge.is_penalty() {
            family.node_total(edge.u)?
        } else {
            family.load(edge.u, edge.v)?
        };
        require!(
            exact::compare(edge.cost, load, round.exponent).is_ge(),
            "the duals are not feasible"
        );
    }
    if problem.distances().is_none() {
        return Ok(());
    }
    // A pair that is not in use would join two copies, or let one stay out. So each node gets the
    // greatest total of its copies, and only the cuts that hold them all.
    let mut merged = Round {
        exponent: round.exponent,
        cuts: memory::copy(&round.cuts)?,
        ..Round::default()
    };
    for (form, copies) in forms.iter().zip(copies) {
        let (mut total, mut cut) = match form.rest == Rest::Any || copies.is_empty() {
            true => (0, NONE),
            false => (i128::MIN, round.node_cuts[copies.start]),
        };
        for copy in copies {
            total = total.max(family.node_total(copy as u32)?);
            cut = family.around_both(cut, round.node_cuts[copy]);
        }
        memory::push(
            &mut merged.node_duals,
            total.saturating_sub(family.total(cut)),
        )?;
        memory::push(&mut merged.node_cuts, cut)?;
    }
    check_all_pairs(problem, &merged, Threads::ONE)
}

pub(super) fn check_barrier(problem: &Problem, forms: &[Form], members: &[bool]) -> Result<()> {
    let Built { graph, copies, .. } = Built::new(problem, forms)?;
    let roots = barrier::check_on_edges(&graph, members)?;
    let Some(distances) = problem.distances() else {
        return Ok(());
    };
    // No pair that is not in use may join two components, or lead out of one.
    let (ruled_out, mut open) = (RuledOut::new(problem.graph())?, Vec::new());
    for (node, (form, copies)) in (0u32..).zip(forms.iter().zip(copies)) {
        let mut own = copies
            .filter(|&copy| !members[copy])
            .map(|copy| roots[copy]);
        match own.next() {
            _ if form.rest == Rest::Any => memory::push(&mut open, (node, None))?,
            Some(root) => memory::push(
                &mut open,
                (node, own.all(|other| other == root).then_some(root)),
            )?,
            None => (),
        }
    }
    for (place, &(u, one)) in open.iter().enumerate() {
        for &(v, other) in &open[place + 1..] {
            require!(
                one.is_some() && one == other
                    || ruled_out.has((u, v))
                    || distances.of((u, v))? == f64::INFINITY,
                "the proof that the degrees cannot be met leaves out the pair of nodes {u} and {v}"
            );
        }
    }
    Ok(())
}

struct Built {
    graph: Graph,
    /// By the caller's node.
    copies: Vec<Range<usize>>,
    next_links: Vec<usize>,
}

impl Built {
    fn new(problem: &Problem, forms: &[Form]) -> Result<Self> {
        let (source, nodes) = (problem.graph(), problem.graph().node_count());
        require!(forms.len() == nodes, "the proof is that of another problem");
        let edges = || {
            source
                .edges()
                .iter()
                .enumerate()
                .filter(|(_, edge)| edge.u != edge.v)
        };
        let mut counts = memory::filled(0, nodes)?;
        edges().for_each(|(_, edge)| edge.ends().for_each(|node| counts[node] += 1));
        let mut built = Self {
            graph: Graph::default(),
            copies: memory::with_capacity(nodes)?,
            next_links: memory::with_capacity(nodes)?,
        };
        for (node, &form) in forms.iter().enumerate() {
            check_form(problem, node, form, counts[node])?;
            built.add_form(form, counts[node])?;
        }
        for (number, edge) in edges() {
            let ends = [edge.u as usize, edge.v as usize];
            built.add_path(
                ends,
                ends.map(|node| forms[node]),
                edge.cost,
                source.state(number),
            )?;
        }
        Ok(built)
    }

    fn add_nodes(&mut self, count: usize) -> Result<Range<usize>> {
        let first = self.graph.node_count();
        self.graph.add_nodes(count)?;
        Ok(first..first + count)
    }

    fn add_edge(&mut self, u: usize, v: usize, cost: f64) -> Result<()> {
        self.graph.add_edges([(u, v, cost)].into_iter())
    }

    fn let_stay_out(&mut self, node: usize) -> Result<()> {
        let nodes = self.graph.node_count();
        self.graph.penalties_mut().cover(nodes)?;
        self.graph.penalties_mut().set(node, 0.0);
        Ok(())
    }

    fn add_form(&mut self, form: Form, stubs: usize) -> Result<()> {
        let first = self.add_nodes(form.copies as usize)?.start;
        let spare = match form.rest {
            Rest::Singles(count) | Rest::Pairs(count) => self.add_nodes(count as usize)?,
            _ => self.add_nodes(0)?,
        };
        self.copies.push(first..spare.end);
        self.next_links
            .push(spare.end + usize::from(form.rest == Rest::Chain { is_odd: true }));
        match form.rest {
            Rest::Singles(_) => spare
                .into_iter()
                .try_for_each(|copy| self.let_stay_out(copy)),
            Rest::Pairs(_) => spare
                .skip(1)
                .step_by(2)
                .try_for_each(|copy| self.add_edge(copy - 1, copy, 0.0)),
            Rest::Any => Ok(()),
            Rest::Chain { is_odd } => {
                let links = self.add_nodes(2 * stubs + usize::from(is_odd))?;
                links
                    .skip(1)
                    .try_for_each(|link| self.add_edge(link - 1, link, 0.0))
            }
        }
    }

    /// A state leaves out the edges that a matching could then not have.
    fn add_path(
        &mut self,
        ends: [usize; 2],
        forms: [Form; 2],
        cost: f64,
        state: EdgeState,
    ) -> Result<()> {
        let (may_choose, may_omit) = (state != EdgeState::Forbidden, state != EdgeState::Forced);
        let has_copies_only = |form: &Form| {
            form.takes_chosen && matches!(form.rest, Rest::Singles(_) | Rest::Pairs(_))
        };
        if forms.iter().all(has_copies_only) {
            let stub = self.add_nodes(2)?.start;
            if may_omit {
                self.add_edge(stub, stub + 1, 0.0)?;
            }
            self.attach(stub, ends[0], forms[0], may_choose.then_some(cost))?;
            return self.attach(stub + 1, ends[1], forms[1], may_choose.then_some(0.0));
        }
        // The edge is chosen if its two ports are matched. A stub is its port, or hangs on it.
        let extra = forms.map(|form| usize::from(form.takes_chosen));
        let path = self.add_nodes(2 + extra[0] + extra[1])?;
        let (stubs, ports) = (
            [path.start, path.end - 1],
            [path.start + extra[0], path.start + extra[0] + 1],
        );
        if may_choose {
            self.add_edge(ports[0], ports[1], cost)?;
        }
        for side in 0..2 {
            let hangs = stubs[side] != ports[side];
            if hangs && may_omit {
                self.add_edge(stubs[side], ports[side], 0.0)?;
            }
            self.attach(
                stubs[side],
                ends[side],
                forms[side],
                (hangs || may_omit).then_some(0.0),
            )?;
        }
        Ok(())
    }

    /// Lets the form of a node take a stub, unless there is no cost. Only copies can bear one.
    fn attach(&mut self, stub: usize, node: usize, form: Form, cost: Option<f64>) -> Result<()> {
        let link = self.next_links[node];
        self.next_links[node] += 2;
        let Some(cost) = cost else {
            return Ok(());
        };
        self.graph
            .add_edges(self.copies[node].clone().map(|copy| (copy, stub, cost)))?;
        match form.rest {
            Rest::Any => self.let_stay_out(stub),
            Rest::Chain { .. } => {
                (link..link + 2).try_for_each(|link| self.add_edge(link, stub, 0.0))
            }
            _ => Ok(()),
        }
    }
}

/// Checks that a form can take the stubs of each degree that a node with so many edges may have.
fn check_form(problem: &Problem, node: usize, form: Form, mut edges: usize) -> Result<()> {
    let is_fit_for_pairs = form.takes_chosen && !matches!(form.rest, Rest::Chain { .. });
    if problem.distances().is_some() {
        edges = problem.graph().node_count() - 1;
    }
    let takes = |count: usize| {
        let taken = if form.takes_chosen {
            count
        } else {
            edges - count
        };
        taken
            .checked_sub(form.copies as usize)
            .is_some_and(|more| match form.rest {
                Rest::Singles(most) => more <= most as usize,
                Rest::Pairs(most) => {
                    more <= most as usize && more.is_multiple_of(2) && most.is_multiple_of(2)
                }
                Rest::Any => true,
                Rest::Chain { is_odd } => more % 2 == usize::from(is_odd),
            })
    };
    // Both are ranges in steps of 1 or 2, so their first two and their last decide.
    let degree = problem.graph().degrees().get(node);
    let allowed = (degree.least..degree.most.min(edges) + 1).step_by(degree.step);
    require!(
        allowed
            .clone()
            .take(2)
            .chain(allowed.rev().take(1))
            .all(takes)
            && (is_fit_for_pairs || problem.distances().is_none()),
        "the proof does not cover every degree that node {node} may have"
    );
    Ok(())
}
