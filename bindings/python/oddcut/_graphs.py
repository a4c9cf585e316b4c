"""Reads the graphs that users hold: matrices, rows of edges and NetworkX graphs."""

import math
import sys
from collections.abc import Callable, Hashable, Iterator, Sequence
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _convert, _matrices, _sources, _sparse
from ._convert import Reals
from ._doubts import warn
from ._edge_list import EdgeList
from ._errors import ArgumentError
from ._frames import Labels
from ._solver import Solver

Weight = str | Callable[[Any, Any, Any], float | None] | None


class Graph(NamedTuple):
    nodes: Sequence[Hashable]
    u: NDArray[Any]
    v: NDArray[Any]
    cost: Reals
    # A DataFrame's, whose nodes are positions.
    labels: Labels = None

    def solver(self) -> Solver:
        return Solver(len(self.nodes), self.u, self.v, self.cost)


class Matrix(NamedTuple):
    """A dense matrix as the library borrows it, with infinity for no edge."""

    nodes: Sequence[Hashable]
    entries: Reals
    labels: Labels

    def solver(self) -> Solver:
        return Solver._around(_sources.on_matrix(self.entries))


def read(graph: Any, weight: Weight, absent: float = math.inf) -> Graph:
    """The edges of `graph`, less its loops and those that cost `absent`."""
    if _is_networkx(graph):
        found = _from_networkx(graph, weight)
    else:
        _ignore(weight)
        if isinstance(graph, EdgeList):
            found = Graph(graph._nodes, *graph._edges)
        else:
            matrix = _matrices.read(graph, "graph", absent)
            found = Graph(range(matrix.order), *matrix.edges(absent), matrix.labels)
    nodes, u, v, cost, labels = found
    kept = (u != v) & (cost != absent)
    u, v, cost = u[kept], v[kept], cost[kept]
    for e in np.flatnonzero(~np.isfinite(cost))[:1]:
        names = labels or nodes
        raise _bad_cost(names[u[e]], names[v[e]], cost[e], absent)
    return Graph(nodes, u, v, cost, labels)


def read_keeping_matrix(
    graph: Any, weight: Weight, absent: float = math.inf
) -> Graph | Matrix:
    """As `read`, but the pairs of a dense matrix are not built."""
    if _is_networkx(graph) or isinstance(graph, EdgeList) or _sparse.is_sparse(graph):
        return read(graph, weight, absent)
    _ignore(weight)
    dense = _matrices.Dense(graph, "graph", absent)
    nodes, entries = range(dense.order), dense.symmetric()
    gaps = ~np.isfinite(entries)
    np.fill_diagonal(gaps, False)
    if gaps.any():
        bad = gaps & (entries != absent)
        if bad.any():
            u, v = divmod(int(bad.argmax()), dense.order)
            names = dense.labels or nodes
            raise _bad_cost(names[u], names[v], entries[u, v], absent)
        if absent != math.inf:
            # The library's message about a lone gap would show the wrong sign.
            dense.require_mirrors(gaps != gaps.T)
            entries = np.where(gaps, math.inf, entries)
    return Matrix(nodes, np.ascontiguousarray(entries), dense.labels)


def _is_networkx(graph: object) -> bool:
    # Whoever holds such a graph has imported NetworkX, so it is no dependency.
    networkx = sys.modules.get("networkx")
    return networkx is not None and isinstance(graph, networkx.Graph)


def _ignore(weight: Weight) -> None:
    if weight != "weight":
        warn(f"weight={weight!r} was ignored: it is only for NetworkX graphs")


def _bad_cost(u: Hashable, v: Hashable, cost: float, absent: float) -> ArgumentError:
    return ArgumentError(
        f"the cost of ({u!r}, {v!r}) is {cost}, but must be finite, or {absent} for no edge"
    )


def _from_networkx(graph: Any, weight: Weight) -> Graph:
    if graph.is_directed():
        raise ArgumentError("the graph is directed, but must be undirected")
    nodes = tuple(graph)
    number = {node: i for i, node in enumerate(nodes)}
    u, v, costs = [], [], []
    for a, b, cost in _costs(graph, weight):
        u.append(number[a])
        v.append(number[b])
        costs.append(cost if type(cost) is float else _convert.cost(cost, a, b))
    return Graph(
        nodes, np.array(u, np.int32), np.array(v, np.int32), np.array(costs, float)
    )


def _costs(graph: Any, weight: Weight) -> Iterator[tuple[Any, Any, Any]]:
    if callable(weight):
        # As in NetworkX's path functions, one call sees all parallel edges, and None hides them.
        for a, b in dict.fromkeys(graph.edges()):
            if a != b and (cost := weight(a, b, graph.get_edge_data(a, b))) is not None:
                yield a, b, cost
        return
    doubt_weight(graph, weight)
    for a, b, data in graph.edges(data=True):
        yield a, b, 1.0 if weight is None else data.get(weight, 1.0)


def doubt_weight(graph: Any, weight: Hashable) -> None:
    """Warns if no edge has the attribute, unless the graph is plainly one without weights."""
    if weight is None:
        return
    # One value of each attribute. The views of the edges are several times slower than this.
    seen: dict[Hashable, object] = {}
    for _, neighbours in graph.adjacency():
        attributes = neighbours.values()
        if graph.is_multigraph():
            attributes = (data for edges in attributes for data in edges.values())
        for data in filter(None, attributes):
            if weight in data:
                return
            seen.update(data)
    numeric = [
        key
        for key, value in seen.items()
        if isinstance(value, Real) and not isinstance(value, bool)
    ]
    if numeric or (weight != "weight" and graph.number_of_edges()):
        others = f" They have {', '.join(map(repr, numeric))}." if numeric else ""
        warn(
            f"no edge has the attribute {weight!r}, so each counts as 1.{others} "
            "If that is meant, pass weight=None"
        )
