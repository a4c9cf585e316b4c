"""Chosen edges and tours as plain data. Their lists are made when they are first read."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from . import _stored
from ._convert import Ints


@dataclass(frozen=True, eq=False)
class Subgraph:
    """A set of edges of least cost.

    `edge_numbers` has their places among an EdgeList's rows, or in a NetworkX graph's `edges`. This
    tells parallel edges apart. For a matrix it is None.
    """

    cost: float
    error_bound: float
    edge_numbers: Ints | None = field(repr=False)
    _names: Sequence[Hashable] = field(repr=False, kw_only=True)
    _ends: tuple[Ints, Ints] = field(repr=False, kw_only=True)
    _keys: list[Hashable] | None = field(repr=False, kw_only=True)

    @cached_property
    def edges(self) -> list[tuple[Any, ...]]:
        """Each as (u, v) by the names of its nodes, or as (u, v, key) in a NetworkX multigraph."""
        u, v = (_named(self._names, end) for end in self._ends)
        return _tuples(u, v, self._keys)

    def __getstate__(self) -> dict[str, Any]:
        return _packed(self)

    def __setstate__(self, state: dict[str, Any]) -> None:
        _unpack(self, state)


@dataclass(frozen=True, eq=False)
class Tour:
    """A shortest closed walk over all edges. `edge_numbers` goes by step, and is as in `Subgraph`."""

    cost: float
    error_bound: float
    edge_numbers: Ints | None = field(repr=False)
    _names: Sequence[Hashable] = field(repr=False, kw_only=True)
    _walk: Ints = field(repr=False, kw_only=True)
    _keys: list[Hashable] | None = field(default=None, repr=False, kw_only=True)
    _is_by_number: bool = field(default=True, repr=False, kw_only=True)

    @cached_property
    def nodes(self) -> list[Any]:
        """The nodes in order. The last is the first again."""
        return _named(self._names, self._walk)

    @cached_property
    def edges(self) -> list[Any]:
        """The steps: each as (from, to), or as (from, to, key) in a NetworkX multigraph.

        In the tour of a Solver, they are the numbers of its edges.
        """
        if self._is_by_number and self.edge_numbers is not None:
            return list(self.edge_numbers.tolist())
        nodes = _named(self._names, self._walk)
        return _tuples(nodes[:-1], nodes[1:], self._keys)

    def __getstate__(self) -> dict[str, Any]:
        return _packed(self) | {"nodes": self.nodes}

    def __setstate__(self, state: dict[str, Any]) -> None:
        _unpack(self, state)
        vars(self)["nodes"] = state["nodes"]


def _packed(result: Subgraph | Tour) -> dict[str, Any]:
    numbers = result.edge_numbers
    return {
        "format": _stored.DEGREES,
        "cost": result.cost,
        "error_bound": result.error_bound,
        "edges": result.edges,
        "edge_numbers": None if numbers is None else _stored.pack(numbers),
    }


def _unpack(result: Subgraph | Tour, state: dict[str, Any]) -> None:
    """The lists arrive made, so what they are made from is not needed."""
    _stored.check_format(state)
    numbers = state["edge_numbers"]
    vars(result).update(
        cost=state["cost"],
        error_bound=state["error_bound"],
        edges=state["edges"],
        edge_numbers=None if numbers is None else _stored.unpack(numbers),
    )


def _named(names: Sequence[Hashable], nodes: Ints) -> list[Any]:
    numbers: list[int] = nodes.tolist()
    return numbers if isinstance(names, range) else [names[i] for i in numbers]


def _tuples(u: list[Any], v: list[Any], keys: list[Any] | None) -> list[Any]:
    columns = (u, v) if keys is None else (u, v, keys)
    return list(zip(*columns, strict=True))
