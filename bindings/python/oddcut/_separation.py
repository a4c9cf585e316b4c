"""Violated odd cuts, blossom and parity inequalities for the x of a MIP model."""

from collections.abc import Iterable, Mapping
from ctypes import c_int32
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _by_node, _convert, _degrees
from ._constants import Model
from ._convert import Ints, Reals
from ._errors import ArgumentError
from ._library import lib

# A set of nodes, and some of the edges that leave it.
Inequality = tuple[list[int], list[int]]


def separate(
    n: int,
    pairs: ArrayLike,
    x: ArrayLike,
    *,
    model: Model | str = Model.PERFECT,
    tolerance: float = 1e-6,
) -> list[list[int]]:
    """Disjoint odd sets of nodes whose inequality `x` violates by more than `tolerance`.

    There is at least one, if any exists. The graph has `n` nodes, and edge e joins `pairs[e]` and
    has the value `x[e]`. The inequality of a set S is x(edges that leave S) >= 1 for PERFECT, and
    `x(edges inside S) <= (|S| - 1)/2` for AT_MOST_ONE.
    """
    n = _convert.integer(n, "n")
    u, v, x = _point(pairs, x)
    model = _convert.choice(Model, model, "model")
    tolerance = _convert.real(tolerance, "tolerance")

    count = c_int32()
    room = _room(n)
    start, member = np.empty(room + 1, np.int32), np.empty(room, np.int32)
    lib.oddcut_separate(
        n, len(x), u, v, x, model, tolerance, count, start, room + 1, member, room
    )
    return _split(member, start, count.value)


def separate_blossoms(
    n: int,
    pairs: ArrayLike,
    x: ArrayLike,
    degree: ArrayLike,
    *,
    capacity: ArrayLike = 1,
    tolerance: float = 1e-6,
) -> list[Inequality]:
    """Blossom inequalities of b-matching that `x` violates: at least one, if any exists.

    The model has x(edges at v) <= degree[v], or equality, and 0 <= x[e] <= capacity[e]. One number
    stands for all nodes or edges. The other arguments are as for `separate`.

    Each is (W, F): nodes, and edges that leave them. The degrees of W and the capacities of F have
    an odd sum s, and the inequality is x(edges inside W) + x(F) <= (s - 1)/2.
    """
    n = _convert.integer(n, "n")
    u, v, x = _point(pairs, x)
    if isinstance(capacity, Mapping):
        raise TypeError("capacity must be one number, or an array by edge")
    capacities = _degrees.values(capacity, "capacity")
    if isinstance(capacities, int):
        capacities = np.full(len(x), capacities, np.int32)
    _convert.common_length(pairs=u, capacity=capacities)
    degrees = _degrees.of_all(degree, range(_room(n)), "degree")
    rules = capacities, degrees, _convert.real(tolerance, "tolerance")
    return _inequalities(lib.oddcut_separate_blossoms, n, len(x), u, v, x, *rules)


def separate_parities(
    n: int,
    pairs: ArrayLike,
    x: ArrayLike,
    odd: Iterable[Any] = (),
    *,
    tolerance: float = 1e-6,
) -> list[Inequality]:
    """Parity, or cocircuit, inequalities that `x` violates: at least one, if any exists.

    The model has 0 <= x[e] <= 1, and asks for an odd number of edges just at the nodes in `odd`,
    which may be a mask of bools. The other arguments are as for `separate`.

    Each is (W, F): nodes, and edges that leave them. The odd nodes of W and the edges of F are an odd
    number together, and the inequality is `x(the other edges that leave W) - x(F) >= 1 - |F|`.
    """
    n = _convert.integer(n, "n")
    u, v, x = _point(pairs, x)
    is_odd = np.zeros(_room(n), np.int32)
    is_odd[_by_node.subset(odd, range(len(is_odd)), False, "odd")] = 1
    rules = is_odd, _convert.real(tolerance, "tolerance")
    return _inequalities(lib.oddcut_separate_parities, n, len(x), u, v, x, *rules)


def _point(pairs: ArrayLike, x: ArrayLike) -> tuple[Ints, Ints, Reals]:
    ends = _convert.array(pairs, "pairs")
    if ends.shape == (0,):
        ends = ends.reshape(0, 2)
    if ends.ndim != 2 or ends.shape[1] != 2:
        raise ArgumentError(
            f"pairs must have two columns, but has the shape {ends.shape}"
        )
    u = _convert.integers(ends[:, 0], "pairs[:, 0]")
    v = _convert.integers(ends[:, 1], "pairs[:, 1]")
    x = _convert.reals(x, "x")
    _convert.common_length(pairs=u, x=x)
    return u, v, x


def _room(n: int) -> int:
    """The library names the fault in an n that is out of its range."""
    return n if 0 <= n <= 2**28 else 0


def _inequalities(function: Any, n: int, edges: int, *rest: object) -> list[Inequality]:
    count, room = c_int32(), _room(n)
    start, edge_start = np.empty((2, room + 1), np.int32)
    member, edge = np.empty(room, np.int32), np.empty(2 * edges, np.int32)
    outputs = count, start, edge_start, room + 1, member, room, edge, len(edge)
    function(n, edges, *rest, *outputs)
    sets = _split(member, start, count.value)
    return list(zip(sets, _split(edge, edge_start, count.value), strict=True))


def _split(items: Ints, start: Ints, count: int) -> list[list[int]]:
    return [items[a:b].tolist() for a, b in pairwise(start[: count + 1])]
