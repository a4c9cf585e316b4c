"""Reads graphs for problems in which each parallel edge counts, and keeps track of which is which."""

import math
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np

from . import _convert, _graphs, _matrices
from ._convert import Ints
from ._doubts import warn
from ._edge_list import EdgeList
from ._errors import ArgumentError
from ._graphs import Graph, Matrix, Weight


class Multigraph(NamedTuple):
    """`graph` has the nodes by their names, even those of a DataFrame."""

    graph: Graph | Matrix
    # By edge: its place among the caller's edges. A matrix has no such order.
    places: Ints | None = None
    # By place: the key in a NetworkX multigraph.
    keys: Sequence[Hashable] | None = None

    def identify(self, edges: Any) -> tuple[Ints | None, list[Hashable] | None]:
        """The places and the keys of some edges."""
        if self.places is None:
            return None, None
        places, keys = self.places[edges], self.keys
        return places, None if keys is None else [keys[e] for e in places.tolist()]


def read(graph: Any, weight: Weight, *, as_streets: bool = False) -> Multigraph:
    """`graph`, less the edges that cost inf. Only streets are sure to keep their loops."""
    if _graphs.is_networkx(graph):
        return _from_networkx(graph, weight, as_streets)
    _graphs.ignore_weight(weight)
    if isinstance(graph, EdgeList):
        rows = len(graph._edges[0])
        if 4 * graph._echoes > rows:
            warn(
                f"{graph._echoes} of the {rows} rows repeat another as (v, u), and each was taken "
                "as an edge of its own. If the rows are directions, keep one of each two"
            )
        return Multigraph(*_finite(Graph(graph._nodes, *graph._edges), as_streets))
    matrix = _matrices.read(graph, "graph", math.inf)
    if isinstance(matrix, _matrices.Dense):
        return Multigraph(_from_dense(matrix, as_streets))
    if as_streets and matrix.is_mixed:
        warn(
            "the matrix stores some streets both ways and others one way, as if they were "
            "directed. Each was taken as one street that may be walked both ways"
        )
    return Multigraph(
        _finite(Graph(range(matrix.order), *matrix.edges()), as_streets)[0]
    )


def _finite(graph: Graph, loops_count: bool) -> tuple[Graph, Ints]:
    nodes, u, v, cost = graph
    kept = np.isfinite(cost)
    if kept.all():
        return graph, np.arange(len(cost), dtype=np.int32)
    for e in np.flatnonzero(~(cost > -math.inf) & ((u != v) | loops_count))[:1]:
        raise _graphs.bad_cost(nodes[u[e]], nodes[v[e]], cost[e], math.inf)
    places = np.flatnonzero(kept).astype(np.int32)
    return Graph(nodes, u[kept], v[kept], cost[kept]), places


def _from_dense(dense: _matrices.Dense, as_streets: bool) -> Graph | Matrix:
    matrix = _graphs.from_dense(dense, math.inf)
    matrix = matrix._replace(nodes=matrix.labels or matrix.nodes)
    if not as_streets:
        return matrix
    with matrix.solver() as pairs, pairs.to_explicit() as explicit:
        u, v, cost = explicit.edges()
    # A zero on the diagonal only fills the matrix.
    loops = np.flatnonzero(matrix.entries.diagonal())
    ends = np.append(u, loops), np.append(v, loops)
    cost = np.append(cost, matrix.entries[loops, loops])
    return _finite(Graph(matrix.nodes, *ends, cost), True)[0]


def _from_networkx(graph: Any, weight: Weight, as_streets: bool) -> Multigraph:
    if graph.is_directed():
        raise ArgumentError(
            "the streets are directed, but postman_tour walks each street in either direction. "
            "If that is allowed, pass graph.to_undirected(), or for a graph from OSMnx "
            "osmnx.convert.to_undirected(graph), with weight='length'"
            if as_streets
            else "the graph is directed, but must be undirected"
        )
    if not callable(weight):
        _graphs.doubt_weight(graph, weight)
    nodes = tuple(graph)
    number = {node: i for i, node in enumerate(nodes)}
    options = {"keys": True} if graph.is_multigraph() else {}
    u, v, costs, keys = [], [], [], []
    for a, b, *key, data in graph.edges(data=True, **options):
        if callable(weight):
            cost = weight(a, b, data)
            cost = math.inf if cost is None else cost
        else:
            cost = 1.0 if weight is None else data.get(weight, 1.0)
        u.append(number[a])
        v.append(number[b])
        costs.append(cost if type(cost) is float else _convert.cost(cost, a, b))
        keys += key
    ends = np.array(u, np.int32), np.array(v, np.int32)
    found = _finite(Graph(nodes, *ends, np.array(costs, float)), as_streets)
    return Multigraph(*found, keys if options else None)
