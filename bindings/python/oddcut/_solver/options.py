"""How a solver solves, and when it stops."""

import os
from ctypes import c_int32
from typing import Any

from .. import _convert
from .._callbacks import LpCallback, ProgressCallback, on_request
from .._constants import Backend, Method, TieBreak
from .._convert import choice, integer, real
from .._library import lib
from .core import Core


class Options(Core):
    def _set(self, name: str, value: object, function: Any, *arguments: object) -> None:
        with self._lock:
            self._call(function, *arguments, value)
            self._options[name] = value

    def set_cutoff(self, bound: float) -> None:
        """Stops with CUTOFF once no matching can cost `bound` or less. Infinity is no cutoff."""
        self._set("cutoff", real(bound, "bound"), lib.oddcut_set_cutoff)

    def set_time_limit(self, seconds: float) -> None:
        """Stops each round or solve with TIME_LIMIT after so long. Infinity is no limit."""
        self._set("time_limit", real(seconds, "seconds"), lib.oddcut_set_time_limit)

    def set_threads(self, count: int) -> None:
        """Lets solves and `verify` use so many threads. 0 means one for each core.

        No result depends on it. A pickle does not keep it, as it suits only this machine.
        """
        self._call(lib.oddcut_set_threads, integer(count, "count"))

    def set_progress_callback(self, callback: ProgressCallback | None) -> None:
        """Has `callback` called about 50 times a second.

        A true answer stops the solve, as in C and C++. In Rust it means "go on".
        """
        if callback is not None and not callable(callback):
            raise TypeError(f"callback is {callback!r}, but must be callable or None")
        with self._lock:
            self._options["progress_callback"] = callback

    def set_backend(self, backend: Backend | str) -> None:
        """Chooses what solves the relaxations."""
        self._call(lib.oddcut_set_backend, choice(Backend, backend, "backend"))

    @property
    def backend(self) -> Backend:
        """What solves the relaxations."""
        return Backend(self._get(lib.oddcut_get_backend, c_int32))

    def set_method(self, method: Method | str) -> None:
        """Says how the cuts are chosen. REPAIR and CLASSIC need an LP backend."""
        self._set(
            "method", int(choice(Method, method, "method")), lib.oddcut_set_method
        )

    def set_tie_break(self, tie_break: TieBreak | str) -> None:
        """Chooses how the LP backends break ties."""
        value = int(choice(TieBreak, tie_break, "tie_break"))
        self._set("tie_break", value, lib.oddcut_set_tie_break)

    def set_lp_program(
        self, backend: Backend | str, path: str | os.PathLike[str] | None
    ) -> None:
        """Says where glpsol or cbc is. None looks for it on PATH."""
        backend = choice(Backend, backend, "backend")
        name = f"{backend.name.lower()}_program"
        self._set(name, _convert.path(path, "path"), lib.oddcut_set_lp_program, backend)

    def keep_lp_files(self, folder: str | os.PathLike[str] | None) -> None:
        """Keeps each LP from now on as a file in `folder`. None keeps no more."""
        self._set(
            "lp_folder", _convert.path(folder, "folder"), lib.oddcut_keep_lp_files
        )

    def set_lp_callback(self, callback: LpCallback) -> None:
        """Lends an LP solver, which returns an optimal vertex, or None if the LP is infeasible."""
        if not callable(callback):
            raise TypeError(f"callback is {callback!r}, but must be callable")
        with self._lock:
            self._call(lib.oddcut_set_lp_requests, on_request, None)
            self._options["lp_callback"] = callback
