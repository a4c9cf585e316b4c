"""Runs the hosts of examples/mip with oddcut and without, and rewrites the table of their page."""

import argparse
import re
import subprocess
import sys
from pathlib import Path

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
TABLE = re.compile(r"^\| Nodes \| Budgets .*\n(?:\|.*\n)*", re.MULTILINE)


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
            words = subprocess.check_output(command, text=True, timeout=limit).split()
        except subprocess.TimeoutExpired:
            cells.append(f"over {limit:g} s")
            continue
        found = dict(zip(words[::2], words[1::2], strict=True))
        costs.add(found["cost"])
        cells.append(f"{int(found['tree-nodes']):,} in {found['seconds']} s")
    if len(costs) > 1:
        sys.exit(f"the hosts disagree on {' '.join(instance)}: {sorted(costs)}")
    return [str(nodes), str(budgets), str(seed), *cells]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hosts", type=Path, help="the folder of the built hosts")
    parser.add_argument("page", type=Path)
    parser.add_argument(
        "--limit", type=float, default=10, help="seconds of wall time for a run"
    )
    options = parser.parse_args()
    if not TABLE.search(options.page.read_text("utf-8")):
        sys.exit(f"{options.page} has no table to rewrite")

    names = ["Nodes", "Budgets", "Seed", *HOSTS]
    lines = [f"| {' | '.join(names)} |", "|" + "--:|" * len(names)]
    print(*lines, sep="\n")
    for nodes, budgets in SHAPES:
        for seed in SEEDS:
            cells = measure(options.hosts, nodes, budgets, seed, options.limit)
            lines.append(f"| {' | '.join(cells)} |")
            print(lines[-1], flush=True)
    page = TABLE.sub("\n".join(lines) + "\n", options.page.read_text("utf-8"))
    options.page.write_text(page, "utf-8")


if __name__ == "__main__":
    main()
