//! The gap that a stored proof may leave between its matching and its duals.
//!
//! Any gap gives a true statement, but only one that comes from rounding is a result. So the duals
//! must prove the cost of the matching with each edge rounded down to a whole *unit*, the coarsest
//! that a backend can have counted this graph's costs in. Stored results depend on the numbers
//! here, which must stay even if a backend's own change.
//!
//! This policy is no part of the checker: it runs the engine, and nothing proven rests on it.

use super::Solver;
use crate::base::error::{Error, Result};
use crate::base::exact::{self, ExactSum};
use crate::base::memory::{self, text};
use crate::degrees::Route;
use crate::model::cost::{Scale, Span, high_bit};
use crate::model::edge::Edge;
use crate::model::graph::Graph;
use crate::model::problem::Problem;
use crate::model::readout;
use crate::model::round::{Round, Status};

/// The bits of a cost that LP backends kept in the first stored results, and those left free above it.
const LP_BITS: i32 = 31;
const LP_HEADROOM: i32 = 6;
/// The same for the method `classic`, which kept the fewest.
const CLASSIC_BITS: i32 = 30;
const CLASSIC_HEADROOM: i32 = 4;
/// The same for the native engine. Its first headroom follows the count of nodes.
const NATIVE_BITS: i32 = 121;
const NATIVE_HEADROOM: i32 = 32;

/// Checks the gap of a round that has passed the checker, and whose x is a matching.
pub(super) fn check(problem: &Problem, round: &Round) -> Result<()> {
    let graph = problem.graph();
    let gap = readout::error_bound(graph, round);
    if gap == 0.0 {
        return Ok(());
    }
    let unit = usual_unit(graph, round);
    if excess(graph, round, unit) <= 0.0 || is_explained_by_caps(problem, round, unit)? {
        return Ok(());
    }
    Err(Error::Certificate(text!(
        "the duals leave a gap of {gap:?}, which rounding the costs of this graph cannot explain"
    )))
}

/// Under degrees: how far one choice can cost more than another that a backend takes for as cheap.
pub(super) fn of_rounding(problem: &Problem, [one, other]: [&[bool]; 2]) -> Result<f64> {
    let costs = || problem.graph().edges().iter().map(|edge| edge.cost);
    let span = Span::EMPTY.with(costs());
    if span.bits() <= CLASSIC_BITS {
        return Ok(0.0);
    }
    let either = costs()
        .zip(one.iter().zip(other))
        .filter(|(_, (a, b))| **a || **b);
    let high = either
        .map(|(cost, _)| high_bit(cost))
        .fold(span.negative_high, i32::max);
    let mut unit = high.saturating_add(LP_HEADROOM - LP_BITS);
    // An LP backend sees the gadget, even of a join.
    let mut solved = Solver::on(problem.try_clone()?)?;
    solved.backend.avoid_joins();
    solved.solve()?;
    if let Route::Gadget(gadget) = solved.backend.subgraph().route() {
        unit = unit.max(coarsest_unit(gadget.graph())?);
    }
    let differences = one.iter().zip(other).filter(|(a, b)| a != b).count();
    Ok(if unit > span.low {
        exact::to_f64(differences as i128, unit)
    } else {
        0.0
    })
}

fn matched_costs<'a>(graph: &'a Graph, round: &'a Round) -> impl Iterator<Item = f64> + 'a {
    (0..)
        .zip(&round.support)
        .filter_map(|(node, &[number, _])| {
            let edge = graph.edge(number);
            (edge.u == node).then_some(edge.cost)
        })
}

/// How far the matching, in whole units of 2^`unit`, costs more than the duals prove.
fn excess(graph: &Graph, round: &Round, unit: i32) -> f64 {
    let scale = Scale {
        exponent: unit,
        bits: NATIVE_BITS,
    };
    let mut sum = ExactSum::default();
    matched_costs(graph, round).for_each(|cost| sum.add_scaled(scale.units(cost), unit));
    readout::subtract_duals(&mut sum, graph, round);
    sum.round_up()
}

/// A scale must hold the matched costs and the negative ones. Other costs are capped.
fn usual_unit(graph: &Graph, round: &Round) -> i32 {
    let span = Span::of(graph);
    if span.bits() <= CLASSIC_BITS {
        return span.low;
    }
    let high = matched_costs(graph, round)
        .map(high_bit)
        .fold(span.negative_high, i32::max);
    span.low.max(high + LP_HEADROOM - LP_BITS)
}

