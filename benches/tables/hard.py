"""Graphs that were chosen to hurt, and ordinary graphs of other kinds, beside LEMON."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from .. import hard
from ..report import figure, heading, ratio, row
from ..runs import LEMON, SOLVE
from ..settings import Settings
from .points import tsplib_file


def _cases(settings: Settings) -> Iterator[tuple[str, str, list[Path]]]:
    size, graphs = settings.hard_size, settings.graphs
    for kind, names in (("hard", hard.GRAPHS), ("ordinary", hard.ORDINARY)):
        for name in names:
            files = [
                graphs.hard(name, size, seed, shuffled=False) for seed in settings.seeds
            ]
            yield name, kind, files
    if points := tsplib_file(settings):
        file = graphs.stored(points.stem, [partial(hard.tsplib, points)])
        yield points.stem, "TSPLIB", [file]


def table(settings: Settings) -> None:
    heading(
        "Other graphs",
        ["Graph", "Kind"],
        ["oddcut s", "LEMON s", "Times as fast"],
        f"About {settings.hard_size:,} nodes, numbered as generated.",
    )
    for name, kind, graphs in _cases(settings):
        ours, peer = settings.programs.compare([SOLVE, LEMON], graphs)
        times = [figure(ours.seconds, 4), figure(peer.seconds, 4)]
        row([name, kind], [*times, ratio(peer.seconds, ours.seconds)])
