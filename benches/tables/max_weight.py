"""Maximum weight, beside LEMON's MaxWeightedMatching and beside NetworkX's own code."""

import sys
from pathlib import Path

from ..report import figure, heading, ratio, row
from ..runs import WEIGHT, Command
from ..settings import Settings

NETWORKX = (sys.executable, str(Path(__file__).parents[1] / "networkx_runner.py"))
# NetworkX's own code needs seconds for so many nodes.
NETWORKX_SIZE = 2000


def table(settings: Settings) -> None:
    heading(
        "Maximum weight",
        ["Family"],
        ["oddcut s", "LEMON s", "Times as fast"],
        settings.inputs(),
    )
    commands: list[Command] = [WEIGHT, ("lemon_weight_peer",)]
    for family in settings.sparse_families():
        _compare(settings, commands, family, settings.size)


def networkx(settings: Settings) -> None:
    size = min(settings.size, NETWORKX_SIZE)
    heading(
        "The NetworkX backend",
        ["Family"],
        ["oddcut s", "NetworkX s", "Times as fast"],
        settings.inputs(size),
    )
    commands: list[Command] = [(*NETWORKX, "oddcut"), (*NETWORKX, "networkx")]
    _compare(settings, commands, "delaunay", size)


def _compare(
    settings: Settings, commands: list[Command], family: str, size: int
) -> None:
    ours, peer = settings.programs.compare(commands, settings.files(family, size))
    times = [figure(ours.seconds, 4), figure(peer.seconds, 4)]
    row([family], [*times, ratio(peer.seconds, ours.seconds)])
