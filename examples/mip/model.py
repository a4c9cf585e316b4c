"""The model of model.h, with the same instances: a perfect matching of least cost under budgets.

This file only makes instances, and checks and reports answers.
"""

import argparse
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

NEIGHBOURS = 6


@dataclass
class Instance:
    nodes: int
    pairs: list[tuple[int, int]]
    costs: list[int]
    weights: list[list[int]]  # For each budget, the weight of each edge.
    limit: int

    def leaving(self, nodes: Iterable[int]) -> list[int]:
        """The edges that have just one end among these nodes."""
        inside = set(nodes)
        return [
            e for e, (u, v) in enumerate(self.pairs) if (u in inside) != (v in inside)
        ]


@dataclass
class Answer:
    x: list[float] | None  # None stands for infeasible.
    tree_nodes: int
    cuts: int


def generate(nodes: int, budgets: int, mean_weight: int, seed: int) -> Instance:
    """Random points in a square, each joined to its nearest neighbours."""

    def draw(below: int) -> int:
        nonlocal seed
        seed = (seed * 6364136223846793005 + 1442695040888963407) % 2**64
        return (seed >> 33) % below

    m = Instance(nodes, [], [], [[] for _ in range(budgets)], nodes // 2 * mean_weight)
    x, y = np.array([(draw(1000), draw(1000)) for _ in range(nodes)], dtype=float).T
    joined = set()
    for u in range(nodes):
        distance = np.hypot(x[u] - x, y[u] - y)
        nearest = [v for v in distance.argsort(kind="stable").tolist() if v != u]
        # These edges see to it that the graph has a perfect matching.
        partner = [u - 1] if u % 2 else []
        for v in partner + nearest[:NEIGHBOURS]:
            if (u, v) not in joined:
                joined |= {(u, v), (v, u)}
                m.pairs.append((u, v))
                m.costs.append(round(float(distance[v])))
                for weights in m.weights:
                    weights.append(1 + draw(100))
    return m


def checked_cost(m: Instance, x: list[float]) -> int:
    chosen = [e for e, value in enumerate(x) if value > 0.5]
    if sorted(v for e in chosen for v in m.pairs[e]) != list(range(m.nodes)):
        sys.exit("the answer is not a perfect matching")
    if any(sum(weights[e] for e in chosen) > m.limit for weights in m.weights):
        sys.exit("the answer is over a budget")
    return sum(m.costs[e] for e in chosen)


def read_arguments() -> tuple[Instance, list[str]]:
    """The instance, and the runs to make."""
    ranges = {
        "NODES": (2, 2000),
        "BUDGETS": (1, 4),
        "MEAN_WEIGHT": (0, 100),
        "SEED": (0, 2**31 - 1),
    }
    runs = ["without", "with"]
    parser = argparse.ArgumentParser()
    for name, (least, most) in ranges.items():
        parser.add_argument(name, type=int, help=f"from {least} to {most}")
    parser.add_argument("only", nargs="?", choices=runs, help="make only this run")
    given = vars(parser.parse_args())
    for name, (least, most) in ranges.items():
        if not least <= given[name] <= most:
            parser.error(f"{name} is {given[name]}, but must be from {least} to {most}")
    if given["NODES"] % 2:
        parser.error("NODES must be even")
    m = generate(*(given[name] for name in ranges))
    return m, [given["only"]] if given["only"] else runs


def compare(solve: Callable[[Instance, bool], Answer], gap: float = 0) -> None:
    """Solves without oddcut and with it. The costs must agree, up to the solver's relative gap."""
    m, runs = read_arguments()
    costs = []
    for run in runs:
        began = time.process_time()
        answer = solve(m, run == "with")
        seconds = time.process_time() - began
        cost = None if answer.x is None else checked_cost(m, answer.x)
        print(
            f"{run:7} cost {'infeasible' if cost is None else cost}",
            f"tree-nodes {answer.tree_nodes} cuts {answer.cuts} seconds {seconds:.3f}",
            flush=True,
        )
        costs.append(cost)
    a, b = costs[0], costs[-1]
    if a != b and (a is None or b is None or abs(a - b) > gap * max(a, b)):
        sys.exit("the costs differ")
