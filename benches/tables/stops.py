"""How long a stop takes to have its effect, at many moments of one large solve."""

from ..report import figure, heading, row
from ..settings import Settings

WAYS = ("time limit", "interrupt", "callback")


def table(settings: Settings) -> None:
    heading(
        "The delay of a stop",
        ["Family", "Stopped by"],
        ["Stops", "Median ms", "Worst ms"],
        settings.inputs(settings.stop_size),
    )
    for family in settings.sparse_families():
        graphs = settings.files(family, settings.stop_size)
        figures = settings.programs.figures(("stops",), graphs)
        for place, way in enumerate(WAYS):
            stops, *delays = figures[3 * place : 3 * place + 3]
            times = [figure(1e3 * delay, 1) for delay in delays]
            row([family, way], [figure(stops, 0), *times])
