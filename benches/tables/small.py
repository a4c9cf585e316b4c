"""Many small graphs in one process, with a new handle for each, beside LEMON."""

from ..report import figure, heading, ratio, row
from ..runs import SMALL
from ..settings import SMALL_GRAPHS, Settings


def table(settings: Settings) -> None:
    heading(
        "Small graphs",
        ["Family", "Nodes"],
        ["Graphs", "oddcut µs", "LEMON µs", "Times as fast"],
        "Numbered as generated.",
    )
    for family, size in SMALL_GRAPHS:
        count, files = settings.small_count(size), settings.small_files(family, size)
        ours, peer = settings.programs.compare([SMALL, ("lemon_small_peer",)], files)
        times = [figure(1e6 * usage.seconds / count, 1) for usage in (ours, peer)]
        row(
            [family, str(size)],
            [f"{count:,}", *times, ratio(peer.seconds, ours.seconds)],
        )
