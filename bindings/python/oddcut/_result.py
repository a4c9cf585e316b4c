"""A solved relaxation as plain data."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _convert, _sides, _stored
from ._constants import Status
from ._convert import Ints, Reals
from ._errors import ArgumentError

ARRAYS = ("mates", "edge_values", "node_duals", "node_cuts", "cut_parents", "cut_duals")


def pairs_of(mates: Ints) -> Ints:
    lower = np.flatnonzero(mates > np.arange(len(mates))).astype(np.int32)
    return np.column_stack((lower, mates[lower]))


def pairs_by(names: Sequence[Hashable], mates: Ints) -> list[tuple[Any, Any]]:
    return [(names[u], names[v]) for u, v in pairs_of(mates).tolist()]


def unmatched_by(names: Sequence[Hashable], mates: Ints) -> list[Any]:
    return [names[v] for v in np.flatnonzero(mates < 0).tolist()]


@dataclass(frozen=True, eq=False)
class Result:
    """An optimal matching or a fractional round, with its duals. It outlives its solver.

    The arrays are those of `Solver`, and go by number: node i is `nodes[i]`. A node that is left
    out has the mate -1, and `cost` includes its penalty. In an assignment, the first `row_count`
    nodes are the rows, and the others the columns.
    """

    status: Status
    cost: float
    error_bound: float
    nodes: Sequence[Hashable] = field(repr=False)
    mates: Ints = field(repr=False)
    edge_values: Reals = field(repr=False)
    node_duals: Reals = field(repr=False)
    node_cuts: Ints = field(repr=False)
    cut_parents: Ints = field(repr=False)
    cut_duals: Reals = field(repr=False)
    count_dual: float = field(default=0.0, repr=False, kw_only=True)
    row_count: int | None = field(default=None, repr=False, kw_only=True)
    _labels: Sequence[Hashable] | None = field(default=None, repr=False, kw_only=True)

    @cached_property
    def pairs(self) -> list[tuple[Any, Any]]:
        """The matched pairs, as items of `nodes`."""
        return pairs_by(self.nodes, self.mates)

    @cached_property
    def named_pairs(self) -> list[tuple[Any, Any]]:
        """The pairs by a DataFrame's labels or a file's names; else the same as `pairs`.

        In an assignment they are (row, column), and without names each side counts from 0.
        """
        return pairs_by(self._names(), self.mates)

    @cached_property
    def unmatched(self) -> list[Any]:
        """The items of `nodes` that are left out. While FRACTIONAL, those on odd cycles too."""
        return unmatched_by(self.nodes, self.mates)

    @cached_property
    def named_unmatched(self) -> list[Any]:
        """The same nodes, named as in `named_pairs`."""
        return unmatched_by(self._names(), self.mates)

    def _names(self) -> Sequence[Hashable]:
        if self._labels or self.row_count is None:
            return self._labels or self.nodes
        return _sides.numbers(self.row_count, len(self.nodes))

    def cut_nodes(self, cut: int) -> list[Any]:
        """The labels of the nodes in one cut."""
        cut = _convert.integer(cut, "cut")
        parents = self.cut_parents.tolist()
        if not 0 <= cut < len(parents):
            raise ArgumentError(f"cut is {cut}, but there are {len(parents)} cuts")
        # The extra place, which the index -1 reads, stands for no cut.
        inside = np.zeros(len(parents) + 1, bool)
        inside[cut] = True
        for lower in reversed(range(cut)):
            inside[lower] = inside[parents[lower]]
        return [self.nodes[v] for v in np.flatnonzero(inside[self.node_cuts]).tolist()]

    def _defer_edge_values(self, count: int, matched: NDArray[np.int64]) -> None:
        """Leaves `edge_values` until it is read: for a matrix it takes as much as a triangle."""
        del vars(self)["edge_values"]
        vars(self)["_matched_edges"] = count, matched

    # A type checker would take this to mean that every name is an attribute.
    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if name != "edge_values" or "_matched_edges" not in vars(self):
                return object.__getattribute__(self, name)
            count, matched = self._matched_edges
            values = np.zeros(count)
            values[matched] = 1
            return vars(self).setdefault(name, values)

    def __getstate__(self) -> dict[str, Any]:
        state = {
            "format": _stored.FORMAT,
            "status": int(self.status),
            "cost": self.cost,
            "error_bound": self.error_bound,
            "nodes": self.nodes,
            **{name: _stored.pack(getattr(self, name)) for name in ARRAYS},
        }
        state = _stored.with_labels(state, self._labels)
        state = _stored.with_unmatched(state, count_dual=self.count_dual or None)
        return _stored.with_sides(state, self.row_count)

    def __setstate__(self, state: dict[str, Any]) -> None:
        _stored.check_format(state)
        vars(self).update(
            status=Status(state["status"]),
            cost=state["cost"],
            error_bound=state["error_bound"],
            nodes=state["nodes"],
            count_dual=state.get("count_dual", 0.0),
            row_count=state.get("rows"),
            _labels=state.get("labels"),
            **{name: _stored.unpack(state[name]) for name in ARRAYS},
        )
