"""How the time and the peak memory of a cold solve grow with the number of nodes."""

from dataclasses import replace

from ..report import figure, heading, ratio, row
from ..runs import SOLVE, middle
from ..settings import Settings


def table(settings: Settings) -> None:
    heading(
        "Growth",
        ["Family"],
        ["Nodes", "Seconds", "Times as long", "Peak MB"],
        f"From {settings.inputs()}",
    )
    # The two sizes are different files, so they take their turns here.
    once = replace(settings.programs, repeats=1)
    for family in settings.sparse_families():
        for size in settings.growth_sizes:
            files = [settings.files(family, n) for n in (settings.size, size)]
            turns = [
                [once.compare([SOLVE], graphs)[0] for graphs in files]
                for _ in range(settings.programs.repeats)
            ]
            small, large = map(middle, zip(*turns, strict=True))
            growth = ratio(large.seconds, small.seconds)
            time, memory = figure(large.seconds, 3), figure(large.megabytes, 1)
            row([family], [f"{size:,}", time, growth, memory])
