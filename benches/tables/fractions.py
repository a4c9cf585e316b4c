"""A cold solve with the costs divided by 7, beside one with the integer costs."""

from ..report import heading, ratio, row
from ..runs import SEVENTHS, SOLVE
from ..settings import Settings


def table(settings: Settings) -> None:
    inputs = settings.inputs(dense=True)
    heading("Fractional costs", ["Family"], ["Times as long"], inputs)
    for family in settings.families:
        graphs = settings.files(family)
        sevenths, integers = settings.programs.compare([SEVENTHS, SOLVE], graphs)
        row([family], [ratio(sevenths.seconds, integers.seconds)])
