use fastrand::Rng;

use super::*;
use crate::native::ids::Id;

/// The nest with the parts that it moves nodes in. Node i starts with the total i.
#[derive(Default)]
struct Parts {
    nest: Nest<i64>,
    duals: Duals<i64>,
    borders: Borders,
    work: Work,
}

impl Parts {
    fn new(nodes: usize) -> Self {
        let mut parts = Self::default();
        parts.nest.make_room(nodes).unwrap();
        parts.duals.make_room(nodes).unwrap();
        parts.borders.make_room(nodes).unwrap();
        parts.nest.extend_to(nodes);
        parts.borders.extend_to(nodes);
        (0..nodes as i64).for_each(|total| parts.duals.add_node(total));
        parts
    }

    fn top(&self, index: usize) -> Top {
        self.duals.top(Node::from_index(index))
    }

    /// Shrinks the tops of these nodes, on a cycle through them, and gives the blossom a dual.
    fn shrink(&mut self, nodes: &[usize], dual: i64) -> Blossom {
        let step = |place: usize| link(nodes[place], nodes[(place + 1) % nodes.len()]);
        let cycle =
            Vec::from_iter((0..nodes.len()).map(|place| (self.top(nodes[place]), step(place))));
        let Self {
            nest,
            duals,
            borders,
            work,
        } = self;
        let blossom = nest.shrink(
            &cycle,
            Movers {
                duals,
                borders,
                work,
            },
        );
        duals.raise(nest.as_top(blossom), dual);
        blossom
    }

    /// Takes the dual of a top away, and opens it.
    fn open(&mut self, top: Top) -> Cycle {
        let Self {
            nest,
            duals,
            borders,
            work,
        } = self;
        duals.lower(top, nest.dual(duals, nest.blossom(top).unwrap()));
        let mut cycle = Vec::with_capacity(9);
        nest.open(
            top,
            &mut cycle,
            Movers {
                duals,
                borders,
                work,
            },
        );
        cycle
    }
}

fn link(from: usize, to: usize) -> Link {
    let [from, to] = [from, to].map(Node::from_index);
    Link { from, to }
}

#[test]
fn an_edge_finds_the_duals_around_both_its_ends() {
    let mut parts = Parts::new(7);
    let (small, other) = (parts.shrink(&[0, 1, 2], 10), parts.shrink(&[3, 4, 5], 200));
    let large = parts.shrink(&[2, 3, 6], 3000);
    let duals = [small, other, large].map(|blossom| parts.nest.dual(&parts.duals, blossom));
    assert_eq!(duals, [10, 200, 3000]);
    for (edge, expected) in [
        (link(1, 0), (3010, true)),
        (link(2, 3), (3000, true)),
        (link(0, 4), (3000, false)),
    ] {
        assert_eq!(
            parts.nest.around_both(&parts.duals, edge, &mut parts.work),
            expected
        );
    }
}

#[test]
fn only_the_nodes_of_the_smaller_petals_move() {
    let mut parts = Parts::new(201);
    parts.shrink(&[0, 1, 2], 1);
    let (top, before) = (parts.top(0), parts.work.done());
    for next in (3..201).step_by(2) {
        parts.shrink(&[next, 0, next + 1], 1);
    }
    assert_eq!((parts.top(200), parts.nest.size_of(top)), (top, 201));
    assert_eq!(parts.work.done() - before, 198);
}

/// Against a plain list of sets, each with its dual.
#[test]
fn random_nests_equal_plain_sets() {
    const NODES: usize = 25;
    let (mut rng, mut parts) = (Rng::with_seed(1), Parts::new(NODES));
    let mut sets: Vec<(Vec<usize>, i64, usize)> = Vec::new();
    for _ in 0..3000 {
        let outermost = |sets: &[(Vec<usize>, i64, usize)], index| {
            sets.iter().rposition(|set| set.0.contains(&index))
        };
        let mut nodes = Vec::from_iter(0..NODES);
        rng.shuffle(&mut nodes);
        let mut tops = Vec::new();
        nodes.retain(|&index| {
            let is_new = !tops.contains(&parts.top(index));
            tops.extend(is_new.then(|| parts.top(index)));
            is_new
        });
        let length = rng.choice([3, 3, 5]).unwrap();
        if nodes.len() >= length && rng.bool() {
            let members = (0..NODES).filter(|&index| tops[..length].contains(&parts.top(index)));
            sets.push((members.collect(), rng.i64(0..9), length));
            parts.shrink(&nodes[..length], sets[sets.len() - 1].1);
        } else if let Some(place) = outermost(&sets, nodes[0]) {
            let cycle = parts.open(tops[0]);
            assert_eq!(cycle.len(), sets.remove(place).2);
            for (place, &(top, link)) in cycle.iter().enumerate() {
                assert_eq!(parts.duals.top(link.from), top);
                assert_eq!(parts.duals.top(link.to), cycle[(place + 1) % cycle.len()].0);
            }
        }
        assert_eq!(parts.nest.blossoms().count(), sets.len());
        for index in 0..NODES {
            let around = sets.iter().filter(|set| set.0.contains(&index));
            let total = index as i64 + around.map(|set| set.1).sum::<i64>();
            assert_eq!(parts.duals.total(Node::from_index(index)), total);
            let members = (0..NODES).filter(|&other| parts.top(other) == parts.top(index));
            let expected =
                outermost(&sets, index).map_or(vec![index], |place| sets[place].0.clone());
            assert_eq!(
                parts.nest.size_of(parts.top(index)) as usize,
                expected.len()
            );
            assert_eq!(Vec::from_iter(members), expected);
        }
    }
}
