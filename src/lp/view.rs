//! The edges that the LP solver sees. The others are priced against each dual, and join when they
//! would undercut it. None ever leaves, so the family stays critical in the graph that is seen.

use crate::base::error::Result;
use crate::base::memory;
use crate::model::graph::Graph;

/// Graphs with at most this many edges for each node are seen whole.
const SPARSE: usize = 8;
/// How many edges a node brings in at a time.
const BATCH: usize = 6;

/// The first level on which the slack of an edge is not 0, and that slack, if it is negative.
pub(super) type Shortfall = (usize, i128);

#[derive(Debug)]
pub(super) struct View {
    seen: Vec<bool>,
    batch: usize,
    is_whole: bool,
}

impl View {
    pub fn new(graph: &Graph) -> Result<Self> {
        let whole = graph.usable_edges().count() <= SPARSE * graph.node_count();
        let seen = memory::filled(whole, graph.edges().len())?;
        let mut view = Self {
            seen,
            batch: BATCH,
            is_whole: whole,
        };
        if !whole {
            let by_cost = view.unseen_by_cost(graph)?;
            view.admit(graph, by_cost.iter().copied(), BATCH)?;
            view.admit_matching(graph, &by_cost)?;
        }
        Ok(view)
    }

    pub fn try_clone(&self) -> Result<Self> {
        let seen = memory::copy(&self.seen)?;
        Ok(Self { seen, ..*self })
    }

    /// Whether it has seen all edges from the start.
    pub fn is_whole(&self) -> bool {
        self.is_whole
    }

    /// Penalty edges are always seen.
    pub fn has(&self, edge: u32) -> bool {
        self.seen.get(edge as usize).is_none_or(|&seen| seen)
    }

    /// Takes the worst few at each node of the edges that have a shortfall.
    pub fn price(&mut self, graph: &Graph, mut undercutting: Vec<(Shortfall, u32)>) -> Result<()> {
        undercutting.sort_unstable();
        self.admit(graph, undercutting.into_iter().map(|(_, edge)| edge), BATCH)
    }

    /// Takes more edges because the LP has no solution on these. False if none were left.
    pub fn widen(&mut self, graph: &Graph) -> Result<bool> {
        let by_cost = self.unseen_by_cost(graph)?;
        self.admit(graph, by_cost.iter().copied(), self.batch)?;
        self.batch *= 2;
        Ok(!by_cost.is_empty())
    }

    fn unseen_by_cost(&self, graph: &Graph) -> Result<Vec<u32>> {
        let mut edges = memory::with_capacity(graph.edges().len())?;
        edges.extend(
            graph
                .usable_edges()
                .map(|(edge, _)| edge as u32)
                .filter(|&edge| !self.has(edge)),
        );
        let cost = |edge: u32| graph.edges()[edge as usize].cost;
        // Equal costs in a scattered order, or the first few nodes would get all the edges.
        let scattered = |edge: u32| edge.wrapping_mul(0x9e37_79b9);
        edges.sort_unstable_by(|&a, &b| {
            cost(a)
                .total_cmp(&cost(b))
                .then(scattered(a).cmp(&scattered(b)))
        });
        Ok(edges)
    }

    /// Takes the first `batch` of `edges` at each node.
    fn admit(
        &mut self,
        graph: &Graph,
        edges: impl Iterator<Item = u32>,
        batch: usize,
    ) -> Result<()> {
        let mut met = memory::filled(0, graph.node_count())?;
        for number in edges {
            let edge = graph.edges()[number as usize];
            for node in [edge.u as usize, edge.v as usize] {
                met[node] += 1;
                self.seen[number as usize] |= met[node] <= batch;
            }
        }
        Ok(())
    }

    /// A greedy matching. In a complete graph it is perfect, which keeps every relaxation feasible.
    fn admit_matching(&mut self, graph: &Graph, by_cost: &[u32]) -> Result<()> {
        let mut matched = memory::filled(false, graph.node_count())?;
        for &number in by_cost {
            let edge = graph.edges()[number as usize];
            let (u, v) = (edge.u as usize, edge.v as usize);
            if !matched[u] && !matched[v] {
                (matched[u], matched[v], self.seen[number as usize]) = (true, true, true);
            }
        }
        Ok(())
    }
}
