"""Many small graphs in one process, with a new handle for each, beside LEMON."""

from functools import partial

from ..report import figure, heading, ratio, row
from ..settings import Settings
from ..yardstick import families

CASES = (("dense", 16), ("dense", 64), ("delaunay", 256))


def table(settings: Settings) -> None:
    heading(
        "Small graphs",
        ["Family", "Nodes"],
        ["Graphs", "oddcut µs", "LEMON µs", "Times as fast"],
    )
    for family, size in CASES:
        count = max(1, settings.size // size)
        make = partial(families.make, family, size)
        files = [
            settings.graphs.stored(
                f"{count}-of-{family}-{size}-{seed}",
                (partial(make, seed * count + i) for i in range(count)),
            )
            for seed in settings.seeds
        ]
        ours, peer = settings.programs.compare(
            [("small",), ("lemon_small_peer",)], files
        )
        times = [figure(1e6 * usage.seconds / count, 1) for usage in (ours, peer)]
        row(
            [family, str(size)],
            [f"{count:,}", *times, ratio(peer.seconds, ours.seconds)],
        )
