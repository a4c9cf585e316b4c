"""Postman tours and 2-matchings from Python, beside another commit's perfect matchings, and HiGHS."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from ..jobs import Job, Runner, runner
from ..networks import PR2392, data_file
from ..report import at_most, figure, heading, ratio, row, under
from ..runs import POINTS, SOLVE, Command, Usage, middle
from ..settings import Settings
from ..sides import installed

# Times as long as the perfect matching.
TOUR_TARGET, FACTOR_TARGET, BOUND_TARGET = 5, 10, 20
TOUR_MEGABYTES = 1500
CITIES = 2392
COLUMNS = ["Seconds", "Times as long", "Target", "Met"]


def _beside(
    settings: Settings,
    calls: Runner,
    job: Job,
    host: tuple[Command, Path],
    file_of: Callable[[int], Path],
) -> tuple[Usage, Usage]:
    """The job, and a command with its library on the file of each seed."""
    (command, library), once = host, replace(settings.programs, repeats=1)
    by_seed = []
    for seed in settings.seeds:
        file = file_of(seed)
        # The other commit runs under a C host, so the two take their turns here.
        turns = [
            calls.alternate([job], [] if turn else [job.by("check")], seed, range(1))
            + once.race(command, [library], [file])[0][0]
            for turn in range(settings.programs.repeats)
        ]
        by_seed.append([middle(runs) for runs in zip(*turns, strict=True)])
    ours, theirs = map(middle, zip(*by_seed, strict=True))
    return ours, theirs


def _cells(ours: Usage, perfect: Usage, target: int) -> list[str]:
    times = ours.seconds, perfect.seconds
    return [figure(ours.seconds, 3), ratio(*times), *at_most(*times, target)]


def _delaunay(settings: Settings, size: int) -> Callable[[int], Path]:
    return partial(settings.graphs.file, "delaunay", size, shuffled=False)


def postman(settings: Settings) -> None:
    size = (2 * round(settings.points**0.5 / 2)) ** 2
    job = Job("tour", "town", size)
    with installed(settings, {SOLVE[0]}) as (name, sides), runner(settings) as calls:
        heading(
            "A postman tour",
            ["Streets"],
            [*COLUMNS, "Peak MB", "Target MB", "MB met"],
            f"{size:,} corners. Against {name}.",
        )
        host = SOLVE, sides[1]
        ours, perfect = _beside(settings, calls, job, host, _delaunay(settings, size))
        memory = [figure(ours.megabytes, 0), *under(ours.megabytes, TOUR_MEGABYTES)]
        row([job.family], _cells(ours, perfect, TOUR_TARGET) + memory)


def two_matchings(settings: Settings) -> None:
    size, count = settings.size, min(CITIES, settings.size)
    cases: list[tuple[Job, Command, Callable[[int], Path]]] = [
        (Job("factor", "delaunay", size), SOLVE, _delaunay(settings, size)),
        (
            Job("bound", "uniform", count),
            POINTS,
            partial(settings.graphs.uniform_points, count),
        ),
    ]
    if file := data_file(PR2392):
        cases.append((Job("bound", "pr2392", CITIES), POINTS, lambda _: file))
    hosts = {SOLVE[0], POINTS[0]}
    with installed(settings, hosts) as (name, sides), runner(settings) as calls:
        heading(
            "2-matchings",
            ["Input", "Given as"],
            ["Nodes", *COLUMNS],
            f"Against {name}.",
        )
        for job, command, file_of in cases:
            if job.family not in settings.chosen(job.kind):
                continue
            ours, perfect = _beside(settings, calls, job, (command, sides[1]), file_of)
            is_graph = job.kind == "factor"
            target = FACTOR_TARGET if is_graph else BOUND_TARGET
            row(
                [job.family, "edges" if is_graph else "points"],
                [f"{job.size:,}", *_cells(ours, perfect, target)],
            )


def highs(settings: Settings) -> None:
    job = Job("factor", "delaunay", max(32, settings.size // 20))
    with runner(settings, settings.peers_among(["scipy"])) as calls:
        heading(
            "A 2-matching beside HiGHS",
            ["Graph"],
            ["oddcut s", "HiGHS s", "Times as fast"],
            f"{job.size:,} nodes. With {calls.versions}.",
        )
        usages = calls.compare([job, job.by("scipy")], [job.by("check")])
        ours, theirs = (usage.seconds for usage in usages)
        cells = [figure(theirs, 2), ratio(theirs, ours)]
        if theirs == math.inf and ours < math.inf:
            limit = settings.peer_timeout
            cells = [f"over {limit}", f"over {math.floor(limit / ours)}"]
        row([job.family], [figure(ours, 4), *cells])