/// A backend also takes a coarser scale when a relaxation uses a capped edge, which the matching
/// may then do without. No proof records that, so the native engine goes through the rounds.
fn is_explained_by_caps(problem: &Problem, round: &Round, unit: i32) -> Result<bool> {
    let leaves = |unit| excess(problem.graph(), round, unit);
    let span = Span::of(problem.graph());
    if problem.distances().is_none() && span.bits() <= CLASSIC_BITS {
        return Ok(false);
    }
    // Of all pairs, this leaves the ones that a backend gets to see.
    let mut solved = Solver::on(problem.try_clone()?)?;
    solved.solve()?;
    let graph = solved.graph();
    // A count has no rounds, and every backend then takes its duals from the native engine.
    if graph.has_count() {
        return Ok(leaves(unit) <= solved.error_bound()?);
    }
    let unit = unit.max(coarsest_unit(graph)?);
    // The method `classic` takes its duals from the native engine, and their gap with them.
    Ok(leaves(unit) <= solved.error_bound()?)
}

/// The coarsest unit that caps can lead any backend to.
fn coarsest_unit(graph: &Graph) -> Result<i32> {
    let first_headroom = graph.node_count().ilog2() as i32 + 3;
    let classic = climb(graph, CLASSIC_BITS, [CLASSIC_HEADROOM; 2])?;
    let native = climb(graph, NATIVE_BITS, [first_headroom, NATIVE_HEADROOM])?;
    Ok(lp_unit(graph)?.max(classic).max(native))
}

/// The first scale of the LP backends suits each node's cheapest edge. From there they go to
/// whichever capped edge is used, and so perhaps to the dearest.
fn lp_unit(graph: &Graph) -> Result<i32> {
    let span = Span::of(graph);
    let mut cheapest = memory::filled(f64::MAX, graph.node_count())?;
    for (_, edge) in graph.columns() {
        for node in edge.ends() {
            cheapest[node] = cheapest[node].min(edge.cost);
        }
    }
    let needed = cheapest.into_iter().map(high_bit).fold(span.low, i32::max);
    let high = span.high.min(needed + LP_HEADROOM);
    let first = Scale {
        exponent: span.low.max(high.max(span.negative_high) - LP_BITS),
        bits: LP_BITS,
    };
    Ok(match may_use_capped_edge(graph, first)? {
        true => span.high - LP_BITS,
        false => first.exponent,
    })
}

/// The last unit of a backend that starts with the finest scale, and goes on to the cheapest capped
/// edge while any is used: the first time with one headroom, and then with the other.
fn climb(graph: &Graph, bits: i32, [mut headroom, later]: [i32; 2]) -> Result<i32> {
    let span = Span::of(graph);
    let mut scale = Scale::finest(span, bits);
    while may_use_capped_edge(graph, scale)? {
        scale = scale.coarser(graph, span, headroom);
        headroom = later;
    }
    Ok(scale.exponent)
}

/// Whether some round uses a capped edge at half the cap. The discount allows for a backend that
/// breaks ties in another way, or chooses other cuts.
fn may_use_capped_edge(graph: &Graph, scale: Scale) -> Result<bool> {
    if !graph.columns().any(|(_, edge)| scale.caps(edge.cost)) {
        return Ok(false);
    }
    let half_cap = exact::to_f64(1, scale.exponent + scale.bits - 1);
    let lowered = |(_, edge): (usize, Edge)| {
        let cost = if scale.caps(edge.cost) {
            half_cap
        } else {
            edge.cost
        };
        (edge.u as usize, edge.v as usize, cost)
    };
    let mut trial = Solver::new(graph.node_count())?;
    trial.add_edges(graph.usable_edges().map(lowered))?;
    trial.set_penalties(
        graph
            .penalty_edges()
            .map(lowered)
            .map(|(node, _, cost)| (node, cost)),
    )?;
    let mut is_capped = memory::with_capacity(trial.edge_count() + graph.node_count())?;
    is_capped.extend(graph.usable_edges().map(|(_, edge)| scale.caps(edge.cost)));
    is_capped.extend(
        (0..graph.node_count())
            .map(|node| graph.penalty(node).is_some_and(|cost| scale.caps(cost))),
    );
    while trial.status() != Status::Optimal {
        trial.run_round()?;
        let support = trial.round("edge values")?.support.as_flattened();
        if support.iter().any(|&edge| is_capped[edge as usize]) {
            return Ok(true);
        }
    }
    Ok(false)
}
