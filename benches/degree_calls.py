"""As calls.py, for edges that are chosen under degrees.

The part to time returns a function, so that an answer is put in one form off the clock: for each
problem of the input, an array with the two ends of each chosen edge in a row.
"""

import math
from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any

import numpy as np
import oddcut
from scipy import optimize  # type: ignore[import-untyped, unused-ignore]

from .networks import Network
from .yardstick.families import Array

Timed = Callable[[], Callable[[], list[Array]]]


def _ends(net: Network, chosen: Array) -> Array:
    return np.column_stack((net.u, net.v))[chosen > 0.5]


def _solver(net: Network) -> oddcut.Solver:
    return oddcut.Solver(net.nodes, net.u, net.v, net.cost)


def _values(solver: oddcut.Solver, proven: bool) -> Array:
    solver.solve()
    if proven:
        solver.verify()
    return solver.edge_values()


def _one_call(call: Callable[[], Any]) -> Timed:
    def run() -> Callable[[], list[Array]]:
        edges = call().edges
        return lambda: [np.array(edges, int).reshape(-1, 2)]

    return run


def _t_join(net: Network) -> Timed:
    return _one_call(partial(oddcut.t_join, net.matrix(), np.flatnonzero(net.odd[0])))


def _on_one_handle(net: Network, proven: bool = False) -> Timed:
    """The syndromes in turn. The nodes that they leave out are the boundary."""
    solver, detectors = _solver(net), np.arange(net.odd.shape[1])
    solver.set_degrees(0, math.inf)

    def decode(odd: Array) -> Array:
        solver.set_degrees(odd, math.inf, 2, nodes=detectors)
        return _values(solver, proven) > 0.5

    def run() -> Callable[[], list[Array]]:
        found = [decode(odd) for odd in net.odd]
        return lambda: [_ends(net, chosen) for chosen in found]

    return run


def _decoder(net: Network, faults: Any = None) -> Any:
    checks = net.incidence()[: net.odd.shape[1]]
    decoder = import_module("pymatching").Matching.from_check_matrix(
        checks, net.cost, faults_matrix=faults
    )
    # The first call may still build its graphs.
    decoder.decode(np.zeros_like(net.odd[0]))
    return decoder


def _pymatching_join(net: Network) -> Timed:
    decoder = _decoder(net)

    def run() -> Callable[[], list[Array]]:
        chosen = decoder.decode(net.odd[0])
        return lambda: [_ends(net, chosen)]

    return run


def _pymatching_shots(net: Network) -> Timed:
    """It is fastest for one observable, when it finds no paths. Other calls give the edges."""
    decoder = _decoder(net, (net.v == net.nodes - 1).astype(np.uint8)[None])

    def run() -> Callable[[], list[Array]]:
        for odd in net.odd:
            decoder.decode(odd)
        return lambda: [decoder.decode_to_edges_array(o) % net.nodes for o in net.odd]

    return run


def _postman_tour(net: Network) -> Timed:
    matrix = net.matrix()

    def run() -> Callable[[], list[Array]]:
        walk = oddcut.postman_tour(matrix).nodes
        return lambda: [np.column_stack((walk[:-1], walk[1:]))]

    return run


def _proven_tour(net: Network) -> Timed:
    solver = _solver(net)
    solver.set_postman_degrees()
    twice = _ends(net, _values(solver, proven=True))
    return lambda: lambda: [np.r_[np.column_stack((net.u, net.v)), twice]]


def _proven_factor(net: Network) -> Timed:
    solver = _solver(net)
    solver.set_degrees(2)
    chosen = _values(solver, proven=True)
    return lambda: lambda: [_ends(net, chosen)]


def _highs(net: Network) -> Timed:
    rows = optimize.LinearConstraint(net.incidence().astype(float), 2, 2)

    def run() -> Callable[[], list[Array]]:
        chosen = optimize.milp(
            net.cost,
            integrality=1,
            bounds=(0, 1),
            constraints=rows,
            options={"mip_rel_gap": 0},
        ).x
        return lambda: [_ends(net, chosen)]

    return run


def _bound(points: Array, proven: bool = False) -> Timed:
    def run() -> Callable[[], list[Array]]:
        solver = oddcut.Solver.from_points(points, oddcut.Metric.EUCLIDEAN_ROUNDED)
        solver.set_degrees(2)
        chosen = _values(solver, proven) > 0.5
        u, v, _ = solver.edges()
        return lambda: [np.column_stack((u, v))[chosen]]

    return run


CALLS: dict[str, dict[str, Callable[[Any], Timed]]] = {
    "join": {
        "oddcut": _t_join,
        "pymatching": _pymatching_join,
        "check": partial(_on_one_handle, proven=True),
    },
    "shots": {
        "oddcut": _on_one_handle,
        "pymatching": _pymatching_shots,
        "check": partial(_on_one_handle, proven=True),
    },
    "tour": {"oddcut": _postman_tour, "check": _proven_tour},
    "factor": {
        "oddcut": lambda net: _one_call(partial(oddcut.b_matching, net.matrix(), 2)),
        "scipy": _highs,
        "check": _proven_factor,
    },
    "bound": {"oddcut": _bound, "check": partial(_bound, proven=True)},
}


def _keys(ends: Array) -> Array:
    return np.asarray(ends.min(axis=1).astype(np.int64) << 32 | ends.max(axis=1))


def _require(holds: Any) -> None:
    if not holds:
        raise RuntimeError("the answer breaks the degrees, or has an edge it must not")


def _cost_on_points(points: Array, ends: Array) -> float:
    _require(all(np.bincount(ends.ravel(), minlength=len(points)) == 2))
    _require(len(set(_keys(ends))) == len(ends) and all(ends[:, 0] != ends[:, 1]))
    lengths = np.linalg.norm(points[ends[:, 0]] - points[ends[:, 1]], axis=1)
    return math.fsum(np.floor(lengths + 0.5))


def cost_of(kind: str, given: Any, answers: list[Array]) -> float:
    """From the input itself, once each answer is seen to keep the degrees."""
    if kind == "bound":
        return _cost_on_points(given, *answers)
    keys = _keys(np.column_stack((given.u, given.v)))
    order, costs = np.argsort(keys), []
    _require(len(answers) == max(1, len(given.odd)))
    for number, ends in enumerate(answers):
        edges = order[np.searchsorted(keys[order], _keys(ends)) % len(keys)]
        _require(np.array_equal(keys[edges], _keys(ends)))
        degree = np.bincount(ends.ravel(), minlength=given.nodes)
        uses = np.bincount(edges, minlength=len(keys))
        if kind == "tour":
            _require(uses.min() >= 1 and not (degree % 2).any())
        elif kind == "factor":
            _require(uses.max() == 1 and (degree == 2).all())
        else:
            odd = given.odd[number]
            _require(np.array_equal(degree[: len(odd)] % 2, odd))
        costs.append(math.fsum(given.cost[edges]))
    return math.fsum(costs)
