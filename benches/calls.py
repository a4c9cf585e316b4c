"""The calls that are timed from Python, and the cost of what they return.

Each takes an input and prepares its arguments. It gives the part to time, which returns the rows
and the columns of the chosen entries, or a function that reads them. For points and symmetric
matrices those are the nodes and their mates.
"""

import math
from collections.abc import Callable
from importlib import import_module
from typing import Any

import numpy as np
import oddcut
from scipy import optimize  # type: ignore[import-untyped, unused-ignore]
from scipy.sparse import csgraph  # type: ignore[import-untyped, unused-ignore]
from scipy.spatial import distance  # type: ignore[import-untyped, unused-ignore]

from . import degree_calls
from .yardstick.families import Array

Timed = Callable[[], Any]


def _by_row(partners: Any) -> tuple[Array, Array]:
    return np.arange(len(partners)), np.asarray(partners)


def _lap(matrix: Array) -> Timed:
    solve, is_oblong = import_module("lap").lapjv, len(set(matrix.shape)) > 1
    return lambda: _by_row(solve(matrix, extend_cost=is_oblong, return_cost=False)[0])


def _ortools(matrix: Any) -> Timed:
    module = import_module("ortools.graph.python.linear_sum_assignment")
    entries = matrix.tocoo()
    row, column, cost = entries.row, entries.col, entries.data.astype(np.int64)

    def solve() -> Timed:
        solver = module.SimpleLinearSumAssignment()
        solver.add_arcs_with_cost(row, column, cost)
        if (status := solver.solve()) != solver.OPTIMAL:
            raise RuntimeError(f"OR-Tools ends with {status}")
        # It gives one mate for each call, and that loop is not held against it.
        return lambda: _by_row([solver.right_mate(i) for i in range(matrix.shape[0])])

    return solve


def _solved(solver: oddcut.Solver) -> tuple[Array, Array]:
    solver.solve()
    return _by_row(solver.mates())


def _as_matrix(matrix: Array) -> tuple[Array, Array]:
    return _by_row(oddcut.min_cost_perfect_matching(matrix).mates)


def _as_edges(matrix: Array) -> Timed:
    u, v = np.nonzero(np.triu(np.isfinite(matrix), 1))
    cost = matrix[u, v]
    return lambda: _solved(oddcut.Solver(len(matrix), u, v, cost))


def _proven(solver: oddcut.Solver) -> Array:
    mates = _solved(solver)[1]
    solver.verify()
    return mates


def _proven_assignment(matrix: Array) -> tuple[Array, Array]:
    rows = len(matrix)
    return _by_row(_proven(oddcut.Solver.from_assignment(matrix))[:rows] - rows)


def _by_places(points: Array) -> tuple[Array, Array]:
    """In a metric, equal points can pair off first. At most one is left at each place."""
    place = np.unique(points, axis=0, return_inverse=True)[1].ravel()
    order = np.argsort(place)
    sizes = np.bincount(place)
    last = (np.cumsum(sizes) - 1)[sizes % 2 == 1]
    left, paired = order[last], np.delete(order, last)
    mates = np.empty(len(points), int)
    mates[paired[0::2]], mates[paired[1::2]] = paired[1::2], paired[0::2]
    if len(left):
        mates[left] = left[_proven(oddcut.Solver.from_points(points[left]))]
    return _by_row(mates)


def _plain(call: Callable[[Any], Any]) -> Callable[[Any], Timed]:
    return lambda given: lambda: call(given)


# By the kind of input. A call named "check" is run once, and only for its cost.
CALLS: dict[str, dict[str, Callable[[Any], Timed]]] = {
    "assignment": {
        "oddcut": _plain(oddcut.linear_sum_assignment),
        "scipy": _plain(optimize.linear_sum_assignment),
        "lap": _lap,
        "check": _plain(_proven_assignment),
    },
    "sparse": {
        "oddcut": _plain(oddcut.linear_sum_assignment),
        "scipy": _plain(csgraph.min_weight_full_bipartite_matching),
        "ortools": _ortools,
    },
    "symmetric": {
        "oddcut": _plain(_as_matrix),
        "edges": _as_edges,
        "check": _plain(lambda m: _by_row(_proven(oddcut.Solver.from_matrix(m)))),
    },
    "points": {
        "oddcut": _plain(lambda points: _by_row(oddcut.match_points(points).mates)),
        "pdist": _plain(lambda p: _as_matrix(distance.squareform(distance.pdist(p)))),
        "check": _plain(_by_places),
    },
    **degree_calls.CALLS,
}


def cost_of(kind: str, given: Any, answer: Any) -> float:
    """From the input itself, once the answer is seen to be whole."""
    if kind in degree_calls.CALLS:
        return degree_calls.cost_of(kind, given, answer())
    row, column = answer() if callable(answer) else answer
    if kind in ("assignment", "sparse"):
        is_whole = len(set(row)) == len(set(column)) == len(row) == min(given.shape)
    else:
        is_whole = len(row) == len(given) and all(column[column] == row)
        is_whole = is_whole and not any(row == column)
    if not is_whole or column.min() < 0:
        raise RuntimeError("the answer is no matching, or leaves something out")
    if kind == "points":
        return math.fsum(np.linalg.norm(given[row] - given[column], axis=1)) / 2
    costs = np.asarray(given[row, column]).ravel()
    if kind == "sparse" and not costs.all():
        raise RuntimeError("the answer has an entry that the matrix lacks")
    return math.fsum(costs) / (2 if kind == "symmetric" else 1)
