//! The graph whose matchings are the sets of edges that meet the degrees.
//!
//! Its first nodes are those inside the forms, node by node: the copies, and then the links of any
//! chain. The nodes of the edges follow, edge by edge. An edge is a path from the stub of one
//! end to that of the other, and one edge of that path, its *switch*, shows whether it is chosen.
//! The checker builds the same graph with code of its own.

use super::{forms, start};
use crate::base::error::Result;
use crate::base::memory;
use crate::model::backend::Runner;
use crate::model::edge::{Edge, NONE};
use crate::model::form::{Form, Rest};
use crate::model::graph::Graph;
use crate::model::partners::Partners;
use crate::model::problem::Problem;
use crate::model::round::Status;
use crate::model::states::EdgeState;
use crate::model::watch::Watch;

/// Its own edges that are made between two polls for a stop.
const EDGES_IN_A_STEP: usize = 1 << 15;
/// With changes to more than one in so many edges, the backend may start afresh.
const FEW_ONE_IN: usize = 32;

pub(crate) struct Gadget {
    graph: Graph,
    /// By the caller's node, and one more: its form, its first inner node, and its next link.
    forms: Vec<Form>,
    starts: Vec<u32>,
    links: Vec<u32>,
    /// By the caller's edge, as far as they are built: its switch, or `NONE` for a loop. Between
    /// two plain forms the switch is matched if the edge is not chosen, and the edges that follow it
    /// bear the cost. Any other switch is matched if the edge is chosen, and bears the cost itself.
    switches: Vec<u32>,
    /// The edges that the forms were made for, unless there are all pairs.
    edge_count: Option<usize>,
    /// The caller's edges that have changed, unless there was no room to note one.
    changed: Option<Vec<u32>>,
    /// Whether the backend has first totals that suit the graph.
    has_started: bool,
}

impl Gadget {
    /// None if some node has too few edges.
    pub(super) fn new(problem: &Problem) -> Result<Option<Self>> {
        let (source, counts) = (problem.graph(), forms::count_edges(problem.graph())?);
        let forms = match problem.distances() {
            None => forms::of_edges(source, &counts)?,
            Some(_) => forms::of_pairs(source)?,
        };
        let Some(forms) = forms else {
            return Ok(None);
        };
        let mut gadget = Self {
            graph: Graph::default(),
            starts: memory::with_capacity(forms.len() + 1)?,
            links: memory::with_capacity(forms.len())?,
            forms,
            switches: memory::with_capacity(source.edges().len())?,
            edge_count: problem
                .distances()
                .is_none()
                .then_some(source.edges().len()),
            changed: Some(Vec::new()),
            has_started: false,
        };
        gadget.add_inner_nodes(&counts)?;
        Ok(Some(gadget))
    }

    fn add_inner_nodes(&mut self, counts: &[u32]) -> Result<()> {
        let (graph, mut edges, mut optional) = (&mut self.graph, Vec::new(), Vec::new());
        let mut later_edges = 0;
        for (form, &count) in self.forms.iter().zip(counts) {
            let (first, count) = (graph.node_count(), count as usize);
            let (spare, end) = (
                first + form.copies as usize,
                first + form.all_copies() as usize,
            );
            graph.add_nodes(end - first)?;
            match form.rest {
                Rest::Singles(_) => {
                    (spare..end).try_for_each(|copy| memory::push(&mut optional, copy))?
                }
                Rest::Pairs(_) => (spare..end)
                    .step_by(2)
                    .try_for_each(|copy| memory::push(&mut edges, (copy, copy + 1, 0.0)))?,
                Rest::Any => (),
                Rest::Chain { is_odd } => {
                    graph.add_nodes(usize::from(is_odd) + 2 * count)?;
                    (end + 1..graph.node_count())
                        .try_for_each(|link| memory::push(&mut edges, (link - 1, link, 0.0)))?;
                }
            }
            self.starts.push(first as u32);
            self.links
                .push((end + usize::from(form.rest == Rest::Chain { is_odd: true })) as u32);
            later_edges += count * (end - first + 1);
        }
        self.starts.push(graph.node_count() as u32);
        graph.reserve_edges(edges.len() + later_edges)?;
        graph.add_edges(edges.into_iter())?;
        self.let_stay_out(&optional)
    }

