"""Runs a round or solve so that callbacks work, and exceptions and Ctrl-C get through.

ctypes drops an exception that leaves a callback. So each one is kept, the library is told to stop,
and it is raised once the library has returned.
"""

import math
import signal
import threading
from collections.abc import Callable
from ctypes import c_int32
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _convert
from ._constants import Status
from ._convert import Ints, Reals
from ._errors import ArgumentError
from ._library import DISTANCE_CALLBACK, LP_CALLBACK, PROGRESS_CALLBACK, Handle, lib

# The signals whose handlers commonly raise: Ctrl-C, shutdowns and timeouts.
SIGNALS = [
    getattr(signal, name)
    for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGALRM")
    if hasattr(signal, name)
]


class Progress(NamedTuple):
    """How a round or solve stands. `remaining` counts odd cycles and exposed nodes."""

    lower_bound: float
    remaining: int
    seconds: float


@dataclass(frozen=True, eq=False)
class LinearProgram:
    """Minimise `cost @ x`, with each column and row between its bounds, which may be infinite.

    The matrix is in CSR form: `(entry_value, entry_column, row_start)`.
    """

    cost: Reals
    column_lower: Reals
    column_upper: Reals
    row_lower: Reals
    row_upper: Reals
    row_start: Ints
    entry_column: Ints
    entry_value: Reals


ProgressCallback = Callable[[Progress], object]
LpCallback = Callable[[LinearProgram], ArrayLike | None]
DistanceCallback = Callable[[int, int], float]
Answer = TypeVar("Answer")

# Callbacks run on the thread that called the solver, and find its Run here.
_thread = threading.local()


class Run:
    """One round or solve."""

    def __init__(
        self, progress: ProgressCallback | None, lp: LpCallback | None
    ) -> None:
        self.progress = progress
        self.lp = lp
        self.failure: BaseException | None = None
        self.catching = False

    def call(self, step: Any, handle: Handle) -> Status:
        handlers = {}
        if threading.current_thread() is threading.main_thread():
            handlers = {s: h for s in SIGNALS if callable(h := signal.getsignal(s))}
        # Python runs signal handlers only while it runs code, which the callback lets it do.
        watch = (
            on_progress
            if handlers or self.progress is not None
            else PROGRESS_CALLBACK()
        )
        lib.oddcut_set_progress_callback(handle, watch, None)

        status = c_int32()
        outer = getattr(_thread, "run", None)
        wrapped = {s: partial(self._on_signal, h) for s, h in handlers.items()}
        try:
            _thread.run = self
            for number, wrapper in wrapped.items():
                signal.signal(number, wrapper)
            step(handle, status)
        except Exception:
            if self.failure is None:
                raise
        finally:
            _thread.run = outer
            # SIGINT comes last, so that Ctrl-C cannot cut this short.
            for number in reversed(wrapped):
                if signal.getsignal(number) is wrapped[number]:
                    signal.signal(number, handlers[number])
        if self.failure is not None:
            raise self.failure
        return Status(status.value)

    def _on_signal(self, handler: Callable[..., object], *arguments: object) -> None:
        try:
            handler(*arguments)
        except BaseException as failure:
            self.failure = failure
            if self.catching:
                self.catching = False
                raise

    def guard(self, work: Callable[[], Answer], stop: Answer) -> Answer:
        """What `work` returns, or `stop` once anything has been raised."""
        try:
            self.catching = True
            answer = stop if self.failure is not None else work()
            self.catching = False
        except BaseException as failure:  # noqa: BLE001 - `call` raises it.
            self.catching = False
            self.failure = failure
            return stop
        return answer


def _report(run: Run, progress: Progress) -> int:
    return int(run.progress is not None and bool(run.progress(progress)))


def _copy(pointer: Any, length: int) -> Any:
    return np.ctypeslib.as_array(pointer, (length,)).copy()


def _solve_lp(run: Run, lp: Any, x: Any) -> Status:
    assert run.lp is not None
    entries = lp.row_start[lp.rows]
    answer = run.lp(
        LinearProgram(
            cost=_copy(lp.cost, lp.columns),
            column_lower=_copy(lp.column_lower, lp.columns),
            column_upper=_copy(lp.column_upper, lp.columns),
            row_lower=_copy(lp.row_lower, lp.rows),
            row_upper=_copy(lp.row_upper, lp.rows),
            row_start=_copy(lp.row_start, lp.rows + 1),
            entry_column=_copy(lp.entry_column, entries),
            entry_value=_copy(lp.entry_value, entries),
        )
    )
    if answer is None:
        return Status.INFEASIBLE
    values = _convert.reals(answer, "the LP callback's answer")
    if len(values) != lp.columns:
        raise ArgumentError(
            f"the LP callback gave {len(values)} values for {lp.columns} columns"
        )
    np.ctypeslib.as_array(x, (lp.columns,))[:] = values
    return Status.OPTIMAL


def _on_progress(_: object, lower_bound: float, remaining: int, seconds: float) -> int:
    run: Run = _thread.run
    return run.guard(
        partial(_report, run, Progress(lower_bound, remaining, seconds)), 1
    )


def _on_lp(_: object, lp: Any, x: Any) -> int:
    run: Run = _thread.run
    return run.guard(partial(_solve_lp, run, lp.contents, x), Status.UNSOLVED)


def distance_callback(distance: DistanceCallback) -> Any:
    """`distance` as a C function. Its NaN makes the library give up the call."""

    def ask(u: int, v: int) -> float:
        found = distance(u, v)
        if isinstance(found, float):
            return found
        return _convert.real(found, f"the distance of nodes {u} and {v}")

    def on_distance(_: object, u: int, v: int) -> float:
        run: Run = getattr(_thread, "run", None) or Run(None, None)
        return run.guard(partial(ask, u, v), math.nan)

    return DISTANCE_CALLBACK(on_distance)


on_progress = PROGRESS_CALLBACK(_on_progress)
on_lp = LP_CALLBACK(_on_lp)
