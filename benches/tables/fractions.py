"""A cold solve with the costs divided by 7, beside one with the integer costs."""

from ..report import figure, heading, ratio, row
from ..runs import SOLVE
from ..settings import Settings

SEVENTHS = ("runner", "sevenths")


def table(settings: Settings) -> None:
    heading(
        "Fractional costs", ["Family"], ["Sevenths s", "Integers s", "Times as long"]
    )
    for family in settings.families:
        size = settings.dense_size if family == "dense" else settings.size
        graphs = settings.files(family, size)
        sevenths, integers = settings.programs.compare([SEVENTHS, SOLVE], graphs)
        times = [figure(sevenths.seconds, 4), figure(integers.seconds, 4)]
        row([family], [*times, ratio(sevenths.seconds, integers.seconds)])
