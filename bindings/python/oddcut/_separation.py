"""Violated odd cuts for the x of a MIP model."""

from ctypes import c_int32
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from . import _convert
from ._constants import Model
from ._errors import ArgumentError
from ._library import lib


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
    x(edges inside S) <= (|S| - 1)/2 for AT_MOST_ONE.
    """
    n = _convert.integer(n, "n")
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
    edges = _convert.common_length(pairs=u, x=x)
    model = _convert.choice(Model, model, "model")
    tolerance = _convert.real(tolerance, "tolerance")

    count = c_int32()
    # The library names the fault in an n that is out of its range.
    room = n if 0 <= n <= 2**28 else 0
    start, member = np.empty(room + 1, np.int32), np.empty(room, np.int32)
    lib.oddcut_separate(
        n, edges, u, v, x, model, tolerance, count, start, room + 1, member, room
    )
    return [member[a:b].tolist() for a, b in pairwise(start[: count.value + 1])]
