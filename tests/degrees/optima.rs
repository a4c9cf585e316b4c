use oddcut::{Backend, Degree, Method, Solver, Status};

use crate::case::{self, STATES, brute_force, proven, small, streets};
use crate::common::for_seeds;

#[test]
fn each_change_leads_to_the_optimum_of_brute_force() {
    let mut feasible = 0;
    for_seeds(1500, |rng| {
        let mut solver = small(rng);
        for _ in 0..5 {
            let optimum = brute_force(&solver);
            assert_eq!(proven(&mut solver), optimum);
            let checked = solver.check(&solver.proof().unwrap()).unwrap();
            assert_eq!(
                checked.map(|proven| (proven.value, proven.error_bound)),
                optimum.map(|cost| (cost, 0.0))
            );
            feasible += usize::from(optimum.is_some());
            let (nodes, edges) = (solver.node_count(), solver.edge_count());
            match rng.u8(..8) {
                0..2 if edges > 0 => solver
                    .set_cost(rng.usize(..edges), rng.i8(-3..9).into())
                    .unwrap(),
                2..4 if edges > 0 => solver
                    .set_edge_state(rng.usize(..edges), STATES[rng.usize(..3)])
                    .unwrap(),
                4 if edges < 13 => {
                    drop(solver.add_edge(rng.usize(..nodes), rng.usize(..nodes), 1.0))
                }
                5 => solver = solver.try_clone().unwrap(),
                6 if rng.u8(..4) == 0 => solver
                    .set_degrees((0..nodes).map(|node| (node, Degree::default())))
                    .unwrap(),
                _ => case::set_degrees(rng, &mut solver),
            }
        }
    });
    assert!(feasible > 2000, "{feasible}");
}

#[test]
fn the_lp_methods_agree() {
    for_seeds(150, |rng| {
        let mut solver = small(rng);
        solver.set_backend(Backend::Microlp).unwrap();
        solver.set_method([Method::Extremal, Method::Repair, Method::Classic][rng.usize(..3)]);
        for _ in 0..2 {
            assert_eq!(proven(&mut solver), brute_force(&solver));
            let _ = solver.set_cost(0, 3.0);
        }
    });
}

#[test]
fn a_result_with_rounded_costs_passes_its_own_check() {
    let mut rounded = 0;
    for_seeds(600, |rng| {
        let (mut solver, is_native) = (small(rng), rng.bool());
        let exponents = if is_native || rng.bool() {
            [-300, 0, 300]
        } else {
            [-3, 0, 9]
        };
        for edge in 0..solver.edge_count() {
            solver
                .set_cost(
                    edge,
                    f64::from(rng.i8(-1..99)) * 10f64.powi(exponents[rng.usize(..3)]),
                )
                .unwrap();
        }
        if !is_native {
            solver.set_backend(Backend::Microlp).unwrap();
        }
        solver.solve().unwrap();
        solver.verify().unwrap();
        let checked = solver.check(&solver.proof().unwrap()).unwrap();
        assert_eq!(checked.map(|proven| proven.value), solver.objective().ok());
        rounded += usize::from(solver.error_bound().is_ok_and(|bound| bound > 0.0));
    });
    assert!(rounded > 50, "{rounded}");
}

#[test]
fn stops_and_cutoffs_keep_a_true_bound() {
    for_seeds(24, |rng| {
        let mut solver = streets(rng, 60, |rng| rng.i16(-50..1000).into());
        let kind = rng.u8(..3);
        let degree = |node| match kind {
            0 => (node, case::parity(rng, 0.01)),
            1 => (node, Degree::between(1, 2)),
            _ => (node, Degree::exactly(2)),
        };
        solver.set_degrees((0..3600).map(degree)).unwrap();
        let optimum = proven(&mut solver.try_clone().unwrap()).unwrap();
        solver.set_cutoff(optimum - 1.0).unwrap();
        solver.set_time_limit(1e-9).unwrap();
        while solver.solve() == Ok(Status::TimeLimit) {
            assert!(solver.lower_bound().unwrap() <= optimum);
            if rng.u8(..16) == 0 {
                solver = solver.try_clone().unwrap();
            }
        }
        assert_eq!(solver.status(), Status::Cutoff);
        assert!((optimum - 0.9..=optimum).contains(&solver.lower_bound().unwrap()));
        solver.set_cutoff(optimum).unwrap();
        solver.set_time_limit(f64::INFINITY).unwrap();
        assert_eq!(proven(&mut solver), Some(optimum));
    });
}

#[test]
fn a_changed_cost_is_solved_from_the_last_state() {
    for degree in [Degree::exactly(2), Degree::between(1, 99), Degree::ODD] {
        let rng = &mut fastrand::Rng::with_seed(1);
        let mut solver = streets(rng, 80, |rng| rng.u16(1..1000).into());
        solver
            .set_degrees((0..6400).map(|node| (node, degree)))
            .unwrap();
        proven(&mut solver).unwrap();
        let cold = solver.counters().grows;
        for _ in 0..5 {
            solver
                .set_cost(rng.usize(..solver.edge_count()), rng.u16(1..1000).into())
                .unwrap();
            assert_eq!(
                proven(&mut solver),
                proven(&mut solver.to_explicit().unwrap())
            );
        }
        assert!(solver.counters().grows - cold < cold / 2, "{degree:?}");
    }
}

#[test]
fn hubs_take_little_room_for_parities_and_small_degrees() {
    let leaves = 20_001;
    let hubs = [
        Degree::ODD,
        Degree::exactly(3),
        Degree::between(2, usize::MAX),
        Degree {
            least: 3,
            ..Degree::ODD
        },
        Degree::exactly(leaves - 2),
    ];
    for hub in hubs {
        let mut solver = Solver::new(leaves + 1).unwrap();
        solver
            .add_edges((0..leaves).map(|leaf| (leaf, leaves, (leaf + 1) as f64)))
            .unwrap();
        let leaf = |leaf| {
            (
                leaf,
                if leaf == 0 {
                    Degree::exactly(1)
                } else {
                    Degree::between(0, 1)
                },
            )
        };
        solver
            .set_degrees((0..leaves).map(leaf).chain([(leaves, hub)]))
            .unwrap();
        assert_eq!(
            proven(&mut solver),
            Some((hub.least * (hub.least + 1) / 2) as f64)
        );
    }
}
