"""The checkout beside another build of the library, on the same host programs."""

import math
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory

from .. import commits, libraries, race_rows
from ..report import figure, heading, ratio, row
from ..runs import BenchError, Usage, middle
from ..settings import Settings

ROOT = Path(__file__).parents[2]
AMOUNTS = ["Checkout ms", "Other ms", "Checkout MB", "Other MB"]

# On one graph: the checkout's runs, and the other build's.
Turns = list[list[Usage]]


def _other(settings: Settings) -> tuple[str, Path]:
    """The name of the other build, and its library."""
    if library := settings.against_library:
        return f"the library {library.name}", library
    commit = commits.full_hash(ROOT, settings.against)
    cache = settings.programs.directory / "commits"
    return f"commit {commit[:7]}", commits.library(ROOT, commit, cache)


def _install(library: Path, folder: Path, hosts: set[Path]) -> Path:
    try:
        copy = libraries.install(library, folder)
    except OSError as error:
        raise BenchError(f"cannot copy {library}: {error.strerror}") from None
    for host in sorted(hosts):
        if (fault := libraries.load_fault(host, copy)) is not None:
            raise BenchError(f"{host.name} does not load {library}:\n{fault}")
    return copy


def _gains(by_graph: list[Turns]) -> list[str]:
    """The median and the quartiles of the ratios, each from one turn so that drift cancels."""
    times = [run.seconds for turns in by_graph for side in turns for run in side]
    if not all(0 < time < math.inf for time in times):
        return ["-", "-"]
    gains = [
        [other.seconds / ours.seconds for ours, other in zip(*turns, strict=True)]
        for turns in by_graph
    ]
    typical = figure(median(map(median, gains)), 2)
    pooled = [gain for on_graph in gains for gain in on_graph]
    if len(pooled) == 1:
        return [typical, "-"]
    low, _, high = quantiles(pooled, method="inclusive")
    return [typical, f"{low:.2f} to {high:.2f}"]


def _figures(by_graph: list[Turns]) -> list[str]:
    ours, other = (
        middle([middle(runs) for runs in side]) for side in zip(*by_graph, strict=True)
    )
    return [
        *_gains(by_graph),
        ratio(ours.megabytes, other.megabytes),
        *(figure(1e3 * usage.seconds, 3) for usage in (ours, other)),
        *(figure(usage.megabytes, 1) for usage in (ours, other)),
    ]


def table(settings: Settings) -> None:
    programs, cases = settings.programs, race_rows.chosen(settings)
    if not cases:
        raise BenchError("--rows and --families leave no row of the race")
    name, other = _other(settings)
    hosts = {programs.directory / case.command[0] for case in cases}
    with TemporaryDirectory(prefix="race-", dir=programs.directory) as folder:
        sides = [
            _install(settings.library, Path(folder, "checkout"), hosts),
            _install(other, Path(folder, "other"), hosts),
        ]
        heading(
            "Against another commit",
            ["Task", "Input"],
            ["Times as fast", "Spread", "Memory ratio", *AMOUNTS],
            f"Against {name}. {settings.inputs(dense=True)}",
            # The page gives the time of a solve once, in its first table.
            printed_only=AMOUNTS,
        )
        for case in cases:
            by_graph = programs.race(case.command, sides, case.files(settings))
            row([case.task, case.input], _figures(by_graph))
