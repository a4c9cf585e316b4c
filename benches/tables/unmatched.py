"""Points of which some stay unmatched, beside another commit's perfect matching of them all."""

from dataclasses import replace

from ..report import figure, heading, ratio, row
from ..runs import middle
from ..settings import Settings
from ..sides import installed
from ..yardstick.tables import POINTS

HOST = "unmatched"


def table(settings: Settings) -> None:
    inputs = (
        ("covariates", 2 * settings.dense_size, "matrix"),
        ("uniform", settings.size, "points"),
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
        for family, even, call in inputs:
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
                entrants = (
                    ((HOST, call, pairs), checkout),
                    ((HOST, call, "perfect"), other),
                )
                turns = [
                    [
                        once.race(command, [side], [file])[0][0][0]
                        for command, side in entrants
                    ]
                    for file in files
                    for _ in range(settings.programs.repeats)
                ]
                ours, perfect = (
                    middle(runs).seconds for runs in zip(*turns, strict=True)
                )
                label = pairs if pairs == "most" else f"{pairs}%"
                row(
                    [family, label],
                    [f"{count:,}", figure(ours, 3), ratio(ours, perfect)],
                )
