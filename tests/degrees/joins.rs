use fastrand::Rng;
use oddcut::{Degree, Error, Solver};

use crate::case::{proven, streets};
use crate::common::for_seeds;

const COSTS: [fn(&mut Rng) -> f64; 6] = [
    |rng| rng.u16(1..10_000).into(),
    |rng| rng.u8(..3).into(),
    |rng| rng.f64() + 0.01,
    |rng| rng.f64() * 9.0 - 1.0,
    |rng| f64::from(rng.u8(1..30)) / 10.0,
    |rng| (rng.f64() * 90.0).exp(),
];

/// The same problem, with one more node whose degree is no parity, so that it needs a gadget.
fn by_gadget(solver: &Solver) -> Option<f64> {
    let (mut copy, node) = (solver.to_explicit().unwrap(), solver.node_count());
    copy.add_nodes(2).unwrap();
    copy.add_edges([(node, node + 1, 0.0); 4]).unwrap();
    copy.set_degrees([node, node + 1].map(|node| (node, Degree::between(1, 2))))
        .unwrap();
    proven(&mut copy)
}

#[test]
fn paths_and_gadgets_find_the_same_join() {
    for_seeds(150, |rng| {
        let (side, cost) = (rng.usize(2..26), COSTS[rng.usize(..COSTS.len())]);
        let mut solver = streets(rng, side, cost);
        for _ in 0..2 {
            let (odd, boundary) = (
                [0.01, 0.1, 0.5, 0.95][rng.usize(..4)],
                [0.0, 0.0, 0.02][rng.usize(..3)],
            );
            let degree = |node| match rng.f64() {
                draw if draw < boundary => (node, Degree::ANY),
                draw if draw > 1.0 - odd => (node, Degree::ODD),
                _ => (node, Degree::EVEN),
            };
            solver.set_degrees((0..side * side).map(degree)).unwrap();
            assert_eq!(proven(&mut solver), by_gadget(&solver));
            for _ in 0..3 {
                solver
                    .set_cost(rng.usize(..solver.edge_count()), cost(rng))
                    .unwrap();
            }
            assert_eq!(proven(&mut solver), by_gadget(&solver));
        }
    });
}

#[test]
fn paths_are_added_up_without_rounding() {
    // In doubles both ways round the cycle have the length 2^53.
    for long_way in 0..2 {
        let mut solver = Solver::new(4).unwrap();
        let [a, b] = [[0.5, 0.25], [0.25, 0.5]][long_way];
        solver
            .add_edges([
                (0, 1, 2f64.powi(53)),
                (1, 2, a),
                (0, 3, 2f64.powi(53)),
                (3, 2, b),
            ])
            .unwrap();
        solver
            .set_degrees(
                [Degree::ODD, Degree::EVEN, Degree::ODD, Degree::EVEN]
                    .into_iter()
                    .enumerate(),
            )
            .unwrap();
        proven(&mut solver).unwrap();
        assert_eq!(solver.edge_values().unwrap().nth(2 * long_way), Some(0.0));
    }
}

#[test]
fn a_star_of_odd_nodes_takes_each_edge() {
    let (mut rng, leaves) = (Rng::with_seed(1), 3000);
    let mut solver = Solver::new(leaves + 1).unwrap();
    let lengths = Vec::from_iter((0..leaves).map(|_| f64::from(rng.u16(1..))));
    solver
        .add_edges(
            lengths
                .iter()
                .enumerate()
                .map(|(leaf, &length)| (leaf, leaves, length)),
        )
        .unwrap();
    solver.set_postman_degrees(|node| node).unwrap();
    assert_eq!(proven(&mut solver), Some(lengths.iter().sum()));
}

#[test]
fn odd_nodes_far_from_a_shared_core_take_few_rounds() {
    let (mut rng, count) = (Rng::with_seed(1), 4000);
    for is_wheel in [false, true] {
        let mut solver = Solver::new(2 * count).unwrap();
        for node in 0..count {
            // A comb, or spokes with a dear rim.
            let (foot, next) = if is_wheel {
                (count, (node, (node + 1) % count, 2e3))
            } else {
                (
                    count + node,
                    (count + node, count + (node + 1).min(count - 1), 1.0),
                )
            };
            solver
                .add_edges([(node, foot, rng.u16(1..1000).into()), next])
                .unwrap();
        }
        let parity = |node| {
            (
                node,
                if node < count {
                    Degree::ODD
                } else {
                    Degree::EVEN
                },
            )
        };
        solver.set_degrees((0..2 * count).map(parity)).unwrap();
        proven(&mut solver).unwrap();
        assert!(solver.counters().rounds < 30, "{:?}", solver.counters());
    }
}

#[test]
fn a_tour_is_closed_and_takes_each_street() {
    for_seeds(60, |rng| {
        let side = rng.usize(2..12);
        let mut solver = streets(rng, side, COSTS[0]);
        solver.add_edges([(0, 0, 5.0), (0, 1, 7.0)]).unwrap();
        solver.add_nodes(1).unwrap();
        solver.set_postman_degrees(|node| node).unwrap();
        let (twice, start) = (proven(&mut solver).unwrap(), rng.usize(..side * side));
        let tour = solver.tour(Some(start)).unwrap();
        assert_eq!(
            (tour.nodes[0], tour.nodes[tour.edges.len()]),
            (start, start)
        );
        let (mut times, mut cost) = (vec![0.0; solver.edge_count()], 0.0);
        for (step, &edge) in tour.nodes.windows(2).zip(&tour.edges) {
            let (u, v, length) = solver.edge(edge).unwrap();
            assert!(step == [u, v] || step == [v, u]);
            (times[edge], cost) = (times[edge] + 1.0, cost + length);
        }
        assert!(solver.edge_values().unwrap().map(|x| x + 1.0).eq(times));
        let once = (0..solver.edge_count())
            .map(|edge| solver.edge(edge).unwrap().2)
            .sum::<f64>();
        assert_eq!((tour.cost, cost), (once + twice, once + twice));
        assert!(matches!(
            solver.tour(Some(side * side)),
            Err(Error::Argument(_))
        ));
        solver.set_cost(0, -1.0).unwrap();
        proven(&mut solver).unwrap();
        assert!(matches!(solver.tour(None), Err(Error::State(_))));
    });
}

#[test]
fn streets_with_no_tour_are_named() {
    let message = |edges: &[(usize, usize, f64)]| {
        let mut solver = Solver::new(4).unwrap();
        solver.add_edges(edges.iter().copied()).unwrap();
        solver
            .set_postman_degrees(|node| ["a", "b", "c", "d"][node])
            .unwrap_err()
            .to_string()
    };
    assert!(
        message(&[(0, 1, 1.0), (3, 3, 1.0)]).contains("not connected: no way leads from a to d")
    );
    assert!(
        message(&[(0, 1, 1.0), (1, 2, -1.0)]).contains("from b to c has the negative length -1")
    );
}
