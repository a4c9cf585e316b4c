//! A handle that is given new costs over and over allocates nothing once it is warm.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use oddcut::{Solver, Status};

thread_local! {
    /// How many allocations this thread has asked for.
    static COUNT: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every block comes from the system's allocator and goes back to it.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        COUNT.set(COUNT.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The allocations of new costs, solves, mates and objectives, over a fixed run of 100 problems.
fn allocations(solver: &mut Solver) -> [usize; 4] {
    let mut seed = 1_u64;
    let mut cost = || {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        f64::from((seed >> 50) as u32)
    };
    let mut counts = [0; 4];
    for _ in 0..100 {
        let costs = Vec::from_iter((0..solver.edge_count()).map(|edge| (edge, cost())));
        COUNT.set(0);
        solver.set_costs(costs.iter().copied()).unwrap();
        counts[0] += COUNT.replace(0);
        assert_eq!(solver.solve(), Ok(Status::Optimal));
        counts[1] += COUNT.replace(0);
        solver.mates().unwrap().for_each(drop);
        counts[2] += COUNT.replace(0);
        solver.objective().unwrap();
        counts[3] += COUNT.replace(0);
    }
    counts
}

#[test]
fn a_warm_handle_allocates_nothing() {
    // Each node is joined to the next `reach`: two complete graphs and a sparse one.
    let counts = [(16, 16), (64, 64), (256, 3)].map(|(nodes, reach)| {
        let mut solver = Solver::new(nodes).unwrap();
        let pairs = (0..nodes).flat_map(|v| (0..v).map(move |u| (u, v, 0.0)));
        let edges = pairs.filter(|(u, v, _)| v - u <= reach);
        solver.add_edges(edges).unwrap();
        assert_ne!(allocations(&mut solver), [0; 4]);
        allocations(&mut solver)
    });
    assert_eq!(counts, [[0; 4]; 3]);
}
