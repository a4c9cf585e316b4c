"""Rounds and solves, and the totals over them."""

from collections.abc import Iterator
from ctypes import c_double, c_int32, c_int64
from typing import Any

from .._callbacks import Run
from .._constants import Counter, Status
from .._convert import choice
from .._library import lib
from .core import Core


class Solving(Core):
    def _run(self, step: Any) -> Status:
        with self._lock:
            handle, option, status = self._handle, self._options.get, c_int32()
            run = Run(handle.source, option("progress_callback"), option("lp_callback"))
            run.listen(handle)
            run.call(step, handle, status)
            return Status(status.value)

    def solve(self) -> Status:
        """Solves to the end, from wherever the solver stands: after Ctrl-C or a limit too."""
        return self._run(lib.oddcut_solve)

    def run_round(self) -> Status:
        """Solves one relaxation. FRACTIONAL means: call again.

        Under a count of pairs this is a StateError, except with the method CLASSIC.
        """
        return self._run(lib.oddcut_run_round)

    def rounds(self) -> Iterator[Status]:
        """Runs a round at each step and yields its status, up to the first that is not FRACTIONAL.

        Read the round from the solver, or keep it with `result`.
        """
        status = Status.FRACTIONAL
        while status == Status.FRACTIONAL:
            status = self.run_round()
            yield status

    def interrupt(self) -> None:
        """Ends the running round or solve, or else the next, with INTERRUPTED. From any thread."""
        lib.oddcut_interrupt(self._handle)

    def verify(self) -> None:
        """Checks the round, optimum or barrier exactly, and raises CertificateError if it fails."""
        self._call(lib.oddcut_verify)

    # Totals over all rounds and solves

    def counter(self, which: Counter | str) -> int:
        """How often a step was taken."""
        return int(
            self._get(lib.oddcut_get_counter, c_int64, choice(Counter, which, "which"))
        )

    @property
    def solve_time(self) -> float:
        """The seconds that all rounds and solves took."""
        return float(self._get(lib.oddcut_get_solve_time, c_double))

    @property
    def lp_count(self) -> int:
        """The number of LPs that LP solvers have solved."""
        return int(self._get(lib.oddcut_get_lp_count, c_int64))

    @property
    def lp_time(self) -> float:
        """The seconds that LP solvers took."""
        return float(self._get(lib.oddcut_get_lp_time, c_double))
