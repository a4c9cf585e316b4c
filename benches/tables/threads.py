"""Two threads beside one, and beside another commit."""

from statistics import median

from ..report import figure, heading, row
from ..runs import Entrant, Usage, gain
from ..settings import Settings
from ..sides import installed
from ..yardstick.tables import POINTS

HOST = "threads"
MATRIX_FACTOR = 5


def _serial_share(by_graph: list[list[list[Usage]]]) -> str:
    """Of the work of both threads, the share that one did alone."""
    runs = [run for turns in by_graph for run in turns[0]]
    shares = (run.part_seconds / (2 * run.seconds - run.part_seconds) for run in runs)
    return f"{median(shares):.0%}"


def table(settings: Settings) -> None:
    matrix_size = MATRIX_FACTOR * settings.dense_size
    with installed(settings, {HOST}) as (name, (checkout, other)):
        heading(
            "Two threads",
            ["Input"],
            ["Times one thread", "Times the other", "Serial share"],
            f"Against {name}. {settings.inputs()} {settings.points:,} uniform points, "
            f"and a matrix of {matrix_size:,} covariates, have one seed.",
        )
        sides = (("2", checkout), ("1", checkout), ("1", other))
        for family in settings.sparse_families():
            entrants = [Entrant((HOST, count, "graph"), side) for count, side in sides]
            turns = settings.programs.turns(entrants, settings.files(family))
            gains = [figure(gain(turns, 0, side), 2) for side in (1, 2)]
            row([family], [*gains, _serial_share(turns)])
        for call, family, size in (
            ("points", "uniform", settings.points),
            ("matrix", "covariates", matrix_size),
        ):
            seed = settings.seeds[0]
            file = settings.graphs.table(f"{family}-points", POINTS[family], size, seed)
            entrants = [Entrant((HOST, count, call), side) for count, side in sides[:2]]
            turns = settings.programs.turns(entrants, [file])
            row([call], [figure(gain(turns, 0, 1), 2), "-", _serial_share(turns)])
