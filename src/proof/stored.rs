//! A proof that outlives its solver, and its check against a graph that has not been solved.

use super::{Claim, barrier, check_all_pairs, check_largest, check_round};
use crate::base::error::{Error, Result};
use crate::base::exact;
use crate::base::memory;
use crate::base::threads::Threads;
use crate::model::edge::NONE;
use crate::model::graph::Graph;
use crate::model::problem::Problem;
use crate::model::readout;
use crate::model::round::{Cut, Round, Status};
use crate::model::rules::PairCount;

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
    /// There is no perfect matching, or none that the penalties and the count allow.
    Infeasible {
        /// The nodes of a [barrier](crate::Solver::barrier). Under degrees there are none.
        barrier: Vec<usize>,
    },
    /// A matching under penalties or a count, and duals that no such matching can undercut.
    Partial {
        /// By node: its mate, or `None` if it is left out.
        mates: Vec<Option<usize>>,
        /// The duals count in units of 2 to this power.
        exponent: i32,
        /// By node: its dual, and the smallest cut that holds it.
        nodes: Vec<(i128, Option<usize>)>,
        /// By cut: its dual, and the smallest cut around it, which has a higher number.
        cuts: Vec<(i128, Option<usize>)>,
        /// The dual of the count of pairs, or 0.
        count_dual: i128,
        /// Under [`PairCount::Most`]: nodes whose removal shows that no matching is larger.
        barrier: Vec<usize>,
    },
    /// The edges that were chosen under [degrees](crate::Solver::set_degrees). Their duals do not
    /// speak of the caller's nodes, so a check finds them anew.
    Chosen {
        /// The ends of each edge. Of parallel edges the forced ones count first, then the cheapest.
        edges: Vec<(usize, usize)>,
    },
}

/// The matching that a [`Proof`] was found to prove.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Proven {
    /// Each pair, or chosen edge, as `(u, v, cost)`, with u < v, in the order of u.
    pub pairs: Vec<(usize, usize, f64)>,
    /// The exact sum of their costs and of the penalties paid, rounded once.
    pub value: f64,
    /// How far that sum can lie from the optimum. Only 0 proves the matching optimal.
    pub error_bound: f64,
}

/// By node or cut: its dual, and the smallest cut around it.
type Entries = [(i128, Option<usize>)];

