//! Whichever allocation fails, the call gives `Error::Memory` and the handle still solves.
//!
//! An allocation that the library makes without a check aborts this binary.

mod common;

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use common::for_seeds;
use common::graphs::{Costs, Graph, SHAPES};
use common::snapshot::Snapshot;
use oddcut::{Cardinality, EdgeState, Error, Model, PairCount, Result, Solver, Status, separate};

thread_local! {
    /// How many allocations this thread has asked for, and the numbers of those that fail.
    static COUNT: Cell<usize> = const { Cell::new(0) };
    static FAILING: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

struct Failing;

// SAFETY: every block comes from the system's allocator and goes back to it.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Failing {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let (start, end) = FAILING.get();
        if (start..end).contains(&COUNT.replace(COUNT.get() + 1)) && !std::thread::panicking() {
            return std::ptr::null_mut();
        }
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Failing = Failing;

/// Fails each allocation of `call` in turn: alone, and with all that follow it.
/// Gives `after_failure` each handle whose call failed, and returns how many there were.
fn starve(
    prepare: impl Fn() -> Solver,
    call: impl Fn(&mut Solver) -> Result<()>,
    after_failure: impl Fn(Solver),
) -> usize {
    let mut failures = 0;
    for first in 0.. {
        for end in [first + 1, usize::MAX] {
            let mut solver = prepare();
            COUNT.set(0);
            FAILING.set((first, end));
            let result = call(&mut solver);
            FAILING.set((0, 0));
            if COUNT.get() <= first {
                assert_eq!(result, Ok(()));
                return failures;
            }
            if let Err(error) = result {
                assert_eq!(error, Error::Memory);
                failures += 1;
                after_failure(solver);
            } else if solver.status() != Status::Unsolved {
                assert_eq!(solver.verify(), Ok(()));
            }
        }
    }
    unreachable!()
}

fn solve(solver: &mut Solver) -> Result<()> {
    solver.solve()?;
    solver.verify()
}

fn run_rounds(solver: &mut Solver) -> Result<()> {
    while solver.run_round()? == Status::Fractional {}
    solver.verify()
}

fn solved(graph: &Graph) -> Solver {
    let mut solver = graph.solver();
    solve(&mut solver).unwrap();
    solver
}

fn assert_survives(graph: &Graph, prepare: impl Fn() -> Solver) {
    let optimum = solved(graph).objective().ok();
    for run in [solve, run_rounds] {
        let failures = starve(&prepare, run, |mut solver| {
            assert_eq!(&Graph::of(&solver), graph);
            if solver.status() != Status::Unsolved {
                assert_eq!(solver.verify(), Ok(()));
            }
            run(&mut solver).unwrap();
            assert_eq!(solver.objective().ok(), optimum);
        });
        assert!(failures > 0);
    }
}

#[test]
fn solves_and_rounds_survive() {
    for_seeds(1, |rng| {
        for shape in SHAPES {
            for (nodes, costs) in [(60, Costs::Two), (60, Costs::Wide), (21, Costs::Few)] {
                let graph = Graph::new(rng, nodes, shape, costs);
                assert_survives(&graph, || graph.solver());
            }
        }
    });
}

#[test]
fn solves_of_wide_costs_survive() {
    for (small, large) in [(0.1, 1e6), (0.1, f64::MAX), (1e-300, -1e300)] {
        let mut graph = Graph::ladder(10);
        graph.edges.extend([(0, 5, small), (3, 12, large)]);
        assert_survives(&graph, || graph.solver());
    }
}

#[test]
fn solves_after_a_change_survive() {
    let before = Graph::ladder(20);
    let mut after = before.clone();
    after.edges[7].2 = -5.0;
    assert_survives(&after, || {
        let mut solver = solved(&before);
        solver.set_cost(7, -5.0).unwrap();
        solver
    });
}

/// Changes of every kind, some of which outgrow the engine's tables, its scale or its integers.
const CHANGES: [fn(&mut Solver) -> Result<()>; 8] = [
    |s| s.set_cost(7, -1.0),
    |s| s.set_costs((0..5).map(|edge| (3 * edge, 0.0))),
    |s| s.set_cost(3, 0.1),
    |s| s.set_cost(3, -1e30),
    |s| s.add_edges((0..6).map(|v| (v, 40 - v, 0.0))),
    |s| s.add_nodes(2),
    |s| s.set_edge_state(4, EdgeState::Forced),
    |s| s.set_edge_state(0, EdgeState::Forbidden),
];

fn states(solver: &Solver) -> Vec<Result<EdgeState>> {
    Vec::from_iter((0..solver.edge_count()).map(|edge| solver.edge_state(edge)))
}

/// Runs `test` with a way to make a warm handle, for graphs with and without a matching.
fn for_warm_handles(test: impl Fn(&dyn Fn() -> Solver)) {
    for_seeds(1, |rng| {
        let graphs = SHAPES.map(|shape| Graph::new(rng, 60, shape, Costs::Few));
        for graph in graphs.iter().chain([&Graph::ladder(30)]) {
            test(&|| solved(graph));
            test(&|| {
                let mut solver = graph.solver();
                solver.run_round().unwrap();
                solver
            });
        }
    });
}

fn optimum(mut solver: Solver) -> Option<f64> {
    solve(&mut solver).unwrap();
    solver.objective().ok()
}

#[test]
fn changes_and_resolves_survive() {
    for_warm_handles(|warm| {
        for change in CHANGES {
            let mut changed = Graph::of(&warm()).solver();
            change(&mut changed).unwrap();
            let problem = (Graph::of(&changed), states(&changed));
            let wanted = optimum(changed);
            starve(warm, change, |mut solver| {
                assert_eq!(Snapshot::of(&solver), Snapshot::of(&warm()));
                assert_eq!(states(&solver), states(&warm()));
                change(&mut solver).unwrap();
                assert_eq!(optimum(solver), wanted);
            });
            // The change may succeed without the memory to note it, and the solve must then cope.
            let change_and_solve =
                |solver: &mut Solver| change(solver).and_then(|()| solve(solver));
            let failures = starve(warm, change_and_solve, |mut solver| {
                if (Graph::of(&solver), states(&solver)) != problem {
                    change(&mut solver).unwrap();
                }
                assert_eq!(optimum(solver), wanted);
            });
            assert!(failures > 0);
        }
    });
}

#[test]
fn clones_survive() {
    for_warm_handles(|warm| {
        for change in CHANGES {
            let changed = || {
                let mut solver = warm();
                change(&mut solver).unwrap();
                solver
            };
            let wanted = optimum(changed());
            let solve_a_clone = |solver: &mut Solver| {
                let mut clone = solver.try_clone()?;
                if clone.solve()? == Status::Optimal {
                    assert_eq!(Some(clone.objective()?), wanted);
                }
                clone.verify()
            };
            let intact = |solver| assert_eq!(optimum(solver), wanted);
            assert!(starve(changed, solve_a_clone, intact) > 0);
        }
    });
}

#[test]
fn failed_changes_and_reads_leave_the_handle_as_it_was() {
    let graph = Graph::ladder(20);
    let before = Snapshot::of(&solved(&graph));
    let calls: [fn(&mut Solver) -> Result<()>; 12] = [
        |_| Solver::new(100).map(drop),
        |s| s.add_nodes(100),
        |s| s.add_edge(0, 1, 1.0).map(drop),
        // The filter hides the length, so that the batch fails midway.
        |s| s.add_edges((0..999).filter(|v| v % 2 == 1).map(|v| (0, v % 42, 1.0))),
        |s| s.set_costs((0..40).map(|edge| (edge, 3.0))),
        |s| s.objective().and(s.error_bound()).map(drop),
        |s| s.mates().map(|items| items.for_each(drop)),
        |s| s.edge_values().map(|items| items.for_each(drop)),
        |s| s.node_duals().map(|items| items.for_each(drop)),
        |s| s.reduced_costs().map(|items| items.for_each(drop)),
        |s| s.cuts().map(|items| items.for_each(drop)),
        |s| s.node_cuts().map(|items| items.for_each(drop)),
    ];
    let unchanged = |solver| assert_eq!(Snapshot::of(&solver), before);
    let prepare = || {
        let mut solver = graph.solver();
        solver.solve().unwrap();
        solver
    };
    let failures = calls.map(|call| starve(prepare, call, unchanged));
    assert!(failures.iter().sum::<usize>() > 0);
}

#[test]
fn penalties_and_counts_survive() {
    // The last count is too low, and only a second solve shows that.
    let counts = [
        PairCount::Any,
        PairCount::Most,
        PairCount::Exactly(27),
        PairCount::Exactly(20),
    ];
    for_warm_handles(|warm| {
        for count in counts {
            let change = |solver: &mut Solver| {
                solver.set_penalties((39..60).map(|node| (node, 1.0)))?;
                solver.set_pair_count(count)
            };
            let mut cold = Graph::of(&warm()).solver();
            change(&mut cold).unwrap();
            let wanted = optimum(cold);
            let prove = |solver: &mut Solver| {
                change(solver).and_then(|()| solve(solver))?;
                solver.try_clone()?.check(&solver.proof()?).map(drop)
            };
            let failures = starve(warm, prove, |mut solver| {
                change(&mut solver).unwrap();
                assert_eq!(optimum(solver), wanted);
            });
            assert!(failures > 0);
        }
    });
}

#[test]
fn maximum_weight_survives() {
    let prove = |graph: &mut Solver| {
        let mut problem = graph.max_weight_single(Cardinality::Largest)?;
        problem.solve()?;
        assert_eq!(problem.weight()?, 11.0);
        problem.check(&problem.proof()?).map(drop)
    };
    assert!(starve(|| Graph::ladder(10).solver(), prove, drop) > 0);
}

#[test]
fn separation_survives() {
    // A ring of triangles, so that the tree has links.
    let inside = (0..30).map(|v| (v, v - v % 3 + (v + 1) % 3, 0.45));
    let x = inside.chain((0..30).step_by(3).map(|v| (v, (v + 4) % 30, 0.1)));
    for model in [Model::Perfect, Model::AtMostOne] {
        let call = |_: &mut Solver| separate(30, x.clone(), model, 0.15).map(drop);
        assert!(starve(|| Solver::new(0).unwrap(), call, drop) > 0);
    }
}
