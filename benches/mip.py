"""Runs the hosts of examples/mip with oddcut and without, and rewrites the tables of their page."""

import argparse
import re
import subprocess
import sys
from collections.abc import Iterable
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
STEP_NODES = 2000
STEP_SEEDS = (1, 2, 3, 4, 5)
STEP_TURNS = 15


def run(command: list[str], limit: float) -> dict[str, str]:
    words = subprocess.check_output(command, text=True, timeout=limit).split()
    return dict(zip(words[::2], words[1::2], strict=True))


def measure(
    hosts: Path, nodes: int, budgets: int, seed: int, limit: float
) -> list[str]:
    """The row of one instance. All hosts that finish must find the same cost."""
    instance = [str(number) for number in (nodes, budgets, MEAN_WEIGHT, seed)]
    cells, costs = [], set()
    for program, *mode in HOSTS.values():
        if program == "lagrange" and budgets > 1:
            cells.append("")
            continue
        command = [str(hosts / program), *instance, *mode]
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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hosts", type=Path, help="the folder of the built hosts")
    parser.add_argument("page", type=Path)
    parser.add_argument(
        "--limit", type=float, default=10, help="seconds of wall time for a run"
    )
    options = parser.parse_args()
    hosts, limit = options.hosts, options.limit
    rewrite(
        options.page,
        ["Seed", "Short steps", "Gain on those", "Gain in all"],
        (measure_steps(hosts, seed, limit) for seed in STEP_SEEDS),
    )
    rewrite(
        options.page,
        ["Nodes", "Budgets", "Seed", *HOSTS],
        (measure(hosts, *shape, seed, limit) for shape in SHAPES for seed in SEEDS),
    )


if __name__ == "__main__":
    main()
