"""Calls the library so that callbacks work, and exceptions and Ctrl-C get through.

ctypes drops an exception that leaves a callback, and a signal handler can raise one at any
bytecode, even before a function's first `try`. So two things hold here:

- Answers are written into a request, which starts as a refusal. No return value counts.
- The only Python code that the library enters is a generator, which resumes inside its `try`.
  What it catches is raised once the library has returned.
"""

import threading
from collections.abc import Callable, Generator
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _convert
from ._constants import Status
from ._convert import Ints, Reals
from ._errors import ArgumentError, Error
from ._library import REQUEST_CALLBACK, Handle, lib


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


class Run:
    """One call of the library, with the callbacks that it may need."""

    def __init__(
        self,
        distance: DistanceCallback | None = None,
        progress: ProgressCallback | None = None,
        lp: LpCallback | None = None,
    ) -> None:
        self.distance = distance
        self.progress = progress
        self.lp = lp
        self.failure: BaseException | None = None
        # What takes a request. `id` leaves it unanswered, and runs no Python code.
        self.send: Callable[[Any], object] = id

    def listen(self, handle: Handle) -> None:
        # Signal handlers run only on the main thread, and only while it runs Python code.
        on_main = threading.current_thread() is threading.main_thread()
        wanted = on_main or self.progress is not None
        lib.oddcut_set_progress_requests(
            handle, on_request if wanted else REQUEST_CALLBACK(), None
        )

    def call(self, function: Any, *arguments: object) -> None:
        server, outer = self._serve(), _thread.run
        try:
            self.send = server.send
            next(server)
            _thread.run = self
            function(*arguments)
        except Error:
            if self.failure is None:
                raise
        finally:
            _thread.run = outer
            # Unlike `close`, this lets the generator catch all exceptions alike.
            list(server)
        if self.failure is not None:
            raise self.failure

    def _serve(self) -> Generator[None, Any, None]:
        """Answers each request that it is sent, up to None or the first exception."""
        # Handlers run at calls and loops, so the clauses below have neither. Python 3.10 runs
        # them almost anywhere, and there the outer clause takes a second exception.
        try:
            try:
                distance: Any = self.distance
                while (pointer := (yield)) is not None:
                    request = pointer[0]
                    u = request.u
                    if u >= 0:
                        found = distance(u, request.v)
                        if not isinstance(found, float):
                            name = f"the distance of nodes {u} and {request.v}"
                            found = _convert.real(found, name)
                        request.distance = found
                    elif request.lp:
                        request.status = _solve_lp(self.lp, request.lp[0], request.x)
                    else:
                        request.stop = _report(self.progress, request)
            except BaseException as failure:  # noqa: BLE001 - `call` raises it.
                self.failure, self.send = failure, id
        except BaseException as failure:  # noqa: BLE001
            self.failure, self.send = failure, id
        # To end here would raise StopIteration into ctypes.
        yield


class _Thread(threading.local):
    """Hands a request to the run of the calling thread, with no Python code between."""

    run = Run()
    __call__: Any = property(attrgetter("run.send"))


_thread = _Thread()
on_request = REQUEST_CALLBACK(_thread)


def _report(callback: ProgressCallback | None, request: Any) -> bool:
    if callback is None:
        return False
    now = Progress(request.lower_bound, request.remaining, request.seconds)
    return bool(callback(now))


def _copy(pointer: Any, length: int) -> Any:
    return np.ctypeslib.as_array(pointer, (length,)).copy()


def _solve_lp(callback: LpCallback | None, lp: Any, x: Any) -> Status:
    assert callback is not None
    entries = lp.row_start[lp.rows]
    answer = callback(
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
