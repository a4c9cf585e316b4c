"""Counts the rounds of each method, prints them as a table and plots them against n."""

import argparse
import math
import re
import statistics
import subprocess
import sys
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


def count(program: Path, graph: Path, backend: str) -> dict[str, int]:
    """By method: its rounds on one graph. All must end at the same cost."""
    rounds, costs = {}, set()
    for name in STYLES:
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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, required=True)
    parser.add_argument("--directory", type=Path, required=True, help="for the graphs")
    parser.add_argument("--output", type=Path, required=True, help="the SVG file")
    parser.add_argument("--backend", default="microlp")
    parser.add_argument("--sizes", type=int, nargs="+", default=[16, 32, 64, 128, 256])
    parser.add_argument("--seeds", type=int, default=5, help="graphs of each size")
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
            runs = [count(options.program, file, options.backend) for file in files]
            cells = [str(n)]
            for line in lines:
                rounds = [run[line.name] for run in runs]
                line.points.append((n, statistics.fmean(rounds)))
                cells.append(f"{statistics.fmean(rounds):.1f} ({max(rounds)})")
            row([family], cells)
        bound = [(n, n * math.log2(n)) for n in sizes]
        charts[family] = [*lines, Line("n log₂ n", "#666666", "2 3", bound)]
    options.output.write_text(picture(charts, "rounds"), encoding="utf-8")


if __name__ == "__main__":
    main()