impl Proof {
    /// The proof that an integral round gives, with its `mates` and any barrier to a larger matching.
    pub(crate) fn of_optimum(
        graph: &Graph,
        round: &Round,
        mates: impl ExactSizeIterator<Item = Option<usize>>,
        barrier: Vec<usize>,
    ) -> Result<Self> {
        let entry = |dual: i128, cut: u32| (dual, (cut != NONE).then_some(cut as usize));
        let nodes = round.node_duals.iter().zip(&round.node_cuts);
        let nodes = memory::collect(nodes.map(|(&dual, &cut)| entry(dual - round.shift, cut)))?;
        let cuts = memory::collect(round.cuts.iter().map(|cut| entry(cut.dual, cut.parent)))?;
        let exponent = round.exponent;
        Ok(match graph.has_rules() {
            false => Self::Optimal {
                mates: memory::collect(mates.map(Option::unwrap_or_default))?,
                exponent,
                nodes,
                cuts,
            },
            true => Self::Partial {
                mates: memory::collect(mates)?,
                exponent,
                nodes,
                cuts,
                count_dual: 2 * round.shift,
                barrier,
            },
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
        let graph = problem.graph();
        let (ends, mut round, barrier) = match self {
            Self::Infeasible { barrier } => {
                return barrier::check_stored(problem, barrier).map(|()| None);
            }
            Self::Chosen { .. } => {
                let message =
                    memory::text!("the proof is for a problem with degrees, but this has none");
                return Err(Error::Certificate(message));
            }
            Self::Optimal {
                mates,
                exponent,
                nodes,
                cuts,
            } => (
                checked_ends(graph, mates.len(), |node| Some(mates[node]))?,
                duals_as_round(*exponent, nodes, cuts, 0)?,
                &[][..],
            ),
            Self::Partial {
                mates,
                exponent,
                nodes,
                cuts,
                count_dual,
                barrier,
            } => (
                checked_ends(graph, mates.len(), |node| mates[node])?,
                duals_as_round(*exponent, nodes, cuts, *count_dual)?,
                &barrier[..],
            ),
        };
        let joined = with_mates_in_use(problem, &ends)?;
        let problem = joined.as_ref().unwrap_or(problem);
        round.support = support(problem.graph(), &ends)?;
        let proven = check_matching(problem, &ends, &round)?;
        if graph.pair_count() == PairCount::Most {
            check_largest(
                problem,
                &barrier::members(graph, barrier)?,
                proven.pairs.len(),
            )?;
        } else {
            require!(
                barrier.is_empty(),
                "there is a barrier to a larger matching, but the most pairs are not asked for"
            );
        }
        check_gap(problem, &round)?;
        Ok(Some(proven))
    }
}

/// By node: its mate, or itself if it is left out.
fn checked_ends(
    graph: &Graph,
    len: usize,
    mate_of: impl Fn(usize) -> Option<usize>,
) -> Result<Vec<u32>> {
    let nodes = graph.node_count();
    require!(len == nodes, "the matching covers {len} nodes of {nodes}");
    for (node, mate) in (0..nodes).filter_map(|node| Some((node, mate_of(node)?))) {
        require!(
            mate != node && mate < nodes && mate_of(mate) == Some(node),
            "node {node} has the mate {mate}, but they are no pair"
        );
    }
    memory::collect((0..nodes).map(|node| mate_of(node).unwrap_or(node) as u32))
}

fn pairs(ends: &[u32]) -> impl Iterator<Item = (usize, usize)> + '_ {
    let both_ways = ends.iter().map(|&end| end as usize).enumerate();
    both_ways.filter(|&(u, v)| u < v)
}

/// For all pairs: a copy with an edge between all mates whose distance is finite.
fn with_mates_in_use(problem: &Problem, ends: &[u32]) -> Result<Option<Problem>> {
    if problem.distances().is_none() {
        return Ok(None);
    }
    let mut copy = problem.try_clone()?;
    for (u, v) in pairs(ends) {
        if copy.distance(u, v)? < f64::INFINITY {
            copy.pair_edge(u, v)?;
        }
    }
    Ok(Some(copy))
}

fn check_matching(problem: &Problem, ends: &[u32], round: &Round) -> Result<Proven> {
    let graph = problem.graph();
    let claim = Claim {
        status: Status::Optimal,
        objective: readout::objective(graph, round),
        error_bound: readout::error_bound(graph, round),
    };
    check_round(graph, round, claim, Threads::ONE)?;
    check_all_pairs(problem, round, Threads::ONE)?;
    let mut costed = memory::with_capacity(ends.len() / 2)?;
    costed.extend(pairs(ends).map(|(u, v)| (u, v, graph.edge(round.support[u][0]).cost)));
    Ok(Proven {
        pairs: costed,
        value: claim.objective,
        error_bound: claim.error_bound,
    })
}

/// A round that still lacks its x.
fn duals_as_round(
    exponent: i32,
    nodes: &Entries,
    cuts: &Entries,
    count_dual: i128,
) -> Result<Round> {
    // The shift is half the count's dual, so an odd one needs a finer unit.
    let finer = (count_dual & 1) as i32;
    let shift = count_dual >> (1 - finer);
    require!(
        exact::EXPONENTS.contains(&exponent) && exact::EXPONENTS.contains(&(exponent - finer)),
        "the unit of the duals, 2^{exponent}, is out of range"
    );
    let convert = |(dual, cut): (i128, Option<usize>), shift: i128| {
        if let Some(cut) = cut {
            require!(
                cut < cuts.len().min(NONE as usize),
                "cut {cut} does not exist"
            );
        }
        let dual = dual
            .checked_mul(1 << finer)
            .and_then(|dual| dual.checked_add(shift));
        require!(dual.is_some(), "a sum of duals does not fit in 128 bits");
        Ok((dual.unwrap_or_default(), cut.map_or(NONE, |cut| cut as u32)))
    };
    let mut round = Round {
        support: Vec::new(),
        exponent: exponent - finer,
        node_duals: memory::with_capacity(nodes.len())?,
        shift,
        node_cuts: memory::with_capacity(nodes.len())?,
        cuts: memory::with_capacity(cuts.len())?,
    };
    for &entry in nodes {
        let (dual, cut) = convert(entry, shift)?;
        round.node_duals.push(dual);
        round.node_cuts.push(cut);
    }
    for &entry in cuts {
        let (dual, parent) = convert(entry, 0)?;
        round.cuts.push(Cut { parent, dual });
    }
    Ok(round)
}

/// By node: twice the cheapest usable edge to its mate, or twice its penalty edge.
fn support(graph: &Graph, ends: &[u32]) -> Result<Vec<[u32; 2]>> {
    let mut support = memory::filled([NONE; 2], ends.len())?;
    for (number, edge) in graph.columns() {
        let (u, v) = (edge.u as usize, edge.v as usize);
        let rival = || graph.edges().get(support[u][0] as usize);
        if ends[u] == edge.v && rival().is_none_or(|rival| edge.cost < rival.cost) {
            (support[u], support[v]) = ([number as u32; 2], [number as u32; 2]);
        }
    }
    for (node, &mate) in ends.iter().enumerate() {
        let is_covered = support[node][0] != NONE;
        require!(
            is_covered || mate as usize != node,
            "node {node} is left out, but it must be matched"
        );
        require!(
            is_covered,
            "no usable edge joins node {node} to its mate {mate}"
        );
    }
    Ok(support)
}
