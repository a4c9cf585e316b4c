"""Each LP backend on the delaunay family, beside the same method in Python."""

import sys
from pathlib import Path

from ..report import figure, heading, ratio, row
from ..settings import Settings

BACKENDS = ("microlp", "glpk", "cbc")
MODEL = (sys.executable, str(Path(__file__).parents[1] / "yardstick" / "lp_rounds.py"))


def table(settings: Settings) -> None:
    heading(
        "LP backends",
        ["Nodes", "Backend"],
        ["oddcut s", "Python s", "Times as fast", "Share outside"],
        "Numbered as generated.",
    )
    commands = [*(("runner", backend) for backend in BACKENDS), MODEL]
    for size in settings.lp_sizes:
        graphs = [
            settings.graphs.file("delaunay", size, seed, shuffled=False)
            for seed in settings.seeds
        ]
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
