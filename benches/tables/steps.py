"""Re-solves beside cold solves: after every cost has moved, and after ten have changed."""

from ..report import figure, heading, row
from ..runs import Entrant, gain
from ..settings import Settings
from ..sides import installed

HOST = "resolves"
MOVED = ("delaunay", "clustered", "lattice", "random", "two-costs")
SHARES = ("0.001", "0.005", "0.1")
TIES = "neighbour-ties"


def moves(settings: Settings) -> None:
    with installed(settings, {HOST}) as (name, (checkout, other)):
        heading(
            "Every cost moves",
            ["Family"],
            [f"Other's cold / {SHARES[0]}", *(f"{share} / cold" for share in SHARES)],
            f"Against {name}. {settings.inputs()}",
        )
        for family in filter(MOVED.__contains__, settings.families):
            cells: list[float] = []
            for share in SHARES:
                cold = (HOST, f"cold-moves={share}", "3")
                entrants = [
                    Entrant((HOST, f"moves={share}", "3"), checkout),
                    Entrant(cold, checkout),
                    *([] if cells else [Entrant(cold, other)]),
                ]
                turns = settings.programs.turns(entrants, settings.files(family))
                cells += [] if cells else [gain(turns, 0, 2)]
                cells.append(gain(turns, 1, 0))
            row([family], [figure(cell, 2) for cell in cells])


def local(settings: Settings) -> None:
    inputs = {family: settings.files(family) for family in settings.sparse_families()}
    inputs[TIES] = [
        settings.graphs.hard(TIES, settings.size, seed, settings.shuffled())
        for seed in settings.seeds
    ]
    with installed(settings, {HOST}) as (name, (checkout, other)):
        heading(
            "Ten new costs",
            ["Family"],
            ["Other's cold / median"],
            f"Against {name}. {settings.inputs()}",
        )
        entrants = [
            Entrant((HOST, "same-costs", "50"), checkout),
            Entrant((HOST, "same-costs-cold", "50"), other),
        ]
        for family, files in inputs.items():
            turns = settings.programs.turns(entrants, files)
            row([family], [figure(gain(turns, 0, 1), 1)])
