"""Runs the hosts of examples/mip with oddcut and without, and rewrites the tables of their page."""

import argparse
import os
import re
import subprocess
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from statistics import median

SHAPES = ((100, 2), (100, 1), (200, 1), (400, 1))
SEEDS = (1, 2, 3)
MEAN_WEIGHT = 40
HOSTS = {
    "GLPK": ("glpk", "plain"),
    "GLPK + oddcut": ("glpk",),
    "CBC": ("cbc", "plain"),
    "CBC + oddcut": ("cbc",),
    "Lagrangian": ("lagrange",),
}
EXAMPLES = Path(__file__).parent.parent / "examples" / "mip"
PYTHON_SHAPES = ((100, 2), (200, 1), (400, 1))
PYTHON_SEEDS = (1, 2)
PYTHON_HOSTS = {
    "HiGHS": ("highs.py", "without"),
    "HiGHS + oddcut": ("highs.py", "with"),
    "SCIP": ("scip.py", "without"),
    "SCIP + oddcut": ("scip.py", "with"),
}
# The machine is busy if other work takes this many processors on average.
BUSY = 0.1
STEP_NODES = 2000
STEP_SEEDS = (1, 2, 3, 4, 5)
STEP_TURNS = 15


def run(command: list[str], limit: float) -> dict[str, str]:
    line = subprocess.check_output(command, text=True, timeout=limit)
    words = line.removeprefix("without").removeprefix("with").split()
    return dict(zip(words[::2], words[1::2], strict=True))


def measure(
    hosts: Path,
    columns: Mapping[str, Sequence[str]],
    nodes: int,
    budgets: int,
    seed: int,
    limit: float,
) -> list[str]:
    """The row of one instance. All hosts that finish must find the same cost."""
    instance = [str(number) for number in (nodes, budgets, MEAN_WEIGHT, seed)]
    cells, costs = [], set()
    for program, *mode in columns.values():
        if program == "lagrange" and budgets > 1:
            cells.append("")
            continue
        python = [sys.executable, "-B"] if program.endswith(".py") else []
        command = [*python, str(hosts / program), *instance, *mode]
        try:
            found = run(command, limit)
        except subprocess.TimeoutExpired:
            cells.append(f"over {limit:g} s")
            continue
        costs.add(found["cost"])
        cells.append(f"{int(found['tree-nodes']):,} in {found['seconds']} s")
    if len(costs) > 1:
        sys.exit(f"the hosts disagree on {' '.join(instance)}: {sorted(costs)}")
    return [str(nodes), str(budgets), str(seed), *cells]


def measure_steps(hosts: Path, seed: int, limit: float) -> list[str]:
    """The row of one instance: one solver for all multipliers, in turns with a new one for each."""
    instance = (STEP_NODES, 1, MEAN_WEIGHT, seed)
    command = [str(hosts / "lagrange"), *map(str, instance)]
    turns = [
        (run(command, limit), run([*command, "plain"], limit))
        for _ in range(STEP_TURNS)
    ]
    gains = (
        median(float(new[key]) / float(kept[key]) for kept, new in turns)
        for key in ("short-seconds", "seconds")
    )
    return [str(seed), turns[0][0]["short-steps"], *(f"{gain:.2f}" for gain in gains)]


def rewrite(page: Path, names: list[str], rows: Iterable[list[str]]) -> None:
    """Replaces the table that has these column names."""
    lines = [f"| {' | '.join(names)} |", "|" + "--:|" * len(names)]
    table = re.compile(rf"^{re.escape(lines[0])}\n(?:\|.*\n)*", re.MULTILINE)
    if not table.search(page.read_text("utf-8")):
        sys.exit(f"{page} has no table {lines[0]} to rewrite")
    print(*lines, sep="\n")
    for cells in rows:
        lines.append(f"| {' | '.join(cells)} |")
        print(lines[-1], flush=True)
    text = table.sub("\n".join(lines) + "\n", page.read_text("utf-8"))
    page.write_text(text, "utf-8")


def other_work() -> float:
    """The processor seconds of the whole machine so far, less those of this program and its runs."""
    ticks = Path("/proc/stat").read_text("ascii").split()[1:9]
    user, nice, system, _idle, _waiting, *rest = map(int, ticks)
    used = (user + nice + system + sum(rest)) / os.sysconf("SC_CLK_TCK")
    return used - sum(os.times()[:4])


def rewrite_python(page: Path, limit: float) -> None:
    """Replaces the table of HiGHS and SCIP, and the sentence on how it was measured."""
    sentence = re.compile(r"^In this table the limit was .*$", re.MULTILINE)
    if not sentence.search(page.read_text("utf-8")):
        sys.exit(f"{page} has no line {sentence.pattern} to rewrite")
    began, before = os.times().elapsed, other_work()
    rewrite(
        page,
        ["Nodes", "Budgets", "Seed", *PYTHON_HOSTS],
        (
            measure(EXAMPLES, PYTHON_HOSTS, *shape, seed, limit)
            for shape in PYTHON_SHAPES
            for seed in PYTHON_SEEDS
        ),
    )
    busy = other_work() - before > BUSY * (os.times().elapsed - began)
    state = "busy with other work" if busy else "otherwise idle"
    line = f"In this table the limit was {limit:g} s, and the machine was {state}."
    print(line)
    page.write_text(sentence.sub(line, page.read_text("utf-8")), "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hosts", type=Path, help="the folder of the built hosts")
    parser.add_argument("page", type=Path)
    parser.add_argument(
        "--limit", type=float, default=10, help="seconds of wall time for a run"
    )
    parser.add_argument(
        "--table", choices=("steps", "c", "python"), help="rewrite only this table"
    )
    options = parser.parse_args()
    hosts, limit = options.hosts, options.limit
    if options.table in (None, "steps"):
        rewrite(
            options.page,
            ["Seed", "Short steps", "Gain on those", "Gain in all"],
            (measure_steps(hosts, seed, limit) for seed in STEP_SEEDS),
        )
    if options.table in (None, "c"):
        rewrite(
            options.page,
            ["Nodes", "Budgets", "Seed", *HOSTS],
            (
                measure(hosts, HOSTS, *shape, seed, limit)
                for shape in SHAPES
                for seed in SEEDS
            ),
        )
    if options.table in (None, "python"):
        rewrite_python(options.page, limit)


if __name__ == "__main__":
    main()
