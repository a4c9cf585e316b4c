//! A proof that outlives its solver, and its check against a graph that has not been solved.

use super::{Claim, barrier, check_all_pairs, check_round};
use crate::base::error::{Error, Result};
use crate::base::exact;
use crate::base::memory;
use crate::model::edge::NONE;
use crate::model::graph::Graph;
use crate::model::problem::Problem;
use crate::model::readout;
use crate::model::round::{Cut, Round, Status};

/// An exact proof of a result, as plain data to store. It names no edge, so it holds for any order
/// of the edges.
///
/// ```
/// let graph = || -> oddcut::Result<_> {
///     let mut graph = oddcut::Solver::new(4)?;
///     graph.add_edges([(0, 1, 3.0), (1, 2, 1.0), (2, 3, 3.0), (3, 0, 2.5)])?;
///     Ok(graph)
/// };
/// let mut solver = graph()?;
/// solver.solve()?;
/// let proven = graph()?.check(&solver.proof()?)?;
/// assert_eq!(proven.map(|proven| (proven.value, proven.error_bound)), Some((3.5, 0.0)));
/// # Ok::<(), oddcut::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// A perfect matching, and duals whose sum no perfect matching can undercut.
    Optimal {
        /// By node: its mate. The cheapest usable edge joins them.
        mates: Vec<usize>,
        /// The duals count in units of 2 to this power.
        exponent: i32,
        /// By node: its dual, and the smallest cut that holds it.
        nodes: Vec<(i128, Option<usize>)>,
        /// By cut: its dual, and the smallest cut around it, which has a higher number.
        cuts: Vec<(i128, Option<usize>)>,
    },
    /// There is no perfect matching.
    Infeasible {
        /// Nodes whose removal leaves more odd components than their number.
        barrier: Vec<usize>,
    },
}

/// The matching that a [`Proof`] was found to prove.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Proven {
    /// Each pair as `(u, v, cost)`, with u < v, in the order of u.
    pub pairs: Vec<(usize, usize, f64)>,
    /// The exact sum of their costs, rounded once.
    pub value: f64,
    /// How far that sum can lie from the optimum. Only 0 proves the matching optimal.
    pub error_bound: f64,
}

impl Proof {
    /// The proof that an integral round gives, with its `mates`.
    pub(crate) fn of_optimum(round: &Round, mates: Vec<usize>) -> Result<Self> {
        let entry = |dual: i128, cut: u32| (dual, (cut != NONE).then_some(cut as usize));
        let nodes = round.node_duals.iter().zip(&round.node_cuts);
        Ok(Self::Optimal {
            mates,
            exponent: round.exponent,
            nodes: memory::collect(nodes.map(|(&dual, &cut)| entry(dual, cut)))?,
            cuts: memory::collect(round.cuts.iter().map(|cut| entry(cut.dual, cut.parent)))?,
        })
    }

    /// Gives the matching, or `None` if there is proven to be none.
    ///
    /// Any gap between the matching and the duals makes a true statement. Which gaps count as a
    /// result is left to `check_gap`, which gets a round that has passed every other check.
    pub(crate) fn check(
        &self,
        problem: &Problem,
        check_gap: impl FnOnce(&Problem, &Round) -> Result<()>,
    ) -> Result<Option<Proven>> {
        match self {
            Self::Infeasible { barrier } => barrier::check_stored(problem, barrier).map(|()| None),
            Self::Optimal {
                mates,
                exponent,
                nodes,
                cuts,
            } => {
                check_mates(problem.graph().node_count(), mates)?;
                let mut round = duals_as_round(*exponent, nodes, cuts)?;
                let joined = with_mates_in_use(problem, mates)?;
                let problem = joined.as_ref().unwrap_or(problem);
                round.support = support(problem.graph(), mates)?;
                let proven = check_matching(problem, mates, &round)?;
                check_gap(problem, &round)?;
                Ok(Some(proven))
            }
        }
    }
}

/// For all pairs: a copy with an edge between all mates whose distance is finite.
fn with_mates_in_use(problem: &Problem, mates: &[usize]) -> Result<Option<Problem>> {
    if problem.distances().is_none() {
        return Ok(None);
    }
    let mut copy = problem.try_clone()?;
    for (u, &v) in mates.iter().enumerate().filter(|&(u, &v)| u < v) {
        if copy.distance(u, v)? < f64::INFINITY {
            copy.pair_edge(u, v)?;
        }
    }
    Ok(Some(copy))
}

fn check_matching(problem: &Problem, mates: &[usize], round: &Round) -> Result<Proven> {
    let graph = problem.graph();
    let claim = Claim {
        status: Status::Optimal,
        objective: readout::objective(graph, round),
        error_bound: readout::error_bound(graph, round),
    };
    check_round(graph, round, claim)?;
    check_all_pairs(problem, round)?;
    let mut pairs = memory::with_capacity(mates.len() / 2)?;
    for (u, &v) in mates.iter().enumerate().filter(|&(u, &v)| u < v) {
        pairs.push((u, v, graph.edges()[round.support[u][0] as usize].cost));
    }
    Ok(Proven {
        pairs,
        value: claim.objective,
        error_bound: claim.error_bound,
    })
}

fn check_mates(nodes: usize, mates: &[usize]) -> Result<()> {
    let len = mates.len();
    require!(len == nodes, "the matching covers {len} nodes of {nodes}");
    for (node, &mate) in mates.iter().enumerate() {
        require!(
            mate != node && mates.get(mate) == Some(&node),
            "node {node} has the mate {mate}, but they are no pair"
        );
    }
    Ok(())
}

/// A round that still lacks its x.
fn duals_as_round(
    exponent: i32,
    nodes: &[(i128, Option<usize>)],
    cuts: &[(i128, Option<usize>)],
) -> Result<Round> {
    require!(
        exact::EXPONENTS.contains(&exponent),
        "the unit of the duals, 2^{exponent}, is out of range"
    );
    for cut in nodes.iter().chain(cuts).filter_map(|&(_, cut)| cut) {
        require!(
            cut < cuts.len().min(NONE as usize),
            "cut {cut} does not exist"
        );
    }
    let number = |cut: Option<usize>| cut.map_or(NONE, |cut| cut as u32);
    Ok(Round {
        support: Vec::new(),
        exponent,
        node_duals: memory::collect(nodes.iter().map(|&(dual, _)| dual))?,
        node_cuts: memory::collect(nodes.iter().map(|&(_, cut)| number(cut)))?,
        cuts: memory::collect(cuts.iter().map(|&(dual, parent)| Cut {
            parent: number(parent),
            dual,
        }))?,
    })
}

/// By node: twice the cheapest usable edge to its mate.
fn support(graph: &Graph, mates: &[usize]) -> Result<Vec<[u32; 2]>> {
    let mut support = memory::filled([NONE; 2], mates.len())?;
    for (number, edge) in graph.usable_edges() {
        let (u, v) = (edge.u as usize, edge.v as usize);
        let rival = || graph.edges().get(support[u][0] as usize);
        if mates[u] == v && rival().is_none_or(|rival| edge.cost < rival.cost) {
            (support[u], support[v]) = ([number as u32; 2], [number as u32; 2]);
        }
    }
    for (node, mate) in mates.iter().enumerate() {
        require!(
            support[node][0] != NONE,
            "no usable edge joins node {node} to its mate {mate}"
        );
    }
    Ok(support)
}
