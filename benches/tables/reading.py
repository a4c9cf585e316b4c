"""The time to read a large DIMACS file, beside the time to solve it."""

from ..report import figure, heading, ratio, row
from ..settings import Settings


def table(settings: Settings) -> None:
    heading(
        "Reading a DIMACS file",
        ["Family"],
        ["Edges", "Read s", "Read / solve"],
        settings.inputs(settings.stop_size),
    )
    for family in settings.sparse_families():
        graphs = settings.files(family, settings.stop_size)
        runs = graphs * settings.programs.repeats
        edges, read, solve = settings.programs.figures(("reading",), runs)
        row([family], [f"{edges:,.0f}", figure(read, 3), ratio(read, solve)])
