"""The NetworkX backend. NotImplementedError tells NetworkX to try its next choice."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from . import _convert
from ._constants import Cardinality
from ._doubts import warn
from ._errors import ArgumentError, LimitError
from ._graphs import Graph, doubt_weight
from ._max_weight import heaviest

Pairs = set[tuple[Any, Any]]


def convert_from_nx(graph: Any, *_: object, **__: object) -> Any:
    """Each call reads the graph anew: a kept copy would miss `G[u][v]["weight"] = w`."""
    return graph


def convert_to_nx(result: Any, *, name: str | None = None) -> Any:
    return result


def max_weight_matching(
    G: Any, maxcardinality: bool = False, weight: Hashable = "weight"
) -> Pairs:
    cardinality = Cardinality.LARGEST if maxcardinality else Cardinality.ANY
    return _solve(_read(G, weight), cardinality)


def min_weight_matching(G: Any, weight: Hashable = "weight") -> Pairs:
    graph = _read(G, weight)
    return _solve(graph._replace(cost=-graph.cost), Cardinality.LARGEST)


def _read(graph: Any, weight: Hashable) -> Graph:
    # NetworkX has just cached the graph as its own conversion, and would warn at the next call.
    cache = getattr(graph, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("oddcut", None)
    if graph.is_directed() or graph.is_multigraph():
        raise NotImplementedError("oddcut takes only simple, undirected graphs here")
    if callable(weight):
        warn(
            "NetworkX's matching functions do not call a function given as weight, so each "
            "edge counts as 1. oddcut.max_weight_matching calls it"
        )
    elif weight != "weight":
        doubt_weight(graph, weight)

    nodes = tuple(graph)
    number = {node: i for i, node in enumerate(nodes)}
    u, v, weights = [], [], []
    for node, neighbours in graph.adjacency():
        i = number[node]
        for other, data in neighbours.items():
            j = number[other]
            if i < j:
                u.append(i)
                v.append(j)
                weights.append(data.get(weight, 1))
    return Graph(nodes, np.array(u, np.int32), np.array(v, np.int32), _doubles(weights))


def _doubles(weights: list[Any]) -> _convert.Reals:
    try:
        if set(map(type, weights)) <= {int, float, np.int64, np.float64}:
            return _convert.reals(weights, "weight")
        return np.array([_convert.real(each, "a weight") for each in weights], float)
    except (TypeError, ValueError, ArgumentError) as error:
        raise NotImplementedError(f"oddcut needs doubles: {error}") from error


def _solve(graph: Graph, cardinality: Cardinality) -> Pairs:
    if not np.isfinite(graph.cost).all():
        raise NotImplementedError("oddcut needs finite weights")
    try:
        result = heaviest(graph, cardinality)
    except LimitError as error:
        raise NotImplementedError(str(error)) from error
    if result.error_bound:
        raise NotImplementedError("the weights span too wide a range to be exact")
    return set(result.pairs)
