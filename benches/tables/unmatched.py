"""Points of which some stay unmatched, beside another commit's perfect matching of them all."""

from dataclasses import replace

from ..report import figure, heading, ratio, row
from ..runs import middle
from ..settings import Settings
from ..sides import installed
from ..yardstick.tables import POINTS

HOST = "unmatched"


def table(settings: Settings) -> None:
    # The fastest of these calls counts, on either side.
    inputs = (
        ("covariates", 2 * settings.dense_size, ("matrix", "points")),
        ("uniform", settings.size, ("points",)),
    )
    # The two sides solve different problems, so they take their turns here.
    once = replace(settings.programs, repeats=1)
    with installed(settings, {HOST}) as (name, (checkout, other)):
        heading(
            "Nodes that stay unmatched",
            ["Points", "Pairs"],
            ["Count", "Seconds", "Times as long"],
            f"Against {name}.",
        )
        for family, even, calls in inputs:
            for pairs, count in (
                ("50", even),
                ("90", even),
                ("99", even),
                ("most", even + 1),
            ):
                files = [
                    settings.graphs.table(
                        f"{family}-points", POINTS[family], count, seed
                    )
                    for seed in settings.seeds
                ]
                entrants = [
                    ((HOST, call, rule), side)
                    for rule, side in ((pairs, checkout), ("perfect", other))
                    for call in calls
                ]
                turns = [
                    [
                        once.race(command, [side], [file])[0][0][0]
                        for command, side in entrants
                    ]
                    for file in files
                    for _ in range(settings.programs.repeats)
                ]
                times = [middle(runs).seconds for runs in zip(*turns, strict=True)]
                ours, perfect = min(times[: len(calls)]), min(times[len(calls) :])
                label = pairs if pairs == "most" else f"{pairs}%"
                row(
                    [family, label],
                    [f"{count:,}", figure(ours, 3), ratio(ours, perfect)],
                )
