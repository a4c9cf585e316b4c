"""Measure oddcut beside its peers and beside another commit, and print Markdown tables.

Pass options as in: make bench BENCH="--tables speed --families delaunay,ising --repeats 1"
"""

import argparse
import sys
import time
from collections.abc import Callable, Collection
from dataclasses import replace
from pathlib import Path

from . import page, report
from .caption import caption
from .commits import LAST_RELEASE
from .graphs import Graphs
from .inputs import NAMES
from .race_rows import ROWS
from .runs import BenchError, LeftOut, Programs
from .settings import NUMBERINGS, PEERS, Settings
from .tables import TABLES
from .yardstick.families import FAMILIES

# The other tables take seed 1 alone.
SEEDS = {"race": [1, 2, 3], "unmatched": [1, 2, 3], "speed": [1, 2, 3]}


def names(known: Collection[str]) -> Callable[[str], list[str]]:
    """An argument type: some of the known names, with commas between them."""

    def parse(text: str) -> list[str]:
        chosen = text.split(",")
        for name in chosen:
            if name not in known:
                raise argparse.ArgumentTypeError(
                    f"{name!r} is not one of {', '.join(known)}"
                )
        return chosen

    return parse


def race_rows(text: str) -> list[str]:
    known = {name for row in ROWS for name in row.names()}
    for name in text.split(","):
        if name not in known:
            tasks = ", ".join(dict.fromkeys(row.task for row in ROWS))
            inputs = ", ".join(dict.fromkeys(row.input for row in ROWS))
            raise argparse.ArgumentTypeError(
                f"{name!r} names no row; the tasks are {tasks}, and the inputs {inputs}"
            )
    return text.split(",")


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text} is less than 1")
    return int(text)


def size(text: str) -> int:
    if int(text) < 16 or int(text) % 2:
        raise argparse.ArgumentTypeError(f"{text} is not an even number from 16 up")
    return int(text)


def sizes(text: str) -> list[int]:
    return [size(part) for part in text.split(",")]


def seeds(text: str) -> list[int]:
    return [positive(seed) for seed in text.split(",")]


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="benches",
        description=__doc__,
        formatter_class=argparse.ArgumentDefaultsHelpFormatter,
    )
    add = parser.add_argument
    add(
        "--directory",
        type=Path,
        default="target/bench",
        help="holds the programs and the graphs",
    )
    add(
        "--tables", type=names(TABLES), default=",".join(TABLES), help="tables to print"
    )
    add(
        "--families",
        type=names(FAMILIES),
        default=",".join(FAMILIES),
        help="families to run",
    )
    add(
        "--numberings",
        type=names(NUMBERINGS),
        default=",".join(NUMBERINGS),
        help="how the families' nodes are numbered; only speed uses a second one",
    )
    add(
        "--size",
        type=size,
        default=100_000,
        help="nodes of a sparse graph; joins takes nine tenths and highs a twentieth as many, "
        "and shots has a shot for every 100, up to 1,000",
    )
    add(
        "--dense-size",
        type=size,
        default=2_000,
        help="nodes of a dense graph, and rows of a matrix; small-assignment takes a "
        "twentieth, large-matrices 5 times and coordinates 10 times as many",
    )
    add("--hard-size", type=size, default=30_000, help="nodes of a hard graph")
    add(
        "--growth-sizes",
        type=sizes,
        default="1000000",
        help="nodes to grow to, such as 1000000,10000000",
    )
    add("--page", type=Path, help="a Markdown page whose tables are rewritten")
    add("--lp-sizes", type=sizes, default="1000,4000", help="nodes for the LP backends")
    add("--lp-growth-sizes", type=sizes, default="4000,30000", help="for their growth")
    add("--stop-size", type=size, default=1_000_000, help="nodes for stops, reading")
    add("--resolves", type=positive, default=100_000, help="re-solves for the memory")
    add(
        "--points",
        type=size,
        default=1_000_000,
        help="uniform points to match, and corners of a postman's streets",
    )
    add(
        "--tsplib",
        type=Path,
        help="a TSPLIB file of points; or else the largest under $ODDCUT_DATA/tsplib that has "
        "at most --size of them",
    )
    add(
        "--seeds",
        type=seeds,
        help="one graph for each of these; or else 1,2,3 for race, speed and unmatched, and 1 for the other tables",
    )
    add(
        "--repeats", type=positive, default=3, help="runs of each program on each graph"
    )
    add(
        "--timeout",
        type=positive,
        default=120,
        help="seconds after which a run is given up",
    )
    add(
        "--rows",
        type=race_rows,
        default=",".join(dict.fromkeys(row.task for row in ROWS)),
        help="rows of the race, each a task, an input or both, as in rounds,ising,solve/cubic",
    )
    add(
        "--library",
        type=Path,
        default="target/release/liboddcut.so",
        help="the checkout's library, for the race",
    )
    add(
        "--matrices",
        type=names(NAMES),
        default=",".join(NAMES),
        help="rows of the tables of matrices, assignments, hard points, joins and 2-matchings",
    )
    add(
        "--python",
        type=Path,
        default=sys.executable,
        help="runs those tables; it has oddcut and the peers",
    )
    add(
        "--peers",
        type=names(PEERS),
        default=",".join(PEERS),
        help="for assignments and joins",
    )
    add(
        "--peer-timeout",
        type=positive,
        default=60,
        help="seconds after which one of those peers is cut short",
    )
    other = parser.add_mutually_exclusive_group().add_argument
    other("--against", default=LAST_RELEASE, help="the commit to race")
    other("--against-library", type=Path, help="a built liboddcut.so to race instead")
    return parser.parse_args()


def run_table(name: str, settings: Settings, into: Path | None) -> None:
    start = time.monotonic()
    try:
        TABLES[name](settings)
    except LeftOut as reason:
        print(f"\nThe table {name} is left out: {reason}")
        return
    table = report.tables[-1]
    method = caption(name, table.inputs, settings)
    print(f"\n{method}\n\nThis table took {time.monotonic() - start:.0f} s.")
    if into:
        page.rewrite(into, name, table, method)


def main() -> None:
    args = arguments()
    settings = Settings(
        families=args.families,
        numberings=args.numberings,
        size=args.size,
        dense_size=args.dense_size,
        hard_size=args.hard_size,
        growth_sizes=args.growth_sizes,
        lp_sizes=args.lp_sizes,
        lp_growth_sizes=args.lp_growth_sizes,
        stop_size=args.stop_size,
        resolves=args.resolves,
        points=args.points,
        tsplib=args.tsplib,
        seeds=args.seeds or [1],
        rows=args.rows,
        library=args.library,
        against=args.against,
        against_library=args.against_library,
        matrices=args.matrices,
        python=args.python.absolute(),
        peers=args.peers,
        peer_timeout=args.peer_timeout,
        graphs=Graphs(args.directory / "graphs"),
        programs=Programs(args.directory, args.repeats, args.timeout),
    )
    try:
        # Missing markers should show before the long runs.
        for name in args.tables if args.page else ():
            page.split(args.page, name)
        for name in args.tables:
            chosen = args.seeds or SEEDS.get(name, settings.seeds)
            run_table(name, replace(settings, seeds=chosen), args.page)
    except BenchError as error:
        sys.exit(f"bench: {error}")
    if settings.programs.timed_out:
        sys.exit(f"bench: timed out: {', '.join(settings.programs.timed_out)}")


if __name__ == "__main__":
    main()
