"""Time and peak memory of a cold solve, beside LEMON's."""

from ..report import figure, heading, ratio, row
from ..runs import LEMON, SOLVE
from ..settings import Settings


def table(settings: Settings) -> None:
    heading(
        "Speed and peak memory",
        ["Family", "Numbering"],
        [
            "oddcut s",
            "LEMON s",
            "Times as fast",
            "oddcut MB",
            "LEMON MB",
            "Memory ratio",
        ],
    )
    for family, numbering, graphs in settings.cases():
        ours, peer = settings.programs.compare([SOLVE, LEMON], graphs)
        row(
            [family, numbering],
            [
                figure(ours.seconds, 4),
                figure(peer.seconds, 4),
                ratio(peer.seconds, ours.seconds),
                figure(ours.megabytes, 1),
                figure(peer.megabytes, 1),
                ratio(ours.megabytes, peer.megabytes),
            ],
        )
