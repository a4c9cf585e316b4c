//! Random histories of small moves of all costs, mixed with every other kind of change and of stop.

use fastrand::Rng;
use oddcut::{EdgeState, PairCount, Solver};

use super::{Edges, solver};

/// A grid with some diagonals, or with edges at random too. Costs lie between 0 and 1.
fn graph(rng: &mut Rng, side: usize) -> Edges {
    let nodes = side * side;
    let spread = rng.choice([0.0, 1.0, 3.0]).unwrap();
    let points = Vec::from_iter(
        (0..nodes).map(|at| [at % side, at / side].map(|place| place as f64 + spread * rng.f64())),
    );
    let (diagonals, holes) = (
        rng.choice([0.0, 0.02, 0.5, 1.0]).unwrap(),
        rng.f64().powi(8) / 8.0,
    );
    let mut ends = Vec::new();
    for (x, y) in (0..nodes).map(|at| (at % side, at / side)) {
        let steps = [
            (1, 0, 1.0 - holes),
            (0, 1, 1.0 - holes),
            (1, 1, diagonals),
            (2, 1, diagonals),
        ];
        for (right, down, chance) in steps {
            if x + right < side && y + down < side && rng.f64() < chance {
                ends.push((y * side + x, (y + down) * side + x + right));
            }
        }
    }
    match rng.u8(..8) {
        0 => ends.extend((0..100).map(|_| (0, rng.usize(..nodes)))),
        1 if side < 100 => {
            ends.extend((0..nodes).map(|_| (rng.usize(..nodes), rng.usize(..nodes))))
        }
        2 => ends.extend_from_within(..ends.len() / 2),
        _ => (),
    }
    let noise = if spread == 0.0 {
        1.0
    } else {
        rng.f64().powi(6)
    };
    let edge = |(u, v): (usize, usize)| {
        let length = (points[u][0] - points[v][0]).hypot(points[u][1] - points[v][1]);
        (
            u,
            v,
            (length / 6.0).min(1.0) * (1.0 - noise) + noise * rng.f64(),
        )
    };
    ends.into_iter().map(edge).collect()
}

/// The same problem, with no history.
fn fresh(warm: &Solver) -> Solver {
    let edges = (0..warm.edge_count()).map(|edge| warm.edge(edge).unwrap());
    let mut cold = solver(warm.node_count(), &edges.collect());
    for edge in 0..warm.edge_count() {
        let state = warm.edge_state(edge).unwrap();
        if state != EdgeState::Free {
            cold.set_edge_state(edge, state).unwrap();
        }
    }
    cold.set_penalties(warm.penalties().enumerate()).unwrap();
    cold.set_pair_count(warm.pair_count()).unwrap();
    cold
}

struct History {
    rng: Rng,
    warm: Solver,
    /// The usual size of a cost, and the step that costs are rounded to.
    range: f64,
    unit: f64,
}

impl History {
    fn new(seed: u64, sides: std::ops::Range<usize>) -> Self {
        let mut rng = Rng::with_seed(seed);
        let side = rng.usize(sides) & !1;
        let bits = rng
            .choice([2, 4, 12, 16, 20, 21, 22, 30, 52, 53, 54, 70])
            .unwrap();
        let unit = 2f64.powi(rng.choice([0, 0, 0, -40, -1000, -1074, 900]).unwrap() / 2);
        let unit = unit * unit;
        let (range, floor) = (
            unit * 2f64.powi(bits),
            rng.choice([0.0, 0.0, 0.3, 1.0]).unwrap(),
        );
        let mut edges = graph(&mut rng, side);
        for edge in &mut edges {
            edge.2 = ((edge.2 - floor) * 2f64.powi(bits)).round() * unit;
        }
        let warm = solver(side * side, &edges);
        let mut history = Self {
            rng,
            warm,
            range,
            unit,
        };
        if history.rng.u8(..3) == 0 {
            history.set_penalties();
        }
        history
    }

    /// Up to this share of the range, on either side of 0.
    fn draw(&mut self, share: f64) -> f64 {
        ((2.0 * self.rng.f64() - 1.0) * share * (self.range / self.unit)).round() * self.unit
    }

    fn set_penalties(&mut self) {
        let (chance, middle) = (
            self.rng.choice([0.0, 0.02, 0.3, 1.0]).unwrap(),
            self.draw(0.5).abs(),
        );
        let penalties = (0..self.warm.node_count()).map(|node| match self.rng.f64() < chance {
            true => (node, middle + self.draw(0.2)),
            false => (node, f64::INFINITY),
        });
        let penalties = Vec::from_iter(penalties);
        self.warm.set_penalties(penalties).unwrap();
    }

