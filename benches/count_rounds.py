"""Counts the rounds of each method, fits a power of n to them, and plots them against n."""

import argparse
import math
import re
import statistics
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from os import cpu_count
from pathlib import Path

from .graphs import Graphs
from .plot import Line, picture
from .report import heading, row

FAMILIES = ("delaunay", "clustered", "two-costs")
# The colours stay apart for colour-blind readers, and the dashes where lines coincide.
STYLES = {
    "extremal": ("#0072b2", "none"),
    "repair": ("#e69f00", "7 4"),
    "classic": ("#cc79a7", "none"),
    "native": ("#009e73", "10 3 2 3"),
}
# These solve the whole graph in each LP, and are too slow beyond so many nodes.
LARGEST = {"repair": 1024, "classic": 256}


def count(program: Path, backend: str, names: list[str], graph: Path) -> dict[str, int]:
    """By method: its rounds on one graph. All must end at the same cost."""
    rounds, costs = {}, set()
    for name in names:
        flags = [] if name == "native" else ["--backend", backend, "--method", name]
        command = [str(program), "solve", str(graph), "--rounds", *flags]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
        if run.returncode:
            sys.exit(f"{' '.join(command)} failed:\n{run.stderr[-1000:]}")
        rounds[name] = len(re.findall(r"^oddcut: round \d+:", run.stderr, re.MULTILINE))
        costs.add(run.stdout.splitlines()[0])
    if len(costs) > 1:
        sys.exit(f"the methods disagree on {graph}: {sorted(costs)}")
    return rounds


def exponent(line: Line) -> str:
    """The slope of the line of least squares, on logarithmic axes."""
    if len(line.points) < 2:
        return ""
    sizes, rounds = (
        [math.log(x) for x in axis] for axis in zip(*line.points, strict=True)
    )
    return f"{statistics.linear_regression(sizes, rounds).slope:.2f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, required=True)
    parser.add_argument("--directory", type=Path, required=True, help="for the graphs")
    parser.add_argument("--output", type=Path, required=True, help="the SVG file")
    parser.add_argument("--backend", default="microlp")
    parser.add_argument(
        "--sizes", type=int, nargs="+", default=[16, 64, 256, 1024, 4096, 16384]
    )
    parser.add_argument("--seeds", type=int, default=3, help="graphs of each size")
    options = parser.parse_args()
    sizes = sorted(set(options.sizes))
    if len(sizes) < 2 or any(n < 4 or n % 2 for n in sizes) or options.seeds < 1:
        parser.error("give two or more even sizes from 4 up, and at least one seed")

    graphs = Graphs(options.directory / "graphs")
    heading("Mean rounds (and the most)", ["Family"], ["n", *STYLES])
    charts = {}
    for family in FAMILIES:
        lines = [Line(name, *style, []) for name, style in STYLES.items()]
        for n in sizes:
            files = [graphs.file(family, n, s, False) for s in range(options.seeds)]
            names = [name for name in STYLES if n <= LARGEST.get(name, n)]
            with ThreadPoolExecutor(cpu_count()) as pool:
                runs = list(
                    pool.map(
                        partial(count, options.program, options.backend, names), files
                    )
                )
            cells = dict.fromkeys(STYLES, "")
            for line in (line for line in lines if line.name in names):
                rounds = [run[line.name] for run in runs]
                line.points.append((n, statistics.fmean(rounds)))
                cells[line.name] = f"{statistics.fmean(rounds):.1f} ({max(rounds)})"
            row([family], [str(n), *cells.values()])
        bound = Line(
            "n log₂ n", "#666666", "2 3", [(n, n * math.log2(n)) for n in sizes]
        )
        charts[family] = [*lines, bound]

    heading("Fitted exponents", ["Family"], [line.name for line in charts[FAMILIES[0]]])
    for family, lines in charts.items():
        row([family], map(exponent, lines))
    charts = {
        f"{family}: extremal ~ n^{exponent(lines[0])}": lines
        for family, lines in charts.items()
    }
    options.output.write_text(picture(charts, "rounds"), encoding="utf-8")


if __name__ == "__main__":
    main()
