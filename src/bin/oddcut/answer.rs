//! The result of a solve, in the terms of the file's graph.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use oddcut::{PairCount, Proof, Result, Solver, Status};

use crate::task::{Problem, Task};

#[derive(Default)]
pub struct Answer {
    /// `None` if the problem is infeasible.
    pub value: Option<f64>,
    pub error_bound: f64,
    /// `(u, v, cost)` with u < v, in rising order. In a tour these are the streets walked twice.
    pub pairs: Vec<(usize, usize, f64)>,
    /// The steps of a tour.
    pub walk: Option<Vec<Step>>,
    /// The nodes left out of a matching of least cost, in rising order.
    pub unmatched: Vec<usize>,
    pub duals: Option<Duals>,
}

pub struct Step {
    pub from: usize,
    pub to: usize,
    pub cost: f64,
    pub edge: usize,
}

/// Each dual comes with the smallest cut around its node or cut.
pub struct Duals {
    pub nodes: Vec<(f64, Option<usize>)>,
    pub cuts: Vec<(f64, Option<usize>)>,
    /// The dual of the count of pairs, if there is a count.
    pub count: Option<f64>,
}

impl Answer {
    pub fn of(task: &Task, with_duals: bool) -> Result<Self> {
        let solver = task.solver();
        if solver.status() == Status::Infeasible {
            return Ok(Self::default());
        }
        let (value, error_bound) = match &task.weights {
            Some(weights) => (weights.weight()?, weights.error_bound()?),
            None => (solver.objective()?, solver.error_bound()?),
        };
        let pairs = pairs(task)?;
        let (value, walk) = match task.problem {
            Problem::Postman => tour(solver).map(|(cost, walk)| (cost, Some(walk)))?,
            _ => (value, None),
        };
        let duals = match &task.weights {
            _ if !with_duals => None,
            Some(_) => Duals::of_proof(task, &task.proof()?),
            None => Some(Duals::of(solver)?),
        };
        Ok(Self {
            value: Some(value),
            error_bound,
            unmatched: task.left_out(pairs.iter().map(|&(u, v, _)| (u, v))),
            pairs,
            walk,
            duals,
        })
    }
}

fn tour(solver: &Solver) -> Result<(f64, Vec<Step>)> {
    if solver.edge_count() == 0 {
        return Ok((0.0, Vec::new()));
    }
    let tour = solver.tour(None)?;
    let steps = tour.nodes.windows(2).zip(tour.edges).map(|(ends, edge)| {
        let (from, to, cost) = (ends[0], ends[1], solver.edge(edge)?.2);
        Ok(Step {
            from,
            to,
            cost,
            edge,
        })
    });
    Ok((tour.cost, steps.collect::<Result<_>>()?))
}

fn pairs(task: &Task) -> Result<Vec<(usize, usize, f64)>> {
    let graph = task.graph();
    let edges = match &task.weights {
        // The file's graph has no edge for such a pair.
        Some(weights) if graph.has_all_pairs() => {
            let mates = weights.mates()?.enumerate();
            let ends = mates.filter_map(|(u, mate)| Some((u, mate.filter(|&v| u < v)?)));
            return ends
                .map(|(u, v)| Ok((u, v, graph.distance(u, v)?)))
                .collect();
        }
        Some(weights) => weights.matched_edges()?,
        None => {
            let values = graph.edge_values()?.enumerate();
            values
                .filter(|&(_, x)| x == 1.0)
                .map(|(edge, _)| edge)
                .collect()
        }
    };
    let mut pairs = Vec::with_capacity(edges.len());
    for edge in edges {
        let (u, v, cost) = task.edge(edge)?;
        pairs.push((u.min(v), u.max(v), cost));
    }
    pairs.sort_unstable_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1)).then(a.2.total_cmp(&b.2)));
    Ok(pairs)
}

impl Duals {
    /// The exact duals of a proof for this task, rounded. A barrier has none.
    pub fn of_proof(task: &Task, proof: &Proof) -> Option<Self> {
        let (exponent, nodes, cuts, count) = match proof {
            Proof::Optimal {
                exponent,
                nodes,
                cuts,
                ..
            } => (*exponent, nodes, cuts, 0),
            Proof::Partial {
                exponent,
                nodes,
                cuts,
                count_dual,
                ..
            } => (*exponent, nodes, cuts, *count_dual),
            _ => return None,
        };
        let round = |&(dual, cut): &(i128, _)| (rounded(dual, exponent), cut);
        Some(Self {
            nodes: nodes.iter().map(round).collect(),
            cuts: cuts.iter().map(round).collect(),
            count: task.rules.pairs.map(|_| rounded(count, exponent)),
        })
    }

    pub fn of(solver: &Solver) -> Result<Self> {
        let has_count = solver.pair_count() != PairCount::Any;
        Ok(Self {
            nodes: solver.node_duals()?.zip(solver.node_cuts()?).collect(),
            cuts: solver.cuts()?.map(|cut| (cut.dual, cut.parent)).collect(),
            count: has_count.then(|| solver.count_dual()).transpose()?,
        })
    }
}

/// The double nearest to so many `units` of 2^`exponent`, or an infinity.
pub fn rounded(units: impl Into<BigInt>, exponent: i32) -> f64 {
    let (units, one, power) = (units.into(), BigInt::from(1), exponent.unsigned_abs());
    let exact = match exponent {
        0.. => BigRational::new_raw(units << power, one),
        _ => BigRational::new_raw(units, one << power),
    };
    exact.to_f64().unwrap_or(f64::NAN)
}
