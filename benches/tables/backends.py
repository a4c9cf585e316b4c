"""Each LP backend on the delaunay family, beside the same method in Python."""

import sys
from pathlib import Path

from ..report import figure, heading, ratio, row
from ..settings import Settings

BACKENDS = ("microlp", "glpk", "cbc")
MODEL = (sys.executable, str(Path(__file__).parents[1] / "yardstick" / "lp_rounds.py"))


def delaunay(settings: Settings, size: int) -> list[Path]:
    return [
        settings.graphs.file("delaunay", size, seed, shuffled=False)
        for seed in settings.seeds
    ]


def table(settings: Settings) -> None:
    heading(
        "LP backends",
        ["Nodes", "Backend"],
        ["oddcut s", "Python s", "Times as fast", "Share outside"],
        "Numbered as generated.",
    )
    commands = [*(("runner", backend) for backend in BACKENDS), MODEL]
    for size in settings.lp_sizes:
        graphs = delaunay(settings, size)
        *usages, peer = settings.programs.compare(commands, graphs)
        for backend, ours in zip(BACKENDS, usages, strict=True):
            row(
                [f"{size:,}", backend],
                [
                    figure(ours.seconds, 3),
                    figure(peer.seconds, 3),
                    ratio(peer.seconds, ours.seconds),
                    ratio(ours.seconds - ours.part_seconds, ours.seconds),
                ],
            )


def growth(settings: Settings) -> None:
    small, large = settings.lp_growth_sizes[0], settings.lp_growth_sizes[-1]
    heading(
        "LP backends on larger graphs",
        ["Backend"],
        ["Seconds", "Times as long"],
        f"{large:,} nodes beside {small:,}, numbered as generated.",
    )
    for backend in BACKENDS:
        before, after = (
            settings.programs.compare([("runner", backend)], delaunay(settings, size))[
                0
            ].seconds
            for size in (small, large)
        )
        row([backend], [figure(after, 1), ratio(after, before)])
