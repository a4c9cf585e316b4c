"""Graphs that were chosen to hurt, and ordinary graphs of other kinds, beside LEMON."""

import hashlib
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from .. import hard
from ..report import figure, heading, ratio, row
from ..runs import LEMON, SOLVE
from ..settings import Settings
from .points import tsplib_file


def _cases(settings: Settings) -> Iterator[tuple[str, str, list[Path]]]:
    size, stored = settings.hard_size, settings.graphs.stored
    # A change to the generators must not meet the old files.
    version = hashlib.sha256(Path(hard.__file__).read_bytes()).hexdigest()[:8]
    for kind, names in (("hard", hard.GRAPHS), ("ordinary", hard.ORDINARY)):
        for name in names:
            make = partial(hard.make, name, size)
            files = [
                stored(f"{name}-{size}-{seed}-{version}", [partial(make, seed)])
                for seed in settings.seeds
            ]
            yield name, kind, files
    if points := tsplib_file(settings):
        file = stored(f"{points.stem}-{version}", [partial(hard.tsplib, points)])
        yield points.stem, "TSPLIB", [file]


def table(settings: Settings) -> None:
    heading(
        f"Other graphs, of about {settings.hard_size:,} nodes",
        ["Graph", "Kind"],
        ["oddcut s", "LEMON s", "Times as fast"],
    )
    for name, kind, graphs in _cases(settings):
        ours, peer = settings.programs.compare([SOLVE, LEMON], graphs)
        times = [figure(ours.seconds, 4), figure(peer.seconds, 4)]
        row([name, kind], [*times, ratio(peer.seconds, ours.seconds)])
