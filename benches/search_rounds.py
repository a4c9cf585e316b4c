"""Searches small graphs for the most rounds, and for one on which `repair` does not end.

It is a seeded hill climb: change one edge or cost, and keep the change unless the rounds fall.
"""

import argparse
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from itertools import product, repeat
from pathlib import Path
from random import Random

import oddcut

from .report import heading, row

METHODS = (oddcut.Method.EXTREMAL, oddcut.Method.REPAIR)
EDGES_FOR_A_NODE = 3
COST_BITS = 10

Edge = tuple[int, int, int]


@dataclass(frozen=True)
class Find:
    nodes: int
    edges: list[Edge]
    rounds: int
    ends: bool

    def dimacs(self) -> str:
        lines = [f"e {u + 1} {v + 1} {cost}\n" for u, v, cost in self.edges]
        return f"p edge {self.nodes} {len(lines)}\n{''.join(lines)}"


def run(nodes: int, edges: list[Edge], method: oddcut.Method) -> Find:
    solver = oddcut.Solver(nodes)
    solver.add_edges(*zip(*edges, strict=True))
    solver.set_backend(oddcut.Backend.MICROLP)
    solver.set_method(method)
    rounds = 1
    try:
        while solver.run_round() == oddcut.Status.FRACTIONAL:
            rounds += 1
    except oddcut.LimitError:
        return Find(nodes, edges, rounds, ends=False)
    return Find(nodes, edges, rounds, ends=True)


def draw(nodes: int, place: int, rng: Random) -> Edge:
    """The first edges are a perfect matching. Costs of all lengths make for deep nests."""
    cost = rng.getrandbits(rng.randint(1, COST_BITS))
    if 2 * place < nodes:
        return 2 * place, 2 * place + 1, cost
    u, v = rng.sample(range(nodes), 2)
    return u, v, cost


def climb(start: tuple[int, oddcut.Method, int], steps: int) -> Find:
    nodes, method, seed = start
    rng, places = Random(seed), range(EDGES_FOR_A_NODE * nodes)
    # A random graph mostly takes one round, and no single change adds another. Cheap triangles do.
    edges = [draw(nodes, place, rng) for place in places]
    edges = [(u, v, cost + 2 ** (COST_BITS - 2)) for u, v, cost in edges]
    for u in range(nodes - nodes % 3):
        edges[nodes // 2 + u] = u, u - u % 3 + (u + 1) % 3, rng.randint(0, 7)
    best = run(nodes, edges, method)
    for _ in range(steps):
        edges, place = best.edges.copy(), rng.choice(places)
        u, v, cost = draw(nodes, place, rng)
        edges[place] = (u, v, cost) if rng.random() < 0.5 else (*edges[place][:2], cost)
        found = run(nodes, edges, method)
        if found.rounds >= best.rounds:
            best = found
    return best


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--directory", type=Path, required=True, help="for the worst graphs"
    )
    parser.add_argument("--sizes", type=int, nargs="+", default=[8, 12, 16, 24])
    parser.add_argument(
        "--seeds", type=int, default=2, help="climbs of each size and method"
    )
    parser.add_argument("--steps", type=int, default=6000, help="graphs in a climb")
    options = parser.parse_args()
    if any(n < 4 or n % 2 for n in options.sizes) or options.seeds < 1:
        parser.error("give even sizes from 4 up, and at least one seed")

    options.directory.mkdir(parents=True, exist_ok=True)
    heading("The most rounds found", ["n"], [method.name.lower() for method in METHODS])
    with ProcessPoolExecutor() as pool:
        starts = product(options.sizes, METHODS, range(options.seeds))
        finds = pool.map(climb, starts, repeat(options.steps))
        for nodes in options.sizes:
            cells = []
            for method in METHODS:
                climbs = (next(finds) for _ in range(options.seeds))
                worst = max(climbs, key=lambda find: find.rounds)
                file = options.directory / f"{method.name.lower()}-{nodes}.dimacs"
                file.write_text(worst.dimacs(), encoding="utf-8")
                cells.append(str(worst.rounds) if worst.ends else "no end")
            row([str(nodes)], cells)


if __name__ == "__main__":
    main()
