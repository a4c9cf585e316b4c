//! That no witness, however spoiled, makes the checker accept what is false.

use fastrand::Rng;

use super::*;
use crate::model::degree::Degree;
use crate::model::form::{Form, Rest};
use crate::model::metric::Metric;

fn any_degree(rng: &mut Rng, is_parity: bool) -> Degree {
    let (least, step) = (rng.usize(..3), rng.usize(1..3));
    match is_parity {
        true => [
            Degree::ODD,
            Degree::EVEN,
            Degree::ODD,
            Degree::EVEN,
            Degree::ANY,
        ][rng.usize(..5)],
        false => Degree {
            least,
            most: least + [0, 0, 1, 2, 99][rng.usize(..5)],
            step,
        },
    }
}

/// A solved problem, and a copy that one change has made cheaper, feasible or neither.
fn before_and_after(rng: &mut Rng) -> [Solver; 2] {
    let (nodes, kind) = (rng.usize(4..12), rng.u8(..3));
    let points = |rng: &mut Rng| Vec::from_iter((0..2 * nodes).map(|_| f64::from(rng.u8(..40))));
    let mut before = match kind {
        0 => Solver::from_points(2, &points(rng), Metric::Manhattan).unwrap(),
        _ => Solver::new(nodes).unwrap(),
    };
    for _ in (0..2 * nodes).filter(|_| kind > 0) {
        let edge = before.add_edge(
            rng.usize(..nodes),
            rng.usize(..nodes),
            rng.i8(-3..30).into(),
        );
        if rng.u8(..8) == 0 {
            before
                .set_edge_state(edge.unwrap(), EdgeState::Forbidden)
                .unwrap();
        }
    }
    before
        .set_degrees((0..nodes).map(|node| (node, any_degree(rng, kind == 1))))
        .unwrap();
    before.solve().unwrap();
    let mut after = before.try_clone().unwrap();
    let edge = rng.usize(..after.edge_count().max(1));
    match rng.u8(..3) {
        0 if kind > 0 => after.set_cost(edge, rng.i8(-9..9).into()).unwrap(),
        1 if kind > 0 => after.set_edge_state(edge, EdgeState::Free).unwrap(),
        _ => after
            .set_degrees([(rng.usize(..nodes), Degree::ANY)])
            .unwrap(),
    }
    [before, after]
}

fn spoil_duals(rng: &mut Rng, round: &mut Round) {
    let (nodes, cuts) = (round.node_duals.len(), round.cuts.len());
    match rng.u8(..4) {
        0 if nodes > 0 => round.node_duals[rng.usize(..nodes)] += rng.i128(-4..9),
        1 if cuts > 0 => round.cuts[rng.usize(..cuts)].dual += rng.i128(-4..9),
        2 if nodes > 0 => round.node_cuts.swap(rng.usize(..nodes), rng.usize(..nodes)),
        _ => (),
    }
}

fn spoiled_forms(rng: &mut Rng, gadget: &Gadget) -> Vec<Form> {
    let mut forms = gadget.forms().to_vec();
    let form = &mut forms[rng.usize(..gadget.forms().len())];
    match (rng.u8(..8), form.rest) {
        (0, _) => form.takes_chosen ^= true,
        (1, Rest::Singles(spare)) => {
            (form.copies, form.rest) = (form.copies + spare, Rest::Singles(0))
        }
        (2, Rest::Singles(spare)) => form.rest = Rest::Pairs(spare),
        (3, Rest::Any) => form.rest = Rest::Singles(0),
        _ => (),
    }
    forms
}

#[test]
fn a_gap_that_is_accepted_is_never_too_small() {
    // By whether the route is a join, and whether the checker accepted.
    let mut counts = [[0; 2]; 2];
    for seed in 0..3000 {
        let rng = &mut Rng::with_seed(seed);
        let [before, after] = before_and_after(rng);
        let mut solved = after.try_clone().unwrap();
        let (true, Ok(subgraph)) = (before.has_degrees(), before.subgraph("")) else {
            continue;
        };
        solved.solve().unwrap();
        for _ in 0..8 {
            let (mut round, forms);
            let witness = match subgraph.route() {
                Route::Join(join) => {
                    let mut moats = join.witness().unwrap();
                    let place = &mut moats.places[rng.usize(..before.node_count())];
                    *place = (place.0 + rng.i128(-2..3), place.1 ^ rng.u32(..2));
                    round = before
                        .inner_round(join.graph())
                        .unwrap()
                        .try_clone()
                        .unwrap();
                    spoil_duals(rng, &mut round);
                    Witness::Join(moats, &round)
                }
                Route::Gadget(gadget) => {
                    round = before
                        .inner_round(gadget.graph())
                        .unwrap()
                        .try_clone()
                        .unwrap();
                    spoil_duals(rng, &mut round);
                    forms = spoiled_forms(rng, gadget);
                    Witness::Gadget(&forms, &round)
                }
                Route::None => unreachable!(),
            };
            let verdict = degrees::check_choice(&after.problem, subgraph.chosen(), &witness);
            counts[usize::from(matches!(witness, Witness::Join(..)))]
                [usize::from(verdict.is_ok())] += 1;
            if let Ok((cost, gap)) = verdict {
                assert!(cost - gap <= solved.objective().unwrap(), "{seed}");
            }
        }
    }
    assert!(
        counts.as_flattened().iter().all(|&count| count > 300),
        "{counts:?}"
    );
}

#[test]
fn no_barrier_is_accepted_once_the_degrees_can_be_met() {
    let mut refusals = 0;
    for seed in 0..6000 {
        let rng = &mut Rng::with_seed(seed);
        let [before, after] = before_and_after(rng);
        let is_feasible = after.try_clone().unwrap().solve() == Ok(Status::Optimal);
        if before.status() == Status::Infeasible
            && is_feasible
            && let Some((gadget, members)) = before.gadget_barrier().unwrap()
        {
            let (forms, mut members) = (spoiled_forms(rng, gadget), members.to_vec());
            if let Some(member) = members.get_mut(rng.usize(..99)) {
                *member ^= true;
            }
            assert!(
                degrees::check_infeasible(&after.problem, Some((&forms, &members))).is_err(),
                "{seed}"
            );
            refusals += 1;
        }
    }
    assert!(refusals > 50, "{refusals}");
}
