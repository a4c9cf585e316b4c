"""A graph as rows of (u, v, cost)."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _convert, _frames, _matrices
from ._doubts import warn
from ._errors import ArgumentError

# The nodes, and the edges by their numbers.
Read = tuple[Sequence[Hashable], _matrices.Edges]


class EdgeList:
    """Says that `rows` are edges (u, v, cost), for the functions that take a `graph`.

    They may be tuples, an array or a DataFrame, where headings such as source and target, or cost
    and weight, put the columns in order. The nodes are the labels that occur, as in NetworkX.
    """

    def __init__(self, rows: Iterable[Any]) -> None:
        self._nodes, self._edges = _read(rows)
        # How many rows repeat another from its far end.
        self._echoes = self._compare_directions()

    def __repr__(self) -> str:
        return f"<EdgeList of {len(self._nodes)} nodes and {len(self._edges[0])} rows>"

    def _compare_directions(self) -> int:
        u, v, cost = self._edges
        if not ((u < v).any() and (u > v).any()):
            return 0
        pair = np.minimum(u, v).astype(np.int64) * len(self._nodes) + np.maximum(u, v)
        # This sort is much quicker than the next, and is mostly the last.
        if np.diff(np.sort(pair)).all():
            return 0
        order = np.argsort(2 * pair + (u > v), kind="stable")
        one, other = order[:-1], order[1:]
        turned = (pair[one] == pair[other]) & (u[one] != u[other])
        one, other = one[turned], other[turned]
        rounding = _matrices.DOUBLE_ROUNDING
        differing = _matrices.differing(cost[one], cost[other], rounding)
        for e in differing[:1]:
            a, b = self._nodes[u[one[e]]], self._nodes[v[one[e]]]
            warn(
                f"({a!r}, {b!r}) costs {cost[one[e]]} but ({b!r}, {a!r}) costs "
                f"{cost[other[e]]}. Both were taken as edges between the same two nodes; "
                "if the columns are two sides, give the sides different labels"
            )
        return len(one) - len(differing)


def _read(rows: Any) -> Read:
    if _frames.is_frame(rows):
        columns = _frames.edge_columns(rows)
        return _from_numbers(*(each.to_numpy() for each in columns)) or _from_rows(
            zip(*(each.tolist() for each in columns), strict=True)
        )
    if not isinstance(rows, np.ndarray):
        return _from_rows(rows)
    is_plain = type(rows) is np.ndarray and rows.shape[1:] == (3,)
    return (is_plain and _from_numbers(*rows.T)) or _from_rows(rows.tolist())


def _from_numbers(u: NDArray[Any], v: NDArray[Any], cost: NDArray[Any]) -> Read | None:
    """Reads whole columns at once. It leaves names, and all that is wrong, to `_from_rows`."""
    if not len(u) or any(each.dtype.kind not in "iuf" for each in (u, v, cost)):
        return None
    ends: NDArray[Any] = np.empty((2, len(u)), np.int64)
    with np.errstate(invalid="ignore"):
        ends[0], ends[1] = u, v
    for given, whole in zip((u, v), ends, strict=True):
        if given.dtype.kind != "i" and (given != whole).any():
            return None
    try:
        # A copy, as the caller may change the array later.
        cost = _convert.reals(np.array(cost), "cost")
    except ArgumentError:
        return None
    if ends.min() >= 0 and (end := int(ends.max()) + 1) <= 4 * ends.size:
        occurs = np.zeros(end, bool)
        occurs[ends] = True
        labels = np.flatnonzero(occurs)
        if len(labels) < end:
            ends = (occurs.cumsum() - 1)[ends]
    else:
        labels, ends = np.unique(ends, return_inverse=True)
    u, v = ends.reshape(2, -1).astype(np.int32)
    are_numbers = labels[0] == 0 and labels[-1] == len(labels) - 1
    return range(len(labels)) if are_numbers else tuple(labels.tolist()), (u, v, cost)


def _from_rows(rows: Iterable[Any]) -> Read:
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
    return tuple(nodes), (numbers[0::2], numbers[1::2], np.array(costs, float))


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
