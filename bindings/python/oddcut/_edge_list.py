"""A graph as rows of (u, v, cost)."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from . import _convert, _frames, _matrices
from ._doubts import warn
from ._errors import ArgumentError


class EdgeList:
    """Says that `rows` are edges (u, v, cost), for the functions that take a `graph`.

    They may be tuples, an array or a DataFrame, where headings such as source and target, or cost
    and weight, put the columns in order. The nodes are the labels that occur, as in NetworkX.
    """

    def __init__(self, rows: Iterable[Any]) -> None:
        if _frames.is_frame(rows):
            rows = _frames.edge_rows(rows)
        elif isinstance(rows, np.ndarray):
            rows = rows.tolist()
        ends: list[Hashable] = []
        costs = []
        for i, row in enumerate(rows):
            try:
                u, v, cost = row
            except (TypeError, ValueError):
                raise ArgumentError(
                    f"row {i} is {row!r}, but must be (u, v, cost)"
                ) from None
            ends += _node(u, i), _node(v, i)
            costs.append(_convert.cost(cost, u, v))
        nodes: list[Any] = list(dict.fromkeys(ends))
        if all(type(node) is int for node in nodes):
            # So the nodes 0 to n - 1 keep their numbers.
            nodes.sort()
        number = {node: i for i, node in enumerate(nodes)}
        numbers = np.array([number[end] for end in ends], np.int32)
        self._nodes: Sequence[Hashable] = tuple(nodes)
        self._edges = numbers[0::2], numbers[1::2], np.array(costs, float)
        self._doubt_directions()

    def __repr__(self) -> str:
        return f"<EdgeList of {len(self._nodes)} nodes and {len(self._edges[0])} rows>"

    def _doubt_directions(self) -> None:
        u, v, cost = self._edges
        pair = np.minimum(u, v).astype(np.int64) * len(self._nodes) + np.maximum(u, v)
        order = np.lexsort((u, pair))
        one, other = order[:-1], order[1:]
        turned = (pair[one] == pair[other]) & (u[one] != u[other])
        one, other = one[turned], other[turned]
        rounding = _matrices.DOUBLE_ROUNDING
        for e in _matrices.differing(cost[one], cost[other], rounding)[:1]:
            a, b = self._nodes[u[one[e]]], self._nodes[v[one[e]]]
            warn(
                f"({a!r}, {b!r}) costs {cost[one[e]]} but ({b!r}, {a!r}) costs "
                f"{cost[other[e]]}. Both were taken as edges between the same two nodes; "
                "if the columns are two sides, give the sides different labels"
            )


def _node(label: Any, row: int) -> Any:
    if isinstance(label, np.number | np.str_):
        label = label.item()
    # An array of doubles holds its nodes as doubles too.
    if isinstance(label, float) and label.is_integer():
        return int(label)
    is_missing = label is None or type(label).__name__ in ("NAType", "NaTType")
    if is_missing or isinstance(label, float):
        raise ArgumentError(
            f"row {row} has the node {label}, but a node must be a name or a whole "
            "number: the columns are (u, v, cost)"
        )
    return label
