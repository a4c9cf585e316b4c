//! Blossom and parity inequalities, against all sets of nodes and all sets of edges that leave them.

use fastrand::Rng;
use oddcut::{Error, ViolatedCuts, separate_blossoms, separate_parities};

const STEP: f64 = 1.0 / (1u64 << 30) as f64;

struct Point {
    /// For parities, 1 at the odd nodes.
    degrees: Vec<usize>,
    edges: Vec<(usize, usize, f64, usize)>,
    is_for_parities: bool,
}

impl Point {
    fn random(rng: &mut Rng, is_for_parities: bool) -> Self {
        let (nodes, is_noisy) = (rng.usize(2..8), rng.u8(..3) == 0);
        let (mut sums, mut edges) = (vec![0.0f64; nodes], Vec::new());
        for _ in 0..rng.usize(nodes..8) {
            let capacity = if is_for_parities {
                1
            } else {
                [1, 1, 1, 1, 2, 3, 0][rng.usize(..7)]
            };
            let sixteenths = [
                0,
                16,
                8,
                8,
                rng.usize(..=16),
                rng.usize(..3),
                rng.usize(..49),
            ][rng.usize(..7)];
            let mut x = sixteenths.min(16 * capacity) as f64 / 16.0;
            if is_noisy {
                x = (x + f64::from(rng.i32(-1500..1500)) * STEP).clamp(0.0, capacity as f64);
            }
            let (u, v) = (rng.usize(..nodes), rng.usize(..nodes));
            [u, v]
                .into_iter()
                .filter(|_| u != v)
                .for_each(|node| sums[node] += x);
            edges.push((u, v, x, capacity));
        }
        // Only nodes with little slack make a violated blossom.
        for node in (1..nodes).filter(|_| !is_for_parities) {
            let x = sums[node - 1].ceil() - sums[node - 1];
            let other = rng.usize(node..nodes);
            (sums[node - 1], sums[other]) = (sums[node - 1] + x, sums[other] + x);
            edges.push((node - 1, other, x, 1));
        }
        let degree = |sum: f64| {
            if is_for_parities {
                sum.round() as usize % 2
            } else {
                sum.ceil() as usize
            }
        };
        Self {
            degrees: sums.into_iter().map(degree).collect(),
            edges,
            is_for_parities,
        }
    }

    /// How many ends of each edge lie in a set, of which these are the bits. A loop has none.
    fn ends(&self, set: u32) -> impl Iterator<Item = u32> {
        self.edges.iter().map(move |&(u, v, ..)| {
            if u == v {
                0
            } else {
                (set >> u & 1) + (set >> v & 1)
            }
        })
    }

    /// None if the parity is wrong.
    fn violation(&self, set: u32, chosen: &[usize]) -> Option<f64> {
        let degrees = self
            .degrees
            .iter()
            .enumerate()
            .filter(|(node, _)| set >> node & 1 == 1);
        let sum = degrees.map(|(_, degree)| degree).sum::<usize>()
            + chosen.iter().map(|&edge| self.edges[edge].3).sum::<usize>();
        let on_chosen = chosen.iter().map(|&edge| self.edges[edge].2).sum::<f64>();
        let with_ends = |count| {
            self.ends(set)
                .zip(&self.edges)
                .filter(|(ends, _)| *ends == count)
                .map(|(_, edge)| edge.2)
                .sum::<f64>()
        };
        (sum % 2 == 1).then(|| match self.is_for_parities {
            true => 1.0 - chosen.len() as f64 - (with_ends(1) - 2.0 * on_chosen),
            false => with_ends(2) + on_chosen - (sum / 2) as f64,
        })
    }

    fn worst(&self) -> f64 {
        let mut worst = 0.0f64;
        for set in 1..1 << self.degrees.len() {
            let leaving = Vec::from_iter(
                self.ends(set)
                    .enumerate()
                    .filter(|(_, ends)| *ends == 1)
                    .map(|(edge, _)| edge),
            );
            for bits in 0..1u32 << leaving.len() {
                let chosen = leaving
                    .iter()
                    .enumerate()
                    .filter(|(place, _)| bits >> place & 1 == 1);
                worst = worst.max(
                    self.violation(set, &Vec::from_iter(chosen.map(|(_, &edge)| edge)))
                        .unwrap_or(0.0),
                );
            }
        }
        worst
    }

    fn separate(&self, tolerance: f64) -> ViolatedCuts {
        let (edges, odd) = (
            self.edges.iter().copied(),
            Vec::from_iter(self.degrees.iter().map(|&degree| degree == 1)),
        );
        match self.is_for_parities {
            true => {
                separate_parities(&odd, edges.map(|(u, v, x, _)| (u, v, x)), tolerance).unwrap()
            }
            false => separate_blossoms(&self.degrees, edges, tolerance).unwrap(),
        }
    }
}

#[test]
fn one_is_found_just_below_the_greatest_violation_and_none_at_it() {
    for is_for_parities in [false, true] {
        let (cases, mut violated) = (3000, 0);
        for seed in 0..cases {
            let point = Point::random(&mut Rng::with_seed(seed), is_for_parities);
            let worst = point.worst();
            for tolerance in [0.0, 1e-6, worst / 2.0, (worst - STEP / 2.0).max(0.0), worst] {
                let (cuts, mut taken) = (point.separate(tolerance), 0);
                assert_eq!(
                    !cuts.is_empty(),
                    worst > tolerance,
                    "{seed} {is_for_parities} {tolerance}"
                );
                for (nodes, chosen) in cuts.iter().zip(cuts.edges()) {
                    let set = nodes.iter().map(|node| 1 << node).sum();
                    assert!(
                        chosen.is_sorted()
                            && chosen
                                .iter()
                                .all(|&edge| point.ends(set).nth(edge) == Some(1))
                    );
                    assert!(point.violation(set, chosen).unwrap() > tolerance && taken & set == 0);
                    taken |= set;
                }
            }
            violated += u64::from(worst > 0.0);
        }
        assert!((200..cases - 200).contains(&violated), "{violated}");
    }
}

#[test]
fn a_point_outside_its_model_is_refused() {
    let refusals = [
        (
            separate_blossoms(&[2, 2], [(0, 1, 1.5, 1)], 0.0),
            "x[0] is 1.5 and its capacity 1",
        ),
        (
            separate_blossoms(&[2, 1], [(0, 1, 1.5, 2)], 0.0),
            "sums to 1.5 at node 1",
        ),
        (
            separate_blossoms(&[2, 2], [(0, 2, 1.0, 1)], 0.0),
            "edge 0 joins 0 and 2",
        ),
        (
            separate_parities(&[false; 2], [(0, 1, 2.0)], 0.0),
            "x[0] is 2.0",
        ),
        (
            separate_parities(&[false; 2], [(0, 1, f64::NAN)], 0.0),
            "x[0] is NaN",
        ),
    ];
    for (refusal, words) in refusals {
        assert!(
            matches!(&refusal, Err(Error::Argument(message)) if message.contains(words)),
            "{refusal:?}"
        );
    }
}
