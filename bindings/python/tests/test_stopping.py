"""Ctrl-C, threads, and callbacks that raise."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from oddcut import ArgumentError, Solver, StateError, Status


def large(nodes=200_000):
    random = np.random.default_rng(1)
    u = np.tile(np.arange(nodes), 4)
    v = np.r_[(np.arange(nodes) + 1) % nodes, random.integers(0, nodes, 3 * nodes)]
    return Solver(nodes, u, v, random.integers(0, 10**6, len(u)))


def test_ctrl_c_stops_a_solve_and_the_next_goes_on(ctrl_c):
    solver, main = large(), threading.get_ident()

    def press_once_it_runs():
        while sys._current_frames()[main].f_code.co_name != "call":
            threading.Event().wait(0.001)
        threading.Event().wait(0.01)
        ctrl_c()

    threading.Thread(target=press_once_it_runs, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        solver.solve()
    assert solver.status == Status.INTERRUPTED
    assert solver.solve() == Status.OPTIMAL
    solver.verify()


def test_ctrl_c_stops_a_callback(bridge, ctrl_c):
    ended = []
    bridge.set_lp_callback(
        lambda _: ended.append((ctrl_c(), threading.Event().wait(5)))
    )
    with pytest.raises(KeyboardInterrupt):
        bridge.solve()
    assert not ended


def test_another_thread_runs_during_a_solve_and_interrupts_it():
    solver, began = large(), threading.Event()
    solver.set_progress_callback(lambda _: began.set())
    with ThreadPoolExecutor(1) as pool:
        status = pool.submit(solver.solve)
        assert began.wait(60)
        solver.interrupt()
        solver.close()
        assert status.result() == Status.INTERRUPTED


def test_solvers_are_inside_the_library_at_once(bridge):
    meeting = threading.Barrier(2, timeout=60)

    def solve(solver):
        first = iter([meeting.wait])
        solver.set_progress_callback(lambda _: any(wait() < 0 for wait in first))
        solver.solve()
        return solver.objective

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(solve, [bridge, bridge.copy()])) == [12, 12]


def test_threads_that_share_a_solver_take_turns():
    solver = Solver(2)

    def work(cost):
        solver.add_edge(0, 1, cost)
        solver.solve()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(400)))
    assert (solver.edge_count, solver.objective) == (400, 0)


def test_callbacks_stop_and_raise(bridge):
    bridge.set_progress_callback(lambda progress: progress.seconds >= 0)
    assert bridge.solve() == Status.INTERRUPTED
    bridge.set_progress_callback(lambda _: bridge.solve())
    with pytest.raises(StateError):
        bridge.solve()
    bridge.set_progress_callback(None)
    bridge.set_lp_callback(lambda _: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        bridge.copy().solve()
    bridge.set_lp_callback(lambda _: [])
    with pytest.raises(ArgumentError, match="0 values"):
        bridge.solve()
    bridge.set_backend("native")
    assert (bridge.solve(), bridge.objective) == (Status.OPTIMAL, 12)
