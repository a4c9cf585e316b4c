"""Maximum weight, in one call or as a problem with a solver of its own."""

import math
from collections.abc import Hashable, Sequence
from ctypes import c_double
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NoReturn

import numpy as np

from . import _graphs, _stored
from ._constants import Cardinality, Status
from ._convert import Ints, choice
from ._library import Handle, lib
from ._result import pairs_by, unmatched_by
from ._solver import Solver


@dataclass(frozen=True, eq=False)
class WeightResult:
    """A heaviest matching. `mates` goes by number, with -1 for none: node i is `nodes[i]`."""

    weight: float
    error_bound: float
    nodes: Sequence[Hashable] = field(repr=False)
    mates: Ints = field(repr=False)
    _labels: Sequence[Hashable] | None = field(default=None, repr=False, kw_only=True)

    @cached_property
    def pairs(self) -> list[tuple[Any, Any]]:
        """The matched pairs, as items of `nodes`."""
        return pairs_by(self.nodes, self.mates)

    @cached_property
    def named_pairs(self) -> list[tuple[Any, Any]]:
        """The pairs by a DataFrame's labels or a file's names; else the same as `pairs`."""
        return pairs_by(self._labels or self.nodes, self.mates)

    @cached_property
    def unmatched(self) -> list[Any]:
        """The items of `nodes` that are in no pair."""
        return unmatched_by(self.nodes, self.mates)

    @cached_property
    def named_unmatched(self) -> list[Any]:
        """The same nodes, named as in `named_pairs`."""
        return unmatched_by(self._labels or self.nodes, self.mates)

    def __getstate__(self) -> dict[str, Any]:
        state = {
            "format": _stored.FORMAT,
            "weight": self.weight,
            "error_bound": self.error_bound,
            "nodes": self.nodes,
            "mates": _stored.pack(self.mates),
        }
        return _stored.with_labels(state, self._labels)

    def __setstate__(self, state: dict[str, Any]) -> None:
        _stored.check_format(state)
        vars(self).update(
            weight=state["weight"],
            error_bound=state["error_bound"],
            nodes=state["nodes"],
            _labels=state.get("labels"),
            mates=_stored.unpack(state["mates"]),
        )


class MaxWeight:
    """The problem of a heaviest matching in a solver's graph, with its costs read as weights.

    The graph is copied, with its forced and forbidden edges. It must have no penalties and no
    count of pairs. `single=True` is faster, and builds no pairs of points or of a matrix: see `solver`.
    """

    def __init__(
        self,
        graph: Solver,
        cardinality: Cardinality | str = Cardinality.ANY,
        *,
        single: bool = False,
    ) -> None:
        if not isinstance(graph, Solver):
            raise TypeError(f"graph is {graph!r}, but must be a Solver")
        code = choice(Cardinality, cardinality, "cardinality")
        with graph._lock:
            self._labels = graph._labels_or_sides()
            self._copies = 1 if single else 2
            self._solver = (_on_one_copy if single else _on_two_copies)(graph, code)

    @property
    def solver(self) -> Solver:
        """The problem of least cost that is solved, with negated weights: for limits and the proof.

        It is a perfect matching on two copies of the graph. With `single=True` it has one copy, whose
        nodes keep their numbers and may stay unmatched.
        """
        return self._solver

    def solve(self) -> Status:
        """Solves to the end. Only forced edges that clash make it INFEASIBLE."""
        return self._solver.solve()

    @property
    def weight(self) -> float:
        """The exact sum of the matched edges' weights, rounded once."""
        return float(self._solver._get(lib.oddcut_get_weight, c_double))

    @property
    def error_bound(self) -> float:
        """How far the weight can lie below the optimum: 0 unless the weights span a huge range."""
        return float(self._solver._get(lib.oddcut_get_weight_error_bound, c_double))

    @property
    def upper_bound(self) -> float:
        """The optimum is no heavier. It is known after a stop too."""
        return float(self._solver._get(lib.oddcut_get_weight_upper_bound, c_double))

    def _by_node(self, function: Any) -> Ints:
        out = np.empty(self._solver.node_count // self._copies, np.int32)
        self._solver._call(function, out, len(out))
        return out

    def mates(self) -> Ints:
        """By node: its mate, or -1."""
        return self._by_node(lib.oddcut_get_weight_mates)

    def node_edges(self) -> Ints:
        """By node: its matched edge, or -1. This tells parallel edges apart.

        The edges are the graph's, but those of `solver` if that has all pairs.
        """
        return self._by_node(lib.oddcut_get_weight_node_edges)

    def result(self) -> WeightResult:
        """A copy of the optimum."""
        mates = self.mates()
        nodes = range(len(mates))
        return WeightResult(
            self.weight, self.error_bound, nodes, mates, _labels=self._labels
        )

    def copy(self) -> "MaxWeight":
        """A clone, with the options, the warm state and the result."""
        twin = object.__new__(type(self))
        twin._solver, twin._labels = self._solver.copy(), self._labels
        twin._copies = self._copies
        return twin

    __copy__ = copy

    def __deepcopy__(self, memo: object) -> "MaxWeight":
        return self.copy()

    def __reduce__(self) -> NoReturn:
        raise TypeError("cannot pickle a MaxWeight; pickle its graph or its result")


def _on_two_copies(graph: Solver, cardinality: Cardinality) -> Solver:
    return Solver._around(Handle(graph._call, lib.oddcut_new_max_weight, cardinality))


def _on_one_copy(graph: Solver, cardinality: Cardinality) -> Solver:
    handle = Handle(graph._call, lib.oddcut_new_max_weight_single, cardinality)
    handle.source, handle.is_negated = graph._handle.source, True
    solver = Solver._around(handle, graph._all_labels())
    if graph._restricted:
        # The edges may have new numbers.
        solver._restricted.update(range(solver.edge_count))
    return solver


def heaviest(
    graph: _graphs.Graph | _graphs.Matrix, cardinality: Cardinality | str
) -> WeightResult:
    with graph.solver() as solver:
        problem = MaxWeight(solver, cardinality, single=True)
    with problem.solver:
        problem.solve()
        return replace(problem.result(), nodes=graph.nodes, _labels=graph.labels)


def max_weight_matching(
    graph: object,
    *,
    cardinality: Cardinality | str = Cardinality.ANY,
    weight: _graphs.Weight = "weight",
) -> WeightResult:
    """A matching of maximum weight; with `cardinality="largest"`, among those with the most edges.

    `graph` is as for `min_cost_perfect_matching`, but here minus infinity is no edge.
    """
    return heaviest(_graphs.read(graph, weight, -math.inf), cardinality)
