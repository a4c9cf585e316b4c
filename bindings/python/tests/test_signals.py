"""Exceptions that land anywhere, as those of signal handlers do."""

import contextlib
import ctypes
import faulthandler
import itertools
import os
import signal
import subprocess
import sys
import traceback
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import oddcut
import pytest
from oddcut import Solver, Status, _callbacks
from scipy.optimize import milp
from scipy.sparse import csr_matrix

# This is how Python reports an exception that it dropped.
pytestmark = pytest.mark.filterwarnings(
    "error::pytest.PytestUnraisableExceptionWarning"
)

UPPER = np.triu(np.random.default_rng(3).integers(1, 100, (8, 8)), 1)
COSTS = (UPPER + UPPER.T).astype(float).tolist()
BEST = sum(COSTS[u][v] for u, v in nx.min_weight_matching(nx.Graph(UPPER)))

SENDER = """
import os, random, signal, sys, time
random.seed(1)
while os.getppid() == int(sys.argv[1]):
    time.sleep(random.uniform(0, 0.002))
    for number in sys.argv[2:]:
        os.kill(int(sys.argv[1]), int(number))
"""


class Alarm(BaseException):
    pass


def with_distances():
    return Solver.from_distances(8, lambda u, v: COSTS[u][v]), BEST


def with_progress():
    u, v = np.triu_indices(8, 1)
    solver = Solver(8, u, v, UPPER[u, v])
    solver.set_progress_callback(lambda _: False)
    return solver, BEST


VERTICES = {}


def solve_lp(lp):
    """SciPy's answer, remembered so that thousands of solves are quick."""
    key = b"".join(part.tobytes() for part in vars(lp).values())
    if key not in VERTICES:
        shape = len(lp.row_lower), len(lp.cost)
        matrix = csr_matrix((lp.entry_value, lp.entry_column, lp.row_start), shape)
        VERTICES[key] = milp(
            lp.cost,
            bounds=(lp.column_lower, lp.column_upper),
            constraints=(matrix, lp.row_lower, lp.row_upper),
        ).x
    return VERTICES[key]


def with_lp():
    solver = Solver(4, [0, 1, 2, 3], [1, 2, 3, 0], [3, 5, 4, 5])
    solver.set_lp_callback(solve_lp)
    return solver, 7


@pytest.fixture(autouse=True, scope="module")
def _remember_the_lps():
    with_lp()[0].solve()


KINDS = pytest.mark.parametrize("make", [with_distances, with_progress, with_lp])


@contextlib.contextmanager
def handling(handler, *numbers):
    before = {number: signal.signal(number, handler) for number in numbers}
    try:
        yield
    finally:
        for number in numbers:
            signal.signal(number, before[number])


@contextlib.contextmanager
def hail(*numbers):
    arguments = [str(int(each)) for each in (os.getpid(), *numbers)]
    with subprocess.Popen([sys.executable, "-c", SENDER, *arguments]) as sender:
        try:
            yield
        finally:
            sender.kill()


@KINDS
@pytest.mark.parametrize("names", ["SIGUSR1", "SIGUSR1 SIGUSR2"])
def test_no_solve_is_wrong_and_no_exception_lost_under_signals(make, names):
    numbers, raised = [getattr(signal, name) for name in names.split()], []

    def attempt():
        solver, best = make()
        return solver.solve(), solver.result().cost - best

    def handler(_, frame):
        while frame and frame.f_code is not attempt.__code__:
            frame = frame.f_back
        if frame:
            raised.append(Alarm())
            raise raised[-1]

    finished = stopped = 0
    with handling(handler, *numbers), hail(*numbers):
        while finished + stopped < 2000 or min(finished, stopped) < 100:
            raised.clear()
            try:
                outcome = attempt()
            except Alarm as alarm:
                assert alarm in raised
                stopped += 1
            else:
                assert (outcome, raised) == ((Status.OPTIMAL, 0), [])
                finished += 1


def raising_at(step):
    """A trace function that raises before one bytecode of all that the callbacks run."""
    steps = itertools.count()

    def trace(frame, event, _):
        if event == "call":
            frame.f_trace_opcodes = True
            callers = (each.f_code.co_name for each, _ in traceback.walk_stack(frame))
            if "_serve" not in callers:
                return None
        if event in ("call", "opcode") and next(steps) == step:
            trace.raised = True
            raise Alarm
        return trace

    trace.raised = False
    return trace


@KINDS
def test_an_exception_at_any_bytecode_arrives_and_the_next_solve_is_right(make):
    # The callbacks repeat themselves, so the later steps are sampled.
    for step in itertools.chain(range(400), itertools.count(400, 37)):
        (solver, best), trace, before = make(), raising_at(step), sys.gettrace()
        sys.settrace(trace)
        try:
            solver.solve()
        except Alarm:
            pass
        else:
            assert step > 20 and not trace.raised
            break
        finally:
            sys.settrace(before)
        assert (solver.solve(), solver.objective) == (Status.OPTIMAL, best)


def test_an_exception_while_the_first_is_kept_arrives(monkeypatch):
    def keep(run, name, value):
        if isinstance(value, ZeroDivisionError):
            raise Alarm
        vars(run)[name] = value

    monkeypatch.setattr(_callbacks.Run, "__setattr__", keep)
    with pytest.raises(Alarm):
        Solver.from_distances(4, lambda u, v: 1 / 0).solve()


@KINDS
def test_a_callback_that_never_starts_gives_no_answer(monkeypatch, make):
    solver, best = make()
    with monkeypatch.context() as patch:
        patch.setattr(_callbacks._Thread, "__call__", staticmethod(id))
        assert solver.solve() == Status.INTERRUPTED
        # Off the main thread nothing listens for signals, so the other callbacks are reached.
        if make is not with_progress:
            with ThreadPoolExecutor(1) as pool, pytest.raises(oddcut.Error):
                pool.submit(solver.solve).result()
    assert (solver.solve(), solver.objective) == (Status.OPTIMAL, best)


@pytest.mark.parametrize("kind", [StopIteration, GeneratorExit, SystemExit])
def test_every_kind_of_exception_arrives_as_it_is(kind):
    def distance(u, v):
        raise kind

    with pytest.raises(kind):
        Solver.from_distances(2, distance).solve()


def test_callbacks_nest_and_clones_ask_on_their_own_threads():
    inner, _ = with_distances()
    outer = Solver.from_distances(8, lambda u, v: inner.copy().distance(u, v))
    with ThreadPoolExecutor(3) as pool:
        clones = [outer.copy() for _ in range(6)]
        assert set(pool.map(Solver.solve, clones)) == {Status.OPTIMAL}
    assert {clone.objective for clone in clones} == {BEST}


def actions():
    """The handler and the flags of each signal, as the system has them."""
    found = []
    for number in range(1, 32):
        action = ctypes.create_string_buffer(256)
        assert ctypes.CDLL(None).sigaction(number, None, action) == 0
        found.append((action[:8], action[136:140]))
    return found


@pytest.mark.skipif(sys.platform != "linux", reason="reads Linux's struct sigaction")
@KINDS
def test_a_solve_leaves_the_handlers_of_the_process_alone(make):
    with handling(lambda *_: None, signal.SIGTERM, signal.SIGALRM):
        signal.siginterrupt(signal.SIGALRM, False)
        faulthandler.register(signal.SIGTERM, sys.__stderr__)
        try:
            (solver, _), before, during = make(), actions(), []
            solver.set_progress_callback(lambda _: during.append(actions()))
            assert solver.solve() == Status.OPTIMAL
            assert during[0] == actions() == before
        finally:
            faulthandler.unregister(signal.SIGTERM)
