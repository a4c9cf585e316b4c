"""Reads the graphs that users hold: matrices, rows of edges and NetworkX graphs."""

import math
import sys
from collections.abc import Callable, Hashable, Iterator, Sequence
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _convert, _matrices
from ._convert import Ints, Reals
from ._doubts import warn
from ._edge_list import EdgeList
from ._errors import ArgumentError
from ._frames import Labels
from ._result import pairs_of
from ._solver import Solver

Weight = str | Callable[[Any, Any, Any], float | None] | None


class Graph(NamedTuple):
    nodes: Sequence[Hashable]
    u: NDArray[Any]
    v: NDArray[Any]
    cost: Reals

    @property
    def labels(self) -> Labels:
        return None

    def solver(self) -> Solver:
        return Solver(len(self.nodes), self.u, self.v, self.cost)


class Matrix(NamedTuple):
    """A dense matrix as the library borrows it, with infinity for no edge."""

    nodes: Sequence[Hashable]
    entries: Reals
    # A DataFrame's, whose nodes are positions.
    labels: Labels
    # Whether some pair is no edge.
    has_gaps: bool

    def solver(self) -> Solver:
        return Solver._around(_matrices.lend(self.entries, self.labels))

    def matched_edges(self, mates: Ints) -> tuple[int, NDArray[np.int64]]:
        """How many edges the upper triangle has, and which are matched, counting row by row."""
        order = len(self.entries)
        u, v = pairs_of(mates).astype(np.int64).T
        lengths, places = np.arange(order, dtype=np.int64)[::-1], v - u - 1
        if self.has_gaps:
            for node in range(order):
                row = self.entries[node, node + 1 :]
                lengths[node] = np.count_nonzero(row != math.inf)
            for i, (a, b) in enumerate(zip(u.tolist(), v.tolist(), strict=True)):
                places[i] = np.count_nonzero(self.entries[a, a + 1 : b] != math.inf)
        return int(lengths.sum()), (lengths.cumsum() - lengths)[u] + places


def read(graph: Any, weight: Weight, absent: float = math.inf) -> Graph | Matrix:
    """`graph`, less its loops and the edges that cost `absent`. A dense matrix stays one."""
    if is_networkx(graph):
        return _usable(_from_networkx(graph, weight), absent)
    ignore_weight(weight)
    if isinstance(graph, EdgeList):
        return _usable(Graph(graph._nodes, *graph._edges), absent)
    matrix = _matrices.read(graph, "graph", absent)
    if isinstance(matrix, _matrices.Sparse):
        return _usable(Graph(range(matrix.order), *matrix.edges()), absent)
    return from_dense(matrix, absent)


def _usable(graph: Graph, absent: float) -> Graph:
    nodes, u, v, cost = graph
    kept = (u != v) & (cost != absent)
    u, v, cost = u[kept], v[kept], cost[kept]
    for e in np.flatnonzero(~np.isfinite(cost))[:1]:
        raise bad_cost(nodes[u[e]], nodes[v[e]], cost[e], absent)
    return Graph(nodes, u, v, cost)


def from_dense(dense: _matrices.Dense, absent: float) -> Matrix:
    nodes, entries, labels = range(dense.order), dense.symmetric(), dense.labels
    has_gaps = False
    for top, block in _matrices.blocks(entries):
        is_cost = np.isfinite(block)
        np.fill_diagonal(is_cost[:, top:], True)
        if not is_cost.all():
            has_gaps, names = True, labels or nodes
            for place in np.flatnonzero(~is_cost & (block != absent))[:1]:
                u, v = divmod(int(place), dense.order)
                raise bad_cost(names[top + u], names[v], block[u, v], absent)
    if has_gaps and absent != math.inf:
        gaps = entries == absent
        # After the change below, the message about a lone gap would show the wrong sign.
        for node in np.flatnonzero((gaps != gaps.T).any(axis=1))[:1]:
            _matrices.require_mirrored_row(entries, node, labels, dense.rounding)
        entries = np.where(gaps, math.inf, entries)
    return Matrix(nodes, np.ascontiguousarray(entries), labels, has_gaps)


def is_networkx(graph: object) -> bool:
    # Whoever holds such a graph has imported NetworkX, so it is no dependency.
    networkx = sys.modules.get("networkx")
    return networkx is not None and isinstance(graph, networkx.Graph)


def ignore_weight(weight: Weight) -> None:
    if weight != "weight":
        warn(f"weight={weight!r} was ignored: it is only for NetworkX graphs")


def bad_cost(u: Hashable, v: Hashable, cost: float, absent: float) -> ArgumentError:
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
