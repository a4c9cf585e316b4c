//! Stored proofs: none that is forged, or is for other rules, may prove something false.

use fastrand::Rng;
use oddcut::{Error, PairCount, Proof, Solver};

use crate::case::{Case, NEVER, any_solver};
use crate::changes::change;
use crate::common::for_seeds;

/// Whether the proof is refused. If it is not, what it proves must be true.
fn is_refused(solver: &Solver, proof: &Proof) -> bool {
    match solver.check(proof) {
        Err(error) => matches!(error, Error::Certificate(_)) || panic!("{error}"),
        Ok(proven) => {
            assert_eq!(
                proven.map_or(NEVER, |proven| proven.value),
                Case::of(solver).optimum()
            );
            false
        }
    }
}

#[test]
fn a_proof_for_other_rules_holds_only_where_it_is_true() {
    let mut refused = 0;
    for_seeds(3000, |rng| {
        let mut solver = any_solver(rng, 9);
        solver.solve().unwrap();
        let proof = solver.proof().unwrap();
        (0..2).for_each(|_| change(rng, &mut solver));
        refused += usize::from(is_refused(&solver, &proof));
    });
    assert!((1000..2500).contains(&refused), "{refused}");
}

fn forge(rng: &mut Rng, proof: &mut Proof) {
    let Proof::Partial {
        mates,
        nodes,
        count_dual,
        barrier,
        ..
    } = proof
    else {
        return;
    };
    let (node, step) = (
        rng.usize(..nodes.len()),
        rng.choice([-2, -1, 1, 2, i128::MAX]).unwrap(),
    );
    match rng.u8(..4) {
        0 => *count_dual = count_dual.saturating_add(step),
        1 => nodes[node].0 = nodes[node].0.saturating_add(step),
        2 => barrier.push(node),
        _ => {
            if let Some(mate) = mates[node].take() {
                mates[mate] = None;
            }
        }
    }
}

#[test]
fn a_forged_proof_holds_only_where_it_is_true() {
    let mut refused = 0;
    for_seeds(3000, |rng| {
        let mut solver = any_solver(rng, 9);
        let barrier = Vec::from_iter((0..solver.node_count()).filter(|_| rng.u8(..3) == 0));
        is_refused(&solver, &Proof::Infeasible { barrier });
        solver.solve().unwrap();
        let mut proof = solver.proof().unwrap();
        (0..rng.usize(1..3)).for_each(|_| forge(rng, &mut proof));
        refused += usize::from(is_refused(&solver, &proof));
    });
    assert!(refused > 1200, "{refused}");
}

#[test]
fn the_dual_of_a_count_may_be_an_odd_number_of_units() {
    let mut solver = Solver::new(3).unwrap();
    solver.add_edges([(0, 1, 3.0), (1, 2, 4.0)]).unwrap();
    solver
        .set_penalties((0..3).map(|node| (node, 0.0)))
        .unwrap();
    solver.set_pair_count(PairCount::Exactly(1)).unwrap();
    let proof = |count_dual| Proof::Partial {
        mates: vec![Some(1), Some(0), None],
        exponent: 0,
        nodes: vec![(0, None); 3],
        cuts: Vec::new(),
        count_dual,
        barrier: Vec::new(),
    };
    assert_eq!(
        [1, 3, 5].map(|dual| is_refused(&solver, &proof(dual))),
        [true, false, true]
    );
}
