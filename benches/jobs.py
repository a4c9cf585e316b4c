"""Has call_runner.py run calls in turn, checks that their costs agree, and takes medians."""

import math
import os
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from .runs import TIMED_OUT, BenchError, Usage, middle
from .settings import PEERS, Settings

ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
# The peers work in doubles, so they may miss the optimum in its last digits.
TOLERANCE = 1e-9
# A peer that takes more seconds than this is not repeated.
SLOW = 5


@dataclass(frozen=True)
class Job:
    """A call of calls.py, on `count` inputs of a family of inputs.py."""

    kind: str
    family: str
    size: int
    count: int = 1
    call: str = "oddcut"

    def by(self, call: str) -> "Job":
        return replace(self, call=call)

    def __str__(self) -> str:
        return f"{self.call} on {self.kind} {self.family} of {self.size}"


def require_agreement(costs: Sequence[tuple[Job, float]]) -> None:
    first: dict[Job, tuple[Job, float]] = {}
    for job, cost in costs:
        other, wanted = first.setdefault(job.by(""), (job, cost))
        if not math.isclose(cost, wanted, rel_tol=TOLERANCE):
            raise BenchError(
                f"the costs differ: {job} gives {cost!r}, but {other.call} {wanted!r}"
            )


class Runner:
    def __init__(self, settings: Settings, process: "subprocess.Popen[str]") -> None:
        self._settings, self._process = settings, process
        self.versions = self._read(f"{settings.python} does not start the runner")

    def compare(self, jobs: Sequence[Job], checks: Sequence[Job] = ()) -> list[Usage]:
        """By job: the median over the seeds of the median over the repeats."""
        turns = range(self._settings.programs.repeats)
        by_seed = [
            self.alternate(jobs, checks, seed, turns) for seed in self._settings.seeds
        ]
        return [middle(usages) for usages in zip(*by_seed, strict=True)]

    def alternate(
        self, jobs: Sequence[Job], checks: Sequence[Job], seed: int, turns: range
    ) -> list[Usage]:
        """By job: the median over the turns. Each of `checks` is run once, for its cost."""
        usages: dict[Job, list[Usage]] = {job: [] for job in [*jobs, *checks]}
        costs = []
        # Whoever runs first may find the caches cold, so the order changes.
        order = [job for turn in turns for job in jobs[:: -1 if turn % 2 else 1]]
        for job in [*order, *checks]:
            is_slow = any(usage.seconds > SLOW for usage in usages[job])
            if TIMED_OUT in usages[job] or (is_slow and job.call in PEERS):
                continue
            cost, usage = self._run(job, seed)
            usages[job].append(usage)
            if cost is not None:
                costs.append((job, cost))
        require_agreement(costs)
        # A peer may run out of time, so long as another, or a check of its input, gives the cost.
        a_peer_finished = any(job.call in PEERS for job, _ in costs)
        for job, runs in usages.items():
            is_checked = a_peer_finished or job.by("check") in dict(costs)
            if TIMED_OUT in runs and not (job.call in PEERS and is_checked):
                self._settings.programs.timed_out.append(str(job))
        return [middle(usages[job]) for job in jobs]

    def _run(self, job: Job, seed: int) -> tuple[float | None, Usage]:
        settings = self._settings
        is_peer = job.call in PEERS
        limit = settings.peer_timeout if is_peer else settings.programs.timeout
        words = (job.kind, job.family, job.size, job.count, seed, job.call, limit)
        print(*words, file=self._process.stdin, flush=True)
        line = self._read(f"{job} failed")
        if line == "timed out":
            return None, TIMED_OUT
        cost, seconds, megabytes = map(float, line.split())
        return cost, Usage(seconds, megabytes)

    def _read(self, otherwise: str) -> str:
        assert self._process.stdout
        line: str = self._process.stdout.readline()
        if not line:
            raise BenchError(otherwise)
        return line.strip()


@contextmanager
def runner(settings: Settings, peers: Sequence[str] = ()) -> Iterator[Runner]:
    """It knows the versions of `peers`."""
    try:
        process = subprocess.Popen(
            [str(settings.python), "-B", "-m", "benches.call_runner", "numpy", *peers],
            cwd=Path(__file__).parents[1],
            env=os.environ | ONE_THREAD,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
    except OSError as error:
        raise BenchError(f"cannot run {settings.python}: {error.strerror}") from None
    with process:
        yield Runner(settings, process)