    fn let_stay_out(&mut self, nodes: &[usize]) -> Result<()> {
        if !nodes.is_empty() {
            let count = self.graph.node_count();
            self.graph.penalties_mut().cover(count)?;
            nodes
                .iter()
                .for_each(|&node| self.graph.penalties_mut().set(node, 0.0));
        }
        Ok(())
    }

    pub(super) fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            graph: self.graph.try_clone()?,
            forms: memory::copy(&self.forms)?,
            starts: memory::copy(&self.starts)?,
            links: memory::copy(&self.links)?,
            switches: memory::copy(&self.switches)?,
            changed: self.changed.as_deref().map(memory::copy).transpose()?,
            ..*self
        })
    }

    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    pub fn forms(&self) -> &[Form] {
        &self.forms
    }

    /// The nodes inside the form of one of the caller's nodes. Its copies come first.
    pub fn inner_nodes(&self, node: usize) -> std::ops::Range<usize> {
        self.starts[node] as usize..self.starts[node + 1] as usize
    }

    /// The nodes on the path of one of the caller's edges, from the stub of u to that of v.
    pub fn path(&self, source: &Graph, number: usize) -> std::ops::Range<usize> {
        let (edge, switch) = (source.edges()[number], self.switches[number]);
        if switch == NONE {
            return 0..0;
        }
        let middle = self.graph.edge(switch).u as usize;
        let [before, after] = self.inverters(edge);
        middle - before..middle + 2 + after
    }

    pub(super) fn has_all_pairs(&self) -> bool {
        self.edge_count.is_none()
    }

    /// Whether it can follow the problem. The degrees must not have changed.
    pub(super) fn serves(&self, problem: &Problem) -> bool {
        let graph = problem.graph();
        self.changed.is_some()
            && self.forms.len() == graph.node_count()
            && self
                .edge_count
                .is_none_or(|count| count == graph.edges().len())
    }

    #[inline]
    pub(super) fn note_change(&mut self, edge: usize) {
        if let Some(changed) = &mut self.changed
            && edge < self.switches.len()
            && (changed.len() > self.switches.len() || memory::push(changed, edge as u32).is_err())
        {
            self.changed = None;
        }
    }

    pub(super) fn has_followed(&self, source: &Graph) -> bool {
        self.has_started && self.switches.len() == source.edges().len()
    }

    /// Takes the caller's changes and new edges, unless a stop comes first.
    pub(super) fn follow(
        &mut self,
        source: &Graph,
        runner: &mut Runner<'_>,
        watch: &Watch<'_>,
    ) -> Result<Option<Status>> {
        let changes = self.changed.as_ref().map_or(0, Vec::len);
        self.has_started &= changes <= self.switches.len() / FEW_ONE_IN;
        while let Some(edge) = self.changed.as_mut().and_then(Vec::pop) {
            self.update(source, edge as usize, runner)?;
        }
        while self.switches.len() < source.edges().len() {
            self.add_some_edges(source, runner)?;
            self.has_started = false;
            runner.drop_result();
            if let Err(stop) = watch.poll(f64::NEG_INFINITY, source.node_count()) {
                return Ok(Some(stop));
            }
        }
        if !std::mem::replace(&mut self.has_started, true) {
            runner.backend_mut().suggest(start::totals(source, self)?);
        }
        Ok(None)
    }

    pub(super) fn is_between_plain_forms(&self, edge: Edge) -> bool {
        self.forms[edge.u as usize].is_plain() && self.forms[edge.v as usize].is_plain()
    }

    /// For each end, 1 if a node stands between its stub and the switch.
    fn inverters(&self, edge: Edge) -> [usize; 2] {
        let is_plain = self.is_between_plain_forms(edge);
        [edge.u, edge.v].map(|end| usize::from(self.forms[end as usize].takes_chosen && !is_plain))
    }

    fn add_some_edges(&mut self, source: &Graph, runner: &mut Runner<'_>) -> Result<()> {
        let (first, mut nodes) = (self.switches.len(), self.graph.node_count());
        let (mut edges, mut optional) = (Vec::new(), Vec::new());
        for &edge in &source.edges()[first..] {
            if edges.len() >= EDGES_IN_A_STEP {
                break;
            }
            let switch = if edge.u == edge.v {
                NONE
            } else {
                (self.graph.edges().len() + edges.len()) as u32
            };
            memory::push(&mut self.switches, switch)?;
            if switch != NONE {
                nodes = self.lay_path(edge, nodes, &mut edges, &mut optional)?;
            }
        }
        self.graph.add_nodes(nodes - self.graph.node_count())?;
        self.graph.add_edges(edges.into_iter())?;
        self.let_stay_out(&optional)?;
        if !optional.is_empty() {
            runner.backend_mut().note_new_rules();
        }
        let fixed =
            (first..self.switches.len()).filter(|&edge| source.state(edge) != EdgeState::Free);
        fixed
            .into_iter()
            .try_for_each(|edge| self.update(source, edge, runner))
    }

    /// Lists the edges of one path, whose nodes start at `first`, and returns where they end.
    fn lay_path(
        &mut self,
        edge: Edge,
        first: usize,
        edges: &mut Vec<(usize, usize, f64)>,
        optional: &mut Vec<usize>,
    ) -> Result<usize> {
        let ([before, after], is_plain) = (self.inverters(edge), self.is_between_plain_forms(edge));
        let (middle, last) = (first + before, first + before + 1 + after);
        let (at_switch, at_copies) = if is_plain {
            (0.0, edge.cost)
        } else {
            (edge.cost, 0.0)
        };
        memory::push(edges, (middle, middle + 1, at_switch))?;
        for (end, stub, cost) in [
            (edge.u as usize, first, at_copies),
            (edge.v as usize, last, 0.0),
        ] {
            let (form, start) = (self.forms[end], self.starts[end] as usize);
            edges.try_reserve(form.all_copies() as usize + 4)?;
            edges
                .extend((start..start + form.all_copies() as usize).map(|copy| (copy, stub, cost)));
            match form.rest {
                Rest::Any => memory::push(optional, stub)?,
                Rest::Chain { .. } => {
                    let link = self.links[end] as usize;
                    edges.extend([(link, stub, 0.0), (link + 1, stub, 0.0)]);
                    self.links[end] += 2;
                }
                _ => (),
            }
        }
        edges.extend((before == 1).then_some((first, middle, 0.0)));
        edges.extend((after == 1).then_some((middle + 1, last, 0.0)));
        Ok(last + 1)
    }

    /// Takes over the cost and the state of one of the caller's edges.
    fn update(&mut self, source: &Graph, number: usize, runner: &mut Runner<'_>) -> Result<()> {
        let (edge, switch) = (source.edges()[number], self.switches[number] as usize);
        if edge.u == edge.v {
            return Ok(());
        }
        let (backend, is_plain) = (runner.backend_mut(), self.is_between_plain_forms(edge));
        let (bearers, state) = match (is_plain, source.state(number)) {
            (false, state) => (switch..switch + 1, state),
            (true, state) => (
                switch + 1..switch + 1 + self.forms[edge.u as usize].all_copies() as usize,
                match state {
                    EdgeState::Forced => EdgeState::Forbidden,
                    EdgeState::Forbidden => EdgeState::Forced,
                    free => free,
                },
            ),
        };
        for bearer in bearers {
            if self.graph.edges()[bearer].cost != edge.cost {
                backend.note_change(&self.graph, bearer);
                self.graph.set_cost(bearer, edge.cost);
            }
        }
        if self.graph.state(switch) != state {
            self.graph.set_state(switch, state, |graph, other| {
                backend.note_change(graph, other)
            })?;
            // The ends of a forced edge cannot stay out.
            if self.graph.has_penalties() {
                backend.note_new_rules();
            }
        }
        Ok(())
    }

    /// By the caller's edge: whether this matching chooses it.
    pub(super) fn choose(
        &self,
        source: &Graph,
        partners: &Partners,
        chosen: &mut Vec<bool>,
    ) -> Result<()> {
        memory::refill(chosen, false, self.switches.len())?;
        for (number, &switch) in self
            .switches
            .iter()
            .enumerate()
            .filter(|(_, switch)| **switch != NONE)
        {
            let Edge { u, v, .. } = self.graph.edge(switch);
            chosen[number] = (partners.ends[u as usize][0] == v)
                != self.is_between_plain_forms(source.edges()[number]);
        }
        Ok(())
    }
}
