"""How long a stop takes to have its effect, at many moments of one large solve."""

from ..report import figure, heading, row
from ..settings import Settings

WAYS = ("time limit", "interrupt", "callback")


def table(settings: Settings) -> None:
    heading(
        f"The delay of a stop at {settings.stop_size:,} nodes",
        ["Family", "Stopped by"],
        ["Solve s", "Stops", "Median ms", "Worst ms"],
    )
    for family in settings.sparse_families():
        graphs = settings.files(family, settings.stop_size)
        cold, *figures = settings.programs.figures(("stops",), graphs)
        for place, way in enumerate(WAYS):
            stops, *delays = figures[3 * place : 3 * place + 3]
            times = [figure(1e3 * delay, 1) for delay in delays]
            row([family, way], [figure(cold, 2), figure(stops, 0), *times])
