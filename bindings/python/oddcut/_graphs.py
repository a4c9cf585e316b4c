"""Reads the graphs that users hold: SciPy sparse matrices, dense matrices and NetworkX graphs."""

import math
import sys
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _convert
from ._convert import Reals
from ._errors import ArgumentError


class Graph(NamedTuple):
    nodes: Sequence[Hashable]
    u: NDArray[Any]
    v: NDArray[Any]
    cost: Reals


def read(graph: Any, weight: str | None, absent: float = math.inf) -> Graph:
    """The edges of `graph`, less its loops and those that cost `absent`."""
    # Whoever holds such a graph has imported its package, so neither is a dependency.
    networkx, sparse = sys.modules.get("networkx"), sys.modules.get("scipy.sparse")
    if networkx and isinstance(graph, networkx.Graph):
        nodes, u, v, cost = _from_networkx(graph, weight)
    elif sparse and sparse.issparse(graph):
        nodes, u, v, cost = _from_sparse(graph)
    else:
        nodes, u, v, cost = _from_dense(graph, absent)
    kept = (u != v) & (cost != absent)
    u, v, cost = u[kept], v[kept], cost[kept]
    for e in np.flatnonzero(~np.isfinite(cost))[:1]:
        raise ArgumentError(
            f"the cost of ({nodes[u[e]]!r}, {nodes[v[e]]!r}) is {cost[e]}, "
            f"but must be finite, or {absent} for no edge"
        )
    return Graph(nodes, u, v, cost)


def _from_networkx(graph: Any, weight: str | None) -> Graph:
    if graph.is_directed():
        raise ArgumentError("the graph is directed, but must be undirected")
    nodes = tuple(graph)
    number = {node: i for i, node in enumerate(nodes)}
    u, v, costs = [], [], []
    for a, b, data in graph.edges(data=True):
        cost = 1.0 if weight is None else data.get(weight, 1.0)
        if type(cost) is not float and not (type(cost) is int and abs(cost) < 2**53):
            cost = _convert.real(cost, f"the cost of ({a!r}, {b!r})")
        u.append(number[a])
        v.append(number[b])
        costs.append(cost)
    return Graph(
        nodes, np.array(u, np.int32), np.array(v, np.int32), np.array(costs, float)
    )


def _order(shape: tuple[int, ...]) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ArgumentError(
            f"graph must be a square matrix or a NetworkX graph, but has the shape {shape}"
        )
    return _convert.integer(shape[0], "the number of rows")


def _require_equal(u: NDArray[Any], v: NDArray[Any], there: Reals, back: Reals) -> None:
    for e in np.flatnonzero((there != back) & ~(np.isnan(there) & np.isnan(back)))[:1]:
        raise ArgumentError(
            f"the matrix is not symmetric: [{u[e]}, {v[e]}] is {there[e]}, "
            f"but [{v[e]}, {u[e]}] is {back[e]}"
        )


def _from_dense(graph: Any, absent: float) -> Graph:
    matrix = _convert.array(graph, "graph")
    order = _order(matrix.shape)
    matrix = _convert.doubles(matrix, "graph")
    present = matrix != absent
    u, v = np.nonzero(np.triu(present | present.T, 1))
    cost = matrix[u, v]
    _require_equal(u, v, cost, matrix[v, u])
    return Graph(range(order), u, v, cost)


def _from_sparse(graph: Any) -> Graph:
    order = _order(graph.shape)
    entries = graph.tocoo()
    rows, columns = entries.row.astype(np.int64), entries.col.astype(np.int64)
    # Sorted by this key, an entry lies just before its mirror image.
    key = 2 * (np.minimum(rows, columns) * order + np.maximum(rows, columns)) + (
        rows > columns
    )
    by_key = np.argsort(key, kind="stable")
    key, data = key[by_key], entries.data[by_key]
    first = np.flatnonzero(np.diff(key, prepend=-1))
    if len(first) < len(key):
        # To SciPy, repeated entries mean their sum. Python's integers cannot wrap.
        exact = data.astype(object) if data.dtype.kind in "iu" else data
        key, data = key[first], np.add.reduceat(exact, first, dtype=exact.dtype)
    cost = _convert.reals(data, "the matrix's data")
    pair = key // 2
    u, v = np.divmod(pair, max(order, 1))
    mirrored = np.diff(pair, prepend=-1) == 0
    again = np.flatnonzero(mirrored)
    _require_equal(u[again], v[again], cost[again - 1], cost[again])
    return Graph(range(order), u[~mirrored], v[~mirrored], cost[~mirrored])
