"""Time and peak memory of a cold solve, beside LEMON's."""

from dataclasses import replace

from ..report import figure, heading, ratio, row
from ..runs import LEMON, SOLVE
from ..settings import Settings


def table(settings: Settings) -> None:
    first, *others = dict.fromkeys(settings.numberings)
    heading(
        "Speed and peak memory",
        ["Family"],
        [
            *("oddcut s", "LEMON s"),
            *(f"Times as fast, {numbering}" for numbering in (first, *others)),
            *("oddcut MB", "LEMON MB", "Memory ratio"),
        ],
        settings.inputs(dense=True),
    )
    for family in settings.families:
        pairs = [
            settings.programs.compare(
                [SOLVE, LEMON], replace(settings, numberings=[numbering]).files(family)
            )
            for numbering in (first, *others)
        ]
        row(
            [family],
            [
                *(figure(usage.seconds, 4) for usage in pairs[0]),
                *(ratio(peer.seconds, ours.seconds) for ours, peer in pairs),
                *(figure(usage.megabytes, 1) for usage in pairs[0]),
                ratio(*(usage.megabytes for usage in pairs[0])),
            ],
        )