    fn move_costs(&mut self) {
        let rng = &mut self.rng;
        let factor = rng
            .choice([1.0, 1.0, 1.0, 1.0, 1.0, 2.0, 3.0, 0.5, 0.7, 4096.0])
            .unwrap();
        let (small, rare) = (
            0.5f64.powi(rng.i32(10..20)),
            rng.choice([0.0, 0.002, 0.01]).unwrap(),
        );
        let far = rng.choice([0.01, 0.1, 0.5, 1.0, 2.0]).unwrap();
        self.range *= factor;
        let mut costs = Vec::new();
        for edge in 0..self.warm.edge_count() {
            let share = if self.rng.f64() < rare { far } else { small };
            costs.push((
                edge,
                self.warm.edge(edge).unwrap().2 * factor + self.draw(share),
            ));
        }
        self.warm.set_costs(costs).unwrap();
    }

    fn change_something(&mut self) {
        let (nodes, edge) = (
            self.warm.node_count(),
            self.rng.usize(..self.warm.edge_count()),
        );
        let (cost, (u, v, _)) = (self.draw(1.0), self.warm.edge(edge).unwrap());
        let (rng, warm) = (&mut self.rng, &mut self.warm);
        match rng.u8(..20) {
            0..3 => warm.set_edge_state(edge, EdgeState::Forbidden),
            3..5 => warm.set_edge_state(edge, EdgeState::Forced),
            5 | 6 => (0..warm.edge_count())
                .try_for_each(|edge| warm.set_edge_state(edge, EdgeState::Free)),
            7 | 8 => warm.set_cost(edge, cost),
            9 | 10 => warm.set_cost(
                edge,
                (cost * 2f64.powi(rng.i32(-70..130))).clamp(-1e290, 1e290),
            ),
            11 => warm.add_edge(u, v, cost).map(drop),
            12 => warm
                .add_nodes(2)
                .and_then(|()| warm.add_edges([(u, nodes, cost), (v, nodes + 1, cost)])),
            13 => warm.set_pair_count(PairCount::Most),
            14 => warm.set_pair_count(PairCount::Exactly(nodes / 2 - rng.usize(..9))),
            15..18 => warm.set_pair_count(PairCount::Any),
            _ => return self.set_penalties(),
        }
        .unwrap();
    }

    /// Leaves the solver in the middle of its work, or takes a copy of it.
    fn interfere(&mut self) {
        let (rng, warm) = (&mut self.rng, &mut self.warm);
        match rng.u8(..4) {
            0 => *warm = warm.try_clone().unwrap(),
            1 if warm.pair_count() == PairCount::Any => {
                for _ in 0..rng.u8(1..4) {
                    warm.run_round().unwrap();
                    warm.verify().unwrap();
                }
            }
            2 => {
                let mut other = warm.try_clone().unwrap();
                other.solve().unwrap();
                let optimum = other.objective().unwrap_or(0.0);
                warm.set_cutoff(optimum - self.range * rng.f64().powi(4))
                    .unwrap();
                warm.solve().unwrap();
                warm.set_cutoff(f64::INFINITY).unwrap();
            }
            _ => {
                let calls = rng.usize(1..4 + warm.node_count() / 300);
                self.stop_again_and_again(calls);
            }
        }
    }

    fn step(&mut self) {
        if self.rng.u8(..8) > 0 {
            self.move_costs();
        }
        while self.rng.u8(..5) < 2 {
            match self.rng.u8(..5) {
                0 => self.move_costs(),
                1 | 2 => self.change_something(),
                _ => self.interfere(),
            }
        }
    }

    fn judge(&mut self) {
        let (mut cold, warm) = (fresh(&self.warm), &mut self.warm);
        assert_eq!(warm.solve().unwrap(), cold.solve().unwrap());
        warm.verify().unwrap();
        if warm.error_bound() == Ok(0.0) && cold.error_bound() == Ok(0.0) {
            assert_eq!(warm.objective(), cold.objective());
        }
    }

    /// A limit this short ends a call at its first poll.
    fn stop_again_and_again(&mut self, calls: usize) {
        self.warm.set_time_limit(1e-9).unwrap();
        for _ in 0..calls {
            self.warm.solve().unwrap();
        }
        self.warm.set_time_limit(f64::INFINITY).unwrap();
    }
}

#[test]
fn any_history_gives_the_optimum() {
    for seed in 0..150 {
        let mut history = History::new(seed, 12..24);
        history.judge();
        for _ in 0..10 {
            history.step();
            history.judge();
        }
    }
}

#[test]
fn a_replay_that_is_stopped_takes_more_changes() {
    for seed in 0..12 {
        let mut history = History::new(seed, 70..90);
        history.judge();
        for _ in 0..4 {
            history.move_costs();
            let calls = history.rng.usize(8..16);
            history.stop_again_and_again(calls);
            history.step();
            history.judge();
        }
    }
}
