"""Assignments from Python, beside SciPy, lap and OR-Tools."""

import math
from collections.abc import Mapping

from ..jobs import Job, runner
from ..report import at_least, figure, heading, ratio, row
from ..settings import PEERS, Settings
from ..yardstick import entries, tables

# How many times as fast as the best peer oddcut should be.
TARGETS = {
    "uniform": 3,
    "ties": 1,
    "plane": 3,
    "embeddings": 3,
    "shifted": 10,
    "products": 10,
    "wide": 1,
}
SMALL_TARGETS = dict.fromkeys(tables.ASSIGNMENT, 1)
SPARSE_TARGETS = dict.fromkeys(entries.SPARSE, 4)

# One small solve is too short to time.
SMALL_COUNT = 100


def table(settings: Settings) -> None:
    job = Job("assignment", "", settings.dense_size)
    _compare(settings, "Assignments", job, ["scipy", "lap"], TARGETS)


def small(settings: Settings) -> None:
    job = Job("assignment", "", max(2, settings.dense_size // 20), SMALL_COUNT)
    _compare(settings, "Small assignments", job, ["scipy"], SMALL_TARGETS)


def sparse(settings: Settings) -> None:
    job = Job("sparse", "", settings.size)
    _compare(settings, "Sparse assignments", job, ["scipy", "ortools"], SPARSE_TARGETS)


def _compare(
    settings: Settings,
    title: str,
    shape: Job,
    wanted: list[str],
    targets: Mapping[str, int],
) -> None:
    peers = settings.peers_among(wanted)
    unit, scale, decimals = ("s", 1, 4) if shape.count == 1 else ("µs", 1e6, 1)
    with runner(settings, peers) as calls:
        inputs = f"{shape.size:,} rows. With {calls.versions}."
        if absent := [PEERS[peer] for peer in wanted if peer not in peers]:
            inputs += f" Left out by `--peers`: {', '.join(absent)}."
        times = [f"{name} {unit}" for name in ["oddcut", *(PEERS[p] for p in peers)]]
        heading(title, ["Matrix"], [*times, "Times as fast", "Target", "Met"], inputs)
        for family in settings.chosen(shape.kind):
            job = Job(shape.kind, family, shape.size, shape.count)
            usages = calls.compare([job, *map(job.by, peers)])
            ours, *theirs = (usage.seconds for usage in usages)
            cells = [
                figure(seconds * scale, decimals)
                if seconds < math.inf
                else f"over {settings.peer_timeout * scale / shape.count:.0f}"
                for seconds in theirs
            ]
            best = min(theirs)
            row(
                [family],
                [
                    figure(ours * scale, decimals),
                    *cells,
                    ratio(best, ours),
                    *at_least(best, ours, targets.get(family)),
                ],
            )
