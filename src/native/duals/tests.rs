use fastrand::Rng;

use super::*;

fn node(index: usize) -> Node {
    Node::from_index(index)
}

fn with_totals(totals: &[i32]) -> Duals<i32> {
    let mut duals = Duals::default();
    duals.make_room(totals.len()).unwrap();
    totals.iter().for_each(|&total| duals.add_node(total));
    duals.tighten_bound();
    duals
}

/// The totals that move with the clock against totals that are moved one by one.
#[test]
fn lazy_totals_equal_plain_ones() {
    const NODES: usize = 8;
    let mut rng = Rng::with_seed(1);
    let (mut totals, mut tops) = ([3, -1, 4, 1, -5, 9, 2, 6], [0, 1, 2, 3, 4, 5, 6, 7]);
    let (mut duals, mut rates) = (with_totals(&totals), [0; NODES]);
    for _ in 0..5000 {
        let (one, other) = (rng.usize(..NODES), rng.usize(..NODES));
        let (top, is_free) = (tops[one], |index: usize| rates[tops[index]] == 0);
        match rng.u8(..4) {
            0 => {
                let label = rng
                    .choice([Label::Inner, Label::Free, Label::Outer])
                    .unwrap();
                duals.set_label(node(top).as_top(), label);
                rates[top] = label as i32 - 1;
            }
            1 => {
                let step = rng.i32(1..9);
                assert!(duals.advance_to(duals.now() + step, 0));
                (0..NODES).for_each(|index| totals[index] += step * rates[tops[index]]);
            }
            2 if is_free(one) && is_free(other) && top != tops[other] => {
                let (to, how) = (
                    tops[other],
                    duals.merging(node(top).as_top(), duals.top(node(other))),
                );
                for index in (0..NODES).filter(move |&index| tops[index] == top) {
                    duals.move_node(node(index), how);
                    tops[index] = to;
                }
            }
            3 if is_free(one) && top != one => {
                duals.move_node(node(one), duals.splitting(node(one)));
                (tops[one], rates[one]) = (one, 0);
            }
            _ => (),
        }
        for index in 0..NODES {
            assert_eq!(duals.top(node(index)), node(tops[index]).as_top());
            assert_eq!(duals.total(node(index)), totals[index]);
            assert!(totals[index].abs() <= duals.bound());
        }
    }
}

#[test]
fn each_tree_adds_the_step_to_the_sum() {
    let mut duals = with_totals(&[1, 2, 3]);
    assert!(duals.advance_to(10, 2));
    duals.lower(node(0).as_top(), 5);
    assert_eq!(duals.sum().nearest(-1), 10.5);
}

#[test]
fn the_clock_stops_before_a_total_overflows() {
    let mut duals = with_totals(&[i32::LIMIT / 2]);
    duals.set_label(node(0).as_top(), Label::Outer);
    assert!(!duals.advance_to(i32::LIMIT / 2 + 1, 1));
    assert_eq!((duals.now(), duals.total(node(0))), (0, i32::LIMIT / 2));
    assert!(duals.advance_to(i32::LIMIT / 2, 1));
}

#[test]
fn the_wait_follows_the_labels_of_both_ends() {
    let mut duals = with_totals(&[1, 1, 1, 1]);
    for (index, label) in [(0, Label::Outer), (1, Label::Outer), (2, Label::Inner)] {
        duals.set_label(node(index).as_top(), label);
    }
    // Each slack is 8, and a wait is twice the time.
    let arcs = [0, 1, 2, 3].map(|to| Arc {
        to: node(to),
        cost: 10,
    });
    let from_outer = arcs.map(|arc| duals.outlook(node(0)).wait::<true>(arc));
    let never = i32::NEVER;
    assert_eq!(
        from_outer,
        [(never, false), (8, true), (never, true), (16, true)]
    );
    let from_free = arcs.map(|arc| duals.outlook(node(3)).wait::<false>(arc).0);
    assert_eq!(from_free, [16, 16, never, never]);
}
