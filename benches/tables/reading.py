"""The time to read a large DIMACS file, beside the time to solve it."""

from ..report import figure, heading, ratio, row
from ..settings import Settings


def table(settings: Settings) -> None:
    heading(
        f"Reading a DIMACS file of {settings.stop_size:,} nodes",
        ["Family"],
        ["Edges", "Read s", "Solve s", "Read / solve"],
    )
    for family in settings.sparse_families():
        graphs = settings.files(family, settings.stop_size)
        runs = graphs * settings.programs.repeats
        edges, read, solve = settings.programs.figures(("reading",), runs)
        times = [figure(read, 3), figure(solve, 3)]
        row([family], [f"{edges:,.0f}", *times, ratio(read, solve)])
