"""The optimum over all pairs of points, beside a triangulation with as many nodes."""

import os
import re
from dataclasses import replace
from pathlib import Path

from ..report import figure, heading, ratio, row
from ..runs import POINTS, SOLVE, BenchError, middle
from ..settings import NUMBERINGS, Settings


def count_points(path: Path) -> int:
    """0 unless the points program can match the file."""
    try:
        with path.open(errors="replace") as file:
            head = file.read(4096)
    except OSError as error:
        raise BenchError(f"cannot read {path}: {error.strerror}") from None
    count = re.search(r"^DIMENSION *: *(\d*[02468])\b", head, re.MULTILINE)
    kind = re.search(
        r"^EDGE_WEIGHT_TYPE *: *(EUC_2D|CEIL_2D|ATT|GEO)\b", head, re.MULTILINE
    )
    return int(count[1]) if count and kind else 0


def tsplib_file(settings: Settings) -> Path | None:
    data = os.environ.get("ODDCUT_DATA")
    if settings.tsplib or not data:
        return settings.tsplib
    files = sorted(Path(data, "tsplib").glob("*.tsp"))
    fitting = [path for path in files if 0 < count_points(path) <= settings.size]
    return max(fitting, key=count_points, default=None)


def table(settings: Settings) -> None:
    heading(
        "All pairs of points",
        ["Points"],
        ["Count", "All pairs s", "Times as long", "Peak MB"],
        f"The graphs are numbered {NUMBERINGS[settings.numberings[0]]}.",
    )
    tsplib, seed = tsplib_file(settings), settings.seeds[0]
    cases = [(tsplib.stem, tsplib)] if tsplib else []
    for count in sorted({settings.size, settings.points}):
        cases.append(("uniform", settings.graphs.uniform_points(count, seed)))
    # The two programs read different files, so they take their turns here.
    once = replace(settings.programs, repeats=1)
    for name, path in cases:
        count = count_points(path)
        if not count:
            raise BenchError(f"{path} is no TSPLIB file of an even number of points")
        delaunay = settings.files("delaunay", count)
        turns = [
            once.compare([POINTS], [path]) + once.compare([SOLVE], delaunay)
            for _ in range(settings.programs.repeats)
        ]
        pairs, edges = map(middle, zip(*turns, strict=True))
        row(
            [name],
            [
                f"{count:,}",
                figure(pairs.seconds, 3),
                ratio(pairs.seconds, edges.seconds),
                figure(pairs.megabytes, 1),
            ],
        )
    if not tsplib:
        print("\nNo TSPLIB file was given: name one with --tsplib, or set ODDCUT_DATA.")
