"""The rows of the race: for each, a host program and the files that it runs on."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from .runs import POINTS, ROUNDS, SEVENTHS, SMALL, SOLVE, WEIGHT, Command
from .settings import SMALL_GRAPHS, Settings
from .yardstick.families import FAMILIES

LOW_DEGREE = ("cubic", "triangles", "free-triangles", "square-grid", "grid-3d")
RE_SOLVE: Command = ("resolves", "same-costs", "50")


@dataclass(frozen=True)
class Row:
    task: str
    input: str
    command: Command
    files: Callable[[Settings], list[Path]]

    def names(self) -> set[str]:
        """What chooses this row in `--rows`."""
        return {self.task, self.input, f"{self.task}/{self.input}"}


def _families(task: str, command: Command, *, dense: bool) -> Iterator[Row]:
    for family in FAMILIES:
        if dense or family != "dense":
            yield Row(task, family, command, partial(Settings.files, family=family))


def _low_degree(name: str, settings: Settings) -> list[Path]:
    return [
        settings.graphs.hard(name, settings.size, seed, settings.shuffled())
        for seed in settings.seeds
    ]


def _points(settings: Settings) -> list[Path]:
    return [settings.graphs.uniform_points(settings.size, s) for s in settings.seeds]


def _small() -> Iterator[Row]:
    for family, size in SMALL_GRAPHS:
        files = partial(Settings.small_files, family=family, size=size)
        yield Row("small", f"{family}-{size}", SMALL, files)


ROWS = (
    *_families("solve", SOLVE, dense=True),
    *(Row("solve", name, SOLVE, partial(_low_degree, name)) for name in LOW_DEGREE),
    *_families("sevenths", SEVENTHS, dense=True),
    *_families("rounds", ROUNDS, dense=True),
    *_families("re-solve", RE_SOLVE, dense=False),
    *_families("max-weight", WEIGHT, dense=False),
    Row("points", "uniform", POINTS, _points),
    *_small(),
)


def chosen(settings: Settings) -> list[Row]:
    return [
        row
        for row in ROWS
        if row.names() & set(settings.rows)
        and (row.input in settings.families or row.input not in FAMILIES)
    ]
