"""The graph: its nodes and their names, its edges, their costs and states."""

from collections.abc import Hashable, Sequence
from ctypes import c_double, c_int32

import numpy as np
from numpy.typing import ArrayLike

from .. import _convert, _names, _sides
from .._constants import EdgeState
from .._convert import Ints, Reals, choice, integer, integers, real, reals
from .._errors import ArgumentError
from .._library import Handle, lib
from .core import Core


class Problem(Core):
    def __init__(
        self, nodes: int = 0, u: ArrayLike = (), v: ArrayLike = (), cost: ArrayLike = ()
    ) -> None:
        """Makes `nodes` nodes, and edges as `add_edges` does."""
        self._adopt(Handle(lib.oddcut_new, integer(nodes, "nodes")))
        self.add_edges(u, v, cost)

    def add_nodes(self, count: int) -> None:
        """Adds nodes, which take the next numbers."""
        self._call(lib.oddcut_add_nodes, integer(count, "count"))

    def add_edge(self, u: int, v: int, cost: float) -> int:
        """Adds an edge and returns its number. Parallel edges are fine; a loop is never used."""
        edge = integer(u, "u"), integer(v, "v"), real(cost, "cost")
        return int(self._get(lib.oddcut_add_edge, c_int32, *edge))

    def add_edges(self, u: ArrayLike, v: ArrayLike, cost: ArrayLike) -> None:
        """Adds an edge from each `u[i]` to `v[i]`: all of them, or none if it raises."""
        u, v, cost = integers(u, "u"), integers(v, "v"), reals(cost, "cost")
        count = _convert.common_length(u=u, v=v, cost=cost)
        self._call(lib.oddcut_add_edges, count, u, v, cost)

    def set_cost(self, edge: int, cost: float) -> None:
        """Gives an edge another finite cost."""
        self._call(lib.oddcut_set_cost, integer(edge, "edge"), real(cost, "cost"))

    def set_costs(self, cost: ArrayLike, *, edges: ArrayLike | None = None) -> None:
        """Gives `edges[i]` the cost `cost[i]`. The edges are 0, 1, ... unless they are named."""
        cost = reals(cost, "cost")
        edges = (
            np.arange(len(cost), dtype=np.int32)
            if edges is None
            else integers(edges, "edges")
        )
        count = _convert.common_length(edges=edges, cost=cost)
        self._call(lib.oddcut_set_costs, count, edges, cost)

    def set_edge_state(self, edge: int, state: EdgeState | str) -> None:
        """Forces, forbids or frees an edge. Forcing rules out the others at its ends."""
        edge, state = integer(edge, "edge"), choice(EdgeState, state, "state")
        with self._lock:
            self._call(lib.oddcut_set_edge_state, edge, state)
            self._restricted.add(edge)

    @property
    def node_count(self) -> int:
        """The number of nodes."""
        return int(self._get(lib.oddcut_get_node_count, c_int32))

    @property
    def edge_count(self) -> int:
        """The number of edges, loops included."""
        return int(self._get(lib.oddcut_get_edge_count, c_int32))

    @property
    def row_count(self) -> int | None:
        """The number of rows of an assignment, which are its first nodes. Else None."""
        rows = int(self._get(lib.oddcut_get_row_count, c_int32))
        return None if rows < 0 else rows

    def node_name(self, node: int) -> str:
        """What the solver's file or DataFrame calls a node, or else its number.

        The rows and the columns of an assignment each count from 0.
        """
        node = integer(node, "node")
        with self._lock:
            name = self._text(lib.oddcut_get_node_name, node)
            labels, rows = self._labels or (), self.row_count
        if rows is not None and node >= rows and not self._is_from_file:
            name = str(node - rows)
        return str(labels[node]) if node < len(labels) else name

    def _all_labels(self) -> Sequence[Hashable] | None:
        with self._lock:
            if self._labels is None and not self._is_from_file:
                return None
            known = self._labels or ()
            if missing := range(len(known), self.node_count):
                more = (
                    _names.fetch(self._handle, missing)
                    if self._is_from_file
                    else missing
                )
                self._labels = (*known, *more)
            return self._labels

    def _names_for(self, what: str) -> Sequence[Hashable]:
        """What the keys of the argument `what` may be."""
        labels = self._all_labels()
        if labels is None and self.row_count is not None:
            raise ArgumentError(
                f"{what} names its nodes, but in this assignment a number could be a "
                "row, a column or a node: pass an array, and the nodes as nodes="
            )
        return labels or range(self.node_count)

    def _labels_or_sides(self) -> Sequence[Hashable] | None:
        labels, rows = self._all_labels(), self.row_count
        if labels is None and rows is not None:
            return _sides.numbers(rows, self.node_count)
        return labels

    @property
    def reading(self) -> str:
        """How the solver's file was read: its shape, and which column became what. Else ""."""
        return self._text(lib.oddcut_get_reading)

    def edge(self, edge: int) -> tuple[int, int, float]:
        """The ends and the present cost of an edge."""
        u, v, cost = c_int32(), c_int32(), c_double()
        self._call(lib.oddcut_get_edge, integer(edge, "edge"), u, v, cost)
        return u.value, v.value, cost.value

    def edges(self) -> tuple[Ints, Ints, Reals]:
        """By edge: its two ends and its present cost."""
        with self._lock:
            count = self.edge_count
            u, v = np.empty(count, np.int32), np.empty(count, np.int32)
            cost = np.empty(count)
            self._call(lib.oddcut_get_edges, u, v, cost, count)
        return u, v, cost

    def edge_state(self, edge: int) -> EdgeState:
        """The state that an edge was last given."""
        return EdgeState(
            self._get(lib.oddcut_get_edge_state, c_int32, integer(edge, "edge"))
        )

    # All pairs

    @property
    def has_all_pairs(self) -> bool:
        """Whether the solver was made from points, a distance function or a matrix."""
        return bool(self._get(lib.oddcut_has_all_pairs, c_int32))

    def points(self) -> Reals | None:
        """One row for each point, or None if the solver was not made from points."""
        dimension = self._get(lib.oddcut_get_dimension, c_int32)
        if not dimension:
            return None
        points: Reals = np.empty((self.node_count, dimension))
        self._call(lib.oddcut_get_points, points, points.size)
        return points

    def distance(self, u: int, v: int) -> float:
        """The distance of two different nodes, on a solver that has all pairs."""
        pair = integer(u, "u"), integer(v, "v")
        return float(self._get(lib.oddcut_get_distance, c_double, *pair))

    def pair_edge(self, u: int, v: int) -> int:
        """The edge for a pair, to force or forbid it. If it must be added, that is a change."""
        pair = integer(u, "u"), integer(v, "v")
        return int(self._get(lib.oddcut_get_pair_edge, c_int32, *pair))
