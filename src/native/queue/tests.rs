use fastrand::Rng;

use super::*;
use crate::native::ids::Id;

fn queue<W: Int>(nodes: usize) -> Queue<W> {
    let mut queue = Queue::default();
    queue.clear();
    queue.make_room(nodes).unwrap();
    queue.extend_to(nodes);
    queue
}

fn tasks<W: Int>(queue: &mut Queue<W>) -> Vec<Task> {
    std::iter::from_fn(|| queue.pop()).collect()
}

#[test]
fn cheap_tasks_come_first_and_each_comes_once() {
    let ([a, b], blossom) = ([0, 1].map(Node::from_index), Blossom::from_index(0));
    let mut queue = queue::<i32>(2);
    let pushed = [
        Task::Close(a),
        Task::Border(blossom),
        Task::Scan(b),
        Task::Scan(a),
        Task::Scan(b),
    ];
    assert_eq!(
        pushed.map(|task| queue.push(task)),
        [true, true, true, true, false]
    );
    assert!(!queue.has_only_closings());
    let expected = [
        Task::Scan(b),
        Task::Scan(a),
        Task::Border(blossom),
        Task::Close(a),
    ];
    assert_eq!(tasks(&mut queue), expected);
    assert!(queue.push(Task::Scan(b)));
}

/// Which storage a region gets depends on the threads.
#[test]
fn an_earlier_use_of_the_storage_does_not_change_the_order() {
    let orders = [4, 100].map(|earlier_nodes| {
        let mut queue = queue::<i32>(earlier_nodes);
        queue.clear();
        queue.make_room(4).unwrap();
        queue.extend_to(4);
        for node in (1..4).rev() {
            queue.schedule(Node::from_index(node), 1);
        }
        // One node fills the heap with stale events.
        for time in 2..50 {
            queue.schedule(Node::from_index(0), time);
        }
        queue.advance(false);
        tasks(&mut queue)
    });
    assert_eq!(orders[0], orders[1]);
}

/// Against a plain list of times. Most events go stale, so the heap fills up many times over.
fn gives_nodes_in_the_order_of_time<W: Int>(bits: u32) {
    const NODES: usize = 10;
    let (mut rng, mut queue) = (Rng::with_seed(1), queue::<W>(NODES));
    let (mut now, mut due) = (W::ZERO, [W::NEVER; NODES]);
    for _ in 0..20_000 {
        if rng.u8(..8) > 0 {
            let (index, size) = (rng.usize(..NODES), rng.u32(..bits));
            let wait = rng.i128(1..=1 << size);
            due[index] = if rng.u8(..9) == 0 {
                W::NEVER
            } else {
                now + W::narrow(wait)
            };
            queue.schedule(Node::from_index(index), due[index]);
            continue;
        }
        let first = due.into_iter().min().filter(|&time| time != W::NEVER);
        assert_eq!(queue.advance(false), first);
        let found = tasks(&mut queue);
        let expected = Vec::from_iter((0..NODES).filter(|&index| Some(due[index]) == first));
        assert_eq!(found.len(), expected.len());
        for index in expected {
            assert!(found.contains(&Task::Scan(Node::from_index(index))));
            due[index] = W::NEVER;
        }
        now = first.unwrap_or_else(|| {
            queue.restart(W::ZERO);
            W::ZERO
        });
    }
}

#[test]
fn events_come_in_the_order_of_time_in_every_width() {
    gives_nodes_in_the_order_of_time::<i32>(3);
    gives_nodes_in_the_order_of_time::<i32>(18);
    gives_nodes_in_the_order_of_time::<i64>(48);
    gives_nodes_in_the_order_of_time::<i128>(110);
}

#[test]
fn one_tick_passes_with_no_event_and_a_restart_forgets_all() {
    let (mut queue, node) = (queue::<i32>(1), Node::from_index(0));
    queue.schedule(node, 7);
    assert_eq!((queue.advance(true), queue.pop()), (Some(1), None));
    queue.push(Task::Close(node));
    queue.restart(0);
    assert_eq!(
        (queue.pop(), queue.due(node), queue.advance(false)),
        (None, i32::NEVER, None)
    );
}
