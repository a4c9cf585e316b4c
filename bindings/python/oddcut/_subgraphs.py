"""One call from a graph to a b-matching, a T-join or a postman's tour."""

from collections.abc import Hashable, Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from . import _by_node, _degrees, _multigraphs
from ._chosen import Subgraph, Tour
from ._constants import Status
from ._convert import Ints
from ._degrees import Degree
from ._doubts import warn
from ._edge_list import EdgeList
from ._errors import ArgumentError, InfeasibleError
from ._graphs import Graph, Weight
from ._multigraphs import Multigraph
from ._solver import Solver


def b_matching(
    graph: object,
    least: Degree,
    most: Degree | None = None,
    *,
    weight: Weight = "weight",
) -> Subgraph:
    """A set of edges of least cost in which each node has from `least` to `most` of them.

    Each bound is one number, an array in the order of the nodes, or a dict or Series by their names.
    For `most`, None means exactly `least`, and inf no limit. Raises InfeasibleError if there is no
    such set.

    `graph` is as for `min_cost_perfect_matching`. An edge is chosen at most once, and a loop never.
    Each parallel edge counts, so a function as `weight` gets the attributes of one at a time.
    """
    found = _multigraphs.read(graph, weight)
    names = found.graph.nodes
    lower = _degrees.of_all(least, names, "least")
    upper = lower if most is None else _degrees.of_all(most, names, "most")
    _degrees.require_ranges(lower, upper, names)
    for what, given in (("least", least), ("most", most)):
        _by_node.doubt_order(given, names, isinstance(graph, EdgeList), what)
    return _cheapest(found, lower, upper, 1)


def t_join(
    graph: object,
    odd: Iterable[Any],
    *,
    boundary: Iterable[Any] = (),
    weight: Weight = "weight",
) -> Subgraph:
    """A set of edges of least cost in which the nodes in `odd` have an odd number, the rest an even.

    A node in `boundary` may have any number, even if it is in `odd`. Each of the two is a collection
    of nodes, or a mask of bools. Costs may be negative. Raises InfeasibleError if there is no such
    set. `graph` and `weight` are as for `b_matching`.
    """
    found = _multigraphs.read(graph, weight)
    names, is_edge_list = found.graph.nodes, isinstance(graph, EdgeList)
    least, step = np.zeros(len(names), np.int32), np.full(len(names), 2, np.int32)
    least[_by_node.subset(odd, names, is_edge_list, "odd")] = 1
    free = _by_node.subset(boundary, names, is_edge_list, "boundary")
    least[free], step[free] = 0, 1
    if isinstance(found.graph, Graph):
        _, u, v, cost = found.graph
        for e in np.flatnonzero((u == v) & (cost < 0))[:1]:
            warn(
                f"the loop at {names[u[e]]!r} costs {cost[e]}, but was left out: "
                "a loop is never chosen"
            )
    return _cheapest(found, least, _degrees.NO_LIMIT, step)


def postman_tour(
    graph: object, *, start: Hashable = None, weight: Weight = "weight"
) -> Tour:
    """A shortest closed walk that takes every edge, loops and parallel edges too, at least once.

    It starts and ends at `start`, or else at an end of the first edge. Raises ArgumentError if the
    edges are directed or not connected, or a cost is negative. A node with no edge is no fault.
    `graph` and `weight` are as for `b_matching`.
    """
    found = _multigraphs.read(graph, weight, as_streets=True)
    streets, first = found.graph, None
    assert isinstance(streets, Graph)
    if start is not None:
        first = _start(streets, start)
    with _solver_for(found) as solver:
        solver.set_postman_degrees()
        _solve(solver)
        tour = solver.tour(first)
    places, keys = found.identify(tour.edge_numbers)
    return replace(
        tour, edge_numbers=places, _names=streets.nodes, _keys=keys, _is_by_number=False
    )


def _start(streets: Graph, start: Hashable) -> int:
    if isinstance(start, bool | np.bool_):
        raise TypeError(f"start is {start}, but must be a node")
    node = int(_by_node.subset([start], streets.nodes, False, "start")[0])
    if len(streets.u) and node not in streets.u and node not in streets.v:
        raise ArgumentError(f"the tour cannot start at {start!r}, which has no street")
    return node


def _solver_for(found: Multigraph) -> Solver:
    solver, names = found.graph.solver(), found.graph.nodes
    solver._labels = None if isinstance(names, range) else names
    return solver


def _solve(solver: Solver) -> None:
    if solver.solve() == Status.INFEASIBLE:
        raise InfeasibleError([], solver.explanation)


def _cheapest(
    found: Multigraph, least: Ints, most: Ints | int, step: Ints | int
) -> Subgraph:
    graph = found.graph
    with _solver_for(found) as solver:
        solver.set_degrees(least, most, step)
        _solve(solver)
        chosen = np.flatnonzero(solver.edge_values() == 1)
        cost, error_bound = solver.objective, solver.error_bound
        if isinstance(graph, Graph):
            u, v = graph.u[chosen], graph.v[chosen]
        else:
            # The pairs are numbered as the solve came to need them.
            u, v = np.sort([end[chosen] for end in solver.edges()[:2]], axis=0)
            order = np.lexsort((v, u))
            u, v = u[order], v[order]
    places, keys = found.identify(chosen)
    return Subgraph(
        cost, error_bound, places, _names=graph.nodes, _ends=(u, v), _keys=keys
    )
