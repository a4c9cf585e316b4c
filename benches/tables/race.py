"""The checkout beside another build of the library, on the same host programs."""

import math
from statistics import quantiles

from .. import race_rows
from ..report import figure, heading, ratio, row
from ..runs import BenchError, Usage, gain, middle
from ..settings import Settings
from ..sides import installed

AMOUNTS = ["Checkout ms", "Other ms", "Checkout MB", "Other MB"]

# On one graph: the checkout's runs, and the other build's.
Turns = list[list[Usage]]


def _gains(by_graph: list[Turns]) -> list[str]:
    """The median and the quartiles of the ratios, each from one turn so that drift cancels."""
    times = [run.seconds for turns in by_graph for side in turns for run in side]
    if not all(0 < time < math.inf for time in times):
        return ["-", "-"]
    typical = figure(gain(by_graph, 0, 1), 2)
    pooled = [
        other.seconds / ours.seconds
        for turns in by_graph
        for ours, other in zip(*turns, strict=True)
    ]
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
    with installed(settings, {case.command[0] for case in cases}) as (name, sides):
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
