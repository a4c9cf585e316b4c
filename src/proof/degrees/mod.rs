//! The checker under degrees. It counts the chosen edges at each of the caller's nodes, and works
//! out the bound that a witness proves with code of its own: `moats.rs` for a join, and `gadget.rs`
//! for the rest. `obstacle.rs` finds the plain reasons for which no choice is allowed.

mod gadget;
mod moats;
mod obstacle;

use super::{check_family, check_unit};
use crate::base::error::{Error, Result};
use crate::base::exact::ExactSum;
use crate::base::memory;
use crate::model::form::Form;
use crate::model::graph::Graph;
use crate::model::problem::Problem;
use crate::model::round::Round;
use crate::model::states::EdgeState;
pub(crate) use moats::Moats;
pub(crate) use obstacle::{Obstacle, find_obstacle};

/// Duals, and what they are the duals of. Nothing in it is trusted.
pub(crate) enum Witness<'a> {
    Join(Moats<'a>, &'a Round),
    Gadget(&'a [Form], &'a Round),
}

/// Checks that the chosen edges are allowed. Returns their cost, and how far that can lie above
/// the optimum, rounded up.
pub(crate) fn check_choice(
    problem: &Problem,
    chosen: &[bool],
    witness: &Witness<'_>,
) -> Result<(f64, f64)> {
    let mut gap = check_degrees(problem.graph(), chosen)?;
    let cost = gap.nearest();
    match witness {
        Witness::Join(moats, round) => {
            require!(
                problem.distances().is_none(),
                "moats prove nothing of all pairs"
            );
            check_duals(round, moats.terminals.len())?;
            moats::check(problem.graph(), moats, round, &mut gap)?;
        }
        Witness::Gadget(forms, round) => gadget::check(problem, forms, round)?,
    }
    let (Witness::Join(_, round) | Witness::Gadget(_, round)) = witness;
    for dual in round
        .node_duals
        .iter()
        .copied()
        .chain(round.cuts.iter().map(|cut| cut.dual))
    {
        gap.subtract_scaled(dual, round.exponent);
    }
    Ok((cost, gap.round_up()))
}

/// Checks that no choice is allowed: for a plain reason, or by a barrier in the gadget.
pub(crate) fn check_infeasible(
    problem: &Problem,
    barrier: Option<(&[Form], &[bool])>,
) -> Result<()> {
    match (find_obstacle(problem)?, barrier) {
        (Some(_), _) => Ok(()),
        (None, Some((forms, members))) => gadget::check_barrier(problem, forms, members),
        (None, None) => Err(Error::Certificate(memory::text!(
            "nothing shows that the degrees cannot be met"
        ))),
    }
}

/// Returns the cost of the chosen edges.
fn check_degrees(graph: &Graph, chosen: &[bool]) -> Result<ExactSum> {
    let (edges, len) = (graph.edges().len(), chosen.len());
    require!(len == edges, "the choice covers {len} edges of {edges}");
    let (mut counts, mut cost) = (memory::filled(0, graph.node_count())?, ExactSum::default());
    for (number, (edge, &is_chosen)) in graph.edges().iter().zip(chosen).enumerate() {
        let (barred, fault) = match is_chosen {
            true => (EdgeState::Forbidden, "chosen, but it is forbidden"),
            false => (EdgeState::Forced, "not chosen, but it is forced"),
        };
        require!(graph.state(number) != barred, "edge {number} is {fault}");
        if is_chosen {
            require!(
                edge.u != edge.v,
                "edge {number} is chosen, but it is a loop"
            );
            counts[edge.u as usize] += 1;
            counts[edge.v as usize] += 1;
            cost.add_f64(edge.cost, 0);
        }
    }
    for (node, &count) in counts.iter().enumerate() {
        require!(
            graph.degrees().get(node).allows(count),
            "node {node} has {count} chosen edges, which its degrees do not allow"
        );
    }
    Ok(cost)
}

/// Checks that a round has duals for so many nodes, and for odd sets of them, which are not negative.
fn check_duals(round: &Round, nodes: usize) -> Result<()> {
    require!(
        round.node_duals.len() == nodes && round.node_cuts.len() == nodes,
        "the duals are those of another problem"
    );
    check_unit(round.exponent)?;
    check_family(round)?;
    require!(
        round.cuts.iter().all(|cut| cut.dual >= 0),
        "the dual of a cut is negative"
    );
    Ok(())
}
